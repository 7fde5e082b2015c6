"""Section 3.4 of the manual, formulas 14 to 37: the pumping units of one station."""

from dataclasses import dataclass

from gascalc.catalog.station_equipment import PumpingUnit, air_pressure
from gascalc.courses import gas_state
from gascalc.courses.compressor_chart import map_chart
from gascalc.courses.gas_design import unit_steps
from gascalc.courses.gas_design.choices import SPEED
from gascalc.courses.gas_design.design import Design, Station, Stream
from gascalc.courses.gas_design.dust_catchers import SUCTION_PRESSURE
from gascalc.courses.gas_design.unit_checks import check_unit
from gascalc.courses.gas_design.unit_choice import choose_unit
from gascalc.courses.gas_design.unit_search import Candidate, candidates
from gascalc.courses.gas_design.unit_steps import Air, Stage
from gascalc.sheet.entries import Table, with_unit
from gascalc.sheet.quantities import Quantity, Variable, constant
from gascalc.sheet.rounding import AS_GIVEN, decimals, significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import lift, ten_to
from gascalc.sheet.text import _, joined
from gascalc.station import compressor, turbine

AIR_TEMPERATURE = Variable(
    "design_air_temperature", "T_3", _("design air temperature"), "K", decimals(2)
)
AIR_PRESSURE = Variable("air_pressure", _("P_a"), _("barometric pressure"), "MPa")
RATED_FLOW = Variable("rated_flow", _("Q_nom"), _("rated flow of the compressor"), "mcm/d")
NEEDED = Variable(
    "units_needed", _("n_calc"), _("estimated number of units side by side"), "", decimals(2)
)
GROUPS = Variable("groups", _("n_par"), _("number of units side by side"), "", AS_GIVEN)
RUNNING = Variable("running_units", _("n_run"), _("number of running units"), "", AS_GIVEN)
RESERVE = Variable("reserve_units", _("n_res"), _("number of units in reserve"), "", AS_GIVEN)
DRIVE_EFFICIENCY = Variable("drive_efficiency", _("η_e"), _("efficiency of the turbine"))
FUEL_ESTIMATE = Variable(
    "fuel_estimate",
    _("q_fuel^calc"),
    _("nominal flow of fuel by the turbine's efficiency"),
    "thousand m3/h",
    significant(3),
)
STATION_FUEL = Variable("fuel", _("Q_fuel"), _("fuel gas of the station"), "mcm/d")


@dataclass(frozen=True)
class Shop:
    unit: PumpingUnit
    groups: int
    in_series: int
    running: Quantity
    reserve: Quantity
    speed: Quantity
    air: Air
    discharge: Stream
    fuel: Quantity


def pumping_units(sheet: Sheet, design: Design, station: Station, suction: Stream) -> Shop:
    sheet.section(_("Pumping units of the {station}", station=station.name))
    _check_the_gas(sheet, design, station, suction)
    air = _air(sheet, design, station)
    best = choose_unit(sheet, design, station, candidates(design, station, air, suction), suction)
    unit = best.running.unit

    sheet.step(NEEDED, design.flow / constant(RATED_FLOW, unit.rating.flow))
    groups = sheet.found(GROUPS, best.groups)
    running = sheet.found(RUNNING, best.groups * best.in_series)
    reserve = sheet.found(RESERVE, unit.reserve(best.groups * best.in_series))
    speed = station.choices.speed or sheet.found(SPEED, best.speed)
    counts = _(
        "With the checks in view, {groups:equation} is taken; running units: {running}, in "
        "reserve: {reserve}.",
        groups=groups,
        running=running,
        reserve=reserve,
    )
    turning = (
        _("As chosen by the designer, {count:equation}.", count=speed)
        if station.choices.speed
        else _(
            "The speed at which the discharge equals the working pressure is {speed:equation}.",
            speed=speed,
        )
    )
    sheet.say(joined([counts, turning], " "))
    flow = sheet.step(unit_steps.UNIT_FLOW, design.flow / groups)
    stages = [best.running.stage(sheet, flow, suction, speed)]
    if station.key == "head":
        sheet.remark(
            _("The manual misprints formulas (24), (35) and (36); they are corrected here.")
        )
    if best.in_series > 1:
        stages.append(_second_stage(sheet, best, flow, stages[0], speed))
    _show_map(sheet, station, unit, stages[0])
    check_unit(sheet, design, station, best, stages)

    fuel = _fuel(sheet, design, station, unit, groups, stages)
    last = stages[-1].discharge
    station.publish(sheet, running, reserve, speed, stages[0].ratio, *last, fuel)
    station.publish(sheet, min((each.surge_ratio for each in stages), key=lambda each: each.value))
    station.publish(sheet, max((each.power for each in stages), key=lambda each: each.value))
    outlet = (
        last.pressure if station.choices.speed else design.pressure.named(last.pressure.variable)
    )
    return Shop(
        unit,
        best.groups,
        best.in_series,
        running,
        reserve,
        speed,
        air,
        Stream(outlet, last.temperature),
        fuel,
    )


