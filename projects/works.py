"""A stored work as an input file, and an input file as a stored work."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.db import transaction

from gascalc.courses import NOTE_KEY, split_file
from gascalc.sheet.files import write_text
from gascalc.sheet.groups import child_key
from projects.forms.drafts import draft_from_file, file_from_draft, work_fields
from projects.models import Work, WorkPicture
from reports.details import Details
from reports.manuscript import Manuscript, read_manuscript
from reports.pictures import Picture

_PICTURES = Details.pictures


@transaction.atomic
def create_work(visitor: str, name: str, data: Mapping[str, Any]) -> Work:
    """Wrong values are kept, to be mended in the form. What the form cannot hold is refused."""
    course, inputs = split_file(data)
    note, pictures = data.get(NOTE_KEY), []
    if isinstance(note, Mapping):
        pictures = _PICTURES.read(note.get(_PICTURES.name), child_key(NOTE_KEY, _PICTURES.name))
        note = {key: value for key, value in note.items() if key != _PICTURES.name}
    draft = draft_from_file(work_fields(course), {**inputs, NOTE_KEY: note})
    work = Work.objects.create(visitor=visitor, course_key=course.key, name=name, draft=draft)
    for row in pictures:
        add_picture(work, row.name, row.data)
    return work


@transaction.atomic
def copy_work(work: Work, name: str, draft: dict[str, Any]) -> Work:
    copy = Work.objects.create(
        visitor=work.visitor,
        course_key=work.course_key,
        name=name,
        draft=draft,
        last_valid=work.last_valid,
    )
    for stored in work.pictures.all():
        add_picture(copy, stored.name, stored.picture)
    return copy


def add_picture(work: Work, name: str, picture: Picture) -> WorkPicture:
    """Under a name of its own, even if another picture has this one."""
    taken = set(work.pictures.values_list("name", flat=True))
    names = [name, *(f"{number}-{name}"[:80] for number in range(2, len(taken) + 2))]
    free = next(candidate for candidate in names if candidate not in taken)
    return work.pictures.create(name=free, **asdict(picture))


def manuscript_of(work: Work, draft: Mapping[str, Any]) -> Manuscript:
    pictures = [{"name": stored.name, "data": stored.picture} for stored in work.pictures.all()]
    return read_manuscript(_as_file(work, draft, pictures))


def export_text(work: Work) -> str:
    pictures = [{"name": each.name, "data": each.picture.base64} for each in work.pictures.all()]
    return write_text(
        _as_file(work, file_from_draft(work_fields(work.course), work.draft), pictures)
    )


def _as_file(work: Work, data: Mapping[str, Any], pictures: list[Any]) -> dict[str, Any]:
    file = {"course": work.course_key, **data}
    if pictures:
        file[NOTE_KEY] = {**data.get(NOTE_KEY, {}), _PICTURES.name: pictures}
    return file
