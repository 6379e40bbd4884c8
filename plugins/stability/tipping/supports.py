"""What the vehicle stands on, and the lines about which it can tip."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from upfit.core import Chassis, Legs, NotAssessed, Real, tr, tr_as

_WHEELS = {
    "front": (tr("left front wheel"), tr("right front wheel")),
    "rear": (tr("left rear wheel"), tr("right rear wheel")),
}


@dataclass(frozen=True)
class Support:
    """A foot, one side of an axle group, or the pivot of a rocking axle. `group` is its axle or its pair of legs."""

    name: str
    kind: Literal["leg", "wheel", "pivot"]
    group: str
    x: float
    y: float
    z: float = 0.0


@dataclass(frozen=True)
class TippingLine:
    """From one support to the next, anticlockwise seen from above, so that the vehicle lies to its left."""

    start: Support
    end: Support

    @property
    def name(self) -> str:
        return tr("{start} to {end}", start=self.start.name, end=self.end.name)

    def inside(self, x: Real, y: Real) -> Real:
        """How far a point lies on the vehicle's side of the line, in plan."""
        dx, dy = self.end.x - self.start.x, self.end.y - self.start.y
        return (dx * (y - self.start.y) - dy * (x - self.start.x)) / math.hypot(dx, dy)

    @property
    def rocks(self) -> bool:
        """Whether it runs through the pivot, so that the front axle stays on the ground as the rest tips."""
        return "pivot" in (self.start.kind, self.end.kind)


@dataclass(frozen=True)
class LegPair:
    """A pair of legs, or a single one. `key` goes into ids. The manipulator's own pair has no `name`."""

    key: str
    name: str
    path: str
    x: float
    legs: Legs

    @property
    def label(self) -> str:
        return self.name or tr_as("outriggers", "main")

    def titled(self, title: str) -> str:
        """A title, with the pair's name if it has one."""
        return tr("{title} ({name})", title=title, name=self.name) if self.name else title

    def feet(self, extension: float, body_width: float) -> tuple[Support, ...]:
        """With the beams out by a share of their travel, which starts at `retracted`, or else at the body's width."""
        inner = (self.legs.retracted or body_width) / 2
        left, right = (y - (1 - extension) * max(abs(y) - inner, 0.0) * (1 if y > 0 else -1) for y in self.legs.feet)
        if self.legs.is_single:
            return (Support(self.titled(tr("leg")), "leg", self.key, self.x, left),)
        return (
            Support(self.titled(tr("left leg")), "leg", self.key, self.x, left),
            Support(self.titled(tr("right leg")), "leg", self.key, self.x, right),
        )


def wheels(chassis: Chassis, wheelbase: float) -> list[Support]:
    """Front left, front right, rear left and rear right. An axle group holds the vehicle at its centre."""
    found = []
    for key, group, x in (("front", chassis.front, wheelbase), ("rear", chassis.rear, 0.0)):
        if (track := group.support_track or group.track) is None:
            raise NotAssessed.without(f"chassis.{key}.track")
        for name, y in zip(_WHEELS[key], (track / 2, -track / 2), strict=True):
            found.append(Support(name, "wheel", key, x + group.load_offset, y))
    return found


def pivot(chassis: Chassis, wheelbase: float) -> Support:
    keys = ("height", "axle_mass", "axle_height")
    if missing := [key for key in keys if getattr(chassis.front.pivot, key, None) is None]:
        raise NotAssessed.without(*(f"chassis.front.pivot.{key}" for key in missing))
    return Support(tr("axle pivot"), "pivot", "front", wheelbase, 0.0, getattr(chassis.front.pivot, "height", 0.0))


def carrying(supports: Sequence[Support], rocking: Support | None) -> list[Support]:
    """The supports of the body: an axle that is free to rock holds it at the pivot alone."""
    if rocking is None:
        return list(supports)
    return [rocking, *(s for s in supports if (s.kind, s.group) != ("wheel", "front"))]


def tipping_lines(supports: Sequence[Support], rocking: Support | None = None) -> list[TippingLine]:
    """The edges of the support polygon. A pivot frees roll only, so the front wheels' own line stays."""
    lines = edges(carrying(supports, rocking))
    if rocking is not None:
        lines += [line for line in edges(supports) if line.start.x == line.end.x == rocking.x]
    return lines


def edges(supports: Sequence[Support]) -> list[TippingLine]:
    """The convex hull in plan, by Andrew's monotone chain."""

    def chain(points: Sequence[Support]) -> list[Support]:
        kept: list[Support] = []
        for c in points:
            while len(kept) > 1 and _turn(kept[-2], kept[-1], c) <= 1e-12:
                kept.pop()
            kept.append(c)
        return kept[:-1]

    ordered = sorted(supports, key=lambda support: (support.x, support.y))
    hull = chain(ordered) + chain(ordered[::-1])
    if len(hull) < 3:
        raise NotAssessed(tr("the supports lie in one line, so they make no polygon"))
    return [TippingLine(start, end) for start, end in zip(hull, hull[1:] + hull[:1], strict=True)]


def _turn(a: Support, b: Support, c: Support) -> float:
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
