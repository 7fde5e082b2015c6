"""Heat transfer from a buried pipe to the air, by ONTP 51-1-85. Sizes in m; W, m² and K."""

from gascalc.sheet.terms import Term, fraction, ten_to


def conductivity_logarithm(moisture: Term, density: Term, temperature: Term) -> Term:
    """Decimal, for a mixed soil, with its moisture in per cent and its density in t/m³."""
    rising = 13.9 * moisture + 18.6 * density + 3.26 * temperature
    return (rising - 0.36 * moisture**2 - 920.27) / ten_to(3)


def surface_transfer(wind: Term) -> Term:
    return 6.2 + 4.2 * wind


def equivalent_depth(depth: Term, soil: Term, surface: Term, snow_depth: Term, snow: Term) -> Term:
    """The air's film and the snow count as more soil. `soil` and `snow` are conductivities."""
    return depth + soil * (fraction(1, surface) + snow_depth / snow)


def transfer_to_soil(soil: Term, outer_diameter: Term, depth: Term) -> Term:
    return soil / outer_diameter * (0.65 + (outer_diameter / depth) ** 2)


def overall_transfer(insulation: Term, to_soil: Term) -> Term:
    return fraction(1, insulation + fraction(1, to_soil))
