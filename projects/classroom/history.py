"""Every change to a project goes through here, so that it is logged with who and when."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.broker import send_task
from projects.models import Assignment, Event, Project, User
from projects.refusal import Refusal


@contextmanager
def changing(project: Project, seen_revision: int | None = None) -> Iterator[None]:
    """Lock the project and bring it up to date. `seen_revision` is what the user's page had."""
    with transaction.atomic():
        project.refresh_from_db(from_queryset=Project.objects.select_for_update())
        if seen_revision not in (None, project.revision):
            raise Refusal(
                _(
                    "The project has changed since you opened this page, so nothing was saved. "
                    "Look at its history, then save again if you still mean to."
                )
            )
        yield


@contextmanager
def changing_all(assignment: Assignment) -> Iterator[None]:
    """For changing many projects at once. All are locked first, and in one order: no deadlock."""
    with transaction.atomic():
        list(assignment.projects.select_for_update().order_by("pk").values_list("pk"))
        yield


def record(
    project: Project,
    actor: User,
    kind: Event.Kind,
    detail: str = "",
    version: int | None = None,
    at: datetime | None = None,
) -> None:
    """Save the project, which was changed inside `changing`, and log it.

    `detail` is in the assignment's language, whoever caused the event.
    """
    project.revision += 1
    project.save()
    project.events.create(
        kind=kind,
        at=at or timezone.now(),
        actor=actor,
        actor_name=actor.name,
        version=version,
        status=project.status,
        detail=detail,
        awaits_mail=settings.SENDS_MAIL,
    )
    if settings.SENDS_MAIL:
        transaction.on_commit(lambda: send_task("send_notices"))


def from_to(before: object, after: object) -> str:
    return f"{before or '—'} → {after or '—'}"
