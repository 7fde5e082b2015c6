"""Made-up people, each in a browser of their own."""

from playwright.sync_api import expect

PASSWORD = "made-up-secret-1"


class Person:
    def __init__(self, context, site):
        self.context, self.site, self.faults = context, site, []
        self.page = self.new_tab()

    def new_tab(self, url=None):
        page = self.context.new_page()
        page.on("pageerror", lambda error: self.faults.append(error))
        page.on("console", self._note_violation)
        page.on("dialog", lambda dialog: dialog.accept())
        if url:
            page.goto(url)
        return page

    def _note_violation(self, message):
        if "Content Security Policy" in message.text:
            self.faults.append(message.text)

    def open(self, address):
        self.page.goto(address if address.startswith("http") else self.site + address)

    def press(self, name):
        self._click(self.page.get_by_role("button", name=name, exact=True))

    def switch_to(self, tab):
        self._click(self.page.get_by_role("tab", name=tab))

    def _click(self, control):
        """A control is on the page before the scripts that make it work are."""
        control.wait_for()
        self.page.wait_for_load_state()
        control.click()

    def follow(self, name):
        self.page.get_by_role("link", name=name, exact=True).first.click()

    def fill(self, label, text):
        self.page.get_by_label(label, exact=True).fill(text)

    def sees(self, text):
        expect(self.page.get_by_text(text).locator("visible=true").first).to_be_visible()

    def choose_password(self, login=None):
        if login:
            self.fill("Придумайте логин", login)
        self.fill("Пароль", PASSWORD)
        self.fill("Пароль ещё раз", PASSWORD)

    def download(self, name):
        """By a button or a link, and then back to the page that it was on."""
        start = self.page.url
        control = self.page.get_by_role("button", name=name).or_(
            self.page.get_by_role("link", name=name)
        )
        with self.page.expect_download(timeout=180_000) as download:
            control.first.click()
        path = download.value.path()
        self.page.goto(start)
        return path
