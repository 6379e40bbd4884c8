"""From the configuration to the vehicle as point masses."""

import math
from collections.abc import Mapping

from upfit.core import (
    CHASSIS,
    MANIPULATOR,
    MASSES,
    Body,
    Configuration,
    Crane,
    MassItem,
    Mounting,
    NotAssessed,
    Vehicle,
    crane_from_parts,
    join_path,
)


def assemble(config: Configuration, crane: Crane | None) -> Vehicle:
    """`crane` is the manipulator as its boom geometry gives it, if it has any."""
    if (chassis := config.get(CHASSIS)) is None:
        raise NotAssessed.without("chassis")
    kerb_mass, kerb_x = chassis.kerb()
    wheelbase = chassis.wheelbase or 0.0
    missing: list[str] = []

    def height(given: float | None, *keys: str) -> float:
        if given is None:
            missing.append(join_path(*keys, "height"))
        return math.nan if given is None else given

    bodies = [Body("chassis", kerb_mass, kerb_x, chassis.cg.left, height(chassis.cg.height, "chassis", "cg"))]
    items = config.get(MASSES) or {}
    cargo = {}
    for name, item in items.items():
        z = height(item.at.height, "masses", name, "at")
        body = Body(name, item.mass, item.at.x(wheelbase), item.at.left, z, item.length or 0.0)
        if item.cargo:
            cargo[name] = body
        else:
            bodies.append(body)
    mounting = None
    if manipulator := config.get(MANIPULATOR):
        if (at := manipulator.at) is None:
            raise NotAssessed.without("manipulator.at")
        face = height(at.height, "manipulator", "at")
        mounting = Mounting(crane or crane_from_parts(manipulator), at.x(wheelbase), at.left, face)
    turns = _turns(cargo, items)
    return Vehicle(chassis, wheelbase, tuple(bodies), tuple(cargo.values()), mounting, next(iter(missing), ""), turns)


def _turns(cargo: Mapping[str, Body], items: Mapping[str, MassItem]) -> tuple[tuple[Body, ...], ...]:
    """Items without a turn come off last."""
    turns = {name: items[name].unload or math.inf for name in cargo}
    return tuple(
        tuple(body for name, body in cargo.items() if turns[name] == turn) for turn in sorted(set(turns.values()))
    )


def worst_remainders(vehicle: Vehicle) -> list[tuple[Body, ...]]:
    """The part loads within each turn among which the worst of any order lies: from the front, or from the rear."""
    found = []
    for number, turn in enumerate(vehicle.turns, 1):
        along, later = tuple(sorted(turn, key=lambda body: body.x)), vehicle.left_after(number)
        found += [part + later for cut in range(1, len(along)) for part in (along[:cut], along[cut:])]
    return found
