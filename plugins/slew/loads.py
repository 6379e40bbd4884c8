"""What the slewing masses ask of the drive and of the column's bearings."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import FORCE, MOMENT, Real, Term, Words, name_if_traced, term, tr

from .drive import SlewDrive
from .masses import Leaning, SlewingLoad, SlewingMasses
from .mechanics import friction_torque, weight


@dataclass(frozen=True)
class Torques:
    friction: Real
    inertia: Real
    slope: Real
    wind: Real

    @property
    def total(self) -> Real:
        still = self.friction + self.inertia + self.slope
        return still + self.wind if np.any(self.wind) else still


class ColumnLoads(SlewingMasses):
    def __init__(self, drive: SlewDrive, weak_hook: bool = False) -> None:
        super().__init__(drive.ctx, weak_hook)
        self.drive = drive

    def judge(self, check: Callable[["ColumnLoads"], object]) -> None:
        """Make a check with these loads, and with the least that a missing `max_load` can mean if they fail."""
        if self.hook_unknown:
            self.ctx.both_ends("manipulator.max_load", check, ColumnLoads(self.drive, weak_hook=True), self)
        else:
            check(self)

    @cached_property
    def hardest(self) -> SlewingLoad:
        """The pose that needs the greatest torque."""
        return self.worst(lambda load: self._torques(load).total)

    @cached_property
    def torques(self) -> Torques:
        found = self._torques(self.hardest)
        return Torques(
            term("M_fr", found.friction, MOMENT, tr("friction in the bearings")),
            term("M_in", found.inertia, MOMENT, tr("inertia")),
            term("M_sl", found.slope, MOMENT, tr("slope")),
            found.wind,
        )

    @cached_property
    def required(self) -> Term:
        return term("M_req", self.torques.total, MOMENT)

    def radial(self, load: SlewingLoad) -> Real:
        return _radial(load, self.drive.input("bearings.spacing", "a"))

    def thrust(self, load: SlewingLoad) -> Real:
        return name_if_traced("F_a", weight(load.mass), FORCE)

    def bending(self) -> Leaning:
        """The pose that bends the column most on the site's slope."""
        return self.leaning_most(lambda leaning: leaning.moment)

    def upper_bearing(self) -> tuple[Real, Words]:
        """The greatest load on it, and the case. It is taken at the mounting face; a higher one carries less."""
        spacing = self.drive.input("bearings.spacing", "a")
        worst = self.leaning_most(lambda leaning: leaning.moment / float(spacing) + leaning.side)
        couple = worst.moment / spacing
        return term("R_b", couple + worst.side if worst.side else couple, FORCE), worst.case

    def _torques(self, load: SlewingLoad) -> Torques:
        """Over arrays of poses the inputs are plain numbers, whose arithmetic is quicker."""
        keys = ("spacing", "radial_friction", "radial_radius", "thrust_friction", "thrust_radius")
        symbols = ("a", "μ_r", "ρ_r", "μ_a", "ρ_a")
        given: list[Real] = [
            self.drive.input(f"bearings.{key}", symbol) for key, symbol in zip(keys, symbols, strict=True)
        ]
        given += [self.drive.acceleration, np.sin(self.slope)]
        spacing, mu_r, rho_r, mu_a, rho_a, acceleration, sine = (
            given if isinstance(load.mass, Term) else map(float, given)
        )
        bearings = friction_torque(_radial(load, spacing), mu_r, rho_r, self.thrust(load), mu_a, rho_a)
        return Torques(bearings, load.inertia * acceleration, load.moment * sine, load.wind)


def _radial(load: SlewingLoad, spacing: Real) -> Real:
    return name_if_traced("R", load.moment / spacing, FORCE)
