"""How one result answers to one input."""

import copy
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gascalc.courses.course import Course
from gascalc.sheet.fields import suggestion
from gascalc.sheet.groups import Group, Points
from gascalc.sheet.measures import Measure, Pressure
from gascalc.sheet.problems import InputError, excerpt
from gascalc.sheet.quantities import Given, Variable
from gascalc.sheet.sweep import SweepSheet
from gascalc.sheet.terms import Array
from gascalc.sheet.text import Text, _
from gascalc.sheet.units import UNITS, convert


@dataclass(frozen=True)
class Dial:
    """An input that can be turned. Its values are in the unit that the data give it in."""

    group: Group
    field: Measure
    given: Given

    @property
    def unit(self) -> str:
        return (self.given.typed or self.given).variable.unit

    @property
    def value(self) -> float:
        return (self.given.typed or self.given).value

    def written(self, value: float) -> str:
        base = ("gauge" if self.given.gauge else "abs") if isinstance(self.field, Pressure) else ""
        # With an exponent, so that it cannot be taken for grouped thousands.
        return f"{value:.9e} {UNITS[self.unit].written} {base}".strip()


@dataclass(frozen=True)
class Sweep:
    values: Array
    outcomes: Array  # NaN where the data are refused, or the result does not exist
    result: Variable
    refusal: Text | None  # why the first case with no outcome has none


def dials(inputs: Group) -> Iterator[Dial]:
    for name, field in inputs.fields().items():
        value = None if isinstance(field, Points) else getattr(inputs, name)
        if isinstance(field, Measure) and isinstance(value, Given):
            yield Dial(inputs, field, value)
        for part in value if isinstance(value, list) else [value]:
            if isinstance(part, Group):
                yield from dials(part)


def sweep(
    course: Course[Any], data: Mapping[str, Any], key: str, values: Any, result: str
) -> Sweep:
    inputs, values = course.inputs.read(data), np.asarray(values, dtype=np.float64).ravel()
    known = {dial.given.key: dial for dial in dials(inputs)}
    results = course.calculate(data, exact=True).results
    single = [name for name, each in results.items() if not isinstance(each.value, list)]
    for name, chosen, allowed in (("input", key, list(known)), ("result", result, single)):
        if chosen not in allowed:
            hint = suggestion(chosen, allowed)
            raise InputError.at(
                name, _("“{value}” is not known. {hint}", value=excerpt(chosen), hint=hint)
            )
    dial = known[key]

    def one_case(value: float) -> float | InputError:
        try:
            outcome = course.calculate(_with(data, key, dial.written(value)), exact=True)
        except InputError as error:
            return error
        found = outcome.results[result].value
        return found if isinstance(found, float) else np.nan

    if course.on_arrays:
        outcomes = _on_arrays(course, inputs, dial, values).outcome(result)
        cases = [one_case(value) for value in values[np.isnan(outcomes)][:1]]
    else:
        cases = list(map(one_case, values))
        outcomes = np.array([np.nan if isinstance(case, InputError) else case for case in cases])
    refusal = next((case.problems[0].text for case in cases if isinstance(case, InputError)), None)
    return Sweep(values, outcomes, results[result].variable, refusal)


def _on_arrays(course: Course[Any], inputs: Group, dial: Dial, values: Array) -> SweepSheet:
    assert course.on_arrays
    amounts = convert(values, dial.unit, dial.given.variable.unit)
    # `replaces` stops a coefficient that has its default from being folded into a bare number.
    setattr(dial.group, dial.field.name, replace(dial.given, amount=amounts, replaces=dial.given))
    sheet = SweepSheet(len(values))
    sheet.require((dial.field.low <= amounts) & (amounts <= dial.field.high), dial.given, Text(""))
    course.on_arrays(sheet, inputs)
    return sheet


def _with(data: Mapping[str, Any], key: str, text: str) -> dict[str, Any]:
    changed = place = copy.deepcopy(dict(data))
    *path, last = re.findall(r"\w+", key)
    for part in path:
        place = place[int(part) - 1] if isinstance(place, list) else place.setdefault(part, {})
    place[last] = text
    return changed
