"""The search of the whole working range for the pose that is worst for each part."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array

from .kinematics import Stances
from .reach import extensions, steps
from .shape import KEPT, BoomShape

_ROUNDS, _ZOOM = 3, 2
_OFFSETS = np.linspace(-1, 1, 2 * _ZOOM + 1)
_TIE = 1e-7

Places: TypeAlias = NDArray[np.intp]


def _axes(shape: BoomShape) -> list[Array]:
    step = math.radians(5 if shape.jib else 0.5)
    return [steps(*shape.ranges[0], step), steps(*shape.ranges[1], step), extensions(shape, 3)]


@lru_cache(KEPT)
def grid(shape: BoomShape) -> Stances:
    """Even steps through every range, ends included: 5° with a jib, else 0.5°."""
    angles, jibs, slides = _axes(shape)
    return Stances.of(angles[:, None, None], jibs[:, None], slides)


@lru_cache(KEPT)
def _neighbours(*counts: int) -> tuple[Places, Places]:
    """The pairs of poses that lie side by side in a grid."""
    numbers = np.arange(math.prod(counts)).reshape(counts)
    first, second = (np.concatenate([np.delete(numbers, end, axis).ravel() for axis in range(3)]) for end in (-1, 0))
    return first, second


def crossings(shape: BoomShape, shares: Array) -> Stances:
    """The poses between neighbours of the grid at which another limit of the load takes over.

    A stress peaks along such ridges, which no grid hits. `shares` are the inverses of the limits on the grid, shape
    (limits, poses), since those run nearly straight from one pose to the next.
    """
    joints, governing = np.array(grid(shape).columns), shares.argmax(axis=0)
    first, second = _neighbours(*map(len, _axes(shape)))
    changes = governing[first] != governing[second]
    first, second = first[changes], second[changes]
    before, after = (shares[governing[first], at] - shares[governing[second], at] for at in (first, second))
    part = np.nan_to_num(before / (before - after))
    return Stances(*(joints[:, first] + part * (joints[:, second] - joints[:, first])))


def worst_poses(shape: BoomShape, start: Stances, scores: Array, score: Callable[[Stances], Array]) -> Stances:
    """For each row of `score`, the pose where it is greatest.

    Ever finer grids close in on the worst of `start`, whose `scores` are given.
    """
    spacing = np.array([axis[-1] - axis[-2] if len(axis) > 1 else 0.0 for axis in _axes(shape)]) / 2
    best = start.pick(_first_peaks(scores))
    for _ in range(_ROUNDS):
        near = _around(shape, best, spacing)
        best = near.pick(_first_peaks(score(near)))
        spacing /= _ZOOM + 1
    return best


def _around(shape: BoomShape, centres: Stances, spacing: Array) -> Stances:
    """A small grid about each pose, cut off at the ends of the ranges. A pose outside them stays alone."""
    low, high = np.array(shape.ranges).T[:, :, None, None]
    middle = np.array(list(dict.fromkeys(zip(*(values.tolist() for values in centres.columns), strict=True)))).T
    axes = np.clip(middle[:, :, None] + spacing[:, None, None] * _OFFSETS, low, high)
    outside = (np.abs(axes[:, :, _ZOOM] - middle) > _TIE).any(axis=0)
    axes[:, outside] = middle[:, outside, None]
    fresh = np.ones(axes.shape, dtype=bool)
    fresh[:, :, 1:] = axes[:, :, 1:] > axes[:, :, :-1]
    which, jib, angle, slide = np.nonzero(
        fresh[1, :, :, None, None] & fresh[0, :, None, :, None] & fresh[2, :, None, None]
    )
    return Stances(axes[0, which, angle], axes[1, which, jib], axes[2, which, slide])


def _first_peaks(scores: Array) -> Places:
    """Many poses can be equally bad. Rounding must not choose among them, as each leads the search elsewhere."""
    peaks = scores.max(axis=1, keepdims=True)
    found: Places = np.argmax(scores >= peaks - _TIE * np.abs(peaks), axis=1)
    return found
