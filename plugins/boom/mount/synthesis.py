"""Finding a mount. `hand` is +1 where extending the cylinder raises the boom's angle, and −1 where it lowers it."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from upfit.core import ANGLE, LENGTH, Value, Words, join_words

from ..geometry.triangle import Triangle
from .layout import Mount

_EQUAL = 1e-9


class NoMount(Exception):
    """Nothing meets the demands. `reason` says why, and what to change."""

    def __init__(self, *reason: Words | Value) -> None:
        super().__init__(reason)
        self.reason = join_words(*reason)


class Ends(NamedTuple):
    """The triangle that uses a whole stroke. `included` is the angle between its radii with the cylinder closed."""

    stroke: float
    long_radius: float
    short_radius: float
    included: float

    def mount(self, long_on_boom: bool, low: float, high: float, hand: int, offset: float) -> Mount | None:
        """Length and arm are symmetric in the radii, so either may be the boom's. None if it is less than `offset`."""
        boom, frame = (self.long_radius, self.short_radius)[:: 1 if long_on_boom else -1]
        if abs(offset) > boom:
            return None
        lag = -math.asin(offset / boom)
        return Mount(Triangle(boom, lag, frame, (low if hand > 0 else high) - lag - hand * self.included), low, high)


def from_ends(angle: float, dead_length: float, closed_arm: float, open_arm: float) -> Ends:
    """From the boom's total angle, the closed length less the stroke, and the lever arms at both ends."""
    if ends := _solve_ends(angle, dead_length, closed_arm, open_arm):
        return ends
    possible, impossible = closed_arm, open_arm  # equal arms always have a triangle
    for _ in range(60):
        arm = (possible + impossible) / 2
        possible, impossible = (
            (arm, impossible) if _solve_ends(angle, dead_length, closed_arm, arm) else (possible, arm)
        )
    short = open_arm < closed_arm
    raise NoMount(
        "no triangle changes its lever arm so much within ",
        Value(angle, ANGLE),
        f". With this closed arm and dead length, the open arm must be at {'least' if short else 'most'} ",
        Value(possible, LENGTH, "up" if short else "down"),
    )


def _solve_ends(angle: float, dead: float, closed_arm: float, open_arm: float) -> Ends | None:
    # The cosine rule and h·L = r·b·sin θ at both ends give (L₂² − L₁²)/2 = (h₁·L₁ + h₂·L₂)·tan(α/2).
    slope = math.tan(angle / 2)
    linear, constant = dead - slope * (closed_arm + 2 * open_arm), 2 * slope * dead * (closed_arm + open_arm)
    root = math.sqrt(linear**2 + 3 * constant)
    stroke = constant / (root + linear) if linear > 0 else (root - linear) / 3
    closed = dead + stroke
    sine = closed_arm * closed
    cosine = (open_arm * (closed + stroke) - sine * math.cos(angle)) / math.sin(angle)
    radii, squares = math.hypot(sine, cosine), closed**2 + 2 * cosine
    if squares < 2 * radii * (1 - 1e-12):
        return None
    long = (math.sqrt(squares + 2 * radii) + math.sqrt(max(squares - 2 * radii, 0.0))) / 2
    return Ends(stroke, long, radii / long, math.atan2(sine, cosine))


class MountDemand(NamedTuple):
    """The lever arm, as a magnitude, that the boom needs at an angle."""

    angle: float
    arm: float


def normal_angle(pin: complex, demand: MountDemand, hand: int, branch: int) -> float:
    """Of a line through the boom's pin that touches the circle of the arm about the pivot. `branch` is ±1."""
    return demand.angle + math.atan2(pin.imag, pin.real) + branch * math.acos(hand * demand.arm / abs(pin))


def from_arms(pin: complex, demands: Sequence[MountDemand], hand: int, low: float, high: float) -> list[Mount]:
    """Every mount that gives two of the arms exactly and the others at least, the frame pin nearest the pivot first."""
    if (longest := max(demands, key=lambda demand: demand.arm)).arm > abs(pin):
        raise NoMount(
            *("the arm of ", Value(longest.arm, LENGTH), " at ", Value(longest.angle, ANGLE)),
            *(" is longer than the pin's distance from the pivot, ", Value(abs(pin), LENGTH)),
            ". Move the pin outwards or take a larger bore",
        )
    mounts: list[Mount] = []
    refused: Counter[str] = Counter()
    for frame_pin in _crossings(pin, demands, hand):
        mount = Mount(Triangle.from_pins(frame_pin, pin), low, high)
        if fault := _fault(mount, demands, hand):
            refused[fault] += 1
        elif all(abs(frame_pin - other.frame_pin) > 1e-6 for other in mounts):
            mounts.append(mount)
    if not mounts:
        faults = ", ".join(f"{count} {fault}" for fault, count in refused.most_common())
        found = f"of the {refused.total()} frame pins that meet two positions, {faults}"
        raise NoMount(
            found if refused else "the cylinder's axes in these positions are parallel",
            ". Narrow the range, move the boom's pin, or ask for other arms",
        )
    return sorted(mounts, key=lambda mount: mount.triangle.frame_radius)


def _crossings(pin: complex, demands: Sequence[MountDemand], hand: int) -> Iterator[complex]:
    """Where the tangents of two positions meet."""
    for pair, branches in product(combinations(demands, 2), product((-1, 1), repeat=2)):
        first, second = (normal_angle(pin, d, hand, branch) for d, branch in zip(pair, branches, strict=True))
        if abs(across := math.sin(second - first)) > _EQUAL:
            arm_1, arm_2 = (hand * demand.arm for demand in pair)
            x = arm_1 * math.sin(second) - arm_2 * math.sin(first)
            yield complex(x, arm_2 * math.cos(first) - arm_1 * math.cos(second)) / across


def _fault(mount: Mount, demands: Sequence[MountDemand], hand: int) -> str:
    if mount.triangle.dead_points(mount.low, mount.high):
        return "put a dead point in the range"
    shares = [hand * float(mount.triangle.arm(demand.angle)) / demand.arm for demand in demands]
    if not all(share > 0 for share in shares):
        return "turn the boom the wrong way"
    return "give too short an arm in another position" if min(shares) < 1 - _EQUAL else ""
