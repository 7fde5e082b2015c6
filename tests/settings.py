"""The real settings, with a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

os.environ["GASCALC_DATA"] = tempfile.mkdtemp(prefix="gascalc-tests-")
atexit.register(shutil.rmtree, os.environ["GASCALC_DATA"], ignore_errors=True)
for _name in ("DATABASE_URL", "REDIS_URL", "GASCALC_URL", "EMAIL_URL"):
    os.environ.pop(_name, None)

from gascalc.site import data_folder  # noqa: E402

data_folder.prepare()

from gascalc.site.settings import *  # noqa: E402, F403

# The real hasher is slow on purpose. The browser tests run the real settings.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
