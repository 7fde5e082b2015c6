"""What can go wrong on a department's server, done to its real processes."""

import os
import resource
import signal
from contextlib import contextmanager
from io import BytesIO

import psutil
import psycopg
import pytest
from pypdf import PdfReader

from scripts.load.audit import discrepancies
from scripts.load_test import play
from scripts.stack.process import Process, eventually


def hand_in(student, text):
    assert student.save(text).status_code == 200
    assert student.hand_in().status_code == 302
    assert "Version 1 is handed in" in student.request(student.project).text


def version_pdf(student, query=""):
    return student.request(f"{student.project}versions/1/note.pdf{query}")


def state(student):
    return version_pdf(student, "?state").json()


def reaches(student, status):
    return eventually(lambda: (now := state(student))["status"] == status and now)


def text_of(response):
    assert response.headers["Content-Type"] == "application/pdf"
    pages = PdfReader(BytesIO(response.content), strict=True).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def job_column(stack, student, column):
    [(value,)] = stack.postgres.query(
        f"SELECT job.{column} FROM projects_submittedpdf job "
        "JOIN projects_submission version ON version.id = job.submission_id WHERE project_id = %s",
        student.seat["project"],
    )
    return value


def stored_files(stack):
    return {str(path.relative_to(stack.files)) for path in stack.files.rglob("*.*")}


def assert_recovers(stack, student, text):
    """One version, with its whole PDF; the work as it was saved; and no stray file."""
    reaches(student, "done")
    assert text in text_of(version_pdf(student))
    assert text in student.open().text
    assert student.request(f"{student.project}versions/2/").status_code == 404
    named = stack.postgres.query(
        "SELECT file FROM projects_submittedpdf UNION SELECT file FROM projects_build"
    )
    assert stored_files(stack) == {name for (name,) in named if name}


def assert_no_pdf(student):
    assert version_pdf(student).headers["Content-Type"].startswith("text/html")


@contextmanager
def pdfs_held_halfway(stack):
    """A version's PDF stops where it stores its first chart. Gives a wait for that."""
    waiting = "SELECT 1 FROM pg_locks WHERE NOT granted"
    holder = psycopg.connect(stack.postgres.url)
    try:
        holder.execute("LOCK TABLE projects_submittedimage IN SHARE MODE")
        yield lambda: eventually(lambda: stack.postgres.query(waiting))
    finally:
        holder.close()


@contextmanager
def paused(process):
    process.send(signal.SIGSTOP)
    try:
        yield
    finally:
        process.send(signal.SIGCONT)


def pool_of(worker):
    [child] = psutil.Process(worker.pid).children()
    return child


@contextmanager
def no_worker_listening(stack):
    with paused(stack.processes["worker"]), paused(stack.processes["order-worker"]):
        eventually(lambda: not stack.redis.client().info()["blocked_clients"])
        yield


def health(student):
    answer = student.request("/health/")
    return answer.status_code, answer.json()


@pytest.mark.parametrize("victim", ["its process", "the whole worker"])
def test_a_worker_is_killed_in_the_middle_of_a_pdf(stack, student, victim):
    with pdfs_held_halfway(stack) as until_held:
        hand_in(student, "Killed halfway.")
        until_held()
        assert state(student)["status"] == "running"
        if victim == "its process":
            os.kill(pool_of(stack.processes["worker"]).pid, signal.SIGKILL)
        else:
            stack.processes["worker"].stop()
            reaches(student, "queued")
            stack.processes["worker"].start()  # as Docker would
        assert_no_pdf(student)
    assert_recovers(stack, student, "Killed halfway.")
    assert job_column(stack, student, "attempts") >= 2


def test_saving_and_handing_in_go_on_while_redis_is_down(stack, student):
    stack.redis.stop()
    try:
        hand_in(student, "No broker.")
        assert student.request(student.work + "build/", {}).json()["status"] == "queued"
        assert state(student)["status"] == "queued"
        status, report = health(student)
        assert (status, report["broker"], report["jobs"]["waiting"]) == (200, False, 2)
    finally:
        stack.redis.start()
    eventually(lambda: student.request(student.work + "build/").json()["status"] == "done")
    assert "No broker." in text_of(student.request(student.work + "note.pdf"))
    assert_recovers(stack, student, "No broker.")
    assert health(student)[1]["broker"]


def test_handing_in_goes_on_while_redis_hangs(stack, student):
    with paused(stack.redis):
        hand_in(student, "A silent broker.")
    assert_recovers(stack, student, "A silent broker.")


def test_redis_is_emptied(stack, student):
    broker, pulse = stack.redis.client(), stack.folder / "sweep.pulse"
    with no_worker_listening(stack):
        hand_in(student, "Forgotten.")
        assert broker.llen("submissions")
        broker.flushall()
        for _sweep in range(3):
            pulse.unlink()
            eventually(pulse.exists)
        assert broker.llen("submissions") == 1  # sent again, and only once
    assert_recovers(stack, student, "Forgotten.")


