"""The worst line, load state, slew angle and downhill direction for each pose.

About a level line and at rest, every moment is linear in the cosine between boom and normal, so the worst case has the
boom along the normal, against it, or at an end of its sector, and the slope falling along the normal. Those few are
tried, and the answer is exact. A tilted line on a slope, or inertia, moves the worst case a little; it is then
bracketed on a grid and closed in on to about 0.1°.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from upfit.core import Array, Poses, Real
from upfit.core.products.exposure import Wind

from .moments import Balance, Conditions, Moments, Row, Stance

Sectors = tuple[Real, Real]
"""The slew angles from and to which the boom turns: two numbers, or one of each for every pose."""

ALL_ROUND = (-math.pi, math.pi)

_GRID = np.linspace(0, 1, 19)
_STEPS = np.array([(slew, downhill) for slew in (0, -1, 1) for downhill in (0, -1, 1)], dtype=float).T
_TURNS = np.array([0.0, math.pi, 0.0, 0.0])
_HALVINGS = 9
_POSES_AT_ONCE = 256


class TippingCase(NamedTuple):
    """One direction of one pose about one row."""

    row: Row
    row_number: int
    pose: int
    slew: float
    downhill: float
    braking: float


@dataclass(frozen=True)
class Worst:
    """The least value of a measure for each pose, and the case that gives it."""

    values: Array
    case_of: Callable[[int], TippingCase]

    @property
    def value(self) -> float:
        return float(self.values.min())

    @property
    def case(self) -> TippingCase:
        """The case with the least of all."""
        return self.case_of(int(self.values.argmin()))


class Survey:
    """Some poses of a stance over a sector. Measures of it share the moments of the cases that are always tried."""

    def __init__(self, stance: Stance, poses: Poses, sector: Sectors = ALL_ROUND) -> None:
        self.stance, self.poses, self.sector = stance, poses, sector
        self._known: dict[tuple[bool, Wind | None], tuple[Array, Array, Moments]] = {}
        self._rated: dict[tuple[float, Conditions], Worst] = {}
        self._ends = [np.asarray(end, dtype=float).reshape(1, -1, 1) for end in sector]

    def least(self, measure: Callable[[Balance], Real], conditions: Conditions) -> Worst:
        """The least of a measure that falls as tipping grows and holding shrinks."""
        return self.least_of(lambda moments, _: measure(moments.balance(conditions)), conditions)

    def rated(self, required: float, conditions: Conditions) -> Worst:
        """The hook load at which the stability factor falls to `required`."""
        if (key := (required, conditions)) not in self._rated:
            self._rated[key] = self.least(lambda balance: balance.rated(required), conditions)
        return self._rated[key]

    def least_of(self, measure: Callable[[Moments, slice], Real], conditions: Conditions) -> Worst:
        """As `least`, for a measure of the moments themselves. Its second argument selects their poses."""
        if (count := len(self.poses.radius)) <= _POSES_AT_ONCE:
            return self._search(lambda moments: measure(moments, slice(None)), conditions)
        low, high = (np.broadcast_to(end, count) for end in self.sector)
        parts = []
        for start in range(0, count, _POSES_AT_ONCE):
            some = slice(start, start + _POSES_AT_ONCE)
            survey = Survey(self.stance, self.poses.pick(some), (low[some], high[some]))
            parts.append(survey._search(lambda moments: measure(moments, some), conditions))  # noqa: B023
        return Worst(
            np.concatenate([part.values for part in parts]),
            lambda pose: parts[pose // _POSES_AT_ONCE].case_of(pose % _POSES_AT_ONCE)._replace(pose=pose),
        )

    def _search(self, measure: Callable[[Moments], Real], conditions: Conditions) -> Worst:
        stance = self.stance
        low, high = self._ends
        exact = conditions.motion is None and not (stance.tilted and conditions.leans)
        if exact:
            separate = conditions.per_force or (True, conditions.wind) in self._known  # separate masses serve both
            if (key := (separate, conditions.wind)) not in self._known:
                slew = self._marked(low, high)
                self._known[key] = slew, stance.outward, stance.moments(self.poses, slew, stance.outward, conditions)
            slew, downhill, moments = self._known[key]
            return self._pick(measure(moments), slew, downhill, 1.0)
        signs = (1.0, -1.0) if conditions.motion and conditions.motion.acceleration else (1.0,)
        found = [self._close_in(measure, conditions, low, high, braking) for braking in signs]
        return Worst(
            np.min([worst.values for worst in found], axis=0),
            lambda pose: min(found, key=lambda worst: float(worst.values[pose])).case_of(pose),
        )

    def _marked(self, low: Array, high: Array) -> Array:
        """The slew angles along and against each row's normal, where the sector has them, and the sector's ends."""
        slew = low + (self.stance.outward + _TURNS - low) % (2 * math.pi)
        marked: Array = np.minimum(slew, high)
        marked[..., 2:3], marked[..., 3:] = low, high
        return marked

    def _close_in(
        self, measure: Callable[[Moments], Real], conditions: Conditions, low: Array, high: Array, braking: float
    ) -> Worst:
        stance, marked = self.stance, self._marked(low, high)
        grid = low + (high - low) * (_GRID if (high > low).any() else _GRID[:1])
        slew = np.concatenate([marked, np.broadcast_to(grid, (*marked.shape[:2], grid.shape[2]))], axis=2)
        downhill, slew_step, downhill_step = stance.outward, (high - low) * _GRID[1] / 2, math.radians(20)
        steps = _STEPS if stance.tilted and conditions.leans else _STEPS[:, ::3]  # else downhill stays on the normal
        for _ in range(_HALVINGS if steps is _STEPS or (high > low).any() else 1):
            values = measure(stance.moments(self.poses, slew, downhill, conditions, braking))
            best = values.argmin(axis=2)[..., None]
            slew, downhill = (np.take_along_axis(np.broadcast_to(a, values.shape), best, 2) for a in (slew, downhill))
            found = np.take_along_axis(values, best, 2), slew, downhill
            slew, downhill = np.clip(slew + slew_step * steps[0], low, high), downhill + downhill_step * steps[1]
            slew_step, downhill_step = slew_step / 2, downhill_step / 2
        return self._pick(*found, braking)

    def _pick(self, values: Array, slew: Array, downhill: Array, braking: float) -> Worst:
        def case_of(pose: int) -> TippingCase:
            row, direction = divmod(int(values[:, pose].argmin()), values.shape[2])
            slew_angle, azimuth = [
                math.remainder(a.item(row, pose % a.shape[1], direction % a.shape[2]), 2 * math.pi)
                for a in (slew, downhill)
            ]
            return TippingCase(self.stance.rows[row], row, pose, slew_angle, azimuth, braking)

        return Worst(values.min(axis=(0, 2)), case_of)

    def moments_in(self, case: TippingCase, conditions: Conditions, lump: bool = True) -> Moments:
        """The moments of each mass in one case."""
        one = self.poses.pick(slice(case.pose, case.pose + 1))
        found = self.stance.moments(one, np.array(case.slew), np.array(case.downhill), conditions, case.braking, lump)
        return Moments._make(None if part is None else part[case.row_number, 0, 0] for part in found)
