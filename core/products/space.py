"""What stands on a truck's frame, as stretches of its length. x runs forward from the rear axle."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ..config.configuration import Configuration
from ..config.paths import join_path
from ..errors import NotAssessed
from ..kinds.chassis import Chassis
from ..kinds.manipulator import Manipulator
from ..kinds.sections import BODY, CHASSIS, MANIPULATOR, MASSES
from ..language.messages import tr

# Where a size is unknown: the least that it can be, for the checks, and a generous one, for advice. All are our own.
_SHORTEST_CAB, _LONGEST_CAB_BEHIND_AXLE = 1.2, 2.0
_LEAST_MOUNTING_SPACE, _AMPLE_MOUNTING_SPACE = 0.3, 1.5
_CARGO_HALF_LENGTH = 0.6
# A longer mass in the load space is the body itself.
_LONGEST_LOCKER = 2.5
# What lies further than this from the centreline stands beside the load space, as a crane on a service body's corner.
_BESIDE = 0.5
# A subframe's centre lies less than this above the frame's top; and that top, above the bare chassis's centre.
_SUBFRAME, _FRAME_TOP = 0.15, 0.1


@dataclass(frozen=True)
class DeckPart:
    """A part of the frame's length that something takes up. `path` is that of its position.

    If its size is not given, `unsized` is the path that would give it, and the stretch is the least that it can be.
    `doubt` is the path that would say whether a mass stands on the deck at all, where only its height suggests so.
    """

    name: str
    sort: Literal["cab", "crane", "body", "mass", "cargo"]
    path: str
    front: float
    rear: float
    unsized: str = ""
    doubt: str = ""

    @property
    def middle(self) -> float:
        return (self.front + self.rear) / 2

    def gap(self, other: "DeckPart") -> float:
        """The clear length between the two; negative where they overlap."""
        return round(max(self.rear - other.front, other.rear - self.front), 9) + 0.0

    def excludes(self, other: "DeckPart") -> bool:
        """Whether the two cannot share a place. Cargo lies on the body, and a body's own mass is where the body is."""
        sorts = {self.sort, other.sort}
        if self is other or sorts & {"cab", "crane"}:
            return self is not other
        if "cargo" in sorts or self.doubt or other.doubt:
            return False
        body, mass = (self, other) if self.sort == "body" else (other, self)
        return "body" not in sorts or mass.front - mass.rear < min((body.front - body.rear) / 2, _LONGEST_LOCKER)


def deck_parts(config: Configuration) -> list[DeckPart]:
    """The cab first, then the crane, the load space and the masses on the deck. A tractor has none."""
    chassis, manipulator = config.get(CHASSIS), config.get(MANIPULATOR)
    if chassis is None or chassis.type == "tractor":
        return []
    if (wheelbase := chassis.wheelbase) is None:
        raise NotAssessed.without("chassis.wheelbase")
    found = [cab := _cab(chassis, wheelbase)]
    if manipulator and manipulator.at and abs(manipulator.at.left) <= _BESIDE:
        found.append(_crane(manipulator, manipulator.at.x(wheelbase)))
    if body := config.get(BODY):
        start = body.start.x(wheelbase)
        found.append(DeckPart(tr("the body"), "body", "body.start", start, start - body.length))
    return [*found, *(part for part in _masses(config, chassis, wheelbase) if not _in_cab(part, cab))]


def fixed_places(config: Configuration) -> set[str]:
    """The paths of the positions that cannot change on their own: what is in the cab, and the body's own mass."""
    if not (parts := deck_parts(config)) or (chassis := config.get(CHASSIS)) is None:
        return set()
    masses, bodies = list(_masses(config, chassis, chassis.wheelbase or 0.0)), [p for p in parts if p.sort == "body"]
    own = (p for p in masses for body in bodies if p.sort == "mass" and body.rear < p.middle < body.front)
    return {part.path for part in (*own, *(part for part in masses if _in_cab(part, parts[0])))}


def _in_cab(part: DeckPart, cab: DeckPart) -> bool:
    return bool(part.doubt) and part.middle >= cab.rear - _SHORTEST_CAB * bool(cab.unsized)


def _deck_height(chassis: Chassis, manipulator: Manipulator | None) -> float:
    """What has its centre above this stands on the frame, and is no subframe or tank."""
    if manipulator and manipulator.at and manipulator.at.height and abs(manipulator.at.left) <= _BESIDE:
        return manipulator.at.height
    return (chassis.frame_height or (chassis.cg.height or math.inf) + _FRAME_TOP) + _SUBFRAME


def _cab(chassis: Chassis, wheelbase: float) -> DeckPart:
    axle = wheelbase + chassis.front.offsets[0]
    back = chassis.cab_back.x(wheelbase) if chassis.cab_back else axle
    front = wheelbase + chassis.front_overhang if chassis.front_overhang else max(axle, back + _SHORTEST_CAB)
    return DeckPart(
        tr("the cab"), "cab", "chassis.cab_back", front, back, "" if chassis.cab_back else "chassis.cab_back"
    )


def _crane(manipulator: Manipulator, x: float) -> DeckPart:
    half = (manipulator.mounting_space or _LEAST_MOUNTING_SPACE) / 2
    unsized = "" if manipulator.mounting_space else "manipulator.mounting_space"
    return DeckPart(tr("the crane"), "crane", "manipulator.at", x + half, x - half, unsized)


def _masses(config: Configuration, chassis: Chassis, wheelbase: float) -> Iterator[DeckPart]:
    deck = _deck_height(chassis, config.get(MANIPULATOR))
    for name, item in (config.get(MASSES) or {}).items():
        x, half, path = item.at.x(wheelbase), (item.length or 0.0) / 2, join_path("masses", name)
        high = item.cargo or ((item.at.height or 0.0) > deck and abs(item.at.left) <= _BESIDE)
        if item.on_deck or (item.on_deck is None and high and not item.removed):
            yield DeckPart(
                *(name, "cargo" if item.cargo else "mass", f"{path}.at", x + half, x - half),
                *("" if item.length else f"{path}.length", "" if item.on_deck else f"{path}.on_deck"),
            )


def room_to_move(parts: list[DeckPart], path: str) -> tuple[float, float]:
    """How far the position at `path` may move forward and back before it could meet another part.

    Sizes that are not given count generously, and a mass of unknown length may already touch its neighbour.
    """
    forward = back = math.inf
    for part in (part for part in parts if part.path == path):
        for other in filter(part.excludes, parts):
            if other.middle > part.middle:
                forward = min(forward, _clear(other, part))
            else:
                back = min(back, _clear(part, other))
    return forward, back


def _clear(ahead: DeckPart, behind: DeckPart) -> float:
    ample = {
        "cab": _LONGEST_CAB_BEHIND_AXLE,
        "crane": (_AMPLE_MOUNTING_SPACE - _LEAST_MOUNTING_SPACE) / 2,
        "cargo": _CARGO_HALF_LENGTH,
    }
    allowance = sum(ample.get(part.sort, math.inf) for part in (ahead, behind) if part.unsized)
    return max(ahead.rear - behind.front - allowance, 0.0)
