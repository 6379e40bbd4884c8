"""What turns with the column, and the torque that it asks for."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from upfit.core import (
    DISTANCE,
    DUTY,
    FORCE,
    INERTIA,
    LIFTS,
    MASS,
    MOMENT,
    SLOPE,
    Crane,
    G,
    NotAssessed,
    Poses,
    Real,
    Term,
    Value,
    Words,
    crane_from_parts,
    join_words,
    term,
)

from .drive import Drive
from .inputs.slew import PATH
from .mechanics import along_slope, friction_torque, weight

LOADS = ("lifts", "duty.site_slope", "manipulator", "!manipulator.at", "!manipulator.outriggers", f"!{PATH}")
"""The patterns of the inputs on which the slewing masses rest."""

_RADII = 12  # into how many steps the reach is cut, to find where the rated load leans most


@dataclass(frozen=True)
class Swing:
    """The slewing masses with the hook load: as terms for one pose, or as arrays over many."""

    mass: Real
    moment: Real
    inertia: Real
    case: Words = ""


@dataclass(frozen=True)
class Leaning:
    """The moment at the mounting face and the force across the column, with the boom along the slope."""

    moment: Real
    side: Real
    case: Words = ""


@dataclass(frozen=True)
class Torques:
    friction: Real
    inertia: Real
    slope: Real

    @property
    def total(self) -> Real:
        return self.friction + self.inertia + self.slope


@dataclass(frozen=True)
class _Case:
    title: Words
    hook_load: float
    poses: Poses

    @cached_property
    def swings(self) -> Swing:
        poses = self.poses
        masses = np.append(poses.masses, self.hook_load)
        radii = np.column_stack([poses.mass_radius, poses.radius])
        return Swing(np.full(len(radii), masses.sum()), weight(abs(radii @ masses)), radii**2 @ masses)

    def swing(self, index: int) -> Swing:
        poses = self.poses
        pairs = [(term("m_h", self.hook_load, MASS, "hook load"), term("r_h", poses.radius[index], DISTANCE))]
        for number, (mass, radius) in enumerate(zip(poses.masses, poses.mass_radius[index], strict=True), 1):
            pairs.append((term(f"m_{number}", mass, MASS, "slewing part"), term(f"r_{number}", radius, DISTANCE)))
        first_moment = reduce(operator.add, (mass * radius for mass, radius in pairs))
        pose = poses.describe(index)
        return Swing(
            term("m", reduce(operator.add, (mass for mass, _ in pairs)), MASS, "slewing mass"),
            term("M_col", weight(first_moment if first_moment >= 0 else abs(first_moment)), MOMENT, "column moment"),
            term("J", reduce(operator.add, (mass * radius**2 for mass, radius in pairs)), INERTIA),
            join_words(self.title, ", ", pose) if pose else self.title,
        )

    def leanings(self, slope: float) -> Leaning:
        poses = self.poses
        if np.isnan(poses.height).any():
            raise NotAssessed("manipulator.hook.height is not given, and the site slopes")
        raised = abs(poses.mass_height @ poses.masses + poses.height * self.hook_load)
        return Leaning(self.swings.moment + along_slope(raised, slope), along_slope(self.swings.mass, slope))

    def leaning(self, index: int, slope: Term) -> Leaning:
        poses, swing = self.poses, self.swing(index)
        raised = term("m_h", self.hook_load, MASS) * term("z_h", poses.height[index], DISTANCE, "height of the tip")
        for number, (mass, height) in enumerate(zip(poses.masses, poses.mass_height[index], strict=True), 1):
            raised = raised + term(f"m_{number}", mass, MASS) * term(f"z_{number}", height, DISTANCE)
        added = term("M_γ", along_slope(raised if raised >= 0 else abs(raised), slope), MOMENT, "moment from the slope")
        side = term("H", along_slope(swing.mass, slope), FORCE, "weight along the slope")
        return Leaning(term("M_b", swing.moment + added, MOMENT), side, swing.case)


class Loads:
    """Every lift and the rated loads, in every pose; and the empty hook drawn in."""

    def __init__(self, drive: Drive) -> None:
        self.drive = drive

    def greatest(self, field: str) -> Swing:
        """The pose with the greatest `mass`, `moment` or `inertia`."""
        return self._worst([getattr(case.swings, field) for case in self._cases])

    @cached_property
    def hardest(self) -> Swing:
        """The pose that needs the greatest torque."""
        return self._worst([self._torques(case.swings).total for case in self._cases])

    @cached_property
    def torques(self) -> Torques:
        found = self._torques(self.hardest)
        return Torques(
            term("M_fr", found.friction, MOMENT, "friction in the bearings"),
            term("M_in", found.inertia, MOMENT, "inertia"),
            term("M_sl", found.slope, MOMENT, "slope"),
        )

    @cached_property
    def required(self) -> Term:
        return term("M_req", self.torques.total, MOMENT)

    @cached_property
    def downhill(self) -> Term:
        """The greatest torque with which the slope drives the column on while it is braked."""
        return term("M_sl", self.greatest("moment").moment * np.sin(self._slope), MOMENT, "slope")

    def hoisting(self, load: Real) -> Real:
        """A static load with the boom's dynamic factor, if it has one."""
        factor = self._crane.dynamic_factor
        return load * term("ψ", factor, note="dynamic factor in hoisting") if factor else load

    def radial(self, swing: Swing) -> Real:
        return _named("R", swing.moment / self.drive.input("bearings.spacing", "a"))

    def bending(self) -> Leaning:
        """The pose that bends the column most on the site's slope."""
        return self._leaning_most(lambda leaning: leaning.moment)

    def upper_bearing(self) -> tuple[Real, Words]:
        """The greatest load on it, and the case. It is taken at the mounting face; a higher one carries less."""
        spacing = self.drive.input("bearings.spacing", "a")
        worst = self._leaning_most(lambda leaning: leaning.moment / float(spacing) + leaning.side)
        couple = worst.moment / spacing
        return term("R_b", couple + worst.side if worst.side else couple, FORCE), worst.case

    def thrust(self, swing: Swing) -> Real:
        return _named("F_a", weight(swing.mass))

    def _torques(self, swing: Swing) -> Torques:
        given = self.drive.input
        radial = self.radial(swing), given("bearings.radial_friction", "μ_r"), given("bearings.radial_radius", "ρ_r")
        thrust = self.thrust(swing), given("bearings.thrust_friction", "μ_a"), given("bearings.thrust_radius", "ρ_a")
        inertia = swing.inertia * self.drive.acceleration
        return Torques(friction_torque(*radial, *thrust), inertia, swing.moment * np.sin(self._slope))

    @cached_property
    def _slope(self) -> Term:
        duty = self.drive.ctx.config.get(DUTY)
        if (slope := duty.site_slope if duty else None) is None:
            self.drive.ctx.assume("duty.site_slope")
        return term("γ", slope or 0.0, SLOPE, "slope of the site")

    def _leaning_most(self, score: Callable[[Leaning], Real]) -> Leaning:
        if not self._slope:
            swing = self.greatest("moment")
            return Leaning(swing.moment, 0.0, swing.case)
        cases = [*self._cases, *self._raised]
        scores = [score(case.leanings(float(self._slope))) for case in cases]
        number = int(np.argmax([values.max() for values in scores]))
        return cases[number].leaning(int(np.argmax(scores[number])), self._slope)

    @cached_property
    def _raised(self) -> list[_Case]:
        """The rated loads short of full reach. They are heavier and stand higher, so on a slope they can govern."""
        crane, heaviest = self._crane, self.drive.manipulator.max_load or np.inf
        reach, moment = crane.max_reach, crane.greatest_moment or np.inf
        if not reach or min(moment, heaviest) == np.inf:
            return []
        radii = np.linspace(0, reach, _RADII + 1)[1:-1].tolist()
        if 0 < (corner := moment / (G * heaviest)) < reach:
            radii.append(corner)
        return [
            _Case(("the rated load at ", Value(radius, DISTANCE)), min(moment / (G * radius), heaviest), poses)
            for radius in radii
            if (poses := crane.at_radius(radius)).radius.size
        ]

    def _worst(self, scores: list[Real]) -> Swing:
        number = int(np.argmax([score.max() for score in scores]))
        return self._cases[number].swing(int(np.argmax(scores[number])))

    @cached_property
    def _crane(self) -> Crane:
        given = self.drive.ctx.all(Crane)
        return given[0] if given else crane_from_parts(self.drive.manipulator)

    @cached_property
    def _cases(self) -> list[_Case]:
        crane = self._crane
        return [*self._laden(crane), _Case("empty hook, drawn in", crane.tool_mass, crane.retracted())]

    def _laden(self, crane: Crane) -> Iterator[_Case]:
        lifts = self.drive.ctx.config.get(LIFTS) or {}
        hooks = [(f"lift {name}", lift.load + crane.tool_mass, lift.radius) for name, lift in lifts.items()]
        reach, moment, heaviest = crane.max_reach, crane.greatest_moment, self.drive.manipulator.max_load
        if reach and (moment or heaviest):
            hooks.append(("the rated load", min(moment / (G * reach) if moment else np.inf, heaviest or np.inf), reach))
        if not hooks:
            raise NotAssessed("lifts is not given, nor manipulator.lifting_moment with manipulator.max_reach")
        for title, load, radius in hooks:
            if not (poses := crane.at_radius(radius)).radius.size:
                raise NotAssessed(f"{title} is out of the boom's reach")
            yield _Case((title, " at ", Value(radius, DISTANCE)), load, poses)
        if reach and moment and heaviest and (radius := moment / (G * heaviest)) < reach:
            # The members stay at full reach, which is on the safe side, whether or not the hook gets so near.
            poses = crane.at_radius(reach)
            near = replace(poses, radius=np.full_like(poses.radius, radius), describe=lambda index: "")
            yield _Case(("the greatest hook load at ", Value(radius, DISTANCE)), heaviest, near)


def _named(symbol: str, force: Real) -> Real:
    return term(symbol, force, FORCE) if isinstance(force, Term) else force
