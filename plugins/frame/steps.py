"""The steps of the analysis."""

from collections.abc import Sequence
from contextlib import suppress

from upfit.core import (
    LENGTH,
    LOAD,
    MOMENT,
    SOURCE_STATUS,
    AxleLoads,
    Context,
    G,
    InputError,
    Mounting,
    NotAssessed,
    Real,
    Step,
    Term,
    Value,
    Vehicle,
    Words,
    join_path,
    term,
)

from . import bolts
from .beam import stations
from .checks import bending_checks, check_bending, check_shear
from .envelope import Envelope, Part, envelope
from .figures import bending_diagram, shear_diagram
from .inputs import FRAME, Frame
from .loading import axle_places, crane_duties, is_own_load, leg_places, lifting, standing, unspread
from .plates import check_plates
from .sections import member
from .structure import Structure, Top
from .suggestion import suggest

_DUTIES = {"travel": "on the road", "lifting": "while lifting"}
# Legs further from the slew axis than this are not part of the crane's base, so the frame lies between them.
_OWN_LEGS = 1.0


def _frame(ctx: Context) -> Frame:
    if (frame := ctx.config.get(FRAME)) is None:
        raise NotAssessed.without("frame")
    return frame


def _vehicle(ctx: Context) -> Vehicle:
    if not ctx.all(Vehicle):
        raise NotAssessed.without("chassis")
    return ctx.need(Vehicle)


def sections(ctx: Context) -> None:
    frame = _frame(ctx)
    rail = member(frame.rail, "r")
    ctx.quantity("frame.rail.section_modulus", "Section modulus of one rail", rail.modulus)
    ctx.quantity("frame.rail.second_moment", "Second moment of one rail", rail.inertia)
    if frame.rail.steel:
        with suppress(NotAssessed):  # the checks say why
            resisting = term("RBM", rail.modulus * frame.rail.steel.yield_at(frame.rail.thickness), MOMENT)
            ctx.quantity("frame.rail.resisting_moment", "Resisting bending moment of one rail", resisting)
    if not frame.rail.corner_radius:
        ctx.note("The rails are taken with square corners. Bent ones are a few per cent weaker: give corner_radius.")
    if frame.subframe:
        top = member(frame.subframe.profile, "s")
        ctx.quantity("frame.subframe.section_modulus", "Section modulus of one subframe member", top.modulus)


def strength(ctx: Context) -> None:
    frame, vehicle = _frame(ctx), _vehicle(ctx)
    top = _top(frame, vehicle.wheelbase)
    structure = Structure(frame.rail, ctx.parameter("frame.safety_factor"), top)
    envelopes = _envelopes(ctx, vehicle, top)
    complete = len(envelopes) == 1 + bool(vehicle.mounting)
    plates = frame.subframe.plates if frame.subframe else None
    advice: Words = ""
    if ctx.detailed and complete:
        with suppress(NotAssessed):  # the checks say why
            advice = suggest(ctx, structure, envelopes, plates)
    for found in envelopes:
        check_bending(ctx, structure, found, advice)
    scope = "" if complete else " on the road"
    check_shear(ctx, structure, envelopes, scope)
    if top and top.is_rigid:
        check_plates(ctx, structure, plates, envelopes, scope)
    if ctx.detailed:
        _explain(ctx, vehicle, structure, envelopes, advice)


def _top(frame: Frame, wheelbase: float) -> Top | None:
    if (subframe := frame.subframe) is None:
        return None
    front, rear = subframe.start.x(wheelbase), subframe.end.x(wheelbase)
    if front <= rear:
        raise InputError("must lie behind frame.subframe.start", "frame.subframe.end")
    return Top(subframe.profile, subframe.steel, subframe.attachment == "rigid", front, rear)


def _envelopes(ctx: Context, vehicle: Vehicle, top: Top | None) -> list[Envelope]:
    states, unknown = ctx.all(AxleLoads), unspread(ctx.config)
    resting = [case for state in states for case in standing(vehicle, state, unknown)]
    duties = {"travel": [Part("st", "at rest", resting, ctx.parameter("frame.road_factor").term)]}
    if mounting := vehicle.mounting:
        try:
            duties["lifting"] = _lifting_parts(ctx, vehicle, mounting, unknown)
        except NotAssessed as reason:
            for id, title in bending_checks(top, "lifting", _DUTIES["lifting"]):
                ctx.not_assessed(id, title, str(reason))
    actions = (action for parts in duties.values() for part in parts for case in part.cases for action in case.actions)
    x = stations(actions, (top.front, top.rear) if top else ())
    return [envelope(key, _DUTIES[key], x, parts) for key, parts in duties.items()]


