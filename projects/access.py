"""Who a visitor is, and what is theirs."""

import secrets
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from projects.models import Work

_VISITOR = "visitor"


def visitor_of(request: HttpRequest) -> str:
    """A visitor gets an identity with their first work. Each call renews its cookie."""
    visitor: str = request.session.get(_VISITOR) or secrets.token_hex(24)
    request.session[_VISITOR] = visitor
    return visitor


def own_works(request: HttpRequest) -> QuerySet[Work]:
    visitor = request.session.get(_VISITOR)
    return Work.objects.filter(visitor=visitor) if visitor else Work.objects.none()


def own_work(request: HttpRequest, work_id: UUID) -> Work:
    """Another's work is as absent as one that never was."""
    return get_object_or_404(own_works(request), pk=work_id)
