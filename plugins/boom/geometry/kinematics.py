"""Where every pin is, and every lever arm, in many poses at once.

A point is the complex number radius + i × height, so that a product turns it. Angles and moments run anticlockwise.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from upfit.core import ANGLE, DISTANCE, Array, Real, Value, Words, cross, join_words, phrase

from ..inputs.model import Joints
from .shape import BoomShape, JibShape, LinkShape, Place

Vectors: TypeAlias = NDArray[Any]
"""Points, directions or forces in the boom's plane, as complex numbers."""


@dataclass(frozen=True)
class Stances:
    """N settings of the joints."""

    boom: Array
    jib: Array
    extension: Array

    @classmethod
    def of(cls, boom: Real, jib: Real = 0.0, extension: Real = 0.0) -> Self:
        """From numbers or arrays, which are broadcast and flattened."""
        joints = np.empty((3, *np.broadcast(boom, jib, extension).shape))
        joints[0], joints[1], joints[2] = boom, jib, extension
        return cls(*joints.reshape(3, -1))

    @classmethod
    def named(cls, pose: Joints) -> Self:
        return cls.of(pose.boom, pose.jib or 0.0, pose.extension)

    @classmethod
    def joined(cls, parts: Iterable[Self]) -> Self:
        return cls(*(np.concatenate(values) for values in zip(*(part.columns for part in parts), strict=True)))

    @property
    def columns(self) -> tuple[Array, Array, Array]:
        return self.boom, self.jib, self.extension

    def __len__(self) -> int:
        return len(self.boom)

    def pick(self, index: Any) -> "Stances":
        return Stances(self.boom[index].ravel(), self.jib[index].ravel(), self.extension[index].ravel())


def fold(linkage: LinkShape, lug: Real) -> Real:
    """The rocker's direction, with the jib's lug at `lug`; both in the boom's frame. NaN where it cannot close."""
    chord = lug - complex(*linkage.pivot)
    span = abs(chord)
    cosine = (linkage.rocker**2 + span**2 - linkage.link**2) / (2 * linkage.rocker * span)
    return chord / span * (cosine + (1j if linkage.side == "left" else -1j) * np.sqrt(1 - cosine**2))


def folded_arm(link_at_knuckle: Real, link_at_rocker: Real, cylinder_at_rocker: Real) -> Real:
    """The jib cylinder's lever arm through the folding link, from the three arms of the linkage."""
    return link_at_knuckle * cylinder_at_rocker / link_at_rocker


class JibDrive(NamedTuple):
    """In the boom's frame. `line` runs from the cylinder's base to its rod, and `link_line` from the lug to the rocker.

    `link_arms` are the link's arm about the knuckle, its arm about the rocker's pivot, and the cylinder's about that.
    """

    pins: dict[str, Vectors]
    length: Array
    line: Vectors
    arm: Array
    link_line: Real = None
    link_arms: tuple[Array, ...] = ()


def jib_drive(knuckle: float, jib: JibShape, linkage: LinkShape | None, turn: Vectors) -> JibDrive:
    """With the jib's axis along `turn`."""
    lever = turn * complex(*jib.lug)
    lug, base = knuckle + lever, complex(*jib.base)
    if not linkage:
        return JibDrive({"jib_rod": lug}, *_cylinder(base, lug, knuckle))
    pivot, rocker = complex(*linkage.pivot), fold(linkage, lug)
    end, rod = pivot + rocker * linkage.rocker, pivot + rocker * complex(*linkage.rod_pin)
    (length, line, arm), link_line = _cylinder(base, rod, pivot), (end - lug) * (1 / linkage.link)
    arms = cross(lever, link_line), linkage.rocker * cross(rocker, link_line), arm
    pins = {"jib_rod": rod, "link_rocker": end, "link_jib": lug}
    return JibDrive(pins, length, line, folded_arm(*arms), link_line, arms)


