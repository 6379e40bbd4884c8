"""The sheet: the views one under the other at full size, in a border with a title block."""

import io
import threading

import ezdxf
import numpy as np
from ezdxf import units
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import new

from upfit.core import ReportOptions, Result, UnitSystem, tr
from upfit.core.internal import local_digits

from ..document.arrangement import views_to_hand_over
from ..document.front import Title, title_block
from ..document.wording import Wording
from ..svg.dimensions import UNIT_NOTES
from ..svg.elements import points_of
from ..svg.lettering import clip
from .entities import STYLE, Pen

_LETTERS_ACROSS, _SMALLEST = 85, 0.4
_SWITCH = threading.Lock()


def drawing(result: Result, options: ReportOptions) -> bytes:
    """Without a date or a random number in it, so that the same input gives the same file."""
    with _SWITCH:
        settings = ezdxf.options  # type: ignore[attr-defined]
        before, settings.write_fixed_meta_data_for_testing = settings.write_fixed_meta_data_for_testing, True
        try:
            document, stream = _document(result, options), io.StringIO()
            for kind in sorted(document.entitydb.dxf_types_in_use()):  # else they come in the order of a set
                document.classes.add_class(kind)
            document.write(stream)
        finally:
            settings.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode()


def _document(result: Result, options: ReportOptions) -> Document:
    say, views = Wording(options.units), views_to_hand_over(result, options)
    corners = [1000 * np.nan_to_num(np.vstack([points_of(view.elements), [(0, 0)]])) for view in views]
    corners = corners or [np.array([[0.0, 0.0], [5000.0, 0.0]])]
    left, right = min(c[:, 0].min() for c in corners), max(c[:, 0].max() for c in corners)
    size = max(round(max(right - left, *(1.3 * np.ptp(c[:, 1]) for c in corners)) / _LETTERS_ACROSS), 1)
    pen = Pen(_blank(size, options.units), size, say)
    left, right = left - 6 * size, max(right + 6 * size, left + 70 * size)
    top = level = corners[0][:, 1].max() + 8 * size
    for view, points in zip(views, corners, strict=False):
        pen.write(say(view.title), (left + 2 * size, level - 2.5 * size), pen.on("text"), 1.3)
        pen.shift = 0.0, level - 8 * size - points[:, 1].max()
        pen.draw(view.elements)
        level -= np.ptp(points[:, 1]) + 14 * size
    bottom = _title(pen, title_block(result, say), left, right, level)
    border = [(left, bottom), (right, bottom), (right, top), (left, top)]
    pen.space.add_lwpolyline(border, close=True, dxfattribs=pen.on("title"))
    pen.document.set_modelspace_vport(1.1 * (top - bottom), ((left + right) / 2, (top + bottom) / 2))
    return pen.document


def _blank(size: float, system: UnitSystem) -> Document:
    document = new("R2010", units=units.MM)
    document.linetypes.add("DASHED", [1.2 * size, 0.8 * size, -0.4 * size])
    document.linetypes.add("CENTER", [2.4 * size, 1.5 * size, -0.3 * size, 0.3 * size, -0.3 * size])
    document.styles.add(STYLE, font="arial.ttf")  # Arimo has its widths, and every CAD program has this name
    sizes = {"dimtxt": size, "dimasz": 0.8 * size, "dimgap": 0.3 * size, "dimexe": 0.4 * size, "dimexo": 0.3 * size}
    figures = {"dimlfac": 1 / 25.4, "dimdec": 1} if system == "us" else {"dimlfac": 1.0, "dimdec": 0}
    manner = {
        "dimtxsty": STYLE,
        "dimtad": 1,
        "dimzin": 8,
        "dimdsep": ord(local_digits(".")),
        "dimtih": 0,
        "dimtoh": 0,
        "dimtsz": 0,
    }
    document.dimstyles.add(STYLE, dxfattribs=sizes | figures | manner)
    return document


def _title(pen: Pen, title: Title, left: float, right: float, top: float) -> float:
    """Draw the title block under `top`, and return the height of its foot."""
    size, attributes = pen.size, pen.on("title")
    sketches = tr("Grey shapes are sketches: do not measure them.")
    notes = f"{UNIT_NOTES[pen.say.units]}. {sketches}"
    cells = title.drawing_fields
    rows = [[(pen.say(tr("General arrangement")), title.name)], *(cells[n : n + 3] for n in range(0, len(cells), 3))]
    for row in (*rows, [(title.stamp, notes)]):
        pen.space.add_line((left, top), (right, top), attributes)
        width = (right - left) / len(row)
        for number, (label, text) in enumerate(row):
            x = left + number * width
            pen.space.add_line((x, top), (x, top - 4 * size), attributes)
            pen.write(label, (x + size, top - size), attributes, 0.7)
            # A long text is set smaller before it is cut, since its end may hold the verdict's open points.
            scale = min(max((width - 2 * size) / max(pen.width(text), size), _SMALLEST), 1.0)
            shown = clip(text, (width - size) / scale, pen.width("M") / 0.83)
            pen.write(shown, (x + size, top - 2.7 * size), attributes, scale)
        top -= 4 * size
    return top
