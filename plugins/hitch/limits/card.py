"""The driver's three lines: lifted load, towed mass and towing speed. What lies behind them stays in the report."""

import math
from collections.abc import Sequence

from upfit.core import LENGTH, MASS, NUMBER, SPEED, TOWED, Column, Context, Table, Value, Words, join_words

from ..coupled.statics import listed
from ..coupled.vehicle_pair import hitch_of
from ..inputs.hitch import Hitch
from .capacity import GripAllowance, limited_by
from .lift_capacity import LiftCapacity
from .operator_range import Lifted, OperatorRange, operator_range


def operator_lines(ctx: Context) -> None:
    if not ctx.detailed:
        return
    hitch, allowances = hitch_of(ctx), ctx.all(GripAllowance)
    if allowances:
        found = operator_range(ctx, allowances)
        _limit_load(ctx, hitch, _merged(hitch, found.lifted))
        _limit_mass(ctx, hitch, found)
        if not all(allowance.loading.calculated for allowance in allowances):
            _limit_speed(ctx, any(allowance.uses for allowance in allowances))
        _state_conditions(ctx, found, allowances)
        ctx.figure(lambda: _range_table(found), id="hitch.operator_range")
    elif ranges := [one.first for one in ctx.all(LiftCapacity) if math.isfinite(one.first.high)]:
        _limit_load(ctx, hitch, [Lifted("front", one.arm_out, 0.0, one.high, "", one.cause, 0.0) for one in ranges])
        ctx.operating_limit("Towed mass", "not worked out", key="towed_mass")


def _merged(hitch: Hitch, lifted: Sequence[Lifted]) -> list[Lifted]:
    """Both grips get one figure where they share a hook, unless that would leave out a load that was given."""
    arms = [[one for one in lifted if one.arm_out == out] for out in sorted({one.arm_out for one in lifted})]
    common = [
        min(ends, key=lambda one: one.most)._replace(grip=ends[0].grip, least=max(one.least for one in ends))
        for ends in arms
    ]
    keeps = all(
        both._replace(given=one.given).has_given or (not one.has_given and both.least <= both.most)
        for both, ends in zip(common, arms, strict=True)
        for one in ends
    )
    return common if keeps and len({hitch.hook_of(one.grip) for one in lifted}) == 1 else list(lifted)


def _limit_load(ctx: Context, hitch: Hitch, lifted: Sequence[Lifted]) -> None:
    def span(one: Lifted) -> Words:
        if not one.most:
            return "none"
        most = Value(one.most, MASS, "down")
        return (Value(one.least, MASS, "up"), " to ", most) if one.least else ("at most ", most)

    def where(one: Lifted) -> str:
        end = f" by the {one.grip} end" if len({other.grip for other in lifted}) > 1 else ""
        return end + (f" with the arm {'out' if one.arm_out else 'in'}" if hitch.extended else "")

    parts = [part for one in lifted for part in ("; ", span(one), where(one))][1:]
    only_in = "; do not lift with it out" if hitch.extended and not any(one.arm_out for one in lifted) else ""
    end = f"; lift by the {hitch.ends[0]} end only" if len(hitch.ends) == 1 else ""
    ctx.operating_limit("Lifted load", *parts, only_in, end, key="lifted_load")


def _limit_mass(ctx: Context, hitch: Hitch, found: OperatorRange) -> None:
    most: Words = (
        "at most ",
        Value(found.mass, MASS, "down"),
        ", with its brakes connected" if hitch.towed_brakes else "",
    )
    ctx.operating_limit("Towed mass", most if any(one.most for one in found.lifted) else "none", key="towed_mass")


def _state_conditions(ctx: Context, found: OperatorRange, allowances: Sequence[GripAllowance]) -> None:
    towed, first = ctx.config.get(TOWED), min(found.lifted, key=lambda one: one.most)
    assert towed is not None
    where = "on the lifted axle" if hitch_of(ctx).type == "wheel-lift" else "on the hook"
    words = join_words(
        f"The lifted load is measured {where} at rest, and is {limited_by(ctx, first.above)}. Keep to it and to the ",
        *(
            "towed mass together. Both hold wherever the cargo lies, so long as the towed wheels stay down, ",
            "for a wheelbase of ",
            Value(towed.wheelbase or 0.0, LENGTH),
        ),
    )
    if towed.cg.height is not None:
        words = join_words(words, " and a centre of gravity ", Value(towed.cg.height, LENGTH), " high")
    remarks = ["The road's dynamic factor is that of the given vehicle"] * any(a.loading.calculated for a in allowances)
    if found.checked_as_given:
        remarks.append(
            f"Only the given vehicle, and no lighter one, was checked for {' and '.join(found.checked_as_given)}"
        )
    remarks += [f"The limits may be less, as {one.gaps[0]}" for one in allowances if one.gaps][:1]
    ctx.operating_limit("Load and mass in tow", words, *(f". {remark}" for remark in remarks), ".", card=False)


def _range_table(found: OperatorRange) -> Table:
    return Table(
        id="hitch.operator_range",
        title="What sets the driver's lifted load",
        caption=("For any towed mass up to ", Value(found.mass, MASS, "down"), "."),
        columns=[
            Column("Grip"),
            Column("Least", MASS, "up"),
            Column("Set by"),
            Column("Most", MASS, "down"),
            Column("Set by"),
        ],
        rows=[
            [listed(one.grip, "arm out" if one.arm_out else ""), one.least or None, one.below, one.most, one.above]
            for one in found.lifted
        ],
    )


def _limit_speed(ctx: Context, has_members: bool) -> None:
    factors, name = hitch_of(ctx).factors, "Towing speed"
    if not (has_members or "towing_speed" in factors.model_fields_set):
        ctx.operating_limit(name, "not worked out; keep to the makers' limits and to the law", key="towing_speed")
        return
    most = Value(factors.towing_speed, SPEED, "down")
    ctx.operating_limit(name, "at most ", most, ", with the towed vehicle's suspension working", key="towing_speed")
    ctx.note(
        *("The towing factor of ", Value(factors.towing, NUMBER), " is not known to hold beyond ", most, ". "),
        ""
        if "towing_speed" in factors.model_fields_set
        else "That speed is assumed, as hitch.factors.towing_speed is not given. ",
        *("On waves ", Value(0.3, LENGTH), " high, with a BelAZ-548, the factor was measured as 1.2 at "),
        *(
            Value(10 / 3.6, SPEED),
            " and 4.5 at ",
            Value(20 / 3.6, SPEED),
            "; with the suspension locked, 2.0 and 6.8. ",
        ),
        "A [towing] section calculates it for a road and a speed.",
    )
