import json
import math

import numpy as np
import pytest

from gascalc import InputError, calculate, summarise
from gascalc.pipe.gas_flow import mean_pressure
from gascalc.sheet.quantities import Given, Variable, constant
from gascalc.sheet.record import from_record, to_record
from gascalc.sheet.rounding import decimals, significant
from gascalc.sheet.sheet import Sheet
from gascalc.sheet.terms import exp, lift, sqrt
from gascalc.sheet.text import Text
from gascalc.sheet.zones import negative_zones

X = Variable("x", "x", Text("the x"), "", significant(3))
Y = Variable("y", "y", Text("the y"), "", significant(6))


def test_the_printed_value_is_the_one_carried_on():
    sheet, exact = Sheet(), Sheet(exact=True)
    assert sheet.step(Y, 3 * sheet.step(X, lift(1) / 3)).value == 0.999
    assert exact.step(Y, 3 * exact.step(X, lift(1) / 3)).value == 1


def test_a_step_knows_what_it_used():
    sheet = Sheet()
    with sheet.scope("first"):
        first = sheet.step(X, lift(2) + 1)
    sheet.step(Y, first.named(Y) * Given(X, 2.0, "gas.x"))
    assert [used.key for used in sheet.steps[-1].uses] == ["first.x", "gas.x"]


def test_a_formula_takes_arrays():
    means = mean_pressure(lift(np.array([3.0, 5.0])), lift(np.array([0.0, 5.0]))).array
    assert means == pytest.approx([2, 5])


def test_an_undefined_value_names_the_input_behind_it():
    sheet = Sheet()
    negative = sheet.step(X, 1 - Given(X, 2.0, "gas.x"))
    with pytest.raises(InputError, match=r"gas\.x: .*undefined: the y"):
        sheet.step(Y, sqrt(negative))


def test_an_iteration_stops_when_the_digits_do():
    sheet = Sheet()
    passes = sheet.iterate("pass", Text(""), constant(Y, 1), lambda y: (sheet.step(Y, exp(-y)),))
    assert passes.last[0].value == pytest.approx(0.567143, abs=1.1e-6)  # the omega constant
    assert [step.shown for step in sheet.steps[:3]] == [True, False, False]
    assert len(passes.table.rows) == len(sheet.steps)


def test_a_last_digit_that_flips_for_ever_is_settled():
    sheet, whole = Sheet(), Variable("n", "n", Text("n"), "", decimals(0))
    passes = sheet.iterate(
        "pass", Text(""), constant(whole, 5), lambda n: (sheet.step(whole, 11 - n),)
    )
    assert passes.last[0].value in (5, 6)


def test_an_iteration_that_does_not_converge_says_so():
    sheet = Sheet()
    with pytest.raises(InputError, match="do not converge"):
        sheet.iterate("pass", Text(""), constant(X, 1), lambda x: (sheet.step(X, 10 - x),))


def test_zones_at_both_ends():
    zones = negative_zones(lambda x: 1 - (x - 2) ** 2 / 2, 4)
    assert np.ravel(zones) == pytest.approx([0, 2 - math.sqrt(2), 2 + math.sqrt(2), 4])
    assert negative_zones(lambda x: x + 1, 4) == []
    assert negative_zones(lambda x: x - 9, 4) == [(0, 4)]


def test_a_sheet_can_be_stored_as_json(data):
    sheet = calculate(data)
    stored = json.dumps(to_record(sheet), allow_nan=False)
    restored = from_record(json.loads(stored))
    assert summarise(restored) == summarise(sheet)
    assert json.dumps(to_record(restored)) == stored
