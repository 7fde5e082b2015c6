from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from projects.backups.student import erase_student, export_student, records_of
from projects.management.base import PlainCommand
from projects.models import Member, Submission, User, Work


class Command(PlainCommand):
    help = _("Export or erase all that is kept about a student.")

    def add_arguments(self, parser: CommandParser) -> None:
        who = parser.add_mutually_exclusive_group(required=True)
        who.add_argument("login", nargs="?", help=_("the student's login"))
        who.add_argument(
            "--member", type=int, help=_("or the number that ends the address of their list entry")
        )
        parser.add_argument("--export", type=Path, metavar="FILE", help=_("write a ZIP file"))
        parser.add_argument("--erase", action="store_true", help=_("erase it all for good"))
        parser.add_argument("--yes", action="store_true", help=_("do not ask before erasing"))
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        self.open_database()
        student = self._find(options["login"], options["member"])
        records = records_of(student)
        held = {
            "name": student.name,
            "groups": ", ".join(str(member.group) for member in records[Member]) or "—",
            "works": records[Work].count(),
            "versions": records[Submission].count(),
        }
        summary = _("%(name)s. Groups: %(groups)s. Works: %(works)d. Versions: %(versions)d.")
        self.stdout.write(summary % held)
        if options["export"]:
            export_student(student, options["export"])
            self.stdout.write(_("The data are in %(path)s.") % {"path": options["export"]})
        if options["erase"]:
            if not options["yes"] and not self._is_confirmed():
                self.refuse(_("Nothing was erased."))
            erase_student(student)
            self.stdout.write(_("The data are erased. Earlier backups still hold them."))

    def _find(self, login: str | None, member_id: int | None) -> User | Member:
        if login is None:
            member = Member.objects.filter(pk=member_id or 0).first()
            return member or self.refuse("member: " + _("No list entry has this number."))
        students = User.objects.filter(role=User.Role.STUDENT)
        user = students.filter(login=User.normalize_username(login)).first()
        return user or self.refuse("login: " + _("No student has this login."))

    def _is_confirmed(self) -> bool:
        try:
            return input(_("Grades go too, and nothing can be undone. Type yes: ")).strip() == "yes"
        except EOFError:
            return False
