"""The steps of the analysis."""

import math
from collections.abc import Sequence
from dataclasses import replace

from upfit.core import (
    CHASSIS,
    MANIPULATOR,
    MASS,
    SHARE,
    WEIGHED,
    AddedMass,
    AxleLayout,
    AxleLoads,
    CargoStates,
    Configuration,
    Context,
    CouplingLoad,
    Crane,
    HeldLoad,
    LimitBook,
    LoadLimits,
    LoadState,
    Payload,
    Step,
    Vehicle,
    WheelLoads,
    join_path,
    term,
    tr,
)

from .arrangement import ARRANGEMENT
from .assembly import assemble
from .checks import TITLES, State, check_axles, check_balance, check_gross, check_sides, register_quantities, traced
from .figures import load_table, mass_table
from .front_axle import strength
from .limits import chassis_limits
from .payload import assess_payload, cargo_centre
from .rules import has_rules, rule_limits
from .unloading import unloading
from .working import working

_MASS_INPUTS = (
    *("chassis.wheelbase", "chassis.kerb_mass", "chassis.cg", "chassis.*.kerb_load", "chassis.*.shares", "masses"),
    *("manipulator.at", "manipulator.parts", "manipulator.hook", "manipulator.attachments", "manipulator.boom"),
    *("manipulator.mass", "manipulator.cg", "body.start", "body.length", "body.payload", "weighed", "chassis.cab_back"),
    *("lift_axles", "coupling.at", "trailer.wheelbase", "trailer.*.kerb_load", "trailer.masses", "trailer.body"),
    *("!*.height", "!*.full_reach"),
)


def masses(ctx: Context) -> None:
    layout = assemble(ctx.config, next(iter(ctx.all(Crane)), None), ctx.all(AddedMass))
    for path in layout.vehicle.mounting.crane.assumed if layout.vehicle.mounting else ():
        ctx.assume(path)
    ctx.give(layout.vehicle)
    ctx.give(layout)
    ctx.give(chassis_limits(layout.vehicle, ctx.parameter("axles.steering_share")))


def _whole_states(layout: AxleLayout, coupling: CouplingLoad | None) -> list[AxleLoads]:
    """Empty, and laden if that differs; with a trailer that rests on the truck, the same again without it."""
    vehicle = layout.vehicle
    own = bool(vehicle.cargo or layout.lift_axles)
    bodies = {"empty": vehicle.travelling(False), "laden": vehicle.travelling(own)}
    if coupling is None:
        return [layout.loads(name, TITLES[name], bodies[name], name == "laden") for name in list(bodies)[: 1 + own]]
    states = [layout.loads(n, TITLES[n], (*bodies[n], getattr(coupling, n)), n == "laden") for n in bodies]
    if coupling.empty.mass or coupling.laden.mass:
        states.append(layout.loads("alone", tr("empty, without the trailer"), bodies["empty"], laden=False))
        if vehicle.cargo:
            states.append(layout.loads("alone_laden", tr("laden, without the trailer"), bodies["laden"], laden=True))
    return states


def loads(ctx: Context) -> None:
    layout, coupling = ctx.need(AxleLayout), next(iter(ctx.all(CouplingLoad)), None)
    vehicle = layout.vehicle
    ctx.give(cargo := CargoStates(layout, coupling.laden if coupling else None))
    whole = [traced(layout, state) for state in _whole_states(layout, coupling)]
    parts = [
        traced(layout, state)
        for number, left in enumerate(vehicle.part_loads, 1)
        for state in cargo.loads(f"part_{number}", cargo.describe(left), left)
    ]
    for state in whole + parts:
        _hand_on(ctx, state)
    if len(whole) == 1:
        register_quantities(ctx, whole[0], not vehicle.missing_height, "laden", tr("laden (there is no cargo)"))
    for state in whole[1:] or whole:
        check_gross(ctx, state)
    for state in whole:
        check_axles(ctx, state.loads.name, state.loads.title, [state])
    if parts:
        check_axles(ctx, "part_load", tr("worst part load"), parts)
    check_balance(ctx, whole + parts)
    check_sides(ctx, "axles", whole + parts, tr("on the road"))
    _check_lift_axles(ctx, layout)
    if ctx.config.get(WEIGHED):
        _check_weighing(ctx, vehicle)
    _tabulate(ctx, whole, parts)
    if vehicle.cargo:
        centre = cargo_centre(vehicle)
        ctx.give(
            Payload(centre.mass, lambda mass: cargo.loads("laden", TITLES["laden"], (replace(centre, mass=mass),))[0])
        )
        if not ctx.verdict_only:
            assess_payload(ctx, cargo, LimitBook([chassis_limits(vehicle, ctx.parameter("axles.steering_share"))]))


