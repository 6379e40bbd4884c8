"""The steps of the analysis."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from upfit.core import (
    LENGTH,
    LOAD,
    MOMENT,
    SOURCE_STATUS,
    AxleLoads,
    Context,
    G,
    InputError,
    LoadState,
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
from upfit.core.products.cargo import CargoStates
from upfit.core.products.crane import MountingLimit

from . import bolts
from .beam import stations
from .capacity import FrameCapacity
from .checks import bending_checks, check_bending, check_shear
from .crane_loads import CraneLoad, WorkingCrane, working_crane
from .extremes import Cases, Extremes, extremes
from .figures import bending_diagram, shear_diagram
from .inputs import FRAME, Frame
from .loading import axle_places, leg_places, lifting, standing, unspread
from .plates import check_plates
from .sections import member, rail_member
from .structure import FrameStructure, PlacedSubframe, rail_plates
from .suggestion import overloaded, suggest

_DUTIES = {"travel": "on the road", "lifting": "while lifting"}
# Legs further from the slew axis than this are not part of the crane's base, so the frame lies between them.
_OWN_LEGS = 1.0
_UNIT_LOADS = (CraneLoad(0.0, 1.0, 0.0), CraneLoad(0.0, 0.0, 1.0))


@dataclass(frozen=True)
class CraneLoads:
    """What the frame is checked for: the loads that are `certain`, and the worst ends of lifts of unknown height."""

    certain: Sequence[CraneLoad]
    unknown: Sequence[tuple[str, CraneLoad]] = ()

    @property
    def all(self) -> list[CraneLoad]:
        return [*self.certain, *(load for _, load in self.unknown)]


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
    ctx.quantity("frame.rail.section_modulus", "Section modulus of one rail", rail.modulus)
    if rail.inertia:
        ctx.quantity("frame.rail.second_moment", "Second moment of one rail", rail.inertia)
    with suppress(NotAssessed):  # the checks say why
        strength = min(steel.yield_at(thickness) for steel, thickness in rail_plates(frame.rail))
        resisting = term("RBM", rail.modulus * strength, MOMENT)
        ctx.quantity("frame.rail.resisting_moment", "Resisting bending moment of one rail", resisting)
    if not (frame.rail.corner_radius or frame.rail.section_modulus):
        ctx.note("The rails are taken with square corners. Bent ones are a few per cent weaker: give corner_radius.")
    if frame.subframe:
        top = member(frame.subframe.profile, "s")
        ctx.quantity("frame.subframe.section_modulus", "Section modulus of one subframe member", top.modulus)


def strength(ctx: Context) -> None:
    frame, vehicle = _frame(ctx), _vehicle(ctx)
    top, unknown = _top(frame, vehicle.wheelbase), unspread(ctx.config)
    structure = FrameStructure(frame.rail, ctx.parameter("frame.safety_factor"), top)
    plates = frame.subframe.plates if frame.subframe else None
    states = ctx.all(AxleLoads)
    # Cargo that is left between the axles alone sags the frame more than the full load does.
    states += [state for cargo in ctx.all(CargoStates) for state in cargo.undecided()[1]]
    resting = [case for state in states for case in standing(vehicle, state, unknown)]
    parts, crane = {"travel": [Cases("st", "at rest", resting, ctx.parameter("frame.road_factor").term)]}, None
    if mounting := vehicle.mounting:
        try:
            crane, legs = working_crane(ctx, mounting), leg_places(ctx.config, vehicle, mounting)
            parts["lifting"] = _unit_lifting(ctx, vehicle, mounting, legs, states)
        except NotAssessed as reason:
            _not_lifting(ctx, top, reason)
    actions = (action for group in parts.values() for part in group for case in part.cases for action in case.actions)
    x = stations(actions, (top.front, top.rear) if top else ())
    travel, *units = (extremes(key, _DUTIES[key], x, group) for key, group in parts.items())

    def check(loads: Sequence[CraneLoad]) -> None:
        found = for_plates = [travel, *(unit.scaled(loads) for unit in units if loads)]
        # A derated chart has each load at the limit, so the plates must not take one's couple with another's shear.
        if plates and loads and crane and crane.manipulator.is_derated:
            for_plates = [travel, *(units[0].scaled([load]) for load in loads)]
        _check(ctx, vehicle, structure, found, for_plates)

    loads = CraneLoads(())
    if crane and units:
        bolted = frame.bolts and bolts.moment_that_bolts_bear(frame.bolts, ctx.parameter("frame.bolt_factor"))
        capacity = FrameCapacity(
            crane, structure, plates, units[0], (bolted or math.inf) / _crane_factor(ctx, crane.mounting)
        )
        try:
            loads = _crane_loads(ctx, crane, capacity)
            ctx.give(MountingLimit("frame", capacity.gross_load, capacity.in_poses))
            ctx.give(loads)
        except NotAssessed as reason:
            _not_lifting(ctx, top, reason)
    if loads.unknown:
        ctx.both_ends(max(loads.unknown, key=lambda pair: pair[1].moment)[0], check, loads.certain, loads.all)
    else:
        check(loads.certain)


def _not_lifting(ctx: Context, top: PlacedSubframe | None, reason: NotAssessed) -> None:
    for id, title in bending_checks(top, "lifting", _DUTIES["lifting"]):
        ctx.not_assessed(id, title, str(reason), missing=reason.missing)


def _check(
    ctx: Context, vehicle: Vehicle, structure: FrameStructure, found: list[Extremes], for_plates: list[Extremes]
) -> None:
    complete, subframe = len(found) == 1 + bool(vehicle.mounting), _frame(ctx).subframe
    plates = subframe.plates if subframe else None
    advice: Words = ""
    if ctx.detailed and complete:
        with suppress(NotAssessed):  # the checks say why
            if ctx.draws("frame.subframes") or overloaded(structure, found).any():
                advice = suggest(ctx, structure, for_plates, plates)
    for one in found:
        check_bending(ctx, structure, one, advice)
    scope = "" if complete else " on the road"
    check_shear(ctx, structure, found, scope)
    if structure.top and structure.top.is_rigid:
        check_plates(ctx, structure, plates, for_plates, scope)
    if ctx.detailed:
        _explain(ctx, vehicle, structure, found, advice)


def _top(frame: Frame, wheelbase: float) -> PlacedSubframe | None:
    if (subframe := frame.subframe) is None:
        return None
    front, rear = subframe.start.x(wheelbase), subframe.end.x(wheelbase)
    if front <= rear:
        raise InputError("must lie behind frame.subframe.start", "frame.subframe.end")
    return PlacedSubframe(subframe.profile, subframe.steel, subframe.attachment == "rigid", front, rear)


def _unit_lifting(
    ctx: Context, vehicle: Vehicle, mounting: Mounting, legs: Sequence[float], states: Sequence[AxleLoads]
) -> list[Cases]:
    """The vehicle at rest, and what a newton on the hook and a newton metre add."""
    if not any(abs(x - mounting.x) <= _OWN_LEGS for x in leg_places(ctx.config, vehicle, mounting, singles=False)):
        why = (
            "the crane has no legs at its base, so the frame carries its sideways moment; upfit has no method for that"
        )
        ctx.not_assessed("frame.torsion", "Twisting of the frame", why)
    factor: Real = _crane_factor(ctx, mounting)
    if mounting.y:
        offset = term("y_c", abs(mounting.y), LENGTH, "the crane off the centreline")
        factor = factor * term("k", 1 + 2 * offset / ctx.input("frame.width", "B"), note="on the nearer side")
    # The crane does not work while the vehicle tows, and a loader's load is on its hook already.
    unknown, others = unspread(ctx.config), {state.name for state in ctx.all(LoadState)}
    states = [s for s in states if s.name not in others and s.name.partition("_")[0] != "working"]
    resting = [case for state in states for case in standing(vehicle, state, unknown, crane_folded=False)]
    units = list(lifting(vehicle, mounting.x, legs, _UNIT_LOADS))
    return [Cases("st", "at rest", resting), Cases("c", "from hook load and boom", units, factor)]


def _crane_loads(ctx: Context, crane: WorkingCrane, capacity: FrameCapacity | None) -> CraneLoads:
    possible, planned = crane.possible(capacity.in_poses if capacity else None), list(crane.planned(ctx))
    if crane.has_unknown_hook:
        ctx.assume("manipulator.max_load")
        heaviest = Value(max(load.hook for load in possible) / G, LOAD)
        ctx.note("manipulator.max_load is not given, so the frame is checked for hook loads up to ", heaviest, ".")
    certain = [*possible, *(load for path, load in planned if not path)]
    return CraneLoads(certain, [(path, load) for path, load in planned if path])


def _crane_factor(ctx: Context, mounting: Mounting) -> Term:
    ruled, own = ctx.parameter("frame.crane_factor").term, mounting.crane.dynamic_factor or 0.0
    return ruled if ruled >= own else term(ruled.symbol, own, note="the boom's own dynamic factor")


def _explain(
    ctx: Context, vehicle: Vehicle, structure: FrameStructure, envelopes: Sequence[Extremes], advice: Words
) -> None:
    places = list(zip(("front axle", "rear axle"), axle_places(vehicle), strict=True))
    places += [("crane", vehicle.mounting.x)] if vehicle.mounting else []
    capacity = None
    with suppress(NotAssessed):  # the checks say why
        capacity = structure.capacity(envelopes[0].moment.x)
    for found in envelopes:
        ctx.figure(lambda: bending_diagram(found, places, capacity, structure.top), f"frame.{found.key}.bending")  # noqa: B023
        ctx.figure(lambda: shear_diagram(found, places), f"frame.{found.key}.shear")  # noqa: B023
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
        loads = next(iter(ctx.all(CraneLoads)), None) or _crane_loads(ctx, working_crane(ctx, mounting), None)

        def check(load: CraneLoad) -> None:
            moment = term("M_d", _crane_factor(ctx, mounting) * load.traced(), MOMENT)
            ctx.quantity("frame.crane_moment", "Design moment of the crane", moment)
            if frame.bolts:
                bolts.check_bolts(ctx, frame.bolts, moment)

        best = max(loads.certain, key=lambda load: load.moment)
        path, worst = max([("", best), *loads.unknown], key=lambda pair: pair[1].moment)
        if path:
            ctx.both_ends(path, check, best, worst)
        else:
            check(best)


_SITE = ("duty.site_slope", "duty.wind_speed")

STEPS = (
    Step(sections, title="Sections of the frame", inputs=("frame.rail", "frame.subframe.profile")),
    Step(
        strength,
        title="Strength of the frame",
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
        title="Mounting bolts",
        gathers=[Vehicle],
        wants=[CraneLoads],
        when=lambda config: config.value("manipulator") or config.value("frame.bolts"),
        inputs=("manipulator", "lifts", *_SITE, "!manipulator.at", "!manipulator.outriggers", "!*.height"),
    ),
)
