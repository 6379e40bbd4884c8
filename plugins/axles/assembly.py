"""From the configuration to the vehicle as point masses."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from upfit.core import (
    CHASSIS,
    LIFT_AXLES,
    MANIPULATOR,
    MASS,
    MASSES,
    WEIGHED,
    AddedMass,
    AxleLayout,
    Body,
    CargoStates,
    Configuration,
    Crane,
    InputError,
    Mounting,
    NotAssessed,
    UnloadingEnds,
    Value,
    Vehicle,
    as_text,
    crane_from_parts,
    join_path,
    tr,
)

CORRECTIONS = (tr("weighbridge correction, front"), tr("weighbridge correction, rear"))


def assemble(config: Configuration, crane: Crane | None, added: Sequence[AddedMass] = ()) -> AxleLayout:
    """`crane` is the manipulator as its boom geometry gives it, if it has any."""
    if (chassis := config.get(CHASSIS)) is None:
        raise NotAssessed.without("chassis")
    (kerb_mass, kerb_x), wheelbase = chassis.kerb(), chassis.wheelbase or 0.0
    items = _named_apart([*_listed(config, wheelbase, kerb_mass), *added])
    missing = ["chassis.cg.height" * (chassis.cg.height is None), *(item.missing_height for item in items)]
    mounting = None
    if manipulator := config.get(MANIPULATOR):
        if (at := manipulator.at) is None:
            raise NotAssessed.without("manipulator.at")
        missing.append("manipulator.at.height" * (at.height is None))
        mounting = Mounting(crane or crane_from_parts(manipulator), at.x(wheelbase), at.left, _height(at.height))
    bare = Body(tr("chassis"), kerb_mass, kerb_x, chassis.cg.left, _height(chassis.cg.height))
    cargo = [item for item in items if item.cargo]
    vehicle = Vehicle(
        chassis,
        wheelbase,
        bodies=(bare, *(item.body for item in items if not item.cargo)),
        cargo=tuple(item.body for item in cargo),
        mounting=mounting,
        missing_height=next(filter(None, missing), ""),
        turns=_turns(cargo),
        unload_from=_ends(cargo),
        paths={item.body.name: item.path for item in items},
    )
    layout = AxleLayout(vehicle, config.get(LIFT_AXLES) or {})
    if weighed := config.get(WEIGHED):
        layout = _corrected(layout, weighed.front, weighed.rear)
    return _with_stated_unloading(layout) if any(vehicle.unload_from.values()) else layout


def _height(given: float | None) -> float:
    return math.nan if given is None else given


def _listed(config: Configuration, wheelbase: float, kerb_mass: float) -> Iterator[AddedMass]:
    removed = 0.0
    for name, item in (config.get(MASSES) or {}).items():
        path, at = join_path("masses", name), item.at
        if (removed := removed + item.mass * item.removed) >= kerb_mass:
            fault = tr(
                "the removed parts weigh {removed}, but the whole chassis only {kerb}",
                removed=as_text(Value(removed, MASS)),
                kerb=as_text(Value(kerb_mass, MASS)),
            )
            raise InputError(fault, f"{path}.mass")
        mass = -item.mass if item.removed else item.mass
        body = Body(name, mass, at.x(wheelbase), at.left, _height(at.height), item.length or 0.0)
        missing = f"{path}.at.height" if at.height is None else ""
        yield AddedMass(body, path, item.cargo, item.unload_from, missing, item.unload)


def _named_apart(items: list[AddedMass]) -> list[AddedMass]:
    """Names are keys here, so a component whose name is taken gets its path too."""
    found: dict[str, AddedMass] = {}
    for item in items:
        name = item.body.name
        while name in found:
            name = tr("{name} ({path})", name=name, path=item.path)
        found[name] = item if name == item.body.name else replace(item, body=replace(item.body, name=name))
    return list(found.values())


def _turns(cargo: Sequence[AddedMass]) -> tuple[tuple[Body, ...], ...]:
    """Items without a turn come off last."""
    turns = sorted({item.unload or math.inf for item in cargo})
    return tuple(tuple(item.body for item in cargo if (item.unload or math.inf) == turn) for turn in turns)


def _ends(cargo: Sequence[AddedMass]) -> UnloadingEnds:
    """An item with a turn comes off whole unless it says otherwise."""
    return {
        item.body.name: item.unload_from
        for item in cargo
        if item.body.length and item.unload_from != "whole" and (item.unload_from or not item.unload)
    }


def _corrected(layout: AxleLayout, front: float, rear: float) -> AxleLayout:
    """Weighed minus computed, as a point mass at each group. It lies at the computed centre's height and side."""
    vehicle = layout.vehicle
    empty = layout.loads("empty", "empty", vehicle.travelling(False), laden=False)
    corrections = (
        Body(CORRECTIONS[0], front - empty.front, layout.rear_x + layout.span, empty.centre.y, empty.centre.z),
        Body(CORRECTIONS[1], rear - empty.rear, layout.rear_x, empty.centre.y, empty.centre.z),
    )
    paths = {**vehicle.paths, CORRECTIONS[0]: "weighed.front", CORRECTIONS[1]: "weighed.rear"}
    return replace(layout, vehicle=replace(vehicle, bodies=vehicle.bodies + corrections, paths=paths))


def _with_stated_unloading(layout: AxleLayout) -> AxleLayout:
    """An item's states are certain only if it has its turn to itself."""
    vehicle, states = layout.vehicle, CargoStates(layout)
    diminished = [
        cargo
        for number, turn in enumerate(vehicle.turns, 1)
        if len(turn) == 1 and vehicle.unload_from.get(turn[0].name)
        for cargo in states.worst_remainders(turn, vehicle.left_after(number), vehicle.unload_from)
    ]
    return replace(layout, vehicle=replace(vehicle, diminished=tuple(diminished)))
