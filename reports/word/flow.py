"""What a Word file's body is made of: paragraphs and tables, which can be measured and written."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Self, TypeAlias

from reports.word.looks import Look, paragraph_properties
from reports.word.markup import tag, twips
from reports.word.styles import CELL_PADDING, Style


@dataclass(frozen=True, slots=True)
class Span:
    """A piece of a paragraph, with what is needed to tell the room that it takes."""

    xml: str
    text: str = ""
    height: float = 0  # of a picture or an equation
    footnote: "Para | None" = None


@dataclass(frozen=True, slots=True)
class Para:
    style: Style
    look: Look
    spans: tuple[Span, ...]
    anchor: str = ""  # of a heading whose page the contents give

    @property
    def text(self) -> str:
        return "".join(span.text for span in self.spans)

    def set(self, **changes: Any) -> Self:
        return replace(self, look=replace(self.look, **changes))

    def xml(self) -> str:
        own = paragraph_properties(self.look, self.style.look)
        properties = tag("w:pPr", tag("w:pStyle", val=self.style.id), own)
        return tag("w:p", properties, *(span.xml for span in self.spans))


def para(style: Style, spans: Iterable[Span], **changes: Any) -> Para:
    return Para(style, replace(style.look, **changes), tuple(spans))


Box: TypeAlias = tuple[Para, ...]  # a cell


@dataclass(frozen=True, slots=True)
class Grid:
    """A table. A ruled one repeats its first row on each page; the others only place things."""

    widths: tuple[float, ...]
    rows: tuple[tuple[Box, ...], ...]
    is_ruled: bool = False
    align: str = "center"  # of a cell's text, from top to bottom

    @property
    def padding(self) -> tuple[float, float]:
        return CELL_PADDING if self.is_ruled else (0, 0)

    def widths_in(self, row: tuple[Box, ...]) -> tuple[float, ...]:
        """The last cell of a short row takes the remaining columns."""
        return *self.widths[: len(row) - 1], sum(self.widths[len(row) - 1 :])

    def xml(self) -> str:
        flush = tag("w:tblCellMar", *(tag(side, w=0, type="dxa") for side in ("w:left", "w:right")))
        properties = tag(
            "w:tblPr",
            tag("w:tblStyle", val="TableGrid") * self.is_ruled,
            tag("w:tblW", w=sum(map(twips, self.widths)), type="dxa"),
            tag("w:jc", val="center"),
            tag("w:tblLayout", type="fixed"),
            "" if self.is_ruled else flush,
        )
        columns = tag("w:tblGrid", *(tag("w:gridCol", w=twips(each)) for each in self.widths))
        return tag("w:tbl", properties, columns, *map(self._row, range(len(self.rows))))

    def _row(self, place: int) -> str:
        row = self.rows[place]
        spans = [1] * (len(row) - 1) + [len(self.widths) - len(row) + 1]
        cells = map(self._cell, row, self.widths_in(row), spans)
        # LibreOffice does not keep a table with what follows if its only row may not split.
        rules = tag("w:trPr", tag("w:cantSplit"), tag("w:tblHeader") * (place == 0))
        return tag("w:tr", rules * self.is_ruled, *cells)

    def _cell(self, box: Box, width: float, columns: int) -> str:
        properties = tag(
            "w:tcPr",
            tag("w:tcW", w=twips(width), type="dxa"),
            tag("w:gridSpan", val=columns) * (columns > 1),
            tag("w:vAlign", val=self.align),
        )
        return tag("w:tc", properties, *(each.xml() for each in box))


Piece: TypeAlias = Para | Grid
