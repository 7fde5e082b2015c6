"""Following the oil down a designed line in short steps, from the published results alone."""

import numpy as np

# The printed places are good to 5 m, which on the steepest ground here is worth this much head.
SLACK = 1.0
LEAST_INLET = 25  # table 19's least extra head


def assert_every_scheme_works(data, sheet):
    results = {key: result.value for key, result in sheet.results.items()}
    route = [
        [float(point[name].split()[0]) for point in data["route"]]
        for name in ("distance", "elevation")
    ]
    assert results["plain_station_places"]
    for scheme in ("plain", "loop", "insert"):
        if results[f"{scheme}_station_places"]:
            _march(scheme, results, *route)


def _march(scheme, results, distances, elevations):
    places, outlets = results[f"{scheme}_station_places"], results[f"{scheme}_outlet_heads"]
    start = results.get(f"{scheme}_start", 0)
    end = start + results.get(f"{scheme}_length", 0)
    marks = np.unique([*distances, *places, start, min(end, distances[-1])])
    heights = np.interp(marks, distances, elevations)
    allowed = results["working_pressure"] * 1e6 / (results["density"] * 9.81)
    stations = dict(zip(places, outlets, strict=True))
    assert places[0] == 0

    is_wider = (start <= marks[:-1]) & (marks[:-1] < end)
    slopes = np.where(is_wider, results.get(f"{scheme}_slope", 0), results["slope"])
    losses = 1.01 * slopes * np.diff(marks) + np.diff(heights)

    # Downstream: what each station gives lifts the oil over every hill, and feeds the next one.
    head = 0
    for mark, loss in zip(marks, losses, strict=False):
        if mark in stations:
            assert not mark or head > LEAST_INLET, (scheme, mark)
            head = stations[mark]
            assert head < allowed + SLACK, (scheme, mark)
        head -= loss
        assert head > -SLACK, (scheme, mark)

    # Upstream: the pressure is what the way ahead calls for; any more is spilt on a slope.
    head = 0
    for mark, loss in zip(marks[-2::-1], losses[::-1], strict=True):
        head = max(0, head + loss)
        assert head < allowed + SLACK, (scheme, mark)
        head = LEAST_INLET if mark in stations else head
