"""The loads and the mass that a driver may keep to. A mass alone is no safe limit, since cargo moves its centre."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from upfit.core import (
    TOLERANCE,
    TOWED,
    Array,
    AxleLayout,
    Context,
    G,
    Grip,
    NotAssessed,
    Real,
    TrainLimits,
    listed,
    matches,
    passing_ranges,
    tr,
)

from ..coupled.checks import Towable
from ..coupled.hook_range import PROBE, HookRange, cause_of, lowest
from ..coupled.statics import Rig, Run, hook_load, standing_loads, static_load, steady
from ..coupled.vehicle_pair import combination, state_name
from .capacity import GripAllowance, holding_range

_LOADS, _MASSES = 256, 9
_SIDEWAYS = ("stability.travel.rollover", "stability.travel.side_slope", "stability.travel.bend")


class Lifted(NamedTuple):
    """The loads at rest on the hook, in kg, with one grip and one position of the arm. `given` is the file's."""

    grip: Grip
    arm_out: bool
    least: float
    most: float
    below: str
    above: str
    given: float

    @property
    def has_given(self) -> bool:
        return self.least * (1 - TOLERANCE) <= self.given <= self.most * (1 + TOLERANCE)


class OperatorRange(NamedTuple):
    """Each of `lifted` passes with every towed mass up to `mass` of which it is less than `share`.

    What was `checked_as_given` was tried with the given vehicle alone.
    """

    mass: float
    share: float
    lifted: tuple[Lifted, ...]
    checked_as_given: tuple[str, ...]


def operator_range(ctx: Context, allowances: Sequence[GripAllowance]) -> OperatorRange:
    """For the permitted mass, or for less if that would leave out the load on the hook as it is given."""
    actual, top = float(allowances[0].loading.rigs[0].weight) / G, min(one.mass for one in allowances)
    top = min(top, max(_by_engine(ctx, allowances[0]), 0.0))
    untried = tuple(dict.fromkeys(_untried(ctx, allowances)))
    top = min(top, actual) if untried or not math.isfinite(top) else top
    for mass in dict.fromkeys(np.linspace(top, min(actual, top), _MASSES).tolist()):
        lifted = tuple(
            _lifted(ctx, one, arm_out, mass, untried)
            for one in allowances
            for arm_out in sorted({rig.arm_out for rig in one.loading.rigs})
        )
        if all(one.has_given or (not one.least and one.most) for one in lifted):
            break
    return OperatorRange(mass, min(map(_greatest_share, allowances)), lifted, untried)


def _greatest_share(allowance: GripAllowance) -> float:
    """The share of the towed mass on the hook at rest at which braking or a climb lifts the towed wheels."""
    rig = allowance.loading.rigs[0]
    if rig.height is None:
        return 1.0  # the check that they stay down is then not assessed
    above, steepest = float(rig.height - rig.hook_height), max(float(run.grade) for run in allowance.towable.runs)
    return max(
        1 - max(above * float(allowance.loading.factors.braking), -above * math.tan(steepest)) / float(rig.span), 0.0
    )


def _by_engine(ctx: Context, allowance: GripAllowance) -> float:
    """The towed mass that the driveline pulls up the grade, if the traction analysis knows its force."""
    force = next((found.value for found in ctx.quantities if found.id == "traction.max_force"), math.inf)
    rolling = float(allowance.towable.rolling)
    return min(
        (force / resistance - float(run.rig.truck.weight)) / G if resistance else math.inf
        for run in allowance.towable.runs
        for resistance in [math.sin(run.grade) + rolling * math.cos(run.grade)]
    )


def _untried(ctx: Context, allowances: Sequence[GripAllowance]) -> Iterator[str]:
    """What depends on the towed vehicle, but cannot be asked about another one. No figure then goes beyond it."""
    states = {state_name(rig) for one in allowances for rig in one.loading.rigs}
    in_tow = [q.id for q in ctx.quantities if q.analysis in ("hitch", "towing") or states & set(q.id.split("."))]
    for rule_set in ctx.config.rule_sets:
        if any(matches(rule.quantity, id) for rule in rule_set.rules.values() if not rule.advisory for id in in_tow):
            yield tr("the rules of {name}", name=rule_set.name)
    if any(check.analysis == "frame" and not check.advisory for check in ctx.checks):
        yield tr("the frame")
    chassis = ctx.need(AxleLayout).vehicle.chassis
    rocks = chassis.type == "tractor" or chassis.front.pivot or chassis.front.mode == "pivoting"
    if rocks and any(check.id in _SIDEWAYS for check in ctx.checks):
        yield tr("rolling on the front axle's pivot")
    for one in allowances:
        for rig in one.loading.rigs:
            try:
                list(_pair_ranges(ctx, rig, float(rig.weight) / G))
            except NotAssessed:
                yield tr("road law for the two vehicles")


