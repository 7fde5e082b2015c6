"""A step as a note gives it: a sentence, the formula, «где», and the numbers put in."""

from collections.abc import Iterator

from gascalc.sheet.entries import Step, with_unit
from gascalc.sheet.language import Symbol
from gascalc.sheet.quantities import Quantity, Variable, quantities_in
from gascalc.sheet.terms import Term, Total
from gascalc.sheet.text import Text, _
from reports.document.context import Context
from reports.document.model import Block, Formula, Inlines, Paragraph, Reference
from reports.formulas.notation import Operator, Row, row, upright
from reports.formulas.notator import Notator

_EQUALS = Operator("=")


class StepWriter:
    """Remembers which formulas and symbols the reader has met."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._formulas: dict[Row, str] = {}
        self._explained: set[tuple[Symbol, str]] = set()

    def blocks(self, step: Step) -> Iterator[Block]:
        assert step.term, "a value that was only found is not shown as a step"
        context, result = self._context, step.result
        notator, variable = context.notator, result.variable
        subject = step.lead or _("The {label}", label=variable.label)
        symbolic = notator.symbolic(step.term)

        if known := self._formulas.get(symbolic):
            lead = _("{subject} by formula ({number}):", subject=subject, number=Reference(known))
            yield Paragraph(context.sentence(lead), "lead")
        else:
            anchor = self._formulas[symbolic] = f"formula-{result.key}"
            number = context.number("formula", anchor)
            yield Paragraph(context.sentence(_lead(subject, variable, int(number))), "lead")
            self._is_new(variable, "")
            legend = self._legend(step.term)
            ending = upright("," if legend else ".")
            notation = row(notator.symbol(variable), _EQUALS, *symbolic.items, ending)
            yield Formula(notation, anchor, f"({number})", legend)

        stop = map(upright, context.language.full_stop(variable.unit))
        yield Formula(row(*worked_line(notator, step).items, *stop), f"step-{result.key}")

    def _is_new(self, variable: Variable, index: str) -> bool:
        language = self._context.language
        meaning = (language.symbol(variable, index), language.say(variable.label))
        is_new = meaning not in self._explained
        self._explained.add(meaning)
        return is_new

    def _legend(self, term: Term) -> tuple[Inlines, ...]:
        context = self._context
        new = [
            (first.variable, index)
            for (first, *_others), index in symbols_in(term)
            if self._is_new(first.variable, index)
        ]
        return tuple(
            (
                row(context.notator.symbol(variable, index)),
                "\u00a0— ",
                *context.inlines(with_unit(variable.label, variable.unit)),
                context.language.full_stop(variable.unit) if place == len(new) else ";",
            )
            for place, (variable, index) in enumerate(new, 1)
        )


def _lead(subject: Text, variable: Variable, number: int) -> Text:
    # Sixty sentences with one verb would be hard to read.
    wordings = (
        _("{subject} {symbol} is calculated as", subject=subject, symbol=variable),
        _("{subject} {symbol} is given by the formula", subject=subject, symbol=variable),
        _("{subject} {symbol} is found from", subject=subject, symbol=variable),
    )
    return wordings[number % len(wordings)]


def worked_line(notator: Notator, step: Step) -> Row:
    """The symbol, the numbers put in, and the result."""
    assert step.term
    # A sum of one item has nothing to work out.
    is_bare = len(list(step.term.leaves())) == 1 and isinstance(step.term, Total)
    numbers = () if is_bare else (*notator.substituted(step.term).items, _EQUALS)
    symbol = notator.symbol(step.result.variable, step.result.index)
    return row(symbol, _EQUALS, *numbers, notator.value(step.result))


def symbols_in(term: Term) -> Iterator[tuple[tuple[Quantity, ...], str]]:
    """Each symbol's values and index, in the formula's order. Only under a Σ are there several."""
    if isinstance(term, Total):
        columns = zip(*map(quantities_in, term.items), strict=True)
        yield from ((column, "i") for column in columns)
    elif term.parts:
        for part in term.parts:
            yield from symbols_in(part)
    else:
        yield from (((quantity,), "") for quantity in quantities_in(term))
