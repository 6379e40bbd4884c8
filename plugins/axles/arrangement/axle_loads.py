"""The load under each axle group, beside the most that it may carry."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from upfit.core import (
    LOAD,
    AxleLoads,
    Combination,
    Configuration,
    LoadLimit,
    LoadLimits,
    Mark,
    NotAssessed,
    Value,
    compare_with_limit,
    passing_ranges,
    phrase,
    tr,
)


class GroupLoad(NamedTuple):
    x: float
    load: float
    limit: float


def group_loads(
    config: Configuration, state: AxleLoads, limits: Sequence[LoadLimits], towing: Combination | None
) -> Iterator[GroupLoad]:
    """Each group of the truck with the least limit on it alone, and each of the trailer with its rating."""
    known: list[LoadLimit] = []
    for given in limits:
        with suppress(NotAssessed):
            known += given.on(state)
    paths = list(dict.fromkeys(axle.path for axle in state.axles))
    heavier = {path: _heavier(state, path) for path in paths} if state.stands else {}
    spare = dict.fromkeys(paths, math.inf)
    for limit in known:
        reserve = limit.reserve(state)
        moved = [path for path, more in heavier.items() if abs(limit.reserve(more) - reserve) > 1e-6]
        if len(moved) == 1 and (ranges := passing_ranges([limit], state, heavier[moved[0]])):
            spare[moved[0]] = min(spare[moved[0]], ranges[-1].high)
    every = sorted((*state.axles, *(towing.axles if towing else ())), key=lambda axle: axle.path)
    for path, grouped in groupby(every, key=lambda axle: axle.path):
        axles = list(grouped)
        load, rating = sum(axle.load for axle in axles), config.value(f"{path}.rating") or math.inf
        yield GroupLoad(-sum(a.x for a in axles) / len(axles), load, min(rating, load + spare.get(path, math.inf)))


def _heavier(state: AxleLoads, path: str) -> AxleLoads:
    """The state with one kilogram more on a group."""
    own = [axle for axle in state.axles if axle.path == path]
    total = sum(axle.load for axle in own)
    axles = tuple(replace(a, load=a.load + (a.load / total if total else 1.0)) if a in own else a for a in state.axles)
    front, rear = state.front + (own[0].group == "front"), state.rear + (own[0].group == "rear")
    return replace(state, axles=axles, front=front, rear=rear, centre=replace(state.centre, mass=state.centre.mass + 1))


def load_marks(groups: Sequence[GroupLoad], y: float) -> Iterator[Mark]:
    """While one group is in the air, the loads of the others mean nothing."""
    stands = all(group.load >= 0 for group in groups)
    for x, load, limit in groups:
        mark = Mark((x, y), symbol="support", towards=(0.0, -3.0), layer="loads")
        if not stands:
            yield replace(mark, label=tr("in the air"), tone="bad") if load < 0 else mark
        elif math.isinf(limit):
            yield replace(mark, label=(Value(load, LOAD),), caption=tr("no limit given"))
        else:
            passes = compare_with_limit(load, "at most", limit)[0]
            most = Value(limit, LOAD)
            caption = phrase("of {limit}", limit=most) if passes else phrase("over {limit}", limit=most)
            yield replace(mark, label=(Value(load, LOAD),), caption=caption, tone="plain" if passes else "bad")
