"""The real settings, with a data folder that is thrown away.

With GASCALC_TEST_DATABASE=postgresql, the tests in this process get a PostgreSQL and a Redis of
their own. The commands that tests start are not told of them, and so cover SQLite.
"""

import atexit
import os
import tempfile
from contextlib import ExitStack

from scripts.stack.servers import running_postgres, running_redis

_exits = ExitStack()
atexit.register(_exits.close)

for _name in list(os.environ):
    if _name.startswith(("GASCALC_", "EMAIL_")) and not _name.startswith("GASCALC_TEST_"):
        del os.environ[_name]
os.environ["GASCALC_DATA"] = _exits.enter_context(
    tempfile.TemporaryDirectory(prefix="gascalc-tests-")
)
os.environ["DATABASE_URL"] = os.environ["REDIS_URL"] = ""
if os.environ.get("GASCALC_TEST_DATABASE") == "postgresql":
    os.environ["DATABASE_URL"] = _exits.enter_context(running_postgres()).url
    os.environ["REDIS_URL"] = _exits.enter_context(running_redis()).url

from gascalc.site import data_folder  # noqa: E402

data_folder.prepare()

from gascalc.site.settings import *  # noqa: E402, F403

del os.environ["DATABASE_URL"], os.environ["REDIS_URL"]

# The real hasher is slow on purpose. The browser tests run the real settings.
PASSWORD_HASHERS = [
    f"django.contrib.auth.hashers.{name}PasswordHasher" for name in ("MD5", "PBKDF2")
]
