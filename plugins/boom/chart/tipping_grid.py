"""Tipping loads between the poses of a coarse lattice.

With a slope and a slewing drive, each tipping load takes a search of its own, and a chart has thousands of poses.
The estimate colours the picture and finds the poses that matter; every printed load is then worked out in full.
"""

import itertools
import math
from functools import lru_cache

import numpy as np

from upfit.core import Array

from ..geometry.kinematics import Stances
from ..geometry.reach import extensions, steps
from ..geometry.shape import KEPT, BoomShape


def _axes(shape: BoomShape) -> list[Array]:
    angles, jibs, _ = shape.ranges
    step = math.radians(8 if shape.jib else 3)
    return [steps(*angles, step), steps(*jibs, 1.5 * step), extensions(shape, 2 if shape.jib else 4)]


@lru_cache(KEPT)
def lattice(shape: BoomShape) -> Stances:
    return Stances.of(*np.meshgrid(*_axes(shape), indexing="ij"))


def between(shape: BoomShape, loads: Array, stances: Stances) -> Array:
    """From the loads on the lattice. Their inverse is interpolated, as it runs nearly straight with the radius."""
    finite = loads[np.isfinite(loads)]
    offset = 1.0 + (0.2 * float(np.median(finite)) if finite.size else 0.0)
    axes = _axes(shape)
    inverse = (1 / (loads + offset)).reshape([len(axis) for axis in axes])
    sides = []
    for axis, values in zip(axes, stances.columns, strict=True):
        place = np.interp(values, axis, np.arange(len(axis)))
        below = place.astype(int)
        sides.append([(below, 1 - place + below), (np.minimum(below + 1, len(axis) - 1), place - below)])
    blend = sum(inverse[i, j, k] * a * b * c for (i, a), (j, b), (k, c) in itertools.product(*sides))
    found: Array = np.maximum(1 / np.asarray(blend) - offset, 0.0)
    return found
