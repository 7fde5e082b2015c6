"""What the site stores."""

from projects.models.assignments import Assignment, Attestation, Event, Milestone, Project
from projects.models.department import Department
from projects.models.jobs import Build, Job, Order, SubmittedPdf
from projects.models.people import Member, OneTimeLink, StudyGroup, Usage, User
from projects.models.submissions import (
    Attachment,
    Comment,
    Defence,
    Match,
    Review,
    Submission,
    SubmittedImage,
)
from projects.models.training import Answer, Training
from projects.models.works import NoteFormat, Work, WorkPicture

__all__ = [
    "Answer",
    "Assignment",
    "Attachment",
    "Attestation",
    "Build",
    "Comment",
    "Defence",
    "Department",
    "Event",
    "Job",
    "Match",
    "Member",
    "Milestone",
    "NoteFormat",
    "OneTimeLink",
    "Order",
    "Project",
    "Review",
    "StudyGroup",
    "Submission",
    "SubmittedImage",
    "SubmittedPdf",
    "Training",
    "Usage",
    "User",
    "Work",
    "WorkPicture",
]
