from django.db import models


class Department(models.Model):
    """The site's one row of pipes and units that the catalog lacks."""

    equipment = models.JSONField(default=dict)  # shaped like a draft
    revision = models.PositiveIntegerField(default=1)

    def __str__(self) -> str:
        return "department"
