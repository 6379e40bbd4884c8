"""A truck with what it tows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from ..mechanics.mass import Body
from .load_limits import LoadLimit
from .vehicle import Axle, AxleLoads

TowedType: TypeAlias = Literal["semi", "centre-axle", "drawbar", "towed"]


@dataclass(frozen=True, kw_only=True)
class TrainLoads(AxleLoads):
    """A whole combination as one state. `axles` has the truck's first, and `centre.mass` is all that they carry.

    The other fields of AxleLoads are the truck's.
    """

    type: TowedType
    truck_axles: int
    coupling_x: float
    coupling_load: float


@dataclass(frozen=True)
class Combination:
    """Given by `trailer` and `hitch` for each state, for road law. `truck` already carries the `coupling_load`.

    `axles` are the towed unit's that are on the ground, from the front, with x in the truck's frame. A "towed" unit is
    a disabled vehicle. `missing_spacing` is as in AxleLoads. An `advisory` state can only warn.
    """

    name: str
    title: str
    type: TowedType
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

    @cached_property
    def train(self) -> TrainLoads:
        truck = self.truck
        return TrainLoads(
            *(self.name, self.title, truck.bodies, replace(truck.centre, mass=self.mass), truck.front, truck.rear),
            axles=truck.axles + self.axles,
            missing_spacing=truck.missing_spacing or self.missing_spacing,
            type=self.type,
            truck_axles=len(truck.axles),
            coupling_x=self.coupling_x,
            coupling_load=self.coupling_load,
        )


@dataclass(frozen=True)
class CouplingLoad:
    """Given by `trailer`: what the trailer puts on the truck when both are `empty`, and when both are `laden`.

    `couple` gives the combination of which a state of the truck is part, or None for the truck alone.
    """

    empty: Body
    laden: Body
    couple: Callable[[AxleLoads], Combination | None] = lambda state: None


@dataclass(frozen=True)
class TrainLimits:
    """Given by `road` for each rule set: as LoadLimits, but for a combination. The reserves take its `train`."""

    name: str
    on: Callable[[Combination], Sequence[LoadLimit]]
