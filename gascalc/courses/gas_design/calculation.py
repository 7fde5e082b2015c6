"""The design from start to finish, in the order of the manual's appendix 1."""

from gascalc.catalog.standards import DESIGN_MANUAL, ONTP
from gascalc.courses.composition import mixture
from gascalc.courses.gas_design.design import Design, Station, Stream
from gascalc.courses.gas_design.drawing import line_drawing, profiles
from gascalc.courses.gas_design.inputs import DesignInputs, HeadSite
from gascalc.courses.gas_design.inputs import Line as LineInputs
from gascalc.courses.gas_design.line import Line, Regime
from gascalc.courses.gas_design.pipe import LONGEST_LOOP, Pipe, choose_pipe
from gascalc.courses.gas_design.soil import surroundings
from gascalc.courses.gas_design.station import Equipped, equip
from gascalc.courses.pressures import absolute
from gascalc.sheet.quantities import Quantity, Variable
from gascalc.sheet.rounding import significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.solved_line import SolvedLine
from gascalc.sheet.terms import ten_to
from gascalc.sheet.text import _

DAILY_FLOW = Variable("daily_flow", "q", _("design daily flow"), "mcm/d", significant(5))
FUEL_SHARE = Variable(
    "fuel_share", _("K_fuel"), _("share of the flow that the two stations burn"), "%"
)
_HEAD_FUEL = Variable("head_fuel", _("Q_fuel1"), _("fuel gas of the head station"), "mcm/d")
_NEXT_FUEL = Variable("next_fuel", _("Q_fuel2"), _("fuel gas of the next station"), "mcm/d")

_PRESSURE_TOLERANCE = 0.002  # MPa


def work_out(sheet: Sheet, inputs: DesignInputs) -> None:
    sheet.chapter(_("Calculation"))
    design = _start(sheet, inputs)
    head_station = Station("head", _("head station"), inputs.head_station, inputs.head_choices)
    next_station = Station("next", _("next station"), inputs.next_station, inputs.next_choices)

    # The pipe comes first in the note, but what it can carry depends on the station's outlet.
    with sheet.held_back() as about_the_head:
        head = equip(sheet, design, head_station, design.inlet)
    pipe = choose_pipe(sheet, design, head.outlet)
    sheet.entries += about_the_head
    sheet.publish(*head.outlet)

    sheet.section(_("The line between the stations"))
    line = Line(
        design, head.outlet, pipe.diameter, surroundings(sheet, design, pipe.outer_diameter)
    )
    regime = line.regime(sheet, pipe.needed_loop)
    _check_line(sheet, line, regime)
    sheet.solved_line = _solved_line(line, regime)
    chart = profiles(design, regime)
    sheet.say(
        _("Figure {figure} shows the pressure and the temperature along the line.", figure=chart)
    )
    sheet.add(chart)

    arriving = Stream(
        regime.end.pressure.named(design.inlet.pressure.variable), regime.end.temperature
    )
    following = equip(sheet, design, next_station, arriving)
    fuel = head.shop.fuel.named(_HEAD_FUEL) + following.shop.fuel.named(_NEXT_FUEL)
    share = sheet.step(FUEL_SHARE, fuel / design.flow * 100)
    sheet.publish(share)
    sheet.drawing = line_drawing(design, pipe, regime, chart, (head, following))
    _introduce(sheet, design)
    _conclude(sheet, design, pipe, regime, (head, following), share)


def _start(sheet: Sheet, inputs: DesignInputs) -> Design:
    fixed, head = inputs.coefficients, inputs.head_station
    sheet.section(_("Physical properties of the gas"))
    gas = mixture(sheet, inputs.composition)
    sheet.section(_("Choice of the pipe and its wall"))
    pressure = absolute(
        sheet, LineInputs.working_pressure, inputs.line.working_pressure, fixed.atmospheric_pressure
    )
    inlet = absolute(
        sheet, HeadSite.inlet_pressure, head.inlet_pressure, fixed.atmospheric_pressure
    )
    days = 365 * fixed.supply_factor * fixed.weather_factor * fixed.availability_factor
    flow = sheet.step(DAILY_FLOW, inputs.line.annual_flow * ten_to(3) / days)
    sheet.publish(flow)
    return Design(inputs, gas, flow, pressure, Stream(inlet, head.inlet_temperature))


