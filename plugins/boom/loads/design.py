"""A manipulator with geometry, and the payload that its strength is checked at."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import Array, G, Manipulator, NotAssessed, Poses, Real, Term

from ..geometry.kinematics import Stances, Vectors
from ..geometry.outline import boundary
from ..geometry.reach import farthest
from ..geometry.worst_poses import grid
from ..inputs.model import PATH, Boom
from .capacity import hydraulic_capacities, least, rated_capacities
from .dynamics import dynamic_factor
from .statics import Statics

# No crane lifts this many times its usual load, except where the hook is plumb with its pivots.
_RUNAWAY = 20.0

GEOMETRY = (
    *(f"{PATH}.{key}" for key in ("pivot", "length", "angle", "hook_offset", "lift", "jib", "telescope")),
    *("!*.cylinder", "!*.bar", "!*efficiency", "!*.count", "!*.end_stops"),
)
FORCES = (
    *("manipulator.attachments", "manipulator.pressure", "manipulator.lifting_moment", "manipulator.max_load", PATH),
    *(f"!{PATH}.{key}" for key in ("sections", "pins", "steel", "pin_steel", "bearing_pressure", "stowed")),
    *(f"!*.cylinder.{key}" for key in ("steel", "barrel", "stroke", "closed_length", "rated_pressure")),
    *(f"!{PATH}.over_cargo", "!*.bar", "!*.end_stops", "manipulator.relief", "duty.site_slope"),
)
"""The patterns of the inputs on which the poses, and the forces, rest."""


@dataclass(frozen=True)
class Design:
    """`dead_point` says why no force can be worked out, if a drive passes one. `slope` is the site's."""

    manipulator: Manipulator
    boom: Boom
    dead_point: str = ""
    slope: float = 0.0

    def statics(self, stances: Stances, tilt: Real = 0.0) -> Statics:
        tilts = np.broadcast_to(tilt, len(stances)) if np.any(tilt) else None
        return Statics(self.boom, self.manipulator.tool_mass, stances, tilts)

    @property
    def tilts(self) -> tuple[float, ...]:
        """The boom may point along the slope's contour, down it or up it."""
        return (0.0, self.slope, -self.slope) if self.slope else (0.0,)

    def on_site(self, level: Statics) -> Statics:
        """The same poses at each of the tilts in turn."""
        if not self.slope:
            return level
        stances = level.stances
        return self.statics(Stances.joined([stances] * len(self.tilts)), np.repeat(self.tilts, len(stances)))

    @cached_property
    def grid(self) -> Statics:
        return self.statics(grid(self.boom))

    @cached_property
    def full_reach(self) -> Statics:
        return self.statics(farthest(self.boom))

    @cached_property
    def boundary(self) -> list[Vectors]:
        return boundary(self.boom)

    @property
    def reach(self) -> float:
        """The greatest radius that both the geometry and the maker allow."""
        return min(float(self.full_reach.placed.hook[0].real), self.manipulator.max_reach or np.inf)

    @property
    def ground(self) -> float | None:
        """The ground's height above the mounting face, if it is known."""
        at = self.manipulator.at
        return None if at is None or at.height is None else -at.height

    @property
    def slews(self) -> bool:
        return self.manipulator.slew_range != 0

    @property
    def pressure(self) -> float | None:
        """What drives the cylinders. Port relief valves that are set below the working pressure cap it."""
        pressure, relief = self.manipulator.pressure, self.manipulator.relief
        return min(pressure, relief) if pressure and relief else pressure

    @property
    def hydraulics_unknown(self) -> str:
        if self.manipulator.pressure is None:
            return "manipulator.pressure is not given"
        absent = self.boom.telescope and not self.boom.telescope.cylinder
        return f"{PATH}.telescope.cylinder is not given" if absent else ""

    def hydraulics(self, statics: Statics, loss_free: bool = False) -> dict[str, Array]:
        return hydraulic_capacities(statics, self.pressure, loss_free)

    def allowed(self, statics: Statics, loss_free: bool = False) -> Array:
        """The least payload by hydraulics and ratings."""
        limits = self.hydraulics(statics, loss_free) | rated_capacities(statics, self.manipulator)
        return least(limits, len(statics.stances)).payload

    def load_limits(self, statics: Statics) -> dict[str, Array]:
        """What bounds the payload for strength. A crane with less friction lifts more, unless it has a load limiter."""
        limits = self.hydraulics(statics, not self.boom.load_limiter) | rated_capacities(statics, self.manipulator)
        return limits | {"ceiling": np.full(len(statics.stances), self.ceiling)}

    def checked_load(self, statics: Statics) -> Array:
        return least(self.load_limits(statics), len(statics.stances)).payload

    @cached_property
    def ceiling(self) -> float:
        """What stands in for a missing greatest load. It is infinite if nothing at all limits the load."""
        if self.manipulator.max_load is not None:
            return self.manipulator.max_load * G
        usual = float(np.median(self.allowed(self.grid, not self.boom.load_limiter)))
        return _RUNAWAY * (usual + self.manipulator.tool_mass * G)

    @cached_property
    def dynamic(self) -> Term | str:
        """The dynamic factor, or why it is unknown."""
        try:
            return dynamic_factor(self.manipulator, self.full_reach, float(self.allowed(self.full_reach)[0]))
        except NotAssessed as reason:
            return str(reason)


def as_poses(statics: Statics) -> Poses:
    """For the vehicle analyses."""
    own, hook = statics.weights[:-1], statics.placed.hook
    places = np.array([weight.at for weight in own]).T
    masses = np.array([weight.force[0, 0] / G for weight in own])
    return Poses(hook.real, hook.imag, masses, places.real, places.imag, statics.placed.describe)
