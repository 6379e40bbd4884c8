"""The one solver: assemble a linkage, follow its branch to the dead point on each side, and place it at any length.

The branch is followed along its arc in the space of the link angles, where a dead point is an ordinary place. Each
step is a fraction of the least singular value of the loops' Jacobian, which bounds the distance to any other branch.
So the solver cannot step across to one, however near it passes.
"""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from upfit.core import LENGTH, Array, FieldError, NotAssessed, Value, phrase, tr

from .closure import Chain, PlanarLinkage

_LONGEST_STEP = 0.12  # rad
_STEP_SHARE = 0.3  # of the least singular value
_SINGULAR = 1e-4  # below it, a pin's play lets the linkage change branch
_MOST_STEPS = 4000
_NODES_PER_STEP = 8
_RESIDUAL = 1e-8  # of the longest link
_STILL = 1e-7  # a rate along the arc that counts as none
_ROUGH = 0.35  # how far an assembly position may be off, of the longest link


@dataclass(frozen=True)
class Stop:
    """A place that the linkage cannot be driven through, by the cylinder's length and the output's angle.

    At a dead point the cylinder has no arm. At a change point links fall into line and may go on either way. At a
    toggle the output reverses.
    """

    kind: Literal["dead point", "change point", "toggle"]
    length: float
    angle: float


@dataclass(frozen=True, eq=False)
class Branch:
    """Poses in order of the cylinder's length, from one of the `ends` to the other."""

    chain: Chain
    lengths: Array
    angles: Array
    ends: tuple[Stop, Stop]
    toggles: tuple[Stop, ...]

    def at(self, lengths: Array) -> tuple[Array, Array]:
        """The link angles, and the signed effective arm ds/dφ, at cylinder lengths that lie between the ends."""
        chain, known, wanted = self.chain, self._unfolded(self.lengths), self._unfolded(lengths)
        guess = np.column_stack([np.interp(wanted, known, column) for column in self.angles.T])
        angles, sides = guess, np.zeros((*guess.shape, 2))
        sides[:, -1, 1] = lengths / chain.size**2
        for _ in range(20):
            values, jacobian = chain.equations(angles)
            values[:, -1] -= (lengths / chain.size) ** 2 / 2
            sides[..., 0] = values
            solved = np.linalg.solve(jacobian, sides)
            angles = angles - solved[..., 0]
            if max(abs(values).max(), abs(solved[..., 0]).max() / 100) < _RESIDUAL:
                if abs(angles - guess).max() < _LONGEST_STEP / _NODES_PER_STEP:
                    return angles, 1 / solved[:, chain.output, 1]
                break
        worst = lengths[np.argmax(abs(angles - guess).max(axis=1))]
        raise NotAssessed(
            phrase(
                "the linkage does not close on its branch at a cylinder length of {length}", length=Value(worst, LENGTH)
            )
        )

    def stops_around(self, shortest: float, longest: float) -> tuple[Stop, Stop]:
        """The nearest stop on each side of a range of lengths that is free of them."""
        stops = (self.ends[0], *self.toggles, self.ends[1])
        return [stop for stop in stops if stop.length < shortest][-1], next(s for s in stops if s.length > longest)

    def _unfolded(self, lengths: Array) -> Array:
        """A measure of length in which the angles stay smooth at a dead point, where they go as a square root."""
        low, high = self.lengths[0], self.lengths[-1]
        return np.asarray(np.arccos(np.clip(1 - 2 * (lengths - low) / (high - low), -1, 1)))


