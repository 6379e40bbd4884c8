"""Stress in the box sections of column, boom, jib and extension, from the forces outboard of a cut."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from upfit.core import (
    AREA,
    FORCE,
    LENGTH,
    MOMENT,
    SECOND_MOMENT,
    SECTION_MODULUS,
    STRESS,
    Limit,
    Real,
    Source,
    Term,
    Value,
    Words,
    box_area,
    box_inertia,
    cross,
    join_path,
    section_modulus,
    term,
)

from ..geometry.kinematics import Vectors
from ..inputs.model import PATH, Boom
from ..inputs.structure import Box, MemberSection
from ..loads.statics import Linear, Statics, under
from .parts import Effect, Mode, Parts, known, steel_of

_BESIDE = 1e-6
_POISSON = 0.3
_FLANGE, _WEB = 4.0, 23.9
_PLATE = (
    "elastic buckling of a plate with hinged edges (k = 4 in the flange, 23.9 in the web), over the factor on yield"
)


class BoxTerms(NamedTuple):
    area: Term
    inertia: Term
    modulus: Term


class Load(NamedTuple):
    """A force on a member: how far along it acts, and at what point."""

    along: Real
    force: Linear
    at: Vectors


def box_terms(box: Box) -> BoxTerms:
    """Of one box."""
    depth, width = term("h", box.depth, LENGTH, "depth"), term("b", box.width, LENGTH, "width")
    wall = term("t", box.wall, LENGTH, "wall")
    inertia = term("I", box_inertia(depth, width, wall, wall), SECOND_MOMENT)
    area = term("A", box_area(depth, width, wall, wall), AREA)
    return BoxTerms(area, inertia, term("W", section_modulus(inertia, depth), SECTION_MODULUS))


def plate_buckling(coefficient: float, modulus: Real, wall: Real, width: Real) -> Real:
    return coefficient * math.pi * math.pi * modulus / (12 * (1 - _POISSON**2)) * (wall / width) ** 2


def pin_stations(boom: Boom, member: str) -> dict[str, float]:
    """How far along a member each of its joints is."""
    if member == "column":
        return {"boom_pivot": boom.pivot[1], "lift_base": boom.lift.base[1]}
    if member == "boom":
        found = {"boom_pivot": 0.0, "lift_rod": boom.lift.rod_pin[0]}
        found |= {"knuckle": boom.length, "jib_base": boom.jib.base[0]} if boom.jib else {}
        return found | ({"rocker_pivot": boom.linkage.pivot[0]} if boom.linkage else {})
    if member == "jib" and boom.jib:
        return {"knuckle": 0.0, "link_jib" if boom.linkage else "jib_rod": boom.jib.lug[0]}
    return {}


def cuts_of(boom: Boom, name: str) -> list[float]:
    """Where a section is checked: at its station, and beside each of the member's joints to which it is the nearest.

    The moment peaks at a joint. A lug less than one depth behind the member's own pivot belongs to that joint.
    """
    section = boom.sections[name]
    peaks = [along for along in pin_stations(boom, section.on).values() if not -section.depth < along < 0]
    if section.on == "column":
        peaks.append(0.0)
    elif section.on == "extension" and (telescope := boom.telescope):
        peaks.append(telescope.front_pad - telescope.travel if telescope.front_pad else 0.0)
    if section.station is not None:
        others = [s.station for s in boom.sections.values() if s.on == section.on and s.station is not None]
        peaks = [at for at in peaks if abs(at - section.station) <= min(abs(at - other) for other in others) + _BESIDE]
    beside = [peak + side for peak in dict.fromkeys(peaks) for side in (-_BESIDE, _BESIDE)]
    return beside if section.station is None else [section.station, *beside]


def internal_forces(statics: Statics, member: str, cuts: Sequence[float]) -> tuple[Linear, Linear]:
    """The axial force and the bending moment at each cut, shape (cuts, 2, N)."""
    placed, slide = statics.placed, statics.stances.extension
    root, axis = {"column": (0j, 1j), "boom": (placed.pivot, placed.boom_axis)}.get(
        member, (placed.outer_root, placed.outer_axis)
    )
    loads = [(load.along, load.force / axis, cross(load.at - root, load.force)) for load in _loads(statics, member)]
    front_pad = statics.boom.telescope and statics.boom.telescope.front_pad
    axial, bending = np.zeros((2, len(cuts), 2, len(slide)))
    if member == "extension":
        for number, station in enumerate(cuts):
            # Between its pads the extension bends less than at the front one, which is taken in its place.
            cut = np.maximum(station + slide, front_pad or -np.inf)
            for along, force, moment in loads:
                axial[number] += force.real * (along > cut)
                bending[number] += (moment - cut * force.imag) * (along > cut)
        return axial, bending
    # From the tip inwards, so that each load is added once.
    loads.sort(key=lambda load: load[0])
    carried, about_root = np.zeros((2, len(slide)), dtype=complex), np.zeros((2, len(slide)))
    for number in np.argsort(cuts)[::-1]:
        while loads and loads[-1][0] > cuts[number]:
            _, force, moment = loads.pop()
            carried += force
            about_root += moment
        axial[number], bending[number] = carried.real, about_root - cuts[number] * carried.imag
    return axial, bending


def _loads(statics: Statics, member: str) -> Iterator[Load]:
    boom, placed = statics.boom, statics.placed
    holds_the_hook = member == ("jib" if boom.jib else "boom")
    for weight in statics.weights:
        force = -1j * weight.force * statics.level
        if weight.body == member:
            yield Load(weight.along + (statics.stances.extension if member == "extension" else 0.0), force, weight.at)
        elif weight.body == "extension" and holds_the_hook:
            yield Load(np.inf, force, weight.at)
    inner = {"column": ("boom_pivot", "lift_base"), "boom": ("knuckle", "jib_base", "rocker_pivot")}.get(member, ())
    for joint, along in pin_stations(boom, member).items():
        yield Load(along, -statics.joints[joint] if joint in inner else statics.joints[joint], placed.pins[joint])


def add_members(parts: Parts, boom: Boom, slews: bool, dynamic: Term, factor: Limit) -> None:
    """A machine that does not slew has a frame in place of a column, which is checked only if it is described."""
    for member in boom.members:
        if not any(section.on == member for section in boom.sections.values()) and (slews or member != "column"):
            reason = f'{PATH}.sections has none with on = "{member}"'
            parts.missing.append((f"boom.members.{member}", f"{member.capitalize()}: stress", reason))
    for name, section in boom.sections.items():
        parts.modes += _modes(boom, name, section, dynamic, factor)


def _modes(boom: Boom, name: str, section: MemberSection, dynamic: Term, factor: Limit) -> list[Mode]:
    cuts, (area, _, modulus) = cuts_of(boom, name), box_terms(section)

    def stresses(statics: Statics) -> Linear:
        axial, bending = internal_forces(statics, section.on, cuts)
        direct, bent = axial / float(area), bending / float(modulus)
        return np.concatenate([direct + bent, direct - bent]) * (float(dynamic) / section.count)

    @lru_cache(maxsize=1)  # both modes ask for the same pose
    def explain(statics: Statics, payload: float) -> tuple[Term, Words]:
        axial, bending = (
            np.abs(under(force, payload))[:, 0] / section.count for force in internal_forces(statics, section.on, cuts)
        )
        worst = int(np.argmax(axial / float(area) + bending / float(modulus)))
        force = term("N", axial[worst], FORCE, "static axial force in one box")
        moment = term("M", bending[worst], MOMENT, "static bending moment in one box")
        place: Words = ("; cut at ", Value(round(cuts[worst], 4) + 0.0, LENGTH))
        return term("σ", dynamic * (force / area + moment / modulus), STRESS), place

    def buckling() -> Limit:
        young = term("E", steel_of(section.steel, boom.steel, "steel").modulus, STRESS, "Young's modulus")
        wall = term("t", section.wall, LENGTH, "wall")
        plates = (_FLANGE, term("b", section.width, LENGTH, "width")), (_WEB, term("h", section.depth, LENGTH, "depth"))
        critical = min(plate_buckling(coefficient, young, wall, side - wall) for coefficient, side in plates)
        return Limit(term("[σ]", term("σ_cr", critical, STRESS) / factor.term, STRESS), Source(_PLATE, "own"))

    id, effect = join_path("boom", "member", name), Effect(stresses)
    title = section.on.capitalize() + ("" if name == section.on else f" ({name})")
    inputs = (f"{PATH}.{join_path('sections', name)}", f"{PATH}.steel")
    stress = known(
        lambda: steel_of(section.steel, boom.steel, "steel").allowable_stress("normal", section.wall, factor)
    )
    return [
        Mode(f"{id}.stress", f"{title}: stress", effect, stress, explain, inputs),
        Mode(f"{id}.wall_buckling", f"{title}: wall buckling", effect, known(buckling), explain, inputs),
    ]
