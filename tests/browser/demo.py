"""A site with the demo class in it. A module that imports these two fixtures gets that site."""

import re
import shutil
import sqlite3
import subprocess
from contextlib import closing
from functools import cache

import pytest

from tests.processes import GASCALC, environment, serving


@cache
def made_once(data):
    printed = subprocess.check_output([*GASCALC, "demo"], env=environment(data), text=True)
    # Nothing here reads the demo's PDFs, and making them would keep a core busy for a minute.
    with closing(sqlite3.connect(data / "db.sqlite3")) as database, database:
        database.execute("UPDATE projects_submittedpdf SET status = 'failed', failure = 'fault'")
    return re.findall(r"/link/\S+", printed)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    data, folder = tmp_path_factory.getbasetemp() / "demo", tmp_path_factory.mktemp("site")
    links = made_once(data)
    shutil.copytree(data, folder / "data")
    with serving(folder) as running:
        running.links = links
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
