"""Fitting pumps to a flow and a head: by rotor and impeller, then trimming, then throttling."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log, sqrt

from gascalc.catalog.pumps import BOOSTERS, MAIN_PUMPS, Pump
from gascalc.courses.oil_design.choices import DEEPEST_TRIM, MOST_IN_SERIES, Choices

WORKING_RANGE = 0.8, 1.2  # of the rated flow

_MOST_SIDE_BY_SIDE = 4
_SLIGHT = 0.05  # m


@dataclass(frozen=True)
class PumpSet:
    """Like pumps that should give between `least` and `most` of head together."""

    pump: Pump
    flow: float  # of one pump
    in_series: int
    side_by_side: int
    least: float
    most: float
    own_trim: float | None = None

    @property
    def count(self) -> int:
        return self.in_series * self.side_by_side

    @property
    def full_head(self) -> float:
        return self.in_series * self.pump.head(self.flow)

    @property
    def trim(self) -> float:
        each = self.most / self.in_series + self.pump.steepness * self.flow**2
        return self.own_trim or min(1, max(DEEPEST_TRIM, sqrt(each / self.pump.shut_off)))

    @property
    def head(self) -> float:
        return self.in_series * self.pump.head(self.flow, self.trim)

    @property
    def shortfall(self) -> float:
        return _unless_slight(self.least - self.head)

    @property
    def excess(self) -> float:
        return _unless_slight(self.head - self.most)

    @property
    def is_in_range(self) -> bool:
        return _is_in_range(self.pump, self.flow)


def main_model(choices: Choices, flow: float) -> list[Pump]:
    """The rotors and impellers of one model that suit the flow, or else those nearest to it."""
    pumps = [pump for pump in MAIN_PUMPS if choices.main_pump in (None, pump.name)]
    suited = [pump for pump in pumps if _is_in_range(pump, flow)]
    if not suited:
        nearest = min(pumps, key=lambda pump: abs(log(flow / pump.rated_flow)))
        return [each for each in pumps if (each.name, each.rotor) == (nearest.name, nearest.rotor)]
    model = min(suited, key=lambda pump: abs(log(flow * pump.rotor / pump.rated_flow))).name
    return [pump for pump in suited if pump.name == model]


def main_sets(choices: Choices, flow: float, head: float) -> list[PumpSet]:
    """The best count for each rotor and impeller, the best set first."""
    counts = [choices.pumps_in_series] if choices.pumps_in_series else range(1, MOST_IN_SERIES + 1)
    trim = choices.trim_ratio.value if choices.trim_ratio else None
    return _ranked(
        [
            _ranked([PumpSet(pump, flow, count, 1, head, head, trim) for count in counts])[0]
            for pump in main_model(choices, flow)
        ]
    )


def booster_set(choices: Choices, flow: float, least: float, most: float) -> PumpSet:
    sets = [
        PumpSet(pump, flow / count, 1, count, least, most)
        for pump in BOOSTERS
        if choices.booster in (None, pump.name)
        for count in range(1, _MOST_SIDE_BY_SIDE + 1)
    ]
    return _ranked(sets)[0]


def _ranked(sets: Sequence[PumpSet]) -> list[PumpSet]:
    def faults(each: PumpSet) -> tuple[float, ...]:
        off_range = 0 if each.is_in_range else abs(log(each.flow / each.pump.rated_flow))
        is_unlisted = each.pump.rating is None
        return (
            each.shortfall,
            off_range,
            each.excess,
            each.count,
            is_unlisted,
            -each.trim,
            each.head,
        )

    return sorted(sets, key=faults)


def _is_in_range(pump: Pump, flow: float) -> bool:
    return WORKING_RANGE[0] <= flow / pump.rated_flow <= WORKING_RANGE[1]


def _unless_slight(head: float) -> float:
    return head if head > _SLIGHT else 0