def _cylinder(base: complex, rod: Vectors, pivot: complex) -> tuple[Array, Vectors, Array]:
    """Its length, its direction and its lever arm."""
    length = np.abs(span := rod - base)
    line = span * (1 / length)
    return length, line, cross(base - pivot, line)


class Placed:
    """The manipulator in N poses.

    `hook` is where the load's weight acts: the tip pin, or the load's centre ahead of it. By drive, `lengths` are pin
    to pin, and `arms` are the signed derivatives of the length by the joint's own coordinate. The telescope's length is
    its extension.
    """

    def __init__(self, shape: BoomShape, stances: Stances) -> None:
        self.shape, self.stances = shape, stances
        self.pivot = complex(*shape.pivot)
        self.boom_axis: Vectors = np.exp(1j * stances.boom)
        self.outer_axis: Vectors = self.boom_axis
        self.outer_root: Vectors = np.full(len(stances), self.pivot)
        rod = self.point("boom", shape.lift_rod)
        length, self.lift_line, arm = _cylinder(complex(*shape.lift_base), rod, self.pivot)
        self.lengths, self.arms = {"lift": length}, {"lift": arm}
        if shape.jib:
            self.jib = jib_drive(shape.length, shape.jib, shape.linkage, turn := np.exp(1j * stances.jib))
            self.outer_axis, self.outer_root = self.boom_axis * turn, self.pivot + self.boom_axis * shape.length
            self.lengths["jib"], self.arms["jib"] = self.jib.length, self.jib.arm
        if shape.telescope:
            self.lengths["telescope"], self.arms["telescope"] = stances.extension, np.ones(len(stances))
        self.hook: Vectors = self.outer_root + self.outer_axis * (shape.tip + stances.extension) + shape.load_centre

    @cached_property
    def pins(self) -> dict[str, Vectors]:
        """Each joint's place, but for those of the telescope's cylinder."""
        shape = self.shape
        found = {"boom_pivot": self.point("column", shape.pivot), "lift_base": self.point("column", shape.lift_base)}
        found["lift_rod"] = self.point("boom", shape.lift_rod)
        if shape.jib:
            found |= {"knuckle": self.outer_root, "jib_base": self.point("boom", shape.jib.base)}
            found |= {joint: self.pivot + self.boom_axis * at for joint, at in self.jib.pins.items()}
        if shape.linkage:
            found["rocker_pivot"] = self.point("boom", shape.linkage.pivot)
        return found | {"suspension": self.hook - shape.load_centre}

    def point(self, body: str, at: Place) -> Vectors:
        """Where a point of a body is."""
        local = complex(*at)
        if body == "boom":
            return self.pivot + self.boom_axis * local
        if body in ("jib", "extension"):
            return self.outer_root + self.outer_axis * (local + self.stances.extension if body != "jib" else local)
        return np.full(len(self.stances), local)

    def describe(self, index: int) -> Words:
        return describe(self.shape, self.stances, index)


def describe(shape: BoomShape, stances: Stances, index: int) -> Words:
    """One pose, for a reader."""
    boom, jib, extension = (float(joint[index]) for joint in stances.columns)
    return _pose(boom, jib if shape.jib else None, extension if shape.telescope else None)


@lru_cache(1024)
def _pose(boom: float, jib: float | None, extension: float | None) -> Words:
    """Most worst poses come again, from part to part and from one design of a sweep to the next."""
    words = [at_angle("lift", boom)]
    if jib is not None:
        words += [", ", at_angle("jib", jib)]
    if extension is not None:
        words += [", ", phrase("extension {length}", length=Value(round(extension, 2) + 0.0, DISTANCE))]
    return join_words(*words)


def at_angle(drive: str, angle: float) -> Words:
    """Where the joint of one turning drive stands."""
    shown = degrees(angle)
    return phrase("jib {angle}", angle=shown) if drive == "jib" else phrase("boom {angle}", angle=shown)


def degrees(angle: float) -> Value:
    """An angle for a reader, to a tenth of a degree."""
    return Value(math.radians(round(math.degrees(angle), 1)) + 0.0, ANGLE)
