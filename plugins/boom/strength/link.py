"""The folding link: its bar, eyes and welds, their fatigue, and buckling."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from upfit.core import (
    AREA,
    FORCE,
    LENGTH,
    STRESS,
    BoxSection,
    FailureMode,
    Limit,
    NotAssessed,
    Real,
    Source,
    Steel,
    SteelPart,
    Term,
    Words,
    buckling_load,
    join_words,
    term,
    tr,
)

from ..inputs.model import PATH, Boom, FoldingLink
from ..loads.design import FORCES
from ..loads.statics import Linear, Statics
from .parts import Effect, ForceIn, PartMode, Parts, steel_part

# The constants of the welded detail, as a published design study gives them.
_A, _B, _C = 1.45, 0.85, 1.2
_BAR = f"{PATH}.jib.linkage.bar"
_INPUTS = (*FORCES, _BAR)
_TITLES = {"bar": tr("Link bar"), "eye": tr("Link eye"), "weld": tr("Link weld")}


def seam_length(depth: Real, width: Real, boss_radius: Real) -> Real:
    """Where a box meets a round boss: two straight runs and two arcs."""
    return 2 * width + 4 * boss_radius * np.arcsin(depth / (2 * boss_radius))


def eye_area(boss_radius: Real, bore_radius: Real, width: Real) -> Real:
    return 2 * (boss_radius - bore_radius) * width


def cycle_stress(upper: Real, lower: Real) -> Real:
    """The greater stress of a cycle over its fatigue coefficient γ, while γ < 1. Both stresses are signed.

    With ρ the ratio of the lesser to the greater, γ is c / (a − b·ρ) in tension and c / (b − a·ρ) in compression. Both
    come to this one expression, which is linear in the load.
    """
    return (_A * upper - _B * lower) / _C


@dataclass(frozen=True)
class LinkCycle(Effect):
    """The link's force as fatigue counts it, in a cycle between the empty hook and the load."""

    signed: ClassVar[bool] = True

    def terms(self, statics: Statics) -> Linear:
        loaded, empty = statics.link, statics.dead * statics.empty.link
        return np.array([cycle_stress(loaded, empty), cycle_stress(empty, loaded), loaded, -loaded])

    def where(self, row: int) -> Words:
        return join_words("; ", tr("cycle from the empty hook"))


@dataclass(frozen=True)
class LinkCompression(Effect):
    signed: ClassVar[bool] = True

    def terms(self, statics: Statics) -> Linear:
        return -statics.link[None]


def add_link(parts: Parts, boom: Boom, linkage: FoldingLink, factor: Limit) -> None:
    if (bar := linkage.bar) is None:
        parts.missing.append(("boom.link.bar", tr("Link: stress"), NotAssessed.without(_BAR)))
        return
    box = bar.section().traced()
    boss, bore = (
        term("R", bar.boss_radius, LENGTH, tr("boss radius")),
        term("r", bar.bore_radius, LENGTH, tr("bore radius")),
    )
    seam = term("l_w", seam_length(box.depth, box.width, boss), LENGTH, tr("length of the seam"))
    areas = {
        "bar": box.area,
        "eye": term("A", eye_area(boss, bore, box.width), AREA, tr("net section of the boss")),
        "weld": term("A", min(box.web_thickness, box.flange_thickness) * seam, AREA, tr("section of the seam")),
    }

    def part(thickness: float) -> tuple[SteelPart]:
        return (steel_part(tr("The link"), _BAR, bar.steel, boom.steel, "steel", thickness),)

    def static(loaded: Statics, place: int, symbol: str, note: str) -> Term:
        return term(symbol, loaded.link[place] / bar.count, FORCE, note)

    def direct(area: Term, loaded: Statics, place: int, dynamic: Term) -> Term:
        return term("σ", dynamic * abs(static(loaded, place, "F", tr("static force in one link"))) / area, STRESS)

    def cyclic(area: Term, loaded: Statics, place: int, dynamic: Term) -> Term:
        forces = (
            static(loaded.empty, place, "F_0", tr("static force, empty")),
            static(loaded, place, "F", tr("static force")),
        )
        lower, upper = (dynamic * force / area for force in sorted(forces))
        lower, upper = term("σ_lo", lower, STRESS), term("σ_hi", upper, STRESS)
        return term("σ_eq", np.maximum(cycle_stress(upper, lower), max(abs(lower), abs(upper))), STRESS)

    def compressed(loaded: Statics, place: int, dynamic: Term) -> Term:
        push = max(0.0, -float(loaded.link[place]) / bar.count)
        return term("F_c", dynamic * term("F", push, FORCE, tr("static compression in one link")), FORCE)

    plates = part(float(bar.section().thickest))
    for key, area in areas.items():
        id, title, scale = f"boom.link.{key}", _TITLES[key], 1 / (bar.count * float(area))
        bearer = part(bar.boss_radius - bar.bore_radius) if key == "eye" else plates
        stress = FailureMode(f"{id}.stress", tr("{part}: stress", part=title), bearer, "normal", _INPUTS, factor)
        parts.modes.append(PartMode(stress, ForceIn("link"), scale, "σ", partial(direct, area)))
        if key != "eye":
            fatigue = FailureMode(f"{id}.fatigue", tr("{part}: fatigue", part=title), bearer, "normal", _INPUTS, factor)
            parts.modes.append(PartMode(fatigue, LinkCycle(), scale, "σ_eq", partial(cyclic, area)))
    strut = partial(_buckling, box, linkage.link, factor)
    buckling = FailureMode("boom.link.bar.buckling", tr("Link bar: buckling"), plates, strut, _INPUTS)
    parts.modes.append(PartMode(buckling, LinkCompression(), 1 / bar.count, "F_c", compressed))


def _buckling(box: BoxSection, length: float, factor: Limit, steel: Steel, thickness: float) -> Limit:
    """About the weaker axis."""
    young, span = term("E", steel.modulus, STRESS, tr("Young's modulus")), term("l", length, LENGTH, tr("pin to pin"))
    inertia = min(box.inertia, box.turned.inertia)
    critical = term("F_cr", buckling_load(young, steel.yield_at(thickness), box.area, inertia, span), FORCE)
    source = Source(tr("Euler's or Johnson's load of a pinned strut, over the factor on yield"), "own")
    return Limit(term("[F]", critical / factor.term, FORCE), source)
