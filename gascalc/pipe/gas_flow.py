"""Steady flow in a level gas line, by ONTP 51-1-85.

Pressures are absolute, in MPa; flows in million m³ a day at 20 °C and 101.325 kPa; lengths in
km; inner diameters in m; roughness in mm; viscosity in Pa·s.
"""

from gascalc.sheet.terms import Term, fraction, sqrt, ten_to


def mean_pressure(start: Term, end: Term) -> Term:
    """Averaged over the length."""
    return fraction(2, 3) * (start + end**2 / (start + end))


def pressure_at(distance: Term, length: Term, start: Term, end: Term) -> Term:
    return sqrt(start**2 - (start**2 - end**2) * (distance / length))


def mass_flow(flow: Term, standard_density: Term) -> Term:
    """kg/s."""
    return flow * ten_to(6) * standard_density / 86400


def capacity(
    *,
    factor: Term,
    start: Term,
    end: Term,
    diameter: Term,
    length: Term,
    friction: Term,
    relative_density: Term,
    z: Term,
    temperature: Term,
) -> Term:
    """The flow of a clean line. The standard's `factor` is 105.087."""
    resistance = friction * relative_density * z * temperature * length
    return factor * sqrt((start**2 - end**2) * diameter**5 / resistance)


def reynolds(flow: Term, relative_density: Term, diameter: Term, viscosity: Term) -> Term:
    return 17.75 * flow * relative_density / (diameter * viscosity)


def quadratic_reynolds(diameter: Term, roughness: Term) -> Term:
    """Above this, friction no longer depends on the flow."""
    return 11 * (diameter / _doubled_in_metres(roughness)) ** 1.5


def quadratic_flow(diameter: Term, viscosity: Term, relative_density: Term) -> Term:
    """The flow at `quadratic_reynolds`, for a roughness of 0.03 mm only."""
    return 1.334 * ten_to(6) * diameter**2.5 * (viscosity / relative_density)


def flow_at_reynolds(number: Term, diameter: Term, viscosity: Term, relative_density: Term) -> Term:
    return number * diameter * viscosity / (17.75 * relative_density)


def quadratic_friction(local_factor: Term, diameter: Term, roughness: Term) -> Term:
    """`local_factor` allows for valves and bends."""
    return local_factor * 0.067 * (_doubled_in_metres(roughness) / diameter) ** 0.2


def friction(local_factor: Term, diameter: Term, roughness: Term, number: Term) -> Term:
    """For any zone of turbulent flow."""
    return local_factor * 0.067 * (158 / number + _doubled_in_metres(roughness) / diameter) ** 0.2


def _doubled_in_metres(roughness: Term) -> Term:
    return 2 * roughness * ten_to(-3)
