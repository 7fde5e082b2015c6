"""The textbook that this course follows."""

from gascalc.sheet.entries import Source
from gascalc.sheet.text import _

TEXTBOOK = Source(
    "manual",
    # The text that we had has no title page, so the title is our own, and bracketed as such.
    _(
        "[Energy saving in trunk transport of natural gas : a textbook]. – [S. l.], [n. d.]. – In "
        "Russian."
    ),
)
