"""The Celery application: `celery -A gascalc.site.celery worker`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gascalc.site.settings")

app = Celery("gascalc")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