def _lifting_parts(ctx: Context, vehicle: Vehicle, mounting: Mounting, unknown: Sequence[str]) -> list[Part]:
    legs = leg_places(ctx.config, vehicle, mounting)
    if not legs or abs(legs[0] - mounting.x) > _OWN_LEGS:
        why = (
            "the crane has no legs at its base, so the frame carries its sideways moment; upfit has no method for that"
        )
        ctx.not_assessed("frame.torsion", "Twisting of the frame", why)
    factor: Real = _crane_factor(ctx, mounting)
    if mounting.y:
        offset = term("y_c", abs(mounting.y), LENGTH, "the crane off the centreline")
        factor = factor * term("k", 1 + 2 * offset / ctx.input("frame.width", "B"), note="on the nearer side")
    states = [state for state in ctx.all(AxleLoads) if is_own_load(vehicle, state)]
    resting = [case for state in states for case in standing(vehicle, state, unknown, crane_folded=False)]
    duties = crane_duties(ctx.config, mounting.crane)
    if ctx.config.value("manipulator.max_load") is None:
        ctx.assume("manipulator.max_load")
        heaviest = Value(float(max(duty.hook for duty in duties)) / G, LOAD)
        ctx.note("manipulator.max_load is not given, so the frame is checked for hook loads up to ", heaviest, ".")
    working = list(lifting(vehicle, mounting.x, legs, duties))
    return [Part("st", "at rest", resting), Part("c", "from hook load and boom", working, factor)]


def _crane_factor(ctx: Context, mounting: Mounting) -> Term:
    ruled, own = ctx.parameter("frame.crane_factor").term, mounting.crane.dynamic_factor or 0.0
    return ruled if ruled >= own else term(ruled.symbol, own, note="the boom's own dynamic factor")


def _explain(
    ctx: Context, vehicle: Vehicle, structure: Structure, envelopes: Sequence[Envelope], advice: Words
) -> None:
    places = list(zip(("front axle", "rear axle"), axle_places(vehicle), strict=True))
    places += [("crane", vehicle.mounting.x)] if vehicle.mounting else []
    capacity = None
    with suppress(NotAssessed):  # the checks say why
        capacity = structure.capacity(envelopes[0].moment.x)
    for found in envelopes:
        ctx.figure(lambda: bending_diagram(found, places, capacity, structure.top))  # noqa: B023 (called at once)
        ctx.figure(lambda: shear_diagram(found, places))  # noqa: B023
    if advice:
        ctx.note("Subframe: ", advice, ".")
    if unknown := unspread(ctx.config):
        paths = ", ".join(join_path("masses", name, "length") for name in unknown)
        ctx.note(
            f"Not given: {paths}. The worse of a point load and a wide spread is taken; a length lowers the stress."
        )
    ctx.note(
        "The frame is a straight beam of two equal sides, with the kerb mass spread between the axles. Twisting, "
        "holes, buckling and fatigue are not checked, and the chassis maker's mounting rules hold as well."
    )
    for name in ("frame.road_factor", "frame.crane_factor")[: len(envelopes)]:
        factor = ctx.parameter(name)
        status = SOURCE_STATUS[factor.source.status]
        ctx.note(f"{factor.term.note}: ", factor.term.as_value(), f" ({factor.source.text}; {status}).")
    if len(envelopes) > 1:
        ctx.note("The outriggers are taken to touch the ground without lifting the vehicle off its springs.")


def mounting_bolts(ctx: Context) -> None:
    frame, mounting = _frame(ctx), _vehicle(ctx).mounting
    with ctx.attempt(bolts.ID, bolts.TITLE, advisory=frame.bolts is None):
        if mounting is None:
            raise NotAssessed.without("manipulator")
        greatest = max(duty.moment for duty in crane_duties(ctx.config, mounting.crane))
        moment = term("M_d", _crane_factor(ctx, mounting) * greatest, MOMENT)
        ctx.quantity("frame.crane_moment", "Design moment of the crane", moment)
        if frame.bolts is None:
            raise NotAssessed.without("frame.bolts")
        bolts.check_bolts(ctx, frame.bolts, moment)


STEPS = (
    Step(sections, title="Sections of the frame", inputs=("frame.rail", "frame.subframe.profile")),
    Step(
        strength,
        title="Strength of the frame",
        gathers=[Vehicle, AxleLoads],
        inputs=(
            *("frame", "chassis.wheelbase", "chassis.kerb_mass", "chassis.cg", "chassis.*.kerb_load", "masses"),
            *("lift_axles", "manipulator", "outriggers", "lifts", "hitch", "towed"),
            *("!frame.bolts", "!*.height", "!*.spread", "!*.pad"),
        ),
    ),
    Step(
        mounting_bolts,
        title="Mounting bolts",
        gathers=[Vehicle],
        when=lambda config: config.value("manipulator") or config.value("frame.bolts"),
        inputs=("manipulator", "lifts", "!manipulator.at", "!manipulator.outriggers", "!*.height"),
    ),
)
