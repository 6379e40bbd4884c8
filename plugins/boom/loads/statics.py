"""Static, frictionless forces. Cylinder forces are positive in push, and the link's in tension.

Every force is linear in the payload, so it is held as a `Linear`: row 0 under the dead weights and attachments, and
row 1 per newton of payload. One solution then gives both the force under any load and the load at any force.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array, G, Real, Words, join_words

from ..geometry.kinematics import Placed, Stances, Vectors, degrees
from ..inputs.model import Boom

Linear: TypeAlias = NDArray[Any]
"""Shape (..., 2, N), real or complex."""

_OUTBOARD = {"lift": ("boom", "jib", "extension"), "jib": ("jib", "extension"), "telescope": ("extension",)}


class Weight(NamedTuple):
    """`along` is the place on its body; `force` has shape (2, 1)."""

    body: str
    along: float
    force: Linear
    at: Vectors


def under(force: Linear, payload: Real) -> Any:
    """The force with a payload, in N, on the hook."""
    return force[..., 0, :] + force[..., 1, :] * payload


def reaction(weight: Real, *forces: Real) -> Real:
    """What a pin must give a body that carries a weight and other forces."""
    return 1j * weight - sum(forces)


class Statics:
    """The forces in N poses.

    By drive, `demands` are the derivatives of potential energy by the joint's coordinate, and `cylinders` the force
    in all its cylinders together. `joints` has the force of each pin on the outer body, as a vector.

    `tilt` is how far the machine leans towards the load in each pose. Everything stays in the machine's frame, in which
    the horizontal is then turned to `level`.
    """

    def __init__(self, boom: Boom, tool_mass: float, stances: Stances, tilt: Array | None = None) -> None:
        self.boom, self.stances, self.tool_mass = boom, stances, tool_mass
        self.tilt = tilt
        self.level: Real = 1.0 if tilt is None else np.exp(1j * tilt)
        self.placed = placed = Placed(boom, stances)
        self.hanging: Linear = np.array([[tool_mass * G], [1.0]])
        self.weights = [
            Weight(
                item.on,
                item.at[item.on == "column"],
                np.array([[item.mass * G], [0.0]]),
                placed.point(item.on, item.at),
            )
            for item in boom.masses.values()
            if item.on != "base"
        ]
        self.weights.append(Weight("extension", np.inf, self.hanging, placed.hook))
        carried, moment = self.resultant(_OUTBOARD["lift"], placed.pivot)
        self.demands = {"lift": moment}
        self.cylinders = {"lift": moment / placed.arms["lift"]}
        push = self.cylinders["lift"] * placed.lines["lift"]
        self.joints: dict[str, Linear] = {"boom_pivot": reaction(carried * self.level, push)}
        self.joints |= {"lift_base": push, "lift_rod": push}
        if boom.jib:
            self._solve_jib()
        if boom.telescope:
            along = self.resultant(_OUTBOARD["telescope"], 0j)[0] * self._ahead(placed.outer_axis * -1j)
            self.demands["telescope"] = self.cylinders["telescope"] = along

    def describe(self, index: int) -> Words:
        if self.tilt is None or not (tilt := float(self.tilt[index])):
            return self.placed.describe(index)
        way = "forward" if tilt > 0 else "back"
        return join_words(self.placed.describe(index), f", leaning {way} by ", degrees(abs(tilt)))

    def pick(self, index: Any) -> "Statics":
        tilt = None if self.tilt is None else np.ravel(self.tilt[index])
        return Statics(self.boom, self.tool_mass, self.stances.pick(index), tilt)

    def resultant(self, bodies: tuple[str, ...], about: Real) -> tuple[Linear, Linear]:
        """The weight of these bodies with the hook's, and its clockwise moment about a point."""
        chosen = [weight for weight in self.weights if weight.body in bodies]
        total: Linear = np.sum([weight.force for weight in chosen], axis=0)
        return total, sum(weight.force * self._ahead(weight.at) for weight in chosen) - total * self._ahead(about)

    @property
    def foot(self) -> tuple[Linear, Linear]:
        """The vertical force and the moment of all that slews, at the mounting face."""
        return self.resultant(("column", *_OUTBOARD["lift"]), 0j)

    def pad_friction(self) -> tuple[Linear, Linear]:
        """The friction at the telescope's front and rear pad, signed as their forces; 0 if they are not described."""
        if not self.boom.telescope or not self.boom.telescope.pads:
            return np.zeros((2, 1)), np.zeros((2, 1))
        front_pad, rear_pad, friction = self.boom.telescope.pads
        weight, moment = self.resultant(_OUTBOARD["telescope"], self.placed.point("extension", (rear_pad, 0.0)))
        front = moment / (front_pad - rear_pad - self.stances.extension)
        return friction * front, friction * (weight * self._ahead(self.placed.outer_axis) - front)

    def driving(self, drive: str, payload: Real) -> Array:
        """What a drive must overcome, shape (K, N). The telescope has two rows: extending and retracting."""
        forces: Array = under(self.driving_terms(drive), payload)
        return np.array([forces.max(axis=0), forces.min(axis=0)]) if drive == "telescope" else forces

    def driving_terms(self, drive: str) -> Linear:
        """Forces linear in the payload, shape (K, 2, N), whose greatest and least are those of `driving`."""
        static = self.cylinders[drive]
        if drive != "telescope":
            return static[None]
        front, rear = self.pad_friction()
        return np.array([static + front + rear, static + front - rear, static - front + rear, static - front - rear])

    def _ahead(self, vector: Real) -> Real:
        """Its truly horizontal part."""
        return vector.real if self.tilt is None else (vector * self.level.conj()).real

    def _solve_jib(self) -> None:
        placed = self.placed
        carried, moment = self.resultant(_OUTBOARD["jib"], placed.outer_root)
        self.demands["jib"], self.cylinders["jib"] = moment, moment / placed.arms["jib"]
        on_lug = push = self.cylinders["jib"] * placed.lines["jib"]
        if self.boom.linkage:
            self.link: Linear = moment / placed.link_arms[0]
            on_lug = self.link * placed.link_line
            self.joints |= {"rocker_pivot": reaction(0.0, push, -on_lug), "link_rocker": -on_lug, "link_jib": on_lug}
        self.joints |= {"knuckle": reaction(carried * self.level, on_lug), "jib_base": push, "jib_rod": push}
