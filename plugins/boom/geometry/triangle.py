"""A link turned directly by a pin-ended cylinder: the triangle of pivot, frame pin and link pin.

Angles run anticlockwise. The lever arm is signed: positive where extending the cylinder turns the link anticlockwise.
"""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from upfit.core import Real


def cylinder_length(link_radius: Real, frame_radius: Real, included: Real) -> Real:
    """Pin to pin. `included` is the angle from the frame pin's ray to the link pin's."""
    return np.sqrt(abs(link_radius**2 + frame_radius**2 - 2 * link_radius * frame_radius * np.cos(included)))


def lever_arm(link_radius: Real, frame_radius: Real, included: Real, length: Real) -> Real:
    """The distance from the pivot to the cylinder's axis, which is also d(length)/d(angle)."""
    return link_radius * frame_radius * np.sin(included) / length


def transfer_functions(arm: Real, arm_rate: Real) -> tuple[Real, Real]:
    """The first and second derivative of the link's angle by the cylinder's length. `arm_rate` is d(arm)/d(angle)."""
    return 1 / arm, -arm_rate / arm**3


@dataclass(frozen=True)
class Triangle:
    """The link pin lies `lag` clockwise of the link's axis, and the frame pin on the ray at `frame_angle`."""

    link_radius: float
    lag: float
    frame_radius: float
    frame_angle: float

    @classmethod
    def from_pins(cls, frame_pin: complex, link_pin: complex) -> Self:
        """Both pins from the pivot: the first as x + iy, the second along the link's axis + i × to its left."""
        lag, frame_angle = -math.atan2(link_pin.imag, link_pin.real), math.atan2(frame_pin.imag, frame_pin.real)
        return cls(abs(link_pin), lag, abs(frame_pin), frame_angle)

    def included(self, angle: Real) -> Real:
        return angle - self.lag - self.frame_angle

    def length(self, angle: Real) -> Real:
        return cylinder_length(self.link_radius, self.frame_radius, self.included(angle))

    def arm(self, angle: Real) -> Real:
        return lever_arm(self.link_radius, self.frame_radius, self.included(angle), self.length(angle))

    def arm_rate(self, angle: Real) -> Real:
        product = self.link_radius * self.frame_radius
        return (product * np.cos(self.included(angle)) - self.arm(angle) ** 2) / self.length(angle)

    @property
    def dead_lengths(self) -> tuple[float, float]:
        """The cylinder's length at the two dead points: the least and the most that the triangle allows."""
        return abs(self.link_radius - self.frame_radius), self.link_radius + self.frame_radius

    def dead_points(self, low: float, high: float) -> list[float]:
        """The link's angles from `low` to `high`, ends included, at which the lever arm is zero."""
        first, last = self.included(low) / math.pi, self.included(high) / math.pi
        turns = range(math.ceil(first - 1e-12), math.floor(last + 1e-12) + 1)
        return [turn * math.pi + self.lag + self.frame_angle for turn in turns]

    def free_range(self, angle: float) -> tuple[float, float]:
        """The dead points on either side of an angle."""
        below = math.floor(self.included(angle) / math.pi) * math.pi + self.lag + self.frame_angle
        return below, below + math.pi

    def margin(self, low: float, high: float) -> float:
        """How far the link could turn beyond its range before a dead point; 0 if one lies inside."""
        if self.dead_points(low, high):
            return 0.0
        below, above = self.free_range(low)
        return min(low - below, above - high)

    def angle_at(self, length: float, near: float) -> float:
        """The link's angle at a length, between the same dead points as `near`. A length beyond them gives theirs."""
        r, b = self.link_radius, self.frame_radius
        opening = math.acos(min(1.0, max(-1.0, (r * r + b * b - length * length) / (2 * r * b))))
        below, above = self.free_range(near)
        return below + opening if math.sin(self.included(near)) > 0 else above - opening
