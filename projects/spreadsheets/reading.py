"""CSV, XLSX or pasted cells as rows of text. A file is known by its content, not its name."""

import csv
import re
import unicodedata
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO, StringIO
from itertools import islice
from typing import Any

import openpyxl

from gascalc.sheet.fields import storable
from gascalc.sheet.problems import InputError
from gascalc.sheet.text import _
from projects.spreadsheets.encodings import decode_text

LARGEST_TABLE = 2 * 2**20
_LARGEST_UNPACKED = 30 * 2**20
_MOST_ROWS = 6000
_MOST_COLUMNS = 1000
_MOST_CELLS = 500_000
_MOST_SHEETS = 100
_SEPARATORS = "\t;|,"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069]")

_TOO_LARGE = _(
    "The table is too large. Allowed: {size} MB and {rows} rows.",
    size=LARGEST_TABLE // 2**20,
    rows=_MOST_ROWS,
)
_NOT_A_TABLE = _("This is not a table that can be read. Save it as XLSX or CSV.")


@dataclass(frozen=True)
class Row:
    number: int  # as the spreadsheet or the editor shows it
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    name: str  # the sheet's; empty for text
    rows: list[Row]  # without the empty ones


def read_grids(content: bytes) -> list[Grid]:
    """One for each visible sheet that has anything on it."""
    if len(content) > LARGEST_TABLE:
        raise InputError.at("", _TOO_LARGE)
    if content.startswith(_OLD_EXCEL):
        raise InputError.at(
            "", _("This is an old Excel file, or has a password. Save it as plain XLSX or CSV.")
        )
    grids = _from_workbook(content) if content.startswith(b"PK\3\4") else [_from_text(content)]
    if not (filled := [grid for grid in grids if grid.rows]):
        raise InputError.at("", _("The table is empty."))
    return filled


def _from_text(content: bytes) -> Grid:
    text = decode_text(content)
    if text is None or text.lstrip().startswith(("%PDF", "{\\rtf", "<")):
        raise InputError.at("", _NOT_A_TABLE)
    text = re.sub(r"\r{1,2}\n|\r", "\n", text)
    if hint := re.match(r'"?sep=([^"\n])"?\n', text, re.IGNORECASE):
        separator, text = hint[1], text[hint.end() - 1 :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fit(text, candidate))
    try:
        rows = _rows(_split(text, separator))
    except csv.Error as error:
        raise InputError.at("", _NOT_A_TABLE) from error
    # It would swallow every row after it.
    if text.count('"') % 2 and "\n" in (list(_split(text.strip(), separator)) or [[""]])[-1][-1]:
        raise InputError.at(
            "", _("Row {number} has a quotation mark that is never closed.", number=rows[-1].number)
        )
    return Grid("", rows)


def _split(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)


def _fit(text: str, separator: str) -> int:
    """How many rows it cuts into the same number of cells. A comma also stands inside cells."""
    try:
        widths = Counter(len(cells) for cells in islice(_split(text, separator), 200))
    except csv.Error:
        return 0
    agreeing = max((rows for width, rows in widths.items() if width > 1), default=0)
    return agreeing if separator == "," else 2 * agreeing


def _from_workbook(content: bytes) -> list[Grid]:
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > _LARGEST_UNPACKED:
                raise InputError.at("", _TOO_LARGE)
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(sheets) > _MOST_SHEETS:
                raise InputError.at("", _TOO_LARGE)
            return [Grid(_cleaned(sheet.title), _rows(_values(sheet))) for sheet in sheets]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in too many ways to list
        raise InputError.at("", _NOT_A_TABLE) from error


def _values(sheet: Any) -> Iterator[Sequence[object]]:
    sheet.reset_dimensions()  # some programs state a wrong size
    # Borders are often drawn far below the last row.
    return islice(sheet.iter_rows(values_only=True), 4 * _MOST_ROWS)


def _rows(lines: Iterable[Sequence[object]]) -> list[Row]:
    rows, cell_count = [], 0
    for number, values in enumerate(lines, 1):
        cells = tuple(map(_cleaned, values[:_MOST_COLUMNS]))
        cell_count += len(cells)
        if cell_count > _MOST_CELLS or (any(cells) and number > _MOST_ROWS):
            raise InputError.at("", _TOO_LARGE)
        if any(cells):
            rows.append(Row(number, cells))
    return rows


def _cleaned(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:.12g}"
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", storable(str(value))))
    return " ".join(text.split())
