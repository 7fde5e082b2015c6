"""Water in natural gas: how much it holds, and when it forms hydrates.

Pressures are absolute, in MPa; temperatures are in °C.
"""

from gascalc.sheet.terms import Term, exp, least, log10


def saturated_moisture(pressure: Term, temperature_c: Term) -> Term:
    """Water content of saturated gas, g/m³.

    >>> from gascalc.sheet.terms import lift
    >>> round(saturated_moisture(lift(5.6), lift(0)).value, 3)  # the dispatch manual's 3.5
    0.123
    """
    t = temperature_c
    in_ideal_gas = 0.457 * exp(0.0735 * t - 0.00027 * t**2) / pressure
    return in_ideal_gas + 0.0418 * exp(0.054 * t - 0.0002 * t**2)


def hydrate_temperature(pressure: Term, above_zero: Term, below_zero: Term) -> Term:
    """Ponomarev's formula, with his coefficients for above and below 0 °C.

    The branches meet near 0 °C and not exactly at it, so the lower one is taken.
    """
    logarithm = 1 + log10(pressure)
    return least(18.47 * logarithm - above_zero, 58.5 * logarithm - below_zero)
