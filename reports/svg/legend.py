"""The legend under a figure."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from upfit.core import tr

from .canvas import Box, Canvas
from .lettering import LEADING, text_width, wrap

_SAMPLE, _GAP, _MARGIN = 32, 20, 10
_NARROWEST = 420
_MOST = 40


class Key(NamedTuple):
    """`style` holds the attributes of the sample."""

    text: str
    sample: Literal["line", "patch", "dot", "text"] = "line"
    style: str = ""


def draw_legend(canvas: Canvas, keys: Iterable[Key]) -> None:
    """The keys that have a text, in centred rows under all that is drawn so far."""
    listed = [key for key in dict.fromkeys(keys) if key.text]
    if len(listed) > _MOST:
        listed[_MOST:] = [Key(canvas.say(tr("and {count} more", count=len(listed) - _MOST)), "text")]
    room = min(max(2 * canvas.half, _NARROWEST), canvas.width - 2 * _MARGIN)
    rows: list[list[tuple[Key, list[str], float]]] = []
    for key in listed:
        lines = wrap(key.text, room - _SAMPLE, 2)
        width = max(map(text_width, lines)) + (0 if key.sample == "text" else _SAMPLE)
        if not rows or sum(other + _GAP for *_, other in rows[-1]) + width > room:
            rows.append([])
        rows[-1].append((key, lines, width))
    y = canvas.bottom + 16
    left = (canvas.width - max((sum(width + _GAP for *_, width in row) - _GAP for row in rows), default=0)) / 2
    for row in rows:
        x = left
        for key, lines, width in row:
            _sample(canvas, key, x, y)
            canvas.reach(Box(x, y, x, y))
            for number, line in enumerate(lines):
                canvas.take(canvas.text(x + (0 if key.sample == "text" else _SAMPLE), y + number * LEADING, line))
            x += width + _GAP
        y = canvas.bottom + 11


def _sample(canvas: Canvas, key: Key, x: float, y: float) -> None:
    if key.sample == "line":
        canvas.line(x, y, x + 26, y, key.style)
    elif key.sample == "patch":
        canvas.rectangle(Box(x + 4, y - 6, x + 26, y + 6), key.style)
    elif key.sample == "dot":
        canvas.circle(x + 18, y, 3, key.style)
