"""The table of pumping units that were tried, and the reason for the one that is taken."""

from gascalc.courses.gas_design import unit_steps
from gascalc.courses.gas_design.design import Design, Station, Stream
from gascalc.courses.gas_design.unit_search import Candidate
from gascalc.sheet.entries import Table, column_title
from gascalc.sheet.quantities import Quantity
from gascalc.sheet.rounding import decimals
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import Text, _, joined
from gascalc.sheet.units import UNITS

_FAULTS = {
    "speed": _("speed off the map"),
    "surge": _("near surge"),
    "map": _("flow off the map"),
    "power": _("too little power"),
    "count": _("too many units"),
}


def choose_unit(
    sheet: Sheet, design: Design, station: Station, tried: list[Candidate], suction: Stream
) -> Candidate:
    best = tried[0]
    sheet.require(
        best.reaches,
        design.inlet.pressure if station.key == "head" else design.inputs.line.length,
        _(
            "At the {station}, the units cannot raise the pressure from {suction} to exactly "
            "{working} at any speed. Change the pressures, or the choice of units.",
            station=station.name,
            suction=suction.pressure,
            working=design.pressure,
        ),
    )
    figures = (unit_steps.REDUCED_SPEED, unit_steps.SURGE_RATIO, unit_steps.POWER, unit_steps.FUEL)
    table = Table(
        f"{station.key}_units",
        _("Units compared for the {station}", station=station.name),
        (
            _("Unit"),
            _("Count"),
            *map(column_title, figures[:3]),
            _("Fuel, {unit}", unit=UNITS[figures[3].unit]),
            _("Verdict"),
        ),
        tuple(map(_row, tried)),
    )
    unit = best.running.unit
    if station.choices.unit:
        reason = _("The designer has chosen {unit}.", unit=unit.name)
    elif best.faults:
        reason = _("No type passes every check; {unit} fails the fewest.", unit=unit.name)
    else:
        reason = _("Of those that pass every check, {unit} burns the least fuel.", unit=unit.name)
    tried_them = _(
        "Each type of unit is tried at the counts near the estimate below, and table {table} "
        "gives its best.",
        table=table,
    )
    sheet.say(joined([tried_them, reason], " "))
    sheet.add(table)
    if unit.drive.is_average:
        sheet.remark(
            _("The manual's table 7 lacks this drive, so the averages of ONTP 51-1-85 are taken.")
        )
    return best


def _row(candidate: Candidate) -> tuple[Text | str | Quantity, ...]:
    count = (
        f"{candidate.groups} × {candidate.in_series}"
        if candidate.in_series > 1
        else str(candidate.groups)
    )
    if not candidate.reaches:
        return candidate.running.unit.name, count, "—", "—", "—", "—", _("pressure not reached")
    figures = (
        (candidate.reduced_speed, 3),
        (candidate.surge_ratio, 3),
        (candidate.power, 0),
        (candidate.fuel, 2),
    )
    cells = (
        Quantity(unit_steps.POWER, float(value), "", decimals(digits)) for value, digits in figures
    )
    verdict = (
        joined([_FAULTS[fault] for fault in candidate.faults]) if candidate.faults else _("passes")
    )
    return candidate.running.unit.name, count, *cells, verdict
