"""Collect the messages into locale/*/LC_MESSAGES/django.po and compile them. Needs GNU gettext.

Run it after changing a message, translate what it leaves empty, and run it again.
"""

import os
import subprocess
from pathlib import Path

import django
from django.core.management import call_command
from django.core.management.commands import makemessages

ROOT = Path(__file__).resolve().parent.parent
TRANSLATED = ["ru", "uk"]


class MakeMessages(makemessages.Command):
    # A guessed translation that slips through is worse than a missing one.
    msgmerge_options = ["-q", "--backup=none", "--update", "--no-fuzzy-matching"]  # noqa: RUF012


def main() -> None:
    os.chdir(ROOT)
    os.environ["DJANGO_SETTINGS_MODULE"] = "gascalc.site.settings"
    django.setup()
    options = {"no_obsolete": True, "no_wrap": True, "add_location": "file"}
    call_command(MakeMessages(), locale=TRANSLATED, ignore_patterns=["tests", "dist"], **options)
    for language in TRANSLATED:
        catalog = ROOT / "locale" / language / "LC_MESSAGES" / "django.po"
        # The date would make every run a change.
        lines = catalog.read_text(encoding="utf-8").splitlines(keepends=True)
        kept = (line for line in lines if not line.startswith('"POT-Creation-Date'))
        catalog.write_text("".join(kept), encoding="utf-8")
        compiled = catalog.with_suffix(".mo")
        subprocess.run(["msgfmt", "--statistics", "-o", compiled, catalog], check=True)


if __name__ == "__main__":
    main()
