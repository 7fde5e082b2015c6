"""Word's own numbering, for headings and lists, so that it follows a student's edits."""

from reports.word.looks import Look, indents
from reports.word.markup import root_tag, tag
from reports.word.styles import HEADING_LIST, Styles

_STEP = 21.0
_DEEPEST = 3  # a list deeper than this would leave no room for its text


class Lists:
    def __init__(self, styles: Styles) -> None:
        headings = [
            _level(n - 1, 1, "decimal", ".".join(f"%{k + 1}" for k in range(n)), each.look, each.id)
            for n, each in styles.numbered.items()
        ]
        self._definitions = {HEADING_LIST: "".join(headings)}

    def start(self, first_number: int | None, depth: int) -> tuple[int, float]:
        """A new list's id and its left indent. With no number, its items get dashes."""
        list_id, look = len(self._definitions) + 1, Look(left=_STEP * min(depth, _DEEPEST))
        self._definitions[list_id] = (
            _level(0, 1, "bullet", "–", look)
            if first_number is None
            else _level(0, first_number, "decimal", "%1.", look)
        )
        return list_id, look.left

    def xml(self) -> str:
        definitions = (
            tag("w:abstractNum", tag("w:multiLevelType", val="multilevel"), levels, abstractNumId=n)
            for n, levels in self._definitions.items()
        )
        uses = (tag("w:num", tag("w:abstractNumId", val=n), numId=n) for n in self._definitions)
        return root_tag("w:numbering", *definitions, *uses)


def _level(level: int, start: int, kind: str, pattern: str, look: Look, style: str = "") -> str:
    return tag(
        "w:lvl",
        tag("w:start", val=start),
        tag("w:numFmt", val=kind),
        style and tag("w:pStyle", val=style),
        tag("w:suff", val="space"),
        tag("w:lvlText", val=pattern),
        tag("w:lvlJc", val="left"),
        tag("w:pPr", indents(look)),
        ilvl=level,
    )
