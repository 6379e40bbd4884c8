"""The least rated payload at each point of a grid, and in each zone of the operator's table."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array

from ..geometry.kinematics import Stances
from ..geometry.reach import at_points, at_radius, edges, hooks
from ..geometry.shape import BoomShape
from ..loads.capacity import least
from ..loads.statics import Statics
from .limits import KINDS, PayloadLimits
from .tipping_grid import between, lattice

_MOST_ZONES = 8
_CELLS = 80
_CANDIDATES = 6
_EDGE_STEPS = 120
_HALVINGS = 20
_ON_THE_LINE = 1e-6


@dataclass(frozen=True)
class PayloadField:
    """Payloads in N by [row, column], NaN out of reach, and the place in KINDS of the limit that governs, else -1.

    Of a grid, `xs` and `ys` are its points; of zones, their boundaries.
    """

    xs: Array
    ys: Array
    payload: Array
    which: NDArray[np.intp]


def round_step(size: float) -> float:
    """The first of 1, 2, 5, 10 and so on that is at least this."""
    decade = 10.0 ** math.floor(math.log10(size))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= size * (1 - 1e-9))


def fields(limits: PayloadLimits) -> tuple[PayloadField, PayloadField]:
    """The grid and the zones. Heights are above the ground, if it is known."""
    design = limits.design
    up = -(design.ground or 0.0)
    rim = Stances.joined([edge := edges(design.shape, _EDGE_STEPS), at_radius(design.shape, design.reach)])
    hook = np.concatenate([*design.boundary, hooks(design.shape, rim)]) + 1j * up
    size = max(np.ptp(hook.real), np.ptp(hook.imag))
    wide, tall = (round_step(max(np.ptp(part), size / 4) / _MOST_ZONES) for part in (hook.real, hook.imag))
    cell = min(wide, tall) / math.ceil(_CELLS * min(wide, tall) / size / 2) / 2
    xs, ys = _ticks(hook.real, cell), _ticks(hook.imag, cell)
    stances, places = at_points(design.shape, (xs + 1j * (ys[:, None] - up)).ravel())
    statics = design.statics(Stances.joined([stances, rim, _corners(design.shape, edge, up, wide, tall)]))
    each = limits.each(statics, [kind for kind in KINDS if kind != "tipping"])
    coarse = limits.of("tipping", design.statics(lattice(design.shape))).payload
    each = {"tipping": between(design.shape, coarse, statics.stances), **each}
    payload, which, _ = least(each, len(statics.stances))
    grid = PayloadField(xs, ys, *_least(places, payload[: len(places)], which[: len(places)], (len(ys), len(xs))))
    return grid, _zones(limits, statics, each, wide, tall)


def _corners(shape: BoomShape, edge: Stances, up: float, wide: float, tall: float) -> Stances:
    """The poses in which an edge of the range passes from one zone to the next. A zone's least load is often there."""
    joints = np.array(edge.columns).reshape(3, -1, _EDGE_STEPS)
    before, after = joints[..., :-1].reshape(3, -1), joints[..., 1:].reshape(3, -1)

    def bands(poses: Array) -> Array:
        hook = hooks(shape, Stances(*poses))
        return np.floor([hook.real / wide, (hook.imag + up) / tall])

    start = bands(before)
    axes, places = np.nonzero(start != bands(after))
    before, after = before[:, places], after[:, places]
    for _ in range(_HALVINGS):
        middle = (before + after) / 2
        short = bands(middle)[axes, np.arange(len(axes))] == start[axes, places]
        before, after = np.where(short, middle, before), np.where(short, after, middle)
    return Stances(*before)


def _zones(limits: PayloadLimits, statics: Statics, each: dict[str, Array], wide: float, tall: float) -> PayloadField:
    """`each` has the limits in every pose, with tipping only estimated."""
    design = limits.design
    hook = statics.placed.hook - 1j * (design.ground or 0.0)
    permitted = np.abs(hook.real) <= (design.rating.reach or np.inf) + _ON_THE_LINE
    poses = np.flatnonzero(permitted if permitted.any() else ~permitted)
    columns, rows = _ticks(hook.real[poses], wide), _ticks(hook.imag[poses], tall)
    # A pose on a boundary counts in the zones on both sides.
    near = (hook[poses] + _ON_THE_LINE * np.array([[1 + 1j], [1 - 1j], [-1 + 1j], [-1 - 1j]])).ravel()
    zones, poses = _zone(near.imag, rows) * (len(columns) - 1) + _zone(near.real, columns), np.tile(poses, 4)
    estimate, tipping = each["tipping"], np.full(len(hook), np.inf)
    in_zones = (np.unique(poses[zones == zone]) for zone in np.unique(zones))
    worst = np.unique(np.concatenate([some[np.argsort(estimate[some])[:_CANDIDATES]] for some in in_zones]))
    tipping[worst] = limits.of("tipping", design.statics(statics.stances.pick(worst))).payload
    payload, which, _ = least(each | {"tipping": tipping}, len(hook))
    return PayloadField(columns, rows, *_least(zones, payload[poses], which[poses], (len(rows) - 1, len(columns) - 1)))


def _ticks(values: Array, step: float) -> Array:
    first = math.floor(values.min() / step + _ON_THE_LINE)
    return np.arange(first, max(math.ceil(values.max() / step - _ON_THE_LINE), first + 1) + 1) * step


def _zone(values: Array, bounds: Array) -> NDArray[np.intp]:
    return np.clip(np.searchsorted(bounds, values) - 1, 0, len(bounds) - 2)


def _least(
    places: NDArray[np.intp], payload: Array, which: NDArray[np.intp], shape: tuple[int, int]
) -> tuple[Array, NDArray[np.intp]]:
    lowest, kinds = np.full(math.prod(shape), np.nan), np.full(math.prod(shape), -1)
    np.fmin.at(lowest, places, payload)
    governs = (payload == lowest[places]) & np.isfinite(payload)
    kinds[places[governs]] = which[governs]
    return lowest.reshape(shape), kinds.reshape(shape)
