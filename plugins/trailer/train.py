"""The truck and the trailer together, under any cargo."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from upfit.core import (
    Axle,
    AxleLayout,
    AxleLoads,
    Body,
    Cargo,
    CargoStates,
    Combination,
    Trailer,
    TrainLoads,
    UnloadingEnds,
    tr,
)

_TRAILER = tr("trailer")


@dataclass(frozen=True, kw_only=True)
class CoupledLoads(TrainLoads):
    """A train that knows its parts. `trailer.front` is the load on the trailer's front support."""

    combination: Combination
    trailer: AxleLoads


@dataclass(frozen=True)
class Train:
    """The `truck` and the trailer's `beam`, joined at `coupling`: a body without mass, in the truck's frame."""

    truck: AxleLayout
    trailer: Trailer
    beam: AxleLayout
    coupling: Body

    def trailer_loads(self, cargo: Cargo) -> AxleLoads:
        return self.beam.loads("", "", (*self.beam.vehicle.bodies, *cargo), laden=False)

    def on_truck(self, trailer: AxleLoads, name: str = _TRAILER) -> Body:
        """The load on the coupling. A fifth wheel also takes its share of a load that lies to one side."""
        at, kind = self.coupling, self.trailer.type
        left = at.y + (trailer.centre.y if kind == "semi" else 0.0)
        return Body(name, 0.0 if kind == "drawbar" else trailer.front, at.x, left, at.z)

    def behind(self, truck: AxleLoads, trailer: AxleLoads, advisory: bool = False) -> Combination:
        """With a state of the truck that already carries this trailer."""
        shift, hinged = self.coupling.x - self.trailer.coupling_x, self.trailer.type == "drawbar"
        axles = tuple(
            Axle(a.group, f"trailer.{a.group}", a.x + shift, a.load, False, a.twin_tyres, a.air_suspension)
            for a in trailer.axles
            if hinged or a.group == "rear"
        )
        return Combination(
            *(truck.name, truck.title, self.trailer.type, truck, axles, self.coupling.x),
            coupling_load=0.0 if hinged else trailer.front,
            missing_spacing=trailer.missing_spacing.replace("chassis", "trailer"),
            advisory=advisory,
        )

    def coupled(self, truck: AxleLoads, trailer: AxleLoads, advisory: bool = False) -> CoupledLoads:
        combination = self.behind(truck, trailer, advisory)
        return CoupledLoads(**vars(combination.train), combination=combination, trailer=trailer)

    def loads(
        self, name: str, title: str, cargo: Cargo, truck_laden: bool, lift_axles_down: bool, advisory: bool = False
    ) -> CoupledLoads:
        """With this cargo on the trailer."""
        trailer = self.trailer_loads(cargo)
        bodies = (*self.truck.vehicle.travelling(truck_laden), self.on_truck(trailer))
        return self.coupled(self.truck.loads(name, title, bodies, lift_axles_down), trailer, advisory)


@dataclass(frozen=True, kw_only=True)
class TrailerCargo(CargoStates):
    """The states of the train under other cargo on the trailer, behind the laden truck. `layout` is the trailer's."""

    train: Train
    axles_stay_down: bool = False

    @property
    def set_load(self) -> float:
        """A semi-trailer's cargo keeps the tractor's lift axles down, as the tractor's own does."""
        truck = self.train.truck
        held = sum(axle.load for axle in truck.lift_axles.values()) - sum(body.mass for body in truck.vehicle.cargo)
        return max(held, 0.0) if self.train.trailer.type == "semi" and not self.axles_stay_down else 0.0

    def loads(self, name: str, title: str, cargo: Cargo) -> list[AxleLoads]:
        down, vehicle = not self.raises_axles(cargo), self.train.truck.vehicle
        laden = bool(vehicle.cargo or self.train.truck.lift_axles)
        name = "trailer_part" if name == "part" else name  # road law tells them from the truck's part loads
        title = title if down else tr("{state}, lift axle raised", state=title)
        return [self.train.loads(name, title, cargo, laden, down)]

    def describe(self, cargo: Cargo) -> str:
        return tr("the trailer {cargo}", cargo=super().describe(cargo))

    def _share_cuts(self, turn: Cargo, later: Cargo, ends: UnloadingEnds) -> Iterator[float]:
        """The limits give their own cuts, and the trailer has no share that is reported."""
        yield from ()


def renamed(state: CoupledLoads, name: str) -> Combination:
    return replace(state.combination, name=name, truck=replace(state.combination.truck, name=name))
