"""Importing a group list: read it, show what it would do, and then do it."""

from dataclasses import astuple, replace

from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from gascalc.sheet.problems import InputError
from gascalc.sheet.text import _
from projects.access import instructor_of, taught_group
from projects.classroom.roster import (
    count_changes,
    group_key,
    import_people,
    new_group,
    plan_import,
)
from projects.classroom.roster_file import Person, Roster, read_roster
from projects.forms.groups import RosterForm
from projects.models import StudyGroup
from projects.spreadsheets.reading import LARGEST_TABLE
from projects.views.responses import sent
from projects.wording import import_summary, site_language

_SIGNED_AS = "roster"


@require_http_methods(["GET", "POST"])
def show(request: HttpRequest, group_id: int | None = None) -> HttpResponse:
    user = instructor_of(request)
    group = taught_group(request, group_id) if group_id is not None else None
    groups = StudyGroup.objects.filter(pk=group.pk) if group else user.taught_groups.all()
    form = RosterForm(sent(request, "preview"), request.FILES if sent(request, "preview") else None)
    context: dict[str, object] = {"form": form, "group": group}
    try:
        if sent(request, "import") and (people := _previewed(request)):
            plans = import_people(people, groups, user)
            messages.success(request, import_summary(count_changes(plans)))
            return redirect(plans[0].group if len(plans) == 1 and plans[0].group else "dashboard")
        if form.is_valid():
            upload, text, name = (form.cleaned_data[key] for key in ("file", "text", "group"))
            if name and not upload and not text.strip():
                same = [each for each in groups if group_key(each.name) == group_key(name)]
                return redirect(same[0] if same else new_group(name, user))
            roster = read_roster(upload.read(LARGEST_TABLE + 1) if upload else text.encode(), name)
            people = _people_for(group, roster) if group else roster.people
            plans = plan_import(people, groups)
            context |= {
                "plans": plans,
                "counts": count_changes(plans),
                "remarks": [site_language().say(remark) for remark in roster.remarks],
                "others": len(roster.people) - len(people),
                "people": signing.dumps(list(map(astuple, people)), salt=_SIGNED_AS, compress=True),
            }
    except InputError as error:
        context["errors"] = [site_language().say(problem.text) for problem in error.problems]
    return render(request, "classroom/roster.html", context)


def _people_for(group: StudyGroup, roster: Roster) -> list[Person]:
    """Of a list of several groups, only this one. A list of one is taken whatever it calls it."""
    keys = {group_key(person.group) for person in roster.people}
    wanted = keys if len(keys) == 1 else {"", group_key(group.name)}
    people = [
        replace(each, group=group.name) for each in roster.people if group_key(each.group) in wanted
    ]
    if not people:
        raise InputError.at("", _("The list has several groups, and this one is not among them."))
    return people


def _previewed(request: HttpRequest) -> list[Person]:
    try:
        return [
            Person(*row) for row in signing.loads(request.POST.get("people", ""), salt=_SIGNED_AS)
        ]
    except signing.BadSignature:
        return []
