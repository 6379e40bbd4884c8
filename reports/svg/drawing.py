"""A drawing to scale."""

import numpy as np

from upfit.core import DISTANCE, LENGTH, Bounds, Drawing, Span, format_number, unit_name

from .axes import say_empty
from .canvas import Box, Canvas, Image, stroke
from .dimensions import UNIT_NOTES
from .elements import draw_elements, points_of
from .labels import place_labels
from .legend import Key, draw_legend
from .palette import FAINT
from .scales import nice_step

_ABOVE = 60.0


def bounds_of(drawing: Drawing) -> Bounds | None:
    """Its own bounds, or else those of what it shows."""
    if drawing.bounds:
        return drawing.bounds
    points = points_of(drawing.elements)
    if not len(points := points[~np.isnan(points).any(axis=1)]):
        return None
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return left, bottom, right, top


def draw_drawing(canvas: Canvas, drawing: Drawing, fixed: Bounds | None = None) -> Image:
    if not (bounds := fixed or bounds_of(drawing)):
        say_empty(canvas, canvas.width / 2, 20)
        return canvas.finish(drawing.title)
    left, bottom, right, top = bounds
    wide, tall = max(right - left, 1e-9), max(top - bottom, 1e-9)
    filled = 0.97 if drawing.bounds else 0.82  # bounds that the drawing chose allow for its lettering
    size = min(canvas.width * filled / wide, canvas.tallest / tall) if max(wide, tall) > 1e-9 else 100.0
    origin, height = (canvas.width / 2 - (left + right) / 2 * size, top * size), size * tall
    room = Box(2, -_ABOVE, canvas.width - 2, height + _ABOVE)
    if fixed or not drawing.bounds:
        canvas.reach(Box.around(canvas.width / 2, height / 2, size * wide / 2, height / 2 + 2))
    else:  # the room that it does not need is cut off above and below
        heights = origin[1] - size * points_of(drawing.elements)[:, 1]
        heights = heights[~np.isnan(heights)].clip(room.top, room.bottom)
        canvas.top, canvas.bottom = heights.min(initial=height) - 2, heights.max(initial=0) + 2
    if fixed or drawing.bounds:
        canvas.half = canvas.width / 2
    if fixed:
        room = Box(2, -12, canvas.width - 2, height + 12) if drawing.bounds else room
        canvas.reach(room)
    keys, labels = draw_elements(
        canvas, drawing.elements, lambda x: origin[0] + x * size, lambda y: origin[1] - y * size, room, drawing.workshop
    )
    keys += place_labels(canvas, labels, room)
    dimensioned = any(isinstance(element, Span) for element in drawing.elements)
    if not (dimensioned or drawing.bounds):
        _scale_bar(canvas, size)
    if dimensioned and drawing.workshop and not fixed:
        keys.append(Key(canvas.say(UNIT_NOTES[canvas.units]), "text"))
    draw_legend(canvas, keys)
    return canvas.finish(drawing.title)._replace(bounds=bounds, scale=size, origin=origin)


def _scale_bar(canvas: Canvas, size: float) -> None:
    """A round length, for a drawing that has no dimension line. `size` is the pixels of a metre."""
    dimension = DISTANCE if size < 50 else LENGTH
    unit = dimension.unit_for(50 / size, canvas.units)
    length = nice_step(dimension.from_si(50 / size, unit))
    pixels, y = dimension.to_si(length, unit) * size, canvas.bottom + 12
    left = max(canvas.width / 2 - canvas.half, 8)
    canvas.add(f'<path d="M{left:.1f} {y - 4:.1f}v4h{pixels:.1f}v-4" {stroke(FAINT)}/>')
    canvas.take(canvas.text(left + 6 + pixels, y - 2, f"{format_number(length)} {unit_name(unit)}", "start", FAINT, 11))
