"""Outlines, circles, marks, arrows and dimension lines, as drawings and maps hold them."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import Any, cast

import numpy as np

from upfit.core import XY, Array, Arrow, Circle, Element, Mark, Outline, Span, Tone

from .canvas import FAR, Box, Canvas, stroke
from .dimensions import arrowhead, dimension_figure, dimension_line, direction
from .labels import Label
from .legend import Key
from .palette import CENTRE, DASHED, FAINT, INK, STROKES, mixed
from .scales import numbers

ToPixels = Callable[[Any], Array]

_RIM = [(math.cos(n * math.pi / 24), math.sin(n * math.pi / 24)) for n in range(48)]
_WIDTHS = {"thick": 3.2, "thin": 0.7, "centre": 0.6}
_DASHES = {"dashed": DASHED, "centre": CENTRE}
_LONG = 1500


def _points(element: Element, round_: bool = True) -> Sequence[XY]:
    """Where both axes have one scale a circle stays `round_`, and the ends of two diameters describe it."""
    if isinstance(element, Outline):
        points = element.points
        return cast(Sequence[XY], points.reshape(-1, 2).tolist() if isinstance(points, np.ndarray) else points)
    if isinstance(element, Circle):
        (x, y), radius = element.centre, element.radius
        return [(x + radius * cos, y + radius * sin) for cos, sin in _RIM[:: 12 if round_ else 1]]
    if isinstance(element, Mark):
        return [element.at]
    return [element.start, element.end, *(element.measures or () if isinstance(element, Span) else ())]


def points_of(elements: Sequence[Element]) -> Array:
    """The points that bound the elements, as rows of x and y."""
    return numbers([point for element in elements for point in _points(element)]).reshape(-1, 2)


def _in_pixels(elements: Sequence[Element], x: ToPixels, y: ToPixels, round_: bool) -> Iterator[list[list[XY]]]:
    """Each element's stretches of pixels between gaps. All are converted in one array call."""
    shapes = [_points(element, round_) for element in elements]
    points = numbers([point for shape in shapes for point in shape]).reshape(-1, 2)
    pixels = np.column_stack([x(points[:, 0]), y(points[:, 1])]).clip(-FAR, FAR)
    gaps, listed, end = np.isnan(pixels).any(), pixels.tolist(), 0
    for shape in shapes:
        own = listed[end : (end := end + len(shape))]
        if gaps:
            yield [list(run) for gap, run in groupby(own, key=lambda point: math.isnan(sum(point))) if not gap]
        else:
            yield [own] if own else []


def draw_elements(
    canvas: Canvas,
    elements: Sequence[Element],
    x: ToPixels,
    y: ToPixels,
    room: Box,
    workshop: bool = False,
    to_scale: bool = True,
) -> tuple[list[Key], list[Label]]:
    """Draw them in order, and return the keys and labels that they still need."""
    keys: list[Key] = []
    labels: list[Label] = []
    spans: list[tuple[Span, list[XY]]] = []
    marked = {tuple(element.at) for element in elements if isinstance(element, Mark)}
    for element, stretches in zip(elements, _in_pixels(elements, x, y, to_scale), strict=True):
        if isinstance(element, Outline):
            keys.append(_outline(canvas, element, stretches))
        elif not stretches or len(pixels := stretches[0]) < len(_points(element, to_scale)):
            continue
        elif isinstance(element, Circle):
            _circle(canvas, element, pixels, to_scale)
        elif isinstance(element, Arrow):
            labels.append(_arrow(canvas, element, pixels, tuple(element.start) in marked))
        elif isinstance(element, Span):
            dimension_line(canvas, pixels)
            spans.append((element, pixels))
        elif room.holds(*pixels[0]):
            labels.append(_mark(canvas, element, *pixels[0]))
    labels.sort(key=lambda label: -label.clear)  # the larger symbols matter more, and choose their places first
    spans.sort(key=lambda span: -math.dist(*span[1][:2]) if workshop else 0)  # a short one can step aside
    return keys, [*(label for span in spans for label in dimension_figure(canvas, *span, room, workshop)), *labels]