def _hand_on(ctx: Context, state: State) -> None:
    register_quantities(ctx, state, not math.isnan(state.loads.centre.z))
    ctx.give(state.loads)


def _check_lift_axles(ctx: Context, layout: AxleLayout) -> None:
    for name in layout.lift_axles:
        path = join_path("lift_axles", name)
        load, rating = ctx.input(f"{path}.load", "m_l"), ctx.given(f"{path}.rating", "m_l,max")
        ctx.at_most(
            f"axles.lift_axle.{name}", tr("Load of the lift axle {name}", name=name), load, rating, inputs=[path]
        )
        ctx.note(tr("A lift axle is down, and carries its set load, whenever any cargo is aboard."))


def _check_weighing(ctx: Context, vehicle: Vehicle) -> None:
    """A large correction is a mass that the file lacks, or one that was added after the weighing."""
    front, rear = vehicle.bodies[-2:]
    note = tr("weighed minus computed")
    shifts = term("Δm_f", front.mass, MASS, note), term("Δm_r", rear.mass, MASS, note)
    weighed = ctx.input("weighed.front", "m_f") + ctx.input("weighed.rear", "m_r")
    ctx.at_most(
        *("axles.weighed", tr("Weighbridge against the calculation")),
        *(term("e", (abs(shifts[0]) + abs(shifts[1])) / weighed, SHARE), ctx.parameter("axles.weighing_tolerance")),
        advisory=True,
    )
    ctx.note(tr("`weighed` sets the empty axle loads. After a change to the vehicle, weigh it again or remove it."))


def _tabulate(ctx: Context, whole: Sequence[State], parts: Sequence[State]) -> None:
    ctx.figure(lambda: load_table([state.loads for state in (*whole, *parts)]), "axles.loads")
    for state in whole[:2]:
        ctx.figure(lambda: mass_table(state.loads), f"axles.{state.loads.name}.masses")  # noqa: B023 (called at once)


def further_states(ctx: Context) -> None:
    layout = ctx.need(AxleLayout)
    for given in ctx.all(LoadState):
        _hand_on(ctx, state := traced(layout, layout.loads(given.name, given.title, given.bodies, laden=True)))
        check_gross(ctx, state)
        check_axles(ctx, given.name, given.title, [state])
        check_sides(ctx, f"axles.{given.name}", [state], given.title)
        ctx.figure(lambda: mass_table(state.loads), f"axles.{given.name}.masses")


def _is_loader(config: Configuration) -> bool:
    return bool((chassis := config.get(CHASSIS)) and chassis.type == "tractor" and config.get(MANIPULATOR))


STEPS = (
    Step(
        masses, title=tr("Masses of the vehicle"), gathers=[Crane, AddedMass], gives=[Vehicle, AxleLayout, LoadLimits]
    ),
    Step(rule_limits, title=tr("Rules on the axle loads"), gives=[LoadLimits], when=has_rules),
    Step(
        loads,
        title=tr("Axle loads"),
        needs=[AxleLayout],
        gathers=[CouplingLoad],
        gives=[AxleLoads, Payload, CargoStates],
        inputs=_MASS_INPUTS,
    ),
    Step(
        working, title=tr("Driving with a load"), needs=[Vehicle], wants=[HeldLoad], gives=[LoadState], when=_is_loader
    ),
    Step(
        further_states,
        title=tr("Axle loads in further states"),
        needs=[AxleLayout],
        gathers=[LoadState],
        gives=[AxleLoads],
        inputs=(*_MASS_INPUTS, "hitch", "towed", "lifts", "poses"),
    ),
    Step(
        unloading,
        title=tr("Unloading the cargo"),
        needs=[CargoStates],
        wants=[LoadLimits, AddedMass],
        inputs=(*_MASS_INPUTS, "chassis.*rating", "chassis.*ratings", "chassis.gross_mass_limit"),
    ),
    Step(
        strength,
        title=tr("Strength of the front axle"),
        gathers=[AxleLoads, WheelLoads],
        when=lambda config: config.value("chassis.front_axle"),
        inputs=("chassis", "masses", "manipulator", "lifts", "!manipulator.slew"),
    ),
    ARRANGEMENT,
)
