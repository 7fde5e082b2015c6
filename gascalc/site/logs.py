"""One log for the site, the workers and the web server, with the secrets taken out."""

import logging
import re

_SECRETS = re.compile(
    r"""
      (?<=/link/)[\w-]+            # a one-time link
    | (?<=[?&]code=)[^\s&]+        # a group's code
    | (?<=://)[^\s/@]*:\S*(?=@)    # the password in the address of a database or the like
    | (?<=DETAIL:\ \ ).*           # the values of a row that PostgreSQL refused
    """,
    re.VERBOSE,
)


class WithoutSecrets(logging.Formatter):
    """A formatter, not a filter, so that tracebacks are covered too."""

    def format(self, record: logging.LogRecord) -> str:
        return _SECRETS.sub("***", super().format(record))


CONFIG = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"()": WithoutSecrets, "fmt": "%(asctime)s %(levelname)s %(name)s: %(message)s"}
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"level": "ERROR"},
        "gunicorn.access": {"level": "INFO", "propagate": True},
        "gunicorn.error": {"level": "INFO", "propagate": True},
        "waitress.queue": {"level": "ERROR"},
    },
}
