"""The checks of the members, each mode at its governing station, and the duty of the cylinder."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from upfit.core import (
    FORCE,
    MASS,
    MOMENT,
    STRESS,
    Array,
    Context,
    CylinderDuty,
    CylinderLoads,
    Limit,
    NotAssessed,
    join_path,
    term,
)

from ..coupled.loads import Loading
from ..coupled.statics import LoadCase
from ..coupled.vehicle_pair import hitch_of, strength_unknown
from ..inputs.hitch import Hitch
from ..inputs.parts import Geometry
from .frame import Forces, Frame, Station
from .members import Member, members, stacked
from .stresses import Mode, slenderness, thickness

CYLINDER = "hitch"

_MODES = {
    "stress": "stress",
    "shear": "shear",
    "buckling": "buckling",
    "bearing": "bearing",
    "pin_bending": "bending of the pin",
    "net_section": "net section of the lug",
    "bending": "bending alone (partial)",
    "web_shear": "web shear alone (partial)",
}
_PARTIAL = "a modulus shows no axial force, side load or torque"
_SYMBOLS = (("N", FORCE), ("V_1", FORCE), ("V_2", FORCE), ("M_1", MOMENT), ("M_2", MOMENT), ("T", MOMENT))


@dataclass(frozen=True)
class Strength:
    """The members that could be checked, the greatest utilisation at each of their stations, and what is missing."""

    members: tuple[Member, ...]
    uses: Mapping[str, Array]
    gaps: tuple[str, ...]


def strength(ctx: Context) -> None:
    hitch = hitch_of(ctx)
    cases = sorted((case for loading in ctx.all(Loading) for case in loading.cases), key=lambda case: case.number)
    _check_gauges(ctx, hitch)
    if hitch.geometry is None:
        unknown = strength_unknown(ctx)
        reason = unknown or "hitch.geometry is not given, so the maker's rating stands for it"
        ctx.not_assessed("hitch.members", "Strength of the hitch", reason, advisory=not unknown)
        return
    if not cases:
        ctx.not_assessed("hitch.members", "Strength of the hitch", "the loads on the hook are unknown")
        return
    every, uses, gaps = members(hitch, cases), {}, []
    for member in (member for member in every if member.stations):
        try:
            uses[member.name] = _check_member(ctx, member)
            if "modulus" in member.sizes and not member.is_cut:
                raise NotAssessed(
                    f"{member.path} gives only a modulus, which shows no axial force, side load or torque"
                )
        except NotAssessed as reason:
            ctx.not_assessed(f"hitch.member.{member.name}.stress", f"{member.title}: stress", str(reason))
            gaps.append(str(reason))
    if not math.isnan(mass := sum(member.mass(member.sizes) for member in every if member.count)):
        ctx.quantity("hitch.mass", "Mass of the bars, without joints and cylinder", term("m", mass, MASS))
    try:
        ctx.give(_cylinder_duty(ctx, hitch, hitch.geometry, cases))
    except NotAssessed as reason:
        ctx.not_assessed("hitch.cylinder", "Lifting cylinder", str(reason))
        gaps.append(str(reason))
    ctx.give(Strength(tuple(member for member in every if member.name in uses), uses, tuple(gaps)))
    ctx.note(
        "The hitch's stresses are nominal, and leave out its own weight. On one prototype, gauges read 2.4 to 5 times "
        "the stress that was calculated for the same members. Welds, fatigue, corners, guides, the bracket's top beam "
        "and the truck's frame are not checked."
    )


def _at(member: Member, station: Station) -> list[Mode]:
    """The modes at one station, with their working."""
    forces = Forces(
        *(term(symbol, force, unit) for (symbol, unit), force in zip(_SYMBOLS, station.forces, strict=True))
    )
    return member.modes(member.traced_sizes, forces, member.material)


def _check_member(ctx: Context, member: Member) -> Array:
    id, uses = f"hitch.member.{member.name}", member.uses(stacked(member.stations))
    governing = uses.argmax(axis=1).tolist()
    worked = {index: _at(member, member.stations[index]) for index in set(governing)}
    for row, index in enumerate(governing):
        mode, station = worked[index][row], member.stations[index]
        ctx.at_most(
            *(f"{id}.{mode.key}", f"{member.title}: {_MODES[mode.key]}", mode.demand, Limit(mode.limit, mode.source)),
            case=", ".join(filter(None, (station.case.title, station.where))),
            reason=_PARTIAL if "modulus" in member.sizes else "",
            inputs=_inputs(member),
        )
    if walls := slenderness(member.traced_sizes, member.material):
        wall = max(walls, key=lambda wall: wall.demand / wall.limit)
        name, limit = f"{member.title}: slenderness", Limit(wall.limit, wall.source)
        ctx.at_most(f"{id}.slenderness", name, wall.demand, limit, case=wall.key, inputs=(member.path, "hitch.steel"))
    for key, mode_key in (("fork", "pin_bending"), ("width", "net_section")) if member.shape == "clevis" else ():
        if key not in member.sizes:
            name, reason = f"{member.title}: {_MODES[mode_key]}", f"{member.path}.{key} is not given"
            ctx.not_assessed(f"{id}.{mode_key}", name, reason, advisory=True)
    greatest: Array = uses.max(axis=0)
    return greatest


LOAD_INPUTS = (
    *("chassis", "masses", "manipulator", "lift_axles", "towed", "towing", "duty.adhesion", "hitch.hook"),
    *(
        "hitch.rear_hook",
        "hitch.geometry",
        "hitch.factors",
        "!*.rating",
        "!chassis.gross_mass_limit",
        "!chassis.*.track",
    ),
    *("!hitch.geometry.mast_length", "!hitch.factors.towing_speed"),
)


def _inputs(member: Member) -> tuple[str, ...]:
    return (*LOAD_INPUTS, member.path, "hitch.steel", "hitch.pin_steel")


def _check_gauges(ctx: Context, hitch: Hitch) -> None:
    if not hitch.measured:
        return
    with ctx.attempt("hitch.measured", name := "Highest measured stress"):
        if hitch.steel is None:
            raise NotAssessed.without("hitch.steel")
        boxes = [member.sizes for member in members(hitch, ()) if member.shape == "box"] if hitch.geometry else []
        allowed = hitch.steel.allowable_stress("normal", max((float(thickness(box)) for box in boxes), default=0.0))
        key, gauge = max(hitch.measured.items(), key=lambda pair: pair[1].stress)
        case = f"gauge {key}" + (f": {gauge.where}" if gauge.where else "")
        inputs = (join_path("hitch", "measured", key), "hitch.steel")
        ctx.at_most("hitch.measured", name, term("σ_m", gauge.stress, STRESS), allowed, case=case, inputs=inputs)


def _cylinder_duty(ctx: Context, hitch: Hitch, geometry: Geometry, cases: Sequence[LoadCase]) -> CylinderDuty:
    lift, friction = hitch.lift, ctx.input("hitch.lift.guide_friction", "μ_g")
    lifts = [case for case in cases if case.event == "lifting"]
    forces = [term("F_c", Frame(geometry, case.grip).cylinder_force(case.load, friction), FORCE) for case in lifts]
    hardest = int(np.argmax(forces))
    ctx.quantity("hitch.cylinder_force", "Force that lifts the slide", forces[hardest], case=lifts[hardest].title)
    if lift.cylinder is None:
        raise NotAssessed.without("hitch.lift.cylinder")
    travel = [case for case in cases if case.event != "lifting" and not lift.travel_lock]
    held = np.array([case.load.fy for case in travel]) / lift.count
    if lift.travel_lock:
        ctx.note("A lock holds the slide in travel. It is not checked.")
    return CylinderDuty(
        *(CYLINDER, "Hitch cylinder", lift.cylinder, "hitch.lift.cylinder", lift.pressure, "hitch.lift.pressure"),
        moving=CylinderLoads(np.array(forces) / lift.count, describe=lambda index: lifts[index].title),
        held=CylinderLoads(held, describe=lambda index: travel[index].title) if travel else None,
        count=lift.count,
        relief=lift.relief,
        efficiency=lift.efficiency,
        inputs=(*LOAD_INPUTS, "hitch.lift"),
    )
