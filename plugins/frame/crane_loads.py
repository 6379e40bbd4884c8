"""What the crane puts on the frame: the weight on its hook, and its moment about the mounting face."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from upfit.core import (
    DISTANCE,
    FORCE,
    LIFTS,
    MANIPULATOR,
    MOMENT,
    Array,
    Context,
    G,
    Manipulator,
    Mounting,
    NotAssessed,
    Poses,
    Term,
    Wind,
    gust_on,
    join_path,
    lift_heights,
    maker_rating,
    raised_poses,
    sideways_moments,
    term,
    tr,
    working_poses,
)

# Without a greatest hook load, the rated moment is followed in to this radius.
_SHORTEST_RADIUS = 1.5


class CraneLoad(NamedTuple):
    """In N and N·m. `boom` is the moment of the slewing parts, and `sideways` that of slope and wind on everything."""

    radius: float
    hook: float
    boom: float
    sideways: float = 0.0

    @property
    def moment(self) -> float:
        return self.hook * self.radius + self.boom + self.sideways

    def traced(self) -> Term:
        moment = term("P", self.hook, FORCE, tr("on the hook")) * term("r", self.radius, DISTANCE)
        moment = moment + term("M_boom", self.boom, MOMENT, tr("of the slewing parts"))
        if self.sideways:
            moment = moment + term(
                "M_side", self.sideways, MOMENT, tr("by slope and wind, with the boom at its highest")
            )
        return term("M_c", moment, MOMENT)


@dataclass(frozen=True)
class CraneLoads:
    """What the frame is checked for: the loads that are `certain`, and the worst ends of lifts of unknown height."""

    certain: Sequence[CraneLoad]
    unknown: Sequence[tuple[str, CraneLoad]] = ()

    @property
    def all(self) -> list[CraneLoad]:
        return [*self.certain, *(load for _, load in self.unknown)]


@dataclass(frozen=True)
class WorkingCrane:
    """A crane on its site."""

    mounting: Mounting
    manipulator: Manipulator
    slope: float
    wind: Wind | None

    @property
    def leans(self) -> bool:
        return bool(self.slope or self.wind)

    def levers(self, poses: Poses) -> tuple[Array, Array, Array, Array]:
        """In kg·m: the moment of the slewing parts, and that by slope and wind; then each per kilogram on the hook."""
        sideways, per_kg = sideways_moments(poses, self.slope, self.wind)
        boom = poses.mass_radius @ poses.masses * np.where(poses.radius < 0, -1.0, 1.0)
        return boom, np.abs(sideways), np.abs(poses.radius), np.abs(per_kg)

    def loads(self, poses: Poses, gross: Array) -> list[CraneLoad]:
        """Those of the poses that can strain the frame most."""
        boom, sideways, radius, per_kg = self.levers(poses)
        found = np.array([radius, gross * G, boom * G, (sideways + gross * per_kg) * G])
        return [CraneLoad(*found[:, n].tolist()) for n in _corners(found[1], found[1] * radius + found[2] + found[3])]

    def possible(self, most: Callable[[Poses], Array] | None) -> list[CraneLoad]:
        """The possible load over the working range; if it is derated, no more than the `most` that the frame bears."""
        crane, rating = self.mounting.crane, maker_rating(self.manipulator)
        ranges = [(poses := working_poses(crane, self.manipulator), np.asarray(poses.capacity))]
        if self.has_unknown_hook and poses.radius[0] > _SHORTEST_RADIUS:
            ranges.append((crane.at_radius(_SHORTEST_RADIUS), np.array([rating.possible(_SHORTEST_RADIUS)])))
        found = []
        for poses, gross in ranges:
            poses = raised_poses(crane, poses) if self.leans else poses
            if most and self.manipulator.is_derated:
                gross = np.minimum(gross, most(poses))
                if gross.any():  # the boom does not go where it may lift nothing
                    poses, gross = poses.pick(np.flatnonzero(gross)), gross[gross > 0]
            found += self.loads(poses, gross)
        return found

    @property
    def has_unknown_hook(self) -> bool:
        return bool(self.mounting.crane.at_radii and not (self.manipulator.max_load or self.manipulator.load_chart))

    def planned(self, ctx: Context) -> Iterator[tuple[str, CraneLoad]]:
        """Each lift. With the worst end of a height that is unknown comes its path."""
        crane, face = self.mounting.crane, 0.0 if math.isnan(self.mounting.z) else self.mounting.z
        for name, lift in (ctx.config.get(LIFTS) or {}).items():
            if len((poses := crane.at_radius(lift.radius)).radius):
                ends = lift_heights(crane, poses, lift, face) if self.leans else [poses]
                for end, path in zip(ends, ("", join_path("lifts", name, "heights")), strict=False):
                    gross = np.full(len(end.radius), lift.load + crane.tool_mass)
                    yield from ((path, load) for load in self.loads(end, gross))


def working_crane(ctx: Context, mounting: Mounting) -> WorkingCrane:
    if (manipulator := ctx.config.get(MANIPULATOR)) is None:
        raise NotAssessed.without("manipulator")
    wind = None
    if gust := ctx.config.value("duty.wind_speed"):
        areas = (ctx.parameter(f"stability.{key}").term for key in ("load_wind_area", "boom_depth"))
        wind = gust_on(mounting.crane, gust, *areas)
    return WorkingCrane(mounting, manipulator, ctx.config.value("duty.site_slope") or 0.0, wind)


def _corners(hook: Array, moment: Array) -> list[int]:
    """The upper convex hull, by Andrew's monotone chain. Every force in the frame is linear in the two."""
    kept: list[tuple[float, float, int]] = []
    for point in sorted(zip(hook.tolist(), moment.tolist(), range(len(hook)), strict=True)):
        while kept and (kept[-1][0] == point[0] or (len(kept) > 1 and _is_below(kept[-2], kept[-1], point))):
            kept.pop()
        kept.append(point)
    return [number for *_, number in kept]


def _is_below(a: tuple[float, ...], b: tuple[float, ...], c: tuple[float, ...]) -> bool:
    """Whether b lies on or below the line from a to c."""
    return b[1] * (1 - 1e-12) <= a[1] + (c[1] - a[1]) * (b[0] - a[0]) / (c[0] - a[0])
