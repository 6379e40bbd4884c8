"""The worst line, load state, slew angle and downhill direction for each pose.

About a level line and at rest, every moment is linear in the cosine between boom and normal, so the worst case has the
boom along the normal, against it, or at an end of its sector, and the slope falling along the normal. Those few are
tried, and the answer is exact. A tilted line on a slope, or inertia, moves the worst case a little; it is then
bracketed on a grid and closed in on to about 0.2°.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from upfit.core import Array, Poses, Real, Wind

from .moments import Balance, Conditions, LineInState, Moments, Stance

Sectors = tuple[Real, Real]
"""The slew angles from and to which the boom turns: two numbers, or one of each for every pose."""

ALL_ROUND = (-math.pi, math.pi)

_GRID = np.linspace(0, 1, 19)
_TURNS = np.array([0.0, math.pi, 0.0, 0.0])
_POSES_AT_ONCE = 256


@cache
def _stencil(side: int, turns_downhill: bool) -> Array:
    """Steps in slew angle and in the downhill direction, so many to each side. Standing still comes first."""
    steps = sorted(range(-side, side + 1), key=abs)
    return np.array([(slew, downhill) for slew in steps for downhill in (steps if turns_downhill else [0])], float).T


class TippingCase(NamedTuple):
    """One direction of one pose about one row."""

    row: LineInState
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
        self._known: dict[tuple[bool, Wind | None], tuple[Array, Moments]] = {}
        self._rated: dict[tuple[float, Conditions], Worst] = {}
        self._ends = [np.asarray(end, dtype=float).reshape(1, -1, 1) for end in sector]
        self._all_round = isinstance(sector[0], float) and sector[1] - sector[0] >= 2 * math.pi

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
            separate = conditions.per_force or stance.tilted
            if (key := (separate, conditions.wind)) not in self._known:
                slew = stance.outward + _TURNS[:2] if self._all_round else self._marked(low, high)
                if separate:
                    moments = stance.moments(self.poses, slew, stance.outward, conditions, lump=False)
                else:
                    moments = stance.net_moments(self.poses, np.cos(slew - stance.outward), conditions.wind)
                self._known[key] = slew, moments
            slew, moments = self._known[key]
            return self._pick(measure(moments), slew, stance.outward, np.ones((1, 1, 1)))
        return self._close_in(measure, conditions, low, high)

    def _marked(self, low: Array, high: Array) -> Array:
        """The slew angles along and against each row's normal, where the sector has them, and the sector's ends."""
        slew = low + (self.stance.outward + _TURNS - low) % (2 * math.pi)
        marked: Array = np.minimum(slew, high)
        marked[..., 2:3], marked[..., 3:] = low, high
        return marked

    def _close_in(self, measure: Callable[[Moments], Real], conditions: Conditions, low: Array, high: Array) -> Worst:
        """Starting and stopping go side by side, each closing in on its own worst direction."""
        stance, marked = self.stance, self._marked(low, high)
        signs = np.array([1.0, -1.0] if conditions.motion and conditions.motion.acceleration else [1.0])
        grid = low + (high - low) * (_GRID if (high > low).any() else _GRID[:1])
        slew = np.concatenate([marked, np.broadcast_to(grid, (*marked.shape[:2], grid.shape[2]))], axis=2)[:, :, None]
        downhill = stance.outward[..., None]
        # With few poses, a call costs more than its arithmetic, so fewer calls with more points each are quicker.
        side, rounds = (3, 3) if len(self.poses.radius) <= 2 else (1, 6)
        slew_steps, downhill_steps = _stencil(side, stance.tilted and conditions.leans)
        slew_step, downhill_step = (high - low)[..., None] * _GRID[1] / (side + 1), math.radians(40) / (side + 1)
        shape = (len(stance.rows), len(self.poses.radius), len(signs))
        rows, poses, ways = np.ogrid[: shape[0], : shape[1], : shape[2]]
        for _ in range(1 + rounds if downhill_steps.any() or (high > low).any() else 1):
            slew, downhill = (np.broadcast_to(a, (*shape, slew.shape[3])) for a in (slew, downhill))
            turned, falling = (a.reshape(*shape[:2], -1) for a in (slew, downhill))
            moments = stance.moments(self.poses, turned, falling, conditions, signs.repeat(slew.shape[3]))
            values = measure(moments).reshape(slew.shape)
            best = rows, poses, ways, values.argmin(axis=3)
            found = values[best], slew[best], downhill[best]
            slew = np.clip(found[1][..., None] + slew_step * slew_steps, low[..., None], high[..., None])
            downhill = found[2][..., None] + downhill_step * downhill_steps
            slew_step, downhill_step = slew_step / (2 * side), downhill_step / (2 * side)
        return self._pick(*found, signs[None, None])

    def _pick(self, values: Array, slew: Array, downhill: Array, braking: Array) -> Worst:
        def case_of(pose: int) -> TippingCase:
            row, direction = divmod(int(values[:, pose].argmin()), values.shape[2])
            *angles, sign = (
                a.item(row % a.shape[0], pose % a.shape[1], direction % a.shape[2]) for a in (slew, downhill, braking)
            )
            slew_angle, azimuth = (math.remainder(angle, 2 * math.pi) for angle in angles)
            return TippingCase(self.stance.rows[row], row, pose, slew_angle, azimuth, sign)

        return Worst(values.min(axis=(0, 2)), case_of)

    def moments_in(self, case: TippingCase, conditions: Conditions, lump: bool = True) -> Moments:
        """The moments of each mass in one case."""
        one = self.poses.pick(slice(case.pose, case.pose + 1))
        found = self.stance.moments(one, np.array(case.slew), np.array(case.downhill), conditions, case.braking, lump)
        return Moments._make(None if part is None else part[case.row_number, 0, 0] for part in found)
