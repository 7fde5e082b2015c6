"""Section 3.2 of the manual, formulas 8 to 10: the diameter, and the wall of line and crossing."""

from dataclasses import replace
from typing import NamedTuple

from gascalc.catalog.pipes import (
    STEEL_PIPES,
    SteelPipe,
    gas_reliability_factor,
    line_category,
    service_factor,
)
from gascalc.courses.gas_design.choices import CROSSING_WALL
from gascalc.courses.gas_design.design import Design, Stream
from gascalc.courses.gas_design.inputs import CROSSINGS
from gascalc.courses.gas_design.line import Line
from gascalc.courses.gas_design.soil import surroundings
from gascalc.courses.walls import (
    DIAMETER,
    OUTER_DIAMETER,
    RELIABILITY,
    SERVICE,
    WALL,
    Walls,
    state_wall,
)
from gascalc.pipe.equivalent import inner_diameter
from gascalc.sheet.entries import Cell, Table, column_title
from gascalc.sheet.problems import InputError
from gascalc.sheet.quantities import Quantity, constant
from gascalc.sheet.rounding import decimals
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import _, joined

LONGEST_LOOP = 1 / 3  # of the line
_SMALLEST = 720  # mm
_CROSSING_CATEGORY = "I"


class Pipe(NamedTuple):
    outer_diameter: Quantity
    wall: Quantity
    crossing_wall: Quantity
    diameter: Quantity
    needed_loop: float


class _Trial(NamedTuple):
    pipe: SteelPipe
    loop: float


def choose_pipe(sheet: Sheet, design: Design, start: Stream) -> Pipe:
    """`start` is the gas as it enters the line, which decides what a diameter can carry."""
    choices, crossing = design.inputs.choices, design.inputs.crossing
    trial = _choose_diameter(sheet, design, start)
    outer = choices.outer_diameter or sheet.found(OUTER_DIAMETER, trial.pipe.outer_diameter)
    walls = _main_walls(design, outer.value)
    sheet.say(
        _(
            "A line of this diameter is of category {category}, with {service:equation} and "
            "{reliability:equation}.",
            category=line_category("gas", outer.value),
            service=walls.service,
            reliability=walls.reliability,
        )
    )
    sheet.remark(
        _(
            "The manual's formula (9) fixes the last factor at 1.05, which fits 1220 mm only. Its "
            "table 17 is used, divided by 1.1 to match its table 13."
        )
    )
    wall, need = state_wall(sheet, walls, trial.pipe, WALL, choices.wall)
    diameter = sheet.step(DIAMETER, inner_diameter(outer, wall))

    at_crossing = replace(walls, service=constant(SERVICE, service_factor(_CROSSING_CATEGORY)))
    sheet.say(
        _(
            "The line crosses {obstacle} over {length}. That stretch is of category I, with "
            "{service:equation}.",
            obstacle=CROSSINGS[crossing.kind],
            length=crossing.length,
            service=at_crossing.service,
        )
    )
    with sheet.scope("crossing"):
        thick = at_crossing.choose(choices.crossing_wall)
        crossing_wall, _need = state_wall(
            sheet, at_crossing, thick, CROSSING_WALL, choices.crossing_wall
        )
    sheet.publish(outer, wall, need.wall, diameter, crossing_wall)
    return Pipe(outer, wall, crossing_wall, diameter, trial.loop)


def _main_walls(design: Design, outer_diameter: float) -> Walls:
    fixed = design.fixed
    service = service_factor(line_category("gas", outer_diameter))
    reliability = gas_reliability_factor(outer_diameter, design.pressure.value)
    return Walls(
        design.inputs.own_pipes,
        outer_diameter,
        design.pressure,
        fixed.load_factor,
        fixed.material_factor,
        fixed.service_factor or constant(SERVICE, service),
        fixed.reliability_factor or constant(RELIABILITY, reliability),
        design.inputs.choices.tensile_strength,
    )


def _trial(design: Design, start: Stream, outer_diameter: float) -> _Trial:
    choices, sheet = design.inputs.choices, Sheet()
    pipe = _main_walls(design, outer_diameter).choose(choices.wall)
    outer = constant(OUTER_DIAMETER, outer_diameter)
    diameter = sheet.step(DIAMETER, inner_diameter(outer, constant(WALL, pipe.wall)))
    return _Trial(
        pipe, Line(design, start, diameter, surroundings(sheet, design, outer)).needed_loop()
    )


def _choose_diameter(sheet: Sheet, design: Design, start: Stream) -> _Trial:
    choices, length = design.inputs.choices, design.inputs.line.length
    listed = {pipe.outer_diameter for pipe in STEEL_PIPES if pipe.outer_diameter >= _SMALLEST}
    sizes = sorted(listed | {row.outer_diameter.value for row in design.inputs.own_pipes})
    trials = [
        _trial(design, start, size)
        for size in ([choices.outer_diameter.value] if choices.outer_diameter else sizes)
    ]
    best = next((each for each in trials if each.loop <= LONGEST_LOOP * length.value), trials[-1])
    if start.pressure.value <= design.inlet.pressure.value:
        raise InputError.at(
            design.inputs.head_choices.speed.key
            if design.inputs.head_choices.speed
            else design.inputs.head_station.inlet_pressure.key,
            _(
                "After the station's losses the line starts at {start}, which is no more than the "
                "{wanted} needed at its end. Lower the inlet pressure, or raise the discharge.",
                start=start.pressure,
                wanted=design.inlet.pressure,
            ),
        )
    if best.loop > length.value and not choices.loop_length:
        raise InputError.at(
            (choices.outer_diameter or design.inputs.line.annual_flow).key,
            _(
                "A pipe of {diameter} mm cannot carry this flow even with a loop along its whole "
                "length. Take a larger pipe, or lower the throughput, the length or the inlet "
                "pressure.",
                diameter=best.pipe.outer_diameter,
            ),
        )
    size = constant(OUTER_DIAMETER, best.pipe.outer_diameter)
    if choices.outer_diameter:
        sheet.say(_("As chosen by the designer, {count:equation}.", count=size))
        return best

    def row(trial: _Trial) -> tuple[Cell, ...]:
        loop: Cell = (
            _("no loop can help")
            if trial.loop > length.value
            else _("none")
            if trial.loop <= 0
            else Quantity(DIAMETER, trial.loop, "", decimals(1))
        )
        return (
            constant(OUTER_DIAMETER, trial.pipe.outer_diameter),
            constant(WALL, trial.pipe.wall),
            loop,
        )

    header = column_title(OUTER_DIAMETER), column_title(WALL), _("Loop needed, km")
    table = Table("diameters", _("Diameters compared"), header, tuple(map(row, trials)))
    tried = _(
        "Each diameter of the catalog is tried on the whole line, as it is calculated below "
        "(table {table}).",
        table=table,
    )
    if best.loop <= LONGEST_LOOP * length.value:
        reason = _(
            "The smallest that needs a loop no longer than a third of the line is {size:equation}.",
            size=size,
        )
    else:
        reason = _(
            "Every one needs a loop longer than a third of the line, so the largest is taken: "
            "{size:equation}.",
            size=size,
        )
    sheet.say(joined([tried, reason], " "))
    sheet.add(table)
    return best
