"""A loader drives with its load: the states of a tractor whose arm holds a lift or a pose's payload."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from upfit.core import (
    LENGTH,
    LIFTS,
    LOAD,
    MANIPULATOR,
    Body,
    Context,
    HeldLoad,
    LoadState,
    Mounting,
    Sector,
    Value,
    Vehicle,
    combine,
    phrase,
    tr,
)

_NO_HIGHER = 1.0  # kg·m


class _Carried(NamedTuple):
    name: str
    payload: float
    bodies: tuple[Body, ...]
    radius: float = 0.0
    raised: bool = False

    @property
    def title(self) -> str:
        if self.raised:
            return tr("driving with the load of {name} raised", name=self.name)
        return tr("driving with the load of {name}", name=self.name)

    @property
    def height_moment(self) -> float:
        return sum(body.mass * body.z for body in self.bodies)

    def moment(self, x: float) -> float:
        """Of the crane and its load, forward about x."""
        return sum(body.mass * (body.x - x) for body in self.bodies)


def working(ctx: Context) -> None:
    vehicle = ctx.need(Vehicle)
    with ctx.attempt("axles.working", tr("Axle loads while driving with a load")):
        carried = list(_carried(ctx, vehicle))
        for name, load in _worst(carried, vehicle).items():
            ctx.give(LoadState(name, load.title, (*vehicle.bodies, *vehicle.cargo, *load.bodies)))
            if vehicle.cargo:  # it may be absent, so it cannot be counted on as ballast
                title = tr("{state}, without cargo", state=load.title)
                ctx.give(LoadState(f"{name}_empty", title, (*vehicle.bodies, *load.bodies)))
        if carried:
            _tell_driver(ctx, carried)
            ctx.note(tr("A loader drives with its load. The arm then points along the tractor, as far as it can slew."))
        elif not ctx.config.get(LIFTS):
            text = tr("The loader has no lift or pose with a payload, so driving with a load is not checked")
            ctx.open_point("working", text, missing=["lifts"])


def _tell_driver(ctx: Context, carried: list[_Carried]) -> None:
    """The greatest payload, as far out and as high as it was checked."""
    most = max(load.payload for load in carried)
    heaviest = [load for load in carried if load.payload == most]
    text = phrase(
        "at most {load} on the arm, within a radius of {radius}. Keep it low",
        load=Value(most, LOAD, "down"),
        radius=Value(max(load.radius for load in heaviest), LENGTH, "down"),
    )
    if (height := max(load.bodies[-1].z for load in heaviest)) > 0:
        text = phrase("{advice}, and never above {height}", advice=text, height=Value(height, LENGTH, "down"))
    ctx.operating_limit(tr("Driving with a load"), text, key="carried")


def _worst(carried: list[_Carried], vehicle: Vehicle) -> dict[str, _Carried]:
    """The greatest payload; and a lighter one where it loads or lifts either axle more, and the highest."""
    if not carried:
        return {}
    middle = vehicle.wheelbase / 2
    found = [max(carried, key=lambda load: (load.payload, abs(load.moment(middle))))]
    folded = _Carried("", 0.0, vehicle.travelling(False)[len(vehicle.bodies) :])
    for x in (0.0, vehicle.wheelbase):
        for sign in (1, -1):
            # The folded arm is checked anyway, so a load that only lies between it and another adds nothing.
            worst = max((*found, folded, *carried), key=lambda load: sign * load.moment(x))
            found += [] if worst in (*found, folded) else [worst]
    states = {"working" if number == 1 else f"working_{number}": load for number, load in enumerate(found, 1)}
    highest = max(carried, key=lambda load: load.height_moment)
    if highest.height_moment > max(load.height_moment for load in found) + _NO_HIGHER:
        states["working_raised"] = highest._replace(raised=True)
    return states


def _carried(ctx: Context, vehicle: Vehicle) -> Iterator[_Carried]:
    mounting, manipulator = vehicle.mounting, ctx.config.get(MANIPULATOR)
    if mounting is None or manipulator is None:
        return
    held: list[tuple[HeldLoad, Sector, float | None]] = [(load, manipulator.sector, None) for load in ctx.all(HeldLoad)]
    for name, lift in (ctx.config.get(LIFTS) or {}).items():
        load = HeldLoad(name, lift.load, mounting.crane.at_radius(lift.radius))
        held.append((load, lift.angles or manipulator.sector, max(lift.heights) if lift.heights else None))
    for load, sector, top in held:
        if not len(load.poses.radius):  # a lift out of reach fails on its own
            continue
        poses, hook = load.poses, load.payload + mounting.crane.tool_mass
        angle = _direction(sector, mounting.x >= vehicle.wheelbase / 2)
        yield _placed(mounting, load, angle, int((poses.mass_radius @ poses.masses + poses.radius * hook).argmax()))
        highest = int((poses.mass_height @ poses.masses + poses.height * hook).argmax())
        if top is not None and not math.isnan(rise := top - mounting.z - poses.height[highest]):
            load = replace(load, poses=poses.raised(rise))
        yield _placed(mounting, load, angle, highest)


def _direction(sector: Sector, in_front: bool) -> float:
    """Away from the tractor if the arm can point so, else over it, and else as near to either as it gets."""
    low, high = sector
    for angle in (0.0, math.pi) if in_front else (math.pi, 0.0):
        if (angle - low + 1e-9) % math.tau <= high - low + 2e-9:
            return angle
    return max(sector, key=lambda angle: abs(math.cos(angle)))


def _placed(mounting: Mounting, load: HeldLoad, angle: float, index: int) -> _Carried:
    poses, crane = load.poses, mounting.crane
    along, across = math.cos(angle), round(math.sin(angle), 12)

    def at(name: str, mass: float, radius: float, height: float) -> Body:
        return Body(name, float(mass), float(radius) * along, float(radius) * across, float(height))

    parts = zip(poses.masses, poses.mass_radius[index], poses.mass_height[index], strict=True)
    arm = combine((at("", *part) for part in parts), tr("arm"))
    hook = at(tr("load and attachments"), load.payload + crane.tool_mass, poses.radius[index], poses.height[index])
    return _Carried(load.name, load.payload, mounting.place((*crane.fixed, arm, hook)), float(poses.radius[index]))
