"""Tipping on the road. The vehicle is rigid here, so every angle and threshold is an upper bound."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from upfit.core import (
    DISTANCE,
    G_FORCE,
    LENGTH,
    SLOPE,
    SPEED,
    TRAILER,
    AxleLoads,
    CargoStates,
    Column,
    Context,
    G,
    Limit,
    NotAssessed,
    Poses,
    Real,
    Source,
    Table,
    Term,
    Value,
    Vehicle,
    listed,
    phrase,
    term,
    tr,
    tr_as,
)

from .lifting.site import split_off_axle
from .tipping.moments import Conditions, Stance
from .tipping.supports import pivot, tipping_lines, wheels

_RIGID = Source(tr("statics of a rigid vehicle, with no margin"), "mechanics")
_ADHESION = "stability.bend_adhesion"
_BEND_RADII = (15.0, 25.0, 50.0, 100.0, 200.0)
_TIPPING_ANGLE = {
    "rearward": tr("Tipping angle rearward"),
    "forward": tr("Tipping angle forward"),
    "sideways": tr("Tipping angle sideways"),
}
_TIPPING = {"rearward": tr("tipping rearward"), "forward": tr("tipping forward")}
_NO_CRANE = Poses(np.zeros(1), np.zeros(1), np.zeros(0), np.zeros((1, 0)), np.zeros((1, 0)))


def tipping_angle(arm: Real, height: Real) -> Real:
    return np.arctan(arm / height)


def rollover_threshold(track: Real, left: Real, height: Real) -> Real:
    """The sideways acceleration that lifts the inner wheels, in g."""
    return (track / 2 - (abs(left) if left else 0.0)) / height


def bend_speed(acceleration: Real, radius: Real) -> Real:
    """The speed at which a flat bend gives this sideways acceleration, in g."""
    return np.sqrt(acceleration * G * radius)


class Rollover(NamedTuple):
    title: str
    threshold: Term


def _rocking_threshold(vehicle: Vehicle, state: AxleLoads) -> float:
    """Where the body starts to roll on the pivot of its front axle, which is free on the road."""
    chassis, axle = split_off_axle(vehicle)
    lines = tipping_lines(wheels(vehicle.chassis, vehicle.wheelbase), pivot(vehicle.chassis, vehicle.wheelbase))
    bodies = tuple(chassis if body is vehicle.bodies[0] else body for body in state.bodies)
    stance = Stance([line for line in lines if line.rocks], {"": bodies}, (0.0, 0.0, 0.0), axle)
    sideways = np.sign(stance.outward) * math.pi / 2
    return math.tan(stance.moments(_NO_CRANE, sideways, sideways, Conditions()).steepest_slope(0.0, 1.0).min())


def _height(vehicle: Vehicle, state: AxleLoads) -> Term:
    if math.isnan(state.centre.z) and vehicle.missing_height:
        raise NotAssessed.without(vehicle.missing_height)
    if not state.centre.z > 0:
        raise NotAssessed(tr("the centre of gravity has no height"))
    return term("H", state.centre.z, LENGTH, tr("height of the centre of gravity"))


def _lengthwise(ctx: Context, vehicle: Vehicle, state: AxleLoads) -> dict[str, Term]:
    """The grade at which the vehicle tips, each way."""
    height, ahead = (
        _height(vehicle, state),
        term("X", state.centre.x, LENGTH, tr("centre of gravity ahead of the rear axle")),
    )
    return {
        "rearward": term("α_r", tipping_angle(ahead, height), SLOPE),
        "forward": term("α_f", tipping_angle(ctx.input("chassis.wheelbase", "L") - ahead, height), SLOPE),
    }


def _rollovers(ctx: Context, vehicle: Vehicle, states: list[AxleLoads]) -> Iterator[Rollover]:
    heights, front = [_height(vehicle, state) for state in states], vehicle.chassis.front
    track = min(ctx.input("chassis.front.track", "T"), ctx.input("chassis.rear.track", "T"))
    for state, height in zip(states, heights, strict=True):
        left = term("Y", state.centre.y, LENGTH, tr("to the left"))
        threshold = term("a_r", rollover_threshold(track, left, height), G_FORCE)
        if vehicle.chassis.type == "tractor" or front.pivot or front.mode == "pivoting":
            rocking = term("a_r", _rocking_threshold(vehicle, state), G_FORCE, tr("the body rolls on the axle's pivot"))
            threshold = min(threshold, rocking)
        yield Rollover(state.title, threshold)


def _describe(ctx: Context, vehicle: Vehicle, state: AxleLoads, threshold: Term) -> None:
    id = f"stability.{state.name}"
    ctx.quantity(f"{id}.rollover_threshold", tr("Rollover threshold, {state}", state=state.title), threshold)
    angles = _lengthwise(ctx, vehicle, state) | {"sideways": term("β", np.arctan(threshold), SLOPE)}
    for key, angle in angles.items():
        ctx.quantity(f"{id}.tip_{key}", listed((_TIPPING_ANGLE[key], state.title)), angle)
    if isinstance(radius := ctx.given("duty.bend_radius", "R"), Limit) and threshold > 0 and not _has_trailer(ctx):
        speed = term("v_roll", bend_speed(threshold, radius.term), SPEED)
        ctx.quantity(f"{id}.rollover_speed", tr("Rollover speed in the bend, {state}", state=state.title), speed)


def travel(ctx: Context) -> None:
    vehicle, states = ctx.need(Vehicle), ctx.all(AxleLoads)
    if not any(state.name == "laden" for state in states):
        states.append(replace(states[0], name="laden", title=tr("laden (there is no cargo)")))
    path, undecided = ctx.need(CargoStates).undecided()
    possible = [*states, *(state for state in undecided if state.stands)]

    def check(states: list[AxleLoads]) -> None:
        if ctx.config.value("duty.parking_grade") is not None:
            _check_parking(ctx, vehicle, states)
        with ctx.attempt("stability.travel", tr("Stability on the road")):
            _check_rollover(ctx, vehicle, min(_rollovers(ctx, vehicle, states), key=lambda one: one.threshold))

    if len(possible) > len(states):
        ctx.both_ends(path, check, states, possible)
    else:
        check(states)
    with suppress(NotAssessed):  # the checks say why
        for state, one in () if ctx.verdict_only else zip(states, _rollovers(ctx, vehicle, states), strict=True):
            _describe(ctx, vehicle, state, one.threshold)


def _check_rollover(ctx: Context, vehicle: Vehicle, worst: Rollover) -> None:
    upright = tr("the centre of gravity lies inside the wheels")
    upright = upright if worst.threshold > 0 else tr("the centre of gravity lies outside the wheels")
    ctx.holds(
        "stability.travel.upright", tr("Stands upright on the road"), worst.threshold > 0, upright, case=worst.title
    )
    if vehicle.chassis.type == "truck":
        least = ctx.parameter("stability.rollover_threshold")
        weaker = tr("the vehicle is taken as rigid, so its real threshold is lower")
        ctx.at_least(
            "stability.travel.rollover",
            tr("Rollover threshold"),
            worst.threshold,
            least,
            case=worst.title,
            reason=weaker,
        )
    given = ctx.parameter(_ADHESION)
    adhesion = Limit(term("μ", given.term, G_FORCE, tr("adhesion in bends")), given.source)
    reason = tr("it rolls over before it skids") if worst.threshold < adhesion.term else ""
    title = tr("Skids before it rolls")
    ctx.at_least(
        "stability.travel.skid_first", title, worst.threshold, adhesion, case=worst.title, reason=reason, advisory=True
    )
    # High adhesion is the stricter for that check, but low adhesion for sliding.
    added = [rule_set.parameters for rule_set in ctx.config.rule_sets if rule_set.name != "default"]
    offered = [parameters[_ADHESION][0] for parameters in added if _ADHESION in parameters]
    lowest = term("μ", min([float(adhesion.term), *offered]), note=tr("adhesion in bends"))
    _check_side_slope(ctx, worst, lowest, offered)
    _check_bend(ctx, worst, lowest)
    ctx.note(tr("On the road the vehicle is taken as rigid. Tyres, springs and a shifting load lower the real limits."))


def _check_parking(ctx: Context, vehicle: Vehicle, states: list[AxleLoads]) -> None:
    id, title, grade = "stability.travel.parking", tr("Parking on a grade"), ctx.input("duty.parking_grade", "α")
    if isinstance(adhesion := ctx.given("duty.adhesion", "μ"), Limit):
        limit = Limit(term("α_max", np.arctan(adhesion.term), SLOPE), _RIGID, adhesion.path)
        inputs = ["duty.parking_grade"]
        ctx.at_most(
            f"{id}_slide", tr("Parking on a grade: sliding"), grade, limit, case=tr("every wheel braked"), inputs=inputs
        )
    with ctx.attempt(id, title):
        ways = [(angle, s.title, way) for s in states for way, angle in _lengthwise(ctx, vehicle, s).items()]
        angle, state, way = min(ways)
        ctx.at_most(id, title, grade, Limit(angle, _RIGID), case=listed((state, _TIPPING[way]), ": "))
        if isinstance(adhesion, Limit):
            _check_rear_brakes(ctx, vehicle, states, grade, adhesion)


def _check_rear_brakes(ctx: Context, vehicle: Vehicle, states: list[AxleLoads], grade: Term, adhesion: Limit) -> None:
    """Most parking brakes act on the rear wheels alone, which carry least when the vehicle faces downhill."""
    wheelbase, grip = ctx.input("chassis.wheelbase", "L"), adhesion.term

    def steepest(state: AxleLoads) -> Term:
        ahead = term("X", state.centre.x, LENGTH, tr("centre of gravity ahead of the rear axle"))
        return term(
            "α_max", np.arctan(grip * (wheelbase - ahead) / (wheelbase + grip * _height(vehicle, state))), SLOPE
        )

    state = min(states, key=steepest)
    ctx.at_most(
        *("stability.travel.parking_rear_brakes", tr("Parking on a grade: sliding with only the rear wheels braked")),
        *(grade, Limit(steepest(state), _RIGID, adhesion.path)),
        case=tr("{state}, facing downhill", state=state.title),
        advisory=True,
    )


def _has_trailer(ctx: Context) -> bool:
    return ctx.config.get(TRAILER) is not None


def _check_sideways(
    ctx: Context, id: str, title: str, demand: Term, limit: Limit, case: str, advisory: bool = False
) -> None:
    """What is too much for the truck fails. What it bears says nothing of its trailer."""
    if _has_trailer(ctx) and demand <= limit.term:
        reason = tr("the truck alone would pass, but the trailer may roll over sooner; upfit has no method for that")
        ctx.not_assessed(id, title, reason, advisory=advisory)
    else:
        ctx.at_most(id, title, demand, limit, case=case, advisory=advisory)


def _check_side_slope(ctx: Context, worst: Rollover, adhesion: Term, by_rules: list[float]) -> None:
    """`adhesion` is that in bends, which holds unless the duty has its own. A rule set may only lower that."""
    if isinstance(slope := ctx.given("duty.side_slope", "β"), Limit):
        if isinstance(own := ctx.given("duty.adhesion", "μ"), Limit) and own.term <= min(by_rules, default=math.inf):
            adhesion = own.term
        limit = Limit(term("β_max", np.arctan(np.minimum(worst.threshold, adhesion)), SLOPE), _RIGID, "duty.adhesion")
        case = listed(
            (worst.title, tr_as("limited by", "tipping") if worst.threshold < adhesion else tr("sliding")), ": "
        )
        _check_sideways(ctx, "stability.travel.side_slope", tr("Crossing a slope"), slope.term, limit, case=case)


def _check_bend(ctx: Context, worst: Rollover, adhesion: Term) -> None:
    radius, planned = ctx.given("duty.bend_radius", "R"), ctx.given("duty.bend_speed", "v")
    if ctx.verdict_only and not isinstance(planned, Limit):
        return
    sprung, threshold = ctx.parameter("stability.suspension_share"), max(worst.threshold, term("a_r", 0.0, G_FORCE))
    safe = np.minimum(sprung.term * threshold, adhesion)
    if isinstance(radius, Limit):
        skid = term("v_skid", bend_speed(adhesion, radius.term), SPEED)
        ctx.quantity("stability.bend.skid_speed", tr("Skidding speed in the bend"), skid)
    if isinstance(planned, Limit):
        id, title = "stability.travel.bend", tr("Speed in the bend")
        with ctx.attempt(id, title):
            bend = ctx.input("duty.bend_radius", "R")
            rigid = Limit(term("v_max", bend_speed(np.minimum(threshold, adhesion), bend), SPEED), _RIGID)
            case = listed((worst.title, tr("rollover") if threshold < adhesion else tr("skidding")), ": ")
            _check_sideways(ctx, id, title, planned.term, rigid, case=case)
            limit = Limit(term("v_max", bend_speed(safe, bend), SPEED), sprung.source)
            _check_sideways(
                ctx,
                f"{id}_sprung",
                tr("Speed in the bend, allowing for springs"),
                planned.term,
                limit,
                case=worst.title,
                advisory=True,
            )
    if not ctx.detailed or _has_trailer(ctx):
        return
    shown = float(radius.term) if isinstance(radius, Limit) else _BEND_RADII[2]
    tows = bool(ctx.config.value("hitch") or ctx.config.value("towed"))  # its card has a lower speed of its own
    speed = Value(float(bend_speed(float(safe), shown)), SPEED, "down")
    ctx.operating_limit(
        tr("Speed in a flat bend"),
        phrase(
            "below {speed} at a radius of {radius}; {state}",
            speed=speed,
            radius=Value(shown, DISTANCE),
            state=worst.title,
        ),
        *((", ", tr("it rolls over before it skids")) if threshold < adhesion else ()),
        *((", ", tr("and no more than the towing speed when towing")) if tows else ()),
        card=isinstance(radius, Limit) and not tows,
    )
    limits = ((tr("Rigid vehicle rolls"), threshold), (tr("It skids"), adhesion), (tr("Keep below"), safe))
    ctx.figure(
        lambda: Table(
            id="stability.bend_speeds",
            title=tr("Speed in a flat bend, {state}", state=worst.title),
            caption=phrase(
                "The last column takes {share} of the rigid rollover threshold, for springs and tyres.",
                share=sprung.term.as_value(),
            ),
            columns=[
                Column(tr("Radius of the bend"), DISTANCE),
                *(Column(label, SPEED, "down") for label, _ in limits),
            ],
            rows=[[r, *(float(bend_speed(float(limit), r)) for _, limit in limits)] for r in _BEND_RADII],
        ),
        "stability.bend_speeds",
    )
