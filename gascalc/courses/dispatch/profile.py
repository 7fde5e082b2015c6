"""Section 3.4 of the manual, steps 1 and 2: pressure and temperature along the line."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gascalc.courses.along import every_step
from gascalc.pipe import gas_flow, heat
from gascalc.sheet.figures import Band
from gascalc.sheet.quantities import Quantity, Variable
from gascalc.sheet.rounding import AS_GIVEN, decimals, significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import Array, Term
from gascalc.sheet.text import Text, _, joined
from gascalc.sheet.zones import negative_zones

PRESSURE = Variable("profile_pressure", "P_x", _("pressure at the point"), "MPa", significant(5))
DECAY = Variable("profile_decay", "ax", _("local Shukhov number"), "", significant(5))
TEMPERATURE = Variable(
    "profile_temperature", "T_x", _("gas temperature at the point"), "K", decimals(2)
)


class Points(NamedTuple):
    """One point of the line, or all the points of a table."""

    distance: Quantity
    pressure: Quantity
    temperature: Quantity


class Zone(NamedTuple):
    start: Quantity
    end: Quantity


@dataclass(frozen=True)
class Profile:
    length: Quantity
    cooling: heat.Cooling
    example: Points  # the one that the note works out in full
    table: Points

    def pressure(self, distance: Term) -> Term:
        return _pressure(distance, self.length, self.cooling)

    def temperature(self, distance: Term) -> Term:
        return self.cooling.temperature(heat.decay_at(distance, self.length, self.cooling.decay))

    def place(self, sheet: Sheet, variable: Variable, distance: float, index: str = "") -> Quantity:
        """A place that was solved for. The line's own ends keep their exact figures."""
        if (
            distance == 0
            or max(distance, float(variable.precision.round(distance))) >= self.length.value
        ):
            variable = replace(variable, precision=AS_GIVEN)
            distance = self.length.value if distance else 0
        return sheet.found(variable, distance, index=index)

    @property
    def curve_distances(self) -> Array:
        return np.linspace(0, self.length.value, 121)


def along_the_line(
    sheet: Sheet, cooling: heat.Cooling, length: Quantity, step: Quantity
) -> Profile:
    def work_out(record: Callable[[Variable, Term], Quantity], distance: Quantity) -> Points:
        pressure = record(PRESSURE, _pressure(distance, length, cooling))
        decay = record(DECAY, heat.decay_at(distance, length, cooling.decay))
        return Points(distance, pressure, record(TEMPERATURE, cooling.temperature(decay)))

    distances = every_step(sheet, length, step)
    first = distances.items()[1]
    sheet.say(
        _(
            "Hydrates can form where the gas is colder than the hydrate formation temperature at "
            "its pressure. Both temperatures are found along the section, every {step}. "
            "The point {first:equation} is worked out in full.",
            step=step,
            first=first,
        )
    )
    with sheet.scope("point"):
        example = work_out(sheet.step, first)
    table = work_out(sheet.column, distances)
    sheet.publish(*table)
    return Profile(length, cooling, example, table)


def find_zones(
    sheet: Sheet, profile: Profile, margin: Callable[[Term], Term], start: Variable, end: Variable
) -> list[Zone]:
    """Where the margin is negative. The results are the first zone's start and the last's end."""
    zones = [
        Zone(
            profile.place(sheet, start, first, f"{number}"),
            profile.place(sheet, end, last, f"{number}"),
        )
        for number, (first, last) in enumerate(negative_zones(margin, profile.length.value), 1)
    ]
    if zones:
        sheet.publish(zones[0].start, zones[-1].end)
    else:
        sheet.publish_absent(start, end)
    return zones


def in_words(zones: Sequence[Zone]) -> Text:
    return joined([_("from {start} to {end}", start=zone.start, end=zone.end) for zone in zones])


def as_bands(label: Text, zones: Sequence[Zone]) -> tuple[Band, ...]:
    return tuple(Band(label, zone.start.value, zone.end.value) for zone in zones)


def _pressure(distance: Term, length: Term, cooling: heat.Cooling) -> Term:
    return gas_flow.pressure_at(distance, length, cooling.start_pressure, cooling.end_pressure)
