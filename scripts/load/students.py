"""The locustfile. Each user is one seeded student, who keeps a ledger of what the site took."""

import json
import random
import re
import time
from pathlib import Path
from typing import Any

import gevent
from locust import HttpUser, events, task
from locust.env import Environment

from scripts.stack.browser import Browser

_CHART = re.compile(r'src="(/works/[^"]+\.svg\?v=\w+)"')
_ID = re.compile(r"/(works|projects)/[\w-]+/|(?<=charts/).*")
_SECONDS_BETWEEN_ACTIONS = (15, 25)
_SENTENCE = "Вымышленный абзац о том, как пропускная способность линии зависит от её чистоты. "
# As in static/site/pdf.js.
_POLL, _SLOWEST_POLL, _IDLE = 0.4, 10, 5

_plan: dict[str, Any] = {}
_ledger: dict[str, Any] = {"requests": [], "errors": [], "students": []}


@events.init_command_line_parser.add_listener  # type: ignore[untyped-decorator]
def _add_options(parser: Any) -> None:
    parser.add_argument("--folder", help="where plan.json is, and ledger.json goes")


@events.test_start.add_listener  # type: ignore[untyped-decorator]
def _read_plan(environment: Environment) -> None:
    assert environment.parsed_options
    _plan.update(json.loads(Path(environment.parsed_options.folder, "plan.json").read_text()))
    _plan["end"] = time.monotonic() + _plan["seconds"]


@events.request.add_listener  # type: ignore[untyped-decorator]
def _note_request(
    request_type: str, name: str, response_time: float, exception: object, **_more: Any
) -> None:
    kind = f"{request_type} {_ID.sub('', name) or 'page'}"
    _ledger["requests"].append((kind, response_time))
    if exception:
        _ledger["errors"].append(f"{kind}: {exception}")


@events.user_error.add_listener  # type: ignore[untyped-decorator]
def _note_crash(exception: Exception, **_more: Any) -> None:
    _ledger["errors"].append(repr(exception))


@events.quitting.add_listener  # type: ignore[untyped-decorator]
def _write_ledger(environment: Environment) -> None:
    assert environment.parsed_options
    Path(environment.parsed_options.folder, "ledger.json").write_text(json.dumps(_ledger))


class Student(HttpUser):
    def on_start(self) -> None:
        seat = _plan["seats"].pop()
        self.chance = random.Random(seat["project"])
        self.browser = Browser(self.host or "", seat, self.client)
        self.hand_in_at = self.chance.uniform(time.monotonic(), _plan["end"])
        self.watching: Any = None
        self.edits, self.builds_ahead = 0, False
        self.account = {**seat, "saved": None, "handed_in": None}
        _ledger["students"].append(self.account)
        # They have had their work open before, so the browser has its charts.
        self.charts = set(_CHART.findall(self.browser.open().text))

    def wait_time(self) -> float:
        pause = self.chance.uniform(*_SECONDS_BETWEEN_ACTIONS)
        if self.account["handed_in"]:
            return pause
        return max(0, min(pause, self.hand_in_at - time.monotonic()))

    @task
    def act(self) -> None:
        self._stop_watching()
        if not self.account["handed_in"] and time.monotonic() >= self.hand_in_at:
            self._hand_in()
            return
        action = self.chance.choices(["edit", "pdf", "look"], [8, 1, 1])[0]
        if action == "look":
            self.browser.request(self.browser.project)
        elif self._edit() and (action == "pdf" or self.builds_ahead):
            self.watching = gevent.spawn(self._watch_build, action == "pdf")

    def on_stop(self) -> None:
        self._stop_watching()
        if not self.account["handed_in"]:
            self._hand_in()

    def _edit(self) -> bool:
        self.edits += 1
        text = f"{_SENTENCE * 20}Правка {self.edits} в работе {self.account['project']}."
        answer = self.browser.save(text)
        if answer.status_code != 200:
            return False
        self.account["saved"] = text
        preview = answer.json()
        self.builds_ahead = preview["builds_ahead"]
        for chart in set(_CHART.findall(preview["html"])) - self.charts:
            self.charts.add(chart)
            self.browser.request(chart)
        return True

    def _hand_in(self) -> None:
        if not self._edit():
            gevent.sleep(1)
            return
        clicks = 2 if self.chance.random() < 0.1 else 1
        gevent.joinall([gevent.spawn(self.browser.hand_in) for _click in range(clicks)])
        self.account["handed_in"] = self.account["saved"]
        if "Version 1 is handed in" not in self.browser.request(self.browser.project).text:
            _ledger["errors"].append(f"project {self.account['project']} was not taken")

    def _watch_build(self, is_wanted: bool) -> None:
        """What the page does after a save, until the student's next action."""
        address, pause = self.browser.work + "build/", _POLL
        if not is_wanted:
            gevent.sleep(_IDLE)
        state = self._ask_of_build(address, {} if is_wanted else {"ahead": "1"})
        while state in ("queued", "running"):
            pause = min(1.6 * pause, _SLOWEST_POLL) if state == "queued" else _POLL
            gevent.sleep(pause if is_wanted else 3 * pause)
            state = self._ask_of_build(address)
        if state == "failed":
            _ledger["errors"].append(f"the PDF of project {self.account['project']} failed")
        elif state == "done" and is_wanted:
            self.browser.request(self.browser.work + "note.pdf")

    def _ask_of_build(self, address: str, form: dict[str, str] | None = None) -> str:
        with self.client.request(
            "GET" if form is None else "POST",
            address,
            data=form,
            headers=self.browser.headers,
            catch_response=True,
        ) as answer:
            if answer.status_code == 429 and form:
                answer.success()  # the allowance of PDFs built ahead, which nobody is told of
        return str(answer.json()["status"]) if answer.status_code == 200 else ""

    def _stop_watching(self) -> None:
        if self.watching:
            self.watching.kill()
