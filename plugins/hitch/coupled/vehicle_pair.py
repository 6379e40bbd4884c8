"""From the input to the coupled vehicles, and the load states that the other analyses judge."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from upfit.core import (
    FORCE,
    LENGTH,
    MASS,
    TOWED,
    AxleGroup,
    AxleLayout,
    AxleLoads,
    Body,
    Chassis,
    Combination,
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
    not_given,
    share_out,
    term,
    tr,
)

from ..inputs.hitch import HITCH, Hitch
from ..names import in_a_row, title
from .statics import ARM_OUT, CaseFactors, DrivenShares, Rig, TowTruck, rolling_end, state_words, static_load

_NO_TOWED = tr("towed is not given, so only the lift capacity is worked out; traction and braking need a towed vehicle")
_TOWING = {"front": tr("towing by the front end"), "rear": tr("towing by the rear end")}


@dataclass(frozen=True)
class Coupled:
    """One grip: a rig for each state of the tow truck and its arm. The first is fully laden, with the arm in."""

    grip: Grip
    rigs: tuple[Rig, ...]


def hitch_of(ctx: Context) -> Hitch:
    return ctx.config.get(HITCH) or Hitch()


def strength_unknown(ctx: Context) -> str:
    """Why nothing speaks for the hitch's strength. Empty if it has a layout, or a rating that can stand for one."""
    hitch = hitch_of(ctx)
    if hitch.has_structure:
        return "" if hitch.geometry else not_given("hitch.geometry")
    rated = hitch.rated_load or ctx.config.value("chassis.tows.max")
    return "" if rated else tr("hitch.geometry is not given, nor hitch.rated_load")


def couplings(ctx: Context) -> None:
    if hitch := ctx.config.get(HITCH):
        for grip in hitch.ends:
            _, place, _, above = hitch.hook_of(grip)
            height = None if place is None or place.height is None else place.height + above
            ctx.give(Coupling(grip, height, hitch.type == "wheel-lift"))


def couple(ctx: Context) -> None:
    layout, hitch = ctx.need(AxleLayout), hitch_of(ctx)
    arms = (False, True) if hitch.extended and hitch.extended.in_use else (False,)
    for grip in hitch.ends:
        with ctx.attempt(f"hitch.{grip}.stands", title(grip, tr("Tow truck stands on both axles"))):
            if (towed := ctx.config.get(TOWED)) is None:
                raise NotAssessed(_NO_TOWED, missing=["towed"])
            rigs = tuple(
                _with_towed(rig, towed, hitch) for arm_out in arms for rig in empty_rigs(layout, hitch, grip, arm_out)
            )
            ctx.give(Coupled(grip, rigs))
            for rig in rigs:
                pair = combination(layout, towed, rig, float(static_load(rig)) / G, float(rig.weight) / G)
                ctx.give(LoadState(pair.name, pair.title, pair.truck.bodies))
                ctx.give(pair)


def state_name(rig: Rig) -> str:
    return f"{rig.grip}_grip" + (f"_{rig.state}" if rig.state else "")


def truck_loads(layout: AxleLayout, rig: Rig, on_hook: float) -> AxleLoads:
    """The tow truck at rest, with so many kg on the hook."""
    hook = Body(tr("hook load"), on_hook, layout.rear_x - float(rig.overhang), 0.0, float(rig.hook_height))
    words = in_a_row(_TOWING[rig.grip], state_words(rig.state))
    return layout.loads(state_name(rig), words, (*rig.truck.bodies, hook), laden=True)


def combination(layout: AxleLayout, towed: Chassis, rig: Rig, on_hook: float, mass: float) -> Combination:
    """Both vehicles at rest, with so many kg of the towed `mass` on the hook. No towed axle counts as driven."""
    truck, end = truck_loads(layout, rig, on_hook), rolling_end(rig.grip)
    group: AxleGroup = getattr(towed, end)
    hook, facing = truck.bodies[-1].x, 1 if rig.grip == "front" else -1
    axles = [
        replace(axle, x=hook - float(rig.span) + facing * (axle.x - group.load_offset), driven=False)
        for axle in share_out(end, group, 0.0, mass - on_hook, "towed")
    ]
    missing = f"towed.{end}.spacing" if group.axles > 1 and not group.spacing else ""
    return Combination(truck.name, truck.title, "towed", truck, tuple(axles[::facing]), hook, on_hook, missing)


def _states(vehicle: Vehicle) -> Iterator[tuple[str, tuple[Body, ...]]]:
    """Cargo may be absent, so it cannot be counted on as ballast."""
    yield "", vehicle.travelling(True)
    if vehicle.cargo:
        yield "empty", vehicle.travelling(False)
    for number, cargo in enumerate(vehicle.part_loads, 1):
        yield f"part_{number}", vehicle.travelling(True, cargo)


def _length(symbol: str, value: float, note: str) -> Term:
    return term(symbol, value, LENGTH, note)


