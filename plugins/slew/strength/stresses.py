"""The stress in each part of a stalled drive, and what a steel may bear of it."""

from collections.abc import Iterator
from functools import partial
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
    Array,
    FailureMode,
    Limit,
    NotAssessed,
    Real,
    StabilityLimit,
    Steel,
    SteelPart,
    StressMode,
    Term,
    Words,
    buckling_load,
    composite,
    euler_load,
    join_words,
    phrase,
    rectangle_inertia,
    round_modulus,
    term,
    tr,
    von_mises,
)

from ..drive import OIL, SlewDrive
from ..dynamics import across_column
from ..inputs.parts import LinkPart
from ..inputs.slew import PATH
from ..linkage.statics import PinForces
from ..loads import ColumnLoads
from ..masses import LOADS
from ..mechanics import bow_growth, eye_stress, plate_modulus, spline_pressure

_STEEL_MODULUS = 210e9


class PartLoad(NamedTuple):
    """The greatest stress or force in one failure mode.

    `per_newton` is the size of a stress that reverses with the drive, for 1 N of the cylinder, over the stroke.
    """

    mode: FailureMode
    value: Term
    case: Words
    per_newton: Array | None = None


def _mode(
    key: str, title: str, parts: tuple[SteelPart, ...], resists: StressMode | StabilityLimit, *inputs: str
) -> FailureMode:
    return FailureMode(f"slew.{key}", title, parts, resists, (*inputs, *OIL))


def _link_member(name: str, part: LinkPart) -> SteelPart:
    return SteelPart(tr("Link {name}", name=name), f"{PATH}.parts.{name}.steel", part.steel, part.ruling_thickness)


def _case(drive: SlewDrive, index: int, pulling: bool = False) -> Words:
    doing = tr("stalled, pulling") if pulling else tr("stalled, pushing")
    return join_words(doing, " ", where) if (where := drive.transfer.where(index)) else doing


def _scaled(drive: SlewDrive, symbol: str, ratio: float, note: str) -> Term:
    share = term(f"k_{symbol}", ratio, note=tr("that force over the cylinder's, by equilibrium of the links"))
    return term(symbol, drive.stall_force * share, FORCE, note)


def section_properties(part: LinkPart) -> tuple[Term, Term]:
    """The area, and the section modulus at the edge further from the centroid."""
    depth = term("H", part.depth, LENGTH, tr("depth"))
    if part.thickness is not None:
        plates, thickness = (
            term("n", part.plates, note=tr("plates")),
            term("t", part.thickness, LENGTH, tr("thickness")),
        )
        modulus = plate_modulus(plates, thickness, depth)
        return term("A", plates * thickness * depth, AREA), term("W", modulus, SECTION_MODULUS)
    whole = composite(piece.piece for piece in part.section)
    centroid = term("y_0", whole.centroid, LENGTH, tr("centroid of the composite section"))
    modulus = term("I", whole.inertia, SECOND_MOMENT) / np.maximum(centroid, depth - centroid)
    return term("A", whole.area, AREA), term("W", modulus, SECTION_MODULUS)


def link_demands(drive: SlewDrive, forces: PinForces, name: str) -> Iterator[PartLoad]:
    if (part := drive.slew.parts.get(name)) is None:
        raise NotAssessed.without(f"{PATH}.parts.{name}")
    is_strut = len(forces.linkage.pins_of(name)) == 2 and name != forces.linkage.output
    yield from (_strut if is_strut else _lever)(drive, forces, name, part)
    if sized := [pin for pin in forces.linkage.pins_of(name) if pin in drive.slew.pins]:
        area = section_properties(part)[0]
        yield max((_eye(drive, forces, name, area, pin) for pin in sized), key=lambda demand: demand.value)


def _eye(drive: SlewDrive, forces: PinForces, name: str, area: Term, pin: str) -> PartLoad:
    """As if the whole force pulled on the eye. Without this, a thicker pin would seem to cost nothing."""
    part, ratios = drive.slew.parts[name], abs(forces.on[pin, name])
    force = _scaled(drive, "F", ratios[index := int(np.argmax(ratios))], tr("force on the eye"))
    width = term("b", area / term("H", part.depth, LENGTH), LENGTH, tr("mean width"))
    boss = term("D_e", part.boss or part.depth, LENGTH, tr("across the eye"))
    stress = term("σ", eye_stress(force, width, boss, drive.input(f"pins.{pin}.diameter", "d")), STRESS)
    label, inputs = (
        (f"link.{name}.eye", tr("Slew link {name}: tension beside the pin", name=name)),
        (f"{PATH}.parts.{name}", f"{PATH}.pins.{pin}.diameter"),
    )
    mode = _mode(*label, (_link_member(name, part),), "normal", *inputs)
    return PartLoad(mode, stress, phrase("at {pin}, {case}", pin=pin, case=_case(drive, index)))


