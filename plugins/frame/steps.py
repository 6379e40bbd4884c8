"""The steps of the analysis."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from upfit.core import (
    LENGTH,
    LOAD,
    MOMENT,
    SOURCE_STATUS,
    AxleLoads,
    CargoStates,
    Context,
    G,
    InputError,
    LoadState,
    Mounting,
    MountingLimit,
    NotAssessed,
    Real,
    Step,
    Term,
    Value,
    Vehicle,
    Words,
    join_path,
    not_given,
    phrase,
    term,
    tr,
)

from . import bolts
from .beam import stations
from .capacity import FrameCapacity
from .checks import bending_checks, check_bending, check_shear
from .crane_loads import CraneLoad, CraneLoads, WorkingCrane, working_crane
from .extremes import Cases, Extremes, extremes
from .figures import bending_diagram, shear_diagram
from .inputs import FRAME, Frame
from .loading import axle_places, jacked_legs, leg_places, lifting, standing, unspread
from .plates import check_plates
from .sections import member, rail_member
from .structure import FrameStructure, PlacedSubframe, rail_plates
from .suggestion import overloaded, suggest

# Legs further from the slew axis than this are not part of the crane's base, so the frame lies between them.
_OWN_LEGS = 1.0
_UNIT_LOADS = (CraneLoad(0.0, 1.0, 0.0), CraneLoad(0.0, 0.0, 1.0))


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
    rail = rail_member(frame.rail)
    ctx.quantity("frame.rail.section_modulus", tr("Section modulus of one rail"), rail.modulus)
    if rail.inertia:
        ctx.quantity("frame.rail.second_moment", tr("Second moment of one rail"), rail.inertia)
    with suppress(NotAssessed):  # the checks say why
        strength = min(steel.yield_at(thickness) for steel, thickness in rail_plates(frame.rail))
        resisting = term("RBM", rail.modulus * strength, MOMENT)
        ctx.quantity("frame.rail.resisting_moment", tr("Resisting bending moment of one rail"), resisting)
    if not (frame.rail.corner_radius or frame.rail.section_modulus):
        ctx.note(
            tr("The rails are taken with square corners. Bent ones are a few per cent weaker: give corner_radius.")
        )
    if frame.subframe:
        top = member(frame.subframe.profile, "s")
        ctx.quantity("frame.subframe.section_modulus", tr("Section modulus of one subframe member"), top.modulus)


def strength(ctx: Context) -> None:
    frame, vehicle = _frame(ctx), _vehicle(ctx)
    top, crane, parts, stated = _top(frame, vehicle.wheelbase), None, {}, {}
    structure = FrameStructure(frame.rail, ctx.parameter("frame.safety_factor"), top)
    if top and top.steel and frame.rail.steel and top.steel.modulus != frame.rail.steel.modulus:
        # They share the load by their stiffness. Between two steels, the modulus cancels.
        for path, steel in (("frame.rail", frame.rail.steel), ("frame.subframe", top.steel)):
            for key in steel.defaults(None):
                ctx.assume(f"{path}.steel.{key}")
    # Cargo that is left between the axles alone sags the frame more than the full load does.
    unstated, undecided = next((cargo.undecided() for cargo in ctx.all(CargoStates)), ("", []))

    def at_rest(key: str, states: Sequence[AxleLoads], factor: Real = 1.0) -> Cases:
        lengthless, folded = unspread(ctx.config), key == "travel"
        jacked = None if folded else jacked_legs(ctx.config, vehicle)
        cases = [case for state in states for case in standing(vehicle, state, lengthless, folded, jacked)]
        stated[key] = len(cases)
        cases += [case for state in undecided for case in standing(vehicle, state, lengthless, folded, jacked)]
        return Cases("st", tr("at rest"), cases, factor)

    parts["travel"] = [at_rest("travel", ctx.all(AxleLoads), ctx.parameter("frame.road_factor").term)]
    if mounting := vehicle.mounting:
        with _lifting_attempt(ctx, top):
            crane, added = working_crane(ctx, mounting), _unit_lifting(ctx, vehicle, mounting)
            parts["lifting"] = [at_rest("lifting", _lifting_states(ctx)), added]
    actions = (action for group in parts.values() for part in group for case in part.cases for action in case.actions)
    x = stations(actions, (top.front, top.rear) if top else ())
    duties, loads = [extremes(key, x, group) for key, group in parts.items()], CraneLoads(())
    if crane and len(duties) > 1:
        with _lifting_attempt(ctx, top):
            loads = _give_limit(ctx, crane, structure, duties[1])

    def check(duties: list[Extremes]) -> None:
        def under(loads: Sequence[CraneLoad]) -> None:
            _check(ctx, vehicle, structure, duties, loads, bool(crane and crane.manipulator.is_derated))

        if loads.unknown:
            ctx.both_ends(max(loads.unknown, key=lambda pair: pair[1].moment)[0], under, loads.certain, loads.all)
        else:
            under(loads.certain)

    if undecided:
        ctx.both_ends(unstated, check, [duty.resting_in(stated[duty.key]) for duty in duties], duties)
    else:
        check(duties)


def _give_limit(ctx: Context, crane: WorkingCrane, structure: FrameStructure, units: Extremes) -> CraneLoads:
    frame, most = _frame(ctx), math.inf
    if frame.bolts:
        most = bolts.moment_that_bolts_bear(frame.bolts, ctx.parameter("frame.bolt_factor"))
    plates = frame.subframe.plates if frame.subframe else None
    capacity = FrameCapacity(crane, structure, plates, units, most / float(_crane_factor(ctx, crane.mounting)))
    ctx.give(loads := _crane_loads(ctx, crane, capacity))
    ctx.give(MountingLimit("frame", capacity.gross_load, capacity.in_poses))
    return loads


@contextmanager
def _lifting_attempt(ctx: Context, top: PlacedSubframe | None) -> Iterator[None]:
    try:
        yield
    except NotAssessed as reason:
        for id, title in bending_checks(top, "lifting"):
            ctx.not_assessed(id, title, reason.reason, missing=reason.missing)


def _check(
    ctx: Context,
    vehicle: Vehicle,
    structure: FrameStructure,
    duties: list[Extremes],
    loads: Sequence[CraneLoad],
    derated: bool,
) -> None:
    travel, subframe = duties[0], _frame(ctx).subframe
    found = for_plates = [travel, duties[1].scaled(loads)] if loads else [travel]
    complete, plates = len(found) == 1 + bool(vehicle.mounting), subframe.plates if subframe else None
    # A derated chart has each load at the limit, so the plates must not take one's couple with another's shear.
    if plates and derated:
        for_plates = [travel, *(duties[1].scaled([load]) for load in loads)]
    advice: Words = ""
    if ctx.detailed and complete:
        with suppress(NotAssessed):  # the checks say why
            if ctx.draws("frame.subframes") or overloaded(structure, found).any():
                advice = suggest(ctx, structure, for_plates, plates)
    for one in found:
        check_bending(ctx, structure, one, advice)
    check_shear(ctx, structure, found, complete)
    if structure.top and structure.top.is_rigid:
        check_plates(ctx, structure, plates, for_plates, complete)
    if ctx.detailed:
        _explain(ctx, vehicle, structure, found, advice)


def _top(frame: Frame, wheelbase: float) -> PlacedSubframe | None:
    if (subframe := frame.subframe) is None:
        return None
    front, rear = subframe.start.x(wheelbase), subframe.end.x(wheelbase)
    if front <= rear:
        raise InputError(tr("must lie behind frame.subframe.start"), "frame.subframe.end")
    return PlacedSubframe(subframe.profile, subframe.steel, subframe.attachment == "rigid", front, rear)


def _lifting_states(ctx: Context) -> list[AxleLoads]:
    """The crane does not work while the vehicle tows, and a loader's load is on its hook already."""
    others = {state.name for state in ctx.all(LoadState)}
    return [s for s in ctx.all(AxleLoads) if s.name not in others and s.name.partition("_")[0] != "working"]


