"""Axle loads on level ground, by moments about the rear group. Loads are in kg."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from ..config.paths import join_path
from ..kinds.chassis import AxleGroup, LiftAxle
from ..mechanics.mass import Body, combine, support_load
from ..units.trace import Real
from .vehicle import Axle, AxleLoads, Vehicle


@dataclass(frozen=True)
class AxleLayout:
    """Given by `axles`: the two groups, on which the vehicle rests as a beam, and the lift axles with their set loads.

    `loads` gives the axle loads under any masses. Lift axles are down if the state is `laden`.
    """

    vehicle: Vehicle
    lift_axles: Mapping[str, LiftAxle]

    @property
    def rear_x(self) -> float:
        return self.vehicle.chassis.rear.load_offset

    @property
    def span(self) -> float:
        """Between the points where the groups' loads act: the wheelbase, unless their axles share unequally."""
        return self.vehicle.wheelbase + self.vehicle.chassis.front.load_offset - self.rear_x

    def lowered(self, laden: bool) -> list[tuple[float, float]]:
        """The load of each lift axle that is down, and its distance ahead of the rear group's load."""
        axles = self.lift_axles.values() if laden else ()
        return [(axle.load, axle.at.x(self.vehicle.wheelbase) - self.rear_x) for axle in axles]

    def loads(self, name: str, title: str, bodies: tuple[Body, ...], laden: bool) -> AxleLoads:
        centre, chassis, wheelbase = combine(bodies, name), self.vehicle.chassis, self.vehicle.wheelbase
        lowered = self.lowered(laden)
        front = front_load(centre.mass, centre.x - self.rear_x, self.span, lowered)
        rear = rear_load(centre.mass, front, lowered)
        axles = [*share_out("front", chassis.front, wheelbase, front), *share_out("rear", chassis.rear, 0.0, rear)]
        axles += [
            Axle("lift", join_path("lift_axles", key), a.at.x(wheelbase), a.load, False, a.twin_tyres, a.air_suspension)
            for key, a in self.lift_axles.items()
            if laden
        ]
        groups = {"front": chassis.front, "rear": chassis.rear}
        missing = next((f"chassis.{key}.spacing" for key, g in groups.items() if g.axles > 1 and not g.spacing), "")
        return AxleLoads(name, title, bodies, centre, front, rear, tuple(sorted(axles, key=lambda a: -a.x)), missing)


def front_load(mass: Real, ahead: Real, span: Real, lowered: list[tuple[Real, Real]]) -> Real:
    """By moments about the rear group."""
    return support_load(mass, ahead, span) - sum(support_load(load, place, span) for load, place in lowered)


def rear_load(mass: Real, front: Real, lowered: list[tuple[Real, Real]]) -> Real:
    return mass - front - sum(load for load, _ in lowered)


def share_out(
    key: Literal["front", "rear"], group: AxleGroup, x: float, load: float, unit: str = "chassis"
) -> Iterator[Axle]:
    """The axles of a group that stands at `x` and carries `load`. `unit` is the path of its vehicle."""
    for index, (offset, share) in enumerate(zip(group.offsets, group.load_shares, strict=True)):
        driven = None if group.driven_axles is None else index < group.driven_axles
        yield Axle(key, f"{unit}.{key}", x + offset, load * share, driven, group.twin_tyres, group.air_suspension)
