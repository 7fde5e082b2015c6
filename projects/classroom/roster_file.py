"""A group list as a dean's office saves it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from gascalc.sheet.fields import Words
from gascalc.sheet.problems import InputError, Problem, excerpt
from gascalc.sheet.text import Text, _
from projects.spreadsheets.reading import Grid, Row, read_grids

Columns = dict[str, int]

# Matched against a cell's letters alone, in lower case.
_STUDENT = "студент(а|ов|ки|ів)?|обучающ(ийся|егося|иеся|ихся)|слушател[ья]|здобувача?|students?"
_OF_STUDENT = f"({_STUDENT})?(полностью|приналичии|ifany)?"
_HEADERS = {
    "name": f"(фио|піб|пип|фамилияимя(отчество)?|фамилияи(о|инициалы)|прізвищеімя((та)?побатькові)?"
    f"|полноеимя|fullname|fio){_OF_STUDENT}|({_STUDENT})((full)?name|фио)?",
    "last": f"(фамилия|прізвище|surname|lastname|familyname){_OF_STUDENT}",
    "first": f"(имя|імя|name|firstname|givenname|forename){_OF_STUDENT}",
    "middle": f"(отчество|побатькові|patronymic(name)?|middlename){_OF_STUDENT}",
    "group": "(учебная|академическая|академічна|номер|шифр|код|название|study|student|academic)?"
    "(групп?[аыи]|гр|group|class)(name|number|no)?",
    "email": "(адрес[ае]?|личн[аы][яй]|корпоративн[аы][яй]|student)?"
    "((электронн(ая|ой)|електронн(а|ої)|эл|ел)?по[чш]т[аыи]|(электронный|эл)адрес|електроннаадреса"
    f"|[eе]?mail(address)?|[еиэ]ме?[йи]л)({_STUDENT})?",
}
_NAME_PARTS = ("last", "first", "middle")
_GROUP_IN_TITLE = re.compile(
    r"\b(?:групп?[аыиеі]|group)\b[\s:№#«\"“]*((?:[^\W\d]{1,6} )?[\w./()-]*\d[\w./()-]*)", re.I
)
_DEFAULT_SHEET = re.compile(r"(лист|sheet|аркуш|table|таблица|page)\s*\d*", re.I)
_NOT_A_STUDENT = re.compile(
    r"#|(всего|итого|усього|всього|разом|total|декан|староста|куратор|директор|методист|секретарь"
    r"|подпись|дата|зав|зам|список|dean|list)\b(?!.*(вич|вна)$)|.*___",
    re.I,
)
_NUMBERED = re.compile(r"^\d{1,3}\s*[.)]\s*|^\d{1,3}\s+")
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


def name_key(name: str) -> str:
    """The same for every way of typing one name."""
    return " ".join(name.casefold().replace("ё", "е").replace("’", "'").replace(".", ". ").split())


def read_roster(content: bytes, group: str = "") -> Roster:
    """`group` is for the people whose group the file does not give."""
    roster, problems = Roster([], []), []
    seen: dict[tuple[str, str], set[str]] = {}
    for grid in read_grids(content):
        for row, found in _read_grid(grid, roster.remarks):
            try:
                person = _checked(replace(found, group=found.group or group), row, roster.remarks)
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
    if problems:
        raise InputError(problems[:_MOST_PROBLEMS])
    if not roster.people:
        raise InputError.at(
            "", _("No names were found. Head their column “Full name”, or “Surname” and “Name”.")
        )
    return roster


def _read_grid(grid: Grid, remarks: list[Text]) -> Iterator[tuple[Row, Person]]:
    is_group = re.search(r"\d", grid.name) and not _DEFAULT_SHEET.fullmatch(grid.name)
    group = (_group_in(grid.name) or grid.name) if is_group else ""
    has_header = any(map(_header, grid.rows))
    columns = None if has_header else _guessed_columns(grid.rows)
    for row in grid.rows:
        if header := _header(row):
            columns = header
            continue
        name = _name(row, columns or {})
        titled = _group_in(" ".join(row.cells))
        is_person = _is_name(name, 1 if has_header else 2)
        if titled and not is_person:
            group = titled
        elif columns and is_person:
            # Under a merged cell, only the first row has the group.
            cell = row.cell(columns.get("group"))
            group = _group_in(cell) or cell or group
            yield row, Person(name, group, row.cell(columns.get("email")))
        elif columns is not None:
            text = excerpt(" ".join(filter(None, row.cells)))
            remarks.append(_at_row(row, _("“{text}” has no name, and is left out.", text=text)))


def _header(row: Row) -> Columns | None:
    columns: Columns = {}
    for place, cell in enumerate(row.cells):
        letters = re.sub(r"\(.*?\)|[\W\d_]", "", cell.casefold())
        for role, pattern in _HEADERS.items():
            if letters and "@" not in cell and re.fullmatch(pattern, letters):
                columns.setdefault(role, place)
    if "last" in columns and "first" in columns:
        columns.pop("name", None)
    elif whole := next((role for role in ("name", "last", "first") if role in columns), None):
        columns["name"] = columns[whole]
    else:
        return None
    # "Student 12" is somebody's name, not a heading.
    return None if re.search(r"\d", row.cell(columns.get("name"))) else columns


def _guessed_columns(rows: list[Row]) -> Columns:
    """With no header, by what most cells of a column look like."""
    columns: Columns = {}
    wordy: list[int] = []
    for place in range(max(len(row.cells) for row in rows)):
        cells = [_NUMBERED.sub("", row.cell(place)) for row in rows if row.cell(place)]
        kinds = [_kind(cell) for cell in cells]
        kind = max(kinds, key=kinds.count, default="")
        if kind in ("email", "group"):
            columns.setdefault(kind, place)
        elif kind == "name" and "name" not in columns and not wordy:
            columns["name"] = place
        elif kind == "word" and place - len(wordy) == (wordy[0] if wordy else place):
            wordy.append(place)
    return columns if "name" in columns else columns | dict(zip(_NAME_PARTS, wordy, strict=False))


def _kind(cell: str) -> str:
    if "@" in cell:
        return "email"
    if _is_name(cell, 1):
        return "name" if _is_name(cell, 2) else "word"
    return "group" if re.search(r"[^\W\d].*\d|\d.*[^\W\d]", cell) else ""


def _name(row: Row, columns: Columns) -> str:
    roles = ("name",) if "name" in columns else _NAME_PARTS
    parts = [row.cell(columns.get(role)) for role in roles]
    return _NUMBERED.sub("", " ".join(part for part in parts if part.strip("-—–")))


def _is_name(text: str, fewest_words: int) -> bool:
    if _NOT_A_STUDENT.match(text) or _group_in(text) or not re.search(r"[^\W\d_]", text):
        return False
    is_code = " " not in text and re.fullmatch(r"[\w./-]*\d[\w./-]*", text)
    return len(text.split()) >= fewest_words and not is_code


def _group_in(text: str) -> str:
    found = _GROUP_IN_TITLE.search(text[:500])
    return found[1].rstrip(".") if found else ""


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
