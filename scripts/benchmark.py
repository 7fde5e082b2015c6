"""Speed and memory against the targets. docs/performance.md explains each figure."""

import argparse
import json
import os
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

from rich.console import Console
from rich.table import Table


def median_seconds(action: Callable[[int], object], runs: int) -> float:
    """Warm: the first run is not counted. Each gets its number, to vary the data with."""
    action(0)
    times = []
    for run in range(1, runs + 1):
        start = time.perf_counter()
        action(run)
        times.append(time.perf_counter() - start)
    return median(times)


def course_example(key: str) -> dict[str, Any]:
    from gascalc.courses import find_course
    from gascalc.sheet.files import read_file

    return read_file(find_course(key).example)


def example(run: int) -> dict[str, Any]:
    data = course_example("dispatch")
    data["regime"]["flow"] = f"{69 + run / 10} mcm/d"
    return data


def calculation_ms() -> float:
    from gascalc import calculate, summarise

    return 1000 * median_seconds(lambda run: summarise(calculate(example(run))), 50)


def note_seconds(output: Path) -> float:
    from reports import write_note

    return median_seconds(lambda run: write_note(example(run), output), 5)


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def preview_ms() -> float:
    """One edit of the form, from the request to the answer, saved to SQLite."""
    from django.core.management import call_command
    from django.test import Client

    call_command("migrate", verbosity=0)
    client = Client(SERVER_NAME="localhost")
    workspace = client.post("/courses/dispatch/example/")["Location"]

    def edit(run: int) -> None:
        answer = client.post(f"{workspace}save/", {**_as_form(example(run)), "revision": run + 1})
        if answer.json()["errors"] or not answer.json()["html"]:
            raise RuntimeError(answer.json()["errors"])

    return 1000 * median_seconds(edit, 50)


def variants_seconds() -> float:
    """What the worker does for one click: drawing, testing, storing and logging each variant."""
    from django.utils import timezone

    from projects.classroom.roster import enrol, new_group
    from projects.classroom.variants import hand_out
    from projects.models import Member, User

    instructor = User.objects.create(login="instructor", role=User.Role.INSTRUCTOR)

    def hand_out_to_a_new_group(run: int) -> None:
        group = new_group(f"group {run}", instructor)
        Member.objects.bulk_create(Member(group=group, name=f"Student {n}") for n in range(100))
        plain = {
            "language": "ru",
            "profile_name": "gost",
            "time_zone": "UTC",
            "rubric": [],
            "scale": [],
        }
        assignment = group.assignments.create(
            course_key="dispatch", seed=str(run), deadline=timezone.now(), **plain
        )
        enrol(group)
        hand_out(assignment, instructor, lambda _share: None)
        if assignment.projects.values("data_print").distinct().count() != 100:
            raise RuntimeError("the variants are not all different")

    return median_seconds(hand_out_to_a_new_group, 3)


def design_ms() -> float:
    from gascalc import calculate, summarise

    def design(run: int) -> None:
        data = course_example("gas-design")
        del data["choices"]
        data["line"]["annual_flow"] = f"{29.5 + run / 50} bcm/y"
        summarise(calculate(data))

    return 1000 * median_seconds(design, 20)


def oil_design_ms(points: int = 0) -> float:
    """With every choice open: on the example's profile, or on that many points of rough ground."""
    import numpy as np

    from gascalc import calculate, summarise

    data = course_example("oil-design")
    del data["choices"]
    if points:
        distances = np.linspace(0, 420, points)
        heights = 200 + 90 * np.sin(distances / 40) + np.random.default_rng(1).normal(0, 4, points)
        data["route"] = [
            {"distance": f"{km:.3f} km", "elevation": f"{metres:.1f} m"}
            for km, metres in zip(distances, heights, strict=True)
        ]

    def design(run: int) -> None:
        data["line"]["annual_mass"] = f"{15.5 + run / 50} Mt/y"
        summarise(calculate(data))

    return 1000 * median_seconds(design, 10)


def audit_seconds(parts: int) -> float:
    """The energy example, with each of its four units split into so many smaller, unlike ones."""
    from gascalc import calculate, summarise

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
    from gascalc import summarise
    from gascalc.courses import find_course

    course = find_course("diagnostics")
    variants = [course.variant("benchmark", number).data for number in range(21)]
    return 1000 * median_seconds(lambda run: summarise(course.calculate(variants[run])), 20)


def capacity_gains() -> tuple[float, float]:
    """How many times as fast as pandapipes: one solve, and each case of a sweep."""
    import numpy as np
    import pandapipes

    from gascalc import what_if
    from gascalc.courses.capacity.inputs import CapacityInputs
    from gascalc.courses.capacity.regime import solve
    from gascalc.sheet.sheet import Sheet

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


def _as_form(data: Any, key: str = "") -> dict[str, Any]:
    if isinstance(data, dict):
        parts = {f"{key}.{name}".lstrip("."): value for name, value in data.items()}
    elif isinstance(data, list):
        parts = {f"{key}[{number}]": value for number, value in enumerate(data, 1)}
    else:
        return {key: data}
    return {name: cell for part in parts for name, cell in _as_form(parts[part], part).items()}


def measure(folder: Path) -> list[dict[str, Any]]:
    os.environ.update(GASCALC_DATA=str(folder), DJANGO_SETTINGS_MODULE="gascalc.site.settings")
    for name in ("DATABASE_URL", "REDIS_URL", "GASCALC_URL"):
        os.environ.pop(name, None)
    # Django is loaded first, as it is in a worker, so that its memory counts.
    import gascalc.site.wsgi  # noqa: F401

    figures = [
        ("calculation with its full record, ms", calculation_ms(), 50),
        ("live preview, ms", preview_ms(), 200),
        ("warm PDF, s", note_seconds(folder / "note.pdf"), 10),
        ("warm PDF, peak memory, MB", peak_megabytes(), 300),
    ]
    figures += [
        ("warm DOCX, s", note_seconds(folder / "note.docx"), 3),
        ("100 dispatch variants, s", variants_seconds(), 10),
        ("full gas design, ms", design_ms(), 300),
        ("full oil design, ms", oil_design_ms(), 200),
        ("oil design, 5000 points over 500", oil_design_ms(5000) / oil_design_ms(500), 12),
        ("energy audit, ms", 1000 * audit_seconds(1), 300),
        ("energy audit of 40 units, s", audit_seconds(10), 2),
        ("diagnostics, ms", diagnostics_ms(), 300),
    ]
    one, swept = capacity_gains()
    gains = [
        ("capacity solve, times as fast as pandapipes", one, 5),
        ("sweep, times as fast per case", swept, 1000),
    ]
    judged = [
        *((*each, each[1] <= each[2]) for each in figures),
        *((*each, each[1] >= each[2]) for each in gains),
    ]
    return [
        {"name": name, "figure": round(figure, 1), "target": target, "met": met}
        for name, figure, target, met in judged
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--json", action="store_true")
    as_json = parser.parse_args().json
    with tempfile.TemporaryDirectory() as folder, Console(stderr=True).status("Measuring"):
        results = measure(Path(folder))
    if as_json:
        print(json.dumps(results, indent=2))
        return
    table = Table("What", "Figure", "Target", "Met")
    for result in results:
        table.add_row(*map(str, result.values()))
    Console().print(table)


if __name__ == "__main__":
    main()
