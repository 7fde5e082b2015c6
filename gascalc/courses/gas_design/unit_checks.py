"""The checks of surge, power and the map that a pumping unit must pass."""

from gascalc.courses.gas_design import unit_steps
from gascalc.courses.gas_design.design import Design, Station
from gascalc.courses.gas_design.unit_search import Candidate
from gascalc.courses.gas_design.unit_steps import Stage
from gascalc.sheet.quantities import constant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import _

_PRESSURE_TOLERANCE = 0.01  # MPa


def check_unit(
    sheet: Sheet, design: Design, station: Station, best: Candidate, stages: list[Stage]
) -> None:
    unit, margin = best.running.unit, design.fixed.surge_margin
    surge = min((each.surge_ratio for each in stages), key=lambda each: each.value)
    is_clear = surge.value > margin.value
    station.check(
        sheet,
        "surge",
        is_clear,
        _(
            "The unit is clear of surge: {ratio:equation} is above {margin}.",
            ratio=surge,
            margin=margin,
        )
        if is_clear
        else _(
            "The unit is too near surge: the ratio {ratio} is not above {margin}. Fewer units "
            "would cure it.",
            ratio=surge,
            margin=margin,
        ),
    )
    powers = {
        "power": max((each.power for each in stages), key=lambda each: each.value),
        "available": best.running.available_power(sheet),
        "nominal": constant(unit_steps.NOMINAL_POWER, unit.drive.power),
    }
    has_power = powers["power"].value < min(powers["available"].value, unit.drive.power)
    station.check(
        sheet,
        "power",
        has_power,
        _(
            "The drive is strong enough: {power} is below both the available {available} and the "
            "nominal {nominal}.",
            **powers,
        )
        if has_power
        else _(
            "The drive is too weak: {power} must be below both the available {available} and the "
            "nominal {nominal}. More units would cure it.",
            **powers,
        ),
    )
    slowest, fastest = unit.chart.speed_range
    is_on_map = all(
        slowest <= each.reduced_speed.value <= fastest
        and each.reduced_flow.value <= unit.chart.flows[-1]
        for each in stages
    )
    station.check(
        sheet,
        "map",
        is_on_map,
        _("The operating point lies on the map.")
        if is_on_map
        else _(
            "The operating point is off the map, which has reduced speeds from {slowest} to "
            "{fastest} and flows up to {most} m³/min.",
            slowest=slowest,
            fastest=fastest,
            most=float(round(unit.chart.flows[-1])),
        ),
    )
    if station.choices.speed:
        pressures = {"outlet": stages[-1].discharge.pressure, "working": design.pressure}
        is_within = pressures["outlet"].value <= design.pressure.value + _PRESSURE_TOLERANCE
        station.check(
            sheet,
            "discharge",
            is_within,
            _("The discharge of {outlet} is within the working pressure of {working}.", **pressures)
            if is_within
            else _(
                "The discharge of {outlet} is above the working pressure of {working}. Lower the "
                "speed.",
                **pressures,
            ),
        )
