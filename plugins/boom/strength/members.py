"""Stress in the box sections of column, boom, jib and extension, from the forces outboard of a cut."""

import math
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from upfit.core import (
    FORCE,
    LENGTH,
    MOMENT,
    STRESS,
    Array,
    BoxSection,
    FailureMode,
    G,
    Limit,
    NotAssessed,
    Real,
    Source,
    Steel,
    Term,
    Value,
    Words,
    join_path,
    join_words,
    phrase,
    term,
    tr,
)

from ..geometry.shape import KEPT, BoomShape, shape_of
from ..inputs.model import PATH, Boom
from ..inputs.structure import MemberSection
from ..loads.design import FORCES
from ..loads.statics import BoomWeights, Linear, Statics
from ..names import MEMBERS, with_name
from .parts import Effect, PartMode, Parts, steel_part

_BESIDE = 1e-6
_POISSON = 0.3
_FLANGE, _WEB = 4.0, 23.9
_PLATE = Source(
    tr(
        "elastic buckling of a plate with hinged edges (k = 4 in the flange, 23.9 in the web), over the factor on yield"
    ),
    "own",
)
# The joints by which a member carries the next body, and so takes the opposite of the joint's force.
_CARRIES = {"column": ("boom_pivot", "lift_base"), "boom": ("knuckle", "jib_base", "rocker_pivot")}


def plate_buckling(coefficient: float, modulus: Real, wall: Real, width: Real) -> Real:
    """Bryan's critical stress of a long plate."""
    return coefficient * math.pi * math.pi * modulus / (12 * (1 - _POISSON**2)) * (wall / width) ** 2


def pin_places(shape: BoomShape, member: str) -> dict[str, complex]:
    """Where each of a member's joints is: how far along it, + i × how far to its left."""
    if member == "column":
        return {"boom_pivot": -1j * complex(*shape.pivot), "lift_base": -1j * complex(*shape.lift_base)}
    if member == "boom":
        found = {"boom_pivot": 0j, "lift_rod": complex(*shape.lift_rod)}
        found |= {"knuckle": complex(shape.length), "jib_base": complex(*shape.jib.base)} if shape.jib else {}
        return found | ({"rocker_pivot": complex(*shape.linkage.pivot)} if shape.linkage else {})
    if member == "jib" and shape.jib:
        return {"knuckle": 0j, "link_jib" if shape.linkage else "jib_rod": complex(*shape.jib.lug)}
    return {}


def cuts_of(boom: Boom, name: str) -> tuple[float, ...]:
    """Where a section is checked: at its station, and beside each of the member's joints to which it is the nearest.

    The moment peaks at a joint. A lug less than one depth behind the member's own pivot belongs to that joint.
    """
    section = boom.sections[name]
    peaks = [at.real for at in pin_places(shape_of(boom), section.on).values() if not -section.depth < at.real < 0]
    if section.on == "column":
        peaks.append(0.0)
    elif section.on == "extension" and (telescope := boom.telescope):
        peaks.append(telescope.front_pad - telescope.travel if telescope.front_pad else 0.0)
    if section.station is not None:
        others = [s.station for s in boom.sections.values() if s.on == section.on and s.station is not None]
        peaks = [at for at in peaks if abs(at - section.station) <= min(abs(at - other) for other in others) + _BESIDE]
    beside = tuple(peak + side for peak in dict.fromkeys(peaks) for side in (-_BESIDE, _BESIDE))
    return beside if section.station is None else (section.station, *beside)


def internal_forces(statics: Statics, member: str, cuts: tuple[float, ...], front_pad: float | None = None) -> Linear:
    """The axial force and the bending moment at each cut, shape (2, cuts, ...)."""
    if member == "extension":
        return _in_extension(statics, np.array(cuts), front_pad)
    return _combined(_influences(statics.weights, member, cuts), statics, member)


@lru_cache(4 * KEPT)
def _influences(weights: BoomWeights, member: str, cuts: tuple[float, ...]) -> Array:
    """The axial force and the moment at each cut for a unit of each of the member's loads, shape (2, cuts, loads).

    Every load but the hook's stays at its place on the member, so these hold in all poses.
    """
    turn = -1j if member == "column" else 1.0
    own = [(item.mass * G, turn * complex(*item.at)) for item in weights.masses if item.on == member]
    signs = _CARRIES.get(member, ())
    loads = [own, *([(-1.0 if joint in signs else 1.0, at)] for joint, at in pin_places(weights.shape, member).items())]
    holds_the_hook = member == ("jib" if weights.shape.jib else "boom")
    axial, bending = [], []
    for cut in cuts:
        outboard = [[(size, at) for size, at in load if at.real > cut] for load in loads]
        outboard += [[(1.0, 0j)]] if holds_the_hook else []
        sizes = [sum(size for size, _ in load) for load in outboard]
        arms = [sum((size * (at - cut) for size, at in load), 0j) for load in outboard]
        axial.append([*sizes, *(0.0 for _ in sizes), *([0.0] if holds_the_hook else [])])
        bending.append([*(-arm.imag for arm in arms), *(arm.real for arm in arms), *([-1.0] if holds_the_hook else [])])
    return np.array([axial, bending])


