"""Running text as HTML. Everything that a user typed is escaped here."""

import re
from collections.abc import Iterator
from html import escape
from itertools import groupby
from typing import assert_never

from reports.document.model import Citation, Document, Inline, Inlines, LineBreak, Reference, Styled
from reports.formulas.notation import Glyphs, Node, Operator, Row, Scripts, spelt_out

# A number typed into a sentence stays with its unit, and a dash with the word before it.
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=[%°]|[^\W\d_]{1,4}\b)| (?=[—–] )")
# Nor does a line break inside 1-й, ГПА-Ц-16 or м³/мин.
_UNBROKEN = re.compile(
    r"\b(?:\d{1,4}-[а-яі]{1,2}|[А-ЯA-Z]{1,4}(?:[-/,][А-ЯA-Z\d]{1,4}){1,5}|[мm]³/\w{1,3})\b"
)
_LAST_WORD = re.compile(r" ([^\W\d]{4,16}[.;:]?)$")
_RAISED = re.compile("[¹²³]{0,3}[⁻⁰⁴⁵⁶⁷⁸⁹][⁰¹²³⁴⁵⁶⁷⁸⁹]*")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")


def write_inlines(content: Inlines, document: Document) -> str:
    html = ""
    for piece in _merged(content):
        written = _inline(piece, document)
        if isinstance(piece, Citation) and document.profile.references == "footnotes":
            html = html.rstrip()
        elif isinstance(piece, Citation | Reference) and html.endswith(" "):
            html = html[:-1] + "\u00a0"
        elif isinstance(piece, Reference) and html.endswith(" ("):
            html = html[:-2] + "\u00a0("
        html += written
    return html


def write_paragraph(content: Inlines, document: Document) -> str:
    """The last word is not hyphenated, or half of it would have a line to itself."""
    return _LAST_WORD.sub(r' <span class="last-word">\1</span>', write_inlines(content, document))


def write_text(text: str) -> str:
    html = escape(_BEFORE_UNIT.sub("\u00a0", text))
    html = _UNBROKEN.sub(r'<span class="math">\g<0></span>', html)
    # Times has only some of the raised digits.
    return _RAISED.sub(lambda power: f"<sup>{power[0].translate(_LOWERED)}</sup>", html)


def _merged(content: Inlines) -> Iterator[Inline]:
    """Neighbouring strings as one, since a number and its unit may be in two."""
    for is_text, group in groupby(content, lambda piece: isinstance(piece, str)):
        pieces = list(group)
        yield from ["".join(map(str, pieces))] if is_text else pieces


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
