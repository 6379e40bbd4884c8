"""Tipping on the road. The vehicle is rigid here, so every angle and threshold is an upper bound."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from upfit.core import (
    DISTANCE,
    G_FORCE,
    LENGTH,
    SLOPE,
    SPEED,
    AxleLoads,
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
    term,
)

from .lifting.site import split_off_axle
from .tipping.moments import Conditions, Stance
from .tipping.supports import pivot, tipping_lines, wheels

_RIGID = Source("statics of a rigid vehicle, with no margin", "mechanics")
_ADHESION = "stability.bend_adhesion"
_BEND_RADII = (15.0, 25.0, 50.0, 100.0, 200.0)
_NO_CRANE = Poses(np.zeros(1), np.zeros(1), np.zeros(0), np.zeros((1, 0)), np.zeros((1, 0)))


def tipping_angle(arm: Real, height: Real) -> Real:
    return np.arctan(arm / height)


def rollover_threshold(track: Real, left: Real, height: Real) -> Real:
    """The sideways acceleration that lifts the inner wheels, in g."""
    return (track / 2 - (abs(left) if left else 0.0)) / height


def bend_speed(acceleration: Real, radius: Real) -> Real:
    """The speed at which a flat bend gives this sideways acceleration, in g."""
    return np.sqrt(acceleration * G * radius)


class Travel(NamedTuple):
    title: str
    rearward: Term
    forward: Term
    threshold: Term


def _rocking_threshold(vehicle: Vehicle, state: AxleLoads) -> float:
    """Where the body starts to roll on the pivot of its front axle, which is free on the road."""
    chassis, axle = split_off_axle(vehicle)
    lines = tipping_lines(wheels(vehicle.chassis, vehicle.wheelbase), pivot(vehicle.chassis, vehicle.wheelbase))
    bodies = tuple(chassis if body is vehicle.bodies[0] else body for body in state.bodies)
    stance = Stance([line for line in lines if line.rocks], {"": bodies}, (0.0, 0.0, 0.0), axle)
    sideways = np.sign(stance.outward) * math.pi / 2
    return math.tan(stance.moments(_NO_CRANE, sideways, sideways, Conditions()).steepest_slope(0.0, 1.0).min())


def _assess(ctx: Context, vehicle: Vehicle, state: AxleLoads) -> Travel:
    centre, front = state.centre, vehicle.chassis.front
    if not centre.z > 0:
        missing = f"{vehicle.missing_height or 'a height'} is not given"
        raise NotAssessed(missing if math.isnan(centre.z) else "the centre of gravity has no height")
    height = term("H", centre.z, LENGTH, "height of the centre of gravity")
    ahead = term("X", centre.x, LENGTH, "centre of gravity ahead of the rear axle")
    track = min(ctx.input("chassis.front.track", "T"), ctx.input("chassis.rear.track", "T"))
    threshold = term("a_r", rollover_threshold(track, term("Y", centre.y, LENGTH, "to the left"), height), G_FORCE)
    if vehicle.chassis.type == "tractor" or front.pivot or front.mode == "pivoting":
        rocking = term("a_r", _rocking_threshold(vehicle, state), G_FORCE, "the body rolls on the axle's pivot")
        threshold = min(threshold, rocking)
    rearward = term("α_r", tipping_angle(ahead, height), SLOPE)
    forward = term("α_f", tipping_angle(ctx.input("chassis.wheelbase", "L") - ahead, height), SLOPE)
    return Travel(state.title, rearward, forward, threshold)


def travel(ctx: Context) -> None:
    vehicle, states = ctx.need(Vehicle), ctx.all(AxleLoads)
    if not any(state.name == "laden" for state in states):
        states.append(replace(states[0], name="laden", title="laden (there is no cargo)"))
    radius, found = ctx.given("duty.bend_radius", "R"), []
    for state in states:
        found.append(one := _assess(ctx, vehicle, state))
        if ctx.verdict_only:
            continue
        id = f"stability.{state.name}"
        ctx.quantity(f"{id}.rollover_threshold", f"Rollover threshold, {state.title}", one.threshold)
        sideways = term("β", np.arctan(one.threshold), SLOPE)
        for key, angle in (("rearward", one.rearward), ("forward", one.forward), ("sideways", sideways)):
            ctx.quantity(f"{id}.tip_{key}", f"Tipping angle {key}, {state.title}", angle)
        if isinstance(radius, Limit) and one.threshold > 0:
            speed = term("v_roll", bend_speed(one.threshold, radius.term), SPEED)
            ctx.quantity(f"{id}.rollover_speed", f"Rollover speed in the bend, {state.title}", speed)
    worst = min(found, key=lambda one: one.threshold)
    upright = "the centre of gravity lies " + ("inside" if worst.threshold > 0 else "outside") + " the wheels"
    ctx.holds("stability.travel.upright", "Stands upright on the road", worst.threshold > 0, upright, case=worst.title)
    given = ctx.parameter(_ADHESION)
    adhesion = Limit(term("μ", given.term, G_FORCE, "adhesion in bends"), given.source)
    reason = "it rolls over before it skids" if worst.threshold < adhesion.term else ""
    title = "Skids before it rolls"
    ctx.at_least(
        "stability.travel.skid_first", title, worst.threshold, adhesion, case=worst.title, reason=reason, advisory=True
    )
    # High adhesion is the stricter for that check, but low adhesion for sliding.
    added = [rule_set.parameters for rule_set in ctx.config.rule_sets if rule_set.name != "default"]
    offered = [parameters[_ADHESION][0] for parameters in added if _ADHESION in parameters]
    least = term("μ", min([float(adhesion.term), *offered]), note="adhesion in bends")
    _check_slopes(ctx, found, worst, least)
    _check_bend(ctx, worst, least)
    ctx.note("On the road the vehicle is taken as rigid. Tyres, springs and a shifting load lower the real limits.")


def _check_slopes(ctx: Context, found: list[Travel], worst: Travel, adhesion: Term) -> None:
    if isinstance(grade := ctx.given("duty.parking_grade", "α"), Limit):
        ways = [(one.rearward, one.title, "rearward") for one in found] + [
            (o.forward, o.title, "forward") for o in found
        ]
        angle, title, way = min(ways)
        limit, case = Limit(angle, _RIGID), f"{title}: tipping {way}"
        ctx.at_most("stability.travel.parking", "Parking on a grade", grade.term, limit, case=case)
    if isinstance(slope := ctx.given("duty.side_slope", "β"), Limit):
        limit = Limit(term("β_max", np.arctan(np.minimum(worst.threshold, adhesion)), SLOPE), _RIGID)
        case = f"{worst.title}: {'tipping' if worst.threshold < adhesion else 'sliding'}"
        ctx.at_most("stability.travel.side_slope", "Crossing a slope", slope.term, limit, case=case)


def _check_bend(ctx: Context, worst: Travel, adhesion: Term) -> None:
    radius, planned = ctx.given("duty.bend_radius", "R"), ctx.given("duty.bend_speed", "v")
    if ctx.verdict_only and not isinstance(planned, Limit):
        return
    sprung, threshold = ctx.parameter("stability.suspension_share"), max(worst.threshold, term("a_r", 0.0, G_FORCE))
    safe = np.minimum(sprung.term * threshold, adhesion)
    if isinstance(radius, Limit):
        skid = term("v_skid", bend_speed(adhesion, radius.term), SPEED)
        ctx.quantity("stability.bend.skid_speed", "Skidding speed in the bend", skid)
    if isinstance(planned, Limit):
        id, title = "stability.travel.bend", "Speed in the bend"
        with ctx.attempt(id, title):
            bend = ctx.input("duty.bend_radius", "R")
            rigid = Limit(term("v_max", bend_speed(np.minimum(threshold, adhesion), bend), SPEED), _RIGID)
            case = f"{worst.title}: {'rollover' if threshold < adhesion else 'skidding'}"
            ctx.at_most(id, title, planned.term, rigid, case=case)
            limit = Limit(term("v_max", bend_speed(safe, bend), SPEED), sprung.source)
            ctx.at_most(
                f"{id}_sprung", f"{title}, allowing for springs", planned.term, limit, case=worst.title, advisory=True
            )
    shown = float(radius.term) if isinstance(radius, Limit) else _BEND_RADII[2]
    speed = Value(float(bend_speed(float(safe), shown)), SPEED, "down")
    ctx.operating_limit(
        "Speed in a flat bend",
        "below ",
        speed,
        " at a radius of ",
        Value(shown, DISTANCE),
        f"; {worst.title}" + (", it rolls over before it skids" if threshold < adhesion else ""),
    )
    limits = (("Rigid vehicle rolls", threshold), ("It skids", adhesion), ("Keep below", safe))
    ctx.figure(
        lambda: Table(
            id="stability.bend_speeds",
            title=f"Speed in a flat bend, {worst.title}",
            caption=(
                "The last column takes ",
                sprung.term.as_value(),
                " of the rigid rollover threshold, for springs and tyres.",
            ),
            columns=[Column("Radius", DISTANCE), *(Column(label, SPEED, "down") for label, _ in limits)],
            rows=[[r, *(float(bend_speed(float(limit), r)) for _, limit in limits)] for r in _BEND_RADII],
        )
    )
