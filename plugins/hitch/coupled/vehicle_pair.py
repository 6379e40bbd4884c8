"""From the input to the coupled vehicles, and the load states that the other analyses judge."""

from collections.abc import Iterator
from dataclasses import dataclass

from upfit.core import (
    FORCE,
    LENGTH,
    LIFT_AXLES,
    MASS,
    TOWED,
    AxleGroup,
    Body,
    Chassis,
    Context,
    Coupling,
    G,
    Grip,
    InputError,
    LoadState,
    NotAssessed,
    Term,
    Vehicle,
    combine,
    term,
)

from ..inputs.hitch import HITCH, Hitch
from .statics import Drive, Factors, Rig, TowTruck, static_load


@dataclass(frozen=True)
class Coupled:
    """One grip: a rig for each state of the tow truck, the fully laden one first."""

    grip: Grip
    rigs: tuple[Rig, ...]


def title(grip: Grip, what: str) -> str:
    return f"{what}, {grip} grip"


def hitch_of(ctx: Context) -> Hitch:
    return ctx.config.get(HITCH) or Hitch()


def strength_unknown(ctx: Context) -> str:
    """Why nothing speaks for the hitch's strength. Empty if it has a layout, or a rating that can stand for one."""
    hitch = hitch_of(ctx)
    if hitch.has_structure:
        return "" if hitch.geometry else "hitch.geometry is not given"
    rated = hitch.rated_load or ctx.config.value("chassis.tows.max")
    return "" if rated else "hitch.geometry is not given, nor hitch.rated_load"


def couplings(ctx: Context) -> None:
    if hitch := ctx.config.get(HITCH):
        for grip in hitch.ends:
            _, place, _, above = hitch.hook_of(grip)
            height = None if place is None or place.height is None else place.height + above
            ctx.give(Coupling(grip, height, hitch.type == "wheel-lift"))


def couple(ctx: Context) -> None:
    vehicle, hitch = ctx.need(Vehicle), hitch_of(ctx)
    for grip in hitch.ends:
        with ctx.attempt(f"hitch.{grip}.stands", title(grip, "Tow truck stands on both axles")):
            loaded = [(_rig(ctx, vehicle, hitch, grip, state, bodies), bodies) for state, bodies in _states(vehicle)]
            ctx.give(Coupled(grip, tuple(rig for rig, _ in loaded)))
            for rig, bodies in loaded:
                place = vehicle.chassis.rear.load_offset - float(rig.overhang), 0.0, float(rig.hook_height)
                hook = Body("hook load", float(static_load(rig)) / G, *place)
                words = f"towing by the {grip} end" + (f", tow truck {rig.state}" if rig.state else "")
                ctx.give(LoadState(state_name(rig), words, (*bodies, hook)))


def state_name(rig: Rig) -> str:
    return f"{rig.grip}_grip" + (f"_{rig.state}" if rig.state else "")


def _states(vehicle: Vehicle) -> Iterator[tuple[str, tuple[Body, ...]]]:
    """Cargo may be absent, so it cannot be counted on as ballast."""
    yield "", vehicle.travelling(True)
    if vehicle.cargo:
        yield "empty", vehicle.travelling(False)
    for number, cargo in enumerate(vehicle.part_loads, 1):
        yield f"part_{number}", vehicle.travelling(True, cargo)


def _length(symbol: str, value: float, note: str) -> Term:
    return term(symbol, value, LENGTH, note)


def _tow_truck(ctx: Context, vehicle: Vehicle, bodies: tuple[Body, ...]) -> TowTruck:
    centre, front = combine(bodies), vehicle.wheelbase + vehicle.chassis.front.load_offset
    axles = (ctx.config.get(LIFT_AXLES) or {}).values()
    lowered = combine(Body("", axle.load, axle.at.x(vehicle.wheelbase), 0.0, 0.0) for axle in axles)
    return TowTruck(
        term("W_t", term("m_t", centre.mass, MASS, "tow truck") * G, FORCE),
        _length("L_t", front - vehicle.chassis.rear.load_offset, "tow truck's wheelbase"),
        _length("x_t", front - centre.x, "its centre of gravity behind the front axle"),
        _length("H_t", centre.z, "height of its centre of gravity"),
        vehicle.missing_height,
        lowered.mass and term("R_l", lowered.mass * G, FORCE, "on the lift axles"),
        lowered.mass and _length("x_l", front - lowered.x, "lift axles behind the front axle"),
    )


