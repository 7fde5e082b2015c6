"""A group list as a dean's office saves it."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile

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
    "name": f"(фио|піб|пип|фамилияимя(и?отчество)?|фамилияи(о|инициалы)"
    f"|прізвищеімя((та)?побатькові)?|полноеимя|fullname|fio){_OF_STUDENT}|({_STUDENT})((full)?name|фио)?",
    "last": f"(фамилия|прізвище|surname|lastname|familyname){_OF_STUDENT}",
    "first": f"(имя(и?отчество)?|імя(побатькові)?|инициалы|ініціали|ио|initials|name"
    f"|(first|given|fore)names?){_OF_STUDENT}",
    "middle": f"(отчество|побатькові|patronymic(name)?|middlename){_OF_STUDENT}",
    "group": "(учебная|академическая|академічна|номер|шифр|код|название|study|student|academic)?"
    "(групп?[аыи]|гр|group|class)(name|number|no)?",
    "email": "(адрес[ае]?|личн[аы][яй]|корпоративн[аы][яй]|student)?"
    "((электронн(ая|ой)|електронн(а|ої)|эл|ел)?по[чш]т[аыи]|(электронный|эл)адрес|електроннаадреса"
    f"|[eе]?mail(address)?|[еиэ]ме?[йи]л)({_STUDENT})?",
}
_NAME_PARTS = ("last", "first", "middle")
# Letters and digits in one word, as in НГД-21 or НГД 21; a plain number must have three digits.
_CODE = r"(?:(?-i:[А-ЯЁA-ZІЇЄ]{2,6}) )?[\w./()-]*\d[\w./()-]*(?: [^\W\d](?=$|,))?"
_AFTER_THE_WORD = re.compile(r"\b(?:групп?[аыиеі]\b|гр\.|group\b)(.*)", re.I)
_NOT_A_CODE = re.compile(r"\d{1,2}(-?[а-я]{1,2})?|\d\d?\.\d\d\.\d+|\d{4}[-/]\d{2,4}|20\d\d", re.I)
_DEFAULT_SHEET = re.compile(r"(лист|sheet|аркуш|table|таблица|page)\s*\d*", re.I)
_NOT_A_STUDENT = re.compile(
    r"#|(всего|итого|усього|всього|разом|total|декан|староста|куратор|директор|методист|секретарь"
    r"|подпись|дата|зав|зам|заведующий|преподаватель|список|кафедра|факультет|институт|подгруппа"
    r"|бюджет|контракт|list)\b|dean( of\b|:|$)|.*(___|\bуниверситет\b)",
    re.I,
)
_ASIDE = re.compile(r"\s*\([а-яa-zіїє. ]+\)")  # such as (староста); a former surname stays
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
    headed = [grid for grid in grids if _headers(grid)]
    for grid in grids:
        if headed and grid not in headed:
            remarks.append(_("The sheet “{name}” has no header, and is left out.", name=grid.name))
            continue
        if len(grids) > 1:
            remarks.append(_("The sheet “{name}” is read.", name=grid.name))
        yield from _read_grid(grid, remarks)


def _read_grid(grid: Grid, remarks: list[Text]) -> Iterator[tuple[Row, Person, bool]]:
    """Each person, and whether a column gave their group."""
    group = "" if _DEFAULT_SHEET.fullmatch(grid.name) else _code_in(grid.name)
    headers = _headers(grid)
    lists = [] if headers else [_guessed_columns(grid.rows)]
    for row in grid.rows:
        if row.number in headers:
            lists = headers[row.number]
            continue
        text = " ".join(filter(None, row.cells))
        people = [
            columns for columns in lists if _is_name(_name(row, columns), 1 if headers else 2)
        ]
        for columns in people:
            # Under a merged cell, only the first row has the group.
            cell = row.cell(columns.get("group"))
            group = _group_in(cell) or _plain_dashes(cell) or group
            yield (
                row,
                Person(_name(row, columns), group, row.cell(columns.get("email"))),
                "group" in columns,
            )
        if people:
            continue
        if titled := _group_in(text) or (text if _code_in(text) == text else ""):
            group = titled
        elif lists:
            remarks.append(
                _at_row(row, _("“{text}” has no name, and is left out.", text=excerpt(text)))
            )


def _headers(grid: Grid) -> dict[int, list[Columns]]:
    """By row number, the columns of each list that the row heads: two may stand side by side."""
    repeats = Counter(cell for row in grid.rows for cell in set(row.cells))
    headers: dict[int, list[Columns]] = {}
    current: list[Columns] = []
    for above, row in zip([Row(0, ()), *grid.rows], grid.rows, strict=False):
        # A column of roles says "Student" too, in most rows or beside a name.
        roles = [
            _role(cell) if repeats[cell] < max(2, len(grid.rows) / 2) else "" for cell in row.cells
        ]
        is_data = any(
            _is_name(_name(row, each), 2)
            and not _role(row.cell(each.get("name", each.get("last"))))
            for each in current
        )
        if not is_data and (found := _lists(row, roles, above)):
            headers[row.number] = current = found
    return headers


def _role(cell: str) -> str:
    # "Student 12" is somebody's name, not a heading.
    letters = re.sub(r"\(.*?\)|[\W_ʼ]", "", cell.casefold())
    matching = (role for role, pattern in _HEADERS.items() if re.fullmatch(pattern, letters))
    return next(matching, "") if letters and "@" not in cell else ""


def _lists(row: Row, roles: list[str], above: Row) -> list[Columns]:
    lists: list[Columns] = [{}]
    for place in range(max(len(row.cells), len(above.cells))):
        # A header of two rows leaves some of its lower cells empty.
        role = roles[place] if row.cell(place) else _role(above.cell(place))
        if role in ("name", "last") and role in lists[-1]:
            lists.append({})
        if role and (row.cell(place) or role in ("group", "email")):
            lists[-1].setdefault(role, place)
    return [columns for each in lists if (columns := _with_name(each, row))]


def _with_name(columns: Columns, header: Row) -> Columns | None:
    if "last" in columns and "first" in columns:
        return {role: place for role, place in columns.items() if role != "name"}
    start = next((columns[role] for role in ("name", "last", "first") if role in columns), None)
    if start is None:
        return None
    # A heading that is merged over three columns leaves the next two empty.
    spare = takewhile(
        lambda place: not header.cell(place) and place not in columns.values(),
        (start + 1, start + 2),
    )
    return columns | {"name": start} | dict(zip(("second", "third"), spare, strict=False))


def _guessed_columns(rows: list[Row]) -> Columns:
    """With no header, by what most cells of a column look like."""
    columns: Columns = {}
    wordy: list[int] = []
    for place in range(max(len(row.cells) for row in rows)):
        cells = [_NUMBERED.sub("", row.cell(place)) for row in rows if row.cell(place)]
        kinds = [_kind(cell) for cell in cells]
        kind = max(kinds, key=kinds.count, default="")
        # Numbers of record books look like a group's name, but no two are alike.
        if kind == "group" and len(set(cells)) == len(cells) > 1:
            continue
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
    parts = [
        row.cell(columns.get(role)) for role in (("name",) if "name" in columns else _NAME_PARTS)
    ]
    if " " not in parts[0]:
        parts += filter(str.istitle, (row.cell(columns.get(role)) for role in ("second", "third")))
    return _ASIDE.sub("", _NUMBERED.sub("", " ".join(part for part in parts if part.strip("-—–"))))


def _is_name(text: str, fewest_words: int) -> bool:
    is_role = _NOT_A_STUDENT.match(text) and not text.endswith(("вич", "вна"))
    if is_role or _group_in(text) or not re.search(r"[^\W\d_]", text):
        return False
    is_code = " " not in text and re.fullmatch(r"[\w./-]*\d[\w./-]*", text)
    return len(text.split()) >= fewest_words and not is_code


def _group_in(text: str) -> str:
    after = _AFTER_THE_WORD.search(text[:500])
    return _code_in(after[1]) if after else ""


def _code_in(text: str) -> str:
    """The first thing that can be a group's name, and is no date or year of study."""
    codes = (code.rstrip(".") for code in re.findall(_CODE, _plain_dashes(text[:500])))
    return next((code for code in codes if not _NOT_A_CODE.fullmatch(code)), "")


def _plain_dashes(text: str) -> str:
    return re.sub(r"\s*[-‐‑–—]\s*", "-", text)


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
