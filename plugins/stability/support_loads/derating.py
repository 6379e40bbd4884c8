"""The hook load that keeps every support within its limit."""

from collections.abc import Sequence

import numpy as np

from upfit.core import Array, Poses, Real, Sector

from .limits import SupportLimit
from .over_slew import Bearings, Resultants

# A load that is cut stops this far short of the limit, which is more than the steps of the slew angle can miss.
_LEAST, _AIM, _MOST = 0.998, 0.9985, 0.999
_DOUBT = 0.99
_STEPS = 24
_TIPPED = 3.0
_POSES_AT_ONCE = 256


class SupportCapacity:
    """The limits that are given, over the supports of one site."""

    def __init__(self, bearings: Bearings, limits: Sequence[SupportLimit]) -> None:
        given = [limit for limit in limits if limit.most < np.inf]
        self._bearings = bearings
        self._kinds = np.array([limit.kind for limit in given for _ in limit.rows], dtype=object)
        self._rows = np.vstack([limit.rows / limit.most for limit in given]) if given else np.zeros((0, 0))

    def _used(self, points: Resultants, hook: Real) -> Array:
        """The utilisation of each limit's rows, shape (rows, N)."""
        loads, stands = self._bearings.loads(points, hook)
        return np.where(stands, self._rows @ loads, _TIPPED)

    def allowed(self, poses: Poses, sectors: Sequence[Sector], loads: Array) -> tuple[Array, Array]:
        """As much of the `loads`, shape (sectors, poses), as the supports bear; and the kind of limit that cut it.

        Where even the empty hook overloads a support, that is 0.
        """
        if (count := len(poses.radius)) > _POSES_AT_ONCE:
            some = [slice(start, start + _POSES_AT_ONCE) for start in range(0, count, _POSES_AT_ONCE)]
            parts = [self.allowed(poses.pick(part), sectors, loads[:, part]) for part in some]
            return np.hstack([part[0] for part in parts]), np.hstack([part[1] for part in parts])
        kinds = np.full(loads.size, "", dtype=object)
        if not self._rows.size or not loads.any():
            return loads, kinds.reshape(loads.shape)
        # Under a load without bound, a support that is not yet overloaded never will be.
        high = np.minimum(loads, 100 * self._bearings.site.vehicle.bodies[0].mass)
        if len(sectors) > 1:
            high = high * self._in_doubt(poses, high.max(axis=0))
        if not high.any():
            return loads, kinds.reshape(loads.shape)
        points, high = self._points(poses, sectors, high), high.ravel()
        points = points.pick(high[points.pose] > 0)
        full, empty = self._used(points, high[points.pose]), self._used(points, 0.0)
        at_high, at_low = (_greatest(used.max(axis=0), points.pose, len(high)) for used in (full, empty))
        found = np.where(at_low > 1, 0.0, loads.ravel())
        cut = (at_high > 1) & (at_low <= 1)
        if len(over := np.flatnonzero(empty.max(axis=0) > 1)):
            kinds[points.pose[over]] = self._kinds[empty[:, over].argmax(axis=0)]
        if cut.any():
            points = points.pick(cut[points.pose] & (full.max(axis=0) > _LEAST))
            found = np.where(cut, self._close_in(points, high, at_low, at_high), found)
            used = self._used(points, found[points.pose])
            order = used.max(axis=0).argsort()  # of a pose's points, the last one stays
            kinds[points.pose[order]] = self._kinds[used.argmax(axis=0)[order]]
        return found.reshape(loads.shape), kinds.reshape(loads.shape)

    def _in_doubt(self, poses: Poses, loads: Array) -> Real:
        """Which poses come near a limit with this load or none, anywhere in the slew range."""
        points = self._bearings.resultants(poses, self._bearings.site.manipulator.sector, loads)
        used = np.maximum(self._used(points, loads[points.pose]), self._used(points, 0.0)).max(axis=0)
        return _greatest(used, points.pose, len(loads)) > _DOUBT

    def _points(self, poses: Poses, sectors: Sequence[Sector], loads: Array) -> Resultants:
        """With the poses of each further sector numbered on."""
        count, parts = len(poses.radius), []
        for number, sector in enumerate(sectors):
            part = self._bearings.resultants(poses, sector, loads[number])
            parts.append(part._replace(pose=part.pose + number * count))
        return Resultants._make(map(np.concatenate, zip(*parts, strict=True)))

    def _close_in(self, points: Resultants, high: Array, at_low: Array, at_high: Array) -> Array:
        """The Illinois method, for all poses at once. The low end always holds, so it is the answer."""
        low, side = np.zeros_like(high), np.zeros_like(high)
        below, above = np.minimum(at_low - _AIM, -1e-6), at_high - _AIM
        for _ in range(_STEPS):
            if not len(points.pose):
                break
            tried = low + (high - low) * below / np.minimum(below - above, -1e-12)
            used = _greatest(self._used(points, tried[points.pose]).max(axis=0), points.pose, len(high))
            holds, breaks = (used > 0) & (used <= _MOST), used > _MOST
            above = np.where(breaks, used - _AIM, np.where(side < 0, above / 2, above))
            below = np.where(holds, np.minimum(used - _AIM, -1e-6), np.where(side > 0, below / 2, below))
            low, high, side = np.where(holds, tried, low), np.where(breaks, tried, high), np.where(breaks, 1.0, -1.0)
            points = points.pick(~(holds & (used >= _LEAST))[points.pose])
        return low


def _greatest(values: Array, owners: Real, count: int) -> Array:
    """The greatest value of each owner, or 0. The owners are in order."""
    greatest = np.zeros(count)
    if len(owners):
        firsts = np.flatnonzero(np.diff(owners, prepend=-1))
        greatest[owners[firsts]] = np.maximum.reduceat(values, firsts)
    return greatest
