"""Every number of fans, tried at once and unrounded. The note then works out two of them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gascalc.courses.energy.coolers import FANS
from gascalc.courses.energy.line import Line
from gascalc.courses.energy.money import hourly
from gascalc.courses.energy.next_station import trials
from gascalc.courses.energy.schemes import DISCHARGE_TEMPERATURE
from gascalc.sheet.quantities import Quantity
from gascalc.sheet.sweep import SweepSheet
from gascalc.sheet.terms import Array
from gascalc.sheet.text import _

NEXT_FANS = replace(
    FANS, key="next_fans", symbol=_("n_fan2"), label=_("number of fans at the next station")
)
FAN_COST = hourly("fan_cost", _("C_cool1"), _("hourly cost of this station's fans"))
NEXT_FAN_COST = hourly("next_fan_cost", _("C_cool2"), _("hourly cost of the next station's fans"))
COST = hourly("cooling_cost", _("C_sum"), _("hourly cost that depends on the cooling"))


class Case(NamedTuple):
    """One number of fans, worked out step by step."""

    fans: Quantity
    outlet_temperature: Quantity
    end_pressure: Quantity
    end_temperature: Quantity
    next_fans: Quantity
    fan_cost: Quantity
    next_cost: Quantity
    next_fan_cost: Quantity
    cost: Quantity


@dataclass(frozen=True)
class FanSearch:
    """Each array is indexed by the number of fans. A cost that cannot be is NaN."""

    outlet_temperature: Array
    is_allowed: NDArray[np.bool_]
    next_fans: NDArray[np.intp]
    fan_cost: Array
    next_cost: Array

    @property
    def cost(self) -> Array:
        return self.fan_cost + self.next_cost + self.fan_cost[self.next_fans]

    @property
    def best(self) -> int | None:
        costs = np.where(self.is_allowed, self.cost, np.nan)
        return None if np.isnan(costs).all() else int(np.nanargmin(costs))


def search_fans(line: Line, coldest: float, hottest: float) -> FanSearch:
    station = line.station
    coolers, numbers = station.coolers, np.arange(station.inputs.coolers.fans + 1.0)

    here = SweepSheet(len(numbers))
    fans = here.found(FANS, numbers)
    outlet = coolers.outlet_temperature(here, station.discharge_temperature, fans).array
    after = trials(line, outlet, line.efficiency.value)

    # A row for each number of fans here, and a column for each number there.
    there = SweepSheet((len(numbers), len(numbers)))
    hot = there.found(DISCHARGE_TEMPERATURE, after.discharge_temperature[:, None])
    cooled = coolers.outlet_temperature(there, hot, fans).array
    is_enough = cooled <= station.outlet_temperature.value + 1e-9
    # Where no number is enough, the one that leaves the gas coolest.
    next_fans = np.where(is_enough.any(axis=1), is_enough.argmax(axis=1), cooled.argmin(axis=1))

    is_allowed = (coldest < outlet) & (outlet < hottest)
    return FanSearch(outlet, is_allowed, next_fans, coolers.cost(fans).array, after.cost)
