"""Whether the vehicle stands with its body up: its axles, and the slope along and across it."""

import math
from collections.abc import Sequence

import numpy as np

from upfit.core import (
    LOAD,
    SLOPE,
    AxleLayout,
    AxleLoads,
    Context,
    Limit,
    Value,
    combine,
    listed,
    phrase,
    standing_limit,
    term,
    tr,
)

from . import mechanics
from .inputs import Tipper
from .stroke import HoistStroke, RaisedState

OVERTURNING = "tipper_overturning"
SIDE_SLOPE = tr("Side slope with the body up")


def check_axles(ctx: Context, layout: AxleLayout, stroke: HoistStroke, states: Sequence[RaisedState]) -> None:
    def tipped(one: RaisedState) -> AxleLoads:
        lowered = any(axle.group == "lift" for axle in one.state.axles)
        return layout.loads(one.state.name, one.state.title, one.bodies(stroke, int(one.ahead.argmin())), lowered)

    loads = [tipped(one) for one in states]
    lightest, heaviest = min(loads, key=lambda state: state.front), max(loads, key=lambda state: state.rear)
    title, front = (
        tr("Front axle load with the body up"),
        term("m_f", lightest.front, LOAD, tr("by moments about the rear")),
    )
    ctx.quantity("tipper.front", title, front, case=lightest.title)
    load = Value(abs(lightest.front), LOAD)
    found = phrase("it keeps {load}", load=load) if front > 0 else phrase("it lifts, short of {load}", load=load)
    ctx.holds("tipper.front", title, bool(front > 0), found, case=lightest.title, hazard=OVERTURNING)
    title, rear = (
        tr("Rear axle load with the body up"),
        term("m_r", heaviest.rear, LOAD, tr("by moments about the front")),
    )
    ctx.quantity("tipper.rear", title, rear, case=heaviest.title)
    limit = standing_limit(ctx, "rear")
    carries = ctx.at_most("tipper.rear", title, rear, limit, case=heaviest.title, hazard=OVERTURNING)
    if front > 0 and all(one.ahead.min() > 0 for one in states):  # else it fails on the level already
        most = float(limit.term) if carries and isinstance(limit, Limit) else math.inf
        _check_uphill(ctx, layout.span, most, list(zip(states, loads, strict=True)))


def _check_uphill(ctx: Context, span: float, rear_limit: float, states: list[tuple[RaisedState, AxleLoads]]) -> None:
    """The site may slope along the vehicle too. Facing uphill, the raised masses stand further back."""
    if not ctx.config.value("duty.site_slope") or any(math.isnan(loads.centre.z) for _, loads in states):
        return  # a missing height is named by the side slope
    found = []
    for raised, loads in states:
        moved = loads.centre.mass * loads.centre.z / span  # to the rear axle, for each unit of the slope's tangent
        causes = {
            tr("the front axle lifts"): math.atan2(loads.front, moved),
            tr("the rear axle is overloaded"): math.atan2(rear_limit - loads.rear, moved),
            tr("the body falls over backwards"): float(np.arctan2(raised.ahead, raised.up).min()),
        }
        found += [(slope, cause, loads.title) for cause, slope in causes.items()]
    slope, cause, state = min(found)
    ctx.at_least(
        *("tipper.uphill", tr("Slope facing uphill with the body up")),
        *(term("α_max", slope, SLOPE, cause), ctx.given("duty.site_slope", "β")),
        case=listed((state, cause), ": "),
        hazard=OVERTURNING,
    )


def check_slope(ctx: Context, tipper: Tipper, stroke: HoistStroke, states: Sequence[RaisedState]) -> None:
    id, title = "tipper.side_slope", SIDE_SLOPE
    track = float(min(ctx.input("chassis.front.track", "B"), ctx.input("chassis.rear.track", "B")))
    least, site = ctx.parameter("tipper.least_side_slope"), ctx.given("duty.site_slope", "β")
    if not isinstance(site, Limit):
        ctx.assume(site.path)
    required = site if isinstance(site, Limit) else least

    def lowest(stiffness: float) -> tuple[float, str]:
        """The higher the raised masses stand, the sooner it tips."""
        slopes = (
            mechanics.tipping_slope(
                combine(s.fixed), s.rising, s.up.max(keepdims=True), stroke.hinge.imag, track, stiffness
            )
            for s in states
        )
        return min((float(slope[0]), one.state.title) for slope, one in zip(slopes, states, strict=True))

    def check(found: tuple[float, str]) -> None:
        slope, case = term("β_tip", found[0], SLOPE, tr("the uphill wheels lift")), found[1]
        if not slope:
            ctx.holds(id, title, False, tr("the raised body falls over on level ground"), case=case, hazard=OVERTURNING)
            return
        ctx.at_least(id, title, slope, required, case=case, hazard=OVERTURNING)
        if required.term < least.term:
            margin = tr("Margin for uneven ground with the body up")
            ctx.at_least(f"{id}_margin", margin, slope, least, case=case, advisory=True, hazard=OVERTURNING)

    found = lowest(tipper.roll_stiffness or math.inf)
    case = found[1] if tipper.roll_stiffness else tr("{state}; taken as rigid, which is far too high", state=found[1])
    ctx.quantity(id, title, term("β_tip", found[0], SLOPE), case=case, rounding="down")
    if tipper.roll_stiffness:
        check(found)
        ctx.note(
            tr("The raised body leans on one spring, upfit's own model. Fit tipper.roll_stiffness to a tilt test.")
        )
    else:
        ctx.both_ends("tipper.roll_stiffness", check, best=found, worst=(0.0, found[1]))
