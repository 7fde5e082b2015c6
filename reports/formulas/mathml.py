"""Notation as MathML, for browsers."""

from html import escape

from reports.formulas.notation import (
    Brackets,
    Fraction,
    Glyphs,
    Node,
    Operator,
    Root,
    Row,
    Scripts,
)

_GLYPHS = {
    "number": "<mn>{}</mn>",
    "italic": "<mi>{}</mi>",
    "upright": "<mtext>{}</mtext>",
    "large": '<mtext mathsize="150%">{}</mtext>',
}


def to_mathml(formula: Row) -> str:
    """Browsers do not break a <math>, so each operand gets its own and they wrap as words do."""
    pieces: list[list[Node]] = [[]]
    for item in formula.items:
        if isinstance(item, Operator):
            pieces.append([])
        pieces[-1].append(item)
    return "".join(
        f'<math displaystyle="true">{"".join(map(_write, piece))}</math>' for piece in pieces
    )


def _write(node: Node) -> str:
    match node:
        case Glyphs(text, kind):
            return _GLYPHS[kind].format(escape(text))
        case Operator("·" | "/" as sign):
            return f'<mo lspace="0.1em" rspace="0.1em" stretchy="false">{sign}</mo>'
        case Operator(sign):
            return f'<mo form="infix">{sign}</mo>'
        case Row(items):
            return f"<mrow>{''.join(map(_write, items))}</mrow>"
        case Fraction(numerator, denominator):
            return f"<mfrac>{_write(numerator)}{_write(denominator)}</mfrac>"
        case Scripts(base, subscript, superscript):
            tag = "m" + ("sub" if subscript else "") + ("sup" if superscript else "")
            parts = "".join(_write(part) for part in (base, subscript, superscript) if part)
            return f"<{tag}>{parts}</{tag}>"
        case Root(body):
            return f"<msqrt>{_write(body)}</msqrt>"
        case Brackets(body, pair):
            return f"<mrow><mo>{pair[0]}</mo>{_write(body)}<mo>{pair[1]}</mo></mrow>"
