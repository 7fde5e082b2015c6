"""Air coolers of gas. Heat flows are in kW, temperatures in K."""

from math import log as ln

import numpy as np
from scipy.optimize import brentq
from scipy.special import gammainc

from gascalc.sheet.terms import Term, log, ten_to

_MOST_TRANSFER_UNITS = 100


def air_warming(heat: Term, coolers: Term, fans: Term, louvres: Term, fan_flow: Term) -> Term:
    """Of air at 20 °C and 0.1013 MPa, which takes 1.211 kJ/(m³·K). A fan's flow is in m³/s."""
    return heat / (1.211 * coolers * fans * louvres * fan_flow)


def thin_air_factor(temperature: Term, pressure: Term) -> Term:
    """The density of that air over the density on site."""
    return temperature / 293.15 * (0.1013 / pressure)


def log_mean(first: Term, second: Term) -> Term:
    return (first - second) / log(first / second)


def needed(heat: Term, transfer: Term, difference: Term, area: Term) -> Term:
    """With a tenth to spare."""
    return 1.1 * heat * ten_to(3) / (transfer * difference * area)


def cross_flow_factor(effectiveness: float, capacity_ratio: float) -> float:
    """The mean temperature difference of one pass of cross flow over that of counterflow.

    From the air's P and R, with neither stream mixed. It is 0 for a duty that no size can do.
    """
    if capacity_ratio > 1:
        effectiveness, capacity_ratio = effectiveness * capacity_ratio, 1 / capacity_ratio
    orders = np.arange(1, 3 * _MOST_TRANSFER_UNITS)

    def shortfall(units: float) -> float:
        # Nusselt's solution, as Mason's series.
        terms = gammainc(orders, units) * gammainc(orders, capacity_ratio * units)
        return effectiveness - float(terms.sum()) / (capacity_ratio * units)

    if effectiveness >= 1 or shortfall(_MOST_TRANSFER_UNITS) > 0:
        return 0
    if abs(1 - capacity_ratio) < 1e-6:
        in_counterflow = effectiveness / (1 - effectiveness)
    else:
        in_counterflow = ln((1 - capacity_ratio * effectiveness) / (1 - effectiveness)) / (
            1 - capacity_ratio
        )
    return in_counterflow / float(brentq(shortfall, effectiveness / 2, _MOST_TRANSFER_UNITS))
