"""How often someone may do what is costly, or guess at what is secret."""

from dataclasses import dataclass
from datetime import timedelta
from math import ceil

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from projects.access import account_of, visitor_of
from projects.models import Usage
from projects.refusal import Refusal


class LimitReached(Refusal):
    pass


@dataclass(frozen=True)
class Limit:
    name: str
    count: int
    period: timedelta
    # A cookie can be thrown away, so an address has a limit too; a whole class may share one.
    people_an_address: int = 30

    @transaction.atomic
    def spend(self, request: HttpRequest, subject: str | None = None) -> QuerySet[Usage]:
        """Count it against `subject`, or else against whoever asks.

        A guess is counted before it is checked, and a right one is refunded by deleting the result.
        """
        now = timezone.now()
        if subject is None:
            user = account_of(request)
            subject = f"user {user.pk}" if user else visitor_of(request)
        address = request.META.get("REMOTE_ADDR", "")
        allowances = {
            self._key("subject", subject): self.count,
            self._key("address", address): self.count * self.people_an_address,
        }
        for key, allowed in allowances.items():
            recent = Usage.objects.filter(key=key, expires_at__gt=now)
            if recent.count() >= allowed:
                wait = recent.earliest("expires_at").expires_at - now
                raise LimitReached(
                    _("Too many requests. Your work is safe; try again in %(minutes)d min.")
                    % {"minutes": ceil(wait / timedelta(minutes=1))}
                )
        spent = Usage.objects.bulk_create(
            Usage(key=key, expires_at=now + self.period) for key in allowances
        )
        return Usage.objects.filter(pk__in=[usage.pk for usage in spent])

    def _key(self, kind: str, value: str) -> str:
        return f"{self.name}:{salted_hmac(kind, value).hexdigest()}"


NEW_WORKS = Limit("work", 30, timedelta(hours=1))
BUILDS = Limit("build", 15, timedelta(minutes=10))
# Builds that nobody has asked for yet must not use up those that somebody will.
BUILDS_AHEAD = Limit("ahead", 10, timedelta(minutes=10))
SWEEPS = Limit("sweep", 60, timedelta(minutes=10))
TABLES = Limit("table", 60, timedelta(minutes=10))
ORDERS = Limit("order", 30, timedelta(minutes=10))
HAND_INS = Limit("hand-in", 10, timedelta(minutes=10))
SIGN_INS = Limit("sign-in", 10, timedelta(minutes=15), people_an_address=20)
JOIN_CODES = Limit("join", 10, timedelta(minutes=15), people_an_address=10)
PASSWORD_LETTERS = Limit("letter", 3, timedelta(hours=1))
