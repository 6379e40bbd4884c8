"""Limits on axle loads as linear reserves, and the one solver for how far a load may grow or move."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ..config.limits import STATICS, Source
from ..errors import NotAssessed
from ..units.numbers import TOLERANCE
from ..units.words import Words
from .vehicle import AxleLoads

Reserve: TypeAlias = Callable[[AxleLoads], float]
"""How many kg a state has to spare; negative is a breach. It is linear in the axle loads.

That of one side is so only while the centre of gravity does not move sideways.
"""


@dataclass(frozen=True, eq=False)
class LoadLimit:
    """A limit of the maker's or the law's. It is met if all the reserves of any one of its `options` are.

    For a reader, `measure` gives a state's load and the bound that holds for it, in kg. A `least` bound is a lower one.
    """

    key: str
    title: Words
    options: tuple[tuple[Reserve, ...], ...]
    measure: Callable[[AxleLoads], tuple[float, float]] | None = None
    least: bool = False
    source: Source = STATICS

    def reserve(self, state: AxleLoads) -> float:
        return max(min(reserve(state) for reserve in option) for option in self.options)

    def is_met(self, state: AxleLoads) -> bool:
        """A reserve that is not a number is not met."""
        slack = -TOLERANCE * state.centre.mass
        return any(all(reserve(state) >= slack for reserve in option) for option in self.options)


@dataclass(frozen=True)
class LoadLimits:
    """Given by `axles` for the chassis, and by `road` for each rule set.

    `on` gives the limits for a state, which also serve for any other with the same axles on the ground and the same
    name. It raises NotAssessed if they cannot be told.
    """

    name: str
    on: Callable[[AxleLoads], Sequence[LoadLimit]]


class LimitBook:
    """Several LoadLimits as one, each asked once for a sort of state. `unknown` says why some could not be told."""

    def __init__(self, sets: Sequence[LoadLimits]) -> None:
        self.sets = sets
        self.unknown: list[NotAssessed] = []
        self._known: dict[tuple[str, int], list[LoadLimit]] = {}

    def on(self, state: AxleLoads) -> list[LoadLimit]:
        if (key := (state.name, len(state.axles))) not in self._known:
            limits = self._known[key] = []
            for one in self.sets:
                try:
                    limits += one.on(state)
                except NotAssessed as reason:
                    self.unknown.append(reason)
        return self._known[key]

    def breach(self, state: AxleLoads) -> LoadLimit | None:
        """A limit that the state breaks, among those that could be told."""
        return next((limit for limit in self.on(state) if not limit.is_met(state)), None)


@dataclass(frozen=True)
class PassingRange:
    """A range in which all limits are met, with the limit at each end. An end that none sets is infinite."""

    low: float
    high: float
    below: LoadLimit | None = None
    above: LoadLimit | None = None


def passing_ranges(limits: Sequence[LoadLimit], start: AxleLoads, end: AxleLoads) -> list[PassingRange]:
    """Where all limits are met on the straight line through two states, with `start` at 0 and `end` at 1.

    That line is a growing payload, or one that moves. A limit with several options can leave gaps.
    """
    ranges = [PassingRange(-math.inf, math.inf)]
    for limit in limits:
        ranges = common_ranges(ranges, _ranges(limit, start, end))
    return ranges


def common_ranges(some: Sequence[PassingRange], others: Sequence[PassingRange]) -> list[PassingRange]:
    """Where both are met."""
    return [both for one in some for other in others if (both := _common(one, other))]


def _ranges(limit: LoadLimit, start: AxleLoads, end: AxleLoads) -> list[PassingRange]:
    slack = TOLERANCE * max(start.centre.mass, 1.0)
    spans = []
    for option in limit.options:
        low, high = -math.inf, math.inf
        for reserve in option:
            change = reserve(end) - (first := reserve(start))
            if change < -slack:
                high = min(high, -first / change)
            elif change > slack:
                low = max(low, -first / change)
            elif math.isnan(change) or first < -slack:
                low, high = math.inf, -math.inf
        spans += [(low, high)] if low <= high else []
    merged: list[tuple[float, float]] = []
    for low, high in sorted(spans):
        if merged and low <= merged[-1][1] + TOLERANCE:
            merged[-1] = merged[-1][0], max(merged[-1][1], high)
        else:
            merged.append((low, high))
    return [PassingRange(low, high, limit, limit) for low, high in merged]


def _common(one: PassingRange, other: PassingRange) -> PassingRange | None:
    lower, upper = other if other.low > one.low else one, other if other.high < one.high else one
    return (
        PassingRange(lower.low, upper.high, lower.below, upper.above) if lower.low <= upper.high + TOLERANCE else None
    )
