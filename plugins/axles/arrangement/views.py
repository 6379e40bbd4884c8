"""A side view and a plan while they are drawn. In both, x is the distance behind the rear axle."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from upfit.core import XY, Bounds, Circle, Element, Handle, Mark, Outline, Span, Tone


class Size(NamedTuple):
    """A coordinate. One that is not `given` by the file is only sketched, and never dimensioned."""

    at: float
    given: bool = True


def given_or(value: float | None, sketch: float) -> Size:
    return Size(sketch, False) if value is None else Size(value)


def tone_of(*sizes: Size, tone: Tone = "plain") -> Tone:
    return tone if all(size.given for size in sizes) else "muted"


def box(left: float, low: float, right: float, high: float, tone: Tone, layer: str, solid: bool = True) -> Outline:
    corners = [(left, low), (right, low), (right, high), (left, high)]
    return Outline(corners, closed=True, tone=tone, solid=solid, layer=layer)


class Wanted(NamedTuple):
    """A dimension between two points of the vehicle, before it has a place. `path` is the input that it shows."""

    start: XY
    end: XY
    path: str = ""


@dataclass
class View:
    """The dimensions wait at the four edges until the size of the whole is known."""

    shapes: list[Element] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    handles: list[Handle] = field(default_factory=list)
    above: list[Wanted] = field(default_factory=list)
    below: list[Wanted] = field(default_factory=list)
    ahead: list[Wanted] = field(default_factory=list)
    behind: list[Wanted] = field(default_factory=list)

    @property
    def extent(self) -> Bounds:
        xs, ys = zip(*(point for one in (*self.shapes, *self.marks) for point in _corners(one)), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def dimensions(self, extent: Bounds, pitch: float) -> tuple[list[Span], Bounds]:
        """The dimension lines round `extent`, in rows `pitch` apart, and the extent with them."""
        spans, edges = [], list(extent)
        for side, wanted in enumerate((self.ahead, self.below, self.behind, self.above)):
            along, outwards = 1 - side % 2, 1 if side > 1 else -1
            for row, one in _in_rows(wanted, along):
                # A figure stands above its line, or to the left, so those rows keep further off.
                level = extent[side] + outwards * pitch * (row + (1.2 if side in (1, 2) else 0.6))
                start, end = ((level, point[1]) if along else (point[0], level) for point in one[:2])
                spans.append(Span(start, end, path=one.path, measures=(one.start, one.end)))
                edges[side] = (max if outwards > 0 else min)(edges[side], level)
        return spans, (edges[0], edges[1], edges[2], edges[3])


class Views(NamedTuple):
    side: View
    plan: View


def _corners(element: Element) -> Sequence[XY]:
    if isinstance(element, Outline):
        return [(x, y) for x, y in element.points if x == x and y == y]
    if isinstance(element, Circle):
        (x, y), radius = element.centre, element.radius
        return (x - radius, y - radius), (x + radius, y + radius)
    return (element.at,) if isinstance(element, Mark) else (element.start, element.end)


def _in_rows(wanted: Sequence[Wanted], along: int) -> list[tuple[int, Wanted]]:
    """Each distance once, the short ones nearest, so that those which only touch make a chain."""
    distinct: dict[tuple[float, ...], Wanted] = {}
    for one in sorted(wanted, key=lambda one: not one.path):
        distinct.setdefault(tuple(sorted(round(point[along], 4) for point in one[:2])), one)
    rows: dict[int, list[tuple[float, float]]] = {}
    placed = []
    for (low, high), one in sorted(distinct.items(), key=lambda pair: pair[0][1] - pair[0][0]):
        if high - low >= 1e-3:
            crossed = [row for row, taken in rows.items() if any(low < end and start < high for start, end in taken)]
            row = next(row for row in range(len(rows) + 1) if row not in crossed)
            rows.setdefault(row, []).append((low, high))
            placed.append((row, one))
    return placed
