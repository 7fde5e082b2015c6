"""A group list as a dean's office saves it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from gascalc.sheet.fields import Words
from gascalc.sheet.problems import InputError, Problem, excerpt
from gascalc.sheet.text import Text, _
from projects.classroom.roster_cells import code_in, group_in, is_name, plain_dashes
from projects.classroom.roster_columns import find_headers, guess_columns, name_in
from projects.spreadsheets.reading import Grid, Row, read_grids

_DEFAULT_SHEET = re.compile(r"(лист|sheet|аркуш|table|таблица|page)\s*\d*", re.I)
_NAME = Words(_("name"), 120)
_GROUP = Words(_("group"), 30)
_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Person:
    name: str
    group: str = ""
    email: str = ""


@dataclass(frozen=True)
class Roster:
    people: list[Person]
    remarks: list[Text]  # what was left out, and why


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """The same for every way of typing one name."""
    return " ".join(name.casefold().replace("ё", "е").replace("’", "'").replace(".", ". ").split())


def read_roster(content: bytes, group: str = "") -> Roster:
    """`group` names the group, unless the file has a column for that or lists several."""
    roster, problems = Roster([], []), []
    grids = read_grids(content)
    is_one_group = len({each.group for _row, each, _has_column in _read_sheets(grids, [])}) == 1
    seen: dict[tuple[str, str], set[str]] = {}
    for row, read, has_column in _read_sheets(grids, roster.remarks):
        named = group if group and is_one_group and not has_column else read.group or group
        try:
            person = _checked(replace(read, group=named), row, roster.remarks)
        except InputError as error:
            problems += [Problem("", _at_row(row, each.text)) for each in error.problems]
            continue
        # Namesakes are told apart by their addresses.
        emails = seen.setdefault((name_key(person.group), name_key(person.name)), set())
        if emails and (not person.email or person.email.lower() in emails):
            repeat = _("“{name}” is listed twice, and is taken once.", name=person.name)
            roster.remarks.append(_at_row(row, repeat))
        else:
            emails.add(person.email.lower())
            roster.people.append(person)
    if 2 * sum(" " not in person.name for person in roster.people) > len(roster.people):
        roster.remarks.append(_("Most names are a single word. Check that no column was missed."))
    if problems:
        raise InputError(problems[:_MOST_PROBLEMS])
    if not roster.people:
        raise InputError.at(
            "", _("No names were found. Head their column “Full name”, or “Surname” and “Name”.")
        )
    return roster


def _read_sheets(grids: list[Grid], remarks: list[Text]) -> Iterator[tuple[Row, Person, bool]]:
    # Beside sheets with a header, one without is a cover or a note.
    headed = [grid for grid in grids if find_headers(grid)]
    for grid in grids:
        if headed and grid not in headed:
            remarks.append(_("The sheet “{name}” has no header, and is left out.", name=grid.name))
            continue
        if len(grids) > 1:
            remarks.append(_("The sheet “{name}” is read.", name=grid.name))
        yield from _read_grid(grid, remarks)


def _read_grid(grid: Grid, remarks: list[Text]) -> Iterator[tuple[Row, Person, bool]]:
    """Each person, and whether a column gave their group."""
    group = "" if _DEFAULT_SHEET.fullmatch(grid.name) else code_in(grid.name)
    headers = find_headers(grid)
    lists = [] if headers else [guess_columns(grid.rows)]
    for row in grid.rows:
        if row.number in headers:
            lists = headers[row.number]
            continue
        text = " ".join(filter(None, row.cells))
        people = [
            columns for columns in lists if is_name(name_in(row, columns), 1 if headers else 2)
        ]
        for columns in people:
            # Under a merged cell, only the first row has the group.
            cell = row.cell(columns.get("group"))
            group = group_in(cell) or plain_dashes(cell) or group
            yield (
                row,
                Person(name_in(row, columns), group, row.cell(columns.get("email"))),
                "group" in columns,
            )
        if people:
            continue
        if titled := group_in(text) or (text if code_in(text) == text else ""):
            group = titled
        elif lists:
            remarks.append(
                _at_row(row, _("“{text}” has no name, and is left out.", text=excerpt(text)))
            )


def _checked(person: Person, row: Row, remarks: list[Text]) -> Person:
    email = re.split("[,; ]", person.email.removeprefix("mailto:"))[0].strip("<>-—–")
    try:
        if email:
            validate_email(email if len(email) <= 254 else "")
    except ValidationError:
        wrong = _("“{text}” is not an e-mail address, and is left out.", text=excerpt(person.email))
        remarks.append(_at_row(row, wrong))
        email = ""
    return Person(_NAME.parse(person.name, ""), _GROUP.parse(person.group, ""), email)


def _at_row(row: Row, text: Text) -> Text:
    return _("Row {number}: {text}", number=row.number, text=text)
