"""Section 3.4 of the manual, step 3: where the gas is cold enough for hydrates."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from gascalc.catalog.hydrates import DENSITY_RANGE, hydrate_coefficients
from gascalc.courses.along import DISTANCE, profile_table
from gascalc.courses.dispatch.inputs import DispatchInputs, HydrateReading
from gascalc.courses.dispatch.profile import Profile, Zone, as_bands, find_zones, in_words
from gascalc.gas import properties, water
from gascalc.sheet.entries import with_unit
from gascalc.sheet.figures import Curve, LineChart, Panel
from gascalc.sheet.quantities import Quantity, Variable
from gascalc.sheet.rounding import decimals
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import Term, lift
from gascalc.sheet.text import _
from gascalc.sheet.zones import lowest_point

ABOVE_ZERO = Variable("hydrate_b", "B", _("coefficient for temperatures above 0 °C"))
BELOW_ZERO = Variable("hydrate_b1", "B_1", _("coefficient for temperatures below 0 °C"))
HYDRATE_TEMPERATURE = Variable(
    "profile_hydrate_temperature", _("T_h"), _("hydrate formation temperature"), "K", decimals(2)
)
MARGIN = Variable("profile_margin", "ΔT", _("margin above hydrates"), "K", decimals(2))
LEAST_MARGIN = Variable(
    "hydrate_margin", _("ΔT_min"), _("least margin above hydrates"), "K", decimals(2)
)
COLDEST_PLACE = Variable("least_margin_at", "x", _("place of the least margin"), "km", decimals(1))
ZONE_START = Variable("hydrate_zone_start", "x", _("start of the hydrate zone"), "km", decimals(1))
ZONE_END = Variable("hydrate_zone_end", "x", _("end of the hydrate zone"), "km", decimals(1))

# The hydrate temperature in K, at a pressure.
HydrateCurve = Callable[[Term], Term]


class Hydrates(NamedTuple):
    zones: list[Zone]
    is_close: bool  # no zone, but nearer to one than the method can tell


def hydrate_zones(sheet: Sheet, inputs: DispatchInputs, profile: Profile) -> Hydrates:
    if inputs.hydrate_readings:
        curve = _by_readings(sheet, inputs.hydrate_readings, profile)
    else:
        curve = _by_formula(sheet, inputs.gas.relative_density, profile)

    def margin(distance: Term) -> Term:
        return profile.temperature(distance) - curve(profile.pressure(distance))

    hydrate = sheet.column(HYDRATE_TEMPERATURE, curve(profile.table.pressure))
    margins = sheet.column(MARGIN, profile.table.temperature - hydrate)
    zones = find_zones(sheet, profile, margin, ZONE_START, ZONE_END)
    table = profile_table(
        "hydrates",
        _("Pressure and temperatures along the section"),
        [*profile.table, hydrate, margins],
    )
    chart = _chart(profile, curve, zones)
    sheet.say(
        _(
            "Table {table} gives all the points, with the margin {margin} of the gas temperature "
            "above the hydrate formation temperature. Figure {chart} shows the curves.",
            table=table,
            margin=MARGIN,
            chart=chart,
        )
    )
    sheet.add(table)

    place = lowest_point(margin, profile.length.value)
    # At a point of the table, the text must repeat the table to the last digit.
    in_table = margins.array[np.isclose(profile.table.distance.array, place)]
    least = sheet.found(
        LEAST_MARGIN, float(in_table[0]) if in_table.size else margin(lift(place)).value
    )
    sheet.publish(hydrate, least)
    safe = inputs.coefficients.hydrate_margin
    is_close = not zones and least.value < safe.value
    figures = {"margin": least, "place": profile.place(sheet, COLDEST_PLACE, place)}
    if zones:
        verdict = _(
            "The gas is colder than the hydrate formation temperature {zones}, so the pressure "
            "and temperature there allow hydrates. The margin falls to {margin} at {place}.",
            zones=in_words(zones),
            **figures,
        )
    elif is_close:
        verdict = _(
            "There is no hydrate zone, but the regime is close to one: the least margin, {margin} "
            "at {place}, is under {safe}, which is about the error of the method.",
            safe=safe,
            **figures,
        )
    else:
        verdict = _(
            "The gas is warmer than the hydrate formation temperature along the whole section. "
            "The least margin is {margin}, at {place}; there is no hydrate zone.",
            **figures,
        )
    sheet.check("hydrates", not (zones or is_close), verdict)
    sheet.add(chart)
    sheet.conclude(verdict)
    return Hydrates(zones, is_close)


def _by_formula(sheet: Sheet, relative_density: Quantity, profile: Profile) -> HydrateCurve:
    warm, cold = hydrate_coefficients(relative_density.value)
    above, below = sheet.found(ABOVE_ZERO, warm), sheet.found(BELOW_ZERO, cold)

    def curve(pressure: Term) -> Term:
        return properties.kelvin(water.hydrate_temperature(pressure, above, below))

    sheet.say(
        _(
            "The hydrate formation temperature is found by Ponomarev's formula, which has one "
            "branch above 0 °C and one below; the lower value is taken. For {density:equation} "
            "its table gives {above:equation} and {below:equation}.",
            density=relative_density,
            above=above,
            below=below,
        )
    )
    lightest, heaviest = DENSITY_RANGE
    sheet.warn_unless(
        "hydrate_table_range",
        lightest <= relative_density.value <= heaviest,
        _(
            "The relative density is outside Ponomarev's table (from {low} to {high}), "
            "so the table's nearest coefficients are used.",
            low=lightest,
            high=heaviest,
        ),
        _("The relative density is within Ponomarev's table."),
    )
    with sheet.scope("point"):
        sheet.step(HYDRATE_TEMPERATURE, curve(profile.example.pressure))
    sheet.remark(
        _(
            "The manual reads this temperature from a chart, which gives up to 2.5 K more for a "
            "light gas. The formula's coefficients are indicative."
        )
    )
    return curve


def _by_readings(
    sheet: Sheet, readings: Sequence[HydrateReading], profile: Profile
) -> HydrateCurve:
    pressures, temperatures = zip(
        *sorted((reading.pressure.value, reading.temperature.value) for reading in readings),
        strict=True,
    )

    def curve(pressure: Term) -> Term:
        # Hydrate charts are nearly straight against the logarithm of the pressure.
        return lift(np.interp(np.log(pressure.array), np.log(pressures), temperatures))

    with sheet.scope("point"):
        reading = sheet.found(HYDRATE_TEMPERATURE, curve(profile.example.pressure).value)
    sheet.say(
        _(
            "The hydrate formation temperature is interpolated between the chart readings of the "
            "input data, linearly in the logarithm of the pressure. At this point "
            "{reading:equation}.",
            reading=reading,
        )
    )
    sheet.warn_unless(
        "hydrate_readings_range",
        pressures[0] <= profile.cooling.end_pressure.value
        and profile.cooling.start_pressure.value <= pressures[-1],
        _(
            "The readings of the hydrate chart do not cover all the pressures in the line; "
            "beyond them the nearest reading is used."
        ),
        _("The readings of the hydrate chart cover the pressures in the line."),
    )
    return curve


def _chart(profile: Profile, curve: HydrateCurve, zones: Sequence[Zone]) -> LineChart:
    x = profile.curve_distances
    pressure = profile.pressure(lift(x))
    temperatures = (
        Curve(_("gas temperature"), x, profile.temperature(lift(x)).array),
        Curve(HYDRATE_TEMPERATURE.label, x, curve(pressure).array),
    )
    return LineChart(
        "hydrates",
        _("Gas temperature, hydrate formation temperature and pressure along the section"),
        with_unit(DISTANCE.label, DISTANCE.unit),
        (
            Panel(
                with_unit(_("Temperature"), "K"),
                temperatures,
                bands=as_bands(_("hydrate zone"), zones),
            ),
            Panel(with_unit(_("Pressure"), "MPa"), (Curve(_("Pressure"), x, pressure.array),)),
        ),
    )
