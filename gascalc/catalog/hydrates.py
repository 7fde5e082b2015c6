"""Ponomarev's coefficients of the hydrate temperature."""

import numpy as np

from gascalc.catalog.tables import read_table

_ROWS = read_table("hydrate_coefficients")
_DENSITIES, _ABOVE_ZERO, _BELOW_ZERO = (
    [float(row[column]) for row in _ROWS]
    for column in ("relative_density", "above_zero", "below_zero")
)

DENSITY_RANGE = _DENSITIES[0], _DENSITIES[-1]


def hydrate_coefficients(relative_density: float) -> tuple[float, float]:
    """B and B₁, interpolated. Outside the table its end values hold."""
    return (
        float(np.interp(relative_density, _DENSITIES, _ABOVE_ZERO)),
        float(np.interp(relative_density, _DENSITIES, _BELOW_ZERO)),
    )
