"""The practical that this course follows."""

from gascalc.sheet.entries import Source
from gascalc.sheet.text import _

PRACTICAL = Source(
    "manual",
    _(
        "Oil and gas engineering and technology. Fundamentals of process calculations for trunk "
        "gas pipelines : practical work No. 3. – [S. l.], [n. d.]. – In Ukrainian."
    ),
)
