"""Settings, URLs, WSGI, Celery and the entry point: the only Django in this package."""
