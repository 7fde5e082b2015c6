"""Section 3.3 of the manual, formulas 11 and 13: the dust catchers."""

from math import ceil

from gascalc.courses.gas_design.design import Design, Station
from gascalc.sheet.quantities import Quantity, Variable
from gascalc.sheet.rounding import AS_GIVEN, significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import sqrt
from gascalc.sheet.text import _

SUCTION_PRESSURE = Variable(
    "suction_pressure", _("P_in"), _("suction pressure"), "MPa", significant(5)
)
CAPACITY = Variable("catcher_capacity", _("Q_DC^max"), _("capacity of a dust catcher"), "mcm/d")
LEAST_FLOW = Variable(
    "catcher_least_flow", _("Q_DC^min"), _("least flow of a dust catcher"), "mcm/d"
)
COUNT = Variable("dust_catchers", _("n_DC"), _("number of dust catchers"), "", AS_GIVEN)
LOAD = Variable("catcher_load", _("Q_DC"), _("flow through one dust catcher"), "mcm/d")
SPARE_LOAD = Variable(
    "catcher_spare_load", _("Q_DC^one"), _("flow through each with one shut off"), "mcm/d"
)


def dust_catchers(
    sheet: Sheet, design: Design, station: Station, inlet: Quantity
) -> tuple[Quantity, int]:
    """Returns the suction pressure, and how many there are."""
    fixed, flow = design.fixed, design.flow
    sheet.section(_("Dust catchers of the {station}", station=station.name))
    pressure = sheet.step(SUCTION_PRESSURE, inlet - design.inlet_loss)
    sheet.require(
        pressure.value > 0.2, pressure, _("The gas reaches the station with almost no pressure.")
    )
    if station.key == "head":
        sheet.say(
            _(
                "The gas is cleaned in GP-144 cyclones. Their figures are indicative, and should "
                "be confirmed by the data sheet."
            )
        )
    capacity = sheet.step(CAPACITY, fixed.catcher_flow * sqrt(pressure / 7.5))
    least = sheet.step(LEAST_FLOW, fixed.catcher_least_load * capacity)

    number = station.choices.dust_catchers or ceil(flow.value / capacity.value) + 1
    count = sheet.found(COUNT, number)
    sheet.say(
        _("As chosen by the designer, {count:equation}.", count=count)
        if station.choices.dust_catchers
        else _(
            "The fewest that carry the flow with one shut off are {count:equation}.", count=count
        )
    )
    load = sheet.step(LOAD, flow / count)
    spare = sheet.step(SPARE_LOAD, flow / (count - 1)) if number > 1 else None
    if spare and spare.value <= capacity.value:
        station.check(
            sheet,
            "catcher_capacity",
            True,
            _(
                "With one shut off, the others carry the flow: {load} is within {most}.",
                load=spare,
                most=capacity,
            ),
        )
    else:
        station.check(
            sheet,
            "catcher_capacity",
            False,
            _("With one dust catcher shut off, the others cannot carry the flow. Add one."),
        )

    if load.value >= least.value:
        passed, verdict = (
            True,
            _("With all running, each is above its least flow of {least}.", least=least),
        )
    elif spare and least.value <= spare.value:
        passed, verdict = (
            True,
            _(
                "With all running, each would be below its least flow of {least}, so one stands "
                "in reserve.",
                least=least,
            ),
        )
    else:
        passed, verdict = (
            False,
            _(
                "The dust catchers are below their least flow of {least}, and would clean poorly. "
                "A smaller model is needed.",
                least=least,
            ),
        )
    station.check(sheet, "catcher_load", passed, verdict)
    station.publish(sheet, count, pressure)
    return pressure, number
