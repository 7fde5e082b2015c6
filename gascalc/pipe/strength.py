"""The wall that a pipe needs, by SNiP 2.05.06-85. Pressures and strengths in MPa, sizes in mm."""

from gascalc.sheet.terms import Term, sqrt, ten_to


def design_resistance(
    tensile_strength: Term, service: Term, material: Term, reliability: Term
) -> Term:
    return tensile_strength * service / (material * reliability)


def required_wall(load: Term, pressure: Term, outer_diameter: Term, resistance: Term) -> Term:
    return load * pressure * outer_diameter / (2 * (resistance + load * pressure))


def hoop_stress(load: Term, pressure: Term, inner_diameter_m: Term, wall: Term) -> Term:
    return load * pressure * inner_diameter_m * ten_to(3) / (2 * wall)


def axial_stress(expansion: Term, modulus: Term, warming: Term, share: Term, hoop: Term) -> Term:
    """Negative in compression."""
    return share * hoop - expansion * modulus * warming


def biaxial_factor(hoop: Term, resistance: Term) -> Term:
    """The share of its resistance that a pipe under pressure has left against compression."""
    return sqrt(1 - 0.75 * (hoop / resistance) ** 2) - 0.5 * (hoop / resistance)
