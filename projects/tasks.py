"""What the worker does. Each task is safe to run twice."""

from datetime import timedelta
from importlib import import_module
from typing import Any
from uuid import UUID

from celery.signals import worker_init
from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from gascalc.site.celery import app
from projects.accounts import mail
from projects.builds import make_build
from projects.classroom import frozen, orders
from projects.jobs import pick_up_lost_jobs, run_job, time_limits
from projects.models import Build, OneTimeLink, Order, SubmittedPdf, Usage, Work
from reports.fonts import typeface


@worker_init.connect  # type: ignore[untyped-decorator]
def _load_renderer(**_signal: Any) -> None:
    """Before the first student waits for it. The site's own processes never load it."""
    import_module("reports.pdf.build")
    import_module("reports.word.build")
    typeface()


@app.task(**time_limits(Build))  # type: ignore[untyped-decorator]
def build_pdf(build_id: int) -> None:
    """Or the Word file, if that is the build's kind."""
    run_job(Build, build_id, make_build)


@app.task(**time_limits(SubmittedPdf))  # type: ignore[untyped-decorator]
def print_submission(pdf_id: int) -> None:
    run_job(SubmittedPdf, pdf_id, frozen.make_pdf)


@app.task(**time_limits(Order))  # type: ignore[untyped-decorator]
def fill_order(order_id: UUID) -> None:
    run_job(Order, order_id, orders.fill)


@app.task  # type: ignore[untyped-decorator]
def send_notices() -> None:
    mail.send_notices()


@app.task  # type: ignore[untyped-decorator]
def send_password_link(user_id: int) -> None:
    mail.send_password_link(user_id)


@app.task  # type: ignore[untyped-decorator]
def sweep() -> None:
    """Pick up lost jobs and letters, and clear what has expired."""
    now = timezone.now()
    pick_up_lost_jobs()
    of_visitors = Work.objects.filter(owner=None, project=None)
    of_visitors.filter(opened_at__lt=now - timedelta(days=settings.VISITOR_DAYS)).delete()
    Order.objects.filter(status_since__lt=now - timedelta(days=1)).delete()
    OneTimeLink.objects.filter(expires_at__lt=now).delete()
    Usage.objects.filter(expires_at__lt=now).delete()
    SessionStore.clear_expired()
    mail.send_notices()
