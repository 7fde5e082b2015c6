from io import BytesIO

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from gascalc import calculate, summarise
from gascalc.courses import find_course
from gascalc.sheet.files import read_bytes
from projects.forms.locks import flattened
from projects.models import Work
from tests.projects.browser import Tab, form_fields
from tests.projects.classroom.term import Term, notices, run_worker, send
from tests.samples import example


@pytest.fixture
def fresh():
    return Term(variants=False)


def exported(student):
    return read_bytes(student.client.get(student.open().url + "export/").content)


def upload_table(term, content):
    file = SimpleUploadedFile("table", content if isinstance(content, bytes) else content.encode())
    return term.instructor.post(
        term.url + "variants/", {"action": "upload", "file": file}, follow=True
    )


def as_table(*rows):
    """A CSV of the manual's example, once for each set of changed cells."""
    cells = dict(flattened({k: v for k, v in example().items() if k != "course"}))
    keys = list({key: None for row in rows for key in (*row, *cells)})
    lines = [keys, *([str({**cells, **row}.get(key, "")) for key in keys] for row in rows)]
    return "Варианты, осень\n\n" + "\n".join(";".join(line) for line in lines)


def test_one_click_gives_the_variants_of_the_command_line(fresh):
    for _click in range(2):
        page = fresh.instructor.post(
            fresh.url + "variants/", {"action": "draw", "seed": "2026"}
        ).url
    run_worker()
    assert "розданы" in notices(fresh.instructor.get(page, follow=True))
    for number, student in enumerate(fresh.students, 1):
        expected = {"course": "dispatch", **find_course("dispatch").variant("2026", number).data}
        assert summarise(calculate(exported(student))) == summarise(calculate(expected))
        assert student.history() == [("variant_given", "Teacher", str(number))]


def test_a_new_variant_is_nobody_elses_and_keeps_the_students_text(term, student):
    student.hand_in({"note.text.theory": "Моя теория"})
    for _click in range(2):
        term.instructor.post(student.url + "variant/", {"action": "new", "revision": 3})
    assert student.history()[2:] == [("variant_given", "Teacher", "1 → 3")]
    assert student.project.status == "working"
    assert student.project.given != term.students[1].project.given
    assert exported(student)["note"]["text"]["theory"] == "Моя теория"
    assert "заменила" in notices(term.review(student, "admitted"))


def test_assigned_values_are_locked_and_choices_are_not(student):
    before, tab = exported(student), student.open()
    assert not {"regime.flow", "pipes[1].wall", "note.title.student"} & set(tab.fields)
    forged = {
        "regime.flow": "1 mcm/d",
        "pipes[1].wall": "9 mm",
        "shop.running_hours[1]": "1",
        "note.title.student": "Другой",
        "note.title.institution": "Другой вуз",
        "note.profile": "polytech",
    }
    choices = {"regime.step": "10", "note.title.study_year": "3"}
    assert tab.save(forged | choices)["errors"] == {}
    before["regime"]["step"], before["note"]["title"]["study_year"] = "10 km", 3
    assert exported(student) == before


def test_a_copy_is_a_free_work(student):
    tab = student.open()
    tab.post("copy/")
    copy = Tab(student.client, Work.objects.get(owner=student.client.user))
    assert copy.fields["note.title.student"] == "First"
    assert copy.save({"regime.step": "10"})["errors"] == {}


def test_a_correction_reaches_an_open_form_and_is_logged(term, student):
    tab, url = student.open(), student.url + "variant/"
    assigned = tab.save()["assigned"]
    wrong = send(term.instructor, url, {"regime.end_pressure": "12"})
    assert "ниже давления в начале" in notices(wrong)
    assert form_fields(wrong.text)["regime.end_pressure"] == "12"

    old = form_fields(term.instructor.get(url).text)["regime.heat_transfer"]
    send(term.instructor, url, {"regime.heat_transfer": "1,5"})
    [(kind, _who, detail)] = student.history()[1:]
    assert kind == "variant_corrected"
    assert detail.endswith(f": {old} Вт/(м²·К) → 1,5 Вт/(м²·К)")
    assert "\n" not in detail
    assert tab.save()["assigned"] != assigned
    assert exported(student)["regime"]["heat_transfer"].startswith("1,5")


def test_an_instructors_table(fresh):
    rows = [{"Вариант": "7", "ФИО": "SECOND", "regime.flow": "68 млн м³/сут"}, {"Вариант": "8"}]
    assert "Выдано вариантов: 2." in notices(
        upload_table(fresh, as_table(*rows).encode("cp1251", "replace").replace(b"?", b"3"))
    )
    first, second = fresh.students
    assert (first.project.variant, second.project.variant) == ("8", "7")
    assert calculate(exported(first)).results["efficiency"].value == pytest.approx(0.768, abs=1e-3)
    assert exported(second)["regime"]["flow"] == "68 млн м3/сут"


def test_the_same_table_twice_hands_nothing_out_twice(fresh):
    for said in ("Выдано вариантов: 1.", "Выдано вариантов: 0."):
        assert said in notices(upload_table(fresh, as_table({})))