def _rig(ctx: Context, vehicle: Vehicle, hitch: Hitch, grip: Grip, state: str, bodies: tuple[Body, ...]) -> Rig:
    if (towed := ctx.config.get(TOWED)) is None:
        raise NotAssessed.without("towed")
    key, place, behind, above = hitch.hook_of(grip)
    if place is None or place.height is None:
        raise NotAssessed(f"hitch.{key}{'.height' if place else ''} is not given")
    mass, ahead = towed.kerb("towed")
    lever, span = _levers(towed, hitch, grip, ahead)
    track = (towed.rear if grip == "front" else towed.front).track
    overhang = vehicle.chassis.rear.load_offset - place.x(vehicle.wheelbase) + behind
    return Rig(
        grip,
        _tow_truck(ctx, vehicle, bodies),
        term("W", term("m", mass, MASS, "towed truck") * G, FORCE),
        _length("d", lever, "its rolling axle to its centre of gravity"),
        _length("S", span, "its rolling axle to the hook"),
        None if towed.cg.height is None else _length("H", towed.cg.height, "height of its centre of gravity"),
        None if track is None else _length("t", track, "track of its rolling axle"),
        _length("k", overhang, "hook behind the tow truck's rear axle"),
        _length("h", place.height + above, "hook above the road"),
        state,
    )


def _levers(towed: Chassis, hitch: Hitch, grip: Grip, ahead: float) -> tuple[float, float]:
    """From where the rolling axle's load acts, to the centre of gravity and to the hook."""
    wheelbase, path = towed.wheelbase or 0.0, f"towed.{grip}.grip_overhang"
    lifted: AxleGroup = getattr(towed, grip)
    # A wheel lift takes the outermost axle of a group.
    if (overhang := lifted.offsets[0] if hitch.type == "wheel-lift" else lifted.grip_overhang) is None:
        raise NotAssessed(f'{path} is not given; a hitch that holds the wheels has type = "wheel-lift"')
    lever, shift = (ahead, -towed.rear.load_offset) if grip == "front" else (wheelbase - ahead, towed.front.load_offset)
    if (span := wheelbase + overhang + shift) <= 0:
        raise InputError("puts the hook at or beyond the rolling axle", path)
    return lever + shift, span


def drive(chassis: Chassis, if_unknown: int) -> Drive:
    """`if_unknown` is the number of rear axles that count as driven where the chassis does not say."""
    front, rear = chassis.front, chassis.rear
    count = if_unknown if rear.driven_axles is None else rear.driven_axles
    return Drive(sum(front.load_shares[: front.driven_axles or 0]), sum(rear.load_shares[:count]))


def design_factor(ctx: Context, key: str, symbol: str, note: str) -> Term:
    factors = hitch_of(ctx).factors
    if key not in factors.model_fields_set:
        ctx.assume(f"hitch.factors.{key}")
    return term(symbol, getattr(factors, key), note=note)


def design_factors(ctx: Context, chassis: Chassis) -> Factors:
    """A slippery duty does not lessen the pull: the same truck may start off on a dry road."""
    adhesion = max(design_factor(ctx, "adhesion", "μ", ""), ctx.config.value("duty.adhesion") or 0.0)
    return Factors(
        design_factor(ctx, "lifting", "K_l", "lifting factor"),
        design_factor(ctx, "towing", "K_t", "towing factor"),
        design_factor(ctx, "start_off", "K_s", "start-off factor"),
        design_factor(ctx, "drag", "f_d", "drag coefficient"),
        term("μ", float(adhesion), note="adhesion"),
        design_factor(ctx, "braking", "j", "deceleration over g"),
        drive(chassis, chassis.rear.axles),
    )
