"""A truck with what it tows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from ..kinds.chassis import Chassis
from ..kinds.trailer import Trailer
from ..mechanics.mass import Body
from .load_limits import LoadLimit, Reserve
from .vehicle import Axle, AxleLoads, Extent, OverallSize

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
        return self.train_behind(self.truck)

    def train_behind(self, truck: AxleLoads) -> TrainLoads:
        """With another state of the truck, which has the same load on its coupling."""
        own = truck.centre
        centre = Body(own.name, own.mass + sum([axle.load for axle in self.axles]), own.x, own.y, own.z)
        return TrainLoads(
            *(self.name, self.title, truck.bodies, centre, truck.front, truck.rear),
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


def usual_drive(chassis: Chassis) -> dict[str, bool]:
    """By the path of a group that does not say: a front axle is not driven, and a lone rear axle behind it is.

    A tandem may have one driven axle or two, so it stays unknown.
    """
    taken = {}
    if chassis.front.driven_axles is None and chassis.rear.driven_axles != 0:
        taken["chassis.front"] = False
    if chassis.rear.driven_axles is None and chassis.rear.axles == 1 and not chassis.front.driven_axles:
        taken["chassis.rear"] = True
    return taken


def seen_through(limit: LoadLimit, view: Callable[[AxleLoads], AxleLoads]) -> LoadLimit:
    """A limit of the train as one on the truck's states, or the reverse. `view` gives the state that it is for."""

    def viewed(reserve: Reserve) -> Reserve:
        return lambda state: reserve(view(state))

    options, measure = tuple(tuple(map(viewed, option)) for option in limit.options), limit.measure
    return replace(limit, options=options, measure=(lambda state: measure(view(state))) if measure else None)


def trailer_size(trailer: Trailer) -> OverallSize:
    """As far as its known parts reach, with x ahead of its rear group. The front is that of its body, not the eye."""
    body, outline = trailer.body, trailer.outline
    places = list(trailer.rear.offsets)
    widths, heights = [trailer.rear.track or 0.0], [0.0]
    if body:
        places += [start := trailer.x(body.start), start - body.length]
        widths.append(body.width or 0.0)
        heights.append(body.top or 0.0)
    if outline:
        places += [trailer.x(outline.front), trailer.x(outline.rear)]
        widths.append(outline.width)
        heights.append(outline.height or 0.0)
    missing = () if outline else ("trailer.outline",)
    height = missing or (("trailer.outline.height",) if outline and outline.height is None else ())
    ends = Extent(max(places), missing), Extent(min(places), missing)
    return OverallSize(*ends, Extent(max(widths), missing), Extent(max(heights), height))
