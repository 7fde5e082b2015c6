import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from gascalc import calculate
from tests.samples import COLD_AND_WET, example, pipe, results

sizes = st.tuples(st.integers(10, 400).map(lambda n: n / 10), st.sampled_from([1020, 1220, 1420]))
# Stretches of threads of pipes.
layouts = st.lists(
    st.lists(st.lists(sizes, min_size=1, max_size=3), min_size=1, max_size=3),
    min_size=1,
    max_size=3,
)
few = settings(max_examples=40)


def rows(layout):
    return [
        pipe(stretch, thread, km, outer)
        for stretch, threads in enumerate(layout, 1)
        for thread, pipes in enumerate(threads, 1)
        for km, outer in pipes
    ]


def of_pipes(pipes):
    return results(example({"pipes": pipes}), exact=True)


@few
@given(layouts, sizes)
def test_a_loop_never_lowers_the_capacity(layout, loop):
    looped = [*rows(layout), pipe(len(layout), 4, *loop)]
    assert of_pipes(looped)["theoretical_flow"] > of_pipes(rows(layout))["theoretical_flow"]


@few
@given(layouts, st.integers(0, 30), st.sampled_from([0.1, 0.5, 0.75]))
def test_splitting_a_pipe_changes_nothing(layout, place, share):
    whole = rows(layout)
    place %= len(whole)
    km = float(whole[place]["length"].split()[0])
    halves = [{**whole[place], "length": f"{part * km:.4f} km"} for part in (share, 1 - share)]
    split = of_pipes([*whole[:place], *halves, *whole[place + 1 :]])
    for key, value in of_pipes(whole).items():
        assert split[key] == value or split[key] == pytest.approx(value, rel=1e-8, abs=1e-8), key


@few
@given(layouts)
def test_both_routes_give_the_diameter_of_the_same_resistance(layout):
    # Pressure squared falls as r·Q²: resistances add in series, their inverse roots in parallel.
    def resistance(pipes):
        return sum(km / ((outer - 35) / 1000) ** 5.2 for km, outer in pipes)

    whole = sum(sum(resistance(pipes) ** -0.5 for pipes in threads) ** -2 for threads in layout)
    length = sum(km for threads in layout for km, _ in threads[0])
    found = of_pipes(rows(layout))
    assert found["equivalent_diameter"] == pytest.approx((length / whole) ** (1 / 5.2))
    assert found["flow_coefficient"] == pytest.approx((length / whole) ** 0.5)


def test_a_shut_thread_is_as_good_as_none():
    line = [pipe(1, 2, 50), pipe(2, 1, 45)]
    shut = [pipe(1, 1, 30, 1020), pipe(1, 1, 30, 1020, open=False)]
    assert of_pipes(shut + line) == of_pipes(line)


def test_the_order_of_threads_and_stretches_in_the_file_does_not_matter(data):
    assert results(example({"pipes": data["pipes"][::-1]})) == results(data)


def test_the_temperatures_solve_the_energy_equation(data):
    found = results(data, exact=True)
    decay = 2.07 * 3.141592653589793 * 1.42 / (found["mass_flow"] * found["heat_capacity"])
    throttling = found["joule_thomson"] * (7.27**2 - 5.84**2) / (2 * 95 * found["mean_pressure"])

    def slopes(_x, state):
        return [-decay * (state[0] - 279.15) - throttling, state[0] / 95]

    path = solve_ivp(
        slopes, (0, 95), [309.15, 0], t_eval=found["profile_distance"], rtol=1e-10, atol=1e-10
    )
    assert found["profile_temperature"] == pytest.approx(path.y[0], abs=1e-5)
    assert found["mean_temperature"] == pytest.approx(path.y[1][-1], abs=1e-5)


def test_a_zone_starts_at_a_root_whatever_the_tables_step():
    coarse = results(example(COLD_AND_WET), exact=True)
    for zone, gas, limit in (
        ("hydrate_zone_start", "profile_temperature", "profile_hydrate_temperature"),
        ("dew_zone_start", "profile_saturation", "inlet_moisture"),
    ):
        assert 1 < coarse[zone] < 94
        there = results(example({**COLD_AND_WET, "regime.step": f"{coarse[zone]} km"}), exact=True)
        bound = there[limit][1] if isinstance(there[limit], list) else there[limit]
        assert there[gas][1] == pytest.approx(bound, rel=1e-6)


def test_the_same_regime_in_other_units():
    other = {
        "regime.flow": "2 875 тыс. м³/ч",
        "regime.start_pressure": "72,7 бар абс",
        "regime.end_pressure": "5740 кПа изб.",
        "regime.start_temperature": "309,15 К",
        "pipes[1].length": "9600 м",
        "unit.model": "гпа–ц–16",
        "unit.suction_pressure": "5,101 МПа изб",
        "unit.flow_reference": "0 °С",
    }
    assert results(example(other)) == results(example())


@pytest.mark.parametrize(("year", "hours"), [(2023, 2160), (2024, 2184), (2100, 2160)])
def test_the_calendar(year, hours):
    found = results(example({"shop.year": year}), exact=True)
    assert found["mean_running_units"][0] == pytest.approx(6480 / hours)


def test_the_table_ends_at_the_end_temperature(data):
    sheet = calculate(data)
    assert sheet.results["profile_temperature"].value[-1] == sheet.results["end_temperature"].value
