"""A loader drives with its load: the states of a tractor whose arm holds a lift or a pose's payload."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from upfit.core import LIFTS, LOAD, MANIPULATOR, Body, Context, LoadState, Mounting, Sector, Value, Vehicle, combine
from upfit.core.products.vehicle import HeldLoad


class _Carried(NamedTuple):
    name: str
    payload: float
    bodies: tuple[Body, ...]

    def moment(self, x: float) -> float:
        """Of the crane and its load, forward about x."""
        return sum(body.mass * (body.x - x) for body in self.bodies)


def working(ctx: Context) -> None:
    vehicle = ctx.need(Vehicle)
    with ctx.attempt("axles.working", "Axle loads while driving with a load"):
        carried = list(_carried(ctx, vehicle))
        for name, load in _worst(carried, vehicle).items():
            title = f"driving with the load of {load.name}"
            ctx.give(LoadState(name, title, (*vehicle.bodies, *vehicle.cargo, *load.bodies)))
            if vehicle.cargo:  # it may be absent, so it cannot be counted on as ballast
                ctx.give(LoadState(f"{name}_empty", f"{title}, without cargo", (*vehicle.bodies, *load.bodies)))
        if carried:
            most = Value(max(load.payload for load in carried), LOAD, "down")
            ctx.operating_limit(
                "Driving with a load", "at most ", most, " on the arm, held low and close", key="carried"
            )
            ctx.note("A loader drives with its load. The arm then points along the tractor, as far as it can slew.")
        elif not ctx.config.get(LIFTS):
            text = "The loader has no lift or pose with a payload, so driving with a load is not checked"
            ctx.open_point("working", text, missing=["lifts"])


def _worst(carried: list[_Carried], vehicle: Vehicle) -> dict[str, _Carried]:
    """The greatest payload; and a lighter one where it loads or lifts either axle more."""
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
    return {"working" if number == 1 else f"working_{number}": load for number, load in enumerate(found, 1)}


def _carried(ctx: Context, vehicle: Vehicle) -> Iterator[_Carried]:
    mounting, manipulator = vehicle.mounting, ctx.config.get(MANIPULATOR)
    if mounting is None or manipulator is None:
        return
    held = [(load, manipulator.sector) for load in ctx.all(HeldLoad)]
    for name, lift in (ctx.config.get(LIFTS) or {}).items():
        poses = mounting.crane.at_radius(lift.radius)
        held.append((HeldLoad(name, lift.load, poses), lift.angles or manipulator.sector))
    for load, sector in held:
        if len(load.poses.radius):  # a lift out of reach fails on its own
            yield _placed(mounting, load, _direction(sector, mounting.x >= vehicle.wheelbase / 2))


def _direction(sector: Sector, in_front: bool) -> float:
    """Away from the tractor if the arm can point so, else over it, and else as near to either as it gets."""
    low, high = sector
    for angle in (0.0, math.pi) if in_front else (math.pi, 0.0):
        if (angle - low + 1e-9) % math.tau <= high - low + 2e-9:
            return angle
    return max(sector, key=lambda angle: abs(math.cos(angle)))


def _placed(mounting: Mounting, load: HeldLoad, angle: float) -> _Carried:
    """In the pose in which arm and load reach furthest out."""
    poses, crane = load.poses, mounting.crane
    index = int((poses.mass_radius @ poses.masses + poses.radius * (load.payload + crane.tool_mass)).argmax())
    along, across = math.cos(angle), round(math.sin(angle), 12)

    def at(name: str, mass: float, radius: float, height: float) -> Body:
        return Body(name, float(mass), float(radius) * along, float(radius) * across, float(height))

    parts = zip(poses.masses, poses.mass_radius[index], poses.mass_height[index], strict=True)
    arm = combine((at("", *part) for part in parts), "arm")
    hook = at("load and attachments", load.payload + crane.tool_mass, poses.radius[index], poses.height[index])
    return _Carried(load.name, load.payload, mounting.place((*crane.fixed, arm, hook)))