@lru_cache(maxsize=32)
def follow(linkage: PlanarLinkage) -> Branch:
    """The branch on which the assembly positions lie. Raises FieldError if the linkage has none."""
    chain = Chain(linkage)
    start = _assemble(chain)
    _, tangent, _, growth = _settle(chain, start)
    if abs(growth) < _STILL:
        base, rod = linkage.cylinder
        raise FieldError(
            "assembly",
            tr(
                "here the distance between {base} and {rod} does not change as the linkage moves; "
                "if this is a dead point, give the positions further inside the stroke",
                base=base,
                rod=rod,
            ),
        )
    opening = tangent * np.sign(growth)
    (inner, low, before), (outer, high, after) = _walk(chain, start, -opening, -1), _walk(chain, start, opening, 1)
    angles, turning = np.vstack([inner[:0:-1], outer]), np.concatenate([-before[:0:-1], after])
    if abs(turning).max() < _STILL:
        raise FieldError("output", tr('the link "{output}" does not turn as the cylinder moves', output=linkage.output))
    reversals = np.flatnonzero((turning[:-1] > 0) != (turning[1:] > 0)).tolist()
    toggles = tuple(_stop(chain, "toggle", _crossing(chain, angles, turning, index)) for index in reversals)
    return Branch(chain, np.maximum.accumulate(_length(chain, angles)), angles, (low, high), toggles)


