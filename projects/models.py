import uuid
from typing import Any

from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone

from gascalc.courses import all_courses
from gascalc.courses.course import Course
from reports.pictures import Picture


class Work(models.Model):
    """One student's data for one course."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    visitor = models.CharField(max_length=64, db_index=True)
    course_key = models.CharField(max_length=40)
    name = models.CharField(max_length=120)
    # Both are shaped like an input file, less its pictures. The draft is whatever was typed,
    # right or wrong; `last_valid` is the latest draft that could be calculated.
    draft = models.JSONField(default=dict)
    last_valid = models.JSONField(null=True)
    revision = models.PositiveIntegerField(default=1)
    last_tab = models.CharField(max_length=40, blank=True)
    changed_at = models.DateTimeField(default=timezone.now)
    opened_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        ordering = ("-changed_at",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("workspace", args=[self.pk])

    @property
    def course(self) -> Course[Any]:
        return all_courses()[self.course_key]


class WorkPicture(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="pictures")
    name = models.CharField(max_length=80)
    content = models.BinaryField()
    media_type = models.CharField(max_length=20)
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()

    class Meta:
        ordering = ("pk",)
        constraints = (models.UniqueConstraint(fields=["work", "name"], name="one_picture_a_name"),)

    def __str__(self) -> str:
        return self.name

    @property
    def picture(self) -> Picture:
        return Picture(bytes(self.content), self.media_type, self.width, self.height)


class Build(models.Model):
    """The PDF of one state of a work. This row, not the broker, is the truth about the job."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    class Failure(models.TextChoices):
        TOO_SLOW = "too_slow"
        WORKER_LOST = "worker_lost"
        STORAGE = "storage"
        FAULT = "fault"

    work = models.ForeignKey(Work, models.CASCADE, related_name="builds")
    digest = models.CharField(max_length=64)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    status_since = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveSmallIntegerField(default=0)
    stage = models.CharField(max_length=20, blank=True)
    failure = models.CharField(max_length=20, choices=Failure, blank=True)
    failure_detail = models.CharField(max_length=100, blank=True)
    file = models.FileField(blank=True)
    pages = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["work", "digest"], name="one_build_a_state"),
        )

    def __str__(self) -> str:
        return f"{self.work_id}: {self.status}"


@receiver(post_delete, sender=Build)
def _delete_file(instance: Build, **_signal: Any) -> None:
    if instance.file:
        transaction.on_commit(lambda: instance.file.delete(save=False))


class Usage(models.Model):
    """One costly action, kept only while it counts against a limit."""

    key = models.CharField(max_length=100, db_index=True)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
