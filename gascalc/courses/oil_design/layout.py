"""Where the stations stand in each scheme: the tables and the grade-line charts."""

from math import ceil

import numpy as np

from gascalc.courses.oil_design.capital import of_option
from gascalc.courses.oil_design.choices import SCHEMES
from gascalc.courses.oil_design.design import Design
from gascalc.courses.oil_design.hydraulics import PLACE, Hydraulics, longest
from gascalc.courses.oil_design.inputs import DISTANCE, ELEVATION
from gascalc.courses.oil_design.schemes import Scheme, plain_scheme, widened_scheme
from gascalc.courses.oil_design.station_count import Rounding
from gascalc.sheet.entries import Table, with_unit
from gascalc.sheet.figures import Band, Curve, LineChart, Panel, Point
from gascalc.sheet.quantities import Quantity, Variable, constant
from gascalc.sheet.rounding import decimals
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import lift
from gascalc.sheet.text import _, joined

INLET = Variable("inlet_head", _("h_in"), _("head at a station's inlet"), "m", decimals(2))
_PLACES = Variable("station_places", "x", _("places of the stations"), "km", decimals(2))
_OUTLETS = Variable("outlet_heads", _("H_out"), _("heads at the outlets"), "m", decimals(1))
_START = Variable("start", _("x_start"), _("start of the wider stretch"), "km", decimals(2))
WIDENINGS = {"loop": _("loop"), "insert": _("insert")}


def lay_out(
    sheet: Sheet,
    design: Design,
    line: Hydraulics,
    rounding: Rounding,
    station_head: Quantity,
    against_cavitation: float,
) -> tuple[Quantity, list[Scheme]]:
    """The head at each station's inlet, and the schemes that can be built, the plain one first."""
    sheet.section(_("Placing the stations"))
    inlet = _inlet_head(sheet, rounding.extra_head, against_cavitation)
    sheet.require(
        station_head.value > 1.5 * inlet.value,
        design.pressure,
        _(
            "The working pressure leaves too little head above the {inlet} of the inlet.",
            inlet=inlet,
        ),
    )
    sheet.say(
        _(
            "The stations are placed for the design flow, and share the head equally. Each stands "
            "where the grade line of the one before comes down to {inlet:equation} above the "
            "ground. At every point of the profile the head stays above the pipe, and within "
            "{allowed:equation} of it.",
            inlet=inlet,
            allowed=station_head,
        )
    )
    for key, name in SCHEMES.items():
        absent = (_PLACES, _OUTLETS) if key == "plain" else (_PLACES, _OUTLETS, _START)
        sheet.publish_absent(*(of_option(variable, key, name) for variable in absent))
    schemes = [plain_scheme(design, line, rounding, inlet.value, station_head.value)]
    if schemes[0].stations.value > rounding.more.value:
        sheet.say(
            _(
                "With {more:equation} the head would be too high somewhere, wherever they stood. "
                "So the plain line takes {stations:equation}.",
                more=rounding.more,
                stations=schemes[0].stations,
            )
        )
    _show(sheet, schemes[0], station_head)
    for widening in rounding.widenings:
        count = int(rounding.fewer.value)
        if scheme := widened_scheme(design, line, count, widening, inlet.value, station_head.value):
            schemes.append(scheme)
            _show(sheet, scheme, station_head)
        else:
            sheet.say(
                _(
                    "On this profile the {scheme} cannot be laid out within those limits, and is "
                    "left out.",
                    scheme=SCHEMES[widening.key],
                )
            )
    return inlet, schemes


def ground(scheme: Scheme) -> Curve:
    return Curve(_("ground"), scheme.run.distances, scheme.run.elevations)


def grade_line(scheme: Scheme) -> Curve:
    """From the ground at the start, to the ground at the end."""
    run, placement = scheme.run, scheme.placement
    distances = np.concatenate([[0], placement.distances, run.distances[-1:]])
    heads = np.concatenate([[0], placement.heads, [0]])
    return Curve(
        _("grade line"), distances, heads + np.interp(distances, run.distances, run.elevations)
    )


def gravity_bands(scheme: Scheme) -> tuple[Band, ...]:
    stretches = longest(scheme.placement.gravity_stretches())
    return tuple(Band(_("gravity stretch"), *each, is_hatched=True) for each in stretches)


def _inlet_head(sheet: Sheet, extra: Quantity, against_cavitation: float) -> Quantity:
    if extra.value >= against_cavitation:
        return extra.named(INLET)
    inlet = constant(INLET, ceil(against_cavitation))
    sheet.say(
        _(
            "The main pumps chosen below would cavitate with only {extra} at a station's inlet, so "
            "{inlet} is kept there.",
            extra=extra,
            inlet=inlet,
        )
    )
    return inlet


def _show(sheet: Sheet, scheme: Scheme, station_head: Quantity) -> None:
    run, key, name = scheme.run, scheme.key, scheme.name
    distances, outlets = (
        np.array(column) for column in zip(*scheme.placement.stations, strict=True)
    )
    places = sheet.column(of_option(_PLACES, key, name), lift(distances))
    heads = sheet.column(of_option(_OUTLETS, key, name), lift(outlets))
    sheet.publish(places, heads)
    heights = np.interp(distances, run.distances, run.elevations)
    spans = np.diff(places.array, append=run.distances[-1])
    table = Table(
        f"{key}_stations",
        _("Stations of the {scheme}", scheme=name),
        (
            _("Station"),
            with_unit(DISTANCE.label, "km"),
            with_unit(ELEVATION.label, "m"),
            with_unit(_("Head at the outlet"), "m"),
            with_unit(_("Run after it"), "km"),
        ),
        tuple(
            (
                str(number),
                place,
                Quantity(ELEVATION, float(height), "", decimals(1)),
                head,
                Quantity(PLACE, float(span), "", PLACE.precision),
            )
            for number, (place, height, head, span) in enumerate(
                zip(places.items(), heights, heads.items(), spans, strict=True), 1
            )
        ),
    )
    limit = Curve(_("allowed head"), run.distances, run.elevations + station_head.value)
    stations = tuple(
        Point(_("pumping station"), *map(float, at)) for at in zip(distances, heights, strict=True)
    )
    widened = (Band(WIDENINGS[key], *scheme.widened),) if scheme.widened else ()
    chart = LineChart(
        f"{key}_grade_line",
        _("Grade line of the {scheme}", scheme=name),
        with_unit(DISTANCE.label, "km"),
        (
            Panel(
                with_unit(_("height"), "m"),
                (ground(scheme), grade_line(scheme), limit),
                stations,
                widened + gravity_bands(scheme),
            ),
        ),
        is_tall=True,
    )
    told = [
        _(
            "The {scheme} is laid out in table {table} and figure {figure}.",
            scheme=name,
            table=table,
            figure=chart,
        )
    ]
    if scheme.widened:
        start = sheet.found(of_option(_START, key, name), scheme.widened.start)
        sheet.publish(start)
        end = Quantity(PLACE, scheme.widened.end, "", PLACE.precision)
        told.append(
            _("Its {part} runs from {start} to {end}.", part=WIDENINGS[key], start=start, end=end)
        )
    sheet.say(joined(told, " "))
    sheet.add(table)
    sheet.add(chart)
