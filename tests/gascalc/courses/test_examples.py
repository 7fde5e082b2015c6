"""Every course's example against the figures of an independent script."""

import tomllib

import pytest

from gascalc import calculate
from gascalc.courses import all_courses
from tests.samples import CASE, results

every_course = pytest.mark.parametrize("course", all_courses())


def expected(course):
    return tomllib.loads(CASE.with_name(f"{course}.expected.toml").read_text(encoding="utf-8"))


@every_course
def test_the_expected_results(course):
    found = calculate(CASE.with_stem(course)).results
    for key, figure in expected(course).items():
        tolerance = {"abs": figure["within"]} if "within" in figure else {"rel": 0.002}
        assert found[key].value == pytest.approx(figure["value"], **tolerance), key
        assert found[key].unit == figure["unit"], key


@every_course
def test_unrounded_it_repeats_the_independent_script_to_its_last_digit(course):
    exact = results(CASE.with_stem(course), exact=True)
    for key, figure in expected(course).items():
        assert exact[key] == pytest.approx(figure["value"], rel=5e-6), key


@every_course
def test_the_sites_example_is_this_case(course):
    assert results(all_courses()[course].example) == results(CASE.with_stem(course))
