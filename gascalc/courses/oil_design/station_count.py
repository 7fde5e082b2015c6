"""Formulas 136 and 113 to 115: how many stations, and what each way of rounding them takes."""

from math import ceil, floor
from typing import NamedTuple

from gascalc.catalog.oil_lines import LINE_SIZES, extra_head
from gascalc.courses.oil_design.capital import STATIONS
from gascalc.courses.oil_design.coefficients import EXTRA_HEAD
from gascalc.courses.oil_design.design import Design
from gascalc.courses.oil_design.hydraulics import Hydraulics, regime_in
from gascalc.courses.oil_design.pipe import pipe_of_size
from gascalc.courses.walls import DIAMETER, OUTER_DIAMETER, WALL
from gascalc.pipe import liquid_flow
from gascalc.pipe.equivalent import inner_diameter
from gascalc.sheet.quantities import Quantity, Variable, constant
from gascalc.sheet.rounding import AS_GIVEN, decimals, significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import Term
from gascalc.sheet.text import _

REQUIRED = Variable(
    "required_stations", _("n_st^calc"), _("calculated number of stations"), "", decimals(5)
)
MORE = Variable("more_stations", _("n_up"), _("number of stations rounded up"), "", AS_GIVEN)
FEWER = Variable("fewer_stations", _("n_down"), _("number of stations rounded down"), "", AS_GIVEN)
REAL_FLOW = Variable("real_flow", _("Q_real"), _("real flow"), "m3/s", significant(4))
LOOP_SLOPE = Variable("loop_slope", _("i_loop"), _("slope beside a loop"), "m/km", significant(6))
LOOP = Variable("loop_length", _("X_loop"), _("length of the loop"), "km", decimals(2))
INSERT_SLOPE = Variable("insert_slope", _("i_ins"), _("slope in an insert"), "m/km", significant(6))
INSERT = Variable("insert_length", _("X_ins"), _("length of the insert"), "km", decimals(2))
INSERT_PRICE = Variable("insert_price", _("C_ins"), _("price of an insert"), "thousand RUB/km")


class Widening(NamedTuple):
    """A loop or an insert, in place of a fraction of a station."""

    key: str
    length: Quantity
    slope: Quantity
    price: Term  # what a kilometre of it adds


class Rounding(NamedTuple):
    extra_head: Quantity
    required: Quantity
    more: Quantity
    fewer: Quantity
    widenings: list[Widening]


def count_stations(
    sheet: Sheet, design: Design, line: Hydraulics, station_head: Quantity
) -> Rounding:
    sheet.section(_("The number of stations"))
    extra = design.fixed.extra_head or sheet.found(EXTRA_HEAD, extra_head(design.hourly_flow.value))
    sheet.say(
        _(
            "A station loses some head in its own pipes, and its pumps need some at their inlet. "
            "At a flow of {flow}, the two together are taken as {extra:equation}.",
            flow=design.hourly_flow,
            extra=extra,
        )
    )
    required = sheet.step(REQUIRED, line.head / (station_head - extra))
    more, fewer = (
        constant(MORE, max(1, ceil(required.value))),
        constant(FEWER, floor(required.value)),
    )
    sheet.publish(station_head, required)
    sheet.publish_absent(REAL_FLOW, LOOP, LOOP_SLOPE, INSERT, INSERT_SLOPE)
    rounding = Rounding(extra, required, more, fewer, [])
    if not fewer.value:
        sheet.say(
            _(
                "Less than one station is needed. The head station alone will serve, below the "
                "working pressure, with no loop or insert."
            )
        )
        return rounding

    sheet.say(
        _(
            "Rounded up to {more:equation}, the stations have head to spare, and at the working "
            "pressure they would pump more than is asked.",
            more=more,
        )
    )
    sheet.publish(sheet.step(REAL_FLOW, design.flow * (more / required) ** 0.56))
    if fewer.value == more.value:
        return rounding
    sheet.say(
        _(
            "Rounded down to {fewer:equation}, they fall short. The loss must then be cut by a "
            "loop, which is a second pipe beside the first, or by an insert of a larger pipe.",
            fewer=fewer,
        )
    )
    lacking, slope = station_head * (required - fewer), line.regime.slope
    beside = sheet.step(LOOP_SLOPE, liquid_flow.slope_beside_loop(line.regime.zone, slope))
    loop = sheet.step(LOOP, lacking / (slope - beside))
    sheet.remark(
        _(
            "The manual's formula (114) is kept as printed. It leaves out the extra head and "
            "local resistance, so the length has a reserve of some per cent."
        )
    )
    sheet.publish(beside, loop)
    rounding.widenings.append(Widening("loop", loop, beside, design.size_prices.loop))
    if insert := _insert(sheet, design, lacking, slope):
        rounding.widenings.append(insert)
    return rounding


def as_stations(count: float) -> Quantity:
    return constant(STATIONS, count)


def _insert(sheet: Sheet, design: Design, lacking: Term, slope: Quantity) -> Widening | None:
    if not design.inputs.line.allows_insert:
        sheet.say(_("The assignment does not allow an insert."))
        return None
    # The next size is some 100 mm larger; a few millimetres more would make no insert.
    larger = (size.outer_diameter for size in LINE_SIZES)
    size = next((each for each in larger if each > design.outer_diameter.value + 50), None)
    if not size or not (prices := design.prices.of_size(size)):
        sheet.say(_("Oil lines have no larger pipe, so there can be no insert."))
        return None
    outer, wall = constant(OUTER_DIAMETER, size), constant(WALL, pipe_of_size(design, size).wall)
    with sheet.scope("insert", shown=False):
        diameter = sheet.step(DIAMETER, inner_diameter(outer, wall))
        regime = regime_in(sheet, design, diameter)
    inside = regime.slope.named(INSERT_SLOPE)
    if inside.value >= slope.value:
        sheet.say(_("The next larger pipe loses no less head, so there can be no insert."))
        return None
    sheet.say(
        _(
            "The insert is of the next pipe, {outer} with a wall of {wall}. The same formulas "
            "give it {reynolds:equation}, {friction:equation} and {slope:equation}.",
            outer=outer,
            wall=wall,
            reynolds=regime.reynolds,
            friction=regime.friction,
            slope=inside,
        )
    )
    length = sheet.step(INSERT, lacking / (slope - inside))
    sheet.publish(inside, length)
    price = prices.line.named(INSERT_PRICE) - design.size_prices.line
    return Widening("insert", length, inside, price)
