"""The steps: the circle at full lock, and the ring with the swept path."""

import math
from dataclasses import dataclass
from itertools import pairwise

from upfit.core import (
    ANGLE,
    DISTANCE,
    LENGTH,
    OUTLINE,
    TOLERANCE,
    TRAILER,
    Context,
    Limit,
    NotAssessed,
    Step,
    Term,
    Value,
    Words,
    join_words,
    phrase,
    term,
    tr,
)

from . import circles
from .circles import RigidUnit
from .figures import swept_drawing
from .inputs import Steering
from .plan import WheelPlan, towed_units, truck_unit, wheel_plans
from .swept_path import swept_path

_HAZARD = "turning"
_RING_LIMITS = ("outer_radius", "inner_radius", "swing_out")
# The ring of Directive 96/53/EC, which is drawn where no rule set gives one, and its semi-trailer's front radius.
_USUAL_RING, _FRONT_RADIUS = 12.5, 2.04
_TRAILS = {"drawbar": tr("length of the drawbar"), "trailer": tr("length on which the trailer trails")}
_JACK_KNIFES = {
    "drawbar": tr("the drawbar finds no steady circle, and jack-knifes"),
    "trailer": tr("the trailer finds no steady circle, and jack-knifes"),
}


def _limit(ctx: Context, name: str) -> Limit | None:
    return ctx.parameter(name) if name in ctx.config.settings else None


def _given_or(ctx: Context, path: str, symbol: str, usual: float) -> Term:
    if ctx.config.value(path) is not None:
        return ctx.input(path, symbol)
    ctx.assume(path)
    return term(symbol, usual, LENGTH, tr("{path} is not given, so a usual value is taken", path=path))


def _full_lock(ctx: Context, plan: WheelPlan, first: WheelPlan) -> tuple[Term, Term]:
    """The radii of the axles' centre and of the kerb. A maker's kerb radius is for the `first` plan."""
    steering: Steering = ctx.config.value("chassis.steering")
    track = ctx.input("chassis.front.track", "B")
    pivots = _given_or(ctx, "chassis.steering.pivot_spacing", "j", 0.88 * track)
    tyre = _given_or(ctx, "chassis.steering.tyre_width", "t", 0.3)
    wheelbase = term("L", plan.wheelbase, LENGTH, tr("from the first steered axle to the centre of the unsteered ones"))
    if steering.outer_lock:
        axle = circles.axle_by_lock(wheelbase, term("δ_o", steering.outer_lock, ANGLE, tr("outer lock")), pivots / 2)
    elif steering.inner_lock:
        axle = circles.axle_by_lock(wheelbase, term("δ_i", steering.inner_lock, ANGLE, tr("inner lock")), -pivots / 2)
    else:
        kerb = term(
            "R_k,0",
            steering.kerb_radius or (steering.kerb_diameter or 0.0) / 2,
            DISTANCE,
            tr("the maker's kerb radius"),
        )
        axle = circles.axle_by_kerb(kerb, term("L", first.wheelbase, LENGTH), pivots, track, tyre)
        if plan is not first:  # the wheels turn as far, about another pivot
            lock = term("δ_o", math.atan2(first.wheelbase, axle + pivots / 2), ANGLE, tr("outer lock"))
            axle = circles.axle_by_lock(wheelbase, lock, pivots / 2) if axle > 0 else axle
    axle = term("ρ_min", axle, DISTANCE, tr("radius of the unsteered axles' centre at full lock"))
    return axle, term("R_k", circles.kerb_radius(axle, wheelbase, pivots, track, tyre), DISTANCE)


@dataclass(frozen=True)
class FullLock:
    """The least radius of the axles' centre, for each wheel plan."""

    axles: tuple[float, ...]


