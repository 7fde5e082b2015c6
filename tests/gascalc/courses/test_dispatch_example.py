import tomllib

import pytest

from gascalc import calculate, summarise
from tests.samples import CASE

EXPECTED = tomllib.loads(CASE.with_name("dispatch.expected.toml").read_text(encoding="utf-8"))
SUMMARY = summarise(calculate(CASE))

# How far the manual's own figure may be. It rounds to three digits and takes 0 °C as 273 K;
# the wider allowances are its errata.
FROM_PRINTED = {
    "mean_temperature": {"abs": 0.3},
    "end_temperature": {"abs": 0.3},
    "profile_temperature": {"abs": 0.3},
    "viscosity": {"rel": 0.04},
    "profile_hydrate_temperature": {"abs": 2.6},
    "profile_saturation": {"abs": 0.02},
}


@pytest.mark.parametrize("key", [key for key in EXPECTED if "printed" in EXPECTED[key]])
def test_near_the_manuals_printed_figures(key):
    tolerance = FROM_PRINTED.get(key, {"rel": 0.005})
    assert SUMMARY["results"][key]["value"] == pytest.approx(EXPECTED[key]["printed"], **tolerance)


def test_the_summary():
    assert list(SUMMARY) == ["course", "results", "checks", "steps"]
    assert SUMMARY["results"]["hydrate_zone_start"] == {"value": None, "unit": "km"}
    assert [check["key"] for check in SUMMARY["checks"] if not check["passed"]] == ["efficiency"]
    steps = {step["key"]: step for step in SUMMARY["steps"]}
    assert len(steps) == len(SUMMARY["steps"])
    assert steps["mean_pressure"] == {
        "key": "mean_pressure",
        "formula": "P_ср = 2 / 3 * (P_1 + P_2 ** 2 / (P_1 + P_2))",
        "substitution": "2 / 3 * (7.27 + 5.84 ** 2 / (7.27 + 5.84))",
        "result": "6.5810",
    }
    assert steps["hydrate_b"]["substitution"] is None
    assert steps["mean_temperature"]["result"] == "299.69"
