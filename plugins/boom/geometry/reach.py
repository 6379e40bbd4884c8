"""From the hook back to the joints: the poses that put it at a radius, or at a point."""

import itertools
import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array, Real

from .kinematics import Stances, Vectors
from .shape import KEPT, BoomShape

_SLACK = 1e-7
_ANGLE_STEP = math.radians(1.5)
_EXTENSIONS = 7


def steps(low: float, high: float, step: float) -> Array:
    """Even steps no longer than `step`, ends included."""
    return _even(low, high, math.ceil((high - low) / step - _SLACK) + 1)


def extensions(shape: BoomShape, count: int) -> Array:
    return _even(*shape.ranges[2], count if shape.telescope else 1)


@lru_cache(8 * KEPT)
def _even(low: float, high: float, count: int) -> Array:
    return np.linspace(low, high, count)


def hooks(shape: BoomShape, stances: Stances) -> Vectors:
    """Where the load is, for those who need no more of the poses."""
    found: Vectors = _origin(shape) + np.exp(1j * stances.boom) * _arm(shape, stances.jib, stances.extension)
    return found


@lru_cache(KEPT)
def farthest(shape: BoomShape) -> Stances:
    """The pose of greatest radius. Each angle is either at a limit or lays what it carries level."""
    angles, jibs, _ = shape.ranges
    candidates = []
    for extension in extensions(shape, 2):
        lean = float(np.angle(_outer(shape, extension)))
        candidates += [(angle, jib, extension) for angle in (*angles, 0.0) for jib in (*jibs, -angle - lean)]
        candidates += [(-float(np.angle(_arm(shape, jib, extension))), jib, extension) for jib in jibs]
    found, _ = _within(shape, Stances.of(*np.array(candidates).T))
    return found.pick(np.argmax(hooks(shape, found).real))


@lru_cache(8 * KEPT)
def at_radius(shape: BoomShape, radius: float) -> Stances:
    """Poses with the hook at a radius, closely spaced, with those in which any two joints are at their limits."""
    (angles, jibs, _), ahead = shape.ranges, radius - _origin(shape).real
    slides, found = extensions(shape, _EXTENSIONS), []
    jib, extension = steps(*jibs, _ANGLE_STEP), slides[:, None]
    found += [Stances.of(angle, jib, extension) for angle in _turn_to(_arm(shape, jib, extension), ahead)]
    if shape.jib:
        angle = steps(*angles, _ANGLE_STEP)
        slopes = _turn_to(_outer(shape, extension), ahead - shape.length * np.cos(angle))
        found += [Stances.of(angle, slope - angle, extension) for slope in slopes]
    if shape.telescope:
        angle = np.array(angles) if shape.jib else steps(*angles, _ANGLE_STEP / 3)
        jib = np.array(sorted(set(jibs)))[:, None]
        short = ahead - (np.exp(1j * angle) * _arm(shape, jib, 0.0)).real
        found.append(Stances.of(angle, jib, short / np.cos(angle + jib)))
    if abs(hooks(shape, extreme := farthest(shape))[0].real - radius) < _SLACK:
        found.append(extreme)
    return _within(shape, Stances.joined(found))[0]


def at_points(shape: BoomShape, points: Vectors, slides: int = 4) -> tuple[Stances, NDArray[np.intp]]:
    """Poses that put the hook at the points, and the point of each. It takes a jib or a telescope."""
    found = list(_solutions(shape, points - _origin(shape), slides))
    stances, kept = _within(shape, Stances.joined(found))
    return stances, kept % len(points)


def _solutions(shape: BoomShape, target: Vectors, slides: int) -> Iterator[Stances]:
    angles, jibs, _ = shape.ranges

    def aimed(jib: Real, extension: Real) -> Stances:
        return Stances.of(np.angle(target / _arm(shape, jib, extension)), jib, extension)

    for extension in extensions(shape, slides) if shape.jib else ():
        outer = _outer(shape, extension)
        along = (np.abs(target) ** 2 - shape.length**2 - abs(outer) ** 2) / (2 * shape.length)
        yield from (aimed(jib, extension) for jib in _turn_to(outer, along))
    if not shape.telescope:
        return
    for jib in dict.fromkeys(jibs):
        yield from (aimed(jib, slide) for slide in _slide_to(_arm(shape, jib, 0.0) / np.exp(1j * jib), target))
    for angle in angles if shape.jib else ():
        rest = target / np.exp(1j * angle) - shape.length
        for slide in _slide_to(_outer(shape, 0.0), rest):
            yield Stances.of(angle, np.angle(rest / _outer(shape, slide)), slide)


def _origin(shape: BoomShape) -> complex:
    """A load that stays level ahead of the tip moves as the tip would with the pivot that far ahead."""
    return complex(*shape.pivot) + shape.load_centre


def _outer(shape: BoomShape, extension: Real) -> Real:
    """The hook in the frame of the last member."""
    return shape.tip + extension


def _arm(shape: BoomShape, jib: Real, extension: Real) -> Real:
    """The hook in the boom's frame."""
    return (shape.length if shape.jib else 0.0) + np.exp(1j * jib) * _outer(shape, extension)


def _turn_to(vector: Real, real: Real) -> tuple[Array, Array]:
    """The two turns after which a vector has that real part; NaN if it is too short."""
    cosine = real / np.abs(vector)
    swing = np.arccos(np.where(np.abs(cosine) <= 1 + 1e-12, np.clip(cosine, -1, 1), np.nan))
    return swing - np.angle(vector), -swing - np.angle(vector)


def _slide_to(vector: complex, target: Vectors) -> tuple[Array, Array]:
    """The two additions to a vector's real part that make it as long as the target; NaN if none does."""
    square = np.abs(target) ** 2 - vector.imag**2
    along = np.sqrt(np.where(square >= 0, square, np.nan))
    return along - vector.real, -along - vector.real


def _within(shape: BoomShape, stances: Stances) -> tuple[Stances, NDArray[np.intp]]:
    """Those that the joints can take, with whole turns removed, and their places among the given."""
    kept = np.flatnonzero(np.isfinite(stances.boom + stances.jib + stances.extension))
    inside, columns = np.ones(len(kept), dtype=bool), []
    for values, (low, high), turns in zip(stances.columns, shape.ranges, (True, True, False), strict=True):
        above = values[kept] - low + _SLACK
        above = above % math.tau if turns else above
        inside &= (above >= 0) & (above <= high - low + 2 * _SLACK)
        columns.append(np.clip(low + above - _SLACK, low, high))
    return Stances(*(values[inside] for values in columns)), kept[inside]


def edges(shape: BoomShape, count: int) -> Stances:
    """Each joint through its range in `count` steps, with the others at their limits."""
    found = []
    for moving, (low, high) in enumerate(shape.ranges):
        fixed = [[np.linspace(low, high, count)] if n == moving else set(ends) for n, ends in enumerate(shape.ranges)]
        found += [Stances.of(*joints) for joints in itertools.product(*fixed) if low < high]
    return Stances.joined(found)
