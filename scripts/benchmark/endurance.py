"""A worker's memory over variants of each course in turn, in a process that is never replaced."""

from collections.abc import Iterator
from itertools import cycle

from gascalc.courses import all_courses
from scripts.benchmark.measuring import Figure, at_most
from scripts.benchmark.memory import build_note, peak_megabytes

_NOTES = 200


def figures() -> Iterator[Figure]:
    peaks = []
    for number, course in zip(range(_NOTES), cycle(all_courses().values())):
        build_note({"course": course.key, **course.variant("memory", number).data})
        peaks.append(peak_megabytes())
    yield at_most(f"a worker's peak memory over {_NOTES} notes, MB", peaks[-1], 400)
    growth = 100 * (peaks[-1] / peaks[_NOTES // 2 - 1] - 1)
    yield at_most("its growth over the second hundred, %", growth, 2)
