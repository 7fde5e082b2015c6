"""Standards that the courses cite."""

from gascalc.sheet.entries import Source
from gascalc.sheet.text import _

ONTP = Source(
    "ontp",
    _(
        "ONTP 51-1-85. All-Union norms of process design. Trunk pipelines. "
        "Part 1. Gas pipelines. – Moscow : Mingazprom, 1985. – In Russian."
    ),
)
STANDARD_CONDITIONS = Source(
    "gost2939",
    _(
        "GOST 2939-63. Gases. Conditions for determination of volume. – "
        "Moscow : Standards Publishing House, 1963. – In Russian."
    ),
)
DESIGN_MANUAL = Source(
    "manual",
    _(
        "Design of gas and oil pipelines : guidelines for the course project / Cheboksary "
        "Institute (branch) of Moscow Polytechnic University. – Cheboksary, [n. d.]. – In Russian."
    ),
)
TRUNK_LINES = Source(
    "snip",
    _("SNiP 2.05.06-85. Trunk pipelines. – Moscow : Gosstroy of the USSR, 1985. – In Russian."),
)