def test_a_task_is_delivered_twice(stack, student):
    broker = stack.redis.client()
    with no_worker_listening(stack):
        hand_in(student, "Once only.")
        assert student.hand_in().status_code == 302  # a double click besides
        broker.lpush("submissions", broker.lindex("submissions", 0))
    assert_recovers(stack, student, "Once only.")
    eventually(lambda: not broker.llen("submissions") and not broker.hlen("unacked"))
    assert job_column(stack, student, "attempts") == 1


def test_postgresql_is_restarted_in_the_middle_of_a_pdf(stack, student):
    with pdfs_held_halfway(stack) as until_held:
        hand_in(student, "Before the crash.")
        until_held()
        stack.postgres.stop()
        try:
            refused = student.hand_in()
            assert (refused.status_code, health(student)[0]) == (500, 503)
            assert "Your saved work is safe" in refused.text
            assert not stack.is_healthy("web")
        finally:
            stack.postgres.start()
    assert_recovers(stack, student, "Before the crash.")
    assert student.save("After it.").status_code == 200


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux")
def test_the_disk_is_full(stack, student):
    """To a writer, a limit on a file's size is a disk that fills in mid-file; and needs no root."""
    pool, before = pool_of(stack.processes["worker"]), stored_files(stack)
    usual = pool.rlimit(resource.RLIMIT_FSIZE)
    pool.rlimit(resource.RLIMIT_FSIZE, (10_000, usual[1]))
    try:
        with paused(stack.processes["sweep"]):
            hand_in(student, "No room.")
            assert "could not store the PDF" in reaches(student, "failed")["message"]
            assert_no_pdf(student)
            assert stored_files(stack) == before
            assert health(student)[1]["jobs"]["not_stored"] == 1
    finally:
        pool.rlimit(resource.RLIMIT_FSIZE, usual)
    assert_recovers(stack, student, "No room.")


def test_a_task_runs_past_its_time_limit(stack, student):
    variables = stack.environment("worker", GASCALC_NOTE_SECONDS="1")
    impatient = Process(stack.processes["worker"].command, env=variables)
    with no_worker_listening(stack), pdfs_held_halfway(stack):
        impatient.start()
        try:
            hand_in(student, "Too slow.")
            assert "took too long" in reaches(student, "failed")["message"]
            assert_no_pdf(student)
            # It lives on, and is given the job again.
            eventually(lambda: job_column(stack, student, "attempts") >= 2)
        finally:
            impatient.stop()
    assert_recovers(stack, student, "Too slow.")


def test_repeated_builds_starve_nobody_and_an_outdated_one_is_dropped(stack, new_student):
    greedy, modest, handing_in = new_student(), new_student(), new_student()
    with paused(stack.processes["worker"]):
        for _copy in range(3):
            copy = greedy.request(greedy.work + "copy/", {}).headers["Location"]
            assert greedy.request(copy + "build/", {}).json()["status"] == "queued"
        for text in ("Outdated.", "Current."):
            modest.save(text)
            assert modest.request(modest.work + "build/", {}).json()["status"] == "queued"
        hand_in(handing_in, "In between.")
        [(since,)] = stack.postgres.query("SELECT now()")
    eventually(
        lambda: not stack.postgres.query("SELECT 1 FROM projects_build WHERE status <> 'done'")
    )
    builds = stack.postgres.query(
        "SELECT work_id::text, status_since FROM projects_build WHERE status_since > %s ORDER BY 2",
        since,
    )
    assert [work == modest.seat["work"] for work, _start in builds] == [False, True, False, False]
    assert job_column(stack, handing_in, "status_since") < builds[-1][1]
    assert "Current." in text_of(modest.request(modest.work + "note.pdf"))
    assert_recovers(stack, handing_in, "In between.")


def test_no_secret_reaches_a_log(stack, student):
    """Even while every request ends in a traceback."""
    paths = ("/link/made-up-token/", "/join/?code=MADE-UP22", student.work)
    for path in paths:
        student.request(path)
    stack.postgres.stop()
    try:
        assert [student.request(path).status_code for path in paths] == [500] * 3
    finally:
        stack.postgres.start()
    eventually(lambda: f"GET {student.work} 500" in stack.log())
    log = stack.log()
    assert "GET /link/***/ 404" in log
    assert "Internal Server Error: /link/***/" in log
    passwords = [each.url.split(":")[2].split("@")[0] for each in (stack.postgres, stack.redis)]
    key = (stack.folder / "data" / "secret-key").read_text()
    for secret in ("made-up-token", "MADE-UP22", student.seat["session"], key, *passwords):
        assert secret not in log


def test_the_load_test_notices_what_is_lost(stack, new_student):
    ledger = play(stack, [new_student().seat for _student in range(2)], seconds=3)
    assert (ledger["errors"], len(ledger["students"])) == ([], 2)
    assert list(discrepancies(stack, ledger["students"])) == []
    first, second = ledger["students"]
    told = [first | {"saved": "Never stored."}, second | {"handed_in": "Never stored."}]
    done = "SELECT file FROM projects_submittedpdf WHERE status = 'done'"
    (stack.files / eventually(lambda: stack.postgres.query(done))[0][0]).write_bytes(b"%PDF-1.7")
    assert len(list(discrepancies(stack, told))) == 3
