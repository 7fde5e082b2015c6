"""How often a visitor may do what is costly."""

from dataclasses import dataclass
from datetime import timedelta
from math import ceil

from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from projects.access import visitor_of
from projects.models import Usage

# A cookie can be thrown away, so an address has a limit too; a whole class may share one.
_VISITORS_AN_ADDRESS = 30


class LimitReached(Exception):
    """Its message is for the user."""


@dataclass(frozen=True)
class Limit:
    name: str
    count: int
    period: timedelta

    @transaction.atomic
    def spend(self, request: HttpRequest) -> None:
        now = timezone.now()
        address = salted_hmac("address", request.META.get("REMOTE_ADDR", "")).hexdigest()
        allowances = {
            f"{self.name}:{visitor_of(request)}": self.count,
            f"{self.name}:{address}": self.count * _VISITORS_AN_ADDRESS,
        }
        for key, allowed in allowances.items():
            recent = Usage.objects.filter(key=key, expires_at__gt=now)
            if recent.count() >= allowed:
                wait = recent.earliest("expires_at").expires_at - now
                raise LimitReached(
                    _("Too many requests. Your work is safe; try again in %(minutes)d min.")
                    % {"minutes": ceil(wait / timedelta(minutes=1))}
                )
        Usage.objects.bulk_create(
            Usage(key=key, expires_at=now + self.period) for key in allowances
        )


NEW_WORKS = Limit("work", 30, timedelta(hours=1))
BUILDS = Limit("build", 15, timedelta(minutes=10))
# Builds that nobody has asked for yet must not use up those that somebody will.
BUILDS_AHEAD = Limit("ahead", 10, timedelta(minutes=10))
