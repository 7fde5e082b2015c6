"""Section 3.2 of the manual, step 13: the hydraulic efficiency, and what it says of the line."""

from gascalc.courses.dispatch.inputs import DispatchInputs, PastEfficiency
from gascalc.sheet.figures import Bar, BarChart
from gascalc.sheet.quantities import Quantity, Variable
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import Text, _, joined

EFFICIENCY = Variable("efficiency", "E", _("hydraulic efficiency"))
ACTUAL_FRICTION = Variable("actual_friction", _("λ_act"), _("actual friction factor"))
LOST_FLOW = Variable("lost_flow", "ΔQ", _("capacity lost against the design"), "mcm/d")


def judge_efficiency(
    sheet: Sheet, inputs: DispatchInputs, capacity: Quantity, friction: Quantity
) -> Quantity:
    flow, design = inputs.regime.flow, inputs.coefficients.design_efficiency
    efficiency = sheet.step(EFFICIENCY, flow / capacity)
    sheet.publish(efficiency, sheet.aside(ACTUAL_FRICTION, friction / efficiency**2))

    if efficiency.value > 1:
        meaning = _(
            "A value above 1 would mean a line better than a clean one, so the data are suspect: "
            "the flow, the pressures and the layout should be checked."
        )
    elif efficiency.value >= design.value:
        meaning = _(
            "The efficiency is not below the design value of {design}: "
            "the line is in good condition and needs no cleaning.",
            design=design,
        )
    else:
        meaning = _(
            "The efficiency is below the design value of {design}, which points to deposits or "
            "liquid in the pipe. Cleaning the line to the design value would add {lost} "
            "at the same pressures.",
            design=design,
            lost=sheet.step(LOST_FLOW, design * capacity - flow),
        )
    sheet.check("efficiency", design.value <= efficiency.value <= 1, meaning)

    chart = BarChart(
        "efficiency",
        _("Hydraulic efficiency of the section"),
        _("Period"),
        _("Hydraulic efficiency"),
        (
            *(Bar(past.period, past.efficiency) for past in inputs.history),
            Bar(_("now"), efficiency, stands_out=True),
        ),
        design,
        _("design value"),
    )
    trend = [_trend(efficiency, inputs.history[-1])] if inputs.history else []
    pointer = _("Figure {chart} shows the efficiency beside its design value.", chart=chart)
    sheet.say(joined([pointer, *trend], " "))
    sheet.add(chart)

    figures = _(
        "The section carries {flow} against a theoretical capacity of {capacity}; "
        "its hydraulic efficiency is {efficiency}.",
        flow=flow,
        capacity=capacity,
        efficiency=efficiency,
    )
    sheet.conclude(joined([figures, meaning, *trend], " "))
    return efficiency


def _trend(now: Quantity, last: PastEfficiency) -> Text:
    then = {"period": last.period, "value": last.efficiency}
    # Earlier values are usually known to two or three decimals.
    if abs(now.value - last.efficiency.value) < 0.005:
        return _(
            "The efficiency has hardly changed since the last period ({period}: {value}).", **then
        )
    if now.value < last.efficiency.value:
        return _("The efficiency has fallen since the last period ({period}: {value}).", **then)
    return _("The efficiency has risen since the last period ({period}: {value}).", **then)