def _check_the_gas(sheet: Sheet, design: Design, station: Station, suction: Stream) -> None:
    critical = design.gas.critical
    with sheet.scope("range", shown=False):
        reduced = gas_state.reduced_pressure(sheet, suction.pressure, critical)
        state = gas_state.state(sheet, unit_steps.Z, reduced, suction.temperature, critical)
    place = _("at the inlet of the {station}", station=station.name)
    gas_state.check_range(sheet, f"{station.key}_gas_range", state, place)


def _air(sheet: Sheet, design: Design, station: Station) -> Air:
    temperature = sheet.step(
        AIR_TEMPERATURE, station.site.air_temperature + design.fixed.air_allowance
    )
    pressure = sheet.found(AIR_PRESSURE, air_pressure(station.site.altitude.value))
    sheet.say(
        _(
            "At an altitude of {altitude}, the manual's table 8 gives {pressure:equation}.",
            altitude=station.site.altitude,
            pressure=pressure,
        )
    )
    return Air(temperature, pressure)


def _second_stage(
    sheet: Sheet, best: Candidate, flow: Quantity, first: Stage, speed: Quantity
) -> Stage:
    suction = Stream(first.discharge.pressure.named(SUCTION_PRESSURE), first.discharge.temperature)
    with sheet.scope("second", shown=False):
        second = best.running.stage(sheet, flow, suction, speed)
    pairs = zip(
        *((*stage[:5], *stage.discharge, *stage[6:]) for stage in (first, second)), strict=True
    )
    table = Table(
        f"{best.running.station.key}_stages",
        _("The two stages of the {station}", station=best.running.station.name),
        (_("Quantity"), _("Stage 1"), _("Stage 2")),
        tuple((with_unit(one.variable.label, one.variable.unit), one, two) for one, two in pairs),
    )
    sheet.say(
        _(
            "The second unit of each pair takes the first one's discharge, and is worked out in "
            "the same way (table {table}).",
            table=table,
        )
    )
    sheet.add(table)
    return second


def _show_map(sheet: Sheet, station: Station, unit: PumpingUnit, stage: Stage) -> None:
    point = stage.reduced_flow, stage.ratio, stage.efficiency, stage.reduced_power
    figure = map_chart(f"{station.key}_map", unit.chart, lift(compressor.ADIABATIC_INDEX), *point)
    sheet.say(
        _("Figure {figure} shows the operating point on the compressor's map.", figure=figure)
    )
    sheet.add(figure)
    if unit.chart.scaled_from:
        sheet.remark(
            _(
                "This is the map of {other}, scaled to the unit's rating. It is indicative; "
                "confirm it by the data sheet.",
                other=unit.chart.scaled_from,
            )
        )
    else:
        sheet.remark(_("The map is indicative; confirm it by the data sheet."))


def _fuel(
    sheet: Sheet,
    design: Design,
    station: Station,
    unit: PumpingUnit,
    groups: Quantity,
    stages: list[Stage],
) -> Quantity:
    of_a_group = sum((each.fuel for each in stages[1:]), start=lift(stages[0].fuel))
    fuel = sheet.step(STATION_FUEL, 24 * groups * of_a_group / ten_to(3))
    if unit.drive_efficiency and station.key == "head" and design.gas.heating_value.value:
        power, efficiency = (
            constant(unit_steps.NOMINAL_POWER, unit.drive.power),
            constant(DRIVE_EFFICIENCY, unit.drive_efficiency),
        )
        estimate = turbine.fuel_by_efficiency(power, efficiency, design.gas.heating_value)
        sheet.step(
            FUEL_ESTIMATE,
            estimate,
            _("For comparison with the figure used above, the nominal flow of fuel"),
        )
    return fuel
