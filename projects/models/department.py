from django.db import models

from projects.models.formats import Versioned


class Department(Versioned):
    """The site's one row: pipes and units that the catalog lacks, and the administrator's rules."""

    equipment = models.JSONField(default=dict)  # shaped like a draft
    closes_calculator = models.BooleanField(default=False)  # to all but instructors
    revision = models.PositiveIntegerField(default=1)

    def __str__(self) -> str:
        return "department"
