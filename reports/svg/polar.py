"""A chart seen from above, with straight ahead at the top and angles anticlockwise."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from upfit.core import Array, Polar, tr

from .axes import say_empty
from .canvas import Box, Canvas, runs, stroke
from .curves import draw_marker, draw_run, series_keys
from .labels import place_labels
from .legend import Key, draw_legend
from .lettering import clip, text_width
from .palette import FAINT, INK, RULE
from .scales import AxisScale, numbers

_SIDES = {0: tr("Ahead"), 90: tr("Left"), 180: tr("Rear"), 270: tr("Right")}
_ARC_STEP = math.radians(3)


def draw_polar(canvas: Canvas, polar: Polar) -> None:
    axis = polar.radial if polar.radial.low is not None or polar.radial.log else replace(polar.radial, low=0.0)
    scale = AxisScale(axis, [*(s.y for s in polar.series), [m.y for m in polar.markers]], canvas.units, 5)
    scale.ticks = scale.find_ticks(4)
    scale.end = radius = min(165.0, canvas.width / 2 - 54, canvas.tallest / 2)
    centre = np.array([canvas.width / 2, radius])

    def place(angles: Any, lengths: Any) -> Array:
        return np.asarray(centre - np.stack([lengths * np.sin(angles), lengths * np.cos(angles)], axis=-1))

    _draw_web(canvas, scale, radius)
    keys = list(series_keys(canvas, polar.series))
    drawn = False
    for series, key in zip(polar.series, keys, strict=True):
        for run in runs(numbers(series.x), scale(series.y).clip(0, radius)):
            angles, lengths = (run if key.sample == "dot" else _arcs(run)).T
            draw_run(canvas, place(angles, lengths), key, centre[None])
            drawn = True
    _number_rings(canvas, scale, radius)
    if any((scale(series.y) > radius + 0.5).any() for series in polar.series):
        keys.append(Key(canvas.say(tr("A curve on the rim lies beyond the scale")), "text"))
    labels = []
    for marker in polar.markers:
        if math.isfinite(marker.x) and 0 <= (length := float(scale(marker.y))) <= radius + 0.5:
            labels.append(draw_marker(canvas, marker, *place(marker.x, length).tolist()))
        elif text := canvas.say(marker.label):
            keys.append(Key(canvas.say(tr("Beyond the scale: {label}", label=text)), "text"))
    if not (drawn or labels):
        say_empty(canvas, canvas.width / 2, radius + 30)
    draw_legend(canvas, [*keys, *place_labels(canvas, labels, Box(2, -20, canvas.width - 2, 2 * radius + 20))])


def _arcs(run: Array) -> Array:
    """The points with more between them, so that a constant value draws an arc and not a chord."""
    counts = np.ceil(np.abs(np.diff(run[:, 0])) / _ARC_STEP).clip(1, 120)
    if counts.sum() > 20_000:
        return run
    steps = np.concatenate([[0.0], np.cumsum(counts)])
    return np.column_stack([np.interp(np.arange(steps[-1] + 1), steps, column) for column in run.T])


def _draw_web(canvas: Canvas, scale: AxisScale, radius: float) -> None:
    x, y = canvas.width / 2, radius
    for ring in scale.at(scale.ticks):
        canvas.circle(x, y, max(ring, 0), stroke(RULE, 0.8))
    canvas.circle(x, y, radius, stroke(FAINT, 0.8))
    for degrees in range(0, 360, 30):
        right, down = -math.sin(math.radians(degrees)), -math.cos(math.radians(degrees))
        canvas.line(x, y, x + right * radius, y + down * radius, stroke(RULE, 0.8))
        lines = [f"{degrees}°" if degrees <= 180 else f"−{360 - degrees}°"]
        if degrees in _SIDES:
            lines = [f"{_SIDES[degrees]}", *lines] if degrees % 180 else [f"{_SIDES[degrees]} {lines[0]}"]
        anchor = "middle" if abs(right) < 0.1 else "start" if right > 0 else "end"
        for number, line in enumerate(lines):
            at = x + right * (radius + 7), y + down * (radius + 12) + 14 * number - 7 * (len(lines) - 1)
            canvas.take(canvas.text(*at, line, anchor, INK if degrees in _SIDES else FAINT, 11))
    canvas.take(canvas.text(x, -31, clip(scale.title, canvas.width - 8), "middle"))


def _number_rings(canvas: Canvas, scale: AxisScale, radius: float) -> None:
    """Along the spoke where the numbers hide least."""

    def boxes(degrees: int) -> list[tuple[Box, str]]:
        right, down = -math.sin(math.radians(degrees)), -math.cos(math.radians(degrees))
        return [
            (Box.around(canvas.width / 2 + right * ring, radius + down * ring, text_width(text, 10) / 2 + 1, 6), text)
            for ring, text in zip(scale.at(scale.ticks).tolist(), scale.texts, strict=True)
            if ring > 1 or scale.low
        ]

    spokes = map(boxes, (-15, 15, -165, 165, -45, 45, -135, 135))
    for box, text in min(spokes, key=lambda spoke: sum(canvas.ink_in(box) for box, _ in spoke)):
        if not any(map(box.overlaps, canvas.taken)):
            canvas.rectangle(box, 'rx="2" fill="#fff" fill-opacity=".8"')
            canvas.take(canvas.text((box.left + box.right) / 2, box.top + 6, text, "middle", FAINT, 10))
