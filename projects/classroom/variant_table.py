"""An instructor's own variants as a table: a row for each, and a column for each input."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from gascalc.courses.course import Course
from gascalc.sheet.fields import Words, suggestion
from gascalc.sheet.groups import Rows
from gascalc.sheet.language import LANGUAGES, Language
from gascalc.sheet.problems import InputError, Problem, Problems, excerpt
from gascalc.sheet.spellings import fold
from gascalc.sheet.text import Text, _, joined
from projects.classroom.history import changing, changing_all
from projects.classroom.listing import field_labels
from projects.classroom.roster_file import name_key
from projects.classroom.similarity import data_print
from projects.classroom.variants import free_label, give, in_list_order, without_data
from projects.forms.drafts import (
    UNIT_SUFFIX,
    Draft,
    draft_from_file,
    draft_from_form,
    without_empty_rows,
)
from projects.forms.locks import flattened
from projects.models import Assignment, Project, User
from projects.models.people import MOST_MEMBERS
from projects.spreadsheets.reading import Grid, Row, read_grids
from projects.spreadsheets.writing import write_xlsx

_LABEL, _STUDENT, _BASIS = "variant", "student", "basis"
_OWN_COLUMNS = {
    _LABEL: ("variant", "вариант", "варіант", "№ варианта", "номер варианта", "№", "№ п/п", "no"),
    _STUDENT: ("student", "студент", "ФИО", "ПІБ", "name", "full name"),
}
_LABEL_FIELD = Words(_("variant"), 20)
_MOST_ROWS = 450  # of one table: a spreadsheet is read to 1000 columns
_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class _Column:
    place: int
    key: str
    unit: str  # of its bare numbers


@dataclass(frozen=True)
class _Variant:
    row: Row
    label: str
    student: str
    given: Draft


def write_table(assignment: Assignment) -> bytes:
    """The variants as they stand, or one made-up row to follow. It can be uploaded again."""
    course, language = assignment.course, Language(assignment.language)
    projects = [each for each in in_list_order(assignment.projects.all()) if each.given]
    variants = [(each.variant, each.member.name, each.given) for each in projects] or [
        ("1", "", draft_from_file(course.inputs.fields(), course.variant("sample").data))
    ]
    values = [dict(flattened(given)) for _label, _student, given in variants]
    labels = field_labels(course, _widest(course), language)
    keys = [key for key in labels if any(key in row for row in values)]
    titles = [language.sentence(_("variant")), language.say(_("Student"))]
    rows = [[*titles, *(labels[key] for key in keys)], [_LABEL, _STUDENT, *keys]]
    for (label, student, _given), row in zip(variants, values, strict=True):
        rows.append([label, student, *(row.get(key, "") for key in keys)])
    return write_xlsx(rows, header_rows=2, fixed_columns=2)


def import_table(assignment: Assignment, content: bytes, actor: User) -> int:
    """All or nothing. Returns how many students got new data.

    A row with a name is that student's. The others go, in order, to those who have no data.
    """
    variants, course = _read(assignment, content), assignment.course
    with changing_all(assignment):
        named, given_out = _by_student(assignment, variants), 0
        in_use = set(assignment.projects.values_list("data_print", flat=True))
        unnamed = [
            each
            for each in variants
            if not each.student and data_print(course, each.given) not in in_use
        ]
        waiting = [each for each in without_data(assignment) if each not in named]
        for project, variant in [*named.items(), *zip(waiting, unnamed, strict=False)]:
            with changing(project):
                is_new = project.given != variant.given or variant.label not in (
                    "",
                    project.variant,
                )
                if is_new and project.submissions.exists():
                    text = _(
                        "“{name}” has handed in work with other data. Remove this row, or change "
                        "the variant on the student's page.",
                        name=project.member.name,
                    )
                    raise InputError([_at_row(variant.row, "", text)])
                if is_new:
                    give(project, variant.given, variant.label or free_label(assignment), actor)
                    given_out += 1
    return given_out


def _read(assignment: Assignment, content: bytes) -> list[_Variant]:
    names = _column_names(assignment.course)

    def known_cells(grid: Grid) -> list[int]:
        return [sum(bool(_find(cell, names)) for cell in row.cells) for row in grid.rows[:20]]

    grid = max(read_grids(content), key=lambda each: max(known_cells(each)))
    rows, known = grid.rows, known_cells(grid)
    # Of the two header rows that we write, the second has the keys.
    place = max(range(len(known)), key=lambda each: (known[each], each))
    if not known[place]:
        raise InputError.at(
            "", _("No header was found. Download the table of variants to see its columns.")
        )
    columns, body = _columns(rows[place], rows[place + 1 :], names), rows[place + 1 :]
    if not 0 < len(body) <= MOST_MEMBERS:
        count = _(
            "Rows given: {count}. Allowed: from {low} to {high}.",
            count=len(body),
            low=1,
            high=MOST_MEMBERS,
        )
        raise InputError.at("", count)
    variants, problems = [], []
    for row in body:
        try:
            variants.append(_variant(assignment, row, columns))
        except InputError as error:
            problems += [_at_row(row, problem.key, problem.text) for problem in error.problems]
        if len(problems) >= _MOST_PROBLEMS:
            break
    if problems:
        raise InputError(problems[:_MOST_PROBLEMS])
    return variants


def _widest(course: Course[Any]) -> Draft:
    """A draft with as many rows as each table can have here."""
    fields = course.inputs.fields().items()
    return {
        name: [{}] * min(field.most, _MOST_ROWS)
        for name, field in fields
        if isinstance(field, Rows)
    }


def _column_names(course: Course[Any]) -> dict[str, str]:
    """Each input's key, by itself and by its label in any language, where that is unique."""
    names = {fold(name) or name: key for key, known in _OWN_COLUMNS.items() for name in known}
    for language in map(Language, LANGUAGES):
        labels = field_labels(course, _widest(course), language)
        labels = {key: label for key, label in labels.items() if "." in key}
        labels |= {_BASIS: language.say(course.basis.label)}
        uses = Counter(map(fold, labels.values()))
        names |= {fold(label): key for key, label in labels.items() if uses[fold(label)] == 1}
        names |= {key: key for key in labels}
    return names | {course.basis.variable.key: _BASIS}


