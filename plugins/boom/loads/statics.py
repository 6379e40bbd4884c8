"""Static, frictionless forces. Cylinder forces are positive in push, and the link's in tension.

Every force is linear in the payload, so it is held as a `Linear`: row 0 under the dead weights and attachments, and
row 1 per newton of payload. One solution then gives both the force under any load and the load at any force.
"""

from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array, G, Real, Words, phrase

from ..geometry.kinematics import Placed, Stances, degrees
from ..geometry.shape import KEPT, BoomShape, Place

Linear: TypeAlias = NDArray[Any]
"""Shape (..., 2, N), real or complex. Of statics that are `loaded`, shape (..., N)."""

_DEAD = np.array([[1.0], [0.0]])


class OwnMass(NamedTuple):
    on: str
    mass: float
    at: Place


class BoomWeights(NamedTuple):
    """All that the statics depend on, as a plain value: the masses that slew, and the telescope's `pads`."""

    shape: BoomShape
    masses: tuple[OwnMass, ...]
    tool_mass: float
    pads: tuple[float, float, float] | None


def under(force: Linear, payload: Real) -> Any:
    """The force with a payload, in N, on the hook."""
    return force[..., 0, :] + force[..., 1, :] * payload


def reaction(weight: Real, *forces: Real) -> Real:
    """What a pin must give a body that carries a weight and other forces."""
    return 1j * weight - sum(forces[1:], forces[0]) if forces else 1j * weight


@lru_cache(KEPT)
def _lumped(masses: tuple[OwnMass, ...]) -> dict[str, tuple[float, complex]]:
    """By body, its weight and that weight's first moment in its own frame."""
    found = dict.fromkeys(("column", "boom", "jib", "extension"), (0.0, 0j))
    for on, mass, at in masses:
        found[on] = found[on][0] + mass * G, found[on][1] + mass * G * complex(*at)
    return found


