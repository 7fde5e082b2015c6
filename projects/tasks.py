"""What the worker does. Each task is safe to run twice."""

import logging
import uuid
from datetime import timedelta
from importlib import import_module
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from celery.signals import worker_init
from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db.models import F, QuerySet
from django.utils import timezone

from gascalc.site.celery import app
from projects.builds import SLOW_TO_START, TIME_LIMIT, digest_of, send_task
from projects.models import Build, Usage, Work
from projects.works import manuscript_of
from reports.document.note import compose_note
from reports.fonts import typeface
from reports.stages import Stage

logger = logging.getLogger(__name__)

_KILLED_AFTER = TIME_LIMIT + timedelta(seconds=15)
_MOST_ATTEMPTS = 2


@worker_init.connect  # type: ignore[untyped-decorator]
def _load_renderer(**_signal: Any) -> None:
    """Before the first student waits for it. The site's own processes never load it."""
    import_module("reports.pdf.build")
    typeface()


@app.task(soft_time_limit=TIME_LIMIT.seconds, time_limit=_KILLED_AFTER.seconds)  # type: ignore[untyped-decorator]
def build_pdf(build_id: int) -> None:
    now = timezone.now()
    claimed = Build.objects.filter(pk=build_id, status=Build.Status.QUEUED).update(
        status=Build.Status.RUNNING,
        status_since=now,
        stage=Stage.CALCULATING.name,
        attempts=F("attempts") + 1,
    )
    # Empty as soon as the build is deleted or handed to another worker.
    mine = Build.objects.filter(pk=build_id, status=Build.Status.RUNNING, status_since=now)
    if not claimed or not (build := mine.select_related("work").first()):
        return
    if digest_of(build.work) != build.digest:
        mine.delete()
        return
    try:
        _make_pdf(build.work, mine)
    except SoftTimeLimitExceeded:
        _fail(mine, Build.Failure.TOO_SLOW)
    except Exception as error:
        logger.exception("Build %s failed", build_id)
        if isinstance(error, OSError) and error.strerror:
            _fail(mine, Build.Failure.STORAGE, error.strerror)
        else:
            _fail(mine, Build.Failure.FAULT, type(error).__name__)


def _make_pdf(work: Work, mine: QuerySet[Build]) -> None:
    from reports.pdf.build import write_pdf

    def show(stage: Stage) -> None:
        mine.update(stage=stage.name)

    pdf = write_pdf(compose_note(manuscript_of(work, work.draft)), show)
    name = default_storage.save(f"notes/{uuid.uuid4()}.pdf", ContentFile(pdf.content))
    older = work.builds.filter(status__in=[Build.Status.DONE, Build.Status.FAILED])
    if current := Work.objects.filter(pk=work.pk).first():
        older.exclude(digest=digest_of(current)).delete()
    if not mine.update(status=Build.Status.DONE, file=name, pages=pdf.counted_pages):
        default_storage.delete(name)


def _fail(builds: QuerySet[Build], failure: str, detail: str = "") -> None:
    builds.update(status=Build.Status.FAILED, failure=failure, failure_detail=detail[:100])


@app.task  # type: ignore[untyped-decorator]
def sweep() -> None:
    """Pick up lost builds, and clear what has expired."""
    now = timezone.now()
    restart_running(Build.objects.filter(status_since__lt=now - _KILLED_AFTER))
    waiting = Build.objects.filter(status=Build.Status.QUEUED, status_since__lt=now - SLOW_TO_START)
    for build_id in waiting.values_list("pk", flat=True):
        send_task("build_pdf", build_id)
    Work.objects.filter(opened_at__lt=now - timedelta(days=settings.VISITOR_DAYS)).delete()
    Usage.objects.filter(expires_at__lt=now).delete()
    SessionStore.clear_expired()


def restart_running(builds: QuerySet[Build]) -> None:
    """For builds whose worker is known to be gone."""
    lost = builds.filter(status=Build.Status.RUNNING)
    _fail(lost.filter(attempts__gte=_MOST_ATTEMPTS), Build.Failure.WORKER_LOST)
    for build_id in list(lost.values_list("pk", flat=True)):
        if lost.filter(pk=build_id).update(status=Build.Status.QUEUED, status_since=timezone.now()):
            send_task("build_pdf", build_id)
