"""The grade sheet."""

from django.utils.translation import gettext as _

from gascalc.sheet.language import Language
from projects.classroom.deadlines import written_moment
from projects.classroom.standings import Standing, standings
from projects.models import Assignment, Project
from projects.papers.parts import (
    BLANK,
    about_the_group,
    entry,
    letterhead,
    named,
    paper,
    supervisor,
    table,
)
from projects.spreadsheets.writing import Rows, Value
from reports.document.model import Document, Signatures


def grade_rows(assignment: Assignment) -> Rows:
    """With its header: all that is known, for a spreadsheet."""
    milestones = list(assignment.milestones.all())
    header = [
        *(_("No."), _("Student"), _("Group"), _("Variant"), _("Status")),
        *(f"{milestone.day:%d.%m.%Y}" for milestone in milestones),
        *(_("First handed in"), _("Late"), _("Versions"), _("Score out of 100")),
        *(_("Date of the defence"), _("Commission"), _("Grade")),
    ]
    marks = {True: _("attested"), False: _("not attested"), None: ""}

    def row(number: int, each: Standing) -> list[Value]:
        project, defence = each.project, each.defence
        return [
            *(number, project.member.name, assignment.group.name, project.variant),
            project.get_status_display(),
            *(marks[each.attestations.get(milestone.pk)] for milestone in milestones),
            written_moment(each.handed_in[0], assignment.zone) if each.handed_in else None,
            _("yes") if each.is_late else None,
            each.version,
            each.review.total if each.review else None,
            *((defence.day, defence.commission) if defence else (None, None)),
            each.grade,
        ]

    return [header, *(row(number, each) for number, each in enumerate(_present(assignment), 1))]


def grade_sheet(assignment: Assignment) -> Document:
    title, language = _("Grade sheet"), Language(assignment.language)
    rows = []
    for number, each in enumerate(_present(assignment), 1):
        total = each.review.total if each.review else None
        is_repeated = each.project.status == Project.Status.SECOND_DEFENCE
        rows.append(
            (
                *(number, each.project.member.name, each.project.variant),
                "" if total is None else language.number(total),
                f"{each.defence.day:%d.%m.%Y}" if each.defence else "",
                *(_("Second defence") if is_repeated else each.grade, ""),
            )
        )
    header = _("No."), _("Student"), _("Variant"), _("Score"), _("Date"), _("Grade"), _("Signature")
    signers = (
        (_("Supervisor"), named(assignment, "supervisor") or BLANK),
        (_("Head of the department"), assignment.head_of_department or BLANK),
    )
    blocks = [
        *letterhead(assignment, title),
        *about_the_group(assignment),
        entry(_("Supervisor"), supervisor(assignment)),
        table("grades", header, rows, flush_left=[1]),
        Signatures(signers),
    ]
    return paper(assignment, title, blocks)


def _present(assignment: Assignment) -> list[Standing]:
    return standings(assignment.projects.filter(member__has_left=False))