def _lifted(ctx: Context, allowance: GripAllowance, arm_out: bool, mass: float, untried: Sequence[str]) -> Lifted:
    rigs = [rig for rig in allowance.loading.rigs if rig.arm_out == arm_out]
    grip, given = rigs[0].grip, float(static_load(rigs[0])) / G
    if not mass:
        return Lifted(grip, arm_out, 0.0, 0.0, "", tr("the permitted mass"), given)
    ranges = [*(one for one in allowance.ranges if one.arm_out == arm_out), HookRange(tr("the towed mass"), 0.0, mass)]
    ranges += (
        [HookRange(tr("what was checked for {subjects}", subjects=listed(untried)), 0.0, given)] if untried else []
    )
    with suppress(NotAssessed):  # it is then among the untried
        for rig in rigs:
            ranges += _pair_ranges(ctx, rig, mass)
    floor, cap = max(ranges, key=lambda one: one.low), min(ranges, key=lambda one: one.high)
    if floor.low > cap.high or not cap.high:
        return Lifted(grip, arm_out, 0.0, 0.0, "", floor.cause if cap.high else cap.cause, given)
    loads = np.union1d(np.linspace(floor.low, cap.high, _LOADS + 1), [min(max(given, floor.low), cap.high)])
    uses: dict[str, Array] = {}
    climbs = any(check.id == "traction.moves" for check in ctx.checks)
    for cause, use in _uses(allowance, rigs, loads, mass, climbs):
        uses[cause] = np.maximum(use, uses.get(cause, use))
    least, most = holding_range(loads, uses, given)
    below, above = (
        floor.cause if least.mass <= floor.low else least.cause,
        cap.cause if most.mass >= cap.high else most.cause,
    )
    return Lifted(grip, arm_out, least.mass, most.mass, below if least.mass else "", above, given)


def _pair_ranges(ctx: Context, rig: Rig, mass: float) -> Iterator[HookRange]:
    """By the law for both vehicles, with a towed one of this mass. A lighter one loads no axle more."""
    layout, towed = ctx.need(AxleLayout), ctx.config.get(TOWED)
    assert towed is not None
    given, empty, probed = (combination(layout, towed, rig, load, mass) for load in (mass / 2, 0.0, PROBE))
    for limits in ctx.all(TrainLimits):
        for limit in limits.on(given):
            yield HookRange(cause_of(limit), *lowest(passing_ranges([limit], empty.train, probed.train)))


def _uses(
    allowance: GripAllowance, rigs: Sequence[Rig], loads: Array, mass: float, climbs: bool
) -> Iterator[tuple[str, Array]]:
    """At one load on the hook every force is linear in the towed mass, so the lightest and the heaviest decide."""
    towable, scale = allowance.towable, float(rigs[0].truck.weight)
    grades = dict.fromkeys(float(run.grade) for run in towable.runs)
    for weight, share in ((loads * G, 1.0), (np.full_like(loads, mass * G), loads / mass)):
        loaded = tuple(replace(rig, weight=weight, lever=share * float(rig.span)) for rig in rigs)
        margins = [(cause, margin(rig)) for rig in loaded for cause, margin in towable.standing.items()]
        for run in (Run(rig, grade, steady(rig, towable.rolling, grade)) for rig in loaded for grade in grades):
            margins += [(cause, margin(run)) for cause, margin in towable.margins.items()]
            margins.append((tr("the hold on the hook"), run.found.load.fy))
        for rig in loaded if climbs else ():
            margins += [(tr("the steepest climb"), margin) for margin in _climbing(towable, rig, max(grades))]
        if rigs[0].height is not None:
            braking = hook_load(loaded[0], 0.0, acceleration=-allowance.loading.factors.braking)
            margins.append((tr("the hold on the hook"), braking.fy))
        yield from ((cause, 1 - np.asarray(margin) / scale) for cause, margin in margins)
        if allowance.uses:
            yield from allowance.uses(loaded).items()


def _climbing(towable: Towable, rig: Rig, grade: float) -> tuple[Real, Real]:
    """What is spare against wheel spin and a lifting front axle, as the traction analysis counts it.

    That is stricter than steady towing: it pulls at the truck's centre of gravity, and lets no driven axle gain load.
    """
    truck, drive, lifted, (front, rear) = rig.truck, towable.drive, static_load(rig), standing_loads(rig)
    height = (truck.weight * truck.height + lifted * rig.hook_height) / (truck.weight + lifted)
    shift, both = math.tan(grade) * height / truck.wheelbase, truck.weight + rig.weight
    grip = towable.adhesion * (drive.load(front, rear) + min(drive.rear - drive.front, 0.0) * shift * both)
    rolling = towable.rolling * both
    # No tyre's radius exceeds half the wheelbase.
    return grip - rolling - math.tan(grade) * both, front - shift * both - rolling / 2
