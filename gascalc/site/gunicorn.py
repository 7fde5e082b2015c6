"""Gunicorn's settings: `gunicorn --config python:gascalc.site.gunicorn`."""

import os

from gascalc.site import logs

wsgi_app = "gascalc.site.wsgi:application"
workers = int(os.environ.get("WEB_CONCURRENCY", 4))
# Threads, so that an upload or a download does not hold a whole process.
worker_class = "gthread"
threads = 4
preload_app = True
control_socket_disable = True

logconfig_dict = logs.CONFIG
# No query and no referrer: both can hold a secret.
access_log_format = "%(m)s %(U)s %(s)s %(M)s ms"
