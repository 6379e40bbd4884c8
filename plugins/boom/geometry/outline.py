"""The boundary of the area that the hook can reach."""

import math

import numpy as np

from ..inputs.model import Boom
from .kinematics import Placed, Stances, Vectors
from .reach import at_points, edges

_POINTS = 90


def boundary(boom: Boom) -> list[Vectors]:
    """The stretches of the hook's paths, with all joints but one at a limit, that have the outside beside them.

    A jib that is in line with the boom also bounds the reach, so that angle counts as a limit.
    """
    paths = Placed(boom, Stances.joined([edges(boom, _POINTS), *_in_line(boom)])).hook.reshape(-1, _POINTS)
    if not boom.jib and not boom.telescope:
        return list(paths)
    along = np.asarray(np.gradient(paths, axis=1))
    aside = 1j * along / np.maximum(np.abs(along), 1e-12) * 1e-3 * boom.length
    probes = np.array([paths + aside, paths - aside])
    reached = np.zeros(probes.size, dtype=bool)
    reached[at_points(boom, probes.ravel())[1]] = True
    on_edge = ~np.logical_and(*reached.reshape(probes.shape))
    found = []
    for path, kept in zip(paths, on_edge, strict=True):
        runs = np.flatnonzero(np.diff(np.concatenate([[0], kept, [0]]))).reshape(-1, 2)
        found += [path[start:end] for start, end in runs if end - start > 2]
    return found or list(paths)


def _in_line(boom: Boom) -> list[Stances]:
    if not (jib := boom.jib):
        return []
    found = []
    for extension in set(boom.ranges[2]):
        straight = -math.atan2(boom.hook_offset, jib.length + extension)
        angles = [angle for turn in range(-2, 3) if jib.angle[0] < (angle := straight + turn * math.pi) < jib.angle[1]]
        found += [Stances.of(np.linspace(*boom.angle, _POINTS), angle, extension) for angle in angles]
    return found
