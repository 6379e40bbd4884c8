"""Steady circles at a crawl, without tyre slip (Ackermann geometry).

`axle` is the radius of the centre of a unit's unsteered axles, about which it pivots.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from upfit.core import Real


@dataclass(frozen=True)
class RigidUnit:
    """One rigid part of a vehicle in plan. Lengths run forward from the centre of its unsteered axles.

    It is led at `lead`, and leads the next unit at `coupling`. A drawbar has no outline, and so no width.
    """

    name: str
    lead: float
    front: float = 0.0
    rear: float = 0.0
    width: float = 0.0
    coupling: float = 0.0

    @property
    def far_end(self) -> float:
        return max(abs(self.front), abs(self.rear))


def axle_by_lock(wheelbase: Real, lock: Real, pivot_offset: Real) -> Real:
    """`pivot_offset` is how far that wheel's kingpin lies outside the centreline; negative for the inner wheel."""
    return wheelbase / np.tan(lock) - pivot_offset


def kerb_radius(axle: Real, wheelbase: Real, pivots: Real, track: Real, tyre: Real) -> Real:
    return np.hypot(axle + pivots / 2, wheelbase) + (track - pivots) / 2 + tyre / 2


def axle_by_kerb(kerb: Real, wheelbase: Real, pivots: Real, track: Real, tyre: Real) -> Real:
    """The inverse of `kerb_radius`."""
    return np.sqrt((kerb - (track - pivots) / 2 - tyre / 2) ** 2 - wheelbase**2) - pivots / 2


def corner_radius(axle: Real, width: Real, end: Real) -> Real:
    """Of the outer corner that lies `end` ahead of the axle, or behind it."""
    return np.hypot(axle + width / 2, end)


def axle_by_corner(corner: Real, width: Real, end: Real) -> Real:
    """The inverse of `corner_radius`."""
    return np.sqrt(corner**2 - end**2) - width / 2


def swing_out(axle: Real, width: Real, rear: Real) -> Real:
    """How far the tail leaves the plane of the side, when the vehicle moves off with its wheels already turned."""
    return corner_radius(axle, width, rear) - (axle + width / 2)


def towed_axle(axle: Real, coupling: Real, lead: Real) -> Real:
    """The radius of a unit that follows a coupling. NaN where it has no steady circle."""
    return np.sqrt(axle**2 + coupling**2 - lead**2)


def deemed_length(outer: Real, inner: Real, front_radius: Real, width: Real) -> Real:
    """The longest semi-trailer, from kingpin to axles, that Regulation (EU) 2021/535 deems to pass the ring."""
    return np.sqrt((outer - front_radius) ** 2 - (inner + width / 2) ** 2)


def widest_circle(units: Sequence[RigidUnit], outer: float) -> float:
    """The truck's greatest `axle` at which no corner of any unit lies beyond `outer`. NaN if there is none."""
    widest = math.inf
    for number, unit in enumerate(units):
        if unit.width:
            if unit.far_end >= outer or (axle := float(axle_by_corner(outer, unit.width, unit.far_end))) <= 0:
                return math.nan
            squared = axle**2 + sum(b.lead**2 - a.coupling**2 for a, b in pairwise(units[: number + 1]))
            widest = min(widest, math.sqrt(squared)) if squared > 0 else math.nan
            if math.isnan(widest):
                break
    return widest
