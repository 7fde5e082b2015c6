"""A chart's panel in plain lines, so that a CAD program can edit it."""

from decimal import Decimal

import numpy as np
from matplotlib.ticker import MaxNLocator

from gascalc.sheet.figures import Panel
from gascalc.sheet.language import Language
from reports.canvas import Canvas
from reports.drawing.lettering import CAPITAL, MAIN, PIPE, SMALL, THIN, Box, rectangle


def draw_panel(canvas: Canvas, box: Box, panel: Panel, length: float, language: Language) -> None:
    """From 0 to `length` across the box."""
    left, top, right, bottom = box
    values = np.concatenate([curve.y for curve in panel.curves])
    levels = _round_steps(values.min() - 1e-3, values.max() + 1e-3, 5)

    def x_of(distance: float) -> float:
        return left + (right - left) * distance / length

    def y_of(value: float) -> float:
        return bottom - (bottom - top) * (value - levels[0]) / (levels[-1] - levels[0])

    for level, label in zip(levels, _labels(levels, language), strict=True):
        canvas.line((left, y_of(level)), (right, y_of(level)), weight=THIN)
        canvas.write(left - 2.5, y_of(level) + CAPITAL * SMALL / 2, label, SMALL, "end")
    distances = _round_steps(0, length, 12)
    for distance, label in zip(distances, _labels(distances, language), strict=True):
        if distance <= length:
            canvas.line((x_of(distance), top), (x_of(distance), bottom), weight=THIN)
            canvas.write(x_of(distance), bottom + 7, label, SMALL)
    rectangle(canvas, box, MAIN)
    for band in panel.bands:
        canvas.line((x_of(band.start), top), (x_of(band.start), bottom), weight=MAIN, dashed=True)
    for curve in panel.curves:
        canvas.line(*zip(map(x_of, curve.x), map(y_of, curve.y), strict=True), weight=PIPE)
    canvas.write(left - 20, (top + bottom) / 2, language.say(panel.y_label), SMALL, "end")


def _round_steps(low: float, high: float, most: int) -> list[float]:
    return [
        round(float(step), 6)
        for step in MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    ]


def _labels(steps: list[float], language: Language) -> list[str]:
    places = max(len(f"{step:.6f}".rstrip("0").partition(".")[2]) for step in steps)
    return [language.number(Decimal(f"{step + 0:.{places}f}")) for step in steps]
