"""What the students were told, against what the server holds."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pypdf import PdfReader
from pypdf.errors import PyPdfError

from scripts.stack.compose import Stack

_THEORY = "draft #>> '{note,text,theory}'"


def discrepancies(stack: Stack, ledger: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    """One line for each save or version that is lost, changed or doubled."""
    query = stack.postgres.query
    for student in ledger:
        project = student["project"]
        saved = query(f"SELECT {_THEORY} FROM projects_work WHERE project_id = %s", project)
        if saved != [(student["saved"],)]:
            yield f"project {project}: the work is not as it was last saved"
        versions = query(
            f"SELECT {_THEORY} FROM projects_submission WHERE project_id = %s", project
        )
        if versions != [(student["handed_in"],)]:
            yield f"project {project}: {len(versions)} versions, and not just the one handed in"
        events = "SELECT 1 FROM projects_event WHERE project_id = %s AND kind = 'handed_in'"
        if len(query(events, project)) != 1:
            yield f"project {project}: the history does not have one handing in"
    for project, status, file in query(
        "SELECT project_id, status, file FROM projects_submission version "
        "LEFT JOIN projects_submittedpdf job ON job.submission_id = version.id"
    ):
        if status not in ("queued", "running") and not (status == "done" and _is_pdf(stack, file)):
            yield f"project {project}: no whole PDF ({status})"


def pdfs_waiting(stack: Stack) -> int:
    waiting = "SELECT 1 FROM projects_submittedpdf WHERE status IN ('queued', 'running')"
    return len(stack.postgres.query(waiting))


def _is_pdf(stack: Stack, name: str) -> bool:
    try:
        return len(PdfReader(stack.files / name, strict=True).pages) > 0
    except (OSError, PyPdfError):
        return False
