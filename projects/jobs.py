"""The life of any job: queued after commit, claimed by one worker, picked up if it is lost."""

import logging
import uuid
from collections.abc import Callable
from datetime import timedelta
from typing import IO, Any, TypeVar

from celery.exceptions import SoftTimeLimitExceeded
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from kombu.exceptions import KombuError

from gascalc.site.celery import app
from projects.models import Build, Job, NoteFormat, Order, SubmittedPdf

logger = logging.getLogger(__name__)

AnyJob = TypeVar("AnyJob", bound=Job)

JOBS: tuple[type[Job], ...] = (SubmittedPdf, Build, Order)
SLOW_TO_START = timedelta(seconds=30)
_TO_WIND_UP = timedelta(seconds=15)
_MOST_ATTEMPTS = 2


def send_task(name: str, *arguments: int | uuid.UUID) -> None:
    """A task that the broker misses is made up for by the next sweep."""
    try:
        app.send_task(f"projects.tasks.{name}", arguments, retry=False)
    except (KombuError, OSError) as error:
        logger.error("The task %s could not be queued: %s", name, error)


def wake_worker(job: Job) -> None:
    transaction.on_commit(lambda: send_task(job.TASK, job.pk))


def try_again(job: Job) -> None:
    failed = type(job)._default_manager.filter(pk=job.pk, status=Job.Status.FAILED)
    if failed.update(status=Job.Status.QUEUED, status_since=timezone.now(), attempts=0):
        wake_worker(job)


def time_limits(model: type[Job]) -> dict[str, int]:
    """As Celery takes them."""
    limit = model.TIME_LIMIT
    return {"soft_time_limit": limit.seconds, "time_limit": (limit + _TO_WIND_UP).seconds}


def run_job(
    model: type[AnyJob], job_id: Any, do: Callable[[AnyJob, QuerySet[AnyJob]], None]
) -> None:
    """`do` also gets the job as a query, which is empty once it is deleted or given to another."""
    now, job_row = timezone.now(), model._default_manager.filter(pk=job_id)
    claimed = job_row.filter(status=Job.Status.QUEUED).update(
        status=Job.Status.RUNNING, status_since=now, attempts=F("attempts") + 1
    )
    mine = job_row.filter(status=Job.Status.RUNNING, status_since=now)
    if not claimed or not (job := mine.first()):
        return
    try:
        do(job, mine)
    except SoftTimeLimitExceeded:
        _fail(mine, Job.Failure.TOO_SLOW)
    except Exception as error:
        logger.exception("%s %s failed", model.__name__, job_id)
        if isinstance(error, OSError) and error.strerror:
            _fail(mine, Job.Failure.STORAGE, error.strerror)
        else:
            _fail(mine, Job.Failure.FAULT, type(error).__name__)


def finish(mine: QuerySet[AnyJob], pattern: str, content: IO[bytes], **columns: Any) -> None:
    """Store the job's file under a name such as "notes/{}.pdf"."""
    name = default_storage.save(pattern.format(uuid.uuid4()), File(content))
    if not mine.update(status=Job.Status.DONE, file=name, **columns):
        default_storage.delete(name)


def pick_up_lost_jobs() -> None:
    now = timezone.now()
    for model in JOBS:
        jobs = model._default_manager
        restart_running(jobs.filter(status_since__lt=now - model.TIME_LIMIT - _TO_WIND_UP))
        waiting = jobs.filter(status=Job.Status.QUEUED, status_since__lt=now - SLOW_TO_START)
        for job_id in waiting.values_list("pk", flat=True):
            send_task(model.TASK, job_id)


def restart_running(jobs: QuerySet[AnyJob]) -> None:
    """For jobs whose worker is known to be gone."""
    lost = jobs.filter(status=Job.Status.RUNNING)
    _fail(lost.filter(attempts__gte=_MOST_ATTEMPTS), Job.Failure.WORKER_LOST)
    for job_id in list(lost.values_list("pk", flat=True)):
        if lost.filter(pk=job_id).update(status=Job.Status.QUEUED, status_since=timezone.now()):
            send_task(jobs.model.TASK, job_id)


def why_waiting(job: Job) -> str:
    if timezone.now() - job.status_since > SLOW_TO_START:
        return _("Still waiting: the worker is busy or not running")
    return _("Waiting for its turn")


def why_failed(job: Job) -> str:
    reasons: dict[str, str] = {
        Job.Failure.TOO_SLOW: _("The PDF took too long. Shorten the text or the tables."),
        Job.Failure.WORKER_LOST: _("The worker stopped while it was making the PDF."),
        Job.Failure.STORAGE: _("The server could not store the PDF (%(detail)s)."),
        Job.Failure.FAULT: _("A fault in the program stopped the PDF (%(detail)s)."),
    }
    if isinstance(job, Order) or (isinstance(job, Build) and job.kind != NoteFormat.PDF):
        reasons = {
            Job.Failure.TOO_SLOW: _("This took too long and was stopped."),
            Job.Failure.WORKER_LOST: _("The worker stopped in the middle."),
            Job.Failure.STORAGE: _("The server could not store the file (%(detail)s)."),
            Job.Failure.FAULT: _("A fault in the program stopped this (%(detail)s)."),
        }
    return reasons[job.failure] % {"detail": job.failure_detail}


def _fail(jobs: QuerySet[AnyJob], failure: str, detail: str = "") -> None:
    jobs.update(status=Job.Status.FAILED, failure=failure, failure_detail=detail[:100])
