from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from projects.management.base import PlainCommand
from reports import write_drawing


class Command(PlainCommand):
    help = _("Write the A1 drawing of an input file.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help=_("the input file (TOML)"))
        parser.add_argument("-o", "--output", required=True, help=_("a .pdf, .dxf or .svg file"))
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        with self.writing("output"):
            write_drawing(options["file"], options["output"], language=options["language"])
        self.stdout.write(options["output"])
