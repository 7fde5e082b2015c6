"""Section 3.2 of the manual, formulas 8 to 10: the diameter, and the wall of line and crossing."""

from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from gascalc.catalog.pipes import (
    STEEL_PIPES,
    SteelPipe,
    gas_line_category,
    gas_reliability_factor,
    service_factor,
)
from gascalc.courses.gas_design.choices import CROSSING_WALL, OUTER_DIAMETER, STRENGTH, WALL
from gascalc.courses.gas_design.coefficients import RELIABILITY, SERVICE
from gascalc.courses.gas_design.design import Design, Stream
from gascalc.courses.gas_design.inputs import CROSSINGS
from gascalc.courses.gas_design.line import Line
from gascalc.courses.gas_design.soil import surroundings
from gascalc.pipe import strength
from gascalc.pipe.equivalent import inner_diameter
from gascalc.sheet.entries import Cell, Table, column_title
from gascalc.sheet.problems import InputError
from gascalc.sheet.quantities import Given, Quantity, Variable, constant
from gascalc.sheet.rounding import AS_GIVEN, decimals, significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import Text, _, joined

RESISTANCE = Variable("resistance", "R_1", _("design tensile resistance"), "MPa", significant(5))
REQUIRED = Variable("required_wall", _("δ_calc"), _("required wall thickness"), "mm", decimals(2))
DIAMETER = Variable("inner_diameter", "d", _("inner diameter"), "m", AS_GIVEN)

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


@dataclass(frozen=True)
class _Walls:
    """The walls of one diameter, in one category of line."""

    design: Design
    outer_diameter: float
    service: Quantity

    @property
    def reliability(self) -> Quantity:
        by_table = gas_reliability_factor(self.outer_diameter, self.design.pressure.value)
        return self.design.fixed.reliability_factor or constant(RELIABILITY, by_table)

    @property
    def listed(self) -> list[SteelPipe]:
        """The thinnest first; of two alike, the plainer steel."""
        pipes = {
            pipe for pipe in _catalog(self.design) if pipe.outer_diameter == self.outer_diameter
        }
        return sorted(pipes, key=lambda pipe: (pipe.wall, pipe.tensile_strength, pipe.steel))

    def required(self, sheet: Sheet, tensile_strength: float) -> Quantity:
        fixed, steel = self.design.fixed, constant(STRENGTH, tensile_strength)
        resistance = sheet.step(
            RESISTANCE,
            strength.design_resistance(
                steel, self.service, fixed.material_factor, self.reliability
            ),
        )
        diameter = constant(OUTER_DIAMETER, self.outer_diameter)
        return sheet.step(
            REQUIRED,
            strength.required_wall(fixed.load_factor, self.design.pressure, diameter, resistance),
        )

    def choose(self, wall: Given | None, steel: Given | None) -> SteelPipe:
        """A pipe that is not listed has no steel's name."""
        listed = self.listed
        if not listed and not steel:
            raise InputError.at(
                "choices.tensile_strength",
                _("The catalog has no pipe of this diameter. Give the strength of its steel."),
            )
        if wall:
            listed = [pipe for pipe in listed if pipe.wall == wall.value] or listed
        strongest = steel.value if steel else max(pipe.tensile_strength for pipe in listed)
        if steel:
            listed = [
                pipe
                if pipe.tensile_strength == strongest
                else pipe._replace(steel="", tensile_strength=strongest)
                for pipe in listed
            ]
            listed.sort(key=lambda pipe: (pipe.wall, not pipe.steel))
        if wall:
            same = (
                pipe
                for pipe in listed
                if (pipe.wall, pipe.tensile_strength) == (wall.value, strongest)
            )
            return next(same, SteelPipe(self.outer_diameter, wall.value, "", strongest))
        required = {
            each: self.required(Sheet(), each).value
            for each in {strongest, *(pipe.tensile_strength for pipe in listed)}
        }
        made_to_order = SteelPipe(
            self.outer_diameter, ceil(2 * required[strongest]) / 2, "", strongest
        )
        return next(
            (pipe for pipe in listed if pipe.wall >= required[pipe.tensile_strength]), made_to_order
        )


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
            category=gas_line_category(outer.value),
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
    wall, required = _wall(sheet, walls, trial.pipe, WALL, choices.wall)
    diameter = sheet.step(DIAMETER, inner_diameter(outer, wall))

    at_crossing = _Walls(design, outer.value, constant(SERVICE, service_factor(_CROSSING_CATEGORY)))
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
        thick = at_crossing.choose(choices.crossing_wall, choices.tensile_strength)
        crossing_wall, _required = _wall(
            sheet, at_crossing, thick, CROSSING_WALL, choices.crossing_wall
        )
    sheet.publish(outer, wall, required, diameter, crossing_wall)
    return Pipe(outer, wall, crossing_wall, diameter, trial.loop)


def _catalog(design: Design) -> list[SteelPipe]:
    return [*STEEL_PIPES, *(row.listed() for row in design.inputs.own_pipes)]


def _main_walls(design: Design, outer_diameter: float) -> _Walls:
    by_table = constant(SERVICE, service_factor(gas_line_category(outer_diameter)))
    return _Walls(design, outer_diameter, design.fixed.service_factor or by_table)


def _trial(design: Design, start: Stream, outer_diameter: float) -> _Trial:
    choices, sheet = design.inputs.choices, Sheet()
    pipe = _main_walls(design, outer_diameter).choose(choices.wall, choices.tensile_strength)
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


def _wall(
    sheet: Sheet, walls: _Walls, pipe: SteelPipe, variable: Variable, chosen: Given | None
) -> tuple[Quantity, Quantity]:
    wall, steel = (
        chosen or sheet.found(variable, pipe.wall),
        constant(STRENGTH, pipe.tensile_strength),
    )
    if chosen:
        reason = _(
            "The designer has chosen {wall:equation}, in steel with {steel:equation}.",
            wall=wall,
            steel=steel,
        )
    elif any(listed.wall == pipe.wall for listed in walls.listed) and (
        pipe.steel or walls.design.inputs.choices.tensile_strength
    ):
        reason = _(
            "The thinnest listed wall that passes is {wall:equation}, in steel with "
            "{steel:equation}.",
            wall=wall,
            steel=steel,
        )
    else:
        reason = _(
            "No listed wall passes, so a pipe is made to order: {wall:equation}, in steel with "
            "{steel:equation}.",
            wall=wall,
            steel=steel,
        )
    sheet.say(
        joined(
            [reason, *([_("The steel is {name}.", name=_steel_name(pipe))] if pipe.steel else [])],
            " ",
        )
    )
    required = walls.required(sheet, pipe.tensile_strength)
    is_enough = wall.value >= required.value
    figures = {"label": variable.label, "wall": wall, "required": required}
    sheet.check(
        variable.key,
        is_enough,
        _("The {label}, {wall}, is no less than the required {required}.", **figures)
        if is_enough
        else _(
            "The {label}, {wall}, is less than the required {required}. Take a thicker wall or a "
            "stronger steel.",
            **figures,
        ),
    )
    return wall, required


def _steel_name(pipe: SteelPipe) -> Text | str:
    return _("imported") if pipe.steel == "imported" else pipe.steel
