"""The PDF as a format check would measure it."""

import logging
import re
from dataclasses import replace
from functools import cache
from io import BytesIO
from itertools import pairwise

import pdfplumber
import pytest
from weasyprint.urls import FatalURLFetchingError

from gascalc.sheet.files import read_file
from reports.document.model import Paragraph
from reports.document.note import compose_note
from reports.fonts import typeface
from reports.manuscript import read_manuscript
from reports.pdf import build
from reports.profile import Profile, load_profile
from tests.samples import ROOT, example, hard_case

MM = 72 / 25.4
RIGHT_MARGINS = {"gost": 15, "polytech": 10}
NOTES = [
    ("example", "gost", "ru"),
    ("example", "polytech", "en"),
    ("hard", "gost", "ru"),
    ("hard", "polytech", "ru"),
    ("capacity", "gost", "uk"),
    ("gas-design", "polytech", "ru"),
    ("oil-design", "polytech", "ru"),
    ("energy", "gost", "ru"),
    ("diagnostics", "gost", "ru"),
]
FEWEST_HEADINGS = {"capacity": 7, "gas-design": 14}
every_note = pytest.mark.parametrize("which", NOTES, ids="-".join)


class Note:
    def __init__(self, data, profile, language):
        self.complaints = []
        handler = logging.Handler(logging.WARNING)
        handler.emit = lambda record: self.complaints.append(record.getMessage())
        logging.getLogger("weasyprint").addHandler(handler)
        self.made = build.write_pdf(
            compose_note(read_manuscript(data), language, load_profile(profile))
        )
        logging.getLogger("weasyprint").removeHandler(handler)
        self.pdf = pdfplumber.open(BytesIO(self.made.content))
        self.pages = self.pdf.pages
        self.lines = [
            # Axis titles are left out: with turned text on a page, pdfplumber shuffles its lines.
            page.filter(lambda mark: mark.get("upright", True))
            .extract_text()
            .replace("\u00a0", " ")
            .splitlines()
            for page in self.pages
        ]
        self.texts = ["\n".join(lines) for lines in self.lines]


@cache
def note(case, profile, language):
    data = (
        hard_case() if case == "hard" else example(course="dispatch" if case == "example" else case)
    )
    if case == "capacity":
        data["note"] = {"cross_check": True}
    return Note(data, profile, language)


@pytest.mark.parametrize("which", [*NOTES[:2], ("energy", "gost", "ru")], ids="-".join)
def test_the_examples_length_is_as_required(which):
    made = note(*which).made
    assert 25 <= made.counted_pages <= 35
    assert made.pages - made.counted_pages == (which[1] == "polytech")


@every_note
def test_nothing_is_in_the_margins(which):
    for page in note(*which).pages:
        assert (round(page.width / MM), round(page.height / MM)) == (210, 297)
        marks = [mark for mark in page.chars if mark["text"].strip()]
        marks += page.lines + page.curves + page.images
        for mark in marks:
            assert mark["x0"] >= 30 * MM - 1, (page, mark)
            assert mark["x1"] <= (210 - RIGHT_MARGINS[which[1]]) * MM + 1, (page, mark)
        above = "".join(c["text"] for c in page.chars if c["top"] < 20 * MM - 3)
        below = "".join(c["text"] for c in page.chars if c["bottom"] > 277 * MM + 3)
        assert re.fullmatch(
            r"|(Продолжение таблицы|Продовження таблиці) \d+|Table \d+ \(continued\)", above
        ), page
        assert below == ("" if page.page_number == 1 else str(page.page_number))


@every_note
def test_every_glyph_is_in_the_notes_own_font(which):
    family = typeface().family.replace(" ", "-")
    assert note(*which).complaints == []
    assert all(family in c["fontname"] for page in note(*which).pages for c in page.chars)


@every_note
def test_no_page_break_strands_anything(which):
    for page, lines in zip(note(*which).pages[1:], note(*which).lines[1:], strict=True):
        assert not re.match(r"где |where |Рисунок \d|Figure \d+ —", lines[0]), page
        assert not re.match(r"(Таблица|Table) \d+ —", lines[-2]), page
        assert not re.search(r"по формуле( \(\d+\):)?$|by formula \(\d+\):$", lines[-2]), page
        body = [c for c in page.chars if c["bottom"] < 278 * MM and c["size"] > 13]
        assert not body or "Bold" not in max(body, key=lambda c: c["bottom"])["fontname"], page


@every_note
def test_the_contents_give_the_true_pages(which):
    read = note(*which)
    contents = next(
        n for n, lines in enumerate(read.lines) if lines[0] in ("СОДЕРЖАНИЕ", "ЗМІСТ", "CONTENTS")
    )
    entries = re.findall(r"^(.*?)\.{2,}(\d+)$", read.texts[contents], re.MULTILINE)
    assert len(entries) >= FEWEST_HEADINGS.get(which[0], 19)
    for title, number in entries:
        assert title.lower().strip() in " ".join(read.lines[int(number) - 1]).lower()
    assert len(read.pages[contents].annots) >= len(entries)
    assert contents == 1 if which[1] == "polytech" else read.lines[1][0] in ("ЗАДАНИЕ", "ЗАВДАННЯ")


