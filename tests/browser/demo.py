"""A site with the demo class in it. A module that imports these two fixtures gets that site."""

import re
import sqlite3
import subprocess
from contextlib import closing

import pytest

from tests.processes import GASCALC, environment, serving


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    data = tmp_path_factory.mktemp("site") / "data"
    printed = subprocess.check_output([*GASCALC, "demo"], env=environment(data), text=True)
    # Nothing here reads the demo's PDFs, and making them would keep a core busy for a minute.
    with closing(sqlite3.connect(data / "db.sqlite3")) as database, database:
        database.execute("UPDATE projects_submittedpdf SET status = 'failed', failure = 'fault'")
    with serving(data.parent) as running:
        running.links = re.findall(r"/link/\S+", printed)
        yield running


@pytest.fixture(scope="module")
def demo(server, new_person):
    people = []
    for link in server.links:
        person = new_person()
        person.open(link)
        person.login = person.page.locator(".lede b").inner_text()
        person.choose_password()
        person.press("Продолжить")
        person.page.wait_for_url("**/classes/")
        people.append(person)
    return people
