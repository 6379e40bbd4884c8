"""What acts on the frame on the road and while the crane works."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from upfit.core import (
    MANIPULATOR,
    MASSES,
    OUTRIGGERS,
    AxleLoads,
    Body,
    Configuration,
    G,
    Mounting,
    Vehicle,
    Words,
    listed,
    tr,
)

from .beam import Action, reactions
from .crane_loads import CraneLoad

# Two supports closer than this cannot hold the crane's moment between them: the rest of the vehicle does.
_LEAST_SPAN = 1.0


class BeamCase(NamedTuple):
    """Actions that are in equilibrium."""

    title: Words
    actions: tuple[Action, ...]


def axle_places(vehicle: Vehicle) -> tuple[float, float]:
    """Where the two groups hold the frame. A tandem counts as one support, as on a trunnion, which bends it most."""
    return vehicle.wheelbase + vehicle.chassis.front.load_offset, vehicle.chassis.rear.load_offset


def unspread(config: Configuration) -> list[str]:
    """The masses whose length is not given."""
    return [name for name, item in (config.get(MASSES) or {}).items() if item.length is None and item.mass]


def standing(
    vehicle: Vehicle, state: AxleLoads, unknown: Sequence[str], crane_folded: bool = True, jacked: float | None = None
) -> Iterator[BeamCase]:
    """The vehicle at rest on its axles. Unless the crane is folded, its slewing parts stand on the slew axis.

    A mass of `unknown` length sags the frame most as a point and hogs it most when spread, so both are given.
    So is the vehicle on its front axle and on `jacked` legs at that x, with the rear axle relieved.
    """
    front, rear = axle_places(vehicle)
    crane = _crane_places(vehicle.mounting)
    own = {(body.name, body.x) for body in (*vehicle.bodies[1:], *vehicle.cargo) if body.name in unknown}
    for spread in (False, True) if own else (False,):
        actions = [*_chassis(state.bodies[0], front, rear)]
        actions += [Action(axle.x, -axle.load * G) for axle in state.axles if axle.group == "lift"]
        for body in state.bodies[1:]:
            weight, key = body.mass * G, (body.name, body.x)
            if vehicle.mounting and key in crane:
                arm = body.x - vehicle.mounting.x if crane_folded or not crane[key] else 0.0
                actions.append(Action(vehicle.mounting.x, weight, couple=weight * arm))
            elif spread and key in own:
                actions.append(Action(body.x, weight, 2 * min(abs(front - body.x), vehicle.wheelbase)))
            else:
                actions.append(Action(body.x, weight, body.length))
        title = tr("{state}, masses without a length spread out", state=state.title) if spread else state.title
        yield BeamCase(title, (*actions, *reactions(actions, front, rear)))
        if jacked is not None:
            yield BeamCase(
                tr("{state}, jacked up on the rear legs", state=title), (*actions, *reactions(actions, front, jacked))
            )


def jacked_legs(config: Configuration, vehicle: Vehicle) -> float | None:
    """Where a crane's nearest legs stand, if behind the rear axle. Cargo that is loaded then sinks onto them."""
    legs = leg_places(config, vehicle, vehicle.mounting) if vehicle.mounting else []
    return legs[0] if legs and legs[0] < axle_places(vehicle)[1] else None


def _crane_places(mounting: Mounting | None) -> dict[tuple[str, float], bool]:
    """The crane's bodies by name and place, and whether each slews."""
    if mounting is None:
        return {}
    crane = mounting.crane
    sorts = ((crane.fixed, False), (crane.stowed + crane.over_cargo, True))
    return {(body.name, body.x): slews for bodies, slews in sorts for body in mounting.place(bodies)}


def _chassis(body: Body, front: float, rear: float) -> tuple[Action, Action]:
    """As much of the kerb mass as its centre allows lies evenly between the axles, and the rest on the heavier one."""
    span, weight = front - rear, body.mass * G
    on_front = weight * (body.x - rear) / span
    even = 2 * min(on_front, weight - on_front)
    return Action((front + rear) / 2, even, span), Action(front if on_front > weight / 2 else rear, weight - even)


def leg_places(config: Configuration, vehicle: Vehicle, mounting: Mounting, singles: bool = True) -> list[float]:
    """Where the outriggers stand, the nearest to the crane first."""
    given = (config.get(OUTRIGGERS) or {}).values()
    places = [legs.at.x(vehicle.wheelbase) for legs in given if singles or not legs.single]
    if (manipulator := config.get(MANIPULATOR)) and manipulator.outriggers:
        places.append(mounting.x + manipulator.outriggers.ahead)
    return sorted(places, key=lambda x: abs(x - mounting.x))


def lifting(vehicle: Vehicle, x: float, legs: Sequence[float], duties: Sequence[CraneLoad]) -> Iterator[BeamCase]:
    """What a crane at `x` adds, with its boom along the vehicle.

    How axles and legs share that depends on stiffnesses that nobody knows, so each pair of supports in turn takes all.
    """
    front, rear = axle_places(vehicle)
    pairs = [(tr("held by the axles"), front, rear, not legs)]
    if legs:
        axles = (tr("held by the legs and the front axle"), front), (tr("held by the legs and the rear axle"), rear)
        held, axle = max(axles, key=lambda named: abs(named[1] - legs[0]))
        pairs.append((held, legs[0], axle, True))
        pairs += [
            (tr("held by the legs"), legs[0], other, True) for other in legs[1:] if abs(other - legs[0]) >= _LEAST_SPAN
        ]
    for duty in duties:
        for direction, sign in ((tr("boom ahead"), 1), (tr("boom to the rear"), -1)):
            for held, first, second, takes_hook in pairs:
                crane = Action(x, duty.hook * takes_hook, couple=sign * duty.moment)
                title = listed((direction, held))
                yield BeamCase(title, (crane, *reactions([crane], first, second)))
