import sys
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from projects.backups.backup import write_backup
from projects.management.base import PlainCommand


class Command(PlainCommand):
    help = _("Write the database and the files to one ZIP file, while the site runs.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help=_("the backup"))
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        lost = write_backup(options["file"])
        self.stdout.write(_("The backup is in %(path)s.") % {"path": options["file"]})
        for name in lost:
            self.stderr.write(
                _("%(name)s is missing from the storage, and so from the backup.") % {"name": name}
            )
        if lost:
            sys.exit(1)
