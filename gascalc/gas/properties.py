"""Properties of a lean natural gas by ONTP 51-1-85.

Pressures are absolute, in MPa; temperatures are in K.
"""

from gascalc.sheet.terms import Term, fraction, ten_to

AIR_DENSITY_20C = 1.205  # kg/m³, at 101.325 kPa
AIR_DENSITY_0C = 1.293
ZERO_CELSIUS = 273.15
STANDARD_PRESSURE, STANDARD_TEMPERATURE = 0.101325, 293.15
MOLAR_GAS_CONSTANT = 8314.46  # J/(kmol·K)


def celsius(temperature: Term) -> Term:
    return temperature - ZERO_CELSIUS


def kelvin(temperature_c: Term) -> Term:
    return temperature_c + ZERO_CELSIUS


def absolute_pressure(gauge: Term, atmospheric: Term) -> Term:
    return gauge + atmospheric


def reference_density(relative_density: Term, air_density: Term) -> Term:
    """kg/m³, at the conditions of `air_density`."""
    return air_density * relative_density


def gas_constant(relative_density: Term) -> Term:
    """J/(kg·K)."""
    return 287.1 / relative_density


def critical_pressure(standard_density: Term) -> Term:
    return 0.1773 * (26.831 - standard_density)


def critical_temperature(standard_density: Term, factor: Term) -> Term:
    """The standard's `factor` is 155.24."""
    return factor * (0.564 + standard_density)


def temperature_function(reduced_temperature: Term) -> Term:
    """τ, the part of the compressibility that depends on the temperature alone."""
    t = reduced_temperature
    return 1 - 1.68 * t + 0.78 * t**2 + 0.0107 * t**3


def compressibility(reduced_pressure: Term, tau: Term) -> Term:
    return 1 - 0.0241 * reduced_pressure / tau


def compressibility_by_density(pressure: Term, relative_density: Term, temperature: Term) -> Term:
    """The capacity practical's correlation, which needs no critical values."""
    return 1 - 5.5 * ten_to(6) * (pressure * relative_density**1.3 / temperature**3.3)


def density(pressure: Term, z: Term, constant: Term, temperature: Term) -> Term:
    """kg/m³, with the gas constant in J/(kg·K)."""
    return pressure * ten_to(6) / (z * constant * temperature)


def density_from_standard(standard: Term, pressure: Term, temperature: Term, z: Term) -> Term:
    return standard * (pressure * STANDARD_TEMPERATURE / (STANDARD_PRESSURE * temperature * z))


def standard_volume(volume: Term, pressure: Term, temperature: Term, z: Term) -> Term:
    """Million m³ at standard conditions, of the gas that fills so many m³."""
    compression = STANDARD_TEMPERATURE * pressure / (STANDARD_PRESSURE * temperature * z)
    return volume * compression * ten_to(-6)


def heat_capacity(pressure: Term, temperature: Term, first_term: float = 1.696) -> Term:
    """Isobaric, kJ/(kg·K). The design manual's `first_term` is 1.695.

    >>> from gascalc.sheet.terms import lift
    >>> round(heat_capacity(lift(6.588), lift(297.667)).value, 3)  # the dispatch manual's step 6
    2.725
    """
    return (
        first_term
        + 1.838 * ten_to(-3) * temperature
        + 1.96 * ten_to(6) * (pressure - 0.1) / temperature**3
    )


def joule_thomson(specific_heat: Term, temperature: Term) -> Term:
    """K/MPa, with the heat capacity in kJ/(kg·K)."""
    return fraction(1, specific_heat) * (0.98 * ten_to(6) / temperature**2 - 1.5)


def viscosity(standard_density: Term, reduced_pressure: Term, reduced_temperature: Term) -> Term:
    """Dynamic, Pa·s. It holds only above the critical temperature."""
    return (
        5.1
        * ten_to(-6)
        * (1 + standard_density * (1.1 - 0.25 * standard_density))
        * (0.037 + reduced_temperature * (1 - 0.104 * reduced_temperature))
        * (1 + reduced_pressure**2 / (30 * (reduced_temperature - 1)))
    )
