"""Each pair of branches that the calculation has, and the inputs that a disagreement points to."""

from collections.abc import Iterator
from typing import NamedTuple

from gascalc.courses.diagnostics.gas import difference
from gascalc.courses.diagnostics.survey import Survey
from gascalc.gas import properties, water
from gascalc.sheet.quantities import Quantity, Variable
from gascalc.sheet.rounding import significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.text import Text, _

ANALYSED = Variable(
    "composition_moisture",
    _("W_comp"),
    _("water content by the composition"),
    "g/m3",
    significant(4),
)
_SHARE = Variable("water_share", _("X_w"), _("share of water in the composition"), "%")
_COMPOSITION = _("composition of the gas")


class Pair(NamedTuple):
    key: str
    label: Text  # the quantity, and then its two branches
    first: Quantity | None  # None if this regime has no such branch
    second: Quantity | None
    limit: Quantity | None = None  # None if the two rest on different assumptions
    suspects: tuple[Quantity | Text | None, ...] = ()  # the likeliest first


def method_pairs(sheet: Sheet, survey: Survey) -> Iterator[Pair]:
    """Methods that agree on a usual gas in a usual state."""
    limits, regime = survey.inputs.limits, survey.inputs.regime
    state = _COMPOSITION, regime.start_pressure, regime.end_temperature
    for key, label, first, second, limit in (
        (
            "standard_density",
            _("Standard density: AGA8; by molar mass"),
            "standard_density_aga8",
            "standard_density",
            limits.compressibility,
        ),
        (
            "compressibility_sto",
            _("Mean z: AGA8; STO"),
            "compressibility_aga8",
            "compressibility",
            limits.compressibility,
        ),
        (
            "compressibility_ontp",
            _("Mean z: AGA8; ONTP"),
            "compressibility_aga8",
            "compressibility_ontp",
            limits.compressibility,
        ),
        (
            "line_pack",
            _("Line pack: AGA8; STO"),
            "line_pack_aga8",
            "line_pack",
            limits.compressibility,
        ),
        (
            "heat_capacity",
            _("Specific heat: AGA8; STO"),
            "heat_capacity_aga8",
            "heat_capacity",
            limits.thermal_properties,
        ),
        (
            "joule_thomson",
            _("Joule–Thomson coefficient: AGA8; STO"),
            "joule_thomson_aga8",
            "joule_thomson",
            limits.thermal_properties,
        ),
    ):
        yield Pair(key, label, _result(sheet, first), _result(sheet, second), limit, state)
    if survey.readings.is_exponential:
        yield Pair(
            "mean_temperature",
            _("Mean temperature: with throttling; without"),
            _result(sheet, "mean_temperature_refined"),
            _result(sheet, "mean_temperature"),
            limits.mean_temperature,
            (regime.end_temperature, regime.soil_temperature, regime.start_temperature),
        )


def reading_pairs(sheet: Sheet, survey: Survey) -> Iterator[Pair]:
    """Readings against what other readings, or the equipment's record, lead one to expect."""
    line, regime, unit = survey.inputs.line, survey.inputs.regime, survey.inputs.compressor
    limits = survey.inputs.limits
    yield Pair(
        "flow",
        _("Flow: at the start; at the end"),
        regime.flow,
        regime.end_flow,
        limits.meters,
        (regime.flow, regime.end_flow),
    )
    # A second meter that agrees clears the flow of suspicion.
    is_flow_confirmed = regime.end_flow and (
        difference(regime.flow, regime.end_flow).value <= limits.meters.value
    )
    flow = None if is_flow_confirmed else regime.flow
    yield Pair(
        "efficiency",
        _("Hydraulic efficiency: found; expected"),
        _result(sheet, "efficiency"),
        line.expected_efficiency,
        limits.efficiency,
        (flow, regime.end_pressure, regime.start_pressure),
    )
    yield Pair(
        "end_temperature",
        _("End temperature: measured; expected"),
        regime.end_temperature,
        _result(sheet, "expected_end_temperature"),
        limits.end_temperature,
        (regime.end_temperature, regime.soil_temperature, regime.start_temperature, flow),
    )
    yield Pair(
        "measured_density",
        _("Standard density: AGA8; measured"),
        _result(sheet, "standard_density_aga8"),
        regime.standard_density,
        limits.meters,
        (_COMPOSITION, regime.standard_density),
    )
    yield from _moisture_pair(sheet, survey)
    yield Pair(
        "compressor",
        _("Compressor's efficiency: found; data sheet"),
        _result(sheet, "polytropic_efficiency"),
        _result(sheet, "rated_efficiency"),
        limits.compressor,
        (
            unit.discharge_temperature,
            unit.suction_temperature,
            unit.discharge_pressure,
            unit.suction_pressure,
            unit.reduced_flow,
        ),
    )


def assumption_pairs(sheet: Sheet) -> Iterator[Pair]:
    """These differ even on sound data, so they have no limit."""
    for label, first, second in (
        (_("Heat transfer: with throttling; without"), "heat_transfer_refined", "heat_transfer"),
        (
            _("Dew zone's start: water conserved; by the paper"),
            "dew_zone_start_conserved",
            "dew_zone_start",
        ),
        (
            _("Water dropped: water conserved; by the paper"),
            "water_dropped_conserved",
            "water_dropped",
        ),
        (
            _("Hydrate zone's start: this gas; methane"),
            "hydrate_zone_start",
            "hydrate_zone_start_methane",
        ),
    ):
        yield Pair(second, label, _result(sheet, first), _result(sheet, second))


def analysed_moisture(sheet: Sheet, survey: Survey) -> None:
    composition = survey.inputs.composition
    if share := composition.shares().get("H2O"):
        fraction = share.named(_SHARE) / composition.whole()
        sheet.publish(
            sheet.step(
                ANALYSED,
                water.moisture_of_fraction(fraction),
                _("The analysis of the gas gives a second figure for its water. The water content"),
            )
        )
    else:
        sheet.publish_absent(ANALYSED)


def _moisture_pair(sheet: Sheet, survey: Survey) -> Iterator[Pair]:
    if (analysed := _result(sheet, ANALYSED.key)) is None:
        return
    readings = survey.readings
    saturated = water.saturated_moisture(
        readings.start_pressure, properties.celsius(readings.start_temperature)
    )
    suspects = survey.inputs.regime.dew_point, _SHARE.label
    yield Pair(
        "moisture",
        _("Water content: by the dew point; by the composition"),
        _result(sheet, "start_moisture"),
        analysed,
        survey.inputs.limits.moisture,
        # More water than the gas can hold at all is the analysis's fault.
        suspects[::-1] if analysed.value > saturated.value else suspects,
    )


def _result(sheet: Sheet, key: str) -> Quantity | None:
    return sheet.results[key].quantity
