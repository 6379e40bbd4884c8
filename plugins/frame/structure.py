"""Rails and subframe as one structure: what each can bear along the frame."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import STRESS, Array, Limit, NotAssessed, Real, Steel, StressMode, Term, term

from .inputs import Rail, ThinWalls
from .sections import Sharing, SideMember, flexible, member, rail_member, rigid

# Where the thickness is unknown, the steel's yield strength is that of a rail as thick as they come.
THICK_RAIL = 0.013


def bending_stress(moment: Real, modulus: Real) -> Real:
    """In each of the two sides that share `moment`."""
    return moment / (2 * modulus)


def shear_stress(shear: Real, area: Real) -> Real:
    return shear / (2 * area)


@dataclass(frozen=True)
class PlacedSubframe:
    """A subframe, from `front` to `rear` in the vehicle's x."""

    walls: ThinWalls
    steel: Steel | None
    is_rigid: bool
    front: float
    rear: float

    def covers(self, x: Real) -> Real:
        return (x <= self.front) & (x >= self.rear)


@dataclass(frozen=True)
class FrameStructure:
    rail: Rail
    factor: Limit
    top: PlacedSubframe | None = None

    @cached_property
    def rail_member(self) -> SideMember:
        return rail_member(self.rail)

    @cached_property
    def sharing(self) -> Sharing:
        """How rail and subframe share the load where both are."""
        if self.top is None:
            raise TypeError("there is no subframe")
        rail, top = _steel(self.rail.steel, "frame.rail"), _steel(self.top.steel, "frame.subframe")
        ratio: Real = 1
        if top.modulus != rail.modulus:
            ratio = term("n_E", term("E_s", top.modulus, STRESS) / term("E_r", rail.modulus, STRESS))
        return (rigid if self.top.is_rigid else flexible)(self.rail_member, member(self.top.walls, "s"), ratio)

    def rail_modulus(self, x: float) -> Term:
        return self.sharing.rail if self.top and self.top.covers(x) else self.rail_member.modulus

    def rail_moduli(self, x: Array) -> Array:
        alone = np.full_like(x, float(self.rail_member.modulus))
        return np.where(self.top.covers(x), float(self.sharing.rail), alone) if self.top else alone

    @cached_property
    def rail_limit(self) -> Limit:
        return self.rail_allowable("normal")

    def rail_allowable(self, mode: StressMode) -> Limit:
        """That of the weaker of rail and liner."""
        return min(
            (steel.allowable_stress(mode, thickness, self.factor) for steel, thickness in rail_plates(self.rail)),
            key=lambda limit: limit.term,
        )

    @cached_property
    def top_limit(self) -> Limit:
        if self.top is None:
            raise TypeError("there is no subframe")
        return _steel(self.top.steel, "frame.subframe").allowable_stress(
            "normal", self.top.walls.thickness or 0.0, self.factor
        )

    def capacity(self, x: Array) -> Array:
        """The bending moment of both sides at which rail or subframe reaches its allowable stress."""
        most = float(self.rail_limit.term) / bending_stress(1.0, self.rail_moduli(x))
        if self.top:
            own = float(self.top_limit.term) / bending_stress(1.0, float(self.sharing.subframe))
            most = np.where(self.top.covers(x), np.minimum(most, own), most)
        return np.asarray(most)


def rail_plates(rail: Rail) -> list[tuple[Steel, float]]:
    """The steel and the thickness of the rail, and of its liner."""
    steel = _steel(rail.steel, "frame.rail")
    return [(one.steel or steel, one.thickness or THICK_RAIL) for one in filter(None, (rail, rail.liner))]


def _steel(steel: Steel | None, path: str) -> Steel:
    if steel is None:
        raise NotAssessed.without(f"{path}.steel")
    return steel
