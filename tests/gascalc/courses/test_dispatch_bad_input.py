import math

import pytest

from gascalc import calculate
from tests.samples import example, pipe, problems

ONE_READING = {"pressure": "6 MPa", "temperature": "283 K"}


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("regime.end_pressure", "7.27 MPa abs", "must be below the start pressure (7.27 MPa abs)"),
        ("regime.end_pressure", "5.74 MPa", "gauge or absolute"),
        ("regime.atmospheric_pressure", "0.1 MPa gauge", "cannot be given as gauge"),
        ("pipes[2].wall", "710 mm", "thinner than the pipe's radius, 710 mm"),
        ("pipes[2].open", False, "Every thread of stretch 2 is shut"),
        ("pipes[2].open", "maybe", "true; false"),
        ("pipes[1].stretch", 1.5, "whole number from 1 to 100"),
        ("pipes[1].length", 9.6, "unit is missing. Allowed: km, m"),
        ("pipes[1].length", "-1 km", "from 0.001 to 1000"),
        ("regime.start_temperature", "36 K", "Did you mean 36\u00a0°C?"),
        ("regime.start_temperature", "309 C", "Did you mean 309\u00a0K?"),
        ("regime.flow", "69 km", "unit of another kind. Allowed: million m³/d"),
        ("regime.flow", "69 barrels", "is not known"),
        ("regime.flow", None, "A value is needed"),
        ("regime.flow", "NaN", "not a number. Allowed: from 0.1 to 500"),
        ("regime.flow", "1e308 bcm/y", "out of range"),
        ("regime.flow", "1e999 mcm/d", "not a number"),
        ("regime.flow", ["69 mcm/d"], "One value"),
        ("regime.step", "1 m", "at least 0.19 km"),
        ("gas.relative_density", math.nan, "not a number"),
        ("gas.relative_density", math.inf, "not a number"),
        ("gas.relative_density", 1e308, "from 0.5 to 1"),
        ("gas.relative_density", 16**5000, "too large"),
        ("gas.relative_density", True, "not a number"),
        ("gas.relative_densty", 0.561, "Did you mean “relative_density”?"),
        ("regim", {}, "Did you mean “regime”?"),
        ("gas", 5, "A table"),
        ("pipes", "many", "Rows are expected"),
        ("pipes", [], "from 1 to 100"),
        ("pipes", [pipe(1, 1, 1)] * 101, "Rows given: 101"),
        ("pipes", [pipe(1, 1, 600)] * 2, "1200 km long"),
        ("shop.running_hours[1]", 10801, "at most 10800 h"),
        ("shop.running_hours", [1, 2, 3], "Values in it: 4"),
        ("shop.running_units", 6, "no more than are installed"),
        ("shop.year", 1e308, "from 1950 to 2100"),
        ("unit.model", "ГПА-Ц-17", "ГПА-Ц-16; ГТН-25"),
        ("unit.compressor", "CDP-224", "Allowed: НЦ-16/76-1,45"),
        ("unit.discharge_pressure", "5 MPa abs", "above the suction pressure"),
        ("hydrate_readings", [ONE_READING], "at least two"),
        ("course", "dispach", "Allowed: capacity; diagnostics; dispatch; energy; gas-design"),
        ("course", None, "must name its course"),
        ("format", 2, "newer version"),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_a_message_names_the_field_and_what_is_allowed(key, value, words):
    assert words in problems(example({key: value}))[key]


def test_all_the_problems_come_at_once():
    wrong = {"gas.dew_point": "x", "pipes[3].wall": "0 mm", "unit.speed": "fast"}
    assert set(problems(example(wrong))) == set(wrong)


def test_an_own_map_needs_its_conditions():
    assert list(problems(example({"unit.model": "ГПУ-10"}))) == ["data_sheet.nominal_speed"]


def test_a_gas_near_its_critical_point():
    [message] = problems(
        example({"gas.relative_density": 1, "regime.end_temperature": "-30 C"})
    ).values()
    assert "critical point" in message
    assert "gas.relative_density" in message


def test_a_dictionary_is_left_as_it_was(data):
    calculate(data)
    assert data == example()
