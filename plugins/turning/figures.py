"""The swept path in plan."""

from collections.abc import Sequence

import numpy as np

from upfit.core import (
    ANGLE,
    DISTANCE,
    Drawing,
    Element,
    Mark,
    Outline,
    Span,
    Value,
    phrase,
    tr,
)

from .swept_path import Points, Track

_PLACES = 3


def _xy(points: Points | Sequence[complex]) -> list[tuple[float, float]]:
    return [(float(point.real), float(point.imag)) for point in points]


def swept_drawing(tracks: Sequence[Track], radius: float, angle: float, inner: float) -> Drawing:
    truck, bodies = tracks[0], [track for track in tracks if track.unit.width]
    tightest = min(bodies, key=lambda track: track.nearest.min())
    last = min(len(truck.axle) - 1, int(tightest.nearest.argmin()) + len(truck.axle) // 3)
    shown = slice(0, last + 1)
    corner, tail = (truck.point(end, -truck.unit.width / 2)[shown] for end in (truck.unit.front, truck.unit.rear))
    elements: list[Element] = [
        Outline(_xy(corner), tone="accent", label=tr("outer front corner")),
        Outline(_xy(tail), tone="muted", style="dashed", label=tr("truck's outer rear corner")),
        Outline(
            _xy(tightest.point(0.0, tightest.unit.width / 2)[shown]), tone="warn", label=tr("inner side at the axles")
        ),
    ]
    for place in np.linspace(0, last, _PLACES).astype(int):
        for track in tracks:
            unit, half = track.unit, track.unit.width / 2
            ends = [(unit.front, half), (unit.front, -half), (unit.rear, -half), (unit.rear, half)]
            points = [complex(track.point(*end)[place]) for end in (ends if half else [(0.0, 0.0), (unit.lead, 0.0)])]
            elements.append(Outline(_xy(points), closed=bool(half)))
    inside = complex(tightest.point(0.0, tightest.unit.width / 2)[int(tightest.nearest.argmin())])
    outside = complex(-1j * radius * np.exp(1j * angle / 6))
    elements += [Span((0.0, 0.0), _xy([end])[0]) for end in (inside / (abs(inside) or 1.0) * inner, outside)]
    return Drawing(
        id="turning.swept_path",
        title=tr("Swept path"),
        caption=phrase(
            "A left turn of {angle}, with the outer front corner on a radius of {outer}. "
            "The vehicle comes within {inner} of the turn's centre.",
            angle=Value(angle, ANGLE),
            outer=Value(radius, DISTANCE),
            inner=Value(inner, DISTANCE, "down"),
        ),
        elements=[*elements, Mark((0.0, 0.0), tr("centre of the turn"))],
    )
