"""The paper's (6) to (8): how much gas the line holds, and how that has changed."""

from dataclasses import replace

from gascalc.courses import gas_state
from gascalc.courses.diagnostics.gas import Methods, Z, by_method, methods_table
from gascalc.courses.diagnostics.readings import readings_of
from gascalc.courses.diagnostics.survey import Mean, Survey
from gascalc.gas import properties
from gascalc.pipe import gas_flow
from gascalc.sheet.entries import Table, with_unit
from gascalc.sheet.quantities import Quantity, Variable
from gascalc.sheet.rounding import decimals, significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import Term, ten_to
from gascalc.sheet.text import _

_FINE = significant(5)

VOLUME = Variable("pipe_volume", _("V_pipe"), _("inner volume of the line"), "m3", _FINE)
LINE_PACK = Variable("line_pack", _("V_pack"), _("line pack"), "mcm", _FINE)
SECOND = Variable(
    "second_line_pack", _("V_pack2"), _("line pack in the second regime"), "mcm", _FINE
)
CHANGE = Variable("line_pack_change", "ΔV", _("change of the line pack"), "mcm", decimals(3))
MEAN_Z = replace(Z, label=_("mean compressibility factor"))


def line_pack(sheet: Sheet, survey: Survey, diameter: Quantity) -> Mean:
    volume = sheet.step(
        VOLUME, gas_flow.cross_section(diameter) * survey.inputs.line.length * ten_to(3)
    )
    mean = survey.mean(sheet)
    gas_state.check_range(sheet, "line_gas_range", mean.state, _("in the line"))
    packs = Methods(
        sheet.aside(by_method(LINE_PACK, "aga8", "AGA8"), _held(volume, mean, mean.z.aga8)),
        sheet.step(
            LINE_PACK,
            _held(volume, mean, mean.z.sto),
            _("At standard conditions, the line pack"),
        ),
        sheet.aside(by_method(LINE_PACK, "ontp", _("ONTP")), _held(volume, mean, mean.z.ontp)),
    )
    sheet.remark(
        _(
            "The paper's formula (6) takes the pressure in Pa, and its formula (8) takes "
            "temperatures in °C, though its text names MPa and K. Here they are in MPa and K."
        )
    )
    sheet.publish(volume, mean.pressure, mean.temperature)
    mean.z.publish(sheet, MEAN_Z)
    packs.publish(sheet, LINE_PACK)
    table = methods_table(
        sheet, "line_pack", _("Line pack by three methods"), [(MEAN_Z, mean.z), (LINE_PACK, packs)]
    )
    sheet.say(_("Table {table} shows how the choice of the method changes it.", table=table))
    sheet.add(table)
    sheet.conclude(
        _(
            "At a mean pressure of {pressure} and a mean temperature of {temperature}, the line "
            "holds {pack} of gas by STO, and {exact} by AGA8.",
            pressure=mean.pressure,
            temperature=mean.temperature,
            pack=packs.sto,
            exact=packs.aga8,
        )
    )
    _change(sheet, survey, volume, mean, packs.sto)
    return mean


def _held(volume: Quantity, mean: Mean, z: Quantity) -> Term:
    return properties.standard_volume(volume, mean.pressure, mean.temperature, z)


def _change(sheet: Sheet, survey: Survey, volume: Quantity, first: Mean, pack: Quantity) -> None:
    inputs = survey.inputs
    with sheet.scope("second", shown=False):
        readings = readings_of(sheet, inputs.second_regime, inputs.regime)
        if readings is None:
            sheet.publish_absent(SECOND, CHANGE)
            return
        mean = replace(survey, readings=readings).mean(sheet)
    rows = [
        (with_unit(variable.label, variable.unit), before, after)
        for variable, before, after in (
            (mean.pressure.variable, first.pressure, mean.pressure),
            (mean.temperature.variable, first.temperature, mean.temperature),
            (MEAN_Z, first.z.sto, mean.z.sto),
        )
    ]
    table = Table(
        "regimes",
        _("Mean state of the gas in the two regimes"),
        (_("Quantity"), _("First regime"), _("Second regime")),
        tuple(rows),
    )
    sheet.say(_("The same steps for the second regime give table {table}.", table=table))
    sheet.add(table)
    second = sheet.step(SECOND, _held(volume, mean, mean.z.sto))
    change = sheet.step(CHANGE, second - pack)
    sheet.publish(second, change)
    if change.value > 0:
        meaning = _("more gas came in than went out")
    elif change.value < 0:
        meaning = _("more gas went out than came in")
    else:
        meaning = _("as much gas went out as came in")
    verdict = _(
        "Between the two regimes the line pack changed by {change}: {meaning}.",
        change=change,
        meaning=meaning,
    )
    sheet.say(verdict)
    sheet.conclude(verdict)
