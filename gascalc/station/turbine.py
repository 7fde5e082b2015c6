"""A gas turbine drive, by ONTP 51-1-85."""

from gascalc.sheet.terms import Term


def available_power(
    *,
    nominal_power: Term,
    condition: Term,
    anti_icing: Term,
    heat_recovery: Term,
    temperature_factor: Term,
    air_temperature: Term,
    nominal_air_temperature: Term,
    air_pressure: Term,
) -> Term:
    """The most that the turbine gives on site, before its design limit. K and MPa."""
    warming = (air_temperature - nominal_air_temperature) / air_temperature
    return (
        nominal_power
        * condition
        * anti_icing
        * heat_recovery
        * (1 - temperature_factor * warming)
        * (air_pressure / 0.1013)
    )
