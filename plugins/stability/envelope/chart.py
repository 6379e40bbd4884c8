"""The load chart: at each radius and in each sector, the least that maker and vehicle allow."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from upfit.core import (
    NUMBER,
    TOLERANCE,
    TURN,
    Array,
    ChartCell,
    HookLimit,
    MountingLimit,
    NotAssessed,
    Sector,
    Value,
    Words,
    phrase,
    poses_at,
    split_sector,
    tr_as,
)

from ..lifting.maker import is_estimated, surely_permitted
from ..tipping.criteria import TestLoad, referred_mass
from ..tipping.worst_case import TippingCase
from .allowance import Allowance

FOOT = 0.3048
# No hook comes nearer to the slew axis than this share of the reach.
LEAST_RADIUS = 0.1

_STEPS = {1.0: (0.25, 0.5, 1.0, 2.0, 5.0, 10.0), FOOT: (1.0, 2.0, 4.0, 5.0, 10.0, 20.0, 50.0)}
_SIDES = (tr_as("sector", "front"), tr_as("sector", "left"), tr_as("sector", "rear"), tr_as("sector", "right"))
_CORNERS = [math.radians(angle) for angle in (-45, 45, 135, 225)]
# A slew range under this would cut the chart into too many columns.
_NARROW_SLEW = math.radians(10)
# On a slope, a boom that is raised a little overhangs more than one at full reach.
_NEAR_REACH = (0.97, 0.99, 0.997)
# What the vehicle limits stays this far inside, which is more than the search for the worst direction can miss.
_MARGIN = 0.9998
# The static proof load of Regulation (EU) 2023/1230, Annex III 4.1.2.3, for where no rule set defines a test.
_PROOF_FACTOR = 1.25


class InstallerTest(NamedTuple):
    """The cell that comes nearest to tipping in its sector, the load that proves it, and where the boom must stand."""

    cell: ChartCell
    load: float
    title: Words
    case: TippingCase


@dataclass(frozen=True, eq=False)
class Charting:
    """`start` is the least radius of the working range, and `further` has the limits that other analyses gave."""

    allowance: Allowance
    start: float
    further: Sequence[HookLimit]

    @cached_property
    def reach(self) -> float:
        site = self.allowance.site
        if site.crane.max_reach is None:
            raise NotAssessed.without("manipulator.max_reach")
        return min(
            [site.crane.max_reach, site.rating.reach or math.inf, *(radius for radius, _ in site.rating.chart[-1:])]
        )

    def radii(self, unit: float = 1.0, most: int = 10) -> list[float]:
        """Round radii within the boom's range, and the full reach."""
        reach, site = self.reach / unit, self.allowance.site
        step = next((step for step in _STEPS[unit] if (reach - self.start / unit) / step <= most), reach / most)
        first = max(math.ceil(self.start / unit / step - 0.05), 1)
        radii = [*(step * number * unit for number in range(first, math.ceil(reach / step - 0.25))), self.reach]
        return [radius for radius in radii if not site.has_geometry or site.at_radius(radius)]

    def sectors(self) -> dict[Sector, str]:
        """Front, left, rear and right as far as the boom turns, and cut again at the maker's zones."""
        site = self.allowance.site
        pieces = [piece for piece, _ in site.rating.sectors(site.manipulator.sector, _CORNERS)]
        # Without its centre, no sector may be wider than the range.
        if (turns := site.manipulator.slew_range or 0.0) >= _NARROW_SLEW:
            pieces = [
                p for low, high in pieces for p in split_sector((low, high), np.arange(low, high, turns).tolist())
            ]
        named = sorted(((((low + high) / 2 - _CORNERS[0]) % TURN, low, high) for low, high in pieces))
        return {
            (start := math.remainder(low, TURN), start + high - low): _SIDES[int(middle // (TURN / 4)) % 4]
            for middle, low, high in named
        }

    def narrowed(self, cell: ChartCell) -> ChartCell:
        """The cell in the middle of its sector, if the column cannot turn through all of that."""
        (low, high), turns = cell.sector, self.allowance.site.manipulator.slew_range
        if turns is None or high - low <= turns + TOLERANCE:
            return cell
        return replace(cell, sector=((low + high - turns) / 2, (low + high + turns) / 2))

    def cells(self, sectors: dict[Sector, str], *charts: Sequence[float]) -> list[list[ChartCell]]:
        """The cells of each chart, which is given by its radii. Between two rows the lower load is safe."""
        site, tried = self.allowance.site, self._tried(charts)
        found: list[list[ChartCell]] = [[] for _ in charts]
        for (sector, side), limits in zip(sectors.items(), self._limits(tried, list(sectors)), strict=True):
            for cells, radii in zip(found, charts, strict=True):
                before = None
                for place in map(tried.index, radii):
                    load, limited_by = limits[place]
                    if before is not None and (dip := min(limits[before : place + 1]))[0] < limits[before][0]:
                        load, limited_by = dip if dip[0] < load else limits[place]
                    if math.isfinite(load):
                        load = load if load > site.crane.tool_mass else 0.0
                        cells.append(ChartCell(tried[place], sector, load, limited_by, side))
                    before = place
        return [sorted(cells, key=lambda cell: cell.radius) for cells in found]

    def _tried(self, charts: Sequence[Sequence[float]]) -> list[float]:
        """The rows' radii, and those at which less may be allowed than in the rows beside them."""
        site = self.allowance.site
        radii = {radius for chart in charts for radius in chart}
        radii.update(share * self.reach for share in _NEAR_REACH if site.height_matters)
        if not site.has_geometry:
            return sorted({*radii, self.reach * LEAST_RADIUS})
        middles = ((near + far) / 2 for near, far in pairwise(charts[0]))
        return sorted({*radii, *filter(site.at_radius, middles)})

    def _limits(self, radii: Sequence[float], sectors: Sequence[Sector]) -> Iterator[list[tuple[float, str]]]:
        """For each sector, the gross load at each radius and what limits it. The vehicle bears it further in, too."""
        site, (own, own_names) = self.allowance.site, self._by_manipulator(radii, sectors)
        poses, which = poses_at(site.crane, radii)
        # Even where the maker allows no load, the operator must know if the vehicle cannot bear the empty boom.
        empty = max(site.crane.tool_mass, TOLERANCE)
        loads, names = self.allowance.loads(site.highest(poses), sectors, np.maximum(own, empty)[:, which])
        for number in range(len(sectors)):
            least, column = (math.inf, ""), []
            for place in range(len(radii)):
                for pose in np.flatnonzero(which == place):
                    if names[number, pose] and loads[number, pose] < least[0]:
                        least = float(loads[number, pose]) * _MARGIN, names[number, pose]
                by_maker = float(own[number, place]), own_names[number][place]
                column.append(least if least[0] < max(by_maker[0], empty) else by_maker)
            yield column

    def _by_manipulator(self, radii: Sequence[float], sectors: Sequence[Sector]) -> tuple[Array, list[list[str]]]:
        site = self.allowance.site
        rating, loads, names = surely_permitted(site), [], []
        further = [limit for limit in self.further if not isinstance(limit, MountingLimit)]
        for sector in sectors:
            permitted = rating.permitted(np.array(radii), sector)
            sure = site.rating.permitted(np.array(radii), sector)
            column = [
                min(
                    [
                        (load, "estimate" if is_estimated(site) and load and load < most else "maker"),
                        *((float(limit.gross_load(radius, sector)), limit.name) for limit in further),
                    ],
                    key=lambda pair: pair[0],
                )
                for radius, load, most in zip(radii, permitted.tolist(), sure.tolist(), strict=True)
            ]
            loads.append([load if load > 0 else 0.0 for load, _ in column])
            names.append([name for _, name in column])
        return np.array(loads), names

    def tests(self, cells: Sequence[ChartCell]) -> list[InstallerTest]:
        site, found = self.allowance.site, []
        for sector in dict.fromkeys(cell.sector for cell in cells):
            if not (column := [cell for cell in cells if cell.sector == sector and cell.load][::-1]):
                continue
            poses, which = poses_at(site.crane, [cell.radius for cell in column])
            survey = site.survey(poses, sector)
            number = int((np.array([cell.load for cell in column])[which] / site.rated_loads(survey)).argmax())
            cell, boom = column[which[number]], float(referred_mass(poses)[number])
            asked = [
                (float(t.test_load(cell.load, boom)), t.title, t) for t in site.criteria if isinstance(t, TestLoad)
            ]
            factor = min(_PROOF_FACTOR, float(site.ratio.required.term))
            named = phrase("static proof load, {factor} times the rated load", factor=Value(factor, NUMBER))
            proof = factor * cell.load, named, site.ratio
            load, title, criterion = max(asked, key=lambda one: one[0]) if asked else proof
            found.append(InstallerTest(cell, load, title, criterion.rated(survey).case_of(number)))
        return found


def with_tests(cells: Sequence[ChartCell], tests: Sequence[InstallerTest]) -> tuple[ChartCell, ...]:
    loads = {test.cell: test.load for test in tests}
    return tuple(replace(cell, test_load=loads[cell]) if cell in loads else cell for cell in cells)
