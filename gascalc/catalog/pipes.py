"""Sizes of line pipe."""

from functools import cache

from gascalc.catalog.tables import read_table


@cache
def walls(outer_diameter_mm: int) -> tuple[float, ...]:
    """Listed wall thicknesses in mm, the thinnest first."""
    rows = [
        row for row in read_table("pipes") if row["outer_diameter_mm"] == f"{outer_diameter_mm}"
    ]
    return tuple(sorted(float(row["wall_mm"]) for row in rows))
