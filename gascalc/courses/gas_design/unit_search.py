"""Trying each type of unit at the counts near formula 14, and taking the one that burns least."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil

import numpy as np

from gascalc.catalog.station_equipment import PUMPING_UNITS, PumpingUnit
from gascalc.courses.gas_design.choices import OWN_UNIT, SPEED
from gascalc.courses.gas_design.design import Design, Station, Stream, pressure_class
from gascalc.courses.gas_design.unit_steps import UNIT_FLOW, Air, Running, Stage
from gascalc.sheet.quantities import Quantity
from gascalc.sheet.sweep import SweepSheet
from gascalc.sheet.terms import Array

_SPEEDS = np.linspace(0.2, 1.4, 301)  # of the nominal
_MOST_RUNNING = 8
_NEAR = (-1, 0, 1, 2)
# So that a candidate which only just passes still does with the note's rounded figures.
_ROUNDING = 1.0005


@dataclass(frozen=True)
class Candidate:
    running: Running
    groups: int
    in_series: int
    speed: float
    reaches: bool  # the working pressure, at some speed
    reduced_speed: float  # the highest of its stages
    surge_ratio: float  # the lowest
    power: float  # the highest
    fuel: float  # of the station
    faults: tuple[str, ...]

    @property
    def rank(self) -> tuple[bool, int, float]:
        return not self.reaches, len(self.faults), self.fuel


def candidates(design: Design, station: Station, air: Air, suction: Stream) -> list[Candidate]:
    """The best count of each type, and the best of all first."""
    tried = [
        min(_counts(Running(design, station, air, unit), suction), key=lambda each: each.rank)
        for unit in _types(design, station)
    ]
    return sorted(tried, key=lambda each: each.rank)


def _types(design: Design, station: Station) -> list[PumpingUnit]:
    own, chosen = [row.listed() for row in design.inputs.own_units], station.choices.unit
    if chosen:
        return own if chosen == OWN_UNIT else [PUMPING_UNITS[chosen]]
    wanted = pressure_class(design.pressure.value)
    return [
        unit
        for unit in (*PUMPING_UNITS.values(), *own)
        if pressure_class(unit.rating.discharge_pressure) == wanted
    ]


def _counts(running: Running, suction: Stream) -> Iterator[Candidate]:
    design, choices, unit = running.design, running.station.choices, running.unit
    by_formula = ceil(design.flow.value / unit.rating.flow)
    counts = (
        [choices.groups]
        if choices.groups
        else [by_formula + more for more in _NEAR if by_formula + more > 0]
    )
    for in_series in (
        [choices.units_in_series]
        if choices.units_in_series
        else [1]
        if unit.is_full_head
        else [1, 2]
    ):
        yield from _tried(running, suction, counts, in_series)


def _tried(
    running: Running, suction: Stream, counts: list[int], in_series: int
) -> Iterator[Candidate]:
    """Every count at every speed in one go: a row for each count."""
    design, chart, chosen = running.design, running.unit.chart, running.station.choices.speed
    speeds = np.array([chosen.value]) if chosen else _SPEEDS * chart.speed
    sheet = SweepSheet((len(counts), len(speeds)))
    flow = Quantity(
        UNIT_FLOW, design.flow.value / np.array(counts, dtype=np.float64)[:, None], "flow"
    )
    speed = Quantity(SPEED, np.tile(speeds, (len(counts), 1)), "speed")
    stages: list[Stage] = []
    for number in range(in_series):
        with sheet.scope(str(number)):
            stages.append(
                running.stage(sheet, flow, stages[-1].discharge if stages else suction, speed)
            )
    most_power = min(running.available_power(sheet).value, running.unit.drive.power)

    for row, groups in enumerate(counts):
        pressures = np.maximum.accumulate(stages[-1].discharge.pressure.array[row])
        found = float(np.interp(design.pressure.value, pressures, speeds))

        def of_each_stage(name: str, row: int = row, found: float = found) -> Array:
            return np.array(
                [np.interp(found, speeds, getattr(each, name).array[row]) for each in stages]
            )

        reduced_speeds, surge, power = (
            of_each_stage("reduced_speed"),
            of_each_stage("surge_ratio"),
            of_each_stage("power"),
        )
        slowest, fastest = chart.speed_range
        holds = {
            "speed": slowest * _ROUNDING <= reduced_speeds.min()
            and reduced_speeds.max() * _ROUNDING <= fastest,
            "surge": surge.min() > design.fixed.surge_margin.value * _ROUNDING,
            "map": of_each_stage("reduced_flow").max() * _ROUNDING <= chart.flows[-1],
            "power": power.max() * _ROUNDING < most_power,
            "count": groups * in_series <= _MOST_RUNNING,
        }
        yield Candidate(
            running,
            groups,
            in_series,
            found,
            bool(chosen) or pressures[0] <= design.pressure.value <= pressures[-1],
            reduced_speeds.max(),
            surge.min(),
            power.max(),
            groups * of_each_stage("fuel").sum(),
            tuple(fault for fault, is_met in holds.items() if not is_met),
        )
