"""The boundary of the area that the hook can reach."""

import math
from functools import lru_cache

import numpy as np

from .kinematics import Stances, Vectors
from .reach import at_points, edges, hooks
from .shape import KEPT, BoomShape

_POINTS = 90


@lru_cache(KEPT)
def boundary(shape: BoomShape) -> list[Vectors]:
    """The stretches of the hook's paths, with all joints but one at a limit, that have the outside beside them.

    A jib that is in line with the boom also bounds the reach, so that angle counts as a limit.
    """
    paths = hooks(shape, Stances.joined([edges(shape, _POINTS), *_in_line(shape)])).reshape(-1, _POINTS)
    if not shape.jib and not shape.telescope:
        return list(paths)
    along = np.asarray(np.gradient(paths, axis=1))
    aside = 1j * along / np.maximum(np.abs(along), 1e-12) * 1e-3 * shape.length
    probes = np.array([paths + aside, paths - aside])
    reached = np.zeros(probes.size, dtype=bool)
    reached[at_points(shape, probes.ravel())[1]] = True
    on_edge = ~np.logical_and(*reached.reshape(probes.shape))
    found = []
    for path, kept in zip(paths, on_edge, strict=True):
        runs = np.flatnonzero(np.diff(np.concatenate([[0], kept, [0]]))).reshape(-1, 2)
        found += [path[start:end] for start, end in runs if end - start > 2]
    return found or list(paths)


def _in_line(shape: BoomShape) -> list[Stances]:
    if not (jib := shape.jib):
        return []
    found, (low, high) = [], shape.ranges[1]
    for extension in set(shape.ranges[2]):
        straight = -math.atan2(shape.hook_offset, jib.length + extension)
        angles = [angle for turn in range(-2, 3) if low < (angle := straight + turn * math.pi) < high]
        found += [Stances.of(np.linspace(*shape.ranges[0], _POINTS), angle, extension) for angle in angles]
    return found
