"""What acts on the frame on the road and while the crane works."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from upfit.core import (
    DISTANCE,
    FORCE,
    LIFTS,
    MANIPULATOR,
    MASSES,
    MOMENT,
    OUTRIGGERS,
    AxleLoads,
    Body,
    Configuration,
    Crane,
    G,
    Mounting,
    NotAssessed,
    Term,
    Value,
    Vehicle,
    Words,
    term,
)

from .beam import Action, reactions

# Without a greatest hook load, the rated moment is followed in to this radius.
_SHORTEST_RADIUS = 1.5
_REACH_SHARES = (1.0, 0.99, 0.9, 0.75, 0.5, 0.25)
# Two supports closer than this cannot hold the crane's moment between them: the rest of the vehicle does.
_LEAST_SPAN = 1.0


class Case(NamedTuple):
    """Actions that are in equilibrium."""

    title: Words
    actions: tuple[Action, ...]


@dataclass(frozen=True)
class Duty:
    """The crane at one radius with its rated load: the weight on the hook, and the moment about the slew axis."""

    radius: float
    hook: Term
    moment: Term


def axle_places(vehicle: Vehicle) -> tuple[float, float]:
    """Where the two groups hold the frame. A tandem counts as one support, as on a trunnion, which bends it most."""
    return vehicle.wheelbase + vehicle.chassis.front.load_offset, vehicle.chassis.rear.load_offset


def unspread(config: Configuration) -> list[str]:
    """The masses whose length is not given."""
    return [name for name, item in (config.get(MASSES) or {}).items() if item.length is None and item.mass]


def standing(vehicle: Vehicle, state: AxleLoads, unknown: Sequence[str], crane_folded: bool = True) -> Iterator[Case]:
    """The vehicle at rest on its axles. Unless the crane is folded, its slewing parts stand on the slew axis.

    A mass of `unknown` length sags the frame most as a point and hogs it most when spread, so both are given.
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
        title = state.title + (", masses without a length spread out" if spread else "")
        yield Case(title, (*actions, *reactions(actions, front, rear)))


def is_own_load(vehicle: Vehicle, state: AxleLoads) -> bool:
    """Whether the vehicle carries only itself and its cargo, so that the crane may work."""
    own = {(body.name, body.x) for laden in (False, True) for body in vehicle.travelling(laden)}
    return all((body.name, body.x) in own for body in state.bodies)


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


def crane_duties(config: Configuration, crane: Crane) -> list[Duty]:
    """The rated load at several radii, from full reach inwards; a planned lift counts if it is heavier."""
    if crane.greatest_moment is None:
        raise NotAssessed.without("manipulator.lifting_moment")
    if crane.max_reach is None:
        raise NotAssessed.without("manipulator.max_reach")
    rated, most = crane.greatest_moment, config.value("manipulator.max_load")
    shortest = rated / (most * G) if most else _SHORTEST_RADIUS
    radii = {min(max(share * crane.max_reach, shortest), crane.max_reach) for share in (*_REACH_SHARES, 0.0)}
    hooks = [(radius, min(rated / radius, (most or np.inf) * G)) for radius in sorted(radii, reverse=True)]
    for lift in (config.get(LIFTS) or {}).values():
        hooks.append((lift.radius, (lift.load + crane.tool_mass) * G))
    duties = []
    for radius, weight in hooks:
        if len((poses := crane.at_radius(radius)).radius):
            own = term("M_boom", G * float((poses.mass_radius @ poses.masses).max()), MOMENT, "of the slewing parts")
            hook = term("P", weight, FORCE, "on the hook")
            duties.append(Duty(radius, hook, term("M_c", hook * term("r", radius, DISTANCE) + own, MOMENT)))
    if not duties:
        raise NotAssessed("the boom has no pose at its reach")
    return duties


def leg_places(config: Configuration, vehicle: Vehicle, mounting: Mounting) -> list[float]:
    """Where the pairs of outriggers stand, the nearest to the crane first."""
    places = [pair.at.x(vehicle.wheelbase) for pair in (config.get(OUTRIGGERS) or {}).values()]
    if (manipulator := config.get(MANIPULATOR)) and manipulator.outriggers:
        places.append(mounting.x + manipulator.outriggers.ahead)
    return sorted(places, key=lambda x: abs(x - mounting.x))


def lifting(vehicle: Vehicle, x: float, legs: Sequence[float], duties: Sequence[Duty]) -> Iterator[Case]:
    """What a crane at `x` adds, with its boom along the vehicle.

    How axles and legs share that depends on stiffnesses that nobody knows, so each pair of supports in turn takes all.
    """
    front, rear = axle_places(vehicle)
    pairs = [("the axles", front, rear, not legs)]
    if legs:
        name, axle = max((("front", front), ("rear", rear)), key=lambda named: abs(named[1] - legs[0]))
        pairs.append((f"the legs and the {name} axle", legs[0], axle, True))
        pairs += [("the legs", legs[0], other, True) for other in legs[1:] if abs(other - legs[0]) >= _LEAST_SPAN]
    for duty in duties:
        for direction, sign in (("ahead", 1), ("to the rear", -1)):
            for held, first, second, takes_hook in pairs:
                crane = Action(x, float(duty.hook) * takes_hook, couple=sign * float(duty.moment))
                title = (f"boom {direction} at ", Value(duty.radius, DISTANCE), f", held by {held}")
                yield Case(title, (crane, *reactions([crane], first, second)))
