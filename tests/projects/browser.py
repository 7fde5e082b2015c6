"""A form, read from its HTML and sent back as a browser would send it."""

import re
import uuid
from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile

from projects.models import Work


class _Form(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.fields, self._open, self._in_template = {}, None, False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self._in_template |= tag == "template"
        is_unchecked = attrs.get("type") in ("checkbox", "radio") and "checked" not in attrs
        if self._in_template or is_unchecked or "disabled" in attrs or attrs.get("type") == "file":
            return
        if tag == "input" and "name" in attrs:
            self.fields[attrs["name"]] = attrs.get("value", "on" if "checked" in attrs else "")
        elif tag in ("select", "textarea"):
            self._open = attrs["name"]
        elif (
            tag == "option"
            and self._open
            and ("selected" in attrs or self._open not in self.fields)
        ):
            self.fields[self._open] = attrs["value"]

    def handle_data(self, data):
        if self.lasttag == "textarea" and self._open:
            self.fields[self._open] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        self._in_template &= tag != "template"
        if tag in ("select", "textarea"):
            self._open = None


def form_fields(html, form_id=None):
    """Of one form, or else of the whole page."""
    if form_id:
        html = re.search(rf'<form[^>]* id="{form_id}".*?</form>', html, re.DOTALL)[0]
    return _Form(html).fields


class Tab:
    def __init__(self, client, work):
        self.client, self.url = client, work.get_absolute_url()
        self.page = client.get(self.url)
        self.fields = form_fields(self.page.text) | {"tab": uuid.uuid4().hex}

    def post(self, action, changes=None):
        self.fields |= changes or {}
        return self.client.post(self.url + action, self.fields)

    def save(self, changes=None):
        answer = self.post("save/", changes).json()
        self.fields["revision"] = answer["revision"]
        return answer


def upload(client, url, name, content):
    return client.post(url, {"file": SimpleUploadedFile(name, content)})


def import_work(client, content):
    response = upload(client, "/import/", "файл.toml", content)
    assert response.status_code == 302, response.context["import_errors"]
    return Work.objects.get(pk=response.url.split("/")[2])
