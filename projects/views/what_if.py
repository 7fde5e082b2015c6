"""One result of a work, charted against one of its inputs."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

import numpy as np
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_safe

from gascalc.courses import NOTE_KEY
from gascalc.courses.what_if import Dial, Sweep, dials, sweep
from gascalc.sheet.entries import with_unit
from gascalc.sheet.figures import Curve, LineChart, Panel, Point
from gascalc.sheet.language import Language
from gascalc.sheet.measures import Pressure
from gascalc.sheet.parsing import split_number
from gascalc.sheet.problems import InputError, excerpt
from gascalc.sheet.rounding import Precision
from gascalc.sheet.sheet import Result
from gascalc.sheet.text import Text, _
from gascalc.sheet.units import convert
from projects.access import own_work
from projects.classroom.listing import field_labels
from projects.limits import SWEEPS, LimitReached
from projects.models import Work
from projects.wording import site_language
from projects.works import full_draft
from reports.figures.chart_files import chart_svg

# A course that makes choices is worked out case by case.
_ON_ARRAYS, _ONE_BY_ONE, _IN_THE_TABLE = 201, 21, 11
_SHORT = Precision(4, "at most")


@login_not_required
@require_safe
def show(request: HttpRequest, work_id: UUID) -> HttpResponse:
    work, language = own_work(request, work_id), site_language()
    data = {name: value for name, value in full_draft(work).items() if name != NOTE_KEY}
    try:
        results = work.course.calculate(data).results
    except InputError:
        return render(request, "workspace/what_if.html", {"work": work})
    known = {dial.given.key: dial for dial in dials(work.course.inputs.read(data))}
    labels = _labels(work, data, known, language)
    single = {key: each for key, each in results.items() if not isinstance(each.value, list)}
    key, result = request.GET.get("input", ""), request.GET.get("result", "")
    context: dict[str, Any] = {
        "work": work,
        "inputs": [
            (name, labels[name], *_usual_range(dial, language)) for name, dial in known.items()
        ],
        "results": {name: language.sentence(each.variable.label) for name, each in single.items()},
        "chosen": {"result": work.course.headline[0], **request.GET.dict()},
    }
    if key in known and result in single:
        try:
            low, high = sorted(_number(request.GET.get(end, "")) for end in ("from", "to"))
            if low == high:
                raise InputError.at("", _("The two ends of the range must differ."))
            SWEEPS.spend(request)
            values = np.linspace(low, high, _ON_ARRAYS if work.course.on_arrays else _ONE_BY_ONE)
            swept = sweep(work.course, data, key, values, result)
            context |= _shown(swept, known[key], labels[key], single[result], language)
        except InputError as error:
            context["error"] = language.say(error.problems[0].text)
        except LimitReached as refusal:
            context["error"] = str(refusal)
    return render(request, "workspace/what_if.html", context)


def _labels(
    work: Work, data: dict[str, Any], known: Mapping[str, Dial], language: Language
) -> dict[str, str]:
    in_form, fields, labels = (
        field_labels(work.course, data, language),
        work.course.inputs.fields(),
        {},
    )
    for key, dial in known.items():
        label: Text | str = in_form[key]
        if sum(other == label for other in in_form.values()) > 1:
            label = _("{label} ({station})", label=label, station=fields[key.split(".")[0]].label)
        if isinstance(dial.field, Pressure):
            label = (
                _("{label} (gauge)", label=label)
                if dial.given.gauge
                else _("{label} (absolute)", label=label)
            )
        labels[key] = language.say(with_unit(label, dial.unit))
    return labels


def _usual_range(dial: Dial, language: Language) -> list[str]:
    """A fifth either way, or ten degrees, within what the input allows."""
    low, high = (
        convert(float(limit), dial.given.variable.unit, dial.unit)
        for limit in (dial.field.low, dial.field.high)
    )
    reach = 10 if dial.unit in ("C", "K") else abs(dial.value) / 5 or (high - low) / 10
    ends = max(low, dial.value - reach), min(high, dial.value + reach)
    return [f"{_SHORT.round(end):f}".replace(".", language.decimal_mark) for end in ends]


def _number(text: str) -> float:
    typed = split_number(text[:100])
    if typed is None or typed.rest or not abs(typed.amount) < 1e12:
        raise InputError.at(
            "", _("“{value}” is not a number. {allowed}", value=excerpt(text), allowed="")
        )
    return typed.amount


def _shown(swept: Sweep, dial: Dial, label: str, now: Result, language: Language) -> dict[str, Any]:
    variable, has_outcome = swept.result, ~np.isnan(swept.outcomes)
    title = language.sentence(with_unit(variable.label, variable.unit))
    shown: dict[str, Any] = {
        "has_gaps": not has_outcome.all(),
        "refusal": language.say(swept.refusal or ""),
    }
    if not has_outcome.any():
        return shown
    is_in_range = swept.values[0] <= dial.value <= swept.values[-1]
    points = (
        (Point(_("your data"), dial.value, now.value),)
        if isinstance(now.value, float) and is_in_range
        else ()
    )
    curve = Curve(Text("{title}", {"title": title}), swept.values, swept.outcomes)
    panel = Panel(with_unit(_("Value"), variable.unit), (curve,), points)
    svg = chart_svg(
        LineChart("what_if", curve.label, Text("{label}", {"label": label}), (panel,)), language
    )
    every = (len(swept.values) - 1) // (_IN_THE_TABLE - 1)
    rows = [
        (
            language.plain(float(value)),
            "—" if np.isnan(outcome) else language.number(variable.precision.round(outcome)),
        )
        for value, outcome in zip(swept.values[::every], swept.outcomes[::every], strict=True)
    ]
    # matplotlib escapes the labels.
    return shown | {
        "chart": mark_safe(svg[svg.index("<svg") :]),
        "header": (label, title),
        "rows": rows,
    }
