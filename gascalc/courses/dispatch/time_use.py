"""Section 3.3 of the manual: how much of the calendar the shop's units run."""

from dataclasses import replace
from typing import NamedTuple

from gascalc.courses.dispatch.inputs import QUARTERS, Shop, hours_in_quarter
from gascalc.sheet.entries import Cell, Table, with_unit
from gascalc.sheet.figures import Bar, BarChart
from gascalc.sheet.quantities import Quantity, Variable, constant
from gascalc.sheet.rounding import AS_GIVEN
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import total
from gascalc.sheet.text import Text, _, joined

INSTALLED = Variable("installed_units", _("n_inst"), _("number of installed units"))
UNIT_HOURS = Variable("unit_hours", _("τ_1"), _("calendar time of one unit"), "h", AS_GIVEN)
SHOP_HOURS = Variable("shop_hours", _("T_cal"), _("calendar time of the shop"), "h", AS_GIVEN)
TIME_USE = Variable("time_use", _("K_time"), _("time use factor"))
MEAN_UNITS = Variable("mean_running_units", _("n_m"), _("mean number of running units"))
YEAR_HOURS = Variable("year_hours", _("τ_year"), _("running time in the year"), "h", AS_GIVEN)
YEARLY_USE = replace(TIME_USE, key="yearly_time_use", label=_("time use factor for the year"))


class _Period(NamedTuple):
    running: Quantity
    of_one_unit: Quantity
    of_the_shop: Quantity
    use: Quantity
    mean_units: Quantity


def time_use(sheet: Sheet, shop: Shop) -> None:
    installed = constant(INSTALLED, shop.installed_units)
    hours = [constant(UNIT_HOURS, hours_in_quarter(shop.year, number)) for number in (1, 2, 3, 4)]
    sheet.say(
        _(
            "The time use factor is the share of the calendar time that the shop's units ran "
            "under load. It is found for each quarter of {year} and for the whole year. The first "
            "quarter, which has {hours}, is worked out in full.",
            year=shop.year,
            hours=hours[0],
        )
    )
    quarters = []
    for number, (running, of_one) in enumerate(zip(shop.running_hours, hours, strict=True), 1):
        with sheet.scope(f"quarter_{number}", shown=number == 1):
            quarters.append(_period(sheet, TIME_USE, running, of_one, installed))
    year_running = sheet.aside(YEAR_HOURS, total(shop.running_hours))
    with sheet.scope("year", shown=False):
        year_hours = sheet.step(UNIT_HOURS, total(hours))
        year = _period(sheet, YEARLY_USE, year_running, year_hours, installed)

    table = _table([*quarters, year])
    chart = BarChart(
        "time_use",
        _("Time use factor by quarter of {year}", year=shop.year),
        _("Quarter"),
        TIME_USE.label,
        tuple(Bar(str(number), quarter.use) for number, quarter in enumerate(quarters, 1)),
        year.use,
        _("for the year"),
    )
    sheet.say(
        _(
            "The other quarters and the year are worked out in the same way. The results are in "
            "table {table} and in figure {chart}.",
            table=table,
            chart=chart,
        )
    )
    sheet.add(table)
    sheet.add(chart)
    verdict = _verdict(quarters, year, installed)
    sheet.say(verdict)
    sheet.conclude(verdict)
    sheet.publish_list([quarter.mean_units for quarter in quarters])
    sheet.publish_list([quarter.use for quarter in quarters])
    sheet.publish(year.use)


def _period(
    sheet: Sheet, use: Variable, running: Quantity, of_one: Quantity, installed: Quantity
) -> _Period:
    of_the_shop = sheet.step(SHOP_HOURS, installed * of_one)
    return _Period(
        running,
        of_one,
        of_the_shop,
        sheet.step(use, running / of_the_shop),
        sheet.step(MEAN_UNITS, running / of_one),
    )


def _table(periods: list[_Period]) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (with_unit(values[0].variable.label, values[0].variable.unit), *values)
        for values in zip(*periods, strict=True)
    ]
    header = (_("Quantity"), *QUARTERS, _("Year"))
    return Table("time_use", _("Use of the units over time"), header, tuple(rows))


def _verdict(quarters: list[_Period], year: _Period, installed: Quantity) -> Text:
    overall = _(
        "Over the year the time use factor is {use}: the mean number of running units is {mean} "
        "out of {installed}.",
        use=year.use,
        mean=year.mean_units,
        installed=installed,
    )
    ranked = sorted(enumerate(quarters, 1), key=lambda pair: pair[1].use.value)
    (quietest, low), (busiest, high) = ranked[0], ranked[-1]
    if low.use.printed == high.use.printed:
        spread = _("The shop was loaded evenly through the year.")
    else:
        spread = _(
            "The factor is highest in quarter {busiest} ({high}) and lowest in quarter "
            "{quietest} ({low}), which is the best time for overhauls.",
            busiest=busiest,
            high=high.use,
            quietest=quietest,
            low=low.use,
        )
    if installed.value - high.mean_units.value >= 1:
        reserve = _("In every quarter at least one unit, on average, stood in reserve or repair.")
    else:
        reserve = _("At the greatest load less than one unit, on average, was left in reserve.")
    return joined([overall, spread, reserve], " ")
