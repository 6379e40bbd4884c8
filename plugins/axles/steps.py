"""The steps of the analysis."""

import math
from collections.abc import Sequence

from upfit.core import (
    LIFT_AXLES,
    AxleLayout,
    AxleLoads,
    Body,
    Context,
    Crane,
    LoadState,
    Payload,
    Step,
    Vehicle,
    WheelLoads,
    join_path,
)

from .assembly import assemble, worst_remainders
from .checks import State, check_axles, check_gross, check_sides, register_quantities, traced
from .figures import load_table, mass_table, side_view
from .front_axle import strength
from .payload import assess_payload

_MASS_INPUTS = (
    *("chassis.wheelbase", "chassis.kerb_mass", "chassis.cg", "chassis.*.kerb_load", "chassis.*.shares", "masses"),
    *("manipulator.at", "manipulator.parts", "manipulator.hook", "manipulator.attachments", "manipulator.boom"),
    *("lift_axles", "!*.height", "!*.full_reach"),
)


def masses(ctx: Context) -> None:
    vehicle = assemble(ctx.config, next(iter(ctx.all(Crane)), None))
    ctx.give(vehicle)
    ctx.give(AxleLayout(vehicle, ctx.config.get(LIFT_AXLES) or {}))


def _part_states(layout: AxleLayout, remainders: Sequence[tuple[Body, ...]]) -> list[State]:
    states = []
    for number, cargo in enumerate(remainders, 1):
        title = f"with only {', '.join(body.name for body in cargo)} aboard"
        states.append(
            traced(layout, layout.loads(f"part_{number}", title, layout.vehicle.travelling(True, cargo), True))
        )
    return states


def loads(ctx: Context) -> None:
    layout = ctx.need(AxleLayout)
    vehicle = layout.vehicle
    heights, can_be_laden = not vehicle.missing_height, bool(vehicle.cargo or layout.lift_axles)
    whole = [
        traced(layout, layout.loads(name, name, vehicle.travelling(laden), laden))
        for name, laden in (("empty", False), ("laden", True))[: 1 + can_be_laden]
    ]
    parts = _part_states(layout, vehicle.part_loads)
    for state in whole + parts:
        register_quantities(ctx, state, heights)
        ctx.give(state.loads)
    if not can_be_laden:
        register_quantities(ctx, whole[0], heights, "laden", "laden (there is no cargo)")
    check_gross(ctx, whole[-1])
    for state in whole:
        check_axles(ctx, state.loads.name, state.loads.title, [state])
    if parts:
        check_axles(ctx, "part_load", "worst part load", parts)
    if remainders := worst_remainders(vehicle):
        check_axles(ctx, "any_order", "unloaded in the worst order", _part_states(layout, remainders), advisory=True)
        ctx.note("Where cargo items have no turn of their own in `unload`, the worst order is tried, as advice.")
    check_sides(ctx, "axles", whole + parts)
    for name in layout.lift_axles:
        path = join_path("lift_axles", name)
        load, rating = ctx.input(f"{path}.load", "m_l"), ctx.given(f"{path}.rating", "m_l,max")
        ctx.at_most(f"axles.lift_axle.{name}", f"Load of the lift axle {name}", load, rating, inputs=[path])
        ctx.note("A lift axle is down, and carries its set load, whenever any cargo is aboard.")
    if heights:
        ctx.figure(lambda: side_view(vehicle, whole[-1].loads, can_be_laden))
    ctx.figure(lambda: load_table([state.loads for state in whole + parts]))
    for state in whole:
        ctx.figure(lambda: mass_table(state.loads))  # noqa: B023 (called at once)
    if vehicle.cargo:
        assess_payload(ctx, layout)


def further_states(ctx: Context) -> None:
    layout = ctx.need(AxleLayout)
    for given in ctx.all(LoadState):
        state = traced(layout, layout.loads(given.name, given.title, given.bodies, laden=True))
        register_quantities(ctx, state, not math.isnan(state.loads.centre.z))
        check_gross(ctx, state)
        check_axles(ctx, given.name, given.title, [state])
        check_sides(ctx, f"axles.{given.name}", [state], balance=False)
        ctx.give(state.loads)
        ctx.figure(lambda: mass_table(state.loads))  # noqa: B023 (called at once)


STEPS = (
    Step(masses, title="Masses of the vehicle", gathers=[Crane], gives=[Vehicle, AxleLayout]),
    Step(loads, title="Axle loads", needs=[AxleLayout], gives=[AxleLoads, Payload], inputs=_MASS_INPUTS),
    Step(
        further_states,
        title="Axle loads in further states",
        needs=[AxleLayout],
        gathers=[LoadState],
        gives=[AxleLoads],
        inputs=(*_MASS_INPUTS, "hitch", "towed"),
    ),
    Step(
        strength,
        title="Strength of the front axle",
        gathers=[AxleLoads, WheelLoads],
        when=lambda config: config.value("chassis.front_axle"),
        inputs=("chassis", "masses", "manipulator", "lifts", "!manipulator.slew"),
    ),
)
