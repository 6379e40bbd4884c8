"""The payload at which strength is checked, and the poses from which every search of the range starts."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array, G, MakerRating

from ..geometry.kinematics import Stances
from ..geometry.reach import at_radius, farthest
from ..geometry.shape import KEPT, BoomShape
from ..geometry.worst_poses import crossings, grid
from .capacity import Stall, hydraulic_capacities, lowest, rated_capacities
from .statics import BoomWeights, Statics, solve

# No crane lifts this many times its usual load, except where the hook is plumb with its pivots.
_RUNAWAY = 20.0
_SLACK = 1e-6


@lru_cache(KEPT // 2)
def on_grid(weights: BoomWeights, shape: BoomShape, tilts: tuple[float, ...] = (0.0,)) -> Statics:
    """The grid through the ranges of `shape`, at each of the tilts in turn."""
    stances = grid(shape)
    return solve(weights, Stances.joined([stances] * len(tilts)), np.repeat(tilts, len(stances)))


@dataclass(frozen=True)
class StrengthLoad:
    """The lesser of what the cylinders lift and what the ratings make possible. It is a plain value, and a cache's key.

    `whole` is the shape with all the range of the empty hook.
    """

    weights: BoomWeights
    whole: BoomShape
    stalls: tuple[Stall, ...]
    rating: MakerRating

    def bounds(self, statics: Statics) -> dict[str, Array]:
        return hydraulic_capacities(statics, self.stalls) | rated_capacities(statics, self.rating, possible=True)

    def payload(self, statics: Statics) -> Array:
        found = np.minimum(lowest(self.bounds(statics), len(statics.stances)), self.ceiling)
        found[self.folded(statics.stances)] = 0.0
        return found

    def folded(self, stances: Stances) -> NDArray[np.bool_]:
        """Where the jib is folded further than it may lift."""
        return stances.jib < self.weights.shape.ranges[1][0] - _SLACK

    @cached_property
    def capped(self) -> bool:
        """Whether a rating bounds the load near the slew axis."""
        return bool(self.rating.chart or self.rating.max_load)

    @cached_property
    def ceiling(self) -> float:
        """What stands in for a missing greatest load. It is infinite if nothing at all limits the load."""
        if self.capped:
            return math.inf
        level = on_grid(self.weights, self.weights.shape)
        usual = float(np.median(lowest(self.bounds(level), len(level.stances))))
        return _RUNAWAY * (usual + self.weights.tool_mass * G)

    @property
    def known(self) -> bool:
        return self.capped or math.isfinite(self.ceiling)


@lru_cache(KEPT // 2)
def starting_poses(load: StrengthLoad, tilt: float) -> Statics:
    """The grid, full reach, and the ridges along which the load's curve bends. They are loaded with the payload."""
    shape, rating = load.weights.shape, load.rating
    leaning = on_grid(load.weights, shape, (tilt,))
    limits = [*load.bounds(leaning).values(), np.full(len(leaning.stances), load.ceiling)]
    ridges = crossings(shape, 1 / (np.array(limits) + (load.weights.tool_mass * G + 1.0)))
    bends = rating.radii(rating.chart[-1][0], 0).tolist() if rating.chart else []
    found = [leaning.stances, ridges, farthest(shape), *(at_radius(shape, radius) for radius in bends)]
    if load.whole != shape:
        found.append(grid(load.whole).pick(load.folded(grid(load.whole))))
    statics = solve(load.weights, Stances.joined(found), tilt)
    return statics.loaded(load.payload(statics))
