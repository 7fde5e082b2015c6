"""An input file in, a note on disk out."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gascalc.sheet.fields import Choice
from gascalc.sheet.files import read_file
from gascalc.sheet.language import LANGUAGES
from gascalc.sheet.problems import InputError
from gascalc.sheet.text import _
from reports.document.note import compose_note
from reports.manuscript import read_manuscript
from reports.profile import load_profile
from reports.stages import Stage

_SUFFIXES = (".pdf", ".html")


@dataclass(frozen=True)
class WrittenNote:
    language: str
    pages: int | None  # those that count towards the required length; None for HTML
    required_pages: tuple[int, int]
    warnings: tuple[str, ...]


def write_note(
    source: str | os.PathLike[str] | Mapping[str, Any],
    output: str | os.PathLike[str],
    *,
    language: str | None = None,
    profile: str | os.PathLike[str] | None = None,
    on_progress: Callable[[int, str], None] | None = None,
) -> WrittenNote:
    """Write the note of an input file, or of a dictionary of the same shape.

    The suffix of `output` picks the format. `language` and `profile` (a name, or the path of a
    TOML file) override the file's own. `on_progress` gets a percentage and the stage's name.
    """
    target = Path(output)
    if target.suffix.lower() not in _SUFFIXES:
        raise InputError.at(
            "output", _("The name must end in one of: {suffixes}.", suffixes=", ".join(_SUFFIXES))
        )
    if language:
        language = Choice(_("language of the note"), LANGUAGES).parse(language, "language")
    manuscript = read_manuscript(source if isinstance(source, Mapping) else read_file(source))
    document = compose_note(manuscript, language, load_profile(profile) if profile else None)
    say = document.language.say

    def report(stage: Stage) -> None:
        if on_progress:
            on_progress(stage.percent, say(stage.label))

    report(Stage.CALCULATING)
    # The writers are slow to import, and one needs Pango, so only the one in use is loaded.
    if target.suffix.lower() == ".pdf":
        from reports.pdf.build import write_pdf

        pdf = write_pdf(document, report)
        content, pages = pdf.content, pdf.counted_pages
    else:
        from reports.html.screen import write_html

        content, pages = write_html(document).encode(), None
    target.write_bytes(content)

    warnings = [*(check.text for check in manuscript.sheet.warnings), *document.warnings]
    return WrittenNote(
        document.language.code,
        pages,
        (document.profile.fewest_pages, document.profile.most_pages),
        tuple(dict.fromkeys(map(say, warnings))),
    )
