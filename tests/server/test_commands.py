"""What an administrator sets and types, with the real settings."""

import logging
import sqlite3
import subprocess
from contextlib import closing

import pytest

from gascalc.site.logs import WithoutSecrets
from tests.processes import GASCALC, environment


@pytest.fixture
def gascalc(tmp_path):
    def run(*arguments, **settings):
        env = environment(tmp_path / "data", **settings)
        return subprocess.run(
            [*GASCALC, *arguments], cwd=tmp_path, env=env, capture_output=True, encoding="utf-8"
        )

    return run


def test_the_deployment_check_is_clean_with_an_https_address(gascalc):
    checked = gascalc("check", "--deploy", GASCALC_URL="https://gascalc.example")
    assert checked.stdout == "System check identified no issues (0 silenced).\n"


@pytest.mark.parametrize(
    ("name", "value", "named"),
    [
        ("GASCALC_URL", "gascalc.example", "GASCALC_URL"),
        ("GASCALC_SWEEP_SECONDS", "0", "GASCALC_SWEEP_SECONDS"),
        ("GASCALC_PROXIES", "yes", "GASCALC_PROXIES"),
        ("GASCALC_S3_BUCKET", "made-up", "GASCALC_S3_ENDPOINT"),
    ],
)
def test_a_wrong_variable_is_named(gascalc, name, value, named):
    refused = gascalc("check", **{name: value})
    assert (refused.returncode, refused.stderr.split(":")[0]) == (2, named)


def test_there_is_no_backup_of_a_site_that_is_not_there(gascalc, tmp_path):
    refused = gascalc("backup", "site.zip")
    assert (refused.returncode, "GASCALC_DATA" in refused.stderr) == (2, True)
    assert not list(tmp_path.glob("site.zip*"))


def test_a_snapshot_of_sqlite_is_of_one_moment_and_holds_nobody_up(gascalc, tmp_path):
    (tmp_path / "data").mkdir()
    with closing(sqlite3.connect(tmp_path / "data" / "db.sqlite3")) as database:
        database.execute("CREATE TABLE made_up (number)")
    code = """
import sqlite3
from django.db import connection
from projects.backups.tables import snapshot

count = lambda c=connection: print(*c.cursor().execute("SELECT count(*) FROM made_up").fetchone())
with snapshot():
    count()
    other = sqlite3.connect("data/db.sqlite3", timeout=0, isolation_level=None)
    other.execute("INSERT INTO made_up VALUES (1)")
    count()
count()
"""
    assert gascalc("shell", "-v0", "-c", code).stdout.split() == ["0", "0", "1"]


@pytest.mark.parametrize(
    ("line", "logged"),
    [
        ("GET /link/a-B_9/ 200", "GET /link/***/ 200"),
        ("GET /join/?code=ABCD-2345&x=1 200", "GET /join/?code=***&x=1 200"),
        ("at redis://:p@ss@host:1/0 now", "at redis://***@host:1/0 now"),
        ("smtp+tls://me:secret@host", "smtp+tls://***@host"),
        ("refused\nDETAIL:  Key (session_key)=(abc)\nnext", "refused\nDETAIL:  ***\nnext"),
        ("GET http://host:8000/works/1/ 200", "GET http://host:8000/works/1/ 200"),
    ],
)
def test_secrets_are_taken_out_of_the_log(line, logged):
    assert WithoutSecrets().format(logging.makeLogRecord({"msg": line})) == logged