@pytest.mark.parametrize("which", NOTES[2:4], ids="-".join)
def test_a_table_over_three_pages(which):
    read = note(*which)
    first = next(n for n, text in enumerate(read.texts) if "— Давление и температуры" in text)
    number = re.search(r"Таблица (\d+) — Давление", read.texts[first])[1]
    for lines in read.lines[first + 1 : first + 3]:
        assert lines[0] == f"Продолжение таблицы {number}"
        assert lines[1].startswith("x, км")
    rows = re.findall(
        r"^([\d,]+) \d,\d{4} \d{3},\d\d \d{3},\d\d", "\n".join(read.texts), re.MULTILINE
    )
    assert rows == [*map(str, range(87)), "86,25"]


@every_note
def test_only_a_continued_table_is_called_one(which):
    for page, lines in zip(note(*which).pages, note(*which).lines, strict=True):
        starts_with_table = any(
            abs(edge["top"] - 20 * MM) < 1.5 for edge in page.lines if edge["width"] > 20
        )
        assert (
            bool(re.match(r"Продолжение|Продовження|Table \d+ \(", lines[0])) == starts_with_table
        ), page


@pytest.mark.parametrize("which", NOTES[2:4], ids="-".join)
def test_very_long_names_stay_whole_on_the_title_page(which):
    read = note(*which)
    assert read.texts[0].count("Ш") == 120
    assert re.search(r"20\d\d$", read.texts[0])
    assert read.lines[1][0] in ("ЗАДАНИЕ", "СОДЕРЖАНИЕ")
    assert "<script>alert(1)</script>" in "".join("".join(lines) for lines in read.lines)


def test_the_appendix_follows_the_sources_on_a_page_of_its_own():
    read = note(*NOTES[4])
    assert read.lines[-1][:2] == ["ДОДАТОК А", "Перевірка розрахунку іншим способом"]
    assert "Таблиця А.2" in read.texts[-1]


def test_type_sizes_spacing_and_indent():
    page = next(p for p in note(*NOTES[0]).pages if p.extract_text().startswith("ЗАКЛЮЧЕНИЕ"))
    lines = page.extract_text_lines()[1:-1]
    assert {round(c["size"], 1) for line in lines for c in line["chars"]} == {14}
    pitch = (lines[-1]["top"] - lines[0]["top"]) / (len(lines) - 1)
    assert 28 <= 257 * MM // pitch <= 30
    assert {round(line["x0"] / MM, 1) for line in lines} == {30, 42.5}


def test_bookmarks_metadata_and_searchable_formulas():
    read = note(*NOTES[0])
    titles = [title for _, title, *_ in read.pdf.doc.get_outlines()]
    assert {"5 Влагосодержание газа", "2.2 Средняя температура газа"} <= set(titles)
    assert read.pdf.metadata["Title"].startswith("Типовые оперативно-диспетчерские")
    assert note(*NOTES[2]).pdf.metadata["Author"] == "Ш" * 120
    assert read.pdf.doc.catalog["Lang"] == b"ru"
    assert "105,087" in "".join(read.texts)
    assert not any(page.images for page in read.pages)


def test_no_line_is_broken_early_whatever_the_width():
    whole = compose_note(read_manuscript(example()))
    prose = tuple(
        block for block in whole.body if isinstance(block, Paragraph) and block.role == "text"
    )
    for right in range(13, 19):
        profile = Profile.read(
            {
                **read_file(ROOT / "reports/profiles/gost.toml"),
                "margins": {"left": 30, "right": right, "top": 20, "bottom": 20},
            }
        )
        # References lead nowhere in this excerpt, which does not change the lines.
        made = build.write_pdf(replace(whole, opening=(), body=prose, profile=profile))
        with pdfplumber.open(BytesIO(made.content)) as pdf:
            lines = [
                line
                for page in pdf.pages
                for line in page.filter(lambda mark: mark.get("size", 0) > 13).extract_text_lines()
            ]
        for line, following in pairwise(lines):
            assert following["x0"] > 40 * MM or len(line["text"]) > 45, (right, line["text"])


def test_a_footnote_stays_on_the_page_that_calls_it():
    # The long paragraph starts a line lower each time, so once it meets the foot of the page.
    data = example({"note.sources": [{"label": "a", "description": "Сноска. " * 40}]})
    for lines in (22, 23, 24):
        text = "Вызов [@a].\n\n" + "Строка.\n\n" * lines + "Длинный абзац текста. " * 20
        data["note"]["text"] = {"introduction": text}
        document = compose_note(read_manuscript(data), "ru", load_profile("polytech"))
        introduction = replace(document, opening=(), body=document.body[: lines + 3])
        with pdfplumber.open(BytesIO(build.write_pdf(introduction).content)) as pdf:
            assert "Сноска" in pdf.pages[0].extract_text(), lines
            assert min(round(c["size"]) for c in pdf.pages[0].chars if c["text"] == "С") == 10


@pytest.mark.parametrize("address", ["file:///etc/hostname", "http://127.0.0.1:9/", "data:,x"])
def test_the_renderer_fetches_nothing(address, monkeypatch):
    monkeypatch.setattr(build._PrintWriter, "page", lambda *_: f'<img src="{address}">')
    with pytest.raises(FatalURLFetchingError):
        build.write_pdf(compose_note(read_manuscript(example())))
