"""The frame of a plot or a map, with its ticks, grid and titles."""

from upfit.core import tr

from .canvas import Box, Canvas, stroke
from .lettering import clip, text_width
from .palette import FAINT, RULE
from .scales import AxisScale

_TICK_SIZE = 11.0
_SMALLEST_SIDE = 60.0


def lay_out(canvas: Canvas, x: AxisScale, y: AxisScale, height: float, to_scale: bool = False) -> Box:
    """Give the scales their pixels, and return the frame."""
    left = 14 + max((text_width(text, _TICK_SIZE) for text in y.texts), default=0)
    right = canvas.width - max(14, 4 + text_width("".join(x.texts[-1:]), _TICK_SIZE) / 2)
    if to_scale:
        left += 16  # the ticks are chosen anew below, and may then be longer
        size = min((right - left) / x.extent, height / y.extent)
        spare = right - left - max(size * x.extent, _SMALLEST_SIDE)
        left, right, height = left + spare / 2, right - spare / 2, max(size * y.extent, _SMALLEST_SIDE)
        x.ticks, y.ticks = x.find_ticks(int((right - left) / 80)), y.find_ticks(int(height / 80))
    x.start, x.end, y.start, y.end = left, right, height, 0.0
    return Box(left, 0.0, right, height)


def draw_grid(canvas: Canvas, frame: Box, x: AxisScale, y: AxisScale, style: str = stroke(RULE, 0.8)) -> None:
    lines = [f"M{at:.1f} {frame.top:.1f}V{frame.bottom:.1f}" for at in x.at(x.ticks)]
    lines += [f"M{frame.left:.1f} {at:.1f}H{frame.right:.1f}" for at in y.at(y.ticks)]
    if lines:
        canvas.add(f'<path d="{"".join(lines)}" {style}/>')


def draw_axes(canvas: Canvas, frame: Box, x: AxisScale, y: AxisScale) -> None:
    """The frame with its numbers. The title of y stands level above it, where it is read first."""
    canvas.rectangle(frame, stroke(FAINT, 0.8))
    canvas.reach(frame)
    free = 0.0
    for at, text in zip(x.at(x.ticks), x.texts, strict=True):
        canvas.line(at, frame.bottom, at, frame.bottom + 4, stroke(FAINT, 0.8))
        if at - (half := text_width(text, _TICK_SIZE) / 2) >= free and at + half <= canvas.width:
            canvas.take(canvas.text(at, frame.bottom + 14, text, "middle", FAINT, _TICK_SIZE))
            free = at + half + 6
    free = frame.bottom + 1
    for at, text in zip(y.at(y.ticks), y.texts, strict=True):
        canvas.line(frame.left - 4, at, frame.left, at, stroke(FAINT, 0.8))
        if at <= free:
            canvas.take(canvas.text(frame.left - 7, at, text, "end", FAINT, _TICK_SIZE))
            free = at - 14
    left = max(frame.left - 40, 4)
    canvas.take(canvas.text(left, frame.top - 17, clip(y.title, canvas.width - left - 4)))
    middle = (frame.left + frame.right) / 2
    canvas.take(canvas.text(middle, frame.bottom + 32, clip(x.title, 2 * (canvas.width - middle) - 8), "middle"))


def say_empty(canvas: Canvas, x: float, y: float) -> None:
    canvas.take(canvas.text(x, y, canvas.say(tr("No data to draw")), "middle", FAINT))
