"""The nominal stresses of each shape of member, by the elementary theory of beams and von Mises' criterion.

Sizes and forces may be terms, for one station, or arrays, for many stations or many candidate sections.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from upfit.core import (
    AREA,
    LENGTH,
    NUMBER,
    SECOND_MOMENT,
    SECTION_MODULUS,
    STRESS,
    BoxSection,
    Limit,
    PinnedJoint,
    Real,
    Source,
    StabilityLimit,
    Steel,
    StressMode,
    buckling_load,
    name_if_traced,
    round_area,
    round_inertia,
    round_modulus,
    term,
    tr,
    von_mises,
)

from ..names import SIZES
from .frame import SectionForces

Sizes = Mapping[str, Real]

BOX_KEYS = ("depth", "width", "web_thickness", "flange_thickness")
_PLATES = Source(tr("EN 1993-1-1: the limits of class 3 and of shear buckling"))
_COLUMN = Source(tr("the allowable stress, lowered by Euler's and Johnson's curves for pinned ends"), "mechanics")
_SYMBOLS = dict(zip(BOX_KEYS, ("D", "B", "t_w", "t_f"), strict=True)) | {
    "diameter": "D",
    "wall": "t",
    "middle_plate": "t_m",
    "outer_plate": "t_o",
}


class MemberStress(NamedTuple):
    """A stress in one way of failing, and what `resists` it as in a FailureMode."""

    key: str
    value: Real
    resists: StressMode | StabilityLimit = "normal"


class Slenderness(NamedTuple):
    """A wall's ratio of width to thickness, and the one at which it would buckle before it yields."""

    wall: str
    ratio: Real
    limit: Limit


def traced(sizes: Sizes) -> Sizes:
    """The sizes of one section as terms."""
    return {
        key: term("W_1", size, SECTION_MODULUS) if key == "modulus" else term(_SYMBOLS[key], size, LENGTH, SIZES[key])
        for key, size in sizes.items()
    }


def _box_of(sizes: Sizes) -> BoxSection:
    return BoxSection(*(sizes[key] for key in BOX_KEYS))


def _combined(normal: Real, shear: Real) -> MemberStress:
    return MemberStress("stress", name_if_traced("σ_eq", von_mises(normal, shear), STRESS))


def _box(sizes: Sizes, forces: SectionForces, length: Real) -> Iterator[MemberStress]:
    axial, shear_1, shear_2, moment_1, moment_2, torque = map(abs, forces)
    if "modulus" in sizes:
        yield MemberStress("bending", name_if_traced("σ", moment_1 / sizes["modulus"], STRESS))
        if "web_thickness" in sizes and "depth" in sizes:
            in_webs = shear_1 / (2 * sizes["web_thickness"] * sizes["depth"])
            yield MemberStress("web_shear", name_if_traced("τ", in_webs, STRESS), "shear")
        return
    box = _box_of(sizes)
    shear = box.shear_stress(shear_1, shear_2, torque)
    yield _combined(box.normal_stress(axial, moment_1, moment_2), shear)
    yield MemberStress("shear", shear, "shear")


def _pin(sizes: Sizes, forces: SectionForces, length: Real) -> Iterator[MemberStress]:
    area = name_if_traced("A", round_area(sizes["diameter"]), AREA)
    modulus = name_if_traced("W", round_modulus(sizes["diameter"]), SECTION_MODULUS)
    normal = name_if_traced(
        "σ", abs(forces.axial) / area + np.hypot(forces.moment_1, forces.moment_2) / modulus, STRESS
    )
    yield _combined(normal, name_if_traced("τ", np.hypot(forces.shear_1, forces.shear_2) / area, STRESS))


def _tube(sizes: Sizes, forces: SectionForces, length: Real) -> Iterator[MemberStress]:
    bore = name_if_traced("D_i", sizes["diameter"] - 2 * sizes["wall"], LENGTH)
    area = name_if_traced("A", round_area(sizes["diameter"], bore), AREA)
    inertia = name_if_traced("I", round_inertia(sizes["diameter"], bore), SECOND_MOMENT)
    yield MemberStress("stress", name_if_traced("σ", abs(forces.axial) / area, STRESS))
    compression = name_if_traced("σ_c", np.maximum(-forces.axial, 0.0) / area, STRESS)
    yield MemberStress("buckling", compression, partial(_in_compression, area, inertia, length))


def _in_compression(area: Real, inertia: Real, length: Real, steel: Steel, thickness: float) -> Limit:
    strength, normal = steel.yield_at(thickness), steel.allowable_stress("normal", thickness)
    load = buckling_load(term("E", steel.modulus, STRESS), strength, area, inertia, length)
    return Limit(
        name_if_traced("[σ_c]", normal.term * name_if_traced("σ_cr", load / area, STRESS) / strength, STRESS), _COLUMN
    )


def _clevis(sizes: Sizes, forces: SectionForces, length: Real) -> Iterator[MemberStress]:
    force, joint = abs(forces.axial), PinnedJoint(sizes["diameter"], sizes["middle_plate"], sizes.get("outer_plate"))
    yield MemberStress("shear", joint.shear(force), "shear")
    yield MemberStress("bearing", joint.bearing(force), "bearing")
    if "outer_plate" in sizes:
        yield MemberStress("pin_bending", joint.bending(force))
    if "width" in sizes:
        yield MemberStress("net_section", joint.net_section(np.maximum(forces.axial, 0.0), sizes["width"]))


STRESSES: dict[str, Callable[[Sizes, SectionForces, Real], Iterator[MemberStress]]] = {
    "box": _box,
    "pin": _pin,
    "tube": _tube,
    "clevis": _clevis,
}


def slenderness(sizes: Sizes, steel: Steel) -> list[Slenderness]:
    epsilon = term("ε", np.sqrt(term("σ_235", 235e6, STRESS) / term("σ_y", steel.yield_strength, STRESS)))
    if "wall" in sizes:
        ratios = {SIZES["wall"]: (sizes["diameter"] / sizes["wall"], 90 * epsilon**2)}
    elif "flange_thickness" in sizes:
        depth, width, web, flange = (sizes[key] for key in BOX_KEYS)
        ratios = {
            tr("flanges"): ((width - 2 * web) / flange, 42 * epsilon),
            tr("webs"): ((depth - 2 * flange) / web, 72 * epsilon),
        }
    else:
        return []
    return [
        Slenderness(wall, name_if_traced("λ", ratio, NUMBER), Limit(term("λ_max", most), _PLATES))
        for wall, (ratio, most) in ratios.items()
    ]


def area(sizes: Sizes) -> Real:
    """NaN for a box that is known only by its modulus."""
    if "flange_thickness" in sizes:
        return _box_of(sizes).area
    if "diameter" in sizes:
        return round_area(sizes["diameter"], sizes["diameter"] - 2 * sizes["wall"] if "wall" in sizes else 0.0)
    return math.nan


def thickness(sizes: Sizes) -> Real:
    """What the steel's strength depends on: the thickest plate, or a solid pin's diameter."""
    keys = ("wall",) if "wall" in sizes else (*BOX_KEYS[2:], "diameter", "middle_plate", "outer_plate")
    return np.max(np.broadcast_arrays(0.0, *(sizes[key] for key in keys if key in sizes)), axis=0)
