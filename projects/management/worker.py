"""A Celery worker that lives as long as `gascalc serve` does."""

import logging
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from gascalc.site.data_folder import DATA

logger = logging.getLogger(__name__)

_COMMAND = [
    *(sys.executable, "-P", "-m", "celery", "--quiet", "--app", "gascalc.site.celery", "worker"),
    *("--concurrency", "1", "--loglevel", "WARNING"),
    *("--without-gossip", "--without-mingle", "--without-heartbeat"),
    *("--beat", "--schedule", str(DATA / "schedule")),
]
_SECONDS_TO_FINISH = 15


@contextmanager
def running_worker() -> Iterator[None]:
    """Started again whenever it dies."""
    stopping = threading.Event()
    keeper = threading.Thread(target=_keep_running, args=[stopping], name="worker keeper")
    keeper.start()
    try:
        yield
    finally:
        stopping.set()
        keeper.join()


def _keep_running(stopping: threading.Event) -> None:
    while not stopping.is_set():
        worker = subprocess.Popen(_COMMAND)
        while worker.poll() is None and not stopping.wait(0.2):
            pass
        if worker.poll() is None:
            worker.terminate()
            try:
                worker.wait(_SECONDS_TO_FINISH)
            except subprocess.TimeoutExpired:
                worker.kill()
                worker.wait()
        elif not stopping.wait(2):
            logger.warning("The worker ended with status %s; starting another", worker.returncode)
