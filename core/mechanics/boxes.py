"""A box or a channel: its section properties, and its nominal stresses by the elementary theory of beams."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..language.messages import tr
from ..units.table import AREA, LENGTH, SECOND_MOMENT, SECTION_MODULUS, STRESS
from ..units.trace import Real, term
from .cross_sections import box_area, box_inertia, section_modulus
from .naming import name_if_traced

# What rounding takes from a square corner, in powers of the radius: its area, and its first and second moment about
# the outer face.
_AREA, _FIRST, _SECOND = 1 - math.pi / 4, 5 / 6 - math.pi / 4, 1 - 5 * math.pi / 16


@dataclass(frozen=True, eq=False)
class BoxSection:
    """Outer sizes and wall thicknesses: numbers, terms, or arrays of candidate sections.

    Webs run along the depth, which lies in the plane of bending. One web makes a channel. `corner_radius` is the outer
    one. `mark` ends the symbols, as in W_r.
    """

    depth: Real
    width: Real
    web_thickness: Real
    flange_thickness: Real
    webs: int = 2
    corner_radius: float = 0.0
    mark: str = ""

    def traced(self) -> "BoxSection":
        """The same section with its sizes as terms, so that all its properties show their working."""
        if self.web_thickness == self.flange_thickness:
            web = flange = term(self._symbol("t"), self.web_thickness, LENGTH, tr("wall"))
        else:
            web = term(self._symbol("t_w"), self.web_thickness, LENGTH, tr("web thickness"))
            flange = term(self._symbol("t_f"), self.flange_thickness, LENGTH, tr("flange thickness"))
        depth = term(self._symbol("h"), self.depth, LENGTH, tr("depth"))
        width = term(self._symbol("b"), self.width, LENGTH, tr("width"))
        return replace(self, depth=depth, width=width, web_thickness=web, flange_thickness=flange)

    @cached_property
    def turned(self) -> "BoxSection":
        """A box as it bends across its plane. Its symbols end in z."""
        if self.webs != 2:
            raise ValueError("only a closed box can be turned")
        sizes = self.width, self.depth, self.flange_thickness, self.web_thickness
        return BoxSection(*sizes, 2, self.corner_radius, f"{self.mark}z")

    @property
    def thickest(self) -> Real:
        """The wall that decides the steel's yield strength."""
        return np.maximum(self.web_thickness, self.flange_thickness)

    @cached_property
    def area(self) -> Real:
        return self._rounded("A", box_area(*self._sizes), 0)

    @cached_property
    def inertia(self) -> Real:
        return self._rounded("I", box_inertia(*self._sizes), 2)

    @cached_property
    def modulus(self) -> Real:
        return name_if_traced(self._symbol("W"), section_modulus(self.inertia, self.depth), SECTION_MODULUS)

    @cached_property
    def first_moment(self) -> Real:
        """Of half the section, about the neutral axis."""
        depth, width, web, flange, webs = self._sizes
        square = (width * depth**2 - (width - webs * web) * (depth - 2 * flange) ** 2) / 8
        return self._rounded("S", square, 1, tr("first moment of half the section"))

    @cached_property
    def shear_area(self) -> Real:
        """A shear force over this is the stress at the neutral axis, by Zhuravsky's formula."""
        return name_if_traced(
            self._symbol("A_v"), self.inertia * self.webs * self.web_thickness / self.first_moment, AREA
        )

    @cached_property
    def enclosed_area(self) -> Real:
        inside = (self.depth - self.flange_thickness) * (self.width - self.web_thickness)
        return name_if_traced(self._symbol("A_m"), inside, AREA, tr("within the walls' centre lines"))

    def normal_stress(self, axial: Real, moment: Real, moment_across: Real = None) -> Real:
        """At the worst corner, by Navier's formula. The forces are magnitudes."""
        stress = axial / self.area + moment / self.modulus
        return name_if_traced(
            "σ", stress if moment_across is None else stress + moment_across / self.turned.modulus, STRESS
        )

    def shear_stress(self, shear: Real, shear_across: Real, torque: Real) -> Real:
        """In the worse wall of a box: the mean stress of its shear force, and the torque's by Bredt's formula."""
        (depth, width, web, flange, _), flow = self._sizes, torque / (2 * self.enclosed_area)
        in_webs = name_if_traced("τ_w", (flow + shear / (2 * (depth - 2 * flange))) / web, STRESS)
        in_flanges = name_if_traced("τ_f", (flow + shear_across / (2 * (width - 2 * web))) / flange, STRESS)
        return name_if_traced("τ", np.maximum(in_webs, in_flanges), STRESS)

    @property
    def _sizes(self) -> tuple[Real, Real, Real, Real, int]:
        return self.depth, self.width, self.web_thickness, self.flange_thickness, self.webs

    def _symbol(self, symbol: str) -> str:
        return f"{symbol}{',' if '_' in symbol else '_'}{self.mark}" if self.mark else symbol

    def _rounded(self, symbol: str, square: Real, order: int, note: str = "") -> Real:
        """The area, or its first or second moment, less what the rounded corners take."""
        dimension = (AREA, SECTION_MODULUS, SECOND_MOMENT)[order]
        if radius := self.corner_radius:
            half, inner = float(self.depth) / 2, max(radius - float(self.thickest), 0.0)
            lost = _corner(radius, half)[order] - _corner(inner, half - float(self.flange_thickness))[order]
            square = square - term(self._symbol(f"Δ{symbol}"), 2 * self.webs * lost, dimension, tr("rounded corners"))
        return name_if_traced(self._symbol(symbol), square, dimension, note)


def _corner(radius: float, level: float) -> tuple[float, float, float]:
    """What rounding takes from a corner whose face lies `level` above the neutral axis.

    These are the area, half its first moment (as half the corners lie on one side), and its second moment.
    """
    area, first = _AREA * radius**2, _FIRST * radius**3
    return area, (area * level - first) / 2, area * level**2 - 2 * first * level + _SECOND * radius**4
