"""Dimension lines, their extension lines and their figures."""

import math
from collections.abc import Sequence
from html import escape

from upfit.core import LENGTH, XY, Span, UnitSystem, printable, tr
from upfit.core.internal import local_digits

from .canvas import FAR, Box, Canvas, stroke
from .labels import Label
from .lettering import text_width
from .palette import FAINT, INK, STROKES

_UNITS: dict[UnitSystem, str] = {"metric": "mm", "us": "in"}
UNIT_NOTES: dict[UnitSystem, str] = {"metric": tr("Dimensions in mm"), "us": tr("Dimensions in inches")}

_LINE, _EXTENSION = stroke(FAINT, 0.8), stroke(STROKES["muted"], 0.5)
_SIZE = 11


def direction(start: XY, end: XY) -> tuple[float, float, float]:
    """The unit vector from one pixel to another, and their distance."""
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length, length) if length > 1 / FAR else (0, 0, length)


def arrowhead(canvas: Canvas, tip: XY, dx: float, dy: float, size: float, colour: str) -> None:
    x, y, half = tip[0] - dx * size, tip[1] - dy * size, size * 0.33
    canvas.path([tip, (x - dy * half, y + dx * half), (x + dy * half, y - dx * half)], f'fill="{colour}"', True)


def dimension_line(canvas: Canvas, pixels: Sequence[XY]) -> None:
    """`pixels` are its two ends, and then the points that it measures, if it names any."""
    dx, dy, length = direction(*pixels[:2])
    canvas.path(pixels[:2], _LINE)
    for (x, y), outwards in zip(pixels[:2], (-1, 1), strict=True):
        canvas.path([(x + 4 * dy, y - 4 * dx), (x - 4 * dy, y + 4 * dx)], _LINE)
        if length > 20:
            arrowhead(canvas, (x, y), outwards * dx, outwards * dy, 7, FAINT)
    for end, point in zip(pixels, pixels[2:], strict=False):
        canvas.path([point, end], _EXTENSION, avoid=False)


def dimension_figure(canvas: Canvas, span: Span, pixels: Sequence[XY], room: Box, workshop: bool) -> list[Label]:
    """Write the length on the line if there is room; else return it as a label to be placed."""
    metres = math.dist(span.start, span.end)
    text = canvas.say(span.label) or (_bare(metres, canvas.units) if workshop else LENGTH.show(metres, canvas.units))
    (dx, dy, length), half = direction(*pixels[:2]), text_width(text, _SIZE) / 2
    x, y = (pixels[0][0] + pixels[1][0]) / 2, (pixels[0][1] + pixels[1][1]) / 2
    upright = workshop and abs(dx) < 1e-6
    if workshop:  # beside the line, as a draughtsman writes it; past an end of one that is too short
        past = (0, length / 2 + half + 3, -length / 2 - half - 3)[length < 2 * half - 8 :]
        boxes = [Box.around(x - 7, y - n, 6, half) if upright else Box.around(x + n, y - 7, half + 1, 6) for n in past]
    else:
        boxes = [Box.around(x, y, half + 3, 7)] if abs(dx) * (2 * half + 6) + abs(dy) * 14 + 22 <= length else []
    for box in boxes:
        if room.holds(*box[:2]) and room.holds(*box[2:]) and not any(map(box.overlaps, canvas.taken)):
            x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
            canvas.add(f'<g data-dimension="{escape(printable(span.path))}">' if span.path else "<g>")
            canvas.rectangle(box, 'fill="#fff"')
            turned = f'transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
            canvas.text(x, y, text, "middle", INK if workshop else FAINT, _SIZE, turned)
            canvas.add("</g>")
            canvas.take(box)
            return []
    return [Label(x, y, text, FAINT, 2.0, (-abs(dy), -abs(dx)))]


def _bare(metres: float, units: UnitSystem) -> str:
    number = LENGTH.from_si(metres, _UNITS[units])
    return local_digits(f"{number:.1f}".removesuffix(".0")) if units == "us" else f"{number:.0f}"
