"""Pressures that the student may have given as gauge."""

from dataclasses import replace

from gascalc.gas.properties import absolute_pressure
from gascalc.sheet.measures import Pressure
from gascalc.sheet.quantities import Given, Quantity
from gascalc.sheet.rounding import AS_GIVEN, Precision
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import _


def absolute_mpa(given: Given, atmospheric: Given) -> float:
    if not given.gauge:
        return given.value
    return float(AS_GIVEN.round(absolute_pressure(given, atmospheric).value))


def absolute(
    sheet: Sheet, field: Pressure, given: Given, atmospheric: Given, precision: Precision = AS_GIVEN
) -> Quantity:
    """The absolute pressure; a step of its own if it has to be worked out."""
    label = _("{label} (absolute)", label=field.label)
    variable = replace(field.variable, label=label, precision=precision)
    if not given.gauge:
        return given.named(variable)
    return sheet.step(variable, absolute_pressure(given, atmospheric))