def _assemble(chain: Chain) -> Array:
    """The closed pose that is nearest to the assembly positions."""
    linkage = chain.linkage
    rough = dict(linkage.ground + linkage.assembly)
    angles = np.zeros(len(linkage.links))
    for number, (_, points) in enumerate(linkage.links):
        own, placed = np.array([(place, rough[point]) for point, place in points if point in rough]).T
        angles[number] = np.angle(np.vdot(own - own.mean(), placed - placed.mean()))
    for _ in range(60 if len(chain.loops) else 0):
        values, jacobian = chain.equations(angles)
        if abs(values[:-1]).max() < _RESIDUAL / 100:
            break
        change = np.linalg.lstsq(jacobian[:-1], values[:-1], rcond=1e-9)[0]
        angles = angles - change / max(1.0, 4 * abs(change).max())
    else:
        if len(chain.loops):
            point = chain.closing_points[np.argmax(abs(values[:-1])) // 2]
            raise FieldError(
                "links", tr("cannot be assembled: the links that meet at {point} do not reach each other", point=point)
            )
    places = {point: complex(place) for point, place in chain.places(angles).items()}
    off, point = max((abs(places[point] - place), point) for point, place in linkage.assembly)
    if off > _ROUGH * chain.size:
        found = f"[{LENGTH.show(places[point].real)}, {LENGTH.show(places[point].imag)}]"
        raise FieldError(
            f"assembly.{point}",
            tr("the links cannot be assembled near it; they would put {point} at {found}", point=point, found=found),
        )
    if len(chain.loops):
        left, strengths, _ = np.linalg.svd(chain.equations(angles)[1][:-1])
        if strengths[-1] < _SINGULAR:
            point = chain.closing_points[np.argmax(abs(left[:, -1])) // 2]
            raise FieldError(
                "assembly",
                tr(
                    "the motion is not defined here: the links that meet at {point} lie in one line, "
                    "or that loop is rigid while another is loose",
                    point=point,
                ),
            )
    return angles


def _settle(chain: Chain, angles: Array) -> tuple[Array, Array, float, float]:
    """One Newton step onto the branch. Also its tangent, the least singular value, and the cylinder's rate along it."""
    if len(chain.loops) == 1 and (settled := _settle_four_bar(chain, angles)):
        return settled
    values, jacobian = chain.equations(angles)
    if not len(chain.loops):
        return angles, np.ones(1), 1.0, float(jacobian[0, 0])
    left, strengths, right = np.linalg.svd(jacobian[:-1])
    closed = angles - (values[:-1] @ left / strengths) @ right[:-1]
    return closed, right[-1], float(strengths[-1]), float(jacobian[-1] @ right[-1])


def _settle_four_bar(chain: Chain, angles: Array) -> tuple[Array, Array, float, float] | None:
    """The same for one loop, in closed form: the tangent is the cross product of the Jacobian's two rows.

    It spares numpy's overhead on so small a matrix. None where the links lie in one line.
    """
    start, (loop, span) = angles.tolist(), chain.plain_rows
    turns = [cmath.rect(1.0, angle) for angle in start]
    a, b, c = sides = [turn * row for turn, row in zip(turns, loop, strict=False)]
    tangent = [(b.conjugate() * c).imag, (c.conjugate() * a).imag, (a.conjugate() * b).imag]
    if not (area := math.hypot(*tangent)):
        return None
    # With the rows as complex numbers i·side, the Gram matrix has this trace, and `skew` holds the rest of it.
    trace, skew, gap = abs(a) ** 2 + abs(b) ** 2 + abs(c) ** 2, -(a * a + b * b + c * c), a + b + c + loop[3]
    pull = (trace * gap - skew * gap.conjugate()) / (2 * area**2)
    closed = [angle - (side.conjugate() * pull).imag for angle, side in zip(start, sides, strict=True)]
    reaches = [turn * row for turn, row in zip(turns, span, strict=False)]
    back = (sum(reaches) + span[3]).conjugate()
    growth = -sum((back * reach).imag * rate for reach, rate in zip(reaches, tangent, strict=True)) / area
    return np.array(closed), np.array(tangent) / area, area / math.sqrt((trace + abs(skew)) / 2), growth


def _walk(chain: Chain, start: Array, heading: Array, sense: int) -> tuple[Array, Stop, Array]:
    """The poses from `start` for as long as the cylinder grows (`sense` 1) or shrinks, their end, and dφ at each."""
    nodes, headings, margin = [start], [heading], _settle(chain, start)[2]
    for _ in range(_MOST_STEPS):
        step = min(_LONGEST_STEP, _STEP_SHARE * margin)
        angles, tangent, margin, growth = _settle(chain, _settle(chain, nodes[-1] + step * headings[-1])[0])
        onward = 1 if tangent @ headings[-1] > 0 else -1
        nodes.append(angles)
        headings.append(onward * tangent)
        if margin < _SINGULAR or sense * onward * growth <= 0:
            break
    else:
        raise FieldError("links", tr("the linkage stays too near a change of branch for its motion to be followed"))
    poses, tangents, growths = _refine(chain, np.array(nodes), np.array(headings))
    turning = tangents[:, chain.output]
    if (past := np.flatnonzero(sense * growths[1:] <= 0)).size:
        last = int(past[0])
        poses, turning = np.vstack([poses[: last + 1], _crossing(chain, poses, growths, last)]), turning[: last + 2]
        turning[-1] = turning[-2]
    return (
        poses,
        _stop(chain, "change point" if margin < _SINGULAR and not past.size else "dead point", poses[-1]),
        turning,
    )


def _refine(chain: Chain, nodes: Array, headings: Array) -> tuple[Array, Array, Array]:
    """Closely spaced poses between the nodes, with the tangent and the cylinder's rate at each."""
    count = np.arange(len(nodes))
    fine = np.linspace(0, count[-1], _NODES_PER_STEP * count[-1] + 1)
    angles, across = (np.column_stack([np.interp(fine, count, c) for c in known.T]) for known in (nodes, headings))
    sides = np.zeros((*angles.shape, 2))
    sides[:, -1, 1] = 1
    for _ in range(3):
        values, jacobian = chain.equations(angles)
        stretch = jacobian[:, -1].copy()
        jacobian[:, -1], sides[:, :-1, 0] = across, values[:, :-1]
        solved = np.linalg.solve(jacobian, sides)
        angles = angles - solved[..., 0]
    tangents = np.asarray(solved[..., 1], dtype=float)
    return angles, tangents, (stretch * tangents).sum(axis=1)


def _crossing(chain: Chain, angles: Array, rate: Array, index: int) -> Array:
    """The pose between two neighbours at which a rate changes sign."""
    share = rate[index] / (rate[index] - rate[index + 1])
    return _settle(chain, angles[index] + share * (angles[index + 1] - angles[index]))[0]


def _length(chain: Chain, angles: Array) -> Array:
    return np.asarray(chain.size * np.sqrt(2 * chain.equations(angles)[0][..., -1]))


def _stop(chain: Chain, kind: Literal["dead point", "change point", "toggle"], angles: Array) -> Stop:
    return Stop(kind, float(_length(chain, angles)), float(angles[chain.output]))
