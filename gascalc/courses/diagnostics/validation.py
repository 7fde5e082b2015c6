"""The table of branches, which flags doubtful data."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from gascalc.courses.diagnostics import branches
from gascalc.courses.diagnostics.gas import DIFFERENCE, difference
from gascalc.courses.diagnostics.sources import PAPER
from gascalc.courses.diagnostics.survey import Survey
from gascalc.sheet.entries import Cell, Table, with_unit
from gascalc.sheet.quantities import Quantity
from gascalc.sheet.rounding import decimals
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import magnitude
from gascalc.sheet.text import Text, _, joined

# A ratio of these would mean nothing, or divide by zero.
_BY_SUBTRACTION = ("K", "km", "kg/d")
_NOTHING = "—"


class Comparison(NamedTuple):
    pair: branches.Pair
    first: Quantity
    second: Quantity
    apart: Quantity

    @property
    def is_flagged(self) -> bool:
        return self.pair.limit is not None and self.apart.value > self.pair.limit.value

    @property
    def suspects(self) -> list[Text]:
        named = (each for each in self.pair.suspects if each)
        return [each if isinstance(each, Text) else each.variable.label for each in named]


def validate(sheet: Sheet, survey: Survey) -> None:
    sheet.say(
        _(
            "A reading can be wrong and still lie within its instrument's range. Branches that "
            "rest on different formulas or different instruments agree on sound data and part on "
            "bad data, which is how such a fault is found {paper}.",
            paper=PAPER,
        )
    )
    branches.analysed_moisture(sheet, survey)
    groups = [
        (title, list(_compared(sheet, pairs)))
        for title, pairs in (
            (_("Methods against each other"), branches.method_pairs(sheet, survey)),
            (_("Readings against each other"), branches.reading_pairs(sheet, survey)),
            (_("Different assumptions, for reference"), branches.assumption_pairs(sheet)),
        )
    ]
    rows: list[tuple[Cell, ...]] = []
    for title, comparisons in groups:
        rows += [(title,), *map(_row, comparisons)] if comparisons else []
    header = _("Quantity and its branches"), _("First"), _("Second"), _("Difference"), _("Limit")
    table = Table(
        "branches", _("Branches of the calculation"), (*header, _("Likely fault")), tuple(rows)
    )
    sheet.say(
        _(
            "Table {table} lists the branches. Where two differ by more than the limit, it names "
            "the input that is most likely at fault.",
            table=table,
        )
    )
    sheet.add(table)
    limited = [each for _title, group in groups for each in group if each.pair.limit]
    for each in limited:
        _judge(sheet, each)
    _conclude(sheet, limited)


def _compared(sheet: Sheet, pairs: Iterable[branches.Pair]) -> Iterator[Comparison]:
    for pair in pairs:
        first, second = pair.first, pair.second
        if first is None or second is None or not (pair.limit or first.value or second.value):
            continue
        with sheet.scope(f"branch_{pair.key}"):
            if (unit := first.variable.unit) in _BY_SUBTRACTION:
                digits = decimals(2 if unit == "K" else 1)
                variable = replace(DIFFERENCE, unit=unit, precision=digits)
                apart = sheet.aside(variable, magnitude(first - second))
            else:
                apart = sheet.aside(DIFFERENCE, difference(first, second))
        yield Comparison(pair, first, second, apart)


def _row(compared: Comparison) -> tuple[Cell, ...]:
    pair, unit = compared.pair, compared.first.variable.unit
    return (
        with_unit(pair.label, unit),
        compared.first,
        compared.second,
        joined([compared.apart]),
        joined([pair.limit]) if pair.limit else _NOTHING,
        compared.suspects[0] if compared.is_flagged else _NOTHING,
    )


def _judge(sheet: Sheet, compared: Comparison) -> None:
    pair = compared.pair
    likeliest, *others = compared.suspects
    figures = {"what": pair.label, "apart": compared.apart, "limit": pair.limit}
    sheet.warn_unless(
        f"branch_{pair.key}",
        not compared.is_flagged,
        _(
            "The branches “{what}” differ by {apart}, and the limit is {limit}. Check first: "
            "{likeliest}; then: {others}.",
            likeliest=likeliest,
            others=joined(others, "; "),
            **figures,
        ),
        _("The branches “{what}” differ by {apart}, within the limit of {limit}.", **figures),
    )


def _conclude(sheet: Sheet, comparisons: list[Comparison]) -> None:
    flagged = [each.suspects[0] for each in comparisons if each.is_flagged]
    verdict = (
        _(
            "Pairs of branches compared: {count}; beyond their limit: {flagged}. These inputs "
            "should be checked before the results are used: {suspects}. If the instruments prove "
            "sound, the cause lies in the gas or the equipment.",
            count=len(comparisons),
            flagged=len(flagged),
            suspects=joined(
                [each for n, each in enumerate(flagged) if each not in flagged[:n]], "; "
            ),
        )
        if flagged
        else _(
            "Pairs of branches compared: {count}. All agree within their limits, so they show no "
            "fault in the data.",
            count=len(comparisons),
        )
    )
    sheet.say(verdict)
    sheet.conclude(verdict)
