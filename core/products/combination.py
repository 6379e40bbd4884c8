"""A truck with what it tows."""

from dataclasses import dataclass
from typing import Literal

from ..mechanics.mass import Body
from .vehicle import Axle, AxleLoads


@dataclass(frozen=True)
class CouplingLoad:
    """Given by `trailer`: what the trailer puts on the truck when both are `empty`, and when both are `laden`."""

    empty: Body
    laden: Body


@dataclass(frozen=True)
class Combination:
    """Given by `trailer` and `hitch` for each state, for road law. `truck` already carries the `coupling_load`.

    `axles` are the towed unit's that are on the ground, from the front, with x in the truck's frame. A "towed" unit is
    a disabled vehicle. `missing_spacing` is as in AxleLoads. An `advisory` state can only warn.
    """

    name: str
    title: str
    type: Literal["semi", "centre-axle", "drawbar", "towed"]
    truck: AxleLoads
    axles: tuple[Axle, ...]
    coupling_x: float
    coupling_load: float
    missing_spacing: str = ""
    advisory: bool = False

    @property
    def mass(self) -> float:
        """All the loads on the ground."""
        return self.truck.centre.mass + sum(axle.load for axle in self.axles)
