from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from projects.backups.restore import restore_backup
from projects.management.base import PlainCommand


class Command(PlainCommand):
    help = _("Put a backup into an empty site that is stopped.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help=_("the backup"))
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        restore_backup(options["file"])
        self.stdout.write(_("The backup is restored. Start the site."))