def _unit_lifting(ctx: Context, vehicle: Vehicle, mounting: Mounting) -> Cases:
    """What a newton on the hook and a newton metre add."""
    if not any(abs(x - mounting.x) <= _OWN_LEGS for x in leg_places(ctx.config, vehicle, mounting, singles=False)):
        why = tr(
            "the crane has no legs at its base, so the frame carries its sideways moment; upfit has no method for that"
        )
        ctx.not_assessed("frame.torsion", tr("Twisting of the frame"), why)
    factor: Real = _crane_factor(ctx, mounting)
    if mounting.y:
        offset = term("y_c", abs(mounting.y), LENGTH, tr("the crane off the centreline"))
        factor = factor * term("k", 1 + 2 * offset / ctx.input("frame.width", "B"), note=tr("on the nearer side"))
    units = lifting(vehicle, mounting.x, leg_places(ctx.config, vehicle, mounting), _UNIT_LOADS)
    return Cases("c", tr("from hook load and boom"), list(units), factor)


def _crane_loads(ctx: Context, crane: WorkingCrane, capacity: FrameCapacity | None) -> CraneLoads:
    possible, planned = crane.possible(capacity.in_poses if capacity else None), list(crane.planned(ctx))
    if crane.has_unknown_hook:
        ctx.assume("manipulator.max_load")
        heaviest = Value(max(load.hook for load in possible) / G, LOAD)
        ctx.note(
            phrase(
                "manipulator.max_load is not given, so the frame is checked for hook loads up to {load}.", load=heaviest
            )
        )
    certain = [*possible, *(load for path, load in planned if not path)]
    return CraneLoads(certain, [(path, load) for path, load in planned if path])


