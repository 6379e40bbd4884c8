"""What the maker of a manipulator allows on its hook. Every analysis takes that from `maker_rating`."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..kinds.manipulator import Manipulator, agrees_with_chart
from ..mechanics.sectors import Sector, rising_sector, sectors_overlap, split_sector
from ..units.numbers import TOLERANCE
from ..units.table import G
from ..units.trace import Array, Real


@dataclass(frozen=True)
class MakerRating:
    """Gross hook loads in kg, for a radius or an array of radii. They are infinite where nothing bounds them.

    Between two points of a chart the safe side differs, so there are two curves: `permitted` limits a lift, and
    `possible` loads the vehicle. `moment` is in kg·m. Without a chart, `permitted` is the best that the moment and
    `max_load` can mean, and must not be called the maker's rating; `heavy_boom` and `weak_hook` give the worst.
    `claimed` is a typed moment that is more than the chart's: it permits nothing, but it loads the vehicle.
    """

    chart: tuple[tuple[float, float], ...]
    moment: float | None
    max_load: float | None
    reach: float | None
    zones: tuple[tuple[str, Sector, float], ...] = ()
    boom_moment: float = 0.0
    claimed: float = 0.0

    @property
    def known(self) -> bool:
        """Whether anything bounds the load."""
        return bool(self.chart or self.moment or self.max_load)

    def permitted(self, radius: Real, sector: Sector | None = None) -> Real:
        """The most that may be lifted everywhere in the sector. Without one, before any zone's reduction."""
        r = _radii(radius)
        load = np.minimum(self.max_load or math.inf, (self.moment or math.inf) / r)
        if self.chart:
            charted = np.where(r <= self.chart[0][0] * _EXACT, self._inside_first_point(r), 0.0)
            for (r1, q1), (r2, q2) in pairwise(self.chart):
                charted = np.where((r > r1 * _EXACT) & (r <= r2 * _EXACT), np.minimum(q1, q2 * r2 / r), charted)
            load = np.minimum(load, charted)
        elif self.boom_moment and self.moment and self.reach:
            load = np.clip(self.moment / r - self.boom_moment / self.reach, 0.0, load)
        return _reduced(load, min(self._shares(sector), default=1.0))

    def possible(self, radius: Real, sector: Sector | None = None) -> Real:
        """The most that the crane may be found to lift. A zone reduces it only in a sector that lies wholly inside."""
        r = _radii(radius)
        if self.chart:
            (first, _), (last, q_last) = self.chart[0], self.chart[-1]
            load = np.where(r <= first, self._inside_first_point(r), q_last * last / r)
            for (r1, q1), (r2, q2) in pairwise(self.chart):
                load = np.where((r > r1) & (r < r2), np.minimum(max(q1, q2), max(q1 * r1, q2 * r2) / r), load)
                load = np.where(r == r2, q2, load)
            if self.claimed:
                load = np.maximum(load, np.minimum(self._heaviest, self.claimed / r))
        else:
            load = np.minimum(self.max_load or math.inf, (self.moment or math.inf) / r)
        return _reduced(load, min(self._shares(sector, wholly=True), default=1.0))

    def radii(self, reach: float, count: int, further: Iterable[float] = ()) -> Array:
        """Where to hold the possible load against a vehicle: at `count` steps, and wherever its curve bends or jumps.

        They start at the chart's first radius, where `max_load` meets the moment, or at a quarter of the reach,
        whichever is least. The steps are even in the angle of a straight boom, so they are finest near full reach.
        """
        first = self.chart[0][0] * self.chart[0][1] if self.chart else self.moment
        bends = [first / self.max_load] if first and self.max_load else []
        bends += [radius for radius, _ in self.chart[:1]] + ([self.claimed / self._heaviest] if self.claimed else [])
        for (r1, q1), (r2, q2) in pairwise(self.chart):
            bends += [r2, r2 / _EXACT**2, max(q2 * r2 / q1, r1)]
        start = min([reach / 4, *bends])
        steps = [reach * math.cos(math.acos(start / reach) * step / count) for step in range(1, count)]
        return np.array(sorted({start, reach, *steps, *(r for r in (*bends, *further) if start < r < reach)}))

    def sectors(self, slew: Sector, edges: Iterable[float] = ()) -> list[tuple[Sector, float]]:
        """The slew range, cut at the zones' edges and these further ones, with the maker's share in each piece."""
        pieces = split_sector(slew, [*edges, *(edge for _, zone, _ in self.zones for edge in zone)])
        return [(piece, min(self._shares(piece), default=1.0)) for piece in pieces]

    def heavy_boom(self, boom_moment: float) -> "MakerRating":
        """The worst that a missing chart can be: the boom's own moment at full reach, in kg·m, comes off the rating."""
        return replace(self, boom_moment=boom_moment)

    def weak_hook(self) -> "MakerRating":
        """The worst that a missing `max_load` can be without a chart: the rating at full reach."""
        if self.chart or self.max_load or not (self.moment and self.reach):
            return self
        return replace(self, max_load=max(float(self.permitted(self.reach)), TOLERANCE))

    @property
    def _heaviest(self) -> float:
        return max(self.max_load or 0.0, *(load for _, load in self.chart))

    def _inside_first_point(self, r: Real) -> Real:
        first, load = self.chart[0]
        return np.minimum(max(self.max_load or load, load), load * first / r)

    def _shares(self, sector: Sector | None, wholly: bool = False) -> list[float]:
        if sector is None:
            return []
        wanted = rising_sector(sector)
        met = [(zone, share) for _, zone, share in self.zones if sectors_overlap(zone, wanted)]
        return [share for zone, share in met if not (wholly and _leaves(wanted, zone))]


def maker_rating(manipulator: Manipulator) -> MakerRating:
    """A chart stands in for `lifting_moment` and `max_reach`. Where they differ by more than rounding, a lift keeps to
    the lesser, and the vehicle must bear the greater."""
    chart, reach = manipulator.load_chart, manipulator.max_reach
    moment = manipulator.lifting_moment and manipulator.lifting_moment / G
    most, claimed = manipulator.max_load, 0.0
    if chart:
        charted, heaviest = max(radius * load for radius, load in chart), max(load for _, load in chart)
        claimed = moment if moment and moment > charted and not agrees_with_chart(moment, charted) else 0.0
        moment = charted if moment is None or agrees_with_chart(moment, charted) else min(moment, charted)
        reach = chart[-1][0] if reach is None or agrees_with_chart(reach, chart[-1][0]) else reach
        most = max(most, heaviest) if most and agrees_with_chart(most, heaviest) else most
    zones = tuple((name, rising_sector(zone.sector), zone.share) for name, zone in manipulator.zones.items())
    return MakerRating(chart, moment, most, reach, zones, claimed=claimed)


_EXACT = 1 + TOLERANCE


def _radii(radius: Real) -> Real:
    """A boom may pass over the slew axis."""
    return np.maximum(np.abs(np.asarray(radius, dtype=float)), 1e-9)


def _reduced(load: Real, share: float) -> Real:
    reduced = load * share if share else np.zeros_like(load)
    return reduced if np.ndim(reduced) else float(reduced)


def _leaves(sector: Sector, zone: Sector) -> bool:
    return zone[1] - zone[0] < 2 * math.pi - TOLERANCE and sectors_overlap((zone[1], zone[0] + 2 * math.pi), sector)
