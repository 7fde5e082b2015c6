"""Oil in a pipe. Flows in m³/s, viscosities in cSt, diameters in m, slopes in m/km."""

from typing import Literal, TypeAlias

from gascalc.sheet.terms import PI, Term, exp, fraction, lift, log, ten_to

Zone: TypeAlias = Literal["laminar", "smooth", "mixed", "rough"]

GRAVITY = 9.81
CRITICAL_REYNOLDS = 2300


def density_correction(density_20: Term) -> Term:
    return 1.825 - 0.001315 * density_20


def density_at(density_20: Term, correction: Term, celsius: Term) -> Term:
    return density_20 - correction * (celsius - 20)


def viscosity_steepness(first: Term, second: Term, at_first: Term, at_second: Term) -> Term:
    return log(first / second) / (at_second - at_first)


def viscosity_at(first: Term, steepness: Term, celsius: Term, at_first: Term) -> Term:
    return first * exp(-(steepness * (celsius - at_first)))


def head_of(pressure_mpa: Term, density: Term) -> Term:
    return pressure_mpa * ten_to(6) / (density * GRAVITY)


def reynolds(flow: Term, diameter: Term, viscosity: Term) -> Term:
    return 4 * flow / (PI * diameter * viscosity * ten_to(-6))


def smooth_limit(relative_roughness: Term) -> Term:
    return fraction(10, relative_roughness)


def rough_limit(relative_roughness: Term) -> Term:
    return fraction(500, relative_roughness)


def zone_of(reynolds: float, smooth_limit: float, rough_limit: float) -> Zone:
    if reynolds <= CRITICAL_REYNOLDS:
        return "laminar"
    if reynolds < smooth_limit:
        return "smooth"
    return "mixed" if reynolds < rough_limit else "rough"


def friction(zone: Zone, reynolds: Term, relative_roughness: Term) -> Term:
    """By Stokes, Blasius, Altshul and Shifrinson."""
    match zone:
        case "laminar":
            return fraction(64, reynolds)
        case "smooth":
            return fraction(0.3164, reynolds**0.25)
        case "mixed":
            return 0.11 * (fraction(68, reynolds) + relative_roughness) ** 0.25
        case "rough":
            return 0.11 * relative_roughness**0.25


def slope(friction: Term, flow: Term, diameter: Term) -> Term:
    return 8 * friction * flow**2 / (PI**2 * GRAVITY * diameter**5) * ten_to(3)


def smooth_slope(flow: Term, viscosity: Term, diameter: Term) -> Term:
    """Leibenzon's form of Blasius's law."""
    return 0.0247 * flow**1.75 * (viscosity * ten_to(-6)) ** 0.25 / diameter**4.75 * ten_to(3)


def slope_beside_loop(zone: Zone, slope: Term) -> Term:
    """Each of two like pipes takes half the flow, and the slope goes as a power of the flow."""
    powers = {"laminar": 1, "smooth": 1.75, "mixed": 1.877, "rough": 2}
    return slope / lift(2) ** powers[zone]