def _check_line(sheet: Sheet, line: Line, regime: Regime) -> None:
    pressures = {"end": regime.end.pressure, "wanted": line.wanted}
    is_enough = regime.end.pressure.value >= line.wanted.value - _PRESSURE_TOLERANCE
    sheet.check(
        "end_pressure",
        is_enough,
        _(
            "The gas reaches the next station at {end}, no less than the needed {wanted}.",
            **pressures,
        )
        if is_enough
        else _(
            "The gas reaches the next station at {end}, less than the needed {wanted}. Lengthen "
            "the loop.",
            **pressures,
        ),
    )
    sheet.warn_unless(
        "loop_share",
        regime.loop.value <= LONGEST_LOOP * line.design.inputs.line.length.value + 0.02,
        _(
            "The loop is longer than a third of the line. A larger pipe or a shorter section "
            "would suit better."
        ),
        _("The loop is no longer than a third of the line."),
    )


def _solved_line(line: Line, regime: Regime) -> SolvedLine:
    inputs, friction = line.design.inputs, regime.last.equation.friction
    assert isinstance(friction, Quantity)
    return SolvedLine(
        "end_pressure",
        inputs.composition.per_cents(),
        regime.last.mean,
        flow=line.design.flow,
        start_pressure=line.start.pressure,
        end_pressure=regime.end.pressure,
        start_temperature=line.start.temperature,
        end_temperature=regime.end.temperature,
        soil_temperature=line.around.temperature,
        length=inputs.line.length,
        diameter=line.diameter,
        outer_diameter=line.around.outer_diameter,
        friction=friction,
        efficiency=None,
        heat_transfer=line.around.heat_transfer,
        loop=regime.loop,
    )


def _introduce(sheet: Sheet, design: Design) -> None:
    line = design.inputs.line
    sheet.introduction += [
        _(
            "A trunk gas pipeline is a chain of sections, each with a compressor station that "
            "makes "
            "good the pressure lost in the one before. The pipe, the length of a section and the "
            "equipment of the stations depend on one another, and so are chosen together."
        ),
        _(
            "The aim of this project is to design a section {length} long that carries {flow} at a "
            "working pressure of {pressure}, with the stations at its two ends. The tasks are:",
            length=line.length,
            flow=line.annual_flow,
            pressure=design.pressure,
        ),
        (
            _("to find the properties of the gas, and choose the pipe and its wall;"),
            _("to choose the dust catchers, pumping units and air coolers of both stations;"),
            _(
                "to find the pressure and temperature along the line, and the loop if one is "
                "needed."
            ),
        ),
        _(
            "The calculation follows the course's guidelines {manual} and the design norms "
            "{norms}.",
            manual=DESIGN_MANUAL,
            norms=ONTP,
        ),
    ]


def _conclude(
    sheet: Sheet,
    design: Design,
    pipe: Pipe,
    regime: Regime,
    stations: tuple[Equipped, Equipped],
    share: Quantity,
) -> None:
    sheet.conclude(
        _(
            "For a daily flow of {flow}, the line takes a pipe of {outer} with a wall of {wall}, "
            "and of {crossing} at the crossing.",
            flow=design.flow,
            outer=pipe.outer_diameter,
            wall=pipe.wall,
            crossing=pipe.crossing_wall,
        )
    )
    ends = {
        "start": stations[0].outlet.pressure,
        "end": regime.end.pressure,
        "temperature": regime.end.temperature,
    }
    sheet.conclude(
        _(
            "With a loop of {loop}, the pressure falls from {start} to {end}, and the gas arrives "
            "at {temperature}.",
            loop=regime.loop,
            **ends,
        )
        if regime.loop.value
        else _(
            "With no loop, the pressure falls from {start} to {end}, and the gas arrives at "
            "{temperature}.",
            **ends,
        )
    )
    for each in stations:
        results = {
            name: sheet.results[f"{each.station.key}_{name}"].quantity
            for name in ("dust_catchers", "running_units", "reserve_units", "speed", "coolers")
        }
        sheet.conclude(
            _(
                "The {station} has {unit} units ({running_units} running at {speed}, "
                "{reserve_units} in "
                "reserve), dust catchers ({dust_catchers}) and air coolers ({coolers}).",
                station=each.station.name,
                unit=each.shop.unit.name,
                **results,
            )
        )
    sheet.conclude(_("The two stations burn {share} of the gas that they pump.", share=share))
    if not sheet.warnings:
        sheet.conclude(
            _(
                "The design passes every check: of the walls, surge, power, the dust catchers and "
                "the coolers."
            )
        )
    for check in sheet.warnings:
        sheet.conclude(check.text)
