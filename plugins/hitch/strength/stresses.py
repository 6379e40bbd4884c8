"""The nominal stresses of each shape of member, beside what its steel allows.

Sizes and forces may be terms, for one station, or arrays, for many stations or many candidate sections.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from upfit.core import (
    AREA,
    LENGTH,
    NUMBER,
    SECOND_MOMENT,
    SECTION_MODULUS,
    STRESS,
    Limit,
    Real,
    Source,
    Steel,
    Term,
    box_area,
    box_inertia,
    buckling_load,
    pin_bearing,
    pin_bending,
    pin_shear,
    round_area,
    round_inertia,
    round_modulus,
    section_modulus,
    term,
    von_mises,
)

from ..coupled.statics import named
from .frame import Forces

Sizes = Mapping[str, Real]

_PLATES = Source("EN 1993-1-1: the limits of class 3 and of shear buckling")
_SYMBOLS = {"depth": "D", "width": "B", "web": "t_w", "flange": "t_f", "diameter": "D", "wall": "t", "lug": "t_l"}


class Material(NamedTuple):
    normal: Limit
    shear: Limit
    bearing: Limit
    strength: Term
    modulus: Term
    epsilon: Term


def material(steel: Steel, thickness: float) -> Material:
    """Raises NotAssessed beyond the steel's table of thicknesses."""
    nominal = term("σ_y", steel.yield_strength, STRESS)
    return Material(
        steel.allowable_stress("normal", thickness),
        steel.allowable_stress("shear", thickness),
        steel.allowable_stress("bearing", thickness),
        steel.yield_at(thickness),
        term("E", steel.modulus, STRESS),
        term("ε", np.sqrt(term("σ_235", 235e6, STRESS) / nominal)),
    )


class Mode(NamedTuple):
    """One way in which a member fails."""

    key: str
    demand: Real
    limit: Real
    source: Source


def _stress(key: str, symbol: str, stress: Real, limit: Limit) -> Mode:
    return Mode(key, named(symbol, stress, STRESS), limit.term, limit.source)


def traced(sizes: Sizes) -> Sizes:
    """The sizes of one section as terms."""
    return {
        key: term("W_1", size, SECTION_MODULUS)
        if key == "modulus"
        else term(_SYMBOLS.get(key, "t_o"), size, LENGTH, key)
        for key, size in sizes.items()
    }


def _box(sizes: Sizes, forces: Forces, steel: Material, length: Real) -> Iterator[Mode]:
    axial, shear_1, shear_2, moment_1, moment_2, torque = map(abs, forces)
    if "modulus" in sizes:
        yield _stress("bending", "σ", moment_1 / sizes["modulus"], steel.normal)
        if "web" in sizes and "depth" in sizes:
            yield _stress("web_shear", "τ", shear_1 / (2 * sizes["web"] * sizes["depth"]), steel.shear)
        return
    depth, width, web, flange = (sizes[key] for key in ("depth", "width", "web", "flange"))
    area = named("A", box_area(depth, width, web, flange), AREA)
    modulus_1 = named("W_1", section_modulus(box_inertia(depth, width, web, flange), depth), SECTION_MODULUS)
    modulus_2 = named("W_2", section_modulus(box_inertia(width, depth, flange, web), width), SECTION_MODULUS)
    flow = torque / (2 * named("A_m", (depth - flange) * (width - web), AREA, "within the walls' centre lines"))
    in_webs = named("τ_w", (flow + shear_1 / (2 * (depth - 2 * flange))) / web, STRESS)
    in_flanges = named("τ_f", (flow + shear_2 / (2 * (width - 2 * web))) / flange, STRESS)
    shear = named("τ", np.maximum(in_webs, in_flanges), STRESS)
    normal = named("σ", axial / area + moment_1 / modulus_1 + moment_2 / modulus_2, STRESS)
    yield _stress("stress", "σ_eq", von_mises(normal, shear), steel.normal)
    yield _stress("shear", "τ", shear, steel.shear)