def _colour(tone: Tone) -> str:
    return STROKES.get(tone, INK)


def _ink(tone: Tone) -> str:
    return FAINT if tone == "muted" else _colour(tone)


@cache
def _style(tone: Tone, line: str, closed: bool, solid: bool) -> str:
    colour, share = _colour(tone), 0.06 if tone == "plain" else 0.12
    fill = "none" if not closed else mixed("#ffffff", colour, share) if solid else colour
    style = stroke(colour, _WIDTHS.get(line, 1.3), _DASHES.get(line, ""), fill)
    style += f' fill-opacity="{share}"' if closed and not solid else ""
    return style + (' stroke-linecap="round"' if line == "thick" else "")


def _outline(canvas: Canvas, outline: Outline, stretches: list[list[XY]]) -> Key:
    style = _style(outline.tone, outline.style, bool(outline.closed), bool(outline.solid))
    for points in stretches:
        canvas.path(np.array(points) if len(points) > _LONG else points, style, outline.closed)
        for shift in (-3, 3) if outline.style == "thick" else ():  # a label would hide more of a thick line
            canvas.mark_ink([(x + shift, y + shift) for x, y in points])
    return Key(canvas.say(outline.label), "patch" if outline.closed else "line", style)


def _circle(canvas: Canvas, circle: Circle, pixels: list[XY], round_: bool) -> None:
    style = _style(circle.tone, "line", True, bool(circle.solid))
    if not round_:
        canvas.path(pixels, style, closed=True)
        return
    x, y, radius = pixels[1][0], pixels[0][1], abs(pixels[0][0] - pixels[1][0])
    canvas.circle(x, y, radius, style)
    canvas.mark_ink([(x + radius * cos, y + radius * sin) for cos, sin in (*_RIM[::3], _RIM[0])])


def _mark(canvas: Canvas, mark: Mark, x: float, y: float) -> Label:
    colour = _colour(mark.tone)
    clear = {"dot": 4.0, "pin": 5.0, "support": 7.0, "gravity": 8.0}.get(mark.symbol, 0.0)
    if mark.symbol == "dot":
        canvas.circle(x, y, 3.4, stroke("#fff", 0.8, fill=colour))
    elif mark.symbol == "pin":
        canvas.circle(x, y, 4, stroke(colour, 1.5, fill="#fff"))
    elif mark.symbol == "support":
        canvas.path([(x, y - 6), (x + 6, y + 5), (x - 6, y + 5)], stroke("#fff", 0.8, fill=colour), True)
    elif mark.symbol == "gravity":
        canvas.circle(x, y, 7, stroke(colour, 1.2, fill="#fff"))
        canvas.add(f'<path d="M{x:.1f} {y:.1f}h7a7 7 0 0 0-7-7v14a7 7 0 0 1-7-7z" fill="{colour}"/>')
    if clear:
        canvas.take(Box.around(x, y, clear, clear))
    right, up = mark.towards if any(mark.towards) else (0.0, -0.5 if mark.symbol == "support" else 0.0)
    return Label(x, y, canvas.say(mark.label), _ink(mark.tone), clear, (right, -up), canvas.say(mark.caption))


def _arrow(canvas: Canvas, arrow: Arrow, pixels: list[XY], from_mark: bool) -> Label:
    (start, end), (dx, dy, length) = pixels, direction(*pixels)
    size, colour = min(10.0, length), _colour(arrow.tone)
    canvas.path([start, (end[0] - dx * size * 0.8, end[1] - dy * size * 0.8)], stroke(colour, 1.8))
    arrowhead(canvas, end, dx, dy, size, colour)
    # The label goes at the free end: the tail, unless something else already stands there.
    tail, tip = (canvas.ink_in(Box.around(x + n * dx, y + n * dy, 14, 14)) for (x, y), n in ((start, -16), (end, 16)))
    (x, y), away = (start, (-dx, -dy)) if tail <= tip and not from_mark else (end, (dx, dy))
    return Label(x, y, canvas.say(arrow.label), _ink(arrow.tone), 3.0, away)
