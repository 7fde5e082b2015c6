"""The sheet as a PDF to print, and as a DXF for KOMPAS or AutoCAD."""

from io import BytesIO, StringIO

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline

from reports.canvas import MILLIMETRE, Canvas, Path, Place, Run
from reports.drawing.lettering import CAPITAL, MAIN, PIPE, THIN
from reports.figures.charts import chart_style
from reports.fonts import typeface

_DASH, _GAP = 5, 3
_LAYERS = {PIPE: "PIPES", MAIN: "MAIN", THIN: "THIN"}


def drawing_pdf(canvas: Canvas, title: str, author: str) -> bytes:
    """By matplotlib, which the site's own process has loaded, and WeasyPrint it has not."""
    with chart_style():
        figure = Figure(figsize=(canvas.width / 25.4, canvas.height / 25.4))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, canvas.width), ylim=(canvas.height, 0))
        axes.set_axis_off()
        for mark in canvas.marks:
            if isinstance(mark, Run):
                font = FontProperties(fname=typeface().regular, size=mark.size * MILLIMETRE)
                axes.text(mark.x, mark.y, mark.text, fontproperties=font)
                continue
            corners = _corners(mark)
            outline = (
                Outline([*corners, corners[0]], closed=True) if mark.fill else Outline(corners)
            )
            dashes = (0, (_DASH / mark.weight, _GAP / mark.weight)) if mark.dashed else "solid"
            style = {
                "linewidth": mark.weight * MILLIMETRE,
                "linestyle": dashes,
                "edgecolor": "black",
            }
            axes.add_artist(PathPatch(outline, facecolor=mark.fill or "none", **style))
        buffer = BytesIO()
        metadata = {"Title": title, "Author": author, "Creator": "gascalc", "CreationDate": None}
        figure.savefig(buffer, format="pdf", metadata=metadata)
    return buffer.getvalue()


def drawing_dxf(canvas: Canvas) -> bytes:
    from ezdxf.filemanagement import new  # slow to import, and seldom needed

    document = new("R2010", units=4)  # millimetres
    document.header["$LWDISPLAY"] = 1
    document.styles.add("gascalc", font="times.ttf")
    document.linetypes.add("DASHED", [_DASH + _GAP, _DASH, -_GAP])
    document.layers.add("TEXT")
    for weight, name in _LAYERS.items():
        document.layers.add(name, lineweight=round(100 * weight))
    space = document.modelspace()
    for mark in canvas.marks:
        if isinstance(mark, Run):
            place = {
                "layer": "TEXT",
                "style": "gascalc",
                "insert": (mark.x, canvas.height - mark.y),
            }
            space.add_text(
                _as_dxf_text(mark.text), height=round(CAPITAL * mark.size, 2), dxfattribs=place
            )
            continue
        corners = [(x, canvas.height - y) for x, y in _corners(mark)]
        style = {"layer": _LAYERS[mark.weight], "linetype": "DASHED" if mark.dashed else "BYLAYER"}
        space.add_lwpolyline(corners, close=bool(mark.fill), dxfattribs=style)
        if mark.fill == "black":
            space.add_hatch(dxfattribs={"layer": style["layer"]}).paths.add_polyline_path(corners)
    document.set_modelspace_vport(canvas.height * 1.05, (canvas.width / 2, canvas.height / 2))
    buffer = StringIO()
    document.write(buffer)
    return buffer.getvalue().encode()


def _corners(path: Path) -> list[Place]:
    """The sheet has no curves."""
    return [path.start, *(point for (point,) in path.segments)]


def _as_dxf_text(text: str) -> str:
    """A CAD program reads %%, ^ and \\U+ as the start of a code."""
    return text.replace("%", "%%%").replace("^", "^ ").replace("\\", "/")