def test_a_table_of_throughputs_alone(fresh):
    upload_table(fresh, "№;Годовая производительность, млрд м³/год\n1;7,3\n2;14,6")
    flows = [exported(student)["regime"]["flow"] for student in fresh.students]
    assert flows == ["20.0 mcm/d", "40.0 mcm/d"]  # a year has 365 days


def test_the_table_goes_out_and_comes_back_edited(term, student):
    book = openpyxl.load_workbook(BytesIO(term.instructor.get(term.url + "variants.xlsx").content))
    keys = [cell.value for cell in book.active[2]]
    column = keys.index("regime.heat_transfer") + 1
    book.active.cell(4, column).value = "1,5 Вт/(м2·К)"
    book.active.delete_rows(2)  # the labels alone will do
    buffer = BytesIO()
    book.save(buffer)
    assert "Выдано вариантов: 1." in notices(upload_table(term, buffer.getvalue()))
    assert len(student.history()) == 1
    assert term.students[1].project.given["regime"]["heat_transfer"] == "1,5 Вт/(м2·К)"


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"regime.flow": "69 km"}, "Строка 5: regime.flow"),
        ({"regime.flow": "69"}, "Строка 5: regime.flow"),
        ({"pipes[7].stretch": "4"}, "Строка 5: pipes[7].length"),
        ({"regime.flwo": "69"}, "«regime.flow»"),
        ({"student": "Посторонний"}, "Строка 5: «Посторонний» нет в группе"),
    ],
)
def test_one_wrong_row_stops_the_whole_table(fresh, cells, said):
    assert said in upload_table(fresh, as_table({}, cells)).text
    assert not fresh.assignment.projects.exclude(given={}).exists()


def test_proposing_data():
    term = Term(variants=False, takes_proposals=True)
    student = term.students[0]
    assert "Допустимо" in notices(student.client.post(student.url + "start/", {"basis": "500"}))
    tab = student.open(basis="14,6")
    assert tab.fields["regime.flow"] == "40,0"
    assert "выданы или согласованы" in notices(student.hand_in())
    student.hand_in({"unit.polytropic_efficiency": "0,8"}, proposal="")

    def answer(action, reason=""):
        fields = {"action": action, "reason": reason, "revision": student.project.revision}
        return term.instructor.post(student.url + "proposal/", fields, follow=True)

    assert "Напишите" in notices(answer("decline"))
    answer("decline", "Возьмите другой грунт")
    assert "Возьмите другой грунт" in student.client.get(student.url).text
    student.hand_in({"regime.heat_transfer": "1,5"}, proposal="")
    student.open().save(
        {"regime.heat_transfer": "2,5"}
    )  # after sending, and so not what is approved
    answer("approve")

    fields = student.open().fields
    assert "regime.heat_transfer" not in fields
    assert fields["unit.polytropic_efficiency"] == "0,8"
    assert exported(student)["regime"]["heat_transfer"].startswith("1,5")
    assert [kind for kind, *_ in student.history()] == [
        "proposed",
        "declined",
        "proposed",
        "approved",
    ]


def test_an_earlier_work_lends_its_text_but_not_its_readings(student):
    student.client.post("/courses/dispatch/example/")
    earlier = Work.objects.get()
    Tab(student.client, earlier).save({"note.text.theory": "Моя теория"})
    fields = student.open(source=earlier.pk).fields
    assert (fields["note.text.theory"], fields["unit.reduced_power"]) == ("Моя теория", "")


def test_an_old_table_cannot_undo_a_handing_in(term, student):
    old = term.instructor.get(term.url + "variants.xlsx").content
    send(term.instructor, student.url + "variant/", {"action": "new"})
    student.hand_in()
    assert "уже сдал" in upload_table(term, old).text
    assert (student.project.status, student.project.variant) == ("submitted", "3")


def test_a_correction_asks_for_a_new_version(term, student):
    student.hand_in()
    term.review(student, "admitted")
    send(term.instructor, student.url + "variant/", {"regime.heat_transfer": "1,5"})
    assert student.project.status == "working"
    assert notices(student.hand_in()) == "Версия 2 сдана."


def test_readings_for_the_old_variant_are_set_aside_in_a_copy(term, student):
    student.open().save({"unit.reduced_power": "150", "note.text.theory": "Моя теория"})
    send(term.instructor, student.url + "variant/", {"action": "new"})
    fields = student.open().fields
    assert (fields["unit.reduced_power"], fields["note.text.theory"]) == ("", "Моя теория")
    assert (
        Work.objects.get(owner=student.client.user).draft["unit"]["reduced_power"].startswith("150")
    )


def test_handing_out_skips_a_student_who_is_making_up_their_data():
    term = Term(variants=False, takes_proposals=True)
    term.students[0].open(basis="14,6")
    term.instructor.post(term.url + "variants/", {"action": "draw"})
    run_worker()
    assert [each.project.status for each in term.students] == ["no_data", "working"]
