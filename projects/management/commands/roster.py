import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from projects.classroom.roster import count_changes, import_people
from projects.classroom.roster_file import Person, read_roster
from projects.management.base import PlainCommand
from projects.models import StudyGroup, User
from projects.spreadsheets.reading import LARGEST_TABLE
from projects.wording import import_summary, site_language


class Command(PlainCommand):
    help = _("Import a group list from CSV or XLSX.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help=_("the list"))
        parser.add_argument("--group", default="", help=_("the group, if the list does not say it"))
        parser.add_argument("--instructor", help=_("the login of the groups' instructor"))
        parser.add_argument("--dry-run", action="store_true", help=_("read it, and store nothing"))
        parser.add_argument("--json", action="store_true", help=_("the people as JSON"))
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        roster = read_roster(self._content(options["file"]), options["group"])
        for remark in roster.remarks:
            self.stderr.write(site_language().say(remark))
        summary = "" if options["dry_run"] else self._import(roster.people, options["instructor"])
        if options["json"]:
            self.stdout.write(
                json.dumps(list(map(asdict, roster.people)), ensure_ascii=False, indent=2)
            )
            return
        for person in roster.people:
            self.stdout.write("\t".join(asdict(person).values()))
        if summary:
            self.stdout.write(summary)

    def _content(self, path: Path) -> bytes:
        try:
            with path.open("rb") as file:
                return file.read(LARGEST_TABLE + 1)
        except OSError as error:
            self.refuse(
                _("Cannot read %(path)s: %(reason)s.") % {"path": path, "reason": error.strerror}
            )

    def _import(self, people: list[Person], login: str | None) -> str:
        self.open_database()
        instructor, groups = None, StudyGroup.objects.all()
        if login:
            staff = User.objects.exclude(role=User.Role.STUDENT)
            if not (instructor := staff.filter(login=User.normalize_username(login)).first()):
                self.refuse("instructor: " + _("No instructor has this login."))
            groups = instructor.taught_groups.all()
        return import_summary(count_changes(import_people(people, groups, instructor)))
