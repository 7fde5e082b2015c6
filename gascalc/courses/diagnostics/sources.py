"""The paper that this course follows, and the standards behind its branches."""

from gascalc.sheet.entries import Source
from gascalc.sheet.text import _

PAPER = Source(
    "paper",
    _(
        "Slobodchikov, K. Yu. Method of forming calculated examples for supervisory gas transport "
        "tasks / K. Yu. Slobodchikov ; Gazprom avtomatizatsiya PJSC. – Moscow, [n. d.]. – "
        "In Russian."
    ),
)
STO = Source(
    "sto",
    _(
        "STO Gazprom 2-3.5-051-2006. Norms of process design of trunk gas pipelines. – "
        "Moscow : Gazprom, 2006. – In Russian."
    ),
)
AGA8 = Source(
    "aga8",
    "ISO 12213-2:2006. Natural gas. Calculation of compression factor. Part 2: Calculation using "
    "molar-composition analysis. – Geneva : ISO, 2006.",
)
