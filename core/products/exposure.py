"""What pushes a crane sideways, the site's slope and the wind, and how high its boom may then stand."""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import NotAssessed
from ..kinds.duty import Lift
from ..units.table import G
from ..units.trace import Array
from .crane import Crane, Poses

_AIR_DENSITY = 1.25
_BOOM_DRAG, _DEEPEST_BOOM = 2.0, 0.8


@dataclass(frozen=True)
class Wind:
    """A gust's force in N on each kilogram on the hook, and on the boom, from the height `foot` to the hook."""

    per_kg: float
    on_boom: float
    foot: float


def gust_on(crane: Crane, speed: float, area_per_tonne: float, boom_depth: float) -> Wind:
    """The dynamic pressure ρ·v²/2 on a load, and on a box boom as long as the reach and that share of it deep."""
    if (reach := crane.max_reach) is None:
        raise NotAssessed.without("manipulator.max_reach")
    pressure, depth = _AIR_DENSITY * speed**2 / 2, min(float(boom_depth) * reach, _DEEPEST_BOOM)
    foot = max(crane.at_radius(reach).height.tolist(), default=0.0)
    return Wind(pressure * float(area_per_tonne) / 1000, pressure * _BOOM_DRAG * depth * reach, foot)


def sideways_moments(poses: Poses, slope: float, wind: Wind | None, face: float = 0.0) -> tuple[Array, Array]:
    """In kg·m about a level that lies `face` below the mounting face: with an empty hook, and per kilogram on it."""
    tilt, tip = math.tan(slope), face + poses.height
    empty, per_kg = tilt * (poses.mass_height + face) @ poses.masses, tilt * tip
    if wind:
        return empty + wind.on_boom / G * (tip + face + wind.foot) / 2, per_kg + wind.per_kg / G * tip
    return empty, per_kg


def raised_poses(crane: Crane, poses: Poses) -> Poses:
    """A crane of point masses knows one height: this raises its boom as far as it reaches. Real poses stay."""
    if crane.at_radii is None:
        return poses
    return poses.raised(np.sqrt(np.maximum((crane.max_reach or 0.0) ** 2 - poses.radius**2, 0.0)))


def lift_heights(crane: Crane, poses: Poses, lift: Lift, face: float) -> list[Poses]:
    """A lift's poses at its greatest height; or, where that is unknown, at the least and the most that it can be."""
    if crane.at_radii is None:
        return [poses]
    if lift.heights:
        return [poses.raised(max(max(lift.heights) - face - float(poses.height[0]), 0.0))]
    return [poses, raised_poses(crane, poses)] if lift.radius < (crane.max_reach or 0.0) else [poses]
