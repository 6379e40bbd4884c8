"""The bolts that hold the crane's base down."""

import math

import numpy as np

from upfit.core import AREA, FORCE, LENGTH, NUMBER, STRESS, Context, Limit, Real, Term, term, tr

from .inputs import BoltGrade, Bolts

_KSI = 6.894757e6
# Nominal for the metric classes. SAE 5 takes the lower value, that of bolts over 1 in.
_YIELD: dict[BoltGrade, float] = {"8.8": 640e6, "10.9": 900e6, "12.9": 1080e6, "SAE 5": 81 * _KSI, "SAE 8": 130 * _KSI}

ID, TITLE = "frame.bolts.tension", tr("Tension in the crane's mounting bolts")


def stress_area(diameter: Real, pitch: Real) -> Real:
    """Of a 60° thread."""
    return math.pi / 4 * (diameter - 0.9382 * pitch) ** 2


def corner_force(moment: Real, length: Real, width: Real) -> Real:
    """On one corner of a rigid base: M·(cos θ / 2L + sin θ / 2B), at the slew angle θ that makes it greatest."""
    return moment / 2 * np.sqrt(1 / length**2 + 1 / width**2)


def _stress(bolts: Bolts, moment: Real) -> tuple[Term, Term]:
    """The force on one bolt, and its stress."""
    length, width = term("L", bolts.length, LENGTH), term("B", bolts.width, LENGTH)
    each = term("n_c", bolts.count // 4, NUMBER, tr("bolts at a corner"))
    force = term("F_b", corner_force(moment, length, width) / each, FORCE)
    diameter = term("d", bolts.diameter, LENGTH)
    pitch = term("p", bolts.pitch or diameter / 6, LENGTH, tr("thread pitch"))
    return force, term("σ", force / term("A_s", stress_area(diameter, pitch), AREA), STRESS)


def _allowable(bolts: Bolts, factor: Limit) -> Limit:
    strength = term("σ_y", _YIELD[bolts.grade], STRESS, tr("yield strength of grade {grade}", grade=bolts.grade))
    return Limit(term("[σ]", strength / factor.term, STRESS), factor.source)


def moment_that_bolts_bear(bolts: Bolts, factor: Limit) -> float:
    return float(_allowable(bolts, factor).term) / float(_stress(bolts, 1.0)[1])


def check_bolts(ctx: Context, bolts: Bolts, moment: Term) -> None:
    force, stress = _stress(bolts, moment)
    ctx.quantity("frame.bolts.force", tr("Force on one mounting bolt"), force)
    limit = _allowable(bolts, ctx.parameter("frame.bolt_factor"))
    inputs = ("frame.bolts", "manipulator", "lifts", "!manipulator.at", "!manipulator.outriggers", "!*.height")
    ctx.at_most(ID, TITLE, stress, limit, case=tr("boom at its worst slew angle, rated load"), inputs=inputs)
    ctx.note(
        tr(
            "The mounting bolts take the crane's whole moment, with no relief from its weight or its own legs. "
            "Preload, fatigue, and the stops that hold the slewing torque are not checked."
        )
    )