def full_lock(ctx: Context) -> None:
    plans = wheel_plans(ctx.config)
    found = [(*_full_lock(ctx, plan, plans[0]), plan) for plan in plans]
    if not all(axle > 0 for axle, _, _ in found):
        reason = tr("no vehicle of this wheelbase and track turns so tightly; check chassis.steering")
        ctx.holds("turning.lock", tr("Steering lock is possible"), False, reason, hazard=_HAZARD)
        return
    ctx.give(FullLock(tuple(float(axle) for axle, _, _ in found)))
    _, kerb, plan = max(found, key=lambda one: one[1])
    ctx.quantity("turning.kerb_radius", tr("Turning radius between kerbs"), kerb, case=plan.title, rounding="up")
    title, limit = tr("Turning radius between walls"), _limit(ctx, "turning.outer_radius")
    if ctx.config.get(OUTLINE) is None:
        if limit and kerb > limit.term:  # the walls stand no nearer than the kerbs
            ctx.at_most("turning.wall_radius", title, kerb, limit, case=plan.title, hazard=_HAZARD)
        return
    walls = [(_wall(axle, truck_unit(ctx.config, plan)), plan) for axle, _, plan in found]
    wall, plan = max(walls, key=lambda one: one[0])
    ctx.quantity("turning.wall_radius", title, wall, case=plan.title, rounding="up")
    if limit:
        ctx.at_most("turning.wall_radius", title, wall, limit, case=plan.title, hazard=_HAZARD)


def _width(unit: RigidUnit) -> Term:
    symbol, note = ("W", tr("width of the truck")) if unit.name == "truck" else ("W_t", tr("width of the trailer"))
    return term(symbol, unit.width, LENGTH, note)


def _wall(axle: Term, truck: RigidUnit) -> Term:
    end = term("f", truck.far_end, LENGTH, tr("from the unsteered axles to the further end"))
    return term("R_w", circles.corner_radius(axle, _width(truck), end), DISTANCE)


@dataclass(frozen=True)
class InRing:
    """One wheel plan in the steady ring. Without a steady circle there are no radii, and `fault` says why."""

    plan: WheelPlan
    units: tuple[RigidUnit, ...]
    inner: Term | None = None
    swing: Term | None = None
    fault: Words = ""


def _in_ring(plan: WheelPlan, units: tuple[RigidUnit, ...], outer: Term, least: float) -> InRing:
    truck, widest = units[0], circles.widest_circle(units, float(outer))
    if math.isnan(widest):
        return InRing(plan, units, fault=phrase("it is too long to turn inside {radius}", radius=outer.as_value()))
    if least > widest * (1 + TOLERANCE):
        fault = phrase("the wheels do not turn far enough to keep it inside {radius}", radius=outer.as_value())
        return InRing(plan, units, fault=fault)
    by_truck = circles.axle_by_corner(outer, _width(truck), term("f", truck.far_end, LENGTH, tr("to the further end")))
    note = tr("radius of the truck's unsteered axles")
    axle = first = term("ρ", by_truck if math.isclose(by_truck, widest) else widest, DISTANCE, note)
    inner = axle - _width(truck) / 2
    for number, (before, unit) in enumerate(pairwise(units), 1):
        coupling = term("x_c", before.coupling, LENGTH, tr("coupling ahead of the axles")) if before.coupling else 0.0
        lead = term(f"L_{number}", unit.lead, LENGTH, _TRAILS[unit.name])
        axle = term(f"ρ_{number}", circles.towed_axle(axle, coupling, lead), DISTANCE)
        if not axle > 0:
            return InRing(plan, units, fault=_JACK_KNIFES[unit.name])
        inner = min(inner, axle - _width(unit) / 2) if unit.width else inner
    tail = term("r", max(-truck.rear, 0.0), LENGTH, tr("from the unsteered axles to the rear end"))
    swing = term("s", circles.swing_out(first, _width(truck), tail), DISTANCE)
    return InRing(plan, units, term("R_in", inner, DISTANCE), swing)


