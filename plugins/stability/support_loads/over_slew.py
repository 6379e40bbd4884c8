"""The loads on legs and wheels while lifting, over the slew range."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from upfit.core import TURN, Array, Poses, Real, Sector, Words, combine, join_words, phrase, sideways_moments

from ..lifting.site import Site, bearing
from ..tipping.supports import carrying, edges
from .reactions import reactions

Plane = NDArray[np.complex128]
"""Places or moments in plan, as x + i·y."""

# Steps of at most 5° miss less than 0.1 % of the part of a force that turns with the boom.
_STEP = math.radians(5)


class HookCase(NamedTuple):
    """Poses with a gross load on the hook in each, anywhere in a sector. `label` names one of them.

    `unknown` is the path of an input that was left out, if this case is its worst end.
    """

    label: Callable[[int], Words]
    poses: Poses
    loads: Array
    sector: Sector
    unknown: str = ""


class Resultants(NamedTuple):
    """The weight of all in kg, and its moment in plan, with an empty hook; and the moment of each kilogram on it.

    There is one for each pose, load state and direction, with its `pose`, `state` and `slew` angle.
    """

    mass: Array
    moment: Plane
    per_kg: Plane
    pose: NDArray[np.intp]
    state: NDArray[np.intp]
    slew: Array

    def pick(self, index: Real) -> "Resultants":
        return Resultants._make(part[index] for part in self)


@lru_cache(maxsize=64)
def directions(sector: Sector, leans: bool) -> tuple[Array, Plane, Plane]:
    """Slew angles, and for each the boom's direction and that in which the ground falls and the wind blows.

    Those push the boom's way. At an end of the sector they also push where the boom cannot go, in wider steps that a
    longer vector makes up for.
    """
    low, width = sector[0], min(sector[1] - sector[0], TURN)
    slew = downhill = low + np.linspace(0, width, math.ceil(width / _STEP - 1e-9) + 1)
    length = np.ones_like(slew)
    if leans and width < TURN:
        beyond = np.linspace(0, (TURN - width) / 2, math.ceil((TURN - width) / (6 * _STEP)) + 1)[1:]
        slew = np.concatenate([slew, np.repeat([low, low + width], len(beyond))])
        downhill = np.concatenate([downhill, low - beyond, low + width + beyond])
        length = np.concatenate([length, np.full(2 * len(beyond), 1 / math.cos(1.5 * _STEP))])
    return slew, np.exp(1j * slew), length * np.exp(1j * downhill)


class Bearings:
    """The supports of a site as springs, and the vehicle's weight on them in each load state."""

    def __init__(self, site: Site, leg_stiffness: float) -> None:
        self.site, self.leg_stiffness = site, leg_stiffness
        self.supports, stance = carrying(site.supports, site.rocking), site.stance
        self.states = list(stance.states)
        centres = [combine((*bodies, *filter(None, [stance.axle]))) for bodies in stance.states.values()]
        self._masses, self._heights = np.array([(c.mass, c.mass * c.z) for c in centres]).T
        self._moments = np.array([c.mass * complex(c.x, c.y) for c in centres])
        feet = {(s.x, s.y, s.kind, s.group) for s in self.supports}
        self._symmetric = not (stance.axis[1] or any(c.y for c in centres)) and all(
            (x, -y, *rest) in feet for x, y, *rest in feet
        )
        lines = edges(self.supports) if site.rocking else stance.lines
        origins = [line.inside(0.0, 0.0) for line in lines]
        self._inside = np.array(
            [(o, line.inside(1.0, 0.0) - o, line.inside(0.0, 1.0) - o) for line, o in zip(lines, origins, strict=True)]
        )

    def half_of(self, sector: Sector) -> tuple[Sector, bool]:
        """The part of a sector that stands for all of it, and whether anything can push from outside that part.

        Every limit holds for both sides, so one side will do for a symmetric vehicle that slews all round.
        """
        if self._symmetric and sector[1] - sector[0] >= TURN - 1e-9:
            return (0.0, math.pi), False
        return sector, self.site.conditions.leans

    def levers(self, poses: Poses) -> tuple[Array, Array, Array, Array]:
        """The moment in kg·m that turns with the boom, and that which pushes sideways; then each per kg on the hook."""
        site = self.site
        sideways, per_kg = sideways_moments(poses, site.slope, site.conditions.wind, site.stance.axis[2])
        return poses.mass_radius @ poses.masses, sideways, poses.radius, per_kg

    def resultants(self, poses: Poses, sector: Sector, loads: Array, whole: bool = False) -> Resultants:
        """For each pose, every pair of load state and direction.

        `loads` tell which way the boom leans: with a counterweight, it may be backwards.
        """
        site, slewing, count = self.site, float(poses.masses.sum()), len(poses.radius)
        slew, boom, downhill = directions(*((sector, site.conditions.leans) if whole else self.half_of(sector)))
        state, way = np.divmod(np.arange(len(self.states) * len(slew)), len(slew))
        turning, sideways, radius, tip = (lever[:, None] for lever in self.levers(poses))
        axis, boom = complex(*site.stance.axis[:2]), boom[way]
        moment, per_kg = (self._moments + slewing * axis)[state] + turning * boom, axis + radius * boom
        if site.conditions.leans:
            downhill = downhill[way] * np.where(turning + loads[:, None] * radius < 0, -1.0, 1.0)
            moment = moment + (sideways + math.tan(site.slope) * self._heights[state]) * downhill
            per_kg = per_kg + tip * downhill
        pose, pair = np.divmod(np.arange(count * len(state)), len(state))
        state = state[pair]
        return Resultants(self._masses[state] + slewing, moment.ravel(), per_kg.ravel(), pose, state, slew[way][pair])

    def loads(self, found: Resultants, hook: Real) -> tuple[Array, NDArray[np.bool_]]:
        """The load on each support in kg, shape (supports, N), and whether the vehicle stands. If not, they are 0."""
        mass = found.mass + hook
        place = (found.moment + hook * found.per_kg) / mass
        x, y = place.real, place.imag
        stands = (self._inside[:, 1:] @ np.array([x, y]) > -self._inside[:, :1]).all(axis=0)
        if stands.all():
            return reactions(self.supports, self.leg_stiffness, x, y).T * mass, stands
        loads = np.zeros((len(self.supports), len(mass)))
        loads[:, stands] = reactions(self.supports, self.leg_stiffness, x[stands], y[stands]).T * mass[stands]
        return loads, stands


