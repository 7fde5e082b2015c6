"""Handing out variants, and correcting one."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from gascalc.sheet.fields import storable
from gascalc.sheet.problems import InputError
from projects.access import taught_assignment, taught_project, user_of
from projects.classroom.common_values import common_fields, set_common_values
from projects.classroom.listing import field_labels
from projects.classroom.variant_table import import_table, write_table
from projects.classroom.variants import correct, issue_new, without_data
from projects.forms.drafts import draft_from_form
from projects.forms.panels import input_panels
from projects.models import Assignment, Order
from projects.spreadsheets.reading import LARGEST_TABLE
from projects.views.orders import ordered
from projects.views.responses import attachment, sent, sent_number, telling_refusals
from projects.wording import file_name, reasons, site_language


@require_http_methods(["GET", "POST"])
def show(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, errors = taught_assignment(request, assignment_id), []
    if sent(request, "draw"):
        seed = storable(request.POST.get("seed", "")).strip()[:40] or assignment.seed
        if seed != assignment.seed:
            Assignment.objects.filter(pk=assignment.pk).update(seed=seed, last_variant=0)
        return ordered(request, Order.Kind.VARIANTS, assignment)
    if sent(request, "upload"):
        upload = request.FILES.get("file")
        try:
            with telling_refusals(request):
                content = upload.read(LARGEST_TABLE + 1) if upload else b""
                counts = {
                    "given": import_table(assignment, content, user_of(request)),
                    "left": len(without_data(assignment)),
                }
                done = _("Variants issued: %(given)d. Students still without data: %(left)d.")
                messages.success(request, done % counts)
                return redirect(assignment)
        except InputError as error:
            errors = reasons(error)
    context = {
        "assignment": assignment,
        "without_data": len(without_data(assignment)),
        "basis": site_language().sentence(assignment.course.basis.label),
        "basis_unit": site_language().unit(assignment.course.basis.variable.unit),
        "common": [site_language().say(each.label) for each in common_fields(assignment).values()],
        "errors": errors,
    }
    return render(request, "classroom/variants.html", context)


@require_http_methods(["GET", "POST"])
def common_values(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, language, errors = taught_assignment(request, assignment_id), site_language(), {}
    if not (fields := common_fields(assignment)):
        return redirect("variants", assignment.pk)
    draft, revision = assignment.common_values, assignment.revision
    if request.method == "POST":
        draft, seen = draft_from_form(fields, request.POST), sent_number(request, "revision")
        try:
            with telling_refusals(request):
                left = set_common_values(assignment, draft, user_of(request), seen)
                messages.success(request, _("Saved"))
                if left:
                    kept = _(
                        "These students keep the old values, since they have handed in or the new "
                        "ones do not suit their data: %(names)s."
                    )
                    names = ", ".join(project.member.name for project in left)
                    messages.warning(request, kept % {"names": names})
                return redirect("variants", assignment.pk)
        except InputError as error:
            errors = {problem.key: language.say(problem.text) for problem in error.problems}
            revision = seen
    context = {
        "assignment": assignment,
        "panels": input_panels(fields, draft, language),
        "errors": errors,
        "revision": revision,
    }
    return render(request, "classroom/common_values.html", context)


@require_safe
def table(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    title = _("Variants")
    return attachment(write_table(assignment), file_name(f"{title} — {assignment.group}", ".xlsx"))


@require_http_methods(["GET", "POST"])
def edit(request: HttpRequest, project_id: int) -> HttpResponse:
    project, language = taught_project(request, project_id), site_language()
    course, revision = project.assignment.course, sent_number(request, "revision")
    draft, errors = project.given or project.proposal, {}
    if sent(request, "new"):
        with telling_refusals(request):
            issue_new(project, user_of(request), revision)
            messages.success(request, _("Variant issued"))
        return redirect(project)
    if request.method == "POST":
        draft = draft_from_form(course.inputs.fields(), request.POST)
        try:
            with telling_refusals(request):
                correct(project, draft, user_of(request), revision)
                messages.success(request, _("Saved"))
                return redirect(project)
            revision = project.revision
        except InputError as error:
            errors = {problem.key: language.say(problem.text) for problem in error.problems}
    labels = field_labels(course, draft, language)
    context = {
        "project": project,
        "assignment": project.assignment,
        "course_key": course.key,
        "revision": revision or project.revision,
        "panels": input_panels(course.inputs.fields(), draft, language),
        "errors": errors,
        "problems": [(key, labels.get(key, ""), text) for key, text in errors.items()],
    }
    return render(request, "classroom/variant.html", context)
