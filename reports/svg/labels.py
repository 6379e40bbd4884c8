"""Labels, each put where it covers no other and as little of the picture as can be."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .canvas import Box, Canvas, stroke
from .legend import Key
from .lettering import LEADING, text_width, wrap
from .palette import FAINT, INK

_DIRECTIONS = ((1, -1), (1, 0), (0, -1), (-1, -1), (-1, 0), (1, 1), (0, 1), (-1, 1))
_DISTANCES = (0, 8, 18, 30, 46, 66, 92, 125)
_FARNESS = 0.8
"""What a pixel of distance costs, where a cell of ink under the label costs 1.2."""
_WIDEST = 170
_MOST = 80
"""Labels beyond this many go straight to the legend: the picture has no room for them."""


class Label(NamedTuple):
    """`clear` is the radius of the symbol that it names. `towards` is the side that it prefers."""

    x: float
    y: float
    text: str
    colour: str = INK
    clear: float = 6.0
    towards: tuple[float, float] = (0.0, 0.0)
    caption: str = ""


def place_labels(canvas: Canvas, labels: Sequence[Label], room: Box) -> list[Key]:
    """Draw the labels within `room`. One that fits nowhere is drawn as a number, and returned for the legend."""
    keys: list[Key] = []
    wanted = [label for label in dict.fromkeys(labels) if label.text and room.holds(label.x, label.y)]
    for count, label in enumerate(wanted):
        if count >= _MOST or not _place(canvas, label, room):
            number = f"({len(keys) + 1})"
            numbered = count < _MOST and _place(canvas, label._replace(text=number, caption=""), room)
            keys.append(Key(f"{number if numbered else ''} {label.text} {label.caption}".strip(), "text"))
    return keys


def _place(canvas: Canvas, label: Label, room: Box) -> bool:
    lines = wrap(label.text, _WIDEST) + (wrap(label.caption, _WIDEST, 2) if label.caption else [])
    best: tuple[float, Box, int, float] | None = None
    for penalty, box, side, distance in _candidates(label, max(map(text_width, lines)) + 4, LEADING * len(lines) + 1):
        if best and distance * _FARNESS >= best[0]:
            break
        if room.holds(box.left, box.top) and room.holds(box.right, box.bottom):
            cost = penalty + 1.2 * canvas.ink_in(box)
            if (not best or cost < best[0]) and not any(map(box.overlaps, canvas.taken)):
                cost += 60 * _crossings(canvas, label, box) if distance else 0
                best = (cost, box, side, distance) if not best or cost < best[0] else best
    if best is None:
        return False
    _, box, side, distance = best
    if canvas.ink_in(box):
        canvas.rectangle(box, 'rx="2" fill="#fff" fill-opacity=".82"')
    if distance:
        canvas.path(_leader(label, box), stroke(FAINT, 0.6))
    x, anchor = {1: (box.left + 2, "start"), 0: ((box.left + box.right) / 2, "middle"), -1: (box.right - 2, "end")}[
        side
    ]
    for number, line in enumerate(lines):
        canvas.text(x, box.top + 0.5 + LEADING * (number + 0.5), line, anchor, label.colour)
    canvas.take(box)
    return True


def _candidates(label: Label, width: float, height: float) -> Iterator[tuple[float, Box, int, float]]:
    for distance in _DISTANCES:
        for order, (right, down) in enumerate(_DIRECTIONS):
            length = math.hypot(right, down)
            step = (label.clear + 1 + distance / length) if right and down else label.clear + 2 + distance
            x, y = label.x + right * (step + width / 2), label.y + down * (step + height / 2)
            against = math.hypot(*label.towards) - (right * label.towards[0] + down * label.towards[1]) / length
            yield (
                distance * _FARNESS + order * 0.2 + 5 * against,
                Box.around(x, y, width / 2, height / 2),
                right,
                distance,
            )


def _leader(label: Label, box: Box) -> list[tuple[float, float]]:
    x, y = min(max(label.x, box.left), box.right), min(max(label.y, box.top), box.bottom)
    share = label.clear / math.hypot(x - label.x, y - label.y)
    return [(label.x + (x - label.x) * share, label.y + (y - label.y) * share), (x, y)]


def _crossings(canvas: Canvas, label: Label, box: Box) -> int:
    """How many labels and symbols the leader to this box would run through."""
    (x1, y1), (x2, y2) = _leader(label, box)
    span = Box(min(x1, x2), min(y1, y2), max(x1, x2) + 0.1, max(y1, y2) + 0.1)
    near = [other for other in canvas.taken if span.overlaps(other) and not other.holds(label.x, label.y)]
    return sum(any(other.holds(x1 + (x2 - x1) * n / 12, y1 + (y2 - y1) * n / 12) for n in range(13)) for other in near)