@dataclass(frozen=True)
class SupportLoads:
    """The load on each support in kg, shape (supports, N). Point i is of the case `cases[which[i]]`."""

    bearings: Bearings
    cases: Sequence[HookCase]
    which: NDArray[np.intp]
    points: Resultants
    loads: Array
    stands: NDArray[np.bool_]

    def of(self, chosen: Callable[[HookCase], object]) -> NDArray[np.bool_]:
        """Which points are of the chosen cases."""
        return np.array([bool(chosen(case)) for case in self.cases])[self.which]

    def label(self, point: int) -> Words:
        case, pose = self.cases[self.which[point]], int(self.points.pose[point])
        return join_words(case.label(pose), ", ", self.bearings.states[self.points.state[point]])

    def describe(self, point: int) -> Words:
        pose = self.bearings.site.describe_pose(self.cases[self.which[point]].poses, int(self.points.pose[point]))
        boom = bearing(float(self.points.slew[point]))
        return join_words(phrase("{case}, boom {boom}", case=self.label(point), boom=boom), pose)


def support_loads(bearings: Bearings, cases: Sequence[HookCase], whole: bool = False) -> SupportLoads:
    """Unless the `whole` of each sector is wanted, a mirror image is left out."""
    parts = [bearings.resultants(case.poses, case.sector, case.loads, whole=whole) for case in cases]
    hook = np.concatenate([case.loads[part.pose] for case, part in zip(cases, parts, strict=True)])
    points = Resultants._make(map(np.concatenate, zip(*parts, strict=True)))
    which = np.repeat(np.arange(len(cases)), [len(part.pose) for part in parts])
    return SupportLoads(bearings, cases, which, points, *bearings.loads(points, hook))
