"""The chart's lines of equal payload: which loads get one, and where each is labelled."""

import math
from collections.abc import Sequence

import numpy as np

from upfit.core import LOAD, Array, Element, Mark, Outline, Value, phrase, tr

from ..drawing import line
from ..geometry.kinematics import Vectors
from .contours import contours
from .zones import round_step

_STEPS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_MOST = 7
_SHORTEST = 6


def levels_for(loads: Array) -> list[float]:
    """Round loads across most of the area, and one or two for the corners where far less is allowed."""
    least, low, high = np.percentile(loads, [0.5, 10, 98])
    decades = range(math.floor(math.log10(least)), math.floor(math.log10(high)) + 1)
    ladder = [step * 10.0**decade for decade in decades for step in _STEPS]
    levels = [level for level in ladder if low < level < high * 0.999]
    if len(levels) < 3 and high > low * 1.02:
        step = round_step((high - low) / _MOST)
        levels = (np.arange(math.floor(low / step) + 1, math.ceil(high * 0.999 / step)) * step).tolist()
    levels = levels[:: math.ceil(len(levels) / _MOST) or 1]
    for _ in range(2):
        levels[:0] = [level for level in ladder if least < level <= min(levels, default=low) / 1.9][-1:]
    return levels


def load_lines(xs: Array, ys: Array, load: Array, drawn: Sequence[Element]) -> list[Element]:
    """`load` is in kg. A label goes where its line is clearest of the others, the labels and what is `drawn`."""
    if not (lifted := load[load > 0]).size:
        return []
    found = [(level, path) for level in levels_for(lifted) for path in contours(xs, ys, load, level)]
    if not (found := [(level, path) for level, path in found if _extent(path) >= _SHORTEST * (xs[1] - xs[0])]):
        row, column = np.argwhere(load > 0)[lifted.size // 2]
        least = Value(float(math.floor(lifted.min() + 1e-6)), LOAD, "down")
        return [Mark((float(xs[column]), float(ys[row])), phrase("at least {load}", load=least), "none")]
    elements: list[Element] = [
        Outline(line(path), label="" if number else tr("Equal payload")) for number, (_, path) in enumerate(found)
    ]
    size, labelled = max(np.ptp(xs), np.ptp(ys)), set()
    taken = [complex(*element.at) for element in drawn if isinstance(element, Mark)]
    bars = [np.asarray(e.points) @ [1, 1j] for e in drawn if isinstance(e, Outline) and e.style != "line"]
    ink = np.concatenate([np.linspace(bar[:-1], bar[1:], 20).ravel() for bar in bars])
    for level, path in sorted(found, key=lambda pair: -len(pair[1])):
        others = np.concatenate([ink, *(other[::2] for _, other in found if other is not path)])
        inner = path[len(path) // 6 : len(path) - len(path) // 6]
        room = np.minimum(_distance(inner, others), _distance(inner, np.array(taken)) / 2)
        at = inner[np.argmax(room)]
        if level not in labelled or (room.max() > size / 40 and len(path) > 3 * _SHORTEST):
            labelled.add(level)
            taken.append(at)
            elements.append(Mark((at.real, at.imag), (Value(level, LOAD, "down"),)))
    return elements


def _extent(path: Vectors) -> float:
    """Along a ridge the grid leaves specks that have many points but no size."""
    return float(np.ptp(path.real) + np.ptp(path.imag))


def _distance(points: Vectors, others: Vectors) -> Array:
    nearest: Array = np.abs(points[:, None] - others).min(axis=1, initial=np.inf)
    return nearest
