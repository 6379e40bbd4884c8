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
    FailureMode,
    NotAssessed,
    Real,
    SteelPart,
    as_text,
    check_mode,
    join_path,
    listed,
    not_given,
    term,
    tr,
)

from ..coupled.loads import Loading
from ..coupled.statics import LoadCase
from ..coupled.vehicle_pair import hitch_of, strength_unknown
from ..inputs.hitch import Hitch
from ..inputs.parts import Geometry
from ..names import in_a_row
from .frame import HitchFrame, SectionForces, Station
from .load_path import frame_reactions
from .members import HitchMember, members, stacked
from .stresses import slenderness

CYLINDER = "hitch"

_REACTIONS = (
    ("strut_pull", tr("pull at a strut's foot"), FORCE),
    ("strut_lift", tr("lift at a strut's foot"), FORCE),
    ("post", tr("load at a post's foot"), FORCE),
    ("mast", tr("load under the masts"), FORCE),
    ("base_push", tr("forward push at the base"), FORCE),
    ("pitching", tr("bending moment"), MOMENT),
)
_PARTIAL = tr("a modulus shows no axial force, side load or torque")
_SYMBOLS = (("N", FORCE), ("V_1", FORCE), ("V_2", FORCE), ("M_1", MOMENT), ("M_2", MOMENT), ("T", MOMENT))


@dataclass(frozen=True)
class Strength:
    """The members that could be checked, the greatest utilisation at each of their stations, and what is missing."""

    members: tuple[HitchMember, ...]
    uses: Mapping[str, Array]
    gaps: tuple[str, ...]


def strength(ctx: Context) -> None:
    hitch = hitch_of(ctx)
    cases = sorted((case for loading in ctx.all(Loading) for case in loading.cases), key=lambda case: case.number)
    _check_gauges(ctx, hitch)
    if hitch.geometry is None:
        unknown = strength_unknown(ctx)
        reason = unknown or tr("hitch.geometry is not given, so the maker's rating stands for it")
        ctx.not_assessed(
            "hitch.members", tr("Strength of the hitch"), reason, advisory=not unknown, missing=["hitch.geometry"]
        )
        return
    if not cases:
        ctx.not_assessed("hitch.members", tr("Strength of the hitch"), tr("the loads on the hook are unknown"))
        return
    every, uses, gaps = members(hitch, cases), {}, []
    for member in (member for member in every if member.stations):
        try:
            uses[member.name] = _check_member(ctx, member)
            if "modulus" in member.sizes and not member.is_cut:
                raise NotAssessed(
                    tr(
                        "{path} gives only a modulus, which shows no axial force, side load or torque", path=member.path
                    ),
                    missing=[f"{member.path}.depth"],
                )
        except NotAssessed as reason:
            ctx.not_assessed(*member.label("stress"), reason.reason, missing=reason.missing)
            gaps.append(as_text(reason.reason))
    if not math.isnan(mass := sum(member.mass(member.sizes) for member in every if member.count)):
        ctx.quantity("hitch.mass", tr("Mass of the bars, without joints and cylinder"), term("m", mass, MASS))
    _give_reactions(ctx, hitch.geometry, cases)
    try:
        ctx.give(_cylinder_duty(ctx, hitch, hitch.geometry, cases))
    except NotAssessed as reason:
        ctx.not_assessed("hitch.cylinder", tr("Lifting cylinder"), reason.reason, missing=reason.missing)
        gaps.append(as_text(reason.reason))
    ctx.give(Strength(tuple(member for member in every if member.name in uses), uses, tuple(gaps)))
    ctx.note(
        tr(
            "The hitch's stresses are nominal, and leave out its own weight. On one prototype, gauges read 2.4 to 5 "
            "times the stress that was calculated for the same members. Welds, fatigue, corners, guides, the "
            "bracket's top beam and the truck's frame are not checked."
        )
    )


def _give_reactions(ctx: Context, geometry: Geometry, cases: Sequence[LoadCase]) -> None:
    """The greatest of each over all cases, for whoever designs the mounting."""
    if ctx.verdict_only:
        return
    frames = {grip: HitchFrame(geometry, grip) for grip in {case.grip for case in cases}}
    found = [(frame_reactions(frames[case.grip], case.load), case) for case in cases]
    for key, name, dimension in _REACTIONS:
        most, case = max(((getattr(one, key), case) for one, case in found), key=lambda pair: abs(pair[0]))
        ctx.quantity(
            f"hitch.reaction.{key}",
            tr("On the truck's frame: {name}", name=name),
            term("R", float(most), dimension),
            case=case.title,
        )