def _pin(sizes: Sizes, forces: Forces, steel: Material, length: Real) -> Iterator[Mode]:
    area = named("A", round_area(sizes["diameter"]), AREA)
    modulus = named("W", round_modulus(sizes["diameter"]), SECTION_MODULUS)
    normal = named("σ", abs(forces.axial) / area + np.hypot(forces.moment_1, forces.moment_2) / modulus, STRESS)
    shear = named("τ", np.hypot(forces.shear_1, forces.shear_2) / area, STRESS)
    yield _stress("stress", "σ_eq", von_mises(normal, shear), steel.normal)


def _tube(sizes: Sizes, forces: Forces, steel: Material, length: Real) -> Iterator[Mode]:
    bore = named("D_i", sizes["diameter"] - 2 * sizes["wall"], LENGTH)
    area = named("A", round_area(sizes["diameter"], bore), AREA)
    inertia = named("I", round_inertia(sizes["diameter"], bore), SECOND_MOMENT)
    critical = named("σ_cr", buckling_load(steel.modulus, steel.strength, area, inertia, length) / area, STRESS)
    yield _stress("stress", "σ", abs(forces.axial) / area, steel.normal)
    allowed = named("[σ_c]", steel.normal.term * critical / steel.strength, STRESS)
    source = Source("the allowable stress, lowered by Euler's and Johnson's curves for pinned ends", "mechanics")
    yield Mode("buckling", named("σ_c", np.maximum(-forces.axial, 0.0) / area, STRESS), allowed, source)


def _clevis(sizes: Sizes, forces: Forces, steel: Material, length: Real) -> Iterator[Mode]:
    force, diameter, lug = abs(forces.axial), sizes["diameter"], sizes["lug"]
    thinnest = np.minimum(lug, 2 * sizes["fork"]) if "fork" in sizes else lug
    yield _stress("shear", "τ", pin_shear(force, named("A", round_area(diameter), AREA)), steel.shear)
    yield _stress("bearing", "p", pin_bearing(force, diameter, thinnest), steel.bearing)
    if "fork" in sizes:
        modulus = named("W", round_modulus(diameter), SECTION_MODULUS)
        yield _stress("pin_bending", "σ", pin_bending(force, modulus, lug, sizes["fork"], 0.0), steel.normal)
    if "width" in sizes:
        net = named("A_n", (sizes["width"] - diameter) * thinnest, AREA)
        yield _stress("net_section", "σ", np.maximum(forces.axial, 0.0) / net, steel.normal)


MODES: dict[str, Callable[[Sizes, Forces, Material, Real], Iterator[Mode]]] = {
    "box": _box,
    "pin": _pin,
    "tube": _tube,
    "clevis": _clevis,
}


def slenderness(sizes: Sizes, steel: Material) -> list[Mode]:
    """Each wall's ratio of width to thickness, against the one at which it would buckle before it yields."""
    if "wall" in sizes:
        ratios = {"wall": (sizes["diameter"] / sizes["wall"], 90 * steel.epsilon**2)}
    elif "flange" in sizes:
        ratios = {
            "flanges": ((sizes["width"] - 2 * sizes["web"]) / sizes["flange"], 42 * steel.epsilon),
            "webs": ((sizes["depth"] - 2 * sizes["flange"]) / sizes["web"], 72 * steel.epsilon),
        }
    else:
        return []
    return [Mode(key, named("λ", ratio, NUMBER), term("λ_max", most), _PLATES) for key, (ratio, most) in ratios.items()]


def area(sizes: Sizes) -> Real:
    """NaN for a box that is known only by its modulus."""
    if "flange" in sizes:
        return box_area(sizes["depth"], sizes["width"], sizes["web"], sizes["flange"])
    if "diameter" in sizes:
        return round_area(sizes["diameter"], sizes["diameter"] - 2 * sizes["wall"] if "wall" in sizes else 0.0)
    return math.nan


def thickness(sizes: Sizes) -> Real:
    """What the steel's strength depends on: the thickest plate, or a solid pin's diameter."""
    keys = ("wall",) if "wall" in sizes else ("web", "flange", "diameter", "lug", "fork")
    return np.max(np.broadcast_arrays(0.0, *(sizes[key] for key in keys if key in sizes)), axis=0)
