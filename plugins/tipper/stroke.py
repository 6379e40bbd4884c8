"""The hoist's way from the body down to fully out, and each load state split into what rises and what does not."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from upfit.core import (
    ANGLE,
    LENGTH,
    Array,
    AxleLoads,
    Body,
    NotAssessed,
    Position,
    Value,
    Vehicle,
    Words,
    combine,
    phrase,
    tr,
)

from . import mechanics
from .inputs import Tipper

_PLACES_IN_A_STAGE = 25


@dataclass(frozen=True)
class HoistStroke:
    """Places along the stroke. A change of stage stands twice, once with each stage's diameter.

    `hinge` is on the vehicle, as x + iz. `base` and `top` are the pins from the hinge, with the body down.
    """

    hinge: complex
    base: complex
    top: complex
    lengths: Array
    diameters: Array
    stages: tuple[str, ...]

    @property
    def first_opening(self) -> float:
        return cmath.phase(self.top * self.base.conjugate())

    @property
    def openings(self) -> Array:
        found: Array = mechanics.opening_at(abs(self.base), abs(self.top), self.lengths)
        return found

    @property
    def angles(self) -> Array:
        return np.maximum(self.openings - self.first_opening, 0.0)

    @property
    def fault(self) -> Words:
        """Why the hoist cannot make its stroke, if it cannot."""
        if not 1e-6 < self.first_opening < math.pi - 1e-6:
            return tr("the hoist does not push the body up; its top must lie above the line from the hinge to its base")
        if (over := self.lengths[-1] - abs(self.base) - abs(self.top)) > -1e-6:
            return phrase(
                "the hoist comes to a dead point, in line with the hinge, {length} before its end",
                length=Value(over, LENGTH),
            )
        return ""

    def describe(self, place: int) -> Words:
        angle = Value(round(float(self.angles[place]), 6), ANGLE)
        return phrase("stage {name}, body at {angle}", name=self.stages[place], angle=angle)


def stroke_of(tipper: Tipper, wheelbase: float) -> HoistStroke:
    def place(at: Position, path: str) -> complex:
        if at.height is None:
            raise NotAssessed.without(f"{path}.height")
        return complex(at.x(wheelbase), at.height)

    hinge = place(tipper.hinge, "tipper.hinge")
    base, top = (
        place(tipper.hoist.base, "tipper.hoist.base") - hinge,
        place(tipper.hoist.top, "tipper.hoist.top") - hinge,
    )
    stages = sorted(tipper.hoist.stages.items(), key=lambda named: -named[1].diameter)
    ends = abs(top - base) + np.cumsum([0.0, *(stage.stroke for _, stage in stages)])
    lengths = np.linspace(ends[:-1], ends[1:], _PLACES_IN_A_STAGE).T.ravel()
    diameters = np.repeat([stage.diameter for _, stage in stages], _PLACES_IN_A_STAGE)
    names = tuple(name for name, _ in stages for _ in range(_PLACES_IN_A_STAGE))
    return HoistStroke(hinge, base, top, lengths, diameters, names)


@dataclass(frozen=True)
class RaisedState:
    """A load state along the stroke: the `rising` masses' centre is `ahead` of the hinge and `up` from it."""

    state: AxleLoads
    fixed: tuple[Body, ...]
    rising: Body
    ahead: Array
    up: Array

    def bodies(self, stroke: HoistStroke, place: int) -> tuple[Body, ...]:
        x, z = stroke.hinge.real + self.ahead[place], stroke.hinge.imag + self.up[place]
        return *self.fixed, replace(self.rising, x=float(x), z=float(z))


def raised_states(
    states: Iterable[AxleLoads], vehicle: Vehicle, names: set[str], stroke: HoistStroke
) -> list[RaisedState]:
    """Those in which something rises. A boom that travels over the cargo is folded first, to let the body up."""
    crane: tuple[Body, ...] = ()
    if mounting := vehicle.mounting:
        crane = mounting.place(mounting.crane.fixed + mounting.crane.stowed)
    # Chassis and crane never rise, whatever a mass is called.
    unlisted = {vehicle.bodies[0], *crane, *vehicle.travelling(True, ())[len(vehicle.bodies) :]}
    found = []
    for state in states:
        others = [body for body in state.bodies if body not in unlisted]
        if (rising := combine((body for body in others if body.name in names), "raised masses")).mass > 0:
            fixed = (vehicle.bodies[0], *crane, *(body for body in others if body.name not in names))
            ahead, up = mechanics.tipped(rising.x - stroke.hinge.real, rising.z - stroke.hinge.imag, stroke.angles)
            found.append(RaisedState(state, fixed, rising, ahead, up))
    return found