def _combined(influences: Array, statics: Statics, member: str) -> Linear:
    """The loads are the dead weight, each joint's force and the extension's weight, along the member and across it.

    The last is moved to the member's root, and its moment about that comes at the end.
    """
    placed, holds_the_hook = statics.placed, member == ("jib" if statics.shape.jib else "boom")
    into = -1j if member == "column" else (placed.boom_axis if member == "boom" else placed.outer_axis).conj()
    down = -1j * statics.level * into
    joints, outline = pin_places(statics.shape, member), statics.demands["lift"].shape
    forces = np.empty((1 + len(joints) + holds_the_hook, *outline), dtype=complex)
    forces[0] = statics.dead * down
    for row, joint in enumerate(joints, 1):
        np.multiply(statics.joints[joint], into, out=forces[row])
    if holds_the_hook:
        forces[-1] = statics.weight("extension") * down
    loads = np.concatenate([forces.real, forces.imag, *([statics.moment("extension")[None]] if holds_the_hook else [])])
    found: Linear = influences.reshape(-1, len(loads)) @ loads.reshape(len(loads), -1)
    return found.reshape(*influences.shape[:-1], *outline)


def _in_extension(statics: Statics, stations: Array, front_pad: float | None) -> Linear:
    """Between its pads the extension bends less than at the front one, which is taken in its place."""
    placed, slide, ahead = statics.placed, statics.stances.extension, statics.ahead
    stations = stations.reshape(-1, *[1] * statics.demands["lift"].ndim)
    cuts = np.maximum(stations + slide, front_pad or -np.inf)
    along, rise = ahead(placed.outer_axis), ahead(placed.outer_axis * -1j)
    weight, moment = statics.hanging, statics.hanging * (ahead(placed.hook - placed.outer_root) - cuts * along)
    for on, mass, (u, v) in statics.weights.masses:
        if on == "extension":
            beyond = u + slide - cuts
            own = statics.dead * (mass * G * (beyond > 0))
            weight, moment = weight + own, moment + own * (beyond * along - v * rise)
    found = np.empty((2, *moment.shape))
    found[0], found[1] = weight * -rise, -moment
    return found


@dataclass(frozen=True)
class SectionStress(Effect):
    """In the two flanges at each cut, for the area and the modulus of all the boxes side by side."""

    member: str
    cuts: tuple[float, ...]
    area: float
    modulus: float
    front_pad: float | None

    def forces(self, statics: Statics) -> Linear:
        return internal_forces(statics, self.member, self.cuts, self.front_pad)

    def terms(self, statics: Statics) -> Linear:
        if self.member != "extension":
            return _combined(_in_flanges(statics.weights, self), statics, self.member)
        return self.in_flanges(self.forces(statics))

    def in_flanges(self, forces: Linear) -> Linear:
        direct, bent = forces[0] * (1 / self.area), forces[1] * (1 / self.modulus)
        return np.concatenate([direct + bent, direct - bent])

    def where(self, row: int) -> Words:
        station = Value(round(self.cuts[row % len(self.cuts)], 4) + 0.0, LENGTH)
        return join_words("; ", phrase("cut at {station}", station=station))


@lru_cache(4 * KEPT)
def _in_flanges(weights: BoomWeights, effect: SectionStress) -> Array:
    return effect.in_flanges(_influences(weights, effect.member, effect.cuts))


def add_members(parts: Parts, boom: Boom, slews: bool, factor: Limit) -> None:
    """A machine that does not slew has a frame in place of a column, which is checked only if it is described."""
    for member in boom.members:
        if not any(section.on == member for section in boom.sections.values()) and (slews or member != "column"):
            why = tr('{path}.sections has none with on = "{member}"', path=PATH, member=member)
            title = tr("{part}: stress", part=MEMBERS[member])
            parts.missing.append((f"boom.members.{member}", title, NotAssessed(why, missing=[f"{PATH}.sections"])))
    for name, section in boom.sections.items():
        parts.modes += _modes(boom, name, section, factor)


def _modes(boom: Boom, name: str, section: MemberSection, factor: Limit) -> list[PartMode]:
    box, count, path = section.section(), section.count, f"{PATH}.{join_path('sections', name)}"
    front_pad = boom.telescope.front_pad if boom.telescope else None
    effect = SectionStress(section.on, cuts_of(boom, name), count * box.area, count * box.modulus, front_pad)

    def explain(loaded: Statics, place: int, dynamic: Term) -> Term:
        axial, bending = np.abs(effect.forces(loaded)[:, :, place]) / count
        worst = int(np.argmax(box.normal_stress(axial, bending)))
        force = term("N", axial[worst], FORCE, tr("static axial force in one box"))
        moment = term("M", bending[worst], MOMENT, tr("static bending moment in one box"))
        return term("σ", dynamic * term("σ_0", box.traced().normal_stress(force, moment), STRESS, tr("static")), STRESS)

    id, inputs = join_path("boom", "member", name), (*FORCES, path)
    title = with_name(MEMBERS[section.on], name, section.on)
    part = (steel_part(title, path, section.steel, boom.steel, "steel", float(box.thickest)),)
    failures = (
        FailureMode(f"{id}.stress", tr("{part}: stress", part=title), part, "normal", inputs, factor),
        FailureMode(
            f"{id}.wall_buckling",
            tr("{part}: wall buckling", part=title),
            part,
            partial(_buckling, box, factor),
            inputs,
        ),
    )
    return [PartMode(failure, effect, 1.0, "σ", explain) for failure in failures]


def _buckling(sizes: BoxSection, factor: Limit, steel: Steel, thickness: float) -> Limit:
    box, young = sizes.traced(), term("E", steel.modulus, STRESS, tr("Young's modulus"))
    critical = min(
        plate_buckling(_FLANGE, young, box.flange_thickness, box.width - box.web_thickness),
        plate_buckling(_WEB, young, box.web_thickness, box.depth - box.flange_thickness),
    )
    return Limit(term("[σ]", term("σ_cr", critical, STRESS) / factor.term, STRESS), _PLATE)
