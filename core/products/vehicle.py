"""The vehicle as masses, and its axle loads. x runs forward from the rear axle, y to the left, z up from the ground."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..kinds.chassis import Chassis
from ..kinds.masses import Unloading
from ..mechanics.mass import Body
from .crane import Crane, Poses


@dataclass(frozen=True)
class Mounting:
    """A crane on a vehicle: its slew axis, and the height of its mounting face."""

    crane: Crane
    x: float
    y: float
    z: float

    def place(self, bodies: tuple[Body, ...]) -> tuple[Body, ...]:
        """The crane's bodies in the vehicle's frame."""
        return tuple(Body(b.name, b.mass, self.x + b.x, self.y + b.y, self.z + b.z) for b in bodies)


@dataclass(frozen=True)
class Vehicle:
    """Given by `axles`. `bodies` holds the chassis, first, and every mass that is neither cargo nor crane.

    `missing_height` is the path of a height that the input lacks, if any; that body's z is NaN. `turns` is the cargo
    in the order of unloading. The items of one turn may come off in any order. `unload_from` has the end from which
    an item comes off, by its name: None if nobody said, and no entry if it comes off whole. `diminished` is the cargo
    at the worst moments of a stated unloading. `paths` has each mass's path in the input, by its name.

    A part that was taken off the chassis has a negative mass, and so may a weighbridge's correction.
    """

    chassis: Chassis
    wheelbase: float
    bodies: tuple[Body, ...]
    cargo: tuple[Body, ...]
    mounting: Mounting | None = None
    missing_height: str = ""
    turns: tuple[tuple[Body, ...], ...] = ()
    unload_from: Mapping[str, Unloading | None] = field(default_factory=dict, compare=False)
    diminished: tuple[tuple[Body, ...], ...] = ()
    paths: Mapping[str, str] = field(default_factory=dict, compare=False)

    @property
    def part_loads(self) -> list[tuple[Body, ...]]:
        """The cargo that is left after each turn but the last, and part way through a stated unloading."""
        return [*(self.left_after(turns) for turns in range(1, len(self.turns))), *self.diminished]

    def left_after(self, turns: int) -> tuple[Body, ...]:
        """The cargo that is still aboard after so many turns of unloading."""
        return tuple(body for turn in self.turns[turns:] for body in turn)

    def travelling(self, laden: bool, cargo: tuple[Body, ...] | None = None) -> tuple[Body, ...]:
        """Every mass on the road, with the crane folded. `cargo` takes the place of the full load."""
        bodies = self.bodies + ((self.cargo if cargo is None else cargo) if laden else ())
        if self.mounting is None:
            return bodies
        crane = self.mounting.crane
        return bodies + self.mounting.place(crane.fixed + (crane.over_cargo if laden else crane.stowed))


@dataclass(frozen=True)
class LoadState:
    """A further state in which the vehicle travels, such as towing. `axles` checks it and gives its AxleLoads.

    `name` goes into ids, as in `axles.NAME.front`. `bodies` is every mass that the vehicle then carries.
    """

    name: str
    title: str
    bodies: tuple[Body, ...]


@dataclass(frozen=True, slots=True)
class Axle:
    """One axle on the ground and its load in kg. None is a fact that the input does not give."""

    group: Literal["front", "rear", "lift"]
    path: str
    x: float
    load: float
    driven: bool | None = None
    twin_tyres: bool | None = None
    air_suspension: bool | None = None


@dataclass(frozen=True)
class AxleLoads:
    """Given by `axles` for each state: `empty`, `laden`, each part load and each LoadState.

    With a trailer those are coupled, and the states whose names start with `alone` are not.

    `front` and `rear` are the loads of the two groups in kg; a negative one means that the group is in the air.
    `axles` lists every axle on the ground from the front. `missing_spacing` is the path of a group's spacing that the
    input lacks, if any; that group's axles then all stand at its centre.
    """

    name: str
    title: str
    bodies: tuple[Body, ...]
    centre: Body
    front: float
    rear: float
    axles: tuple[Axle, ...]
    missing_spacing: str = ""

    @property
    def stands(self) -> bool:
        return self.front > 0 and self.rear > 0


@dataclass(frozen=True)
class Payload:
    """Given by `axles` when there is cargo: its mass, and the laden loads with another mass at its centre.

    Every load is linear in that mass.
    """

    mass: float
    loads_with: Callable[[float], AxleLoads]


@dataclass(frozen=True)
class WheelLoads:
    """Given by `stability`: `front_wheel()` is the greatest force on a front wheel while lifting, in N."""

    front_wheel: Callable[[], float]


@dataclass(frozen=True)
class AddedMass:
    """A component's own mass, which `axles` adds to every state; or, as `cargo`, to the laden ones.

    `path` is the component's in the input. A height that it lacks is NaN, and `missing_height` is then its path.
    Cargo takes `unload` and `unload_from` as in `masses`. Where its end is not stated, `axles` checks both, unless the
    giver `checks_unloading` itself.
    """

    body: Body
    path: str
    cargo: bool = False
    unload_from: Unloading | None = None
    missing_height: str = ""
    unload: int | None = None
    checks_unloading: bool = False


@dataclass(frozen=True)
class HeldLoad:
    """A payload in kg that the arm holds in one of `poses`. A tractor drives with it, in the state `working`."""

    name: str
    payload: float
    poses: Poses


@dataclass(frozen=True)
class Extent:
    """A size or a place in metres, as far as the known parts reach. The inputs at `missing` could take it further."""

    value: float
    missing: tuple[str, ...] = ()


@dataclass(frozen=True)
class OverallSize:
    """Given by `body`: the vehicle without mirrors or trailer. `front` and `rear` are the x of its two ends."""

    front: Extent
    rear: Extent
    width: Extent
    height: Extent

    @property
    def length(self) -> Extent:
        return Extent(self.front.value - self.rear.value, (*self.front.missing, *self.rear.missing))

    @property
    def rear_overhang(self) -> Extent:
        """From the centre of the rear axle group."""
        return Extent(-self.rear.value, self.rear.missing)
