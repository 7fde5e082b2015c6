"""What the design manual's tables 10 and 19 advise for an oil line, and what its parts cost."""

from typing import NamedTuple

import numpy as np

from gascalc.catalog.pipes import STEEL_PIPES
from gascalc.catalog.tables import read_table


class LineSize(NamedTuple):
    outer_diameter: float  # mm
    least_pressure: float  # MPa
    most_pressure: float
    least_mass: float  # million tonnes a year
    most_mass: float

    @property
    def pressure(self) -> float:
        return round((self.least_pressure + self.most_pressure) / 2, 2)

    def misses_by(self, annual_mass: float) -> float:
        return max(self.least_mass - annual_mass, annual_mass - self.most_mass, 0)


# Table 12 has no pipe of 920 mm.
LINE_SIZES = tuple(
    size
    for size in (LineSize(*map(float, row.values())) for row in read_table("oil_lines"))
    if any(pipe.outer_diameter == size.outer_diameter for pipe in STEEL_PIPES)
)

_FLOWS, _HEADS = zip(*(map(float, row.values()) for row in read_table("extra_heads")), strict=True)
LEAST_FLOW, MOST_FLOW = _FLOWS[0], _FLOWS[-1]  # m³/h


def extra_head(hourly_flow: float) -> float:
    return float(np.interp(hourly_flow, _FLOWS, _HEADS))


def listed_prices() -> dict[float, dict[str, float]]:
    """By outer diameter, in the thousands of roubles of 1980. They are indicative."""
    return {
        float(row["outer_diameter_mm"]): {name: float(cell) for name, cell in row.items()}
        for row in read_table("oil_prices")
    }
