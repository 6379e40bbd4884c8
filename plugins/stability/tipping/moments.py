"""Moments about tipping lines in three dimensions. A positive moment tips.

Arrays have the axes (row, pose, direction, mass). A row is one line in one load state, a direction is one choice of
slew angle and downhill azimuth, and the last mass is one kilogram on the hook. Angles run anticlockwise from ahead.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from upfit.core import Array, Body, G, Poses, Real, SlewMotion, Wind, combine

from .supports import TippingLine


@dataclass(frozen=True)
class Conditions:
    """With `per_force`, each force counts on its own as holding or tipping; else the dead weights are one net sum."""

    slope: float = 0.0
    per_force: bool = False
    motion: SlewMotion | None = None
    wind: Wind | None = None

    @property
    def leans(self) -> bool:
        """Whether a force pushes sideways at rest. The wind blows downhill."""
        return bool(self.slope or self.wind)


class Balance(NamedTuple):
    """The moments with an empty hook, in N·m, and what each kilogram on the hook adds to them."""

    holding: Real
    tipping: Real
    hook_holding: Real
    hook_tipping: Real

    def loaded(self, load: Real) -> tuple[Real, Real]:
        """The holding and the tipping moment with a load on the hook."""
        return self.holding + load * self.hook_holding, self.tipping + load * self.hook_tipping

    def factor(self, load: Real) -> Real:
        """Holding over tipping: 0 if it tips unloaded, infinite if nothing tips it."""
        holding, tipping = self.loaded(load)
        return np.where(holding <= 0, 0.0, np.where(tipping <= 0, np.inf, holding / np.maximum(tipping, 1e-30)))

    def margin(self, load: Real, required: float) -> Real:
        """The tipping moment that could still be added at the required factor."""
        holding, tipping = self.loaded(load)
        return holding / required - tipping

    def rated(self, required: float) -> Real:
        """The hook load at which the factor falls to `required`: 0 if the empty hook misses it, else maybe infinite."""
        spare, per_kg = self.margin(0.0, required), self.hook_tipping - self.hook_holding / required
        return np.where(spare <= 0, 0.0, np.where(per_kg <= 0, np.inf, spare / np.maximum(per_kg, 1e-30)))


class Moments(NamedTuple):
    """Each mass's moment: by its weight on level ground and on a wall, by its inertia in slewing, and by wind.

    With wind, the boom's area stands before the hook as a point without mass.
    """

    level: Array
    downhill: Array
    inertia: Array | None
    wind: Array | None = None

    def weight(self, slope: float) -> Array:
        return self.level * math.cos(slope) + self.downhill * math.sin(slope) if slope else self.level

    def balance(self, conditions: Conditions) -> Balance:
        pushes = [push for push in (self.inertia, self.wind) if push is not None]
        if not (conditions.slope or conditions.per_force or pushes):  # only the hook can tip it
            return Balance(-self.level[..., :-1].sum(-1), 0.0, 0.0, self.level[..., -1])
        weight = self.weight(conditions.slope)
        if conditions.per_force:
            forces = [weight, *pushes]
            holding, tipping = (reduce(np.add, (np.maximum(sign * f, 0) for f in forces)) for sign in (-1, 1))
            return Balance(holding[..., :-1].sum(-1), tipping[..., :-1].sum(-1), holding[..., -1], tipping[..., -1])
        across = self.downhill[..., :-1].sum(-1) * math.sin(conditions.slope)
        holding = np.maximum(-across, 0) - self.level[..., :-1].sum(-1) * math.cos(conditions.slope)
        tipping, hook = np.maximum(across, 0), weight[..., -1]
        for push in pushes:
            tipping, hook = tipping + np.maximum(push[..., :-1].sum(-1), 0), hook + push[..., -1]
        return Balance(holding, tipping, 0.0, hook)

    def steepest_slope(self, load: Real, required: float) -> Real:
        """Where the net factor falls to `required`, at rest. It is negative if level ground already misses it."""
        spare = -self.level[..., :-1].sum(-1) / required - load * self.level[..., -1]
        return np.arctan2(spare, np.maximum(self.downhill[..., :-1].sum(-1) + load * self.downhill[..., -1], 1e-9))


class LineInState(NamedTuple):
    """A line, a load state, and the bodies that do not slew and tip about that line."""

    line: TippingLine
    state: str
    bodies: tuple[Body, ...]


@dataclass(frozen=True, eq=False)
class Stance:
    """A vehicle on its supports, in each load state. `axis` is the slew axis at the mounting face.

    `axle` is a rocking front axle, which is part of no state's bodies and stays behind on lines through its pivot.
    """

    lines: Sequence[TippingLine]
    states: Mapping[str, tuple[Body, ...]]
    axis: tuple[float, float, float]
    axle: Body | None = None

    @cached_property
    def rows(self) -> list[LineInState]:
        return [
            LineInState(line, state, bodies if self.axle is None or line.rocks else (*bodies, self.axle))
            for state, bodies in self.states.items()
            for line in self.lines
        ]

    @cached_property
    def tilted(self) -> bool:
        return any(line.start.z or line.end.z for line in self.lines)

    @cached_property
    def _geometry(self) -> tuple[Array, Array]:
        """A point on each row's line and its unit direction, each with shape (3, rows, 1, 1, 1)."""
        ends = np.array([[(s.x, s.y, s.z) for s in (row.line.start, row.line.end)] for row in self.rows])
        along = ends[:, 1] - ends[:, 0]
        along /= np.sqrt((along**2).sum(1, keepdims=True))
        return ends[:, 0].T[..., None, None, None], along.T[..., None, None, None]

    @cached_property
    def outward(self) -> Array:
        """The direction of each row's outward normal, shape (rows, 1, 1)."""
        normals = [math.atan2(line.start.x - line.end.x, line.end.y - line.start.y) for line in self.lines]
        return np.array(normals * len(self.states))[:, None, None]

    @cached_property
    def _separate(self) -> Array:
        most = max(len(row.bodies) for row in self.rows)
        padded = [
            [(b.mass, b.x, b.y, b.z) for b in r.bodies] + [(0, 0, 0, 0)] * (most - len(r.bodies)) for r in self.rows
        ]
        return np.array(padded, dtype=float).transpose(2, 0, 1)

    @cached_property
    def _lumps(self) -> list[Body]:
        centres = {id(row.bodies): row.bodies for row in self.rows}
        lumps = {key: combine(bodies) for key, bodies in centres.items()}
        return [lumps[id(row.bodies)] for row in self.rows]

    @cached_property
    def _lumped(self) -> Array:
        return np.array([(b.mass, b.x, b.y, b.z) for b in self._lumps]).T[..., None]

    @cached_property
    def _plan(self) -> Array:
        """For each row, shape (rows, 1, 1): how far the slew axis lies inside its line, and the moments in kg·m of the
        bodies that do not slew, about that line and about the ground."""
        lumps = self._lumps
        found = [
            (row.line.inside(*self.axis[:2]), b.mass * row.line.inside(b.x, b.y), b.mass * b.z)
            for row, b in zip(self.rows, lumps, strict=True)
        ]
        return np.array(found).T[..., None, None]

    def net_moments(self, poses: Poses, towards: Array, wind: Wind | None) -> Moments:
        """What `moments` comes to about lines on the ground, at rest, for the dead weight as one mass and the hook.

        `towards` is the cosine between the boom and a line's normal, down which the ground falls and the wind blows.
        """
        inside, holding, high = self._plan
        slewing, face = poses.masses.sum(), self.axis[2]
        level = np.empty((len(self.rows), len(poses.radius), towards.shape[2], 2))
        level[..., 0] = (poses.mass_radius @ poses.masses)[:, None] * towards - (holding + slewing * inside)
        level[..., 1] = poses.radius[:, None] * towards - inside
        downhill, tip = np.empty((*level.shape[:2], 1, 2)), poses.height[:, None] + face
        downhill[..., 0], downhill[..., 1] = high + ((poses.mass_height + face) @ poses.masses)[:, None], tip
        blown = np.stack([wind.on_boom * (tip + face + wind.foot) / 2, wind.per_kg * tip], -1) if wind else None
        return Moments(G * level, G * downhill, None, blown)

    def moments(
        self, poses: Poses, slew: Real, downhill: Real, conditions: Conditions, braking: Real = 1.0, lump: bool = True
    ) -> Moments:
        """`slew`, `downhill` and `braking`, the sign of the angular acceleration, broadcast to (row, pose, direction).

        Where only their sum counts, masses are taken together unless `lump` is false.
        """
        lump = lump and not conditions.per_force
        fixed = self._lumped if lump else self._separate
        masses, radii, heights = poses.masses, poses.mass_radius, poses.mass_height
        if lump and conditions.motion is None and (total := masses.sum()):
            masses, radii, heights = (
                np.array([total]),
                radii @ masses[:, None] / total,
                heights @ masses[:, None] / total,
            )
        if wind := conditions.wind:
            masses, radii = np.append(masses, 0.0), np.column_stack([radii, poses.radius / 2])
            heights = np.column_stack([heights, (poses.height + wind.foot) / 2])
        rows, count = fixed.shape[1:]
        points = np.empty((4, rows, 1, 1, count + len(masses) + 1))
        points[:, :, 0, 0, :count] = fixed
        points[0, ..., count:-1], points[0, ..., -1] = masses, 1.0
        points[1, ..., count:], points[2, ..., count:], points[3, ..., count:] = self.axis
        radius, rise = np.zeros((2, len(poses.radius), 1, points.shape[-1]))
        radius[:, 0, count:-1], radius[:, 0, -1] = radii, poses.radius
        rise[:, 0, count:-1], rise[:, 0, -1] = heights, poses.height

        start, (ex, ey, ez) = self._geometry
        cos, sin = np.cos(slew)[..., None], np.sin(slew)[..., None]
        dx, dy, dz = points[1:] - start
        dx, dy, dz = dx + radius * cos, dy + radius * sin, dz + rise
        # A force F at the offset d from the line has the moment F · (e × d) about it.
        ux, uy, uz = ey * dz - ez * dy, ez * dx - ex * dz, ex * dy - ey * dx
        weight = points[0] * G
        arm = ux * np.cos(downhill)[..., None] + uy * np.sin(downhill)[..., None]
        inertia = blown = None
        if wind:
            blown = arm * np.array([0.0] * (points.shape[-1] - 2) + [wind.on_boom, wind.per_kg])
        if motion := conditions.motion:
            outwards, sideways = motion.speed**2, motion.acceleration * np.asarray(braking)[..., None]
            inertia = points[0] * radius * (outwards * (ux * cos + uy * sin) - sideways * (uy * cos - ux * sin))
        return Moments(-weight * uz, weight * arm, inertia, blown)
