"""The water that drops out in a day, and the methanol that keeps it from forming hydrates."""

from dataclasses import replace

from gascalc.courses.diagnostics.dew import Dew
from gascalc.courses.diagnostics.hydrates import HydrateZones
from gascalc.courses.diagnostics.moisture import Moisture, conserved
from gascalc.gas import water
from gascalc.sheet.quantities import Quantity, Variable
from gascalc.sheet.rounding import decimals, significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import Term, lift
from gascalc.sheet.text import Text, _
from gascalc.sheet.zones import lowest_point, negative_zones

_FINE = significant(5)

WATER = Variable("water_dropped", _("G_w"), _("water that drops out"), "kg/d", decimals(1))
BEFORE = Variable("before", "W_1", _("water content at the start of the zone"), "g/m3", _FINE)
AFTER = Variable("after", "W_2", _("water content at the end of the zone"), "g/m3", _FINE)
LEAST = Variable("least", "W_min", _("least water content of saturated gas"), "g/m3", _FINE)
DEPRESSION = Variable(
    "depression", _("ΔT_inh"), _("needed fall of the hydrate temperature"), "delta K", decimals(2)
)
SHARE = Variable("methanol_share", "w", _("mass share of methanol in the water"), "%", decimals(2))
METHANOL = Variable("methanol_flow", _("G_m"), _("methanol in the water"), "kg/d", decimals(1))

_MOST_TRUSTED_SHARE = 25.0  # per cent


def water_and_methanol(sheet: Sheet, flow: Quantity, dew: Dew, cold: HydrateZones) -> None:
    by_paper = _by_paper(sheet, flow, dew.moisture)
    by_balance = _by_balance(sheet, flow, dew.moisture)
    sheet.publish(by_paper, by_balance)
    dropped = max(by_balance, by_paper, key=lambda each: each.value)
    depression = _deepest_cold(dew, cold) if dew.zones else 0
    if depression <= 0:
        verdict = (
            _(
                "Water drops out at {dropped}, but reaches no part of the line that is cold enough "
                "for hydrates, so no methanol is needed.",
                dropped=dropped,
            )
            if dew.zones
            else _("No water drops out, so no methanol is needed.")
        )
        sheet.publish(sheet.found(_none(SHARE), 0), sheet.found(_none(METHANOL), 0))
    else:
        verdict = _inhibit(sheet, dropped, sheet.found(DEPRESSION, depression))
    sheet.say(verdict)
    sheet.conclude(verdict)


def _none(variable: Variable) -> Variable:
    """For a zero that means none, which needs no decimals."""
    return replace(variable, precision=decimals(0))


def _by_paper(sheet: Sheet, flow: Quantity, moisture: Moisture) -> Quantity:
    zones = negative_zones(moisture.scaled_margin, moisture.profile.length.value)
    if not zones:
        return sheet.found(_none(WATER), 0)
    before = sheet.found(BEFORE, moisture.scaled(lift(zones[0][0])).value)
    after = sheet.found(AFTER, moisture.saturated(lift(zones[-1][1])).value)
    if after.value >= before.value:
        return sheet.found(_none(WATER), 0)
    return sheet.step(
        WATER,
        water.water_dropped(flow, before, after),
        _("By the paper, the gas leaves the dew zone saturated. The water that drops out"),
    )


def _by_balance(sheet: Sheet, flow: Quantity, moisture: Moisture) -> Quantity:
    place = lowest_point(moisture.saturated, moisture.profile.length.value)
    least = sheet.found(LEAST, moisture.saturated(lift(place)).value)
    if least.value >= moisture.inlet.value:
        return sheet.found(_none(conserved(WATER)), 0)
    return sheet.step(
        conserved(WATER),
        water.water_dropped(flow, moisture.inlet, least),
        _("By the second branch, the gas loses all that it cannot hold. The water that drops out"),
    )


def _deepest_cold(dew: Dew, cold: HydrateZones) -> float:
    """How far the gas falls below the hydrate temperature. Water is carried on to the end."""
    profile, first = dew.moisture.profile, dew.zones[0].start.value

    def margin(past_first: Term) -> Term:
        return profile.temperature(past_first + first) - cold.temperature(past_first + first)

    return -margin(lift(lowest_point(margin, profile.length.value - first))).value


def _inhibit(sheet: Sheet, dropped: Quantity, depression: Quantity) -> Text:
    sheet.say(
        _(
            "The larger of the two branches, {dropped}, is taken. The water is carried downstream, "
            "where the gas is up to {depression:equation} colder than the hydrate formation "
            "temperature. Methanol must lower that temperature by as much.",
            dropped=dropped,
            depression=depression,
        )
    )
    share = sheet.step(
        SHARE, water.methanol_share(depression), _("By Hammerschmidt, the mass share of methanol")
    )
    methanol = sheet.step(METHANOL, water.methanol_flow(dropped.named(WATER), share))
    sheet.publish(share, methanol)
    sheet.warn_unless(
        "methanol_share",
        share.value <= _MOST_TRUSTED_SHARE,
        _(
            "Hammerschmidt's formula is trusted up to {most} % of methanol, so the amount is "
            "rough.",
            most=_MOST_TRUSTED_SHARE,
        ),
        _("The share of methanol is within the range of Hammerschmidt's formula."),
    )
    return _(
        "Water drops out at {dropped}. To keep it from forming hydrates it must hold {share} of "
        "methanol, which is {methanol}. More must be injected, since much of the methanol "
        "evaporates into the gas; that part is not counted here.",
        dropped=dropped,
        share=share,
        methanol=methanol,
    )
