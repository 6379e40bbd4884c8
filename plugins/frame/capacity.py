"""The hook load that rails, subframe, plates and bolts bear. Every force in them is linear in the crane's two loads."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import Array, G, NotAssessed, Poses, Sector, raised_poses

from .crane_loads import WorkingCrane
from .extremes import Extremes, ForceDiagram
from .inputs import Plates
from .plates import plate_force, plate_stations
from .structure import FrameStructure, shear_stress

# A load that the frame limits stays this far inside, against rounding.
_MARGIN = 1 - 1e-6


@dataclass(frozen=True, eq=False)
class FrameCapacity:
    """`lifting` has two parts: the vehicle at rest, and the cases for a newton on the hook and then for a newton metre.

    `bolt_moment` is the most that the crane's moment may be for the bolts.
    """

    crane: WorkingCrane
    structure: FrameStructure
    plates: Plates | None
    lifting: Extremes
    bolt_moment: float

    def in_poses(self, poses: Poses) -> Array:
        """In kg."""
        if (bounds := self._bounds) is None:
            return np.zeros(len(poses.radius))
        per_hook, per_moment = bounds[:, :, None] * G
        boom, sideways, radius, per_kg = self.crane.levers(poses)
        # With a counterweight, the empty boom's moment is backwards.
        empty = np.abs(boom) + sideways
        room, used = 1 - per_moment * (boom + sideways), per_hook + per_moment * (radius + per_kg)
        most = np.where(used > 0, room / np.maximum(used, 1e-30), np.inf).min(axis=0, initial=np.inf)
        return np.where((per_moment * empty < 1).all(axis=0), most * _MARGIN, 0.0)

    def gross_load(self, radius: float, sector: Sector) -> float:
        """The boom is taken along the vehicle, whatever the sector."""
        poses = (crane := self.crane.mounting.crane).at_radius(radius)
        return float(self.in_poses(raised_poses(crane, poses)).min(initial=np.inf))

    @cached_property
    def _bounds(self) -> Array | None:
        """Rows a and b, for which a·P + b·M ≤ 1 must hold. None if the vehicle at rest is already too much."""
        found = [np.array([[0.0], [1 / self.bolt_moment], [1.0]])]
        shear, moment = self._influence
        with suppress(NotAssessed):  # the checks say why
            found.append(_within(moment, self.structure.capacity(self.lifting.moment.x)))
        with suppress(NotAssessed):
            area = float(self.structure.rail_member.need("shear_area"))
            found.append(_within(shear, float(self.structure.rail_allowable("shear").term) / shear_stress(1.0, area)))
        with suppress(NotAssessed):
            found += self._of_plates(shear, moment)
        per_hook, per_moment, room = np.concatenate(found, axis=1)
        if (room <= 0).any():
            return None
        order = np.argsort(-per_hook / room)
        per_hook, per_moment = (per_hook / room)[order], (per_moment / room)[order]
        binds = per_moment > np.maximum.accumulate(np.concatenate([[-1.0], per_moment[:-1]]))
        return np.array([per_hook[binds], per_moment[binds]])

    @cached_property
    def _influence(self) -> tuple[Array, Array]:
        """For shear and for bending: what a newton and a newton metre add, and what acts at rest.

        The shape is (3, case, station), with each case once for either sign of the force.
        """

        def of(diagram: ForceDiagram) -> Array:
            hook, couple = np.split(float(diagram.parts[1].factor) * diagram.values[1], 2)
            at_rest = [diagram.values[0].max(axis=0), -diagram.values[0].min(axis=0)]
            return np.array(
                [np.vstack([hook, -hook]), np.abs(np.vstack([couple] * 2)), np.repeat(at_rest, len(hook), 0)]
            )

        return of(self.lifting.shear), of(self.lifting.moment)

    def _of_plates(self, shear: Array, moment: Array) -> Iterator[Array]:
        """The same changes of moment that the plates' check takes."""
        top, plates, part = self.structure.top, self.plates, self.lifting.moment
        if not (top and top.is_rigid and plates):
            return
        most = plates.rating / float(plate_force(1.0, self.structure.sharing.flow_arm))
        covered, ends, beside = plate_stations(top, part.x, self.crane.mounting.x)
        yield _within(shear[..., covered] * plates.pitch, most)
        yield _within(moment[:, None, :, ends] + shear[:, :, None, ends] * plates.pitch, most * plates.at_ends)
        at_rest = part.parts[0].greatest_couple
        jump = np.array([0.0, float(part.parts[1].factor), at_rest])[:, None, None]
        yield _within(shear[..., beside] * plates.pitch + jump, most * plates.at_crane)


def _within(influence: Array, most: Array | float) -> Array:
    """Rows of what a newton and a newton metre add, and of the room that is left for them."""
    return np.array([influence[0].ravel(), influence[1].ravel(), (most - influence[2]).ravel()])
