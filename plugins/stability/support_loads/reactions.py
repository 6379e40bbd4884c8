"""The forces on the supports: a rigid vehicle on springs that can only push.

A support that would have to pull lifts, and the others take its share. Three supports give the forces of statics.
"""

from collections.abc import Sequence

import numpy as np

from upfit.core import Array

from ..tipping.supports import Support, edges

# A lifted support keeps a trace of stiffness, so that the equations stay solvable while the set of them changes.
_LIFTED = 1e-9
_RESIDUAL = 1e-6
_FULL_STEPS, _MOST_STEPS = 6, 60
_PART_STEPS = 0.6 ** np.arange(50)[:, None, None]


def stands(supports: Sequence[Support], x: Array, y: Array) -> bool:
    """Whether loads at these places all lie inside the support polygon."""
    return all((edge.inside(x, y) > 0).all() for edge in edges(supports))


def reactions(supports: Sequence[Support], leg_stiffness: float, x: Array, y: Array) -> Array:
    """Each support's share of a load at each of N places inside the polygon, shape (N, supports).

    The vehicle settles in the plane of least energy. Newton's method finds it, mostly in two or three steps. Where the
    set of lifted supports keeps changing, the steps are shortened to those that lower the energy most.
    """
    basis = np.array([(1.0, support.x, support.y) for support in supports])
    stiffness = np.array([leg_stiffness if support.kind == "leg" else 1.0 for support in supports])
    outer = (basis[:, :, None] * basis[:, None, :]).reshape(-1, 9)
    load, springs = np.array([np.ones_like(x), x, y]), stiffness[:, None]
    plane = np.linalg.solve(basis.T @ (springs * basis), np.eye(3)) @ load
    found = np.ones((len(supports), len(x)))  # if it never settles, the whole load is a bound for each support
    left = np.arange(len(x))
    for step in range(_MOST_STEPS):
        shares: Array = springs * np.maximum(basis @ plane, 0.0)
        unsettled = (np.abs(basis.T @ shares - load) > _RESIDUAL).any(axis=0)
        if step >= _FULL_STEPS or 2 * np.count_nonzero(unsettled) < len(left):  # go on with the rest alone
            found[:, left] = np.where(unsettled, 1.0, shares)
            if not unsettled.any():
                break
            left, load, plane, shares = left[unsettled], load[:, unsettled], plane[:, unsettled], shares[:, unsettled]
        target = _solved(outer.T @ ((shares > 0) * springs + _LIFTED), load)
        if step < _FULL_STEPS:
            plane = target
            continue
        tried = plane + _PART_STEPS * (target - plane)
        energy = stiffness @ np.maximum(basis @ tried, 0.0) ** 2 / 2 - (tried * load).sum(axis=1)
        plane = tried[energy.argmin(axis=0), :, np.arange(len(left))].T
    return found.T


def _solved(matrix: Array, right: Array) -> Array:
    """Symmetric, positive definite 3 × 3 systems, shape (9, N), by elimination, which beats numpy's solver here."""
    a, b, c, _, d, e, _, _, f = matrix
    first, second = b / a, c / a
    d, e, u = d - first * b, e - first * c, right[1] - first * right[0]
    third = e / d
    z = (right[2] - second * right[0] - third * u) / (f - second * c - third * e)
    y = u / d - third * z
    return np.array([right[0] / a - first * y - second * z, y, z])
