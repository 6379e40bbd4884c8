"""Curves over two axes."""

from collections.abc import Iterator

import numpy as np

from upfit.core import Plot, tr

from .axes import draw_axes, draw_grid, lay_out, say_empty
from .canvas import Box, Canvas, runs, stroke
from .curves import draw_marker, draw_run, series_keys
from .labels import place_labels
from .legend import Key, draw_legend
from .palette import FAINT, FILLS, STROKES
from .scales import AxisScale

_HEIGHT = 260


def draw_plot(canvas: Canvas, plot: Plot) -> None:
    ends = [[band.low, band.high] for band in plot.bands]
    floor = [0.0] if any(series.style == "area" for series in plot.series) else []
    x = AxisScale(plot.x, [*(s.x for s in plot.series), [m.x for m in plot.markers], ends], canvas.units, 9)
    y = AxisScale(plot.y, [*(s.y for s in plot.series), [m.y for m in plot.markers], floor], canvas.units, 7)
    frame = lay_out(canvas, x, y, min(_HEIGHT, canvas.tallest))
    bands = list(_draw_bands(canvas, plot, frame, x))
    draw_grid(canvas, frame, x, y)
    zero = float(np.nan_to_num(y(0.0), nan=frame.bottom).clip(frame.top, frame.bottom))
    if frame.top < zero < frame.bottom:
        canvas.path(np.array([[frame.left, zero], [frame.right, zero]]), stroke(FAINT, 0.8))
    draw_axes(canvas, frame, x, y)
    keys = list(series_keys(canvas, plot.series))
    stretches = [(key, run) for s, key in zip(plot.series, keys, strict=True) for run in runs(x(s.x), y(s.y))]
    with canvas.clipped(Box(frame.left - 3, frame.top - 1, frame.right + 3, frame.bottom + 1)):
        for key, run in stretches:
            draw_run(canvas, run, key, np.array([[run[-1, 0], zero], [run[0, 0], zero]]))
    labels = []
    for marker in plot.markers:
        if frame.holds(*(at := (float(x(marker.x)), float(y(marker.y))))):
            labels.append(draw_marker(canvas, marker, *at))
        elif text := canvas.say(marker.label):
            keys.append(Key(canvas.say(tr("Beyond the axes: {label}", label=text)), "text"))
    if not (stretches or labels or bands):
        say_empty(canvas, (frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2)
    draw_legend(canvas, [*keys, *bands, *place_labels(canvas, labels, frame)])


def _draw_bands(canvas: Canvas, plot: Plot, frame: Box, x: AxisScale) -> Iterator[Key]:
    for band in plot.bands:
        ends = np.clip([band.low, band.high], 1e-99 if x.log else -1e99, 1e99)
        left, right = np.sort(x(ends).clip(frame.left, frame.right))
        if right > left or (band.low == band.high and frame.left < left < frame.right):
            fill = canvas.paint(FILLS.get(band.tone, FILLS["plain"]), band.tone)
            style = f'fill="{fill}" fill-opacity=".5"'
            canvas.rectangle(Box(left, frame.top, max(right, left + 1), frame.bottom), style)
            edge = f' stroke="{STROKES.get(band.tone, FAINT)}" stroke-width=".5"'
            yield Key(canvas.say(band.label), "patch", style + edge)
