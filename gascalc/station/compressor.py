"""A centrifugal compressor's operating point and power.

Commercial flows are in million m³ a day, flows at suction in m³/min, powers in kW.
"""

from collections.abc import Sequence

from gascalc.sheet.terms import Term, fraction, log10, magnitude, sqrt, ten_to

ADIABATIC_INDEX = 1.31


def suction_flow(flow: Term, reference_density: Term, suction_density: Term) -> Term:
    return flow * ten_to(6) * reference_density / (1440 * suction_density)


def reduced_flow(flow: Term, speed: Term, nominal_speed: Term) -> Term:
    return nominal_speed / speed * flow


def reduced_speed(speed: Term, nominal_speed: Term, map_zrt: Term, suction_zrt: Term) -> Term:
    """Each `zrt` is the product z·R·T: of the map's gas, and of the gas at suction."""
    return speed / nominal_speed * sqrt(map_zrt / suction_zrt)


def internal_power(reduced_power: Term, density: Term, speed: Term, nominal_speed: Term) -> Term:
    return reduced_power * density * (speed / nominal_speed) ** 3


def estimated_power(z: Term, temperature: Term, flow: Term, ratio: Term, efficiency: Term) -> Term:
    """Internal power with no map, by ONTP 51-1-85."""
    return 13.34 * z * temperature * flow * (ratio**0.3 - 1) / efficiency


def flow_at_power(z: Term, temperature: Term, power: Term, ratio: Term, efficiency: Term) -> Term:
    """`estimated_power`, solved for the flow."""
    return power * efficiency / (13.34 * z * temperature * (ratio**0.3 - 1))


def effective_power(internal: Term, condition: Term, mechanical_efficiency: Term) -> Term:
    return internal / (condition * mechanical_efficiency)


def polytropic_exponent(adiabatic_index: Term, efficiency: Term) -> Term:
    """σ, in T₂/T₁ = ε^σ."""
    return (adiabatic_index - 1) / (adiabatic_index * efficiency)


def measured_exponent(temperature_ratio: Term, pressure_ratio: Term) -> Term:
    return log10(temperature_ratio) / log10(pressure_ratio)


def polytropic_efficiency(adiabatic_index: Term, exponent: Term) -> Term:
    """σ and η can change places in `polytropic_exponent`."""
    return polytropic_exponent(adiabatic_index, exponent)


def rated_efficiency(reduced: Term, coefficients: Sequence[Term | None]) -> Term:
    """A data sheet's polynomial in thousands of m³/min. The first coefficient is never absent."""
    efficiency, *others = coefficients
    assert efficiency
    for power, coefficient in enumerate(others, 1):
        if coefficient:
            efficiency += coefficient * (
                reduced / 1000 if power == 1 else (reduced / 1000) ** power
            )
    return efficiency


def condition_factor(rated: Term, measured: Term) -> Term:
    return 1 - magnitude((rated - measured) / rated)


def ratio_at_speed(nominal_ratio: Term, speed: Term, exponent: Term) -> Term:
    """The pressure ratio at a reduced speed: head goes with the speed's square."""
    return (1 + speed**2 * (nominal_ratio**exponent - 1)) ** fraction(1, exponent)


def suction_flow_by_state(flow: Term, z: Term, temperature: Term, pressure: Term) -> Term:
    """`suction_flow` with the densities written out, as the design manual rounds it."""
    return 0.24 * flow * z * temperature / pressure


def temperature_rise(temperature: Term, ratio: Term, efficiency: Term) -> Term:
    """0.235 is (k − 1)/k of natural gas."""
    return temperature * (ratio ** fraction(0.235, efficiency) - 1)
