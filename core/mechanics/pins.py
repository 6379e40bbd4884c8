"""A pinned joint: a middle plate between two outer plates, or two plates side by side."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..language.messages import tr
from ..units.table import AREA, LENGTH, MOMENT, SECTION_MODULUS, STRESS
from ..units.trace import Real, term
from .cross_sections import round_area, round_modulus
from .naming import name_if_traced


def pin_shear(force: Real, area: Real) -> Real:
    """The mean stress on two shear planes."""
    return force / (2 * area)


def pin_moment(force: Real, middle_plate: Real, outer_plate: Real, gap: Real) -> Real:
    """Of a simply supported pin with even pressure in each plate, which is an upper estimate."""
    return force * (middle_plate + 4 * gap + 2 * outer_plate) / 8


def pin_bending(force: Real, modulus: Real, eye: Real, lug: Real, gap: Real) -> Real:
    """The stress of `pin_moment`. `eye` is the middle plate, and `lug` each outer one."""
    return pin_moment(force, eye, lug, gap) / modulus


def pin_bearing(force: Real, diameter: Real, width: Real) -> Real:
    """The mean pressure on the projected area."""
    return force / (diameter * width)


@dataclass(frozen=True, eq=False)
class PinnedJoint:
    """Sizes as numbers, terms, or arrays of candidates. Each stress is that of the force through the joint.

    In double shear the middle plate lies between two outer plates. In `single_shear` the pin is held in one outer
    plate, and the middle plate hangs on its free end. Without an outer plate, only the middle one is checked.
    """

    diameter: Real
    middle_plate: Real
    outer_plate: Real = None
    gap: Real = 0.0
    bore: Real = 0.0
    single_shear: bool = False

    def traced(self) -> "PinnedJoint":
        """The same joint with its sizes as terms, so that its stresses show their working."""
        return replace(
            self,
            diameter=term("d", self.diameter, LENGTH, tr("pin diameter")),
            middle_plate=term("t_m", self.middle_plate, LENGTH, tr("middle plate")),
            outer_plate=self.outer_plate and term("t_o", self.outer_plate, LENGTH, tr("outer plate")),
            gap=term("c", self.gap, LENGTH, tr("gap")),
            bore=self.bore and term("d_i", self.bore, LENGTH, tr("pin bore")),
        )

    @cached_property
    def area(self) -> Real:
        return name_if_traced("A", round_area(self.diameter, self.bore), AREA)

    @cached_property
    def modulus(self) -> Real:
        return name_if_traced("W", round_modulus(self.diameter, self.bore), SECTION_MODULUS)

    @cached_property
    def thinner_side(self) -> Real:
        """The middle plate or all outer plates together, whichever is thinner."""
        if self.outer_plate is None:
            return self.middle_plate
        return np.minimum(self.middle_plate, self._outer_plates)

    def shear(self, force: Real) -> Real:
        return name_if_traced("τ", force / self.area if self.single_shear else pin_shear(force, self.area), STRESS)

    def moment(self, force: Real) -> Real:
        """In single shear the pin is a cantilever from the middle of the plate that holds it."""
        if self.single_shear:
            return name_if_traced("M", force * self._overhang, MOMENT)
        return name_if_traced("M", pin_moment(force, self.middle_plate, self.outer_plate, self.gap), MOMENT)

    def bending(self, force: Real) -> Real:
        return name_if_traced("σ", self.moment(force) / self.modulus, STRESS)

    def bearing(self, force: Real) -> Real:
        """The mean pressure on the thinner side.

        In single shear the outer plate also takes the pin's moment, by a pressure that is linear over its thickness.
        """
        pressure = pin_bearing(force, self.diameter, self.thinner_side)
        if self.single_shear:
            edge = pin_bearing(force, self.diameter, self.outer_plate) * (1 + 6 * self._overhang / self.outer_plate)
            pressure = np.maximum(pressure, edge)
        return name_if_traced("p", pressure, STRESS)

    def tear_out(self, force: Real, edge: Real, middle: bool = False) -> Real:
        """The shear in the outer plates or the middle one, each on two planes as long as from its hole to its edge."""
        return name_if_traced("τ", force / (2 * (self.middle_plate if middle else self._outer_plates) * edge), STRESS)

    def net_section(self, force: Real, width: Real) -> Real:
        """The mean tension beside the hole, in plates of that width."""
        return name_if_traced(
            "σ", force / name_if_traced("A_n", (width - self.diameter) * self.thinner_side, AREA), STRESS
        )

    @property
    def _outer_plates(self) -> Real:
        return self.outer_plate if self.single_shear else 2 * self.outer_plate

    @property
    def _overhang(self) -> Real:
        return name_if_traced(
            "e", (self.middle_plate + self.outer_plate) / 2 + self.gap, LENGTH, tr("between the plates' middles")
        )
