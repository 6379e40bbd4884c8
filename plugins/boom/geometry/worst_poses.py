"""The search of the whole working range for the pose that is worst for each part."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from upfit.core import Array

from ..inputs.model import Boom
from .kinematics import Stances
from .reach import extensions, steps

_ROUNDS, _ZOOM = 3, 2
_TIE = 1e-7


def _axes(boom: Boom) -> list[Array]:
    step = math.radians(5 if boom.jib else 0.5)
    return [steps(*boom.ranges[0], step), steps(*boom.ranges[1], step), extensions(boom, 3)]


def grid(boom: Boom) -> Stances:
    """Even steps through every range, ends included: 5° with a jib, else 0.5°."""
    return Stances.of(*np.meshgrid(*_axes(boom), indexing="ij"))


def crossings(boom: Boom, shares: Array) -> Stances:
    """The poses between neighbours of the grid at which another limit of the load takes over.

    A stress peaks along such ridges, which no grid hits. `shares` are the inverses of the limits on the grid, shape
    (limits, poses), since those run nearly straight from one pose to the next.
    """
    joints = np.array(grid(boom).columns)
    numbers, governing = np.arange(joints.shape[1]).reshape([len(axis) for axis in _axes(boom)]), shares.argmax(axis=0)
    first, second = (np.concatenate([np.delete(numbers, end, axis).ravel() for axis in range(3)]) for end in (-1, 0))
    changes = governing[first] != governing[second]
    first, second = first[changes], second[changes]
    before, after = (shares[governing[first], at] - shares[governing[second], at] for at in (first, second))
    part = np.nan_to_num(before / (before - after))
    return Stances.of(*(joints[:, first] + part * (joints[:, second] - joints[:, first])))


def worst_poses(boom: Boom, start: Stances, score: Callable[[Stances], Sequence[Array]]) -> Stances:
    """For each score, the pose where it is greatest. Ever finer grids close in on the worst of `start`."""
    spacing = np.array([axis[-1] - axis[-2] if len(axis) > 1 else 0.0 for axis in _axes(boom)]) / 2
    low, high = np.array(boom.ranges).T[:, :, None, None]
    axes = [np.linspace(-1, 1, 2 * _ZOOM + 1) if width else np.zeros(1) for width in spacing]
    around = np.array(Stances.of(*np.meshgrid(*axes)).columns)
    best = start.pick([_first_peak(values) for values in score(start)])
    for _ in range(_ROUNDS):
        centres = np.array(list(dict.fromkeys(zip(*best.columns, strict=True)))).T
        near = Stances.of(*np.clip(centres[:, :, None] + (spacing[:, None] * around)[:, None, :], low, high))
        best = near.pick([_first_peak(values) for values in score(near)])
        spacing /= _ZOOM + 1
    return best


def _first_peak(values: Array) -> int:
    """Many poses can be equally bad. Rounding must not choose among them, as each leads the search elsewhere."""
    peak = values.max()
    return int(np.argmax(values >= peak - _TIE * abs(peak)))
