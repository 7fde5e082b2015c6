"""The two columns of a curve, found in a table as someone saved it."""

import re
from itertools import zip_longest
from typing import Any, NamedTuple

from gascalc.sheet.groups import Points
from gascalc.sheet.measures import Measure
from gascalc.sheet.parsing import split_number
from gascalc.sheet.problems import InputError, excerpt
from gascalc.sheet.spellings import find_unit
from gascalc.sheet.text import Text, _, joined
from gascalc.sheet.units import UNITS
from projects.spreadsheets.encodings import decode_text
from projects.spreadsheets.reading import LARGEST_TABLE, Row, read_grids

_HEADER_WITHIN = 40  # rows
_MAYBE_GROUPED = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")
_SPACED_NUMBERS = re.compile(r"^ *[-−]?[\d.,]*\d(?: +[-−]?[\d.,]*\d)+ *$")


class _Column(NamedTuple):
    place: int
    unit: str = ""  # if its heading gives one


class _Found(NamedTuple):
    columns: list[_Column]
    rows: list[Row]
    width: int  # of the header; 0 if there is none


def read_points(content: bytes, field: Points[Any]) -> list[list[str]]:
    """Each row's cells as the form takes them: with a unit only if it is not the column's own."""
    measures = [each for each in field.group.fields().values() if isinstance(each, Measure)]
    sheets = [grid.rows for grid in read_grids(_with_tabs(content))]
    tables = [*sheets, *map(_transposed, sheets)]
    headed = (_by_headings(rows, field, measures) for rows in tables)
    found = next(filter(None, headed), None) or next(filter(None, map(_by_numbers, tables)), None)
    if not found:
        names = joined([_("“{name}”", name=each.label) for each in measures])
        raise InputError.at(
            "", _("Two columns of numbers were not found. Head them: {names}.", names=names)
        )
    rows = _body(found)
    if not field.fewest <= len(rows) <= field.most:
        counts = {"count": len(rows), "low": field.fewest, "high": field.most}
        raise InputError.at("", _("Rows given: {count}. Allowed: from {low} to {high}.", **counts))
    for row in rows:
        if found.width and any(map(_is_number, row.cells[found.width :])):
            too_wide = _("It has more figures than the header has columns. Check its commas.")
            raise InputError.at("", _at_row(row, too_wide))
    grouping = _grouping_mark([row.cell(column.place) for row in rows for column in found.columns])
    return [
        [_value(row, *pair, grouping) for pair in zip(found.columns, measures, strict=True)]
        for row in rows
    ]


def _with_tabs(content: bytes) -> bytes:
    """Numbers with spaces between them would be read as one, with its thousands grouped."""
    is_text = len(content) <= LARGEST_TABLE and not content.startswith(b"PK\3\4")
    lines = ((is_text and decode_text(content)) or "").splitlines()
    if 2 * sum(bool(_SPACED_NUMBERS.match(line)) for line in lines) <= len(lines):
        return content
    spaced = (re.sub(r"(?<![, ]) +(?!\()", "\t", line.strip()) for line in lines)
    return "\n".join(spaced).encode()


def _transposed(rows: list[Row]) -> list[Row]:
    """An assignment often has the distances in one row and the elevations beneath."""
    columns = zip_longest(*(row.cells for row in rows[:_HEADER_WITHIN]), fillvalue="")
    return [Row(number, cells) for number, cells in enumerate(columns, 1) if any(cells)]


def _by_headings(rows: list[Row], field: Points[Any], measures: list[Measure]) -> _Found | None:
    for place, row in enumerate(rows[:_HEADER_WITHIN]):
        first, second = (
            [at for at, cell in enumerate(row.cells) if re.search(pattern, cell, re.IGNORECASE)]
            for pattern in (field.headings[each.name] for each in measures)
        )
        pair = next(((one, other) for one in first for other in second if one != other), None)
        if pair is None or not rows[place + 1 :]:
            continue
        below = rows[place + 1]
        columns = [
            _Column(at, _unit_in(row.cell(at), each) or _unit_in(below.cell(at), each))
            for at, each in zip(pair, measures, strict=True)
        ]
        return _Found(columns, rows[place + 1 :], len(row.cells))
    return None


def _unit_in(heading: str, measure: Measure) -> str:
    kind = UNITS[measure.variable.unit].kind
    units = (find_unit(word, kind) for word in reversed(re.findall(r"[^\W\d]+", heading)))
    return next((each.unit.name for each in units if each and each.unit.kind == kind), "")


def _by_numbers(rows: list[Row]) -> _Found | None:
    """With no headings there must be no doubt: two columns of numbers, beside one that counts."""
    body = [row for row in rows if sum(map(_is_number, row.cells)) >= 2]
    places = sorted({at for row in body for at, cell in enumerate(row.cells) if _is_number(cell)})
    counting = [str(number) for number in range(1, len(body) + 1)]
    if len(places) == 3 and [row.cell(places[0]).rstrip(".") for row in body] == counting:
        del places[0]
    return _Found([*map(_Column, places)], rows, 0) if len(places) == 2 else None


def _body(found: _Found) -> list[Row]:
    """Without what stands above the figures and below them, such as units or a signature."""

    def cells(row: Row) -> list[str]:
        return [row.cell(column.place) for column in found.columns]

    rows = [row for row in found.rows if any(cells(row))]
    # Under a header one figure marks a row of data, but a title may hold a figure too.
    has_data = any if found.width else all
    data = [place for place, row in enumerate(rows) if has_data(map(_is_number, cells(row)))]
    if not data:
        return []
    last = max(place for place, row in enumerate(rows) if any(map(_is_number, cells(row))))
    rows = rows[data[0] : last + 1]
    numbers_the_columns = [str(number) for number in range(1, len(rows[0].cells) + 1)]
    return rows[1:] if found.width and list(rows[0].cells) == numbers_the_columns else rows


def _is_number(cell: str) -> bool:
    typed = split_number(cell)
    return bool(typed and (not typed.rest or find_unit(typed.rest, "")))


def _grouping_mark(cells: list[str]) -> str:
    """Where some cells show that one mark stands before decimals, the other groups thousands."""
    plain = "".join(cell for cell in cells if not _MAYBE_GROUPED.fullmatch(cell))
    unused = [mark for mark in ",." if mark not in plain]
    return unused[0] if len(unused) == 1 else ""


def _value(row: Row, column: _Column, measure: Measure, grouping: str) -> str:
    text = row.cell(column.place)
    if grouping and _MAYBE_GROUPED.fullmatch(text):
        text = text.replace(grouping, "")
    typed = split_number(text)
    if not typed or not _is_number(text):
        problem = (
            _("“{value}” is not a number.", value=excerpt(text))
            if text
            else _("A value is needed here: {label}.", label=measure.label)
        )
        raise InputError.at("", _at_row(row, problem))
    is_own_unit = typed.rest or column.unit in ("", measure.usual_unit)
    return text if is_own_unit else f"{text} {column.unit}"


def _at_row(row: Row, text: Text) -> Text:
    return _("Row {number}: {text}", number=row.number, text=text)
