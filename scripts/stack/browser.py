"""A seeded student's requests, as their browser sends them and an https proxy passes them on."""

import json
import secrets
from collections.abc import Mapping
from typing import Any

import lxml.html
import requests

PUBLIC_HOST = "gascalc.example"  # of .env.example; only ever a header


class Browser:
    def __init__(self, address: str, seat: Mapping[str, Any], http: requests.Session) -> None:
        self.address, self.http, self.seat = address, http, seat
        self.work, self.project = f"/works/{seat['work']}/", f"/projects/{seat['project']}/"
        self.form: dict[str, str] = {}
        http.trust_env = False
        token = secrets.token_hex(16)
        self.headers = {
            "Connection": "close",  # as nginx asks of the site
            "Host": PUBLIC_HOST,
            "Origin": f"https://{PUBLIC_HOST}",
            "X-Forwarded-Proto": "https",
            "X-Forwarded-For": "192.0.2.1",  # all in one hostel
            "X-CSRFToken": token,
            "Cookie": f"gascalc_session={seat['session']}; gascalc_csrf={token}; "
            "gascalc_language=en",
        }

    def request(self, path: str, form: Mapping[str, str] | None = None) -> requests.Response:
        return self.http.request(
            "GET" if form is None else "POST",
            self.address + path,
            data=form,
            headers=self.headers,
            allow_redirects=False,
            timeout=120,
        )

    def open(self) -> requests.Response:
        page = self.request(self.work)
        page.raise_for_status()
        html = lxml.html.fromstring(page.text)
        [form] = html.xpath("//form[contains(@action, '/save/')]")
        for row in form.findall(".//template"):
            row.drop_tree()
        self.form = dict(form.form_values()) | {"tab": secrets.token_hex(8)}
        self.form["shown"] = json.loads(html.get_element_by_id("first-preview").text)["shown"]
        self.form.pop("csrfmiddlewaretoken", None)
        return page

    def save(self, theory: str) -> requests.Response:
        self.form["note.text.theory"] = theory
        answer = self.request(self.work + "save/", self.form)
        if answer.status_code == 200:
            preview = answer.json()
            self.form |= {"revision": str(preview["revision"]), "shown": preview["shown"]}
        return answer

    def hand_in(self) -> requests.Response:
        return self.request(self.project + "hand-in/", {"revision": self.form["revision"]})
