"""The stages of building a note, for those who show progress."""

from enum import Enum

from gascalc.sheet.text import Text, _


class Stage(Enum):
    """Each with about how far through the work it starts, in per cent."""

    CALCULATING = 5, _("Calculating")
    DRAWING = 15, _("Drawing charts and formulas")
    TYPESETTING = 40, _("Laying out the pages")
    WRITING = 75, _("Writing the file")

    def __init__(self, percent: int, label: Text) -> None:
        self.percent, self.label = percent, label
