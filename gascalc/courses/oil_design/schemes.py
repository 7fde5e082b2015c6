"""The stations of each scheme, placed along the profile."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gascalc.courses.oil_design.choices import SCHEMES
from gascalc.courses.oil_design.design import Design
from gascalc.courses.oil_design.hydraulics import PLACE, Hydraulics
from gascalc.courses.oil_design.station_count import Rounding, Widening, as_stations
from gascalc.pipe.grade_line import Placement, Placer, Run, Station, Stretch
from gascalc.sheet.problems import InputError
from gascalc.sheet.quantities import Quantity
from gascalc.sheet.rounding import decimals
from gascalc.sheet.text import Text, _

_MOST_STATIONS = 40


@dataclass(frozen=True)
class Scheme:
    key: str
    run: Run
    placement: Placement
    inlet: float  # the head that each station takes the oil at
    widening: Widening | None = None
    widened: Stretch | None = None

    @property
    def name(self) -> Text:
        return SCHEMES[self.key]

    @property
    def stations(self) -> Quantity:
        return as_stations(len(self.placement.stations))

    @property
    def outlet(self) -> float:
        """Of every station; only the head station may need less."""
        return max(station.outlet for station in self.placement.stations)


def plain_scheme(
    design: Design, line: Hydraulics, rounding: Rounding, inlet: float, allowed: float
) -> Scheme:
    """With more stations than the formula gives, if the ground leaves no other way."""
    placer = Placer(line.run, inlet, allowed)
    fewest = placer.fewest(_MOST_STATIONS)
    count = max(int(rounding.more.value), len(fewest))
    placement = placer.evenly(count) if count <= _MOST_STATIONS else None
    if crowded := _too_close(design, placement.stations if placement else tuple(fewest)):
        raise _unservable(design, line, crowded)
    if not placement:
        raise InputError.at(
            (design.inputs.choices.outer_diameter or design.inputs.line.length).key,
            _(
                "The line would need more than {most} stations. Take a larger pipe or a higher "
                "pressure, or check the viscosity.",
                most=_MOST_STATIONS,
            ),
        )
    return Scheme("plain", line.run, placement, inlet)


def widened_scheme(
    design: Design, line: Hydraulics, count: int, widening: Widening, inlet: float, allowed: float
) -> Scheme | None:
    """It ends at the summit. If a hill before it then takes more head, it moves to that hill."""
    length, end = widening.length.value, line.design_length.value
    relief = design.fixed.local_resistance.value * (line.regime.slope.value - widening.slope.value)
    while length <= end:
        stretch = Stretch(end - length, end)
        run = line.run.eased(stretch, relief)
        placement = Placer(run, inlet, allowed).evenly(count)
        if placement and not _too_close(design, placement.stations):
            return Scheme(widening.key, run, placement, inlet, widening, stretch)
        if end == length:
            break
        hill = float(run.distances[run.summit])
        # By a fair step at least, or a finely surveyed hill would take hundreds of tries.
        end = max(length, min(hill, end - line.design_length.value / 20))
    return None


def _too_close(design: Design, stations: tuple[Station, ...]) -> Stretch | None:
    """The head station stands where the line starts, however near the next one is."""
    outlet = max(station.outlet for station in stations)
    spans = [
        Stretch(station.distance, following.distance)
        for station, following in pairwise(stations)
        if station.outlet > outlet - 1
    ]
    shortest = min(spans, key=lambda span: span.length, default=None)
    return shortest if shortest and shortest.length < design.fixed.least_spacing.value else None


def _unservable(design: Design, line: Hydraulics, span: Stretch) -> InputError:
    run = line.run
    start, end = np.interp(span, run.distances, run.elevations)
    row = min(int(np.searchsorted(run.distances, sum(span) / 2)), len(run.distances) - 1)
    climb = (end - start) / max(span.length, 1e-9)
    figures = {
        "place": Quantity(PLACE, span.start, "", decimals(1)),
        "gap": Quantity(PLACE, span.length, "", PLACE.precision),
        "least": design.fixed.least_spacing,
        "climb": round(float(climb), 1),
        "slope": round(line.regime.slope.value, 1),
    }
    if climb > line.regime.slope.value:
        return InputError.at(
            design.inputs.route[row].elevation.key,
            _(
                "No placing of stations serves this climb of {climb} m/km: near {place} they "
                "would stand {gap} apart, and the least is {least}. Check the elevation, or raise "
                "the working pressure.",
                **figures,
            ),
        )
    return InputError.at(
        (design.inputs.choices.outer_diameter or design.inputs.viscosities[0].viscosity).key,
        _(
            "Friction takes {slope} m/km, so stations would stand {gap} apart, and the least is "
            "{least}. Take a larger pipe, or check the viscosity.",
            **figures,
        ),
    )
