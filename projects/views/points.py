"""Reading a table of points from a file, for the form to put in its rows."""

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.http import require_POST

from gascalc.courses import all_courses
from gascalc.sheet.groups import Points
from gascalc.sheet.problems import InputError
from projects.limits import TABLES, LimitReached
from projects.spreadsheets.points import read_points
from projects.spreadsheets.reading import LARGEST_TABLE
from projects.wording import reasons


@login_not_required
@require_POST
def read(request: HttpRequest, course_key: str, table: str) -> JsonResponse:
    course = all_courses().get(course_key)
    field = course.inputs.fields().get(table) if course else None
    if not isinstance(field, Points):
        raise Http404
    upload = request.FILES.get("file")
    try:
        TABLES.spend(request)
        rows = read_points(upload.read(LARGEST_TABLE + 1) if upload else b"", field)
    except LimitReached as refusal:
        return JsonResponse({"error": str(refusal)}, status=429)
    except InputError as error:
        return JsonResponse({"error": " ".join(reasons(error))}, status=422)
    return JsonResponse({"rows": rows})
