"""What may be aboard while the crane works: cargo at every stage of unloading, with a trailer and without."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from upfit.core import Body, CouplingLoad, Vehicle, listed, tr

from ..tipping.supports import Support, TippingLine

Load = tuple[Body, ...]
Harm = Callable[[float, Body], float]
"""What a kilogram of a body does at some x along it. Positive is harmful, and it is linear in x."""


def grounded(body: Body) -> Body:
    """Where no height matters, one that is unknown may be 0."""
    return replace(body, z=0.0) if math.isnan(body.z) else body


def load_states(
    vehicle: Vehicle,
    coupling: CouplingLoad | None,
    supports: Sequence[Support],
    lines: Sequence[TippingLine],
    tilts: Sequence[float],
    stated_only: bool = False,
) -> dict[str, Load]:
    """Each state by its name. `tilts` are the tangents of the slope at which cargo's height counts against it.

    Unless `stated_only`, an unloading that is not stated is taken at its worst.
    """
    states: dict[str, Load] = {tr("empty"): (), **({tr("laden"): vehicle.cargo} if vehicle.cargo else {})}
    known = {frozenset(load) for load in states.values()}
    for load in (*vehicle.part_loads, *_worst_remainders(vehicle, supports, lines, tilts, stated_only)):
        if frozenset(load) not in known:
            known.add(frozenset(load))
            name = tr("with only {cargo} aboard", cargo=listed(_called(vehicle, body) for body in load))
            while name in states:  # two pieces that round to one share
                name = listed((name, ""), " ")
            states[name] = load
    if coupling:
        pulls = {tr("the laden trailer coupled"): coupling.laden}
        if not 0 <= coupling.empty.mass <= coupling.laden.mass:  # else it lies between that and none
            pulls[tr("the empty trailer coupled")] = coupling.empty
        states |= {listed((name, on)): (*load, pull) for name, load in states.items() for on, pull in pulls.items()}
    return states


def unstated_unloading(vehicle: Vehicle) -> str:
    """The path of the first input that would say what is left aboard, if one is missing."""
    for turn in vehicle.turns:
        if _is_unstated(vehicle, turn):
            return f"{vehicle.paths.get(turn[0].name, turn[0].name)}.{'unload' if len(turn) > 1 else 'unload_from'}"
    return ""


def _is_unstated(vehicle: Vehicle, turn: Load) -> bool:
    return len(turn) > 1 or any(vehicle.unload_from.get(body.name, "whole") is None for body in turn)


def _called(vehicle: Vehicle, piece: Body) -> str:
    whole = next((body for body in vehicle.cargo if body.name == piece.name), piece)
    if piece.mass >= whole.mass:
        return piece.name
    share = round(100 * piece.mass / whole.mass)
    if piece.x > whole.x:
        return tr("the front {share} % of {name}", share=share, name=piece.name)
    return tr("the rear {share} % of {name}", share=share, name=piece.name)


def _worst_remainders(
    vehicle: Vehicle,
    supports: Sequence[Support],
    lines: Sequence[TippingLine],
    tilts: Sequence[float],
    stated_only: bool,
) -> Iterator[Load]:
    """Within each turn, just the cargo that tips about a line, or that lies to one side of a support.

    The latter is what loads the other supports most.
    """
    turns = [
        (turn, vehicle.left_after(number))
        for number, turn in enumerate(vehicle.turns, 1)
        if (not stated_only if _is_unstated(vehicle, turn) else any(body.name in vehicle.unload_from for body in turn))
    ]
    if not turns:
        return
    harms = [_tipping(line, tilt) for line in lines for tilt in set(tilts)]
    harms += [_beyond(x, side) for x in sorted({support.x for support in supports}) for side in (1, -1)]
    for turn, later in turns:
        for harm in harms:
            left = (_worst_piece(body, vehicle.unload_from.get(body.name, "whole"), harm) for body in turn)
            yield *filter(None, left), *later


def _tipping(line: TippingLine, tilt: float) -> Harm:
    return lambda x, body: float(tilt * grounded(body).z - line.inside(x, body.y))


def _beyond(place: float, side: int) -> Harm:
    return lambda x, body: side * (x - place)


def _worst_piece(body: Body, unload_from: str | None, harm: Harm) -> Body | None:
    """What does most harm of all that can be left of an item. It comes off from either end, unless one is stated."""
    rear, front = body.x - body.length / 2, body.x + body.length / 2
    at_rear, at_front = harm(rear, body), harm(front, body)
    if at_rear * at_front < 0 and unload_from in (None, "rear" if at_front > 0 else "front"):
        share = max(at_rear, at_front) / abs(at_front - at_rear)
        length = share * body.length
        x = front - length / 2 if at_front > 0 else rear + length / 2
        return replace(body, mass=share * body.mass, x=round(x, 9), length=length)
    return body if at_rear + at_front > 0 else None
