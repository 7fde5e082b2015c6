"""Line pipe: its sizes, steels and safety factors."""

from functools import cache
from typing import NamedTuple

from gascalc.catalog.tables import read_table


@cache
def walls(outer_diameter_mm: int) -> tuple[float, ...]:
    """The common walls in mm, the thinnest first. Changing them would change seeded variants."""
    rows = [
        row for row in read_table("pipes") if row["outer_diameter_mm"] == f"{outer_diameter_mm}"
    ]
    return tuple(sorted(float(row["wall_mm"]) for row in rows))


class SteelPipe(NamedTuple):
    outer_diameter: float  # mm
    wall: float
    steel: str
    tensile_strength: float  # MPa


STEEL_PIPES = tuple(
    SteelPipe(
        float(row["outer_diameter_mm"]),
        float(row["wall_mm"]),
        row["steel"],
        float(row["tensile_strength_mpa"]),
    )
    for row in read_table("pipe_steels")
)


def line_category(product: str, outer_diameter_mm: float) -> str:
    rows = [row for row in read_table("categories") if row["product"] == product]
    return [row for row in rows if outer_diameter_mm >= float(row["from_diameter_mm"])][-1][
        "category"
    ]


def service_factor(category: str) -> float:
    return next(
        float(row["service_factor"])
        for row in read_table("service_factors")
        if row["category"] == category
    )


def gas_reliability_factor(outer_diameter_mm: float, pressure_mpa: float) -> float:
    column = "gas_5.5" if pressure_mpa <= 5.5 else "gas_7.5" if pressure_mpa <= 7.5 else "gas_10"
    return reliability_factor(outer_diameter_mm, column)


def reliability_factor(outer_diameter_mm: float, column: str) -> float:
    """Table 17 comes from a later code, whose service factors are 1.1 times table 13's."""
    rows = [row for row in read_table("reliability_factors") if row[column]]
    nominal = round(outer_diameter_mm, -2)
    row = next((row for row in rows if nominal <= float(row["up_to_nominal_mm"])), rows[-1])
    return round(float(row[column]) / 1.1, 3)
