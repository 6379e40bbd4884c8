"""The checks of the platform's load: the planned one, and the most that the lift can raise."""

from collections.abc import Sequence
from dataclasses import dataclass

from upfit.core import (
    BODY,
    LENGTH,
    LOAD,
    WEIGHED,
    AxleLoads,
    CargoStates,
    Context,
    EquipmentViews,
    Limit,
    NotAssessed,
    Source,
    Step,
    Term,
    Value,
    Vehicle,
    phrase,
    standing_limit,
    term,
    tr,
)

from . import mechanics
from .figures import load_diagram, platform_views
from .inputs import TAIL_LIFT, TailLift

_OVERLOAD, _REARING = "platform_overload", "rearing"
_NEAR = 1.5  # m; a lift that slides away under the floor is stowed about a metre ahead of its edge
_AT_THE_END = 0.3  # m; room for the rear frame and the doors
_PLATE = Source(tr("the lift's capacity and rated centre"), "input")


@dataclass(frozen=True)
class PlatformLoad:
    """A load and its place. `id` and `title` lead those of its checks."""

    id: str
    title: str
    load: Term
    centre: Term


def tail_lift(ctx: Context) -> None:
    lift, cargo = ctx.config.get(TAIL_LIFT), ctx.need(CargoStates)
    if lift is None:
        raise NotAssessed.without("tail_lift")
    edge = cargo.layout.rear_x - lift.at.x(cargo.layout.vehicle.wheelbase)
    behind = tr("it lies behind the rear axle") if edge > 0 else tr("tail_lift.at must lie behind the rear axle")
    if not ctx.holds("tail_lift.place", tr("Tail lift is at the rear"), edge > 0, behind, hazard=_REARING):
        return
    full = PlatformLoad(
        *("tail_lift.full_rating", tr("Full capacity")),
        *(ctx.input("tail_lift.capacity", "Q_0"), ctx.input("tail_lift.rated_centre", "c_0")),
    )
    planned = _check_rating(ctx, lift, full)
    _note_own_mass(ctx, lift, cargo.layout.vehicle)
    _note_place(ctx, lift, cargo.layout.vehicle)
    if lift.platform is None:
        raise NotAssessed.without("tail_lift.platform")
    sure, (missing, unsure) = ctx.all(AxleLoads), cargo.undecided()
    arms = (
        term("e", edge, LENGTH, tr("platform behind the rear axle")),
        term("L", cargo.layout.span, LENGTH, tr("wheelbase")),
    )

    def check(states: Sequence[AxleLoads]) -> None:
        for load in (planned, full):
            _check_axles(ctx, load, states, *arms)

    if missing:
        ctx.both_ends(missing, check, sure, sure + unsure)
    else:
        check(sure)
    ctx.operating_limit(
        tr("Tail lift"),
        phrase(
            "at most {load} with operator and pallet truck, centred within {distance} of the body; less further out",
            load=Value(lift.capacity, LOAD, "down"),
            distance=Value(lift.rated_centre, LENGTH, "down"),
        ),
    )
    ctx.figure(lambda: load_diagram(lift, float(planned.load), float(planned.centre)), "tail_lift.load_diagram")
    if ctx.detailed or ctx.draws("axles."):
        ctx.give(platform_views(lift, cargo.layout.vehicle))


def _check_rating(ctx: Context, lift: TailLift, full: PlatformLoad) -> PlatformLoad:
    if lift.load_centre is None and lift.load is not None:
        ctx.assume("tail_lift.load_centre")
    centre = term("c", lift.load_centre or lift.rated_centre, LENGTH, tr("load's centre from the inner edge"))
    rated = term("Q_max", mechanics.rated_load(full.load, full.centre, centre), LOAD)
    ctx.quantity("tail_lift.rated_load", tr("Rated load at the load's centre"), rated, rounding="down")
    load = term("Q", rated if lift.load is None else lift.load, LOAD, tr("load on the platform"))
    if lift.load is not None:
        ctx.at_most("tail_lift.rated_load", tr("Load on the platform"), load, Limit(rated, _PLATE), hazard=_OVERLOAD)
    if lift.platform:
        length = ctx.given("tail_lift.platform.length", "p")
        ctx.at_most("tail_lift.on_platform", tr("Load's centre on the platform"), centre, length, hazard=_OVERLOAD)
    return PlatformLoad("tail_lift", tr("Platform load"), load, centre)


