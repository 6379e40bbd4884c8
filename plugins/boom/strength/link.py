"""The folding link: its bar, eyes and welds, their fatigue, and buckling."""

from collections.abc import Callable

import numpy as np

from upfit.core import (
    AREA,
    FORCE,
    LENGTH,
    SECOND_MOMENT,
    STRESS,
    Limit,
    Real,
    Source,
    Term,
    Words,
    box_inertia,
    buckling_load,
    term,
)

from ..inputs.model import PATH, Boom, Linkage
from ..inputs.structure import LinkBar
from ..loads.statics import Linear, Statics, under
from .members import box_terms
from .parts import Effect, Mode, Parts, known, steel_of

# The constants of the welded detail, as a published design study gives them.
_A, _B, _C = 1.45, 0.85, 1.2
_BAR = f"{PATH}.jib.linkage.bar"
_INPUTS = (_BAR, f"{PATH}.steel")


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


def add_link(parts: Parts, boom: Boom, linkage: Linkage, dynamic: Term, factor: Limit) -> None:
    if (bar := linkage.bar) is None:
        parts.missing.append(("boom.link.bar", "Link: stress", f"{_BAR} is not given"))
        return
    share = float(dynamic) / bar.count
    depth, width = term("h", bar.depth, LENGTH, "depth"), term("b", bar.width, LENGTH, "width")
    boss, bore = term("R", bar.boss_radius, LENGTH, "boss radius"), term("r", bar.bore_radius, LENGTH, "bore radius")
    seam = term("l_w", seam_length(depth, width, boss), LENGTH, "length of the seam")
    areas = {
        "bar": box_terms(bar).area,
        "eye": term("A", eye_area(boss, bore, width), AREA, "net section of the boss"),
        "weld": term("A", term("t", bar.wall, LENGTH, "wall") * seam, AREA, "section of the seam"),
    }

    def static(statics: Statics, payload: float, symbol: str, note: str) -> Term:
        return term(symbol, under(statics.link, payload)[0] / bar.count, FORCE, note)

    def cycle(statics: Statics) -> Linear:
        loaded = statics.link * share
        empty = loaded * np.array([[1.0], [0.0]])
        return np.array([cycle_stress(loaded, empty), cycle_stress(empty, loaded), loaded, -loaded])

    def direct(area: Term) -> Callable[[Statics, float], tuple[Term, Words]]:
        return lambda statics, payload: (
            term("σ", dynamic * abs(static(statics, payload, "F", "static force in one link")) / area, STRESS),
            "",
        )

    def cyclic(area: Term) -> Callable[[Statics, float], tuple[Term, Words]]:
        def explain(statics: Statics, payload: float) -> tuple[Term, Words]:
            forces = static(statics, 0.0, "F_0", "static force, empty"), static(statics, payload, "F", "static force")
            lower, upper = (dynamic * force / area for force in sorted(forces))
            lower, upper = term("σ_lo", lower, STRESS), term("σ_hi", upper, STRESS)
            peak = max(abs(lower), abs(upper))
            return term("σ_eq", np.maximum(cycle_stress(upper, lower), peak), STRESS), "; cycle from the empty hook"

        return explain

    def compressed(statics: Statics, payload: float) -> tuple[Term, Words]:
        push = max(0.0, -static(statics, payload, "F", ""))
        return term("F_c", dynamic * term("F", push, FORCE, "static compression in one link"), FORCE), ""

    def limit(thickness: float) -> Limit | str:
        return known(lambda: steel_of(bar.steel, boom.steel, "steel").allowable_stress("normal", thickness, factor))

    force, fatigue = Effect(lambda statics: statics.link[None] * share), Effect(cycle, signed=True)
    for key, area in areas.items():
        id, title, scale = f"boom.link.{key}", f"Link {key}", 1 / float(area)
        allowed = limit(bar.boss_radius - bar.bore_radius if key == "eye" else bar.wall)
        parts.modes.append(Mode(f"{id}.stress", f"{title}: stress", force, allowed, direct(area), _INPUTS, scale))
        if key != "eye":
            parts.modes.append(
                Mode(f"{id}.fatigue", f"{title}: fatigue", fatigue, allowed, cyclic(area), _INPUTS, scale)
            )
    strut = Effect(lambda statics: statics.link[None] * -share, signed=True)
    critical = known(lambda: _buckling(boom, bar, linkage.link, factor))
    parts.modes.append(Mode("boom.link.bar.buckling", "Link bar: buckling", strut, critical, compressed, _INPUTS))


def _buckling(boom: Boom, bar: LinkBar, length: float, factor: Limit) -> Limit:
    steel, (thin, wide) = steel_of(bar.steel, boom.steel, "steel"), sorted((bar.depth, bar.width))
    inertia = term("I", box_inertia(thin, wide, bar.wall, bar.wall), SECOND_MOMENT, "about the weaker axis")
    young, span = term("E", steel.modulus, STRESS, "Young's modulus"), term("l", length, LENGTH, "pin to pin")
    critical = term("F_cr", buckling_load(young, steel.yield_at(bar.wall), box_terms(bar).area, inertia, span), FORCE)
    source = Source("Euler's or Johnson's load of a pinned strut, over the factor on yield", "own")
    return Limit(term("[F]", critical / factor.term, FORCE), source)
