"""A formula broken into centred lines. Nothing shrinks, and nothing enters a margin."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from reports.canvas import Canvas
from reports.formulas.boxes import Box, lay_out, padded_text, side_by_side
from reports.formulas.notation import (
    Brackets,
    Fraction,
    Glyphs,
    Node,
    Operator,
    Root,
    Row,
    Scripts,
    row,
    upright,
    with_slash,
)

# What a break costs: best at "=", then at a sum, and worst deep inside brackets.
_LINE_COST, _DEPTH_COST, _SLACK_COST = 100, 25, 12
_LONE_SYMBOL_COST = 30  # of a first line that holds only "K ="
_BREAK_COSTS = {"=": 0, ";": 5, "+": 12, "−": 12, "·": 20, "/": 20}


@dataclass
class _Chunk:
    """What stands between two places where the line may break."""

    operator: Operator | None
    depth: int
    boxes: list[Box] = field(default_factory=list)


def break_lines(formula: Row, number: str, width: float, size: float) -> list[Canvas]:
    """The number goes at the right of the last line."""
    label = padded_text(number, size)
    room = width - (label.width + size if number else 0)
    widest_part = room
    while (lines := _best_lines(_chunks(formula, widest_part, size), room, size)) is None:
        widest_part *= 0.8
        if widest_part < size:
            raise ValueError(f"a formula cannot fit in {width:.0f} pt")

    canvases = []
    for line in lines:
        left = min((width - line.width) / 2, room - line.width)
        canvases.append(Canvas(width, line.ascent + line.descent, [*line.at(left, line.ascent)]))
    if number:
        canvases[-1].marks += label.at(width - label.width, lines[-1].ascent)
    return canvases


def _chunks(formula: Row, widest: float, size: float) -> list[_Chunk]:
    chunks = [_Chunk(None, 0)]
    for part, depth in _parts(formula, 0, widest, size):
        if isinstance(part, Operator):
            chunks.append(_Chunk(part, depth))
        else:
            chunks[-1].boxes.append(part)
    return chunks


def _parts(
    line: Row, depth: int, widest: float, size: float
) -> Iterator[tuple[Box | Operator, int]]:
    for node in line.items:
        if isinstance(node, Operator):
            yield node, depth
        elif (box := lay_out(node, size)).width > widest and (opened := _opened(node)):
            yield from _parts(opened, depth + 1, widest, size)
        else:
            yield box, depth


def _opened(node: Node) -> Row | None:
    """The same mathematics with its operators in the open, where a line can break at them."""
    match node:
        case Fraction():
            return with_slash(node)
        case Root(body):
            return row(Scripts(Brackets(body), superscript=row(Glyphs("1/2", "number"))))
        case Brackets(body, pair):
            return row(upright(pair[0]), *body.items, upright(pair[1]))
        case Scripts(Brackets(body, pair), subscript, superscript):
            closing = Scripts(upright(pair[1]), subscript, superscript)
            return row(upright(pair[0]), *body.items, closing)
    return None


def _best_lines(chunks: list[_Chunk], room: float, size: float) -> list[Box] | None:
    signs = [lay_out(chunk.operator, size) if chunk.operator else None for chunk in chunks]
    at_break = [_sign_at_break(chunk.operator, size) for chunk in chunks] + [None]

    def boxes(first: int, after: int) -> list[Box]:
        # The operator ends one line and is repeated at the start of the next.
        line = [at_break[first], *chunks[first].boxes]
        for place in range(first + 1, after):
            line += [signs[place], *chunks[place].boxes]
        return [box for box in (*line, at_break[after]) if box]

    # For each place, the cheapest way to set all that comes before it.
    best: dict[int, tuple[float, list[list[Box]]]] = {0: (0.0, [])}
    for first, chunk in enumerate(chunks):
        if first not in best:
            continue
        spent, lines = best[first]
        if chunk.operator:
            spent += _BREAK_COSTS[chunk.operator.sign] + _DEPTH_COST * chunk.depth
            spent += _LONE_SYMBOL_COST if first == 1 else 0
        for after in range(first + 1, len(chunks) + 1):
            line = boxes(first, after)
            slack = 1 - sum(box.width for box in line) / room
            if slack < 0:
                break
            cost = spent + _LINE_COST + _SLACK_COST * slack**2
            if after not in best or cost < best[after][0]:
                best[after] = cost, [*lines, line]
    if len(chunks) not in best:
        return None
    return [side_by_side(line) for line in best[len(chunks)][1]]


def _sign_at_break(operator: Operator | None, size: float) -> Box | None:
    if operator is None:
        return None
    # A dot is lost at the edge of a line, so a broken product takes a cross.
    return padded_text(operator.sign.replace("·", "×"), size, 0.22, 0.22)
