"""The lightest stock section of a member that passes at all its stations in all cases."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from upfit.core import TOLERANCE, Array, NotAssessed

from ..inputs.hitch import Hitch
from ..inputs.parts import Room
from ..strength.members import HitchMember, stacked
from ..strength.stresses import Sizes, area, slenderness, thickness

_BATCH = 1000


class Choice(NamedTuple):
    """The section, its highest utilisation in strength and the case of that. Of a miss, `use` is above 1."""

    sizes: dict[str, float]
    use: float
    case: str

    @property
    def fits(self) -> bool:
        return self.use <= 1 + TOLERANCE


def room_for(hitch: Hitch, member: HitchMember) -> Room | None:
    """The envelope of a box, or else its present outer sizes."""
    room: Room | None = getattr(hitch.envelopes, member.name, None)
    if room is None and member.shape == "box" and "width" in member.sizes:
        return Room.model_construct(depth=member.sizes["depth"], width=member.sizes["width"])
    return room


def _candidates(hitch: Hitch, member: HitchMember) -> dict[str, Array]:
    """Every stock section that can be built and has room, lightest first."""
    stock, now, room = hitch.stock, member.sizes, room_for(hitch, member)
    lists: dict[str, Sequence[float]]
    if member.shape == "box":
        lists = {
            key: [size for size in stock.outer_sizes if not room or size <= getattr(room, key) * (1 + TOLERANCE)]
            for key in ("depth", "width")
        }
        lists |= {"web_thickness": stock.plates, "flange_thickness": stock.plates}
    elif member.shape == "tube":
        lists = {"diameter": [now["diameter"]] if now else stock.tube_diameters, "wall": stock.tube_walls}
    elif member.shape == "pin":
        lists = {"diameter": stock.pin_diameters}
    else:
        lists = {"diameter": stock.clevis_diameters, "middle_plate": stock.middle_plates}
        lists |= {key: [now[key]] for key in ("outer_plate", "width") if key in now}
    grid = {key: axis.ravel() for key, axis in zip(lists, np.meshgrid(*lists.values()), strict=True)}
    possible = np.ones(len(next(iter(grid.values()))), dtype=bool)
    for part, times, whole in (
        ("web_thickness", 2, "width"),
        ("flange_thickness", 2, "depth"),
        ("wall", 2, "diameter"),
        ("diameter", 1, "width"),
    ):
        if part in grid and whole in grid:
            possible &= times * grid[part] < grid[whole] * (1 - TOLERANCE)
    grid = _rows(grid, possible)
    return _rows(grid, np.argsort(_rank(grid), kind="stable"))


def _rows(grid: Sizes, which: object) -> dict[str, Array]:
    return {key: sizes[which] for key, sizes in grid.items()}


def _rank(grid: Sizes) -> Array:
    """The area, rounded so that equal ones tie. Of clevises, the thinnest pin comes first, then the thinnest plate."""
    rank: Array = np.round(area(grid) + 1e-6 * grid.get("middle_plate", 0.0), 12)
    return rank


def _tried(member: HitchMember, grid: Sizes) -> Iterator[tuple[float, Choice]]:
    """The best of each batch with its rank, for each thickness of steel until one passes."""
    forces, thick = stacked(member.stations), thickness(grid)
    for plate in np.unique(thick):
        with suppress(NotAssessed):  # the steel is not made this thick
            group = _rows(grid, thick == plate)
            stocky = np.ones(int((thick == plate).sum()), dtype=bool)
            for wall in slenderness(group, member.steel):
                stocky &= wall.ratio <= float(wall.limit.term) * (1 + TOLERANCE)
            for start in range(0, int(stocky.sum()), _BATCH):
                batch = _rows(group, np.flatnonzero(stocky)[start : start + _BATCH])
                uses = member.uses(forces, _rows(batch, np.s_[:, None]), float(plate)).max(axis=0)
                worst = uses.max(axis=1)
                ranks = np.where(worst <= 1 + TOLERANCE, _rank(batch), np.inf)
                best = int(np.lexsort((worst, ranks))[0])
                case = member.stations[int(uses[best].argmax())].case.title
                yield (
                    ranks[best],
                    Choice({key: float(sizes[best]) for key, sizes in batch.items()}, float(worst[best]), case),
                )
                if ranks[best] < _rank(batch)[-1]:
                    break


def lightest(hitch: Hitch, member: HitchMember) -> Choice | None:
    """Of equal areas, the less used. If none passes, the nearest miss; None if no stock section can be built at all."""
    tried = _tried(member, _candidates(hitch, member))
    return min(tried, key=lambda pair: (pair[0], pair[1].use), default=(0.0, None))[1]
