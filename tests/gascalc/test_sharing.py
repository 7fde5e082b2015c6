"""The choice of units against a search that tries everything."""

from itertools import product

import numpy as np
import pytest

from gascalc.station.sharing import MOST_TRIED_IN_FULL, Offers, best_loads, best_loads_for_each


def made_up(random, count):
    least = random.uniform(5, 25, count)
    # Some cannot run at all, and some are motors, which cost nothing when idle.
    most = least * random.uniform(0.9, 2, count)
    idle = random.uniform(3000, 9000, count) * (random.random(count) < 0.7)
    return Offers(least, most, idle, random.uniform(400, 2300, count))


def brute_force(offers, flow):
    """A linear cost is least at a corner: all units but one stand or are at a limit."""
    count = len(offers.least)
    choices = [
        (0, low, high) if low <= high else (0,)
        for low, high in zip(offers.least, offers.most, strict=True)
    ]
    corners, costs = np.array(list(product(*choices))), [np.inf]
    for free in range(count):
        loads = corners[corners[:, free] == 0].astype(float)
        loads[:, free] = flow - loads.sum(axis=1)
        loads = loads[
            (offers.least[free] <= loads[:, free]) & (loads[:, free] <= offers.most[free])
        ]
        costs += list((loads > 0) @ offers.idle_cost + loads @ offers.flow_cost)
    return min(costs) if len(costs) > 1 else np.nan


@pytest.mark.parametrize("count", [1, 2, 3, 5, 7, MOST_TRIED_IN_FULL + 1])
def test_the_best_loads_equal_a_brute_force_search(count):
    random, carried = np.random.default_rng(count), []
    for _ in range(8 if count < 10 else 1):
        offers = made_up(random, count)
        flows = random.uniform(2, 1.1 * offers.most.sum(), 6)
        expected = [brute_force(offers, flow) for flow in flows]
        one_by_one = np.array([best_loads(offers, flow) for flow in flows])
        for loads in (one_by_one, best_loads_for_each(offers, flows)):
            assert offers.cost(loads) == pytest.approx(expected, rel=1e-7, nan_ok=True)
            fits = np.isfinite(expected)
            assert loads[fits].sum(axis=1) == pytest.approx(flows[fits])
            is_within = (offers.least <= loads) & (loads <= offers.most + 1e-9)
            assert ((loads == 0) | is_within)[fits].all()
        carried += list(fits)
    assert any(carried)
    assert count > 7 or not all(carried)


def test_forty_like_units_run_as_few_as_can_carry_the_flow():
    offers = Offers(*(np.full(40, each) for each in (20.0, 35.0, 7000.0, 500.0)))
    loads = best_loads(offers, 720)
    assert (loads > 0).sum() == 21
    assert offers.cost(loads) == pytest.approx(21 * 7000 + 720 * 500)


def test_many_close_cases_of_a_large_station_are_as_good_as_each_solved_alone():
    offers = made_up(np.random.default_rng(1), 14)
    scales = np.linspace(0.9, 1.1, 25)[:, None]
    cases = offers._replace(flow_cost=offers.flow_cost * scales)
    alone = [best_loads(offers._replace(flow_cost=costs), 150) for costs in cases.flow_cost]
    together = best_loads_for_each(cases, np.full(25, 150.0))
    assert cases.cost(together) == pytest.approx(cases.cost(np.array(alone)), rel=1e-7)
