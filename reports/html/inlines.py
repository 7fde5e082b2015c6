"""Running text as HTML. Everything that a user typed is escaped here."""

import re
from html import escape
from typing import assert_never

from reports.document.model import Citation, Document, Inline, Inlines, LineBreak, Reference, Styled
from reports.document.typography import BEFORE_UNIT, LOWERED, RAISED, UNBROKEN, tied
from reports.formulas.notation import Glyphs, Node, Operator, Row, Scripts, spelt_out

_LAST_WORD = re.compile(r" ([^\W\d]{4,16}[.;:]?)$")


def write_inlines(content: Inlines, document: Document) -> str:
    return "".join(_inline(piece, document) for piece in tied(content, document.profile))


def write_paragraph(content: Inlines, document: Document) -> str:
    """The last word is not hyphenated, or half of it would have a line to itself."""
    return _LAST_WORD.sub(r' <span class="last-word">\1</span>', write_inlines(content, document))


def write_text(text: str) -> str:
    html = escape(BEFORE_UNIT.sub("\u00a0", text))
    html = UNBROKEN.sub(r'<span class="math">\g<0></span>', html)
    return RAISED.sub(lambda power: f"<sup>{power[0].translate(LOWERED)}</sup>", html)


def _inline(piece: Inline, document: Document) -> str:
    match piece:
        case str():
            return write_text(piece)
        case Row():
            return f'<span class="math">{write_math(piece)}</span>'
        case Styled(style, content):
            tag = "strong" if style == "bold" else "em"
            return f"<{tag}>{write_inlines(content, document)}</{tag}>"
        case Reference(anchor):
            return f'<a href="#{escape(anchor)}">{document.numbers[anchor]}</a>'
        case Citation(number, description):
            if document.profile.references == "footnotes":
                return f'<span class="footnote"><span>{write_text(description)}</span></span>'
            return f'<a href="#sources">[{number}]</a>'
        case LineBreak():
            return "<br>"
        case _:
            assert_never(piece)


def write_math(node: Node) -> str:
    match node:
        case Glyphs(text, "italic"):
            return f"<i>{escape(text)}</i>"
        case Operator("="):
            return "\u00a0=\u00a0"
        case Row(items):
            return "".join(map(write_math, items))
        case Scripts(base, subscript, superscript):
            scripts = [
                (tag, part) for tag, part in (("sub", subscript), ("sup", superscript)) if part
            ]
            scripts.sort(key=lambda script: len(spelt_out(script[1])))
            written = [f"<{tag}>{write_math(part)}</{tag}>" for tag, part in scripts]
            if len(written) == 2:
                # The shorter takes no width, so the two stand one above the other.
                written[0] = f'<span class="stacked">{written[0]}</span>'
            return write_math(base) + "".join(written)
    return escape(spelt_out(node))
