"""Where every pin is, and every lever arm, in many poses at once.

A point is the complex number radius + i × height, so that a product turns it. Angles and moments run anticlockwise.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from upfit.core import ANGLE, DISTANCE, Array, Real, Value, Words, cross

from ..inputs.model import Boom, Joints, Linkage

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
        return cls(*(np.ravel(values).astype(float) for values in np.broadcast_arrays(boom, jib, extension)))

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
        return Stances.of(*(values[index] for values in self.columns))


def fold(linkage: Linkage, lug: Real) -> Real:
    """The rocker's direction, with the jib's lug at `lug`; both in the boom's frame. NaN where it cannot close."""
    chord = lug - complex(*linkage.pivot)
    span = abs(chord)
    cosine = (linkage.rocker**2 + span**2 - linkage.link**2) / (2 * linkage.rocker * span)
    return chord / span * (cosine + (1j if linkage.side == "left" else -1j) * np.sqrt(1 - cosine**2))


def folded_arm(link_at_knuckle: Real, link_at_rocker: Real, cylinder_at_rocker: Real) -> Real:
    """The jib cylinder's lever arm through the folding link, from the three arms of the linkage."""
    return link_at_knuckle * cylinder_at_rocker / link_at_rocker


class Placed:
    """The manipulator in N poses.

    `pins` has each joint's place. By drive, `lengths` are pin to pin, `lines` run from base to rod, and `arms` are the
    signed derivatives of the length by the joint's own coordinate. The telescope's length is its extension.
    """

    def __init__(self, boom: Boom, stances: Stances) -> None:
        self.boom, self.stances = boom, stances
        self.pivot = complex(*boom.pivot)
        self.boom_axis: Vectors = np.exp(1j * stances.boom)
        self.outer_axis: Vectors = np.exp(1j * (stances.boom + stances.jib)) if boom.jib else self.boom_axis
        self.outer_root: Vectors = self.pivot + self.boom_axis * (boom.length if boom.jib else 0.0)
        self.hook = self.point("extension", ((boom.jib or boom).length, boom.hook_offset))
        self.pins = {"boom_pivot": self.point("column", boom.pivot), "suspension": self.hook}
        self.lengths: dict[str, Array] = {}
        self.lines: dict[str, Vectors] = {}
        self.arms: dict[str, Array] = {}
        self._mount("lift", self.point("column", boom.lift.base), self.point("boom", boom.lift.rod_pin), self.pivot)
        if jib := boom.jib:
            self.pins["knuckle"] = self.outer_root
            base, lug = self.point("boom", jib.base), self.point("jib", jib.lug)
            if jib.linkage:
                self._link(jib.linkage, base, lug)
            else:
                self._mount("jib", base, lug, self.outer_root)
        if boom.telescope:
            self.lengths["telescope"], self.arms["telescope"] = stances.extension, np.ones(len(stances))

    def point(self, body: str, at: tuple[float, float]) -> Vectors:
        """Where a point of a body is."""
        local = complex(*at)
        if body == "boom":
            return self.pivot + self.boom_axis * local
        if body in ("jib", "extension"):
            return self.outer_root + self.outer_axis * (local + self.stances.extension if body != "jib" else local)
        return np.full(len(self.stances), local)

    def describe(self, index: int) -> Words:
        return describe(self.boom, self.stances, index)

    def _mount(self, drive: str, base: Vectors, rod: Vectors, pivot: Real) -> None:
        self.pins |= {f"{drive}_base": base, f"{drive}_rod": rod}
        self.lengths[drive] = np.abs(rod - base)
        self.lines[drive] = (rod - base) / self.lengths[drive]
        self.arms[drive] = cross(rod - pivot, self.lines[drive])

    def _link(self, linkage: Linkage, base: Vectors, lug: Vectors) -> None:
        pivot = self.point("boom", linkage.pivot)
        rocker = self.boom_axis * fold(linkage, (lug - self.pivot) / self.boom_axis)
        end = pivot + rocker * linkage.rocker
        self.pins |= {"rocker_pivot": pivot, "link_rocker": end, "link_jib": lug}
        self._mount("jib", base, pivot + rocker * complex(*linkage.rod_pin), pivot)
        self.link_line: Vectors = (end - lug) / linkage.link
        self.link_arms: tuple[Array, Array, Array] = (
            cross(lug - self.outer_root, self.link_line),
            cross(end - pivot, self.link_line),
            self.arms["jib"],
        )
        self.arms["jib"] = folded_arm(*self.link_arms)


def describe(boom: Boom, stances: Stances, index: int) -> Words:
    """One pose, for a reader."""
    angle, jib, extension = (float(values[index]) for values in stances.columns)
    words: tuple[str | Value, ...] = ("boom ", degrees(angle))
    if boom.jib:
        words += (", jib ", degrees(jib))
    if boom.telescope:
        words += (", extension ", Value(round(extension, 2) + 0.0, DISTANCE))
    return words


def degrees(angle: float) -> Value:
    """An angle for a reader, to a tenth of a degree."""
    return Value(float(np.radians(round(float(np.degrees(angle)), 1))) + 0.0, ANGLE)
