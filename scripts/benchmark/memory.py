"""A worker's memory. It is measured first, while the process holds only what a worker does."""

import resource
import sys
from collections.abc import Iterator
from itertools import cycle

from gascalc.courses import all_courses
from projects.builds import queue_build
from projects.models import Job, NoteFormat
from projects.tasks import build_pdf
from projects.works import create_work
from scripts.benchmark.measuring import Figure, at_most
from scripts.benchmark.samples import example

_NOTES = 200


def of_one_note() -> Iterator[Figure]:
    for run in range(6):
        _build(example(run))
    yield at_most("warm PDF, peak memory, MB", _peak_megabytes(), 300)


def of_many_notes() -> Iterator[Figure]:
    """Variants of each course in turn, in a process that is never replaced."""
    peaks = []
    for number, course in zip(range(_NOTES), cycle(all_courses().values())):
        _build({"course": course.key, **course.variant("memory", number).data})
        peaks.append(_peak_megabytes())
    yield at_most(f"a worker's peak memory over {_NOTES} notes, MB", peaks[-1], 400)
    growth = 100 * (peaks[-1] / peaks[_NOTES // 2 - 1] - 1)
    yield at_most("its growth over the second hundred, %", growth, 2)


def _build(data: dict[str, object]) -> None:
    work = create_work("benchmark", "Made up", data)
    queue_build(work, NoteFormat.PDF)
    build_pdf()
    if work.builds.get().status != Job.Status.DONE:
        raise RuntimeError(f"a note of {work.course_key} was not built")


def _peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6
