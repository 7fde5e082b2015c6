"""The real commands, as separate processes."""

import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

from tests.samples import ROOT

GASCALC = [sys.executable, str(ROOT / "manage.py")]


def environment(data_folder, **more):
    inherited = {k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"}
    return {**inherited, "GASCALC_DATA": str(data_folder), **more}


@contextmanager
def serving(folder, command=GASCALC, **more):
    """The site and its worker on a free port of loopback, in a process group of their own."""
    server = subprocess.Popen(
        [*command, "serve", "--port", "0"],
        cwd=folder,
        env=environment(folder / "data", **more),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
    )
    try:
        server.address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
        yield server
    finally:
        with suppress(ProcessLookupError):
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()
        server.stdout.close()