def _at(member: HitchMember, station: Station) -> list[tuple[FailureMode, Real]]:
    """The modes at one station, with their working."""
    forces = SectionForces(
        *(term(symbol, force, unit) for (symbol, unit), force in zip(_SYMBOLS, station.forces, strict=True))
    )
    return member.modes(member.traced_sizes, forces, (*LOAD_INPUTS, member.path))


def _check_member(ctx: Context, member: HitchMember) -> Array:
    uses = member.uses(stacked(member.stations))
    governing = uses.argmax(axis=1).tolist()
    worked = {index: _at(member, member.stations[index]) for index in set(governing)}
    for row, index in enumerate(governing):
        station, partial = member.stations[index], _PARTIAL if "modulus" in member.sizes else ""
        check_mode(ctx, *worked[index][row], case=in_a_row(station.case.title, station.where), reason=partial)
    if walls := slenderness(member.traced_sizes, member.steel):
        wall, ratio, limit = max(walls, key=lambda found: found.ratio / found.limit.term)
        ctx.at_most(*member.label("slenderness"), ratio, limit, case=wall, inputs=(member.path, "hitch.steel"))
    for key, mode in (("outer_plate", "pin_bending"), ("width", "net_section")) if member.shape == "clevis" else ():
        if key not in member.sizes:
            path = f"{member.path}.{key}"
            ctx.not_assessed(*member.label(mode), not_given(path), advisory=True, missing=[path])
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


def _check_gauges(ctx: Context, hitch: Hitch) -> None:
    if not hitch.measured:
        return
    boxes = [member for member in members(hitch, ()) if member.shape == "box"] if hitch.geometry else []
    part = SteelPart(tr("Hitch"), "hitch.steel", hitch.steel, max((box.part.thickness for box in boxes), default=0.0))
    key, gauge = max(hitch.measured.items(), key=lambda pair: pair[1].stress)
    mode = FailureMode(
        "hitch.measured", tr("Highest measured stress"), (part,), "normal", (join_path("hitch", "measured", key),)
    )
    check_mode(
        ctx,
        mode,
        term("σ_m", gauge.stress, STRESS),
        case=listed(filter(None, (tr("gauge {key}", key=key), gauge.where)), ": "),
    )


def _cylinder_duty(ctx: Context, hitch: Hitch, geometry: Geometry, cases: Sequence[LoadCase]) -> CylinderDuty:
    lift, friction = hitch.lift, ctx.input("hitch.lift.guide_friction", "μ_g")
    lifts = [case for case in cases if case.event == "lifting"]
    forces = [term("F_c", HitchFrame(geometry, case.grip).cylinder_force(case.load, friction), FORCE) for case in lifts]
    hardest = int(np.argmax(forces))
    ctx.quantity("hitch.cylinder_force", tr("Force that lifts the slide"), forces[hardest], case=lifts[hardest].title)
    if lift.cylinder is None:
        raise NotAssessed.without("hitch.lift.cylinder")
    if "efficiency" not in lift.model_fields_set:
        ctx.assume("hitch.lift.efficiency")
    travel = [case for case in cases if case.event != "lifting" and not lift.travel_lock]
    held = np.array([case.load.fy for case in travel]) / lift.count
    if lift.travel_lock:
        ctx.note(tr("A lock holds the slide in travel. It is not checked."))
    return CylinderDuty(
        *(CYLINDER, tr("Hitch cylinder"), lift.cylinder, "hitch.lift.cylinder", lift.pressure, "hitch.lift.pressure"),
        moving=CylinderLoads(np.array(forces) / lift.count, describe=lambda index: lifts[index].title),
        held=CylinderLoads(held, describe=lambda index: travel[index].title) if travel else None,
        count=lift.count,
        relief=lift.relief,
        efficiency=lift.efficiency,
        inputs=(*LOAD_INPUTS, "hitch.lift"),
    )
