"""The wall that a pipe needs, by SNiP 2.05.06-85. Pressures and strengths in MPa, sizes in mm."""

from gascalc.sheet.terms import Term


def design_resistance(
    tensile_strength: Term, service: Term, material: Term, reliability: Term
) -> Term:
    return tensile_strength * service / (material * reliability)


def required_wall(load: Term, pressure: Term, outer_diameter: Term, resistance: Term) -> Term:
    return load * pressure * outer_diameter / (2 * (resistance + load * pressure))
