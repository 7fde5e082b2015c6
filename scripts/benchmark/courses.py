"""The calculations alone."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gascalc import calculate, summarise, what_if
from gascalc.courses import find_course
from gascalc.courses.capacity.inputs import CapacityInputs
from gascalc.courses.capacity.regime import solve
from gascalc.sheet.sheet import Sheet
from scripts.benchmark.measuring import Figure, at_least, at_most, median_seconds
from scripts.benchmark.samples import course_example, example


def figures() -> Iterator[Figure]:
    yield at_most("calculation with its full record, ms", calculation_ms(), 50)
    yield at_most("full gas design, ms", design_ms(), 300)
    yield at_most("full oil design, ms", oil_design_ms(), 200)
    yield at_most("energy audit, ms", 1000 * audit_seconds(1), 300)
    yield at_most("energy audit of 40 units, s", audit_seconds(10), 2)
    yield at_most("diagnostics, ms", diagnostics_ms(), 300)
    one, swept = capacity_gains()
    yield at_least("capacity solve, times as fast as pandapipes", one, 5)
    yield at_least("sweep, times as fast per case", swept, 1000)


def calculation_ms() -> float:
    return 1000 * median_seconds(lambda run: summarise(calculate(example(run))), 50)


def design_ms() -> float:
    def design(run: int) -> None:
        data = course_example("gas-design")
        del data["choices"]
        data["line"]["annual_flow"] = f"{29.5 + run / 50} bcm/y"
        summarise(calculate(data))

    return 1000 * median_seconds(design, 20)


def oil_design_ms() -> float:
    """With every choice open."""
    data = course_example("oil-design")
    del data["choices"]

    def design(run: int) -> None:
        data["line"]["annual_mass"] = f"{15.5 + run / 50} Mt/y"
        summarise(calculate(data))

    return 1000 * median_seconds(design, 10)


def audit_seconds(parts: int) -> float:
    """The energy example, with each of its four units split into so many smaller, unlike ones."""

    def smaller(unit: dict[str, Any], part: int) -> dict[str, Any]:
        sizes = (key for key in unit if key.endswith(("flow", "power")))
        amounts = {key: unit[key].split() for key in sizes}
        return {
            **unit,
            **{key: f"{float(number) / parts} {of}" for key, (number, of) in amounts.items()},
            "name": f"{unit['name']}-{part}",
            "polytropic_efficiency": unit["polytropic_efficiency"] - part / 200,
        }

    def audit(run: int) -> None:
        data = course_example("energy")
        data["units"] = [smaller(unit, part) for unit in data["units"] for part in range(parts)]
        data["station"]["air_temperature"] = f"{10 + run / 10} C"
        summarise(calculate(data))

    return median_seconds(audit, 10)


def diagnostics_ms() -> float:
    """Of variants, which have the optional readings that the example lacks."""
    course = find_course("diagnostics")
    variants = [course.variant("benchmark", number).data for number in range(21)]
    return 1000 * median_seconds(lambda run: summarise(course.calculate(variants[run])), 20)


def capacity_gains() -> tuple[float, float]:
    """How many times as fast as pandapipes: one solve, and each case of a sweep."""
    import pandapipes  # slow to load, and only this needs it

    data = course_example("capacity")
    net = pandapipes.create_empty_network(fluid="hgas")
    ends = [pandapipes.create_junction(net, pn_bar=73.5, tfluid_k=312.5) for _end in range(2)]
    pandapipes.create_ext_grid(net, ends[0], p_bar=73.5, t_k=312.5)
    pandapipes.create_pipe_from_parameters(net, *ends, 122.5, 1.378, k_mm=0.03)
    pandapipes.create_sink(net, ends[1], mdot_kg_per_s=695.7)
    # The same question for both: the end pressure at this flow, from data already read.
    del data["regime"]["end_pressure"]
    data["regime"]["flow"] = "80.57 mcm/d"
    flows = np.linspace(40, 90, 10_000)

    theirs = median_seconds(lambda _run: pandapipes.pipeflow(net), 30)
    inputs = CapacityInputs.read({key: part for key, part in data.items() if key != "course"})
    one = median_seconds(lambda _run: solve(Sheet(), inputs), 30)
    swept = median_seconds(lambda _run: what_if(data, "regime.flow", flows, "end_pressure"), 10)
    return theirs / one, theirs / (swept / len(flows))
