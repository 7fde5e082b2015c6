"""A student with a pocket calculator, who may make one slip. It shares no code with the marker."""

import ast
import math

from gascalc.sheet.quantities import Quantity
from gascalc.sheet.summary import substitution
from gascalc.sheet.terms import rewritten
from tests.calculator import type_in


def keyed_in(exercise, step, own, misread=lambda leaf, value: value):
    """The step's formula as text, with the student's own earlier values in it."""

    def filled(part):
        if not isinstance(part, Quantity):
            return None
        source = exercise.source_of(part)
        value = own.get(source, part.value) if source != step.result.key else part.value
        return Quantity(part.variable, misread(part, value), "")

    return substitution(rewritten(step.term, filled))


def worked(text):
    try:
        value = type_in(text)
    except (ArithmeticError, ValueError, TypeError):
        return math.nan
    return value if isinstance(value, float | int) and abs(value) < 1e90 else math.nan


def go_through(
    exercise,
    slipped=None,
    edit=lambda text: text,
    misread=lambda leaf, value: value,
    digits=5,
    passes=math.inf,
):
    """Every step's value, by its own key. `slipped` has those that are taken as they are."""
    own = {}
    for key in exercise.order:
        step = exercise.steps[key]
        if key in (slipped or {}):
            own[key] = slipped[key]
        elif step.pass_number > passes:
            own[key] = own[f"_{passes}.".join(key.rsplit(f"_{step.pass_number}.", 1))]
        elif step.term and all(math.isfinite(own[each]) for each in exercise.sources[key]):
            value = worked(edit(keyed_in(exercise, step, own, misread)))
            own[key] = float(f"{value:.{digits}g}")
        else:
            own[key] = math.nan if step.term else step.result.value
    return own


def by_the_manual(exercise, air_density=1.205, **how):
    """To the letter: 273, 3.14, and its printed coefficients."""

    def as_printed(text):
        return text.replace("273.15", "273").replace("pi", "3.14").replace("155.24", "156.24")

    def from_273(leaf, value):
        typed = getattr(leaf, "typed", None)
        is_converted = typed and (typed.variable.unit, leaf.variable.unit) == ("C", "K")
        return value - 0.15 if is_converted else value

    key = "suction.standard_density"
    step = exercise.steps.get(key)
    taken = {key: step.result.value * air_density / 1.205} if step else {}
    return go_through(exercise, taken, as_printed, from_273, **how)


def slipped_answers(exercise, step):
    """Each slip that can be made at this step, and the figure that it gives."""
    text, unit, name = (
        keyed_in(exercise, step, {}),
        step.result.variable.unit,
        step.result.variable.key,
    )

    def misreading(holds, change):
        def misread(leaf, value):
            return change(leaf, value) if holds(leaf.variable, value) else value

        return keyed_in(exercise, step, {}, misread)

    def outer(leaf, value):
        source = exercise.steps.get(exercise.source_of(leaf))
        is_inner = source and source.term and "inner_diameter" in source.result.variable.key
        return source.uses[0].value / 1000 if is_inner else value

    def is_absolute(variable, value):
        words = variable.label.message
        return (
            variable.unit == "MPa" and value > 1 and "pressure" in words and "critical" not in words
        )

    texts = [
        ("gauge_pressure", misreading(is_absolute, lambda _, value: value - 0.1)),
        ("celsius", misreading(lambda each, _: each.unit == "K", lambda _, value: value - 273.15)),
        ("outer_diameter", misreading(lambda each, _: each.unit == "m", outer)),
        (
            "millimetres",
            misreading(
                lambda each, _: each.unit == "m" and "diameter" in each.key,
                lambda _, value: 1000 * value,
            ),
        ),
        (
            "kilometres",
            misreading(lambda each, _: each.unit == "km", lambda _, value: 1000 * value),
        ),
        ("power_of_ten", f"({text}) * 10"),
        (
            "logarithm",
            text.replace("log10(", "log(") if "log10" in text else text.replace("log(", "log10("),
        ),
        ("lost_square", _without_first_square(text)),
        ("lost_root", text.replace("sqrt(", "(", 1)),
        (
            "time_unit",
            f"({text}) * 86400"
            if unit.endswith("/s") and ("86400" in text or "24 * 3600" in text)
            else text,
        ),
    ]
    if name == "mean_pressure":
        texts.append(("arithmetic_mean", f"({step.uses[0].value} + {step.uses[1].value}) / 2"))
    return [(slip, worked(slipped)) for slip, slipped in texts if slipped != text]


def _without_first_square(text):
    for node in ast.walk(ast.parse(text)):
        if isinstance(getattr(node, "op", None), ast.Pow) and getattr(node.right, "value", 0) == 2:
            return f"{text[: node.right.col_offset]}1{text[node.right.end_col_offset :]}"
    return text