def _find(cell: str, names: dict[str, str]) -> tuple[str, str] | None:
    """The key of a header cell, and the unit after its last comma or in its brackets."""
    with_unit = re.fullmatch(r"(.+), *(.+)|(.+?) *\((.+)\)", cell)
    for name, unit in [(cell, ""), *([filter(None, with_unit.groups())] if with_unit else [])]:
        if key := names.get(name.lower()) or names.get(fold(name)):
            return key, unit
    return None


def _columns(header: Row, body: list[Row], names: dict[str, str]) -> list[_Column]:
    columns: dict[str, _Column] = {}
    problems = []
    for place in range(max(len(row.cells) for row in (header, *body))):
        cell = header.cell(place)
        if not any(row.cell(place) for row in body):
            continue
        if not (found := _find(cell, names)):
            close = [key for key in set(names.values()) if "[" not in key or "[" in cell]
            hint = suggestion(cell, sorted(close)) if "." in cell else ""
            text = _(
                "Column {number}, “{name}”, is not known. {hint}",
                number=place + 1,
                name=excerpt(cell),
                hint=hint,
            )
            problems.append(Problem("", text))
        elif found[0] in columns and found[0] != _LABEL:
            problems.append(Problem(found[0], _("Two columns have this name.")))
        else:
            columns[found[0]] = _Column(place, *found)
    if problems:
        raise InputError(problems[:_MOST_PROBLEMS])
    return list(columns.values())


def _variant(assignment: Assignment, row: Row, columns: list[_Column]) -> _Variant:
    course, fields = assignment.course, assignment.course.inputs.fields()
    form = dict.fromkeys(_first_cells(course), "")
    for column in columns:
        form |= {column.key: row.cell(column.place), column.key + UNIT_SUFFIX: column.unit}
    given = draft_from_form(fields, form)
    label = _LABEL_FIELD.parse(form.get(_LABEL, ""), _LABEL).rstrip(".")
    if form.get(_BASIS) and not without_empty_rows(given):
        typed = draft_from_form({_BASIS: course.basis}, form)[_BASIS]
        basis = course.basis.read(typed, _BASIS).value
        number = int(label) if label.isdecimal() else row.number
        given = draft_from_file(fields, course.variant(assignment.seed, number, basis).data)
    else:
        course.calculate(given)
    return _Variant(row, label, form.get(_STUDENT, ""), without_empty_rows(given))


def _first_cells(course: Course[Any]) -> list[str]:
    """A form is read up to its first missing row, and a table may skip one."""
    return [
        f"{name}[{number}].{next(iter(field.group.fields()))}"
        for name, field in course.inputs.fields().items()
        if isinstance(field, Rows)
        for number in range(1, field.most + 1)
    ]


def _by_student(assignment: Assignment, variants: list[_Variant]) -> dict[Project, _Variant]:
    free: dict[str, list[Project]] = {}
    for project in in_list_order(assignment.projects.all()):
        free.setdefault(name_key(project.member.name), []).append(project)
    named, problems = {}, Problems()
    for variant in (each for each in variants if each.student):
        if namesakes := free.get(name_key(variant.student)):
            named[namesakes.pop(0)] = variant
        else:
            text = _(
                "“{name}” is not in the group, or has a row above.", name=excerpt(variant.student)
            )
            problems.found.append(_at_row(variant.row, "", text))
    problems.raise_any()
    return named


def _at_row(row: Row, key: str, text: Text) -> Problem:
    keyed = joined([key, text], ": ") if key else text
    return Problem("", _("Row {number}: {text}", number=row.number, text=keyed))
