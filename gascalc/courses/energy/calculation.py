"""The audit from start to finish, and the programme that it leads to."""

from collections.abc import Sequence

from gascalc.courses.energy.best_scheme import best_scheme, flow_limits
from gascalc.courses.energy.bottleneck import bottleneck
from gascalc.courses.energy.cleaning import cleaning
from gascalc.courses.energy.cooling import best_cooling
from gascalc.courses.energy.inputs import EnergyInputs
from gascalc.courses.energy.investments import PAYBACK_TITLE, SAVING, appraise
from gascalc.courses.energy.line import line_after
from gascalc.courses.energy.money import Action
from gascalc.courses.energy.present import Station, survey
from gascalc.courses.energy.present_line import present_line
from gascalc.courses.energy.sources import TEXTBOOK
from gascalc.sheet.entries import Table, with_unit
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import _


def work_out(sheet: Sheet, inputs: EnergyInputs) -> None:
    sheet.chapter(_("Present regime of the station"))
    station = survey(sheet, inputs)

    sheet.chapter(_("Best scheme of compression"))
    greatest = flow_limits(sheet, station)
    on_scheme = best_scheme(sheet, station, greatest)

    sheet.chapter(_("Bottleneck of the section"))
    line = bottleneck(sheet, station, greatest)

    unrounded = Sheet(exact=True)
    exact = line_after(unrounded, survey(unrounded, inputs))

    sheet.chapter(_("Cooling of the gas and cleaning of the line"))
    sheet.section(_("The line and the next station today"))
    today = present_line(sheet, line)
    on_cooling = best_cooling(sheet, line, exact, today)
    sheet.section(_("Cleaning of the line"))
    on_cleaning = cleaning(sheet, line, exact, today)

    sheet.chapter(_("Programme of energy saving"))
    sheet.section(_("Appraisal of the investment"))
    investments = appraise(sheet, inputs)
    sheet.section(_("Order of the measures"))
    _rank(sheet, [*filter(None, (on_scheme, on_cooling, on_cleaning)), *investments])

    for check in sheet.warnings:
        sheet.conclude(check.text)
    _draft_introduction(sheet, station)


def _rank(sheet: Sheet, actions: Sequence[Action]) -> None:
    """The conclusion opens with this list, so that an item's number is its rank."""
    ranked = sorted(actions, key=lambda action: -action.saving.value)
    if not ranked:
        nothing = _("The audit has found no measure that would save money.")
        sheet.say(nothing)
        sheet.conclusions.insert(0, nothing)
        return
    table = Table(
        "programme",
        _("Measures in the order of their yearly saving"),
        (
            _("Measure"),
            _("Rank"),
            with_unit(_("Saving"), SAVING.unit),
            with_unit(_("Investment"), "million RUB"),
            PAYBACK_TITLE,
        ),
        tuple(
            (each.what, str(rank), each.saving, each.capital or "—", each.payback or "—")
            for rank, each in enumerate(ranked, 1)
        ),
    )
    sheet.say(
        _(
            "Table {table} ranks what the audit advises by the yearly saving. Each saving is "
            "found with all else as it is today, and with today's regime lasting the whole year. "
            "The measures affect each other, so their savings do not simply add up.",
            table=table,
        )
    )
    sheet.add(table)
    advice = [
        _("The audit advises to {what}: this saves {saving}.", what=each.what, saving=each.saving)
        if rank == 1
        else _("Next by its saving, {saving}: {what}.", what=each.what, saving=each.saving)
        for rank, each in enumerate(ranked, 1)
    ]
    sheet.conclusions[:0] = advice


def _draft_introduction(sheet: Sheet, station: Station) -> None:
    sheet.introduction += [
        _(
            "Most of the energy that a trunk gas pipeline uses goes to its compressor stations. "
            "How much depends on the equipment, and also on how it is run: which units work, how "
            "they share the flow, how far the gas is cooled, and how clean the line is kept. An "
            "energy audit puts a price on each of these."
        ),
        _(
            "This work examines a station that carries {flow}, and the line {length} long after "
            "it. The aim is to find where money is overspent on energy, and to rank the ways of "
            "saving it. The tasks are:",
            flow=station.flow,
            length=station.inputs.line.length,
        ),
        (
            _("to find the available power of the units and the cost of the present regime;"),
            _("to choose the units that should run, and their loads;"),
            _("to find the bottleneck of the section;"),
            _("to find the best number of cooler fans and the gain from cleaning the line;"),
            _("to appraise the investment and draw up a programme of energy saving."),
        ),
        _("The calculation follows the textbook {textbook}.", textbook=TEXTBOOK),
    ]
