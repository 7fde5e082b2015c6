"""Giving a student their data: drawn from a seed, typed by the instructor, or approved."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from gascalc.courses import NOTE_KEY
from gascalc.courses.course import Course
from gascalc.sheet.groups import Section
from gascalc.sheet.language import Language
from gascalc.sheet.problems import InputError
from projects.classroom.history import changing, from_to, record
from projects.classroom.listing import differences, labelled_values
from projects.classroom.similarity import data_print
from projects.department import with_equipment
from projects.forms.drafts import Draft, draft_from_file, without_empty_rows
from projects.forms.panels import is_extra
from projects.models import Assignment, Event, Project, User, Work
from projects.refusal import Refusal
from projects.wording import work_name
from projects.works import copy_work

Status = Project.Status


def in_list_order(projects: QuerySet[Project]) -> list[Project]:
    present = projects.filter(member__has_left=False).select_related("member")
    return sorted(present, key=lambda project: project.member.sort_key)


def without_data(assignment: Assignment) -> list[Project]:
    """Not those who are making up their own."""
    waiting = assignment.projects.filter(status=Status.NO_DATA)
    return in_list_order(waiting.filter(work=None) if assignment.takes_proposals else waiting)


def hand_out(assignment: Assignment, actor: User, on_progress: Callable[[float], object]) -> None:
    """To each student who has no data. Variant N is the one that `gascalc variants` writes."""
    waiting = without_data(assignment)
    for done, project in enumerate(waiting, 1):
        while project.status == Status.NO_DATA:
            number, given = _next_variant(assignment)
            with changing(project):
                if project.status == Status.NO_DATA and _claim(assignment, number):
                    give(project, given, str(number), actor)
        on_progress(done / len(waiting))


def issue_new(project: Project, actor: User, seen_revision: int) -> None:
    while True:
        number, given = _next_variant(project.assignment)
        with changing(project, seen_revision):
            if _claim(project.assignment, number):
                give(project, given, str(number), actor)
                return


def give(project: Project, given: Draft, label: str, actor: User) -> None:
    """Other data, with which the project starts again. Call it inside `changing`."""
    _refuse_if_graded(project)
    given = given | project.assignment.common_values
    change = from_to(project.variant, label) if project.variant else label
    if given != project.given:
        _set_choices_aside(project)
    project.variant, project.status = label, Status.WORKING
    _set_given(project, given)
    record(project, actor, Event.Kind.VARIANT_GIVEN, change)


def correct(project: Project, given: Draft, actor: User, seen_revision: int) -> None:
    """Raises InputError if the data cannot be calculated."""
    course, language = project.assignment.course, Language(project.assignment.language)
    course.calculate(given)
    given = without_empty_rows(given)
    with changing(project, seen_revision):
        if not project.given:
            give(project, given, free_label(project.assignment), actor)
            return
        _refuse_if_graded(project)
        changes = differences(
            labelled_values(course, project.given, language),
            labelled_values(course, given, language),
        )
        if changes:
            _set_given(project, given)
            if project.status != Status.RETURNED:
                project.status = Status.WORKING  # what was handed in is of other data
            lines = [f"{label}: {from_to(old, new)}" for label, old, new in changes]
            record(project, actor, Event.Kind.VARIANT_CORRECTED, "\n".join(lines))


def propose(project: Project, work: Work, actor: User) -> None:
    """Raises InputError if the data cannot be calculated."""
    course = project.assignment.course
    inputs = {name: value for name, value in work.draft.items() if name != NOTE_KEY}
    course.calculate(inputs)
    proposal = _without_choices(course, without_empty_rows(inputs))
    with changing(project):
        if not project.can_propose:
            raise Refusal(_("Your data are settled. Ask your instructor to correct them."))
        if (project.status, project.proposal) != (Status.PROPOSED, proposal):
            project.status, project.proposal = Status.PROPOSED, proposal
            project.data_print = data_print(course, proposal)
            record(project, actor, Event.Kind.PROPOSED)


def answer_proposal(
    project: Project, is_approved: bool, reason: str, actor: User, seen_revision: int
) -> None:
    with changing(project, seen_revision):
        if project.status != Status.PROPOSED:
            raise Refusal(_("No data await approval."))
        if is_approved:
            project.status = Status.WORKING
            _set_given(project, project.proposal | project.assignment.common_values)
        elif reason:
            project.status, project.proposal, project.data_print = Status.NO_DATA, {}, ""
        else:
            raise Refusal(_("Say what the student should change."))
        record(project, actor, Event.Kind.APPROVED if is_approved else Event.Kind.DECLINED, reason)


def free_label(assignment: Assignment) -> str:
    labels = assignment.projects.values_list("variant", flat=True)
    return str(max((int(label) for label in labels if label.isdecimal()), default=0) + 1)


def _next_variant(assignment: Assignment) -> tuple[int, Draft]:
    """Worked out before any lock is taken, since that is the slow part."""
    assignment.refresh_from_db()
    course, number = assignment.course, assignment.last_variant
    while True:
        number += 1
        if assignment.projects.filter(variant=str(number)).exists():
            continue
        given = draft_from_file(
            course.inputs.fields(), course.variant(assignment.seed, number).data
        )
        given = _equipped(course, given) | assignment.common_values
        if not assignment.projects.filter(data_print=data_print(course, given)).exists():
            return number, given


def _equipped(course: Course[Any], tested: Draft) -> Draft:
    """With the department's equipment, unless the design that it leads to fails a check."""
    equipped = with_equipment(course, tested)
    with suppress(InputError):
        if equipped == tested or not course.calculate(equipped).warnings:
            return equipped
    return tested


def _claim(assignment: Assignment, number: int) -> bool:
    """False if someone else drew that number meanwhile."""
    unused = Assignment.objects.filter(pk=assignment.pk, last_variant__lt=number)
    return bool(unused.update(last_variant=number))


def _set_given(project: Project, given: Draft) -> None:
    project.given, project.proposal = given, {}
    project.data_print = data_print(project.assignment.course, given)


def _set_choices_aside(project: Project) -> None:
    """Readings made for other data would spoil the new ones. The student keeps them in a copy."""
    work = Work.objects.select_for_update().filter(project=project).first()
    if work is None or not without_empty_rows(work.draft).keys() - {NOTE_KEY}:
        return
    if project.member.user:
        copy_work(
            work,
            project.member.user,
            work_name(_("%(name)s (copy)") % {"name": work.name}),
            work.draft,
        )
    work.draft = {NOTE_KEY: work.draft.get(NOTE_KEY, {})}
    work.revision, work.last_tab = work.revision + 1, ""
    work.save()


def _refuse_if_graded(project: Project) -> None:
    if project.status == Status.GRADED:
        raise Refusal(
            _("%(name)s has been graded, so the variant stays as it is.") % {"name": project.member}
        )


def _without_choices(course: Course[Any], inputs: Draft) -> Draft:
    """Optional readings and the method's coefficients stay the student's to choose."""
    data = {}
    for name, value in inputs.items():
        field = course.inputs.fields()[name]
        if not isinstance(field, Section):
            data[name] = value
        elif not field.advanced:
            fields = field.group.fields()
            data[name] = {key: text for key, text in value.items() if not is_extra(fields[key])}
    try:
        course.calculate(data)
    except InputError:
        return inputs  # these data make no sense without them
    return {name: value for name, value in data.items() if value}
