"""Asking for a work's PDF, and saying how far it has got."""

import hashlib
import json
import logging
from datetime import date, timedelta
from functools import cache
from pathlib import Path
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from kombu.exceptions import KombuError

import gascalc
import reports
from gascalc.courses import NOTE_KEY
from gascalc.resources import RESOURCES
from gascalc.site.celery import app
from projects.models import Build, Work
from projects.wording import page_count, site_language
from reports.details import Details
from reports.profile import built_in_profile
from reports.stages import Stage

logger = logging.getLogger(__name__)

TIME_LIMIT = timedelta(seconds=120)
SLOW_TO_START = timedelta(seconds=30)


def digest_of(work: Work) -> str:
    """A hash of all that goes into the PDF. The year does, on the title page."""
    # A picture never changes, so its id stands for it.
    pictures = list(work.pictures.values_list("pk", flat=True))
    parts = [_program_digest(), date.today().year, work.course_key, work.draft, pictures]
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def current_build(work: Work) -> Build | None:
    return work.builds.filter(digest=digest_of(work)).first()


def is_under_way_or_done(build: Build | None) -> bool:
    if build is None or build.status == Build.Status.FAILED:
        return False
    return build.status != Build.Status.DONE or build.file.storage.exists(build.file.name or "")


@transaction.atomic
def queue_build(work: Work) -> None:
    fresh = {"status": Build.Status.QUEUED, "status_since": timezone.now(), "attempts": 0}
    build, _is_new = work.builds.update_or_create(digest=digest_of(work), defaults=fresh)
    transaction.on_commit(lambda: send_task("build_pdf", build.pk))


def send_task(name: str, *arguments: int) -> None:
    """A task that the broker misses is made up for by the next sweep."""
    try:
        app.send_task(f"projects.tasks.{name}", arguments, retry=False)
    except (KombuError, OSError) as error:
        logger.error("The task %s could not be queued: %s", name, error)


def build_state(work: Work) -> dict[str, Any]:
    build = current_build(work)
    if build is None:
        return {"status": "none", "percent": 0, "message": ""}
    percent, message = 0, _("Waiting for its turn")
    if build.status == Build.Status.DONE:
        percent, message = 100, _length(work, build)
    elif build.status == Build.Status.FAILED:
        message = _why_failed(build)
    elif build.status == Build.Status.RUNNING:
        stage = Stage[build.stage]
        percent, message = stage.percent, site_language().say(stage.label)
    elif timezone.now() - build.status_since > SLOW_TO_START:
        message = _("Still waiting: the worker is busy or not running")
    return {"status": build.status, "percent": percent, "message": message}


def _length(work: Work, build: Build) -> str:
    chosen = Details.profile.read(work.draft.get(NOTE_KEY, {}).get("profile"), "profile")
    profile = built_in_profile(chosen or work.course.profile)
    return page_count(build.pages, profile.fewest_pages, profile.most_pages)


def _why_failed(build: Build) -> str:
    reasons: dict[str, str] = {
        Build.Failure.TOO_SLOW: _("The PDF took too long. Shorten the text or the tables."),
        Build.Failure.WORKER_LOST: _("The worker stopped while it was making the PDF."),
        Build.Failure.STORAGE: _("The server could not store the PDF (%(detail)s)."),
        Build.Failure.FAULT: _("A fault in the program stopped the PDF (%(detail)s)."),
    }
    return reasons[build.failure] % {"detail": build.failure_detail}


@cache
def _program_digest() -> str:
    """So that an upgrade, even between releases, does not serve the old program's PDFs."""
    digest = hashlib.sha256()
    folders = [Path(gascalc.__file__).parent, Path(reports.__file__).parent]
    for folder in (*folders, RESOURCES / "locale", RESOURCES / "static" / "note"):
        for path in sorted(folder.rglob("*")):
            if path.suffix in (".py", ".csv", ".toml", ".mo", ".css"):
                digest.update(path.read_bytes())
    return digest.hexdigest()
