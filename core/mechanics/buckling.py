"""Buckling of a straight strut."""

import math

import numpy as np

from ..language.messages import tr
from ..units.table import FORCE
from ..units.trace import Real, Term, term


def euler_load(modulus: Real, inertia: Real, length: Real) -> Real:
    """The elastic critical load. `length` is the effective one, end conditions included."""
    return math.pi * math.pi * modulus * inertia / length**2


def buckling_load(modulus: Real, yield_strength: Real, area: Real, inertia: Real, length: Real) -> Real:
    """The critical load: Euler's for a slender strut, Johnson's parabola above half the squash load."""
    elastic, squash = euler_load(modulus, inertia, length), yield_strength * area
    if isinstance(elastic, Term):
        elastic, squash = term("F_e", elastic, FORCE, tr("Euler load")), term("F_y", squash, FORCE, tr("squash load"))
    slender, stocky = elastic <= squash / 2, squash * (1 - squash / (4 * elastic))
    if np.ndim(slender):
        return np.where(slender, elastic, stocky)
    return elastic if slender else stocky
