"""The manual that this course follows."""

from gascalc.sheet.entries import Source
from gascalc.sheet.text import _

MANUAL = Source(
    "manual",
    _(
        "Routine dispatch calculations for a trunk gas pipeline and a compressor station : "
        "guidelines for the course work / Tula State University. – Tula : TulSU, [n. d.]. – "
        "In Russian."
    ),
)
