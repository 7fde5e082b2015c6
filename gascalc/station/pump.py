"""A centrifugal oil pump. Its flow is in m³/h, and heads are in m."""

from gascalc.sheet.terms import Term, sqrt, ten_to

_GRAVITY = 9.81


def head(shut_off: Term, steepness: Term, flow: Term, trim: Term) -> Term:
    """An impeller turned down to `trim` of its diameter moves its curve by the affinity laws."""
    return shut_off * trim**2 - steepness * flow**2


def trim_for(wanted: Term, shut_off: Term, steepness: Term, flow: Term) -> Term:
    return sqrt((wanted + steepness * flow**2) / shut_off)


def power(flow: Term, pump_head: Term, density: Term, efficiency: Term) -> Term:
    """In kW."""
    return flow * pump_head * density * _GRAVITY / (3600 * ten_to(3) * efficiency)
