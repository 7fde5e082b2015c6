"""The ten minutes before a deadline, on PostgreSQL and Redis."""

from collections.abc import Iterator

from scripts.benchmark.measuring import Figure, at_most
from scripts.load_test import measure


def figures() -> Iterator[Figure]:
    night = measure(300, 600, waits_for_pdfs=False)
    yield at_most("300 students: errors", len(night.errors), 0)
    yield at_most("300 students: lost or doubled", len(night.lost_or_doubled), 0)
    yield at_most("300 students: saves, 95 %, ms", night.save_p95_ms, 500)
    yield at_most("300 students: hand-ins, 95 %, ms", night.hand_in_p95_ms, 500)
