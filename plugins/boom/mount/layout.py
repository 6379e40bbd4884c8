"""A mount over the boom's range, and what weights on the boom do to it. Points are x + iy from the boom's pivot."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from upfit.core import LENGTH, Array, Dimension, Real

from ..geometry.triangle import Triangle

DIMENSION = Dimension("length", "m", LENGTH.units, ["mm"], ["in"])
"""Lengths as a drawing gives them: all in one unit."""

_STEP = math.radians(0.25)


class ArmWeight(NamedTuple):
    """A force that acts downwards, at a distance along the boom."""

    force: float
    along: float


def load_moment(weights: Sequence[ArmWeight], angle: Real) -> Real:
    """About the pivot, positive where it lowers a boom that points to +x."""
    return sum(weight.force * weight.along for weight in weights) * np.cos(angle)


@dataclass(frozen=True)
class Mount:
    """A triangle with no dead point from the boom's `low` to its `high` angle."""

    triangle: Triangle
    low: float
    high: float

    @property
    def frame_pin(self) -> complex:
        return cmath.rect(self.triangle.frame_radius, self.triangle.frame_angle)

    def boom_pin(self, angle: Real = 0.0) -> Real:
        """At a level boom, this is also its place in the boom's frame."""
        return self.triangle.link_radius * np.exp(1j * (angle - self.triangle.lag))

    @property
    def lengths(self) -> tuple[float, float]:
        """The shortest and the longest, pin to pin."""
        shortest, longest = sorted(float(self.triangle.length(angle)) for angle in (self.low, self.high))
        return shortest, longest

    @property
    def stroke(self) -> float:
        return self.lengths[1] - self.lengths[0]

    @property
    def dead_length(self) -> float:
        """The most that a cylinder's closed length may exceed its stroke by."""
        return self.lengths[0] - self.stroke

    @property
    def margin(self) -> float:
        return self.triangle.margin(self.low, self.high)

    @property
    def overtravel(self) -> float:
        """How far beyond its range the rod can move before the nearer dead point."""
        least, most = self.triangle.dead_lengths
        return min(self.lengths[0] - least, most - self.lengths[1])

    @property
    def angles(self) -> Array:
        return np.linspace(self.low, self.high, math.ceil((self.high - self.low) / _STEP) + 1)

    @property
    def swing(self) -> float:
        """The angle through which the cylinder turns about its frame pin."""
        return float(np.ptp(np.unwrap(np.angle(self.boom_pin(self.angles) - self.frame_pin))))

    @property
    def best_angle(self) -> float:
        """Where the lever arm is longest: the cylinder stands square to the shorter radius, if the range allows."""
        short, long = sorted((self.triangle.link_radius, self.triangle.frame_radius))
        square = self.triangle.angle_at(math.sqrt(long**2 - short**2), self.low)
        return min(max(square, self.low), self.high)

    def force(self, weights: Sequence[ArmWeight], angle: Real) -> Real:
        """Static, of all cylinders together; push is positive."""
        return load_moment(weights, angle) / self.triangle.arm(angle)

    def pivot_reaction(self, weights: Sequence[ArmWeight], angle: Real) -> Real:
        """The magnitude of the frame's static force on the boom."""
        axis = (self.boom_pin(angle) - self.frame_pin) / self.triangle.length(angle)
        return abs(1j * sum(weight.force for weight in weights) - self.force(weights, angle) * axis)
