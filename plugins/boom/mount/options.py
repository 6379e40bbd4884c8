"""Reading the options of the mount commands."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass

from upfit.core import (
    ANGLE,
    LENGTH,
    LOAD,
    MOMENT,
    PRESSURE,
    Dimension,
    G,
    InputError,
    Measured,
    cylinder_force,
    excerpt,
    read_option,
    round_area,
)

from .layout import ArmWeight, load_moment
from .synthesis import MountDemand

SIZE = Measured(LENGTH, at_least=1e-4, at_most=100)
OFFSET = Measured(LENGTH, at_least=-100, at_most=100)
TURN = Measured(ANGLE, at_least=-2 * math.pi, at_most=2 * math.pi)

_TIP = re.compile(r"(reach|height)\s(.+?)\sof\s(.+?)(\sbehind)?")


def read(option: str, given: str, field: Measured) -> float:
    try:
        read_option(option, given.strip(), field.dimension)  # refuses what can be read in two ways
        return field.read(given.strip())
    except ValueError as error:
        raise InputError(str(error), option) from None


def read_weight(given: str) -> ArmWeight:
    """From "46 kN at 2.6 m"."""
    load, at, along = given.partition(" at ")
    if not at:
        raise InputError(f"{excerpt(given)} is not WEIGHT at DISTANCE; write, for example, '46 kN at 2.6 m'", "--load")
    return ArmWeight(G * read("--load", load, Measured(LOAD, above=0)), read("--load", along, OFFSET))


@dataclass(frozen=True)
class TrialCylinder:
    """What turns a moment into a lever arm."""

    bore: float
    rod: float
    pressure: float

    def force(self, pushing: bool) -> float:
        return float(cylinder_force(self.pressure, round_area(self.bore, 0.0 if pushing else self.rod)))


def read_cylinder(bore: str, rod: str, pressure: str) -> TrialCylinder | None:
    given = {"--bore": bore, "--rod": rod, "--pressure": pressure}
    if not any(given.values()):
        return None
    for option in (option for option, text in given.items() if not text):
        raise InputError("is missing; give --bore, --rod and --pressure together", option)
    sizes = read("--bore", bore, SIZE), read("--rod", rod, SIZE)
    if sizes[1] >= sizes[0]:
        raise InputError(f"{excerpt(rod)} must be smaller than the bore, {LENGTH.show(sizes[0])}", "--rod")
    return TrialCylinder(*sizes, read("--pressure", pressure, Measured(PRESSURE, above=0)))


@dataclass(frozen=True)
class BoomPosition:
    """An angle of the boom with the arm that it needs there, or with the moment from which that follows."""

    angle: float
    arm: float | None = None
    moment: float = 0.0

    def demand(self, hand: int, cylinder: TrialCylinder | None, share: float) -> MountDemand:
        """`share` is the part of the moment that one cylinder must give, the dynamic factor included."""
        if self.arm is not None:
            return MountDemand(self.angle, self.arm)
        if cylinder is None:
            raise InputError("a moment or a load needs --bore, --rod and --pressure", "--at")
        return MountDemand(self.angle, share * abs(self.moment) / cylinder.force(hand * self.moment > 0))


def read_position(given: str) -> BoomPosition:
    """From "120 deg = 0.2 m", "120 deg = -60 kN*m" or "reach 3 m of 4 m = 30 kN"."""
    where, equals, needs = (" ".join(side.split()) for side in given.partition("="))
    if not equals:
        raise InputError(f"{excerpt(given)} is not WHERE = NEED; write, for example, '40 deg = 0.25 m'", "--at")
    angle, tip = _read_place(where)
    with suppress(ValueError):
        if (arm := _parse(needs, LENGTH)) <= 0:
            raise InputError(f"{excerpt(needs)} must be more than 0; --raise-by sets the side of the arms", "--at")
        return BoomPosition(angle, arm)
    moment = None
    with suppress(ValueError):
        moment = _parse(needs, MOMENT)
    if moment is None and tip:
        with suppress(ValueError):
            moment = float(load_moment([ArmWeight(G * _parse(needs, LOAD), tip)], angle))
    if moment is None:
        choices = "an arm ('0.25 m'), a moment ('90 kN*m') or, after a reach or a height, a load ('30 kN')"
        raise InputError(f"{excerpt(needs)} must be {choices}", "--at")
    if abs(moment) < 1e-6:
        raise InputError(f"{excerpt(given)} has no moment; leave it out, and widen the range with --range", "--at")
    return BoomPosition(angle, None, moment)


def _parse(given: str, dimension: Dimension) -> float:
    """Raises ValueError if it is of another dimension, and InputError if it can be read in two ways."""
    dimension.parse(given)
    return read_option("--at", given, dimension)


def _read_place(where: str) -> tuple[float, float | None]:
    """The boom's angle, and its length if the place is that of its tip."""
    if not (match := _TIP.fullmatch(where)):
        return read("--at", where, TURN), None
    measure, distance, length = match[1], read("--at", match[2], OFFSET), read("--at", match[3], SIZE)
    if abs(distance) > length:
        raise InputError(f"a {measure} of {match[2]} is beyond a boom of {match[3]}", "--at")
    angle = (math.acos if measure == "reach" else math.asin)(distance / length)
    return math.pi - angle if match[4] else angle, length
