"""A manipulator with geometry, and the payload that its strength is checked at."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from upfit.core import Array, MakerRating, Manipulator, NotAssessed, Poses, Real, Term, maker_rating, round_area

from ..geometry.kinematics import Placed, Stances, Vectors
from ..geometry.outline import boundary
from ..geometry.reach import farthest
from ..geometry.shape import BoomShape, shape_of
from ..inputs.model import PATH, Boom
from .capacity import Stall, hydraulic_capacities, lowest, rated_capacities, stall_forces
from .dynamics import dynamic_factor
from .statics import BoomWeights, OwnMass, Statics, solve
from .strength_load import StrengthLoad, on_grid

# The sine of the slope from which a telescope counts as lifting: 30°, by our own assumption.
_STEEP = 0.5

GEOMETRY = (
    *(
        f"{PATH}.{key}"
        for key in ("pivot", "length", "angle", "hook_offset", "load_centre", "lift", "jib", "telescope")
    ),
    *("!*.cylinder", "!*.bar", "!*efficiency", "!*.count", "!*.end_stops"),
)
FORCES = (
    *("manipulator.attachments", "manipulator.pressure", "manipulator.lifting_moment", "manipulator.max_load", PATH),
    *("manipulator.load_chart", "manipulator.derating"),
    *(f"!{PATH}.{key}" for key in ("sections", "pins", "steel", "pin_steel", "bearing_pressure", "stowed")),
    *(f"!*.cylinder.{key}" for key in ("steel", "barrel_steel", "barrel", "stroke", "closed_length", "rated_pressure")),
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

    @cached_property
    def shape(self) -> BoomShape:
        return shape_of(self.boom)

    @cached_property
    def whole(self) -> BoomShape:
        """With all the range of the empty hook."""
        return shape_of(self.boom, folded=True)

    @cached_property
    def weights(self) -> BoomWeights:
        masses = tuple(OwnMass(item.on, item.mass, item.at) for item in self.boom.masses.values() if item.on != "base")
        pads = self.boom.telescope.pads if self.boom.telescope else None
        return BoomWeights(self.shape, masses, self.manipulator.tool_mass, pads)

    @cached_property
    def rating(self) -> MakerRating:
        return maker_rating(self.manipulator)

    @property
    def has_limiter(self) -> bool:
        return self.boom.load_limiter or self.manipulator.derating == "limiter"

    def statics(self, stances: Stances, tilt: Real = 0.0) -> Statics:
        return solve(self.weights, stances, tilt)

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

    @property
    def grid(self) -> Statics:
        return on_grid(self.weights, self.shape)

    @property
    def unloaded(self) -> Statics:
        """The whole range with the hook empty, at every tilt."""
        return on_grid(self.weights, self.whole, self.tilts).empty

    @cached_property
    def full_reach(self) -> Statics:
        return self.statics(farthest(self.shape))

    @property
    def boundary(self) -> list[Vectors]:
        return boundary(self.shape)

    @property
    def reach(self) -> float:
        """The greatest radius that both the geometry and the maker allow."""
        return min(float(self.full_reach.placed.hook[0].real), self.rating.reach or np.inf)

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
    def hydraulics_unknown(self) -> NotAssessed | None:
        if self.manipulator.pressure is None:
            return NotAssessed.without("manipulator.pressure")
        absent = self.boom.telescope and not self.boom.telescope.cylinder
        return NotAssessed.without(f"{PATH}.telescope.cylinder") if absent else None

    def hydraulics(self, statics: Statics, loss_free: bool = False) -> dict[str, Array]:
        """For each drive whose force is known. `loss_free` takes hinges without friction and no force in hand."""
        return hydraulic_capacities(statics, self._stalls[loss_free])

    def allowed(self, statics: Statics) -> Array:
        """The least payload by hydraulics and ratings."""
        return lowest(self.hydraulics(statics) | rated_capacities(statics, self.rating), len(statics.stances))

    def raised(self, statics: Statics) -> Array:
        """The most payload that can be got off the ground if no limiter stops it, with frictionless hinges.

        One drive raises it. The others only hold it with their valves shut, up to the relief setting. A telescope
        that is nearly level drags a load and does not raise it.
        """
        count, moved = len(statics.stances), self.hydraulics(statics, loss_free=True)
        held = hydraulic_capacities(statics, self._holding)
        if "telescope" in moved:
            moved["telescope"][np.abs(statics.demands["telescope"][1]) < _STEEP] = 0.0
        each = [lowest(held | {name: payload}, count) for name, payload in moved.items()]
        return np.max(each, axis=0) if each else np.full(count, np.inf)

    @cached_property
    def strength_load(self) -> StrengthLoad:
        """A crane with less friction lifts more, unless it has a load limiter."""
        return StrengthLoad(self.weights, self.whole, self._stalls[not self.has_limiter], self.rating)

    @cached_property
    def dynamic(self) -> Term | NotAssessed:
        """The dynamic factor, or why it is unknown."""
        try:
            return dynamic_factor(self.manipulator, self.boom, lambda: self.full_reach, self.allowed)
        except NotAssessed as reason:
            return NotAssessed(reason.reason, missing=reason.missing)

    @cached_property
    def _stalls(self) -> tuple[tuple[Stall, ...], tuple[Stall, ...]]:
        """With the losses, and without."""
        found = [
            Stall(
                name, *stall_forces(drive, drive.cylinder, self.pressure), drive.hinge_efficiency / drive.force_margin
            )
            for name, drive in self.boom.drives.items()
            if drive.cylinder and self.pressure
        ]
        return tuple(found), tuple(stall._replace(efficiency=1.0) for stall in found)

    @cached_property
    def _holding(self) -> list[Stall]:
        relief = self.manipulator.relief
        return [
            Stall(name, drive.count * relief * round_area(ram.bore), drive.count * relief * ram.annulus)
            for name, drive in self.boom.drives.items()
            if (ram := drive.cylinder) and relief
        ]


@dataclass(frozen=True)
class _ByValue:
    key: tuple[object, ...]
    design: Design = field(compare=False)


@lru_cache(1)
def _first(keyed: _ByValue) -> Design:
    return keyed.design


def same_as_before(design: Design) -> Design:
    """The last design, if this one differs from it only in where it stands along or across the vehicle.

    The engine reuses a step that is given the very same products. Keys that were left out count as a difference.
    """
    own = design.manipulator.model_dump_json(exclude={"at", "extensions"}, exclude_unset=True)
    boom = design.boom.model_dump_json(exclude_unset=True)
    return _first(_ByValue((own, boom, design.ground, design.dead_point, design.slope), design))


def as_poses(weights: BoomWeights, placed: Placed, capacity: Array | None = None) -> Poses:
    """For the vehicle analyses."""
    places = np.array([placed.point(item.on, item.at) for item in weights.masses]).T
    masses = np.array([item.mass for item in weights.masses])
    return Poses(placed.hook.real, placed.hook.imag, masses, places.real, places.imag, placed.describe, capacity)
