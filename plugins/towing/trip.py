"""One grip on the whole route: each state of the suspension on each road."""

from dataclasses import dataclass
from typing import NamedTuple

from upfit.core import DISTANCE, LENGTH, Grip, Term, Value, Words, join_words

from .inputs import Road
from .speeds import Ride
from .truck import Truck


def road_words(road: Road) -> Words:
    if road.bump:
        return "a bump ", Value(road.bump.height, LENGTH), " high and ", Value(road.bump.length, LENGTH), " long"
    if road.iso_class:
        return Value(road.route, DISTANCE), f" of class {road.iso_class} road"
    return "waves ", Value(road.height or 0.0, LENGTH), " high and ", Value(road.wavelength or 0.0, LENGTH), " long"


class RoadCase(NamedTuple):
    truck: Truck
    road: Road
    gain: float = 1.0

    @property
    def ride(self) -> Ride:
        return Ride(self.truck.model, self.road, self.gain)

    @property
    def words(self) -> Words:
        return join_words(f"suspension {self.truck.state}, on ", road_words(self.road))


@dataclass(frozen=True)
class Trip:
    """Speeds up to `top` are examined.

    `factor` is the dynamic factor at the planned speed and `case` what gives it; without one, `case` says why.
    """

    grip: Grip
    cases: tuple[RoadCase, ...]
    top: float
    factor: Term | None
    case: Words

    @property
    def rides(self) -> tuple[Ride, ...]:
        return tuple(case.ride for case in self.cases)

    @property
    def roads(self) -> Words:
        listed = [road_words(road) for road in dict.fromkeys(case.road for case in self.cases)]
        return join_words(*[part for words in listed for part in (" and ", words)][1:])


def title(grip: Grip, what: str) -> str:
    return f"{what}, {grip} grip"
