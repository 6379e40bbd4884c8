"""One grip on the whole route: each state of the suspension on each road."""

from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

from upfit.core import DISTANCE, LENGTH, Grip, Term, Value, Words, phrase, tr

from .inputs import Road
from .speeds import Ride
from .truck import Truck

SUSPENSION = {"working": tr("suspension working"), "locked": tr("suspension locked")}


def road_words(road: Road) -> Words:
    if road.bump:
        height, length = Value(road.bump.height, LENGTH), Value(road.bump.length, LENGTH)
        return phrase("a bump {height} high and {length} long", height=height, length=length)
    if road.iso_class:
        return phrase("{route} of class {grade} road", route=Value(road.route, DISTANCE), grade=road.iso_class)
    height, length = Value(road.height or 0.0, LENGTH), Value(road.wavelength or 0.0, LENGTH)
    return phrase("waves {height} high and {length} long", height=height, length=length)


class RoadCase(NamedTuple):
    truck: Truck
    road: Road
    gain: float = 1.0

    @property
    def ride(self) -> Ride:
        return Ride(self.truck.model, self.road, self.gain)

    @property
    def words(self) -> Words:
        return phrase("{suspension}, on {road}", suspension=SUSPENSION[self.truck.state], road=road_words(self.road))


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
        roads = map(road_words, dict.fromkeys(case.road for case in self.cases))
        return reduce(lambda some, last: phrase("{some} and {last}", some=some, last=last), roads)


def title(grip: Grip, what: str) -> str:
    return tr("{what}, front grip", what=what) if grip == "front" else tr("{what}, rear grip", what=what)
