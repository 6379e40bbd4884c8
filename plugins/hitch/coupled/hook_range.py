"""The loads at rest on the hook between which the tow truck keeps to its maker's limits and to the law."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from upfit.core import (
    AxleLayout,
    AxleLoads,
    Context,
    LoadLimit,
    LoadLimits,
    NotAssessed,
    PassingRange,
    passing_ranges,
    tr,
)
from upfit.core.units.words import as_text

from .statics import Rig
from .vehicle_pair import hitch_of, truck_loads

PROBE = 1000.0  # kg on the hook
RATING, STEERING = tr("the hook's rating"), tr("steering")


class HookRange(NamedTuple):
    """In kg. `owner` is the name of the LoadLimits that it comes from, such as a rule set's."""

    cause: str
    low: float
    high: float
    arm_out: bool = False
    owner: str = ""


def truck_ranges(ctx: Context, rigs: Sequence[Rig]) -> tuple[list[HookRange], list[str]]:
    """A range for each limit in each state of the tow truck, and why others could not be told."""
    layout, ranges, gaps = ctx.need(AxleLayout), [], []
    rule_sets = {rule_set.name for rule_set in ctx.config.rule_sets}
    for rig in rigs:
        empty, probed = (truck_loads(layout, rig, load) for load in (0.0, PROBE))
        for limits in (*ctx.all(LoadLimits), LoadLimits("rollover", partial(_rollover, ctx))):
            try:
                for limit in limits.on(probed):
                    low, high = lowest(passing_ranges([limit], empty, probed))
                    for _ in range(2 if empty.centre.y and 0 < high < math.inf else 0):  # one side's load is not linear
                        high = lowest(passing_ranges([limit], empty, truck_loads(layout, rig, high)), high)[1]
                    cause = cause_of(limit, limits.name if limits.name in rule_sets else "")
                    ranges.append(HookRange(cause, low, high, rig.arm_out, limits.name))
            except NotAssessed as reason:
                gaps.append(as_text(reason.reason))
    return ranges, list(dict.fromkeys(gaps))


def _rollover(ctx: Context, state: AxleLoads) -> list[LoadLimit]:
    """A high hook raises the centre of gravity. Where data is missing, the stability analysis names it."""
    chassis, least = ctx.need(AxleLayout).vehicle.chassis, ctx.config.settings.get("stability.rollover_threshold")
    track = min(chassis.front.track or 0.0, chassis.rear.track or 0.0)
    if least is None or not track or chassis.type != "truck" or math.isnan(state.centre.z):
        return []

    def reserve(loads: AxleLoads) -> float:
        centre = loads.centre
        return centre.mass * (0.5 - (abs(centre.y) + float(least.value) * centre.z) / track)

    return [LoadLimit("rollover", tr("the rollover threshold"), ((reserve,),))]


def cause_of(limit: LoadLimit, rule_set: str) -> str:
    words = STEERING if limit.key == "steering" else as_text(limit.title)
    return words if rule_set in words else tr("{limit} ({rule_set})", limit=words, rule_set=rule_set)


def lowest(ranges: Sequence[PassingRange], probe: float = PROBE) -> tuple[float, float]:
    """The first range of loads that pass, in kg. A load is lifted from nothing, so none beyond a gap counts."""
    found = next((one for one in ranges if one.high >= 0), None)
    return (max(found.low, 0.0) * probe, found.high * probe) if found else (0.0, 0.0)


def rated_range(ctx: Context, arm_out: bool, raised: float = 1.0) -> HookRange:
    """A rating allows for the design factor, so it counts for less where the road has `raised` that."""
    rating = ctx.config.value(hitch_of(ctx).rating_path(arm_out)) or math.inf
    return HookRange(RATING, 0.0, rating / raised, arm_out)
