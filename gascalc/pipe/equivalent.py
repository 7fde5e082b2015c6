"""A complex gas line reduced to one simple pipe, in the quadratic zone of friction.

Diameters are inner, in m. A piece is its length and its diameter, or its flow coefficient.
"""

from collections.abc import Iterable

from gascalc.sheet.terms import Term, fraction, sqrt, ten_to, total


def inner_diameter(outer_mm: Term, wall_mm: Term) -> Term:
    return (outer_mm - 2 * wall_mm) / ten_to(3)


def flow_coefficient(diameter: Term, base_diameter: Term) -> Term:
    """How many times more gas a pipe carries than the base pipe does."""
    return (diameter / base_diameter) ** 2.6


def diameter_of(coefficient: Term, base_diameter: Term) -> Term:
    return base_diameter * coefficient ** fraction(1, 2.6)


def series_diameter(length: Term, pieces: Iterable[tuple[Term, Term]]) -> Term:
    return (length / total(part / diameter**5.2 for part, diameter in pieces)) ** fraction(1, 5.2)


def series_coefficient(length: Term, pieces: Iterable[tuple[Term, Term]]) -> Term:
    return sqrt(length / total(part / coefficient**2 for part, coefficient in pieces))


def parallel_diameter(diameters: Iterable[Term]) -> Term:
    """For threads of one length."""
    return total(diameter**2.6 for diameter in diameters) ** fraction(1, 2.6)


def parallel_coefficient(coefficients: Iterable[Term]) -> Term:
    return total(coefficients)


def diameter_at_length(diameter: Term, length: Term, new_length: Term) -> Term:
    """The diameter that resists the flow as much over another length."""
    return diameter * (new_length / length) ** fraction(1, 5.2)


def coefficient_at_length(coefficient: Term, length: Term, new_length: Term) -> Term:
    return coefficient * sqrt(new_length / length)