def _note_own_mass(ctx: Context, lift: TailLift, vehicle: Vehicle) -> None:
    """The platform's mass is taken as listed already, which is easy to overlook."""
    x, least = lift.at.x(vehicle.wheelbase), lift.platform.mass if lift.platform else 0.0
    listed_there = any(abs(body.x - x) <= _NEAR and body.mass >= least for body in vehicle.bodies[1:])
    if not listed_there and not ctx.config.get(WEIGHED):
        text = tr(
            "No mass in `masses` lies at the tail lift, so its own weight is counted only if the kerb mass has it"
        )
        ctx.open_point("tail_lift_mass", text, missing=["masses"], hazard=_REARING)


def _note_place(ctx: Context, lift: TailLift, vehicle: Vehicle) -> None:
    """A change of `body.length` alone leaves the lift where it was."""
    if body := ctx.config.get(BODY):
        gap = abs(body.start.x(vehicle.wheelbase) - body.length - lift.at.x(vehicle.wheelbase))
        if gap > _AT_THE_END:
            text = phrase(
                "The tail lift is {gap} from the body's end. Move it and the masses with the length, "
                "as `upfit size body` does",
                gap=Value(gap, LENGTH),
            )
            ctx.open_point("tail_lift_place", text, missing=["tail_lift.at"], hazard=_REARING)


def _check_axles(ctx: Context, on: PlatformLoad, states: Sequence[AxleLoads], edge: Term, wheelbase: Term) -> None:
    lightest, heaviest = min(states, key=lambda state: state.front), max(states, key=lambda state: state.rear)
    platform = ctx.input("tail_lift.platform.mass", "m_p")
    folding, arm = platform * ctx.input("tail_lift.platform.length", "p") / 2, edge + on.centre
    moved = term("Δ", mechanics.transfer(on.load, arm, folding, wheelbase), LOAD)
    front = term("F", lightest.front, LOAD, tr("front axle load before"))
    lifting = term("Q_off", mechanics.lift_off_load(front, arm, folding, wheelbase), LOAD)
    rear = term("R_1", term("R", heaviest.rear, LOAD, tr("rear axle load before")) + on.load + moved, LOAD)
    if on.id == "tail_lift":
        title = tr("Load on the platform that lifts the front axle")
        ctx.quantity("tail_lift.lift_off_load", title, lifting, case=lightest.title, rounding="down")
        title = tr("Front axle load with the platform loaded")
        ctx.quantity("tail_lift.front", title, term("F_1", front - moved, LOAD), case=lightest.title)
        ctx.quantity("tail_lift.rear", tr("Rear axle load with the platform loaded"), rear, case=heaviest.title)
    factor = ctx.parameter("tail_lift.lift_off_factor")
    test = Limit(term("Q_test", factor.term * on.load, LOAD), factor.source)
    title = tr("{load}: front axle stays down", load=on.title)
    ctx.at_least(f"{on.id}.lift_off_load", title, lifting, test, case=lightest.title, hazard=_REARING)
    title = tr("{load}: rear axle load", load=on.title)
    ctx.at_most(f"{on.id}.rear", title, rear, standing_limit(ctx, "rear"), case=heaviest.title, hazard=_REARING)


STEPS = (
    Step(
        tail_lift,
        title=tr("Load on the tail lift"),
        needs=[CargoStates],
        gathers=[AxleLoads],
        gives=[EquipmentViews],
        inputs=(
            *("tail_lift", "masses", "body", "weighed", "chassis.wheelbase", "chassis.cg", "chassis.kerb_mass"),
            *("chassis.*.kerb_load", "manipulator.at", "manipulator.parts", "manipulator.mass", "!*.height"),
        ),
    ),
)
