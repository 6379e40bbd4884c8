"""Axles and tyres, of the truck and of its trailer."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from upfit.core import AxleGroup, Circle, Outline

from .views import Size, Views, Wanted, box, given_or, tone_of


class DrawnAxle(NamedTuple):
    """`path` is that of the spacing to the axle before it."""

    x: Size
    radius: Size
    track: Size
    twin: bool
    path: str = ""


def axles_of(group: AxleGroup, centre: float, radius: Size, track: float, path: str) -> list[DrawnAxle]:
    """The axles of a group. `track` is for the sketch, if the group gives none."""
    spacing, placed = group.spacing or 2.5 * radius.at, group.axles == 1 or group.spacing is not None
    return [
        DrawnAxle(
            Size(centre + (index - (group.axles - 1) / 2) * spacing, placed),
            *(radius, given_or(group.track, track), bool(group.twin_tyres), f"{path}.spacing" if index else ""),
        )
        for index in range(group.axles)
    ]


def without_overlap(axles: Sequence[DrawnAxle]) -> list[DrawnAxle]:
    """In order from the front, with sketched tyres small enough to clear their neighbours."""
    ordered = sorted(axles, key=lambda axle: axle.x.at)
    room = min((gap for a, b in pairwise(ordered) if (gap := b.x.at - a.x.at) > 0.3), default=1e9)
    return [a if a.radius.given else a._replace(radius=Size(min(a.radius.at, 0.47 * room), False)) for a in ordered]


def draw_wheels(views: Views, axles: Sequence[DrawnAxle]) -> None:
    for (x, placed), (radius, known), (track, _), twin, _ in axles:
        tone, width = tone_of(Size(x, placed)), 0.55 * radius
        views.side.shapes.append(Circle((x, radius), radius, tone if known else "muted", True, "wheels"))
        views.side.shapes.append(Circle((x, radius), 0.52 * radius, "muted", True, "wheels"))
        views.side.shapes.append(Outline([(x, 0.0), (x, 2.2 * radius)], tone=tone, style="centre", layer="centres"))
        views.plan.shapes.append(Outline([(x, -track / 2), (x, track / 2)], tone=tone, style="centre", layer="centres"))
        for middle in (-track / 2, track / 2):
            for edge in (middle - 1.04 * width, middle + 0.04 * width) if twin else (middle - width / 2,):
                views.plan.shapes.append(box(x - radius, edge, x + radius, edge + width, "muted", "wheels", False))


def chain(views: Views, stations: Sequence[tuple[Size, float, str]]) -> None:
    """Dimension, under the side view, from each station that the file gives to the next.

    A station has a place, a height, and the path of its distance from the one before.
    """
    known = sorted((station for station in stations if station[0].given), key=lambda station: station[0].at)
    for (start, low, _), (end, high, path) in pairwise(known):
        views.side.below.append(Wanted((start.at, low), (end.at, high), path))