class Statics:
    """The forces in N poses, each worked out when it is first read.

    By drive, `demands` are the derivatives of potential energy by the joint's coordinate, and `cylinders` the force
    in all its cylinders together. `joints` has the force of each pin on the outer body, as a vector.

    `tilt` is how far the machine leans towards the load in each pose. Everything stays in the machine's frame, in which
    the horizontal is then turned to `level`.

    Every formula takes the dead weights times `dead`, and `hanging` on the hook. So it gives a `Linear` where those
    have two rows, and the plain force where the statics are `loaded` with a payload.
    """

    def __init__(self, weights: BoomWeights, placed: Placed, tilt: Array | None = None) -> None:
        self.weights, self.placed, self.tilt = weights, placed, tilt
        self.shape, self.stances, self.tool_mass = weights.shape, placed.stances, weights.tool_mass
        self.level: Real = 1.0 if tilt is None else np.exp(1j * tilt)
        self.dead: Real = _DEAD
        self.hanging: Real = np.array([[self.tool_mass * G], [1.0]])
        self.payload: Real = None
        self._linear: Statics | None = None
        self._outboard = self._weigh()

    def loaded(self, payload: Real) -> "Statics":
        """The same poses under a payload in N."""
        other = Statics.__new__(Statics)
        vars(other).update({key: vars(self)[key] for key in _SHARED})
        other._linear, other.dead, other.payload = self.linear, 1.0, payload + np.zeros(len(self.stances))
        other.hanging = other.payload + self.tool_mass * G
        return other

    @property
    def linear(self) -> "Statics":
        """The same poses without a payload, as they were solved."""
        return self._linear or self

    @cached_property
    def empty(self) -> "Statics":
        return self.loaded(0.0)

    def describe(self, index: int) -> Words:
        if self.tilt is None or not (tilt := float(self.tilt[index])):
            return self.placed.describe(index)
        pose, angle = self.placed.describe(index), degrees(abs(tilt))
        if tilt > 0:
            return phrase("{pose}, leaning forward by {angle}", pose=pose, angle=angle)
        return phrase("{pose}, leaning back by {angle}", pose=pose, angle=angle)

    def pick(self, index: Any) -> "Statics":
        tilt = None if self.tilt is None else np.ravel(self.tilt[index])
        return Statics(self.weights, Placed(self.shape, self.stances.pick(index)), tilt)

    def ahead(self, vector: Real) -> Real:
        """Its truly horizontal part."""
        return vector.real if self.tilt is None else (vector * self.level.conj()).real

    def weight(self, body: str) -> Linear:
        """Of a body, with all that it carries."""
        found: Linear = self.dead * self._outboard[body][0] + self.hanging
        return found

    def moment(self, body: str) -> Linear:
        """The clockwise moment of that weight about the body's root. The extension's is that of its outer member."""
        _, own, lever = self._outboard[body]
        found: Linear = self.dead * own + self.hanging * lever
        return found

    @cached_property
    def demands(self) -> dict[str, Linear]:
        found = {"lift": self.moment("boom")} | ({"jib": self.moment("jib")} if self.shape.jib else {})
        if self.shape.telescope:
            found["telescope"] = self.weight("extension") * self.ahead(self.placed.outer_axis * -1j)
        return found

    @cached_property
    def cylinders(self) -> dict[str, Linear]:
        return {name: demand / self.placed.arms[name] for name, demand in self.demands.items()}

    @cached_property
    def link(self) -> Linear:
        found: Linear = self.demands["jib"] / self.placed.jib.link_arms[0]
        return found

    @cached_property
    def joints(self) -> dict[str, Linear]:
        placed, push = self.placed, self.cylinders["lift"] * self.placed.lift_line
        found = {"boom_pivot": reaction(self.weight("boom") * self.level, push), "lift_base": push, "lift_rod": push}
        if self.shape.jib:
            on_lug = push = self.cylinders["jib"] * (placed.jib.line * placed.boom_axis)
            if self.shape.linkage:
                on_lug = self.link * (placed.jib.link_line * placed.boom_axis)
                found |= {"rocker_pivot": on_lug - push, "link_rocker": -on_lug, "link_jib": on_lug}
            found |= {"knuckle": reaction(self.weight("jib") * self.level, on_lug), "jib_base": push, "jib_rod": push}
        return found

    @property
    def foot(self) -> tuple[Linear, Linear]:
        """The vertical force and the moment of all that slews, at the mounting face."""
        return self.weight("column"), self.moment("column")

    def pad_friction(self) -> tuple[Linear, Linear]:
        """The friction at the telescope's front and rear pad, signed as their forces; 0 if they are not described."""
        front_pad, rear_pad, friction = self.weights.pads or (np.inf, 0.0, 0.0)
        across, rear = self.weight("extension") * self.ahead(self.placed.outer_axis), rear_pad + self.stances.extension
        front = (self.moment("extension") - across * rear) / (front_pad - rear)
        return friction * front, friction * (across - front)

    def driving_terms(self, drive: str) -> Linear:
        """K forces, of which the greatest and the least are what a drive must overcome."""
        return self._sliding if drive == "telescope" else self.cylinders[drive][None]

    def driving(self, drive: str, payload: Real = None) -> Array:
        """What a drive must overcome, shape (K, N). The telescope has two rows: extending and retracting."""
        forces: Array = (self if payload is None else self.loaded(payload)).driving_terms(drive)
        return np.array([forces.max(axis=0), forces.min(axis=0)]) if drive == "telescope" else forces

    @cached_property
    def _sliding(self) -> Linear:
        static, (front, rear) = self.cylinders["telescope"], self.pad_friction()
        together, opposed = front + rear, front - rear
        return np.array([static + together, static + opposed, static - opposed, static - together])

    def _weigh(self) -> dict[str, tuple[float, Array, Array]]:
        """From the tip inwards, by body: the dead weight outboard, its moment about the root, and the hook's lever."""
        placed, lumped, ahead = self.placed, _lumped(self.weights.masses), self.ahead
        weight, first = lumped["extension"]
        lever = ahead(placed.hook - placed.outer_root)
        moment = ahead(placed.outer_axis * (first + weight * self.stances.extension))
        found = {"extension": (weight, moment, lever)}
        for body, axis, to_next in (
            ("jib", placed.outer_axis, 0j),
            ("boom", placed.boom_axis, placed.outer_root - placed.pivot),
            ("column", 1.0, placed.pivot),
        ):
            (own, first), step = lumped[body], ahead(to_next)
            weight, moment, lever = weight + own, moment + weight * step + ahead(axis * first), lever + step
            found[body] = weight, moment, lever
        return found


_SHARED = ("weights", "placed", "tilt", "shape", "stances", "tool_mass", "level", "_outboard")


def solve(weights: BoomWeights, stances: Stances, tilt: Real = 0.0) -> Statics:
    tilts = tilt + np.zeros(len(stances)) if np.count_nonzero(tilt) else None
    return Statics(weights, Placed(weights.shape, stances), tilts)
