"""The operator's lines. A mass alone is no safe limit, since cargo moves the towed vehicle's centre of gravity."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from upfit.core import (
    LENGTH,
    MASS,
    NUMBER,
    SPEED,
    TOLERANCE,
    Array,
    Context,
    G,
    Real,
    Value,
    Vehicle,
    Words,
    combine,
    join_words,
    say,
)

from .capacity import Allowance, holding_range
from .coupled.checks import MassLimit
from .coupled.statics import Rig, hook_load, standing_loads, static_load, steady
from .coupled.vehicle_pair import hitch_of, state_name, title

_LOADS = 256


class _Envelope(NamedTuple):
    """Loads on the hook at rest, in kg, that hold for every towed mass up to `mass`."""

    mass: float
    least: float
    most: MassLimit


def operator_lines(ctx: Context) -> None:
    if not (ctx.detailed and (allowances := ctx.all(Allowance))):
        return
    for allowance in allowances:
        _limit_load(ctx, allowance)
    if not all(allowance.loading.calculated for allowance in allowances):
        _limit_speed(ctx, any(allowance.uses for allowance in allowances))
    ctx.operating_limit("Both vehicles together", "their mass is not checked against road law, nor are their brakes")


def _limit_load(ctx: Context, allowance: Allowance) -> None:
    loading, (by_rules, all_rules) = allowance.loading, _rule_limits(ctx, allowance)
    grip, rig = loading.grip, loading.rigs[0]
    mass, least, most = _envelope(ctx, allowance, by_rules)
    wheels = hitch_of(ctx).type == "wheel-lift"
    name, where = title(grip, "Lifted load"), " on the lifted axle" if wheels else " on the hook"
    if not most.mass:
        ctx.operating_limit(name, f"none, limited by {most.cause}")
        return
    start: Words = ("from ", Value(least, MASS, "up"), " ") if least else ""
    span, whole = join_words(start, "up to ", Value(most.mass, MASS, "down"), where), Value(mass, MASS, "down")
    pace = ", at the same dynamic factor" if loading.calculated else ""
    doubts = f"; it may be less, as {allowance.gaps[0]}" if allowance.gaps else ""
    doubts += "" if all_rules else "; the added rule sets may allow less"
    height: Words = ""
    if rig.height is not None and (allowance.uses or ctx.config.value("duty.grade")):
        height = (", with its centre of gravity ", Value(float(rig.height), LENGTH), " high")
    ctx.operating_limit(
        name,
        *(span, " at rest, wherever the cargo lies in a vehicle of this wheelbase and up to ", whole, height),
        *(pace, f"; limited by {most.cause}", doubts),
    )
    ctx.operating_limit(
        title(grip, "Towed mass"), "up to ", whole, " in all, but ONLY while the lifted load is ", span, pace, doubts
    )


def _rule_limits(ctx: Context, allowance: Allowance) -> tuple[list[MassLimit], bool]:
    """What the road limits let rest on the hook, and whether that is all that the rule sets ask."""
    wanted = {f"road.{state_name(rig)}.added_load" for rig in allowance.loading.rigs}
    limits = [MassLimit(say(found.case), found.value) for found in ctx.quantities if found.id in wanted]
    if any(rule_set.rules for rule_set in ctx.config.rule_sets):
        return limits, False
    return limits, len(limits) == len(wanted) or not ctx.config.value("rules")


def _envelope(ctx: Context, allowance: Allowance, by_rules: list[MassLimit]) -> _Envelope:
    """For the permitted mass, or for less if that would leave out the load on the hook as it is given."""
    loading, hitch = allowance.loading, hitch_of(ctx)
    actual, on_hook = float(loading.rigs[0].weight) / G, float(static_load(loading.rigs[0])) / G
    caps = list(by_rules)
    if hitch.rated_load:
        raised = float(loading.factors.towing) / hitch.factors.towing
        caps.append(MassLimit("the hook's rating", hitch.rated_load / raised))
    top = allowance.mass if math.isfinite(allowance.mass) else actual
    if not top:
        return _Envelope(0.0, 0.0, MassLimit("the permitted mass", 0.0))
    for mass in np.linspace(top, min(actual, top), 5).tolist():
        cap = min((*caps, MassLimit("the towed mass", mass)), key=lambda limit: limit.mass)
        loads = np.union1d(np.linspace(0, cap.mass, _LOADS + 1), [min(on_hook, cap.mass)])
        uses: dict[str, Array] = {}
        for cause, use in _uses(ctx, allowance, loads, mass):
            uses[cause] = np.maximum(use, uses.get(cause, use))
        least, most = holding_range(loads, uses, on_hook)
        if least <= on_hook <= most.mass * (1 + TOLERANCE) or (not least and most.mass):
            break
    return _Envelope(mass, least, cap if most.mass >= cap.mass else most)


def _uses(ctx: Context, allowance: Allowance, loads: Array, mass: float) -> Iterator[tuple[str, Array]]:
    """At one load on the hook every force is linear in the towed mass, so the lightest and the heaviest decide."""
    towable, scale = allowance.towable, float(allowance.loading.rigs[0].truck.weight)

    def loaded(rig: Rig, heaviest: bool) -> Rig:
        if heaviest:
            return replace(rig, weight=np.full_like(loads, mass * G), lever=loads / mass * float(rig.span))
        return replace(rig, weight=loads * G, lever=rig.span)

    for heaviest in (False, True):
        rigs = tuple(loaded(rig, heaviest) for rig in allowance.loading.rigs)
        margins = [margin for rig in rigs for margin in _standing_margins(ctx, rig)]
        for run in towable.runs:
            found = steady(loaded(run.rig, heaviest), towable.rolling, run.grade)
            margins += [(cause, margin(found)) for cause, margin in towable.margins.items()]
            margins.append(("the hold on the hook", found.load.fy))
        if rigs[0].height is not None:
            braking = hook_load(rigs[0], 0.0, acceleration=-allowance.loading.factors.braking)
            margins.append(("the hold on the hook", braking.fy))
        yield from ((cause, 1 - np.asarray(margin) / scale) for cause, margin in margins)
        if allowance.uses:
            yield from allowance.uses(rigs).items()


def _standing_margins(ctx: Context, rig: Rig) -> Iterator[tuple[str, Real]]:
    """The tow truck's ratings at rest. The tyres of its heavier side decide, in the state that leans most."""
    vehicle = ctx.all(Vehicle)[0]
    chassis = vehicle.chassis
    states = (vehicle.travelling(False), *(vehicle.travelling(True, c) for c in (vehicle.cargo, *vehicle.part_loads)))
    track = min(chassis.front.track or math.inf, chassis.rear.track or math.inf)
    heavier = 0.5 + max(abs(combine(bodies).y) for bodies in states) / track
    if chassis.gross_mass_limit:
        yield "the gross mass", chassis.gross_mass_limit * G - rig.truck.weight - static_load(rig)
    for end, group, load in zip(("front", "rear"), (chassis.front, chassis.rear), standing_loads(rig), strict=True):
        if group.rating:
            yield f"the {end} axle", group.rating * G - load
        if group.tyre_rating:
            yield f"the {end} tyres", group.tyre_rating * G - heavier * max(group.load_shares) * load


def _limit_speed(ctx: Context, has_members: bool) -> None:
    if not has_members:
        ctx.operating_limit("Towing speed", "none was worked out; keep to the makers' limits and to the law")
        return
    factors = hitch_of(ctx).factors
    given = "towing_speed" in factors.model_fields_set
    ctx.operating_limit(
        "Towing speed",
        *("up to ", Value(factors.towing_speed, SPEED, "down"), ", with the towed truck's suspension working: "),
        *("the towing factor of ", Value(factors.towing, NUMBER), " is not known to hold beyond that"),
        "" if given else "; this speed is assumed, as hitch.factors.towing_speed is not given",
    )
    ctx.note(
        *("On waves ", Value(0.3, LENGTH), " high, with a BelAZ-548, the towing factor was measured as 1.2 at "),
        *(
            Value(10 / 3.6, SPEED),
            " and 4.5 at ",
            Value(20 / 3.6, SPEED),
            "; with the suspension locked, 2.0 and 6.8. ",
        ),
        "A [towing] section calculates it for a road and a speed.",
    )
