import os

import pytest
import requests

from scripts.stack.browser import Browser
from scripts.stack.compose import running_stack
from scripts.stack.servers import find_program


@pytest.fixture(scope="module")
def stack():
    """The compose file's services, with a sweep every second."""
    is_installed = find_program("initdb") and find_program("redis-server")
    if not is_installed and os.environ.get("GASCALC_TEST_DATABASE") != "postgresql":
        pytest.skip("needs PostgreSQL and Redis, which ./scripts/test installs")
    with running_stack({"GASCALC_SWEEP_SECONDS": "1", "WEB_CONCURRENCY": "1"}) as running:
        yield running


@pytest.fixture(scope="module")
def new_student(stack):
    """Each call gives another, with the small practical open."""
    seats = stack.seed("capacity", 16)

    def make():
        browser = Browser(stack.address, seats.pop(), requests.Session())
        browser.open()
        return browser

    return make


@pytest.fixture
def student(new_student):
    return new_student()
