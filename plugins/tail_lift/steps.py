"""The checks of the platform's load: the planned one, and the most that the lift can raise."""

from collections.abc import Sequence
from dataclasses import dataclass

from upfit.core import (
    LENGTH,
    LOAD,
    AxleLoads,
    Context,
    Limit,
    NotAssessed,
    Source,
    Step,
    Term,
    Value,
    standing_limit,
    term,
)
from upfit.core.products.cargo import CargoStates
from upfit.core.results.figures import EquipmentViews

from . import mechanics
from .figures import load_diagram, platform_views
from .inputs import TAIL_LIFT, TailLift

_OVERLOAD, _REARING = "platform_overload", "rearing"
_PLATE = Source("the lift's capacity and rated centre", "input")


@dataclass(frozen=True)
class PlatformLoad:
    """A load and its place. `id` and `title` lead those of its checks."""

    id: str
    title: str
    load: Term
    centre: Term


def tail_lift(ctx: Context) -> None:
    lift, cargo = ctx.config.get(TAIL_LIFT), ctx.need(CargoStates)
    if lift is None or lift.platform is None:
        raise NotAssessed.without("tail_lift.platform")
    edge = cargo.layout.rear_x - lift.at.x(cargo.layout.vehicle.wheelbase)
    behind = "it lies behind the rear axle" if edge > 0 else "tail_lift.at must lie behind the rear axle"
    if not ctx.holds("tail_lift.place", "Tail lift is at the rear", edge > 0, behind, hazard=_REARING):
        return
    full = PlatformLoad(
        *("tail_lift.full_rating", "Full capacity"),
        *(ctx.input("tail_lift.capacity", "Q_0"), ctx.input("tail_lift.rated_centre", "c_0")),
    )
    planned = _check_rating(ctx, lift, full)
    sure, unsure, missing = _states(ctx, cargo)
    arms = term("e", edge, LENGTH, "platform behind the rear axle"), term("L", cargo.layout.span, LENGTH, "wheelbase")

    def check(states: Sequence[AxleLoads]) -> None:
        for load in (planned, full):
            _check_axles(ctx, load, states, *arms)

    if missing:
        ctx.both_ends(missing, check, sure, sure + unsure)
    else:
        check(sure)
    ctx.operating_limit(
        "Tail lift",
        *("at most ", Value(lift.capacity, LOAD, "down"), " with operator and pallet truck, centred within "),
        *(Value(lift.rated_centre, LENGTH, "down"), " of the body; less further out"),
    )
    ctx.figure(lambda: load_diagram(lift, float(planned.load), float(planned.centre)), "tail_lift.load_diagram")
    if ctx.detailed:
        ctx.give(platform_views(lift, cargo.layout.vehicle))


def _check_rating(ctx: Context, lift: TailLift, full: PlatformLoad) -> PlatformLoad:
    if lift.load_centre is None and lift.load is not None:
        ctx.assume("tail_lift.load_centre")
    centre = term("c", lift.load_centre or lift.rated_centre, LENGTH, "load's centre from the inner edge")
    rated = term("Q_max", mechanics.rated_load(full.load, full.centre, centre), LOAD)
    ctx.quantity("tail_lift.rated_load", "Rated load at the load's centre", rated, rounding="down")
    load = term("Q", rated if lift.load is None else lift.load, LOAD, "load on the platform")
    if lift.load is not None:
        ctx.at_most("tail_lift.rated_load", "Load on the platform", load, Limit(rated, _PLATE), hazard=_OVERLOAD)
    length = ctx.given("tail_lift.platform.length", "p")
    ctx.at_most("tail_lift.on_platform", "Load's centre on the platform", centre, length, hazard=_OVERLOAD)
    return PlatformLoad("tail_lift", "Platform load", load, centre)


def _states(ctx: Context, cargo: CargoStates) -> tuple[list[AxleLoads], list[AxleLoads], str]:
    """The states that arise, those that may while the cargo comes off, and the key that would tell."""
    vehicle, sure, unsure, missing = cargo.layout.vehicle, ctx.all(AxleLoads), [], []
    for number, turn in enumerate(vehicle.turns, 1):
        if len(turn) > 1 or turn[0].name in vehicle.unload_from:
            left = cargo.worst_remainders(turn, vehicle.left_after(number), vehicle.unload_from)
            keys = [f"{vehicle.paths[b.name]}.unload_from" for b in turn if vehicle.unload_from.get(b.name, "") is None]
            keys += [f"{vehicle.paths[turn[0].name]}.unload"] if len(turn) > 1 else []
            (unsure if keys else sure).extend(cargo.part_states(left))
            missing += keys
    return sure, unsure, next(iter(missing), "")


def _check_axles(ctx: Context, on: PlatformLoad, states: Sequence[AxleLoads], edge: Term, wheelbase: Term) -> None:
    lightest, heaviest = min(states, key=lambda state: state.front), max(states, key=lambda state: state.rear)
    platform = ctx.input("tail_lift.platform.mass", "m_p")
    folding, arm = platform * ctx.input("tail_lift.platform.length", "p") / 2, edge + on.centre
    moved = term("Δ", mechanics.transfer(on.load, arm, folding, wheelbase), LOAD)
    front = term("F", lightest.front, LOAD, "front axle load before")
    lifting = term("Q_off", mechanics.lift_off_load(front, arm, folding, wheelbase), LOAD)
    rear = term("R_1", term("R", heaviest.rear, LOAD, "rear axle load before") + on.load + moved, LOAD)
    if on.id == "tail_lift":
        title = "Load on the platform that lifts the front axle"
        ctx.quantity("tail_lift.lift_off_load", title, lifting, case=lightest.title, rounding="down")
        title = "Front axle load with the platform loaded"
        ctx.quantity("tail_lift.front", title, term("F_1", front - moved, LOAD), case=lightest.title)
        ctx.quantity("tail_lift.rear", "Rear axle load with the platform loaded", rear, case=heaviest.title)
    factor = ctx.parameter("tail_lift.lift_off_factor")
    test = Limit(term("Q_test", factor.term * on.load, LOAD), factor.source)
    title = f"{on.title}: front axle stays down"
    ctx.at_least(f"{on.id}.lift_off_load", title, lifting, test, case=lightest.title, hazard=_REARING)
    title = f"{on.title}: rear axle load"
    ctx.at_most(f"{on.id}.rear", title, rear, standing_limit(ctx, "rear"), case=heaviest.title, hazard=_REARING)


STEPS = (
    Step(
        tail_lift,
        title="Load on the tail lift",
        needs=[CargoStates],
        gathers=[AxleLoads],
        gives=[EquipmentViews],
        inputs=(
            *("tail_lift", "masses", "body", "weighed", "chassis.wheelbase", "chassis.cg", "chassis.kerb_mass"),
            *("chassis.*.kerb_load", "manipulator.at", "manipulator.parts", "manipulator.mass", "!*.height"),
        ),
    ),
)
