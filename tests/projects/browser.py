"""The workspace's form, read from its HTML and sent back as a browser would send it."""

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
        if self._in_template:
            return
        if tag == "input" and "name" in attrs:
            self.fields[attrs["name"]] = attrs.get("value", "")
        elif tag in ("select", "textarea"):
            self._open = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self._open not in self.fields):
            self.fields[self._open] = attrs["value"]

    def handle_data(self, data):
        if self.lasttag == "textarea" and self._open:
            self.fields[self._open] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        self._in_template &= tag != "template"
        if tag == "textarea":
            self._open = None


class Tab:
    def __init__(self, client, work):
        self.client, self.url = client, work.get_absolute_url()
        self.page = client.get(self.url)
        self.fields = _Form(self.page.text).fields | {"tab": uuid.uuid4().hex}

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
