"""What the tow truck may carry on its hook at rest. It needs no towed vehicle."""

import math
from contextlib import suppress
from dataclasses import dataclass

from upfit.core import LOAD, AxleLayout, Cell, Column, Context, Grip, NotAssessed, Table, not_given, term, tr

from ..coupled.hook_range import HookRange, rated_range, truck_ranges
from ..coupled.vehicle_pair import empty_rigs, hitch_of
from ..names import ARMS, GRIP_HEADS, in_a_row
from .capacity import limited_by

_NEEDED = ("chassis.gross_mass_limit", "chassis.rear.rating", "hitch.rated_load")


@dataclass(frozen=True)
class LiftCapacity:
    """The limit that comes first, over all grips and states of the tow truck, with the arm in or out."""

    first: HookRange


def lift_capacity(ctx: Context) -> None:
    if ctx.verdict_only:
        return
    hitch, layout = hitch_of(ctx), ctx.need(AxleLayout)
    hooks = {hitch.hook_of(grip): grip for grip in reversed(hitch.ends)}
    found: dict[tuple[Grip, bool], list[HookRange]] = {}
    for arm_out in (False, True) if hitch.extended else (False,):
        gaps = [not_given(path) for path in _NEEDED if ctx.config.value(path) is None]
        with suppress(NotAssessed):  # the check that the tow truck stands names the hook's missing position
            for grip in sorted(hooks.values()):
                ranges, unknown = truck_ranges(ctx, empty_rigs(layout, hitch, grip, arm_out))
                found[grip, arm_out], gaps = [*ranges, rated_range(ctx, arm_out)], [*unknown, *gaps]
            _give(ctx, arm_out, [one for (_, out), ranges in found.items() if out == arm_out for one in ranges], gaps)
    if found:
        ctx.figure(lambda: _table(found, len(hooks) > 1, bool(hitch.extended)), id="hitch.lift_limits")


def _give(ctx: Context, arm_out: bool, ranges: list[HookRange], gaps: list[str]) -> None:
    first = min(ranges, key=lambda one: one.high)
    if (lacking := max(ranges, key=lambda one: one.low)).low > first.high:
        first = lacking._replace(high=0.0)
    id, name = "hitch.lift_capacity", tr("Lift capacity, at rest on the hook")
    if arm_out:
        id, name = "hitch.extended.lift_capacity", tr("Lift capacity with the arm out")
    case = limited_by(ctx, first.cause, gaps)
    load = term("m_h,max", first.high, LOAD, tr("the least of all limits"))
    ctx.quantity(id, name, load, case=case, rounding="down", unbounded=True)
    ctx.give(LiftCapacity(first))


def _table(found: dict[tuple[Grip, bool], list[HookRange]], two_hooks: bool, telescopic: bool) -> Table:
    def cell(ranges: list[HookRange], cause: str) -> Cell | None:
        most = min((one.high for one in ranges if one.cause == cause), default=math.inf)
        return Cell(most, "accent" if most == min(one.high for one in ranges) else "plain") if most < math.inf else None

    def head(grip: Grip, arm_out: bool) -> str:
        hook = GRIP_HEADS[grip] if two_hooks else tr("On the hook")
        return in_a_row(hook, ARMS[arm_out] if telescopic else "")

    bounded = sorted((one for ranges in found.values() for one in ranges if one.high < math.inf), key=lambda r: r.high)
    return Table(
        id="hitch.lift_limits",
        title=tr("What limits the load on the hook at rest"),
        caption=tr("For any towed vehicle. In towing, traction, braking and the hitch's members may allow less."),
        columns=[Column(tr("Limit")), *(Column(head(*key), LOAD, "down") for key in found)],
        rows=[
            [cause, *(cell(ranges, cause) for ranges in found.values())]
            for cause in dict.fromkeys(one.cause for one in bounded)
        ],
    )