def _lever(drive: SlewDrive, forces: PinForces, name: str, part: LinkPart) -> Iterator[PartLoad]:
    linkage, (area, modulus) = forces.linkage, section_properties(part)
    hub = linkage.pivots if name == linkage.output else []
    pins = list(linkage.pins_of(name))
    sections = [*hub, part.at] if part.at else hub if len(pins) == 2 else pins
    moments, directs = np.array([forces.section(name, at) for at in sections]).transpose(1, 0, 2)
    stresses = moments / float(modulus) + directs / float(area)

    def bending(peak: Array) -> tuple[Term, Term, Words, float]:
        section, index = np.unravel_index(np.argmax(peak), peak.shape)
        arm = term("a", moments[section, index], LENGTH, tr("bending moment over the cylinder's force"))
        moment = term("M", drive.stall_force * arm, MOMENT)
        case = phrase("at {pin}, {case}", pin=sections[section], case=_case(drive, int(index)))
        return moment, term("σ_b", moment / modulus, STRESS, tr("bending")), case, directs[section, index]

    moment, stress, case, _ = bending(moments)
    drive.ctx.quantity(
        f"slew.link.{name}.moment", tr("Link {name}: greatest bending moment", name=name), moment, case=case
    )
    drive.ctx.quantity(
        f"slew.link.{name}.bending_stress", tr("Link {name}: bending stress alone", name=name), stress, case=case
    )
    _, stress, case, direct = bending(stresses)
    total = term("σ", stress + _scaled(drive, "N", direct, tr("direct force")) / area, STRESS)
    yield _link_stress(name, part, total, case, stresses.max(axis=0))


def _link_stress(name: str, part: LinkPart, stress: Term, case: Words, per_newton: Array) -> PartLoad:
    label = f"link.{name}.stress", tr("Slew link {name}: bending and direct stress", name=name)
    return PartLoad(
        _mode(*label, (_link_member(name, part),), "normal", f"{PATH}.parts.{name}"), stress, case, per_newton
    )


def _strut(drive: SlewDrive, forces: PinForces, name: str, part: LinkPart) -> Iterator[PartLoad]:
    """A link of two pins. The cylinder's pull reverses its force, so both directions count."""
    tension, (area, modulus) = forces.tension(name), section_properties(part)
    first, second = forces.linkage.pins_of(name).values()
    length = term("l", abs(first - second), LENGTH, tr("between the pins"))
    offset = drive.input(f"parts.{name}.offset", "e")
    both = np.concatenate([tension, -tension * float(drive.annulus / drive.piston)])

    def greatest(sign: int, note: str) -> tuple[Term, Words]:
        pulling, index = divmod(peak := int(np.argmax(sign * both)), len(tension))
        return _scaled(drive, "N", sign * both[peak], note), _case(drive, index, bool(pulling))

    (pull, pulled), (squeeze, squeezed) = greatest(1, tr("tension")), greatest(-1, tr("compression"))
    elastic = term("E", part.steel.modulus if part.steel else _STEEL_MODULUS, STRESS, tr("Young's modulus"))
    inertia = term("I", _in_plane_inertia(part), SECOND_MOMENT)
    critical = term("F_e", euler_load(elastic, inertia, length), FORCE, tr("Euler load in the plane"))
    grown = offset * bow_growth(squeeze, critical) if offset else offset
    stress, case = max(
        (pull / area + pull * offset / modulus, pulled),
        (squeeze / area + squeeze * grown / modulus, squeezed),
        key=lambda found: found[0],
    )
    per_newton = abs(tension) * float(1 / area + offset / modulus)
    yield _link_stress(name, part, term("σ", stress, STRESS), case, per_newton)
    label = f"link.{name}.buckling", tr("Slew link {name}: buckling", name=name)
    allowed = partial(_buckling_limit, drive.ctx.parameter("slew.buckling_factor"), part, area, length)
    yield PartLoad(_mode(*label, (_link_member(name, part),), allowed, f"{PATH}.parts.{name}"), squeeze, squeezed)


def _in_plane_inertia(part: LinkPart) -> Real:
    if part.thickness is None:
        return composite(piece.piece for piece in part.section).inertia
    return part.plates * rectangle_inertia(part.depth, part.thickness)


def _buckling_limit(factor: Limit, part: LinkPart, area: Term, length: Term, steel: Steel, thickness: float) -> Limit:
    """Pinned at both ends, about the weaker axis. Across the plane each plate or piece bends alone, and holes go."""
    if part.thickness is not None:
        across = part.plates * rectangle_inertia(part.thickness, part.depth)
    else:
        # A hole is taken from the side, where it costs the most, by leaving that depth of the widest piece out.
        solid = [piece for piece in part.section if not piece.hole and piece.shape == "rectangle"]
        widest = max(piece.width for piece in part.section)
        lost = sum(rectangle_inertia(widest, piece.depth) for piece in part.section if piece.hole)
        if (across := sum(rectangle_inertia(piece.width, piece.depth) for piece in solid) - lost) <= 0:
            raise NotAssessed(
                tr("the section's stiffness across the plane does not follow from its pieces; give plates")
            )
    inertia = term("I_min", min(across, _in_plane_inertia(part)), SECOND_MOMENT, tr("about the weaker axis"))
    elastic = term("E", steel.modulus, STRESS, tr("Young's modulus"))
    critical = term("F_cr", buckling_load(elastic, steel.yield_at(thickness), area, inertia, length), FORCE)
    return Limit(term("[N]", critical / factor.term, FORCE), factor.source)


