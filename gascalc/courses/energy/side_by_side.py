"""A table of today's regime beside a changed one."""

from collections.abc import Sequence

from gascalc.sheet.entries import Table, with_unit
from gascalc.sheet.quantities import Quantity
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import Text, _


def side_by_side(
    sheet: Sheet,
    key: str,
    title: Text,
    change: Text,
    present: Sequence[Quantity],
    changed: Sequence[Quantity],
) -> None:
    table = Table(
        key,
        title,
        (_("Quantity"), _("today"), change),
        tuple(
            (with_unit(before.variable.label, before.variable.unit), before, after)
            for before, after in zip(present, changed, strict=True)
        ),
    )
    sheet.say(
        _(
            "Table {table} sets the changed regime, worked out in the same way, beside today's.",
            table=table,
        )
    )
    sheet.add(table)
