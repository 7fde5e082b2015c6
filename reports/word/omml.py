"""Notation as Office Math: equations that Word can edit."""

from typing import assert_never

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
from reports.word.markup import tag, text_tag
from reports.word.styles import FONT

MATH_FONT = "Cambria Math"

_AS_MATH = tag("w:rPr", tag("w:rFonts", ascii=MATH_FONT, hAnsi=MATH_FONT))
# "Normal text" keeps its font and its spaces, and a decimal comma in it is not punctuation.
_AS_TEXT = tag("m:rPr", tag("m:nor")) + tag("w:rPr", tag("w:rFonts", ascii=FONT, hAnsi=FONT))
# LibreOffice sets a numerator flush left if it starts with normal text, so an empty sign leads.
_CENTRED = tag("m:r", _AS_MATH, text_tag("m:t", "\u200b"))


def to_omml(node: Node) -> str:
    return tag("m:oMath", _write(node))


def _write(node: Node) -> str:
    match node:
        case Glyphs(text, kind):
            return tag("m:r", _AS_MATH if kind == "italic" else _AS_TEXT, text_tag("m:t", text))
        case Operator(sign):
            return tag("m:r", _AS_MATH, text_tag("m:t", sign.replace("·", "⋅")))
        case Row(items):
            return "".join(map(_write, items))
        case Fraction(numerator, denominator):
            above, below = (_CENTRED + _write(part) for part in (numerator, denominator))
            return tag("m:f", tag("m:num", above), tag("m:den", below))
        case Scripts(base, subscript, superscript):
            return tag(
                "m:s" + ("Sub" if subscript else "") + ("Sup" if superscript else ""),
                tag("m:e", _write(base)),
                tag("m:sub", _write(subscript)) if subscript else "",
                tag("m:sup", _write(superscript)) if superscript else "",
            )
        case Root(body):
            square = tag("m:radPr", tag("m:degHide", val=1)) + tag("m:deg")
            return tag("m:rad", square, tag("m:e", _write(body)))
        case Brackets(body, pair):
            signs = tag("m:dPr", tag("m:begChr", val=pair[0]), tag("m:endChr", val=pair[1]))
            return tag("m:d", signs, tag("m:e", _write(body)))
        case _:
            assert_never(node)
