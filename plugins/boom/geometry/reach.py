"""From the hook back to the joints: the poses that put it at a radius, or at a point."""

import itertools
import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array, Real

from ..inputs.model import Boom
from .kinematics import Placed, Stances, Vectors

_SLACK = 1e-7
_ANGLE_STEP = math.radians(1.5)
_EXTENSIONS = 7


def steps(low: float, high: float, step: float) -> Array:
    """Even steps no longer than `step`, ends included."""
    return np.linspace(low, high, math.ceil((high - low) / step - _SLACK) + 1)


def extensions(boom: Boom, count: int) -> Array:
    return np.linspace(*boom.ranges[2], count if boom.telescope else 1)


def farthest(boom: Boom) -> Stances:
    """The pose of greatest radius. Each angle is either at a limit or lays what it carries level."""
    angles, jibs, _ = boom.ranges
    candidates = []
    for extension in extensions(boom, 2):
        lean = float(np.angle(_outer(boom, extension)))
        candidates += [(angle, jib, extension) for angle in (*angles, 0.0) for jib in (*jibs, -angle - lean)]
        candidates += [(-float(np.angle(_arm(boom, jib, extension))), jib, extension) for jib in jibs]
    found, _ = _within(boom, Stances.of(*np.array(candidates).T))
    return found.pick(np.argmax(Placed(boom, found).hook.real))


def at_radius(boom: Boom, radius: float) -> Stances:
    """Poses with the hook at a radius, closely spaced, with those in which any two joints are at their limits."""
    (angles, jibs, _), ahead = boom.ranges, radius - boom.pivot[0]
    slides, found = extensions(boom, _EXTENSIONS), []
    jib, extension = np.meshgrid(steps(*jibs, _ANGLE_STEP), slides)
    found += [Stances.of(angle, jib, extension) for angle in _turn_to(_arm(boom, jib, extension), ahead)]
    if boom.jib:
        angle, extension = np.meshgrid(steps(*angles, _ANGLE_STEP), slides)
        slopes = _turn_to(_outer(boom, extension), ahead - boom.length * np.cos(angle))
        found += [Stances.of(angle, slope - angle, extension) for slope in slopes]
    if boom.telescope:
        angle, jib = np.meshgrid(angles if boom.jib else steps(*angles, _ANGLE_STEP / 3), np.unique(jibs))
        short = ahead - (np.exp(1j * angle) * _arm(boom, jib, 0.0)).real
        found.append(Stances.of(angle, jib, short / np.cos(angle + jib)))
    if abs(Placed(boom, extreme := farthest(boom)).hook[0].real - radius) < _SLACK:
        found.append(extreme)
    return _within(boom, Stances.joined(found))[0]


def at_points(boom: Boom, points: Vectors, slides: int = 4) -> tuple[Stances, NDArray[np.intp]]:
    """Poses that put the hook at the points, and the point of each. It takes a jib or a telescope."""
    found = list(_solutions(boom, points - complex(*boom.pivot), slides))
    stances, kept = _within(boom, Stances.joined(found))
    return stances, kept % len(points)


def _solutions(boom: Boom, target: Vectors, slides: int) -> Iterator[Stances]:
    angles, jibs, _ = boom.ranges

    def aimed(jib: Real, extension: Real) -> Stances:
        return Stances.of(np.angle(target / _arm(boom, jib, extension)), jib, extension)

    for extension in extensions(boom, slides) if boom.jib else ():
        outer = _outer(boom, extension)
        along = (np.abs(target) ** 2 - boom.length**2 - abs(outer) ** 2) / (2 * boom.length)
        yield from (aimed(jib, extension) for jib in _turn_to(outer, along))
    if not boom.telescope:
        return
    for jib in dict.fromkeys(jibs):
        yield from (aimed(jib, slide) for slide in _slide_to(_arm(boom, jib, 0.0) / np.exp(1j * jib), target))
    for angle in angles if boom.jib else ():
        rest = target / np.exp(1j * angle) - boom.length
        for slide in _slide_to(_outer(boom, 0.0), rest):
            yield Stances.of(angle, np.angle(rest / _outer(boom, slide)), slide)


def _outer(boom: Boom, extension: Real) -> Real:
    """The hook in the frame of the last member."""
    return (boom.jib or boom).length + extension + 1j * boom.hook_offset


def _arm(boom: Boom, jib: Real, extension: Real) -> Real:
    """The hook in the boom's frame."""
    return (boom.length if boom.jib else 0.0) + np.exp(1j * jib) * _outer(boom, extension)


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


def _within(boom: Boom, stances: Stances) -> tuple[Stances, NDArray[np.intp]]:
    """Those that the joints can take, with whole turns removed, and their places among the given."""
    kept = np.flatnonzero(np.isfinite(stances.boom + stances.jib + stances.extension))
    inside, columns = np.ones(len(kept), dtype=bool), []
    for values, (low, high), turns in zip(stances.columns, boom.ranges, (True, True, False), strict=True):
        above = values[kept] - low + _SLACK
        above = above % math.tau if turns else above
        inside &= (above >= 0) & (above <= high - low + 2 * _SLACK)
        columns.append(np.clip(low + above - _SLACK, low, high))
    return Stances(*(values[inside] for values in columns)), kept[inside]


def edges(boom: Boom, count: int) -> Stances:
    """Each joint through its range in `count` steps, with the others at their limits."""
    found = []
    for moving, (low, high) in enumerate(boom.ranges):
        fixed = [[np.linspace(low, high, count)] if n == moving else set(ends) for n, ends in enumerate(boom.ranges)]
        found += [Stances.of(*joints) for joints in itertools.product(*fixed) if low < high]
    return Stances.joined(found)