def ring(ctx: Context) -> None:
    outer_limit, inner_limit, swing_limit = (_limit(ctx, f"turning.{key}") for key in _RING_LIMITS)
    any_limit, title = outer_limit or inner_limit or swing_limit, tr("Inner radius in the ring")
    try:
        plans, towed = wheel_plans(ctx.config), towed_units(ctx.config)
        trucks = [truck_unit(ctx.config, plan) for plan in plans]
    except NotAssessed as lack:
        if any_limit:
            raise
        ctx.note(phrase("The path in the ring is not worked out: {reason}.", reason=lack.reason))
        return
    if any(unit.rear >= unit.front for unit in (*trucks, *towed) if unit.width) or min(t.front for t in trucks) <= 0:
        reason = tr("an outline's front must lie ahead of its rear, and the truck's ahead of its rear axle")
        ctx.holds("turning.outline", tr("Outline is possible"), False, reason, hazard=_HAZARD)
        return
    outer = (
        outer_limit.term if outer_limit else term("R_o", _USUAL_RING, DISTANCE, tr("outer radius of the usual ring"))
    )
    least = next((lock.axles for lock in ctx.all(FullLock)), (0.0,) * len(plans))
    found = [_in_ring(p, (t, *towed), outer, axle) for p, t, axle in zip(plans, trucks, least, strict=True)]
    if stuck := next((one for one in found if one.fault), None):
        if any_limit:
            id = "turning.ring.inner_radius"
            ctx.holds(id, title, False, stuck.fault, case=stuck.plan.title, source=any_limit.source, hazard=_HAZARD)
        else:
            ctx.note(phrase("There are no values for the ring: {reason}.", reason=stuck.fault))
        return
    inner, worst = min(((one.inner, one) for one in found if one.inner is not None), key=lambda pair: pair[0])
    case = phrase("outer radius {radius}", radius=outer.as_value())
    case = join_words(case, ", ", worst.plan.title) if worst.plan.title else case
    ctx.quantity("turning.ring.inner_radius", title, inner, case=case, rounding="down")
    if inner_limit:
        ctx.at_least("turning.ring.inner_radius", title, inner, inner_limit, case=case, hazard=_HAZARD)
    _check_swing(ctx, [(one.swing, one.plan) for one in found if one.swing is not None])
    if not ctx.verdict_only:
        _describe(ctx, worst.units, outer, inner_limit)


def _check_swing(ctx: Context, swings: list[tuple[Term, WheelPlan]]) -> None:
    id, title = "turning.ring.swing_out", tr("Swing-out of the truck's tail")
    swing, plan = max(swings, key=lambda pair: pair[0])
    ctx.quantity(id, title, swing, case=plan.title, rounding="up")
    if usual := _limit(ctx, "turning.swing_out"):
        lifted = _limit(ctx, "turning.swing_out_lifted")
        # A set that has no allowance for a raised axle keeps its own limit, whatever another allows.
        others = (s for s in ctx.config.rule_sets if "turning.swing_out" in s.parameters)
        if not lifted or any("turning.swing_out_lifted" not in s.parameters for s in others):
            lifted = usual
        held = [(swing, lifted if plan.raised else usual, plan) for swing, plan in swings]
        swing, limit, plan = max(held, key=lambda one: one[0] - one[1].term)
        ctx.at_most(id, title, swing, limit, case=plan.title, hazard=_HAZARD)


def _describe(ctx: Context, units: tuple[RigidUnit, ...], outer: Term, inner_limit: Limit | None) -> None:
    angle = ctx.config.value("duty.turn_angle") or math.pi / 2
    tracks = swept_path(units, float(outer), angle)
    nearest = term("R_tr", min(float(track.nearest.min()) for track in tracks if track.unit.width), DISTANCE)
    case = phrase(
        "a turn of {angle} with the outer front corner on {radius}", angle=Value(angle, ANGLE), radius=outer.as_value()
    )
    ctx.quantity(
        "turning.transient.inner_radius", tr("Inner radius round a corner"), nearest, case=case, rounding="down"
    )
    if inner_limit and (trailer := ctx.config.get(TRAILER)) and trailer.type == "semi":
        front = term("r_f", _FRONT_RADIUS, LENGTH, tr("greatest front radius of a semi-trailer"))
        if (deemed := circles.deemed_length(outer, inner_limit.term, front, _width(units[-1]))) > 0:
            title = tr("Trailer's wheelbase that the law deems to pass the ring")
            ctx.quantity("turning.deemed_length", title, term("L_t,max", deemed, DISTANCE), rounding="down")
            ctx.note(
                tr("The deemed length supposes a short tractor. The ring that is worked out for this one decides.")
            )
    ctx.note(tr("Turning is at a crawl, without tyre slip. Only the front axles steer, and mirrors are left out."))
    ctx.figure(lambda: swept_drawing(tracks, float(outer), angle, float(nearest)), "turning.swept_path")


_INPUTS = (
    *("chassis.wheelbase", "chassis.steering", "chassis.front.track", "chassis.front.spacing", "lift_axles.*.at"),
    *("outline", "coupling.at", "trailer.wheelbase", "trailer.drawbar", "trailer.outline", "!*.height"),
)

STEPS = (
    Step(
        full_lock,
        title=tr("Turning circle at full lock"),
        gives=[FullLock],
        when=lambda config: config.value("chassis.steering"),
        inputs=_INPUTS,
    ),
    Step(
        ring, title=tr("Turning in the ring"), wants=[FullLock], when=lambda config: config.get(OUTLINE), inputs=_INPUTS
    ),
)