def pin_demands(drive: SlewDrive, forces: PinForces, name: str) -> Iterator[PartLoad]:
    ratios, slew, path = forces.pin(name), drive.slew, f"{PATH}.pins.{name}"
    case = _case(drive, index := int(np.argmax(ratios)))
    force = _scaled(drive, "F", ratios[index], tr("pin force"))
    drive.ctx.quantity(f"slew.pin.{name}.force", tr("Greatest force on pin {name}", name=name), force, case=case)
    if (pin := slew.pins.get(name)) is None:
        raise NotAssessed.without(path)
    if "gap" not in pin.model_fields_set:
        drive.ctx.assume(f"{path}.gap")
    stresses, own = (
        pin.stresses(force),
        SteelPart(tr("Pin {name}", name=name), f"{path}.steel", pin.steel, pin.diameter),
    )
    bodies = forces.linkage.bodies[name]
    around = [_link_member(link, slew.parts[link]) for link in bodies if link and link in slew.parts]
    if None in bodies:
        thickest = max(pin.middle_plate, pin.outer_plate)
        around.append(
            SteelPart(tr("Bracket at {name}", name=name), f"{path}.bracket_steel", pin.bracket_steel, thickest)
        )
    modes: tuple[tuple[str, str, tuple[SteelPart, ...], StressMode, Array | None], ...] = (
        ("shear", tr("Slew pin {name}: shear", name=name), (own,), "shear", None),
        (
            "bending",
            tr("Slew pin {name}: bending", name=name),
            (own,),
            "normal",
            ratios * float(stresses.bending / force if force else 0.0),
        ),
        ("bearing", tr("Slew pin {name}: bearing", name=name), (own, *around), "bearing", None),
    )
    for key, title, members, resists, per_newton in modes:
        mode = _mode(f"pin.{name}.{key}", title, members, resists, path)
        yield PartLoad(mode, getattr(stresses, key), case, per_newton)


def _stall_torque(drive: SlewDrive) -> Term:
    return term("M", drive.stall_force * drive.transfer.arm_at(drive.transfer.strongest), MOMENT, tr("stall torque"))


def spline_demands(drive: SlewDrive) -> Iterator[PartLoad]:
    if (spline := drive.slew.spline) is None:
        raise NotAssessed.without(f"{PATH}.spline")
    major, minor = drive.input("spline.major", "D_s"), drive.input("spline.minor", "d_s")
    mean = term("d_m", (major + minor) / 2, LENGTH, tr("mean diameter"))
    height = term("h_s", (major - minor) / 2 - 2 * drive.input("spline.chamfer", "f"), LENGTH, tr("working height"))
    sizes = drive.input("spline.length", "l"), term("z", spline.teeth), drive.input("spline.load_share", "k_s")
    pressure = term("p_s", spline_pressure(_stall_torque(drive), mean, height, *sizes), STRESS)
    hubs = [_link_member(name, part) for name, part in drive.slew.parts.items() if name == drive.slew.output]
    members = (SteelPart(tr("Spline"), f"{PATH}.spline.steel", spline.steel, spline.major), *hubs)
    case = _case(drive, drive.transfer.strongest)
    yield PartLoad(
        _mode("spline.bearing", tr("Slew spline: pressure on the flanks"), members, "bearing", f"{PATH}.spline"),
        pressure,
        case,
    )


def column_load(drive: SlewDrive, loads: ColumnLoads) -> PartLoad:
    """The greatest moment of the load, the greatest of the drive and the greatest torque, as if they came together."""
    if (column := drive.slew.column) is None:
        raise NotAssessed.without(f"{PATH}.column")
    leaning, diameter = loads.bending(), drive.input("column.diameter", "D_c")
    bore = drive.input("column.bore", "d_c") if column.bore else 0.0
    modulus = term("W", round_modulus(diameter, bore), SECTION_MODULUS)
    moment = loads.hoisting(leaning.moment) + across_column(drive) * drive.input("bearings.drive_offset", "c")
    bending = term("σ_b", moment / modulus, STRESS, tr("bending"))
    torsion = term("τ", _stall_torque(drive) / (2 * modulus), STRESS, tr("torsion"))
    thickness = (column.diameter - column.bore) / 2 if column.bore else column.diameter
    part = SteelPart(tr("Column"), f"{PATH}.column.steel", column.steel, thickness)
    inputs = *LOADS, f"{PATH}.column", f"{PATH}.side_ratio", f"{PATH}.bearings.drive_offset"
    return PartLoad(
        _mode("column.stress", tr("Slew column: bending and torsion"), (part,), "normal", *inputs),
        term("σ", von_mises(bending, torsion), STRESS),
        join_words(leaning.case, ", ", tr("with the drive stalled")),
    )
