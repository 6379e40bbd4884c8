"""The driver's lines: lifted load, towed mass and vehicle, and speed. What lies behind them stays in the report."""

import math
from collections.abc import Sequence

from upfit.core import (
    LENGTH,
    MASS,
    NUMBER,
    SHARE,
    SPEED,
    TOWED,
    Column,
    Context,
    Table,
    Value,
    Words,
    join_words,
    listed,
    phrase,
    tr,
)

from ..coupled.vehicle_pair import hitch_of
from ..inputs.hitch import Hitch
from ..names import ARMS, ENDS, in_a_row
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
        if any(one.most for one in found.lifted):
            _limit_vehicle(ctx, found)
        if not all(allowance.loading.calculated for allowance in allowances):
            _limit_speed(ctx, any(allowance.uses for allowance in allowances))
        _state_conditions(ctx, found, allowances)
        ctx.figure(lambda: _range_table(found), id="hitch.operator_range")
    elif ranges := [one.first for one in ctx.all(LiftCapacity) if math.isfinite(one.first.high)]:
        _limit_load(ctx, hitch, [Lifted("front", one.arm_out, 0.0, one.high, "", one.cause, 0.0) for one in ranges])
        ctx.operating_limit(tr("Towed mass"), tr("not worked out"), key="towed_mass")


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
    by_end = {"front": tr("by the front end"), "rear": tr("by the rear end")}
    with_arm = {False: tr("with the arm in"), True: tr("with the arm out")}

    def span(one: Lifted) -> Words:
        least, most = Value(one.least, MASS, "up"), Value(one.most, MASS, "down")
        words = (
            phrase("{least} to {most}", least=least, most=most) if one.least else phrase("at most {most}", most=most)
        )
        end = by_end[one.grip] if len({other.grip for other in lifted}) > 1 else ""
        arm = with_arm[one.arm_out] if hitch.extended else ""
        return _joined(" ", words if one.most else tr("none"), end, arm)

    only_in = tr("do not lift with it out") if hitch.extended and not any(one.arm_out for one in lifted) else ""
    only = {("front",): tr("lift by the front end only"), ("rear",): tr("lift by the rear end only")}
    only_end = next((words for ends, words in only.items() if ends == hitch.ends), "")
    ctx.operating_limit(tr("Lifted load"), _joined("; ", *map(span, lifted), only_in, only_end), key="lifted_load")


def _joined(between: str, *pieces: Words) -> Words:
    return join_words(*[part for piece in pieces if piece for part in (between, piece)][1:])


def _limit_mass(ctx: Context, hitch: Hitch, found: OperatorRange) -> None:
    most = phrase("at most {most}", most=Value(found.mass, MASS, "down"))
    most = _joined(", ", most, tr("with its brakes connected") if hitch.towed_brakes else "")
    ctx.operating_limit(
        tr("Towed mass"), most if any(one.most for one in found.lifted) else tr("none"), key="towed_mass"
    )


def _limit_vehicle(ctx: Context, found: OperatorRange) -> None:
    """The driver must know which vehicles the two figures are for."""
    towed = ctx.config.get(TOWED)
    assert towed is not None
    size = phrase("wheelbase {wheelbase}", wheelbase=Value(towed.wheelbase or 0.0, LENGTH))
    if towed.cg.height is not None:
        size = _joined(", ", size, phrase("centre of gravity {height} high", height=Value(towed.cg.height, LENGTH)))
    share = phrase("lift less than {share} of its mass", share=Value(found.share, SHARE, "down"))
    ctx.operating_limit(tr("Towed vehicle"), _joined("; ", size, share), key="towed_vehicle")


def _state_conditions(ctx: Context, found: OperatorRange, allowances: Sequence[GripAllowance]) -> None:
    limit = limited_by(ctx, min(found.lifted, key=lambda one: one.most).above)
    measured = tr("The lifted load is measured on the hook at rest, and is {limit}.", limit=limit)
    if hitch_of(ctx).type == "wheel-lift":
        measured = tr("The lifted load is measured on the lifted axle at rest, and is {limit}.", limit=limit)
    lines = [
        measured,
        tr(
            "Keep to it and to the towed mass together. Both apply wherever the cargo lies. Check again for a vehicle "
            "with another wheelbase, height or axle ratings."
        ),
    ]
    if any(one.loading.calculated for one in allowances):
        lines.append(tr("The road's dynamic factor is that of the given vehicle."))
    if found.checked_as_given:
        lines.append(
            tr(
                "Only the given vehicle, and no lighter one, was checked for {subjects}.",
                subjects=listed(found.checked_as_given),
            )
        )
    lines += [tr("The limits may be less, as {reason}.", reason=one.gaps[0]) for one in allowances if one.gaps][:1]
    ctx.operating_limit(tr("Load and mass in tow"), listed(lines, " "), card=False)


def _range_table(found: OperatorRange) -> Table:
    return Table(
        id="hitch.operator_range",
        title=tr("What sets the driver's lifted load"),
        caption=phrase("For any towed mass up to {mass}.", mass=Value(found.mass, MASS, "down")),
        columns=[
            Column(tr("Grip")),
            Column(tr("Least"), MASS, "up"),
            Column(tr("Set by")),
            Column(tr("Most"), MASS, "down"),
            Column(tr("Set by")),
        ],
        rows=[
            [
                in_a_row(ENDS[one.grip], ARMS[True] if one.arm_out else ""),
                one.least or None,
                one.below,
                one.most,
                one.above,
            ]
            for one in found.lifted
        ],
    )


def _limit_speed(ctx: Context, has_members: bool) -> None:
    factors, name = hitch_of(ctx).factors, tr("Towing speed")
    if not (has_members or "towing_speed" in factors.model_fields_set):
        ctx.operating_limit(name, tr("not worked out; keep to the makers' limits and to the law"), key="towing_speed")
        return
    most = Value(factors.towing_speed, SPEED, "down")
    words = phrase("at most {most}, with the towed vehicle's suspension working", most=most)
    ctx.operating_limit(name, words, key="towing_speed")
    known = phrase(
        "The towing factor of {factor} is not known to apply beyond {speed}.",
        factor=Value(factors.towing, NUMBER),
        speed=most,
    )
    assumed = tr("That speed is assumed, as hitch.factors.towing_speed is not given.")
    measured = phrase(
        "On waves {height} high, with a BelAZ-548, the factor was measured as 1.2 at {slow} and 4.5 at {fast}; with "
        "the suspension locked, 2.0 and 6.8. A [towing] section calculates it for a road and a speed.",
        height=Value(0.3, LENGTH),
        slow=Value(10 / 3.6, SPEED),
        fast=Value(20 / 3.6, SPEED),
    )
    ctx.note(_joined(" ", known, "" if "towing_speed" in factors.model_fields_set else assumed, measured))