def _crane_factor(ctx: Context, mounting: Mounting) -> Term:
    ruled, own = ctx.parameter("frame.crane_factor").term, mounting.crane.dynamic_factor or 0.0
    return ruled if ruled >= own else term(ruled.symbol, own, note=tr("the boom's own dynamic factor"))


def _explain(
    ctx: Context, vehicle: Vehicle, structure: FrameStructure, envelopes: Sequence[Extremes], advice: Words
) -> None:
    places = list(zip((tr("front axle"), tr("rear axle")), axle_places(vehicle), strict=True))
    places += [(tr("crane"), vehicle.mounting.x)] if vehicle.mounting else []
    capacity = None
    with suppress(NotAssessed):  # the checks say why
        capacity = structure.capacity(envelopes[0].moment.x)
    for found in envelopes:
        ctx.figure(lambda: bending_diagram(found, places, capacity, structure.top), f"frame.{found.key}.bending")  # noqa: B023
        ctx.figure(lambda: shear_diagram(found, places), f"frame.{found.key}.shear")  # noqa: B023
    if advice:
        ctx.note(phrase("Subframe: {advice}.", advice=advice))
    if unknown := unspread(ctx.config):
        paths = ", ".join(join_path("masses", name, "length") for name in unknown)
        ctx.note(
            tr(
                "Not given: {paths}. The worse of a point load and a wide spread is taken; a length lowers the stress.",
                paths=paths,
            )
        )
    ctx.note(
        tr(
            "The frame is a straight beam of two equal sides, with the kerb mass spread between the axles. Twisting, "
            "holes, buckling and fatigue are not checked, and the chassis maker's mounting rules apply as well."
        )
    )
    for name in ("frame.road_factor", "frame.crane_factor")[: len(envelopes)]:
        factor = ctx.parameter(name)
        status = SOURCE_STATUS[factor.source.status]
        ctx.note(factor.term.note, ": ", factor.term.as_value(), " (", factor.source.text, "; ", status, ").")
    if len(envelopes) > 1:
        ctx.note(
            tr(
                "Only a rear crane's own legs are taken to lift the vehicle off its springs; others just touch the "
                "ground."
            )
        )


def mounting_bolts(ctx: Context) -> None:
    frame, mounting = _frame(ctx), _vehicle(ctx).mounting
    with ctx.attempt(bolts.ID, bolts.TITLE, advisory=frame.bolts is None):
        if mounting is None:
            raise NotAssessed.without("manipulator")
        loads = next(iter(ctx.all(CraneLoads)), None) or _crane_loads(ctx, working_crane(ctx, mounting), None)

        def check(load: CraneLoad) -> None:
            moment = term("M_d", _crane_factor(ctx, mounting) * load.traced(), MOMENT)
            ctx.quantity("frame.crane_moment", tr("Design moment of the crane"), moment)
            if frame.bolts:
                bolts.check_bolts(ctx, frame.bolts, moment)
            else:
                ctx.not_assessed(
                    bolts.ID, bolts.TITLE, not_given("frame.bolts"), advisory=True, missing=["frame.bolts"]
                )

        best = max(loads.certain, key=lambda load: load.moment)
        path, worst = max([("", best), *loads.unknown], key=lambda pair: pair[1].moment)
        if path:
            ctx.both_ends(path, check, best, worst)
        else:
            check(best)


_SITE = ("duty.site_slope", "duty.wind_speed")

STEPS = (
    Step(sections, title=tr("Sections of the frame"), inputs=("frame.rail", "frame.subframe.profile")),
    Step(
        strength,
        title=tr("Strength of the frame"),
        gathers=[Vehicle, AxleLoads, LoadState, CargoStates],
        gives=[MountingLimit, CraneLoads],
        inputs=(
            *("frame", "chassis.wheelbase", "chassis.kerb_mass", "chassis.cg", "chassis.*.kerb_load", "masses"),
            *("lift_axles", "manipulator", "outriggers", "lifts", "hitch", "towed", "body", "weighed", *_SITE),
            *("coupling", "trailer", "!frame.bolts", "!*.height", "!*.spread", "!*.pad"),
        ),
    ),
    Step(
        mounting_bolts,
        title=tr("Mounting bolts"),
        gathers=[Vehicle],
        wants=[CraneLoads],
        when=lambda config: config.value("manipulator") or config.value("frame.bolts"),
        inputs=("manipulator", "lifts", *_SITE, "!manipulator.at", "!manipulator.outriggers", "!*.height"),
    ),
)
