"""The loads at rest on the hook between which the tow truck keeps to its maker's limits and to the law."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from upfit.core import (
    AxleLayout,
    AxleLoads,
    Context,
    G,
    LoadLimit,
    LoadLimits,
    NotAssessed,
    PassingRange,
    as_text,
    passing_ranges,
    tr,
)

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
    for rig in rigs:
        empty, probed = (truck_loads(layout, rig, load) for load in (0.0, PROBE))
        for limits in (*ctx.all(LoadLimits), LoadLimits("rollover", lambda state: list(_tipping(ctx, state)))):
            try:
                for limit in limits.on(probed):
                    low, high = lowest(passing_ranges([limit], empty, probed))
                    for _ in range(2 if empty.centre.y and 0 < high < math.inf else 0):  # one side's load is not linear
                        high = lowest(passing_ranges([limit], empty, truck_loads(layout, rig, high)), high)[1]
                    ranges.append(HookRange(cause_of(limit), low, high, rig.arm_out, limits.name))
            except NotAssessed as reason:
                gaps.append(as_text(reason.reason))
    return ranges, list(dict.fromkeys(gaps))


def _tipping(ctx: Context, state: AxleLoads) -> Iterator[LoadLimit]:
    """A load on the hook moves the centre of gravity back, and up if the hook is high.

    These are the stability analysis's limits on the road. Where data is missing, that analysis names it.
    """
    vehicle, value = ctx.need(AxleLayout).vehicle, ctx.config.value
    chassis, least = vehicle.chassis, ctx.config.settings.get("stability.rollover_threshold")
    if least is None or math.isnan(state.centre.z):
        return
    track, grade = (
        min(chassis.front.track or 0.0, chassis.rear.track or 0.0),
        math.tan(value("duty.parking_grade") or 0),
    )

    def sideways(acceleration: float, loads: AxleLoads) -> float:
        return loads.centre.mass * (0.5 - (abs(loads.centre.y) + acceleration * loads.centre.z) / track)

    def rearward(loads: AxleLoads) -> float:
        return loads.centre.mass * (loads.centre.x - grade * loads.centre.z) / vehicle.wheelbase

    def forward(loads: AxleLoads) -> float:
        return loads.centre.mass * (1 - (loads.centre.x + grade * loads.centre.z) / vehicle.wheelbase)

    in_bend = (value("duty.bend_speed") or 0.0) ** 2 / G / (value("duty.bend_radius") or math.inf)
    for key, cause, acceleration in (
        ("rollover", tr("the rollover threshold"), float(least.value) if chassis.type == "truck" else 0.0),
        ("side_slope", tr("tipping across the slope"), math.tan(value("duty.side_slope") or 0.0)),
        ("bend", tr("rollover in the bend"), in_bend),
    ):
        if track and acceleration:
            yield LoadLimit(key, cause, ((partial(sideways, acceleration),),))
    if grade:
        yield LoadLimit("parking", tr("tipping when parked"), ((rearward, forward),))


def cause_of(limit: LoadLimit) -> str:
    return STEERING if limit.key == "steering" else as_text(limit.title)


def lowest(ranges: Sequence[PassingRange], probe: float = PROBE) -> tuple[float, float]:
    """The first range of loads that pass, in kg. A load is lifted from nothing, so none beyond a gap counts."""
    found = next((one for one in ranges if one.high >= 0), None)
    return (max(found.low, 0.0) * probe, found.high * probe) if found else (0.0, 0.0)


def rated_range(ctx: Context, arm_out: bool, raised: float = 1.0) -> HookRange:
    """A rating allows for the design factor, so it counts for less where the road has `raised` that."""
    rating = ctx.config.value(hitch_of(ctx).rating_path(arm_out)) or math.inf
    return HookRange(RATING, 0.0, rating / raised, arm_out)