def _tow_truck(layout: AxleLayout, bodies: tuple[Body, ...]) -> TowTruck:
    vehicle, centre, front = layout.vehicle, combine(bodies), layout.rear_x + layout.span
    lowered = combine(Body("", load, layout.rear_x + ahead, 0.0, 0.0) for load, ahead in layout.lowered(True))
    return TowTruck(
        term("W_t", term("m_t", centre.mass, MASS, tr("tow truck")) * G, FORCE),
        _length("L_t", layout.span, tr("tow truck's wheelbase")),
        _length("x_t", front - centre.x, tr("its centre of gravity behind the front axle")),
        _length("H_t", centre.z, tr("height of its centre of gravity")),
        vehicle.missing_height,
        lowered.mass and term("R_l", lowered.mass * G, FORCE, tr("on the lift axles")),
        lowered.mass and _length("x_l", front - lowered.x, tr("lift axles behind the front axle")),
        bodies,
    )


def empty_rigs(layout: AxleLayout, hitch: Hitch, grip: Grip, arm_out: bool) -> list[Rig]:
    """The tow truck in each of its states, with nothing on the hook. A height that the hook lacks is NaN."""
    key, place, behind, above = hitch.hook_of(grip)
    if place is None:
        raise NotAssessed.without(f"hitch.{key}")
    behind += hitch.extended.by if hitch.extended and arm_out else 0.0
    overhang = layout.rear_x - place.x(layout.vehicle.wheelbase) + behind
    return [
        Rig(
            *(grip, _tow_truck(layout, bodies), 0.0, 0.0, 1.0, None, None),
            _length("k", overhang, tr("hook behind the tow truck's rear axle")),
            _length("h", math.nan if place.height is None else place.height + above, tr("hook above the road")),
            "_".join(filter(None, (state, ARM_OUT if arm_out else ""))),
        )
        for state, bodies in _states(layout.vehicle)
    ]


def _with_towed(rig: Rig, towed: Chassis, hitch: Hitch) -> Rig:
    if math.isnan(rig.hook_height):
        raise NotAssessed.without(f"hitch.{hitch.hook_of(rig.grip)[0]}.height")
    mass, ahead = towed.kerb("towed")
    lever, span = _levers(towed, hitch, rig.grip, ahead)
    height, track = towed.cg.height, getattr(towed, rolling_end(rig.grip)).track
    return replace(
        rig,
        weight=term("W", term("m", mass, MASS, tr("towed truck")) * G, FORCE),
        lever=_length("d", lever, tr("its rolling axle to its centre of gravity")),
        span=_length("S", span, tr("its rolling axle to the hook")),
        height=None if height is None else _length("H", height, tr("height of its centre of gravity")),
        track=None if track is None else _length("t", track, tr("track of its rolling axle")),
    )


def _levers(towed: Chassis, hitch: Hitch, grip: Grip, ahead: float) -> tuple[float, float]:
    """From where the rolling axle's load acts, to the centre of gravity and to the hook."""
    wheelbase, path = towed.wheelbase or 0.0, f"towed.{grip}.grip_overhang"
    lifted: AxleGroup = getattr(towed, grip)
    # A wheel lift takes the outermost axle of a group.
    if (overhang := lifted.offsets[0] if hitch.type == "wheel-lift" else lifted.grip_overhang) is None:
        raise NotAssessed(
            tr('{path} is not given; a hitch that holds the wheels has type = "wheel-lift"', path=path), missing=[path]
        )
    lever, shift = (ahead, -towed.rear.load_offset) if grip == "front" else (wheelbase - ahead, towed.front.load_offset)
    if (span := wheelbase + overhang + shift) <= 0:
        raise InputError(tr("puts the hook at or beyond the rolling axle"), path)
    return lever + shift, span


def drive(chassis: Chassis, if_unknown: int) -> DrivenShares:
    """`if_unknown` is the number of rear axles that count as driven where the chassis does not say."""
    front, rear = chassis.front, chassis.rear
    count = if_unknown if rear.driven_axles is None else rear.driven_axles
    return DrivenShares(sum(front.load_shares[: front.driven_axles or 0]), sum(rear.load_shares[:count]))


def design_factor(ctx: Context, key: str, symbol: str, note: str, decides: bool = True) -> Term:
    """A default is marked as assumed, unless it `decides` nothing."""
    factors = hitch_of(ctx).factors
    if decides and key not in factors.model_fields_set:
        ctx.assume(f"hitch.factors.{key}")
    return term(symbol, getattr(factors, key), note=note)


def design_factors(ctx: Context, chassis: Chassis, calculated: bool) -> CaseFactors:
    """A slippery duty does not lessen the pull: the same truck may start off on a dry road.

    Only members and rules judge the load cases, and a rating only a towing factor that was `calculated`.
    """
    judged = hitch_of(ctx).has_structure or any(rule_set.rules for rule_set in ctx.config.rule_sets)
    adhesion = max(design_factor(ctx, "adhesion", "μ", "", judged), ctx.config.value("duty.adhesion") or 0.0)
    return CaseFactors(
        design_factor(ctx, "lifting", "K_l", tr("lifting factor"), judged),
        design_factor(ctx, "towing", "K_t", tr("towing factor"), judged or calculated),
        design_factor(ctx, "start_off", "K_s", tr("start-off factor"), judged),
        design_factor(ctx, "drag", "f_d", tr("drag coefficient"), judged),
        term("μ", float(adhesion), note=tr("adhesion")),
        design_factor(ctx, "braking", "j", tr("deceleration over g")),
        drive(chassis, chassis.rear.axles),
    )
