"""A surface in pixels, with y down. It remembers what is drawn where, so that labels can keep clear of it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import NamedTuple

import numpy as np

from upfit.core import XY, Array, Bounds, Tone, UnitSystem, Words, printable, say

from .lettering import FONT, SIZE, text_width
from .palette import INK, STROKES

WIDTH, TALLEST = 660, 600
FAR = 1e5
"""Coordinates are held within this. Renderers drop paths that reach much further."""

_HATCHES = {"bad": "M0 8L8 0M-1 1L1 -1M7 9L9 7", "warn": "M3.5 4h1"}
_CELL = 3
_TOP, _BOTTOM = -90, 900
_MOST_SAMPLES = 100_000
_GAP = (np.nan, np.nan)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, x: float, y: float, half_width: float, half_height: float) -> "Box":
        return cls(x - half_width, y - half_height, x + half_width, y + half_height)

    def overlaps(self, other: "Box") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def holds(self, x: float, y: float) -> bool:
        return self.left - 0.5 <= x <= self.right + 0.5 and self.top - 0.5 <= y <= self.bottom + 0.5


class Image(NamedTuple):
    """A drawing also says what part of the plane it shows, its pixels to the metre, and the pixel of its point 0, 0."""

    svg: str
    width: float
    height: float
    bounds: Bounds | None = None
    scale: float = 0.0
    origin: XY = (0.0, 0.0)


def stroke(colour: str, width: float = 1.0, dash: str = "", fill: str = "none") -> str:
    """The attributes of a line."""
    dashes = f' stroke-dasharray="{dash}"' if dash else ""
    return f'fill="{fill}" stroke="{colour}" stroke-width="{width:g}"{dashes}'


def runs(xs: Array, ys: Array) -> list[Array]:
    """The stretches of points between gaps."""
    points = np.column_stack([xs, ys])
    known = ~np.isnan(points).any(axis=1)
    edges = np.flatnonzero(np.diff(known, prepend=False, append=False))
    return [points[start:end].clip(-FAR, FAR) for start, end in edges.reshape(-1, 2)]


def _thinned(points: Array) -> Array:
    """A long curve without the points that change nothing: of those in one pixel column, the ends and extremes stay."""
    if len(points) <= 1500:
        return points
    starts = np.flatnonzero(np.diff(np.floor(points[:, 0] * 2), prepend=np.inf))
    kept = set()
    for start, end in zip(starts.tolist(), [*starts[1:].tolist(), len(points)], strict=True):
        ys = points[start:end, 1]
        kept |= {start, end - 1, start + int(ys.argmin()), start + int(ys.argmax())}
    return points[sorted(kept)]


class Canvas:
    """The picture is cropped to `top`, `bottom` and `half` a width about its middle. They grow with what is drawn."""

    def __init__(self, units: UnitSystem, key: str = "figure", width: int = WIDTH, tallest: int = TALLEST) -> None:
        self.units, self.key, self.width, self.tallest = units, key, width, tallest
        self.top, self.bottom, self.half = 0.0, 0.0, 0.0
        self.taken: list[Box] = []
        self._parts: list[str] = []
        self._ink = np.zeros(((_BOTTOM - _TOP) // _CELL + 1, width // _CELL + 1), dtype=bool)
        self._wet: list[XY] = []

    def say(self, words: Words) -> str:
        return printable(say(words, self.units)).strip()

    def add(self, markup: str) -> None:
        self._parts.append(markup)

    def reach(self, box: Box) -> None:
        self.top, self.bottom = min(self.top, box.top), max(self.bottom, box.bottom)
        self.half = max(self.half, self.width / 2 - box.left, box.right - self.width / 2)

    def take(self, box: Box) -> None:
        """Keep labels out of this box."""
        self.taken.append(box)
        self.reach(box)

    def line(self, x1: float, y1: float, x2: float, y2: float, style: str) -> None:
        self.add(f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" {style}/>')

    def path(self, points: Array | Sequence[XY], style: str, closed: bool = False, avoid: bool = True) -> None:
        """Lines through points. Labels try to `avoid` them."""
        corners = _thinned(points).tolist() if isinstance(points, np.ndarray) else points
        steps = " ".join([f"{x:.1f} {y:.1f}" for x, y in corners])
        self.add(f'<path d="M{steps}{"Z" if closed else ""}" {style}/>')
        if avoid:
            self.mark_ink([*corners, corners[0]] if closed else corners)

    def rectangle(self, box: Box, style: str) -> None:
        size = f'width="{max(box.right - box.left, 0):.1f}" height="{max(box.bottom - box.top, 0):.1f}"'
        self.add(f'<rect x="{box.left:.1f}" y="{box.top:.1f}" {size} {style}/>')

    def circle(self, x: float, y: float, radius: float, style: str) -> None:
        self.add(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {style}/>')

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: str = "start",
        colour: str = INK,
        size: float = SIZE,
        extra: str = "",
    ) -> Box:
        """One line, whose middle is at the height `y`. Returns the box that it fills."""
        style = f'fill="{colour}"' + (f' text-anchor="{anchor}"' if anchor != "start" else "")
        style += (f' font-size="{size:g}"' if size != SIZE else "") + (f" {extra}" if extra else "")
        self.add(f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" {style}>{escape(text, quote=False)}</text>')
        width = text_width(text, size)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        return Box(left, y - 0.6 * size, left + width, y + 0.6 * size)

    def paint(self, colour: str, tone: Tone) -> str:
        """A fill. One that warns is hatched too, so that colour is not the only sign."""
        if tone not in _HATCHES:
            return colour
        name = f"{self.key}-{tone}-{colour[1:]}"
        pattern = (
            f'<pattern id="{name}" width="8" height="8" patternUnits="userSpaceOnUse"><rect width="8" height="8" '
            f'fill="{colour}"/><path d="{_HATCHES[tone]}" {stroke(STROKES[tone], 0.7)} stroke-opacity=".6"/></pattern>'
        )
        if pattern not in self._parts:
            self.add(pattern)
        return f"url(#{name})"

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        """What is drawn inside the block shows only within the box."""
        name = f"{self.key}-clip{len(self._parts)}"
        self.add(f'<clipPath id="{name}">')
        self.rectangle(box, 'fill="none"')
        self.add(f'</clipPath><g clip-path="url(#{name})">')
        yield
        self.add("</g>")

    def mark_ink(self, points: Array | Sequence[XY]) -> None:
        """Have labels avoid the lines through these points."""
        self._wet += points.tolist() if isinstance(points, np.ndarray) else points
        self._wet.append(_GAP)

    def _dry(self) -> None:
        """Sample all new lines in one pass, since a drawing has hundreds of short ones."""
        points, self._wet = np.array(self._wet), []
        starts, steps = points[:-1], np.diff(points, axis=0)
        lengths = np.hypot(*steps.T)
        lengths[np.isnan(lengths)] = -1.0
        counts = np.floor(lengths / max(2.0, lengths.sum() / _MOST_SAMPLES)).astype(int) + 1
        line = np.repeat(np.arange(len(counts)), counts)
        share = (np.arange(len(line)) - (np.cumsum(counts) - counts)[line]) / counts[line]
        samples = np.vstack([starts[line] + steps[line] * share[:, None], points[~np.isnan(points).any(axis=1)]])
        columns, rows = ((samples - (0, _TOP)) // _CELL).astype(int).T
        inside = (columns >= 0) & (columns < self._ink.shape[1]) & (rows >= 0) & (rows < self._ink.shape[0])
        self._ink[rows[inside], columns[inside]] = True

    def ink_in(self, box: Box) -> int:
        """How much of what labels avoid lies in a box."""
        if self._wet:
            self._dry()
        rows = slice(max(int(box.top - _TOP) // _CELL, 0), int(box.bottom - _TOP) // _CELL + 1)
        return int(np.count_nonzero(self._ink[rows, max(int(box.left) // _CELL, 0) : int(box.right) // _CELL + 1]))

    def finish(self, title: str) -> Image:
        top, height = round(self.top) - 4, round(self.bottom - self.top) + 8
        width = min(2 * round(self.half) + 16, self.width)
        head = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{(self.width - width) // 2} {top} {width} {height}" '
            f'width="{width}" height="{height}" role="img" aria-label="{escape(printable(title))}" '
            f'font-family="{FONT}" font-size="{SIZE:g}" stroke-linejoin="round" text-rendering="geometricPrecision">'
        )
        return Image(head + "".join(self._parts) + "</svg>", width, height)
