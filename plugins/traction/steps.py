"""The steepest climb in every state in which the vehicle travels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from upfit.core import (
    FORCE,
    LENGTH,
    MASS,
    SHARE,
    SLOPE,
    SPEED,
    AxleLoads,
    CargoStates,
    Combination,
    Context,
    CouplingLoad,
    G,
    Limit,
    Missing,
    NotAssessed,
    Source,
    Step,
    Term,
    Value,
    Vehicle,
    Words,
    join_words,
    phrase,
    term,
    tr,
)

from . import mechanics
from .figures import engine_speed_table, gear_table, traction_diagram
from .inputs import Driveline

_CLIMB = Source(tr("the least of tipping, adhesion and power"), "mechanics")
_CAUSES = {
    "tipping": tr("the front axle lifts"),
    "adhesion": tr("the wheels spin"),
    "power": tr("the engine gives out"),
}
_DIRT_ROAD = {"adhesion": 0.5, "rolling_resistance": 0.04}
_STEEPEST_IN_PERCENT = math.radians(60)

_Climb = tuple[AxleLoads, dict[str, Term]]


@dataclass(frozen=True)
class _Drive:
    """What the climb depends on, beside the load state. `front` and `rear` are the driven shares of the groups."""

    force: Term
    radius: Term
    adhesion: Term
    rolling: Term
    front: float
    rear: float

    def driven(self, state: AxleLoads) -> float:
        return self.front * state.front + self.rear * state.rear

    def grades(self, state: AxleLoads, wheelbase: float, towed: float = 0.0) -> dict[str, Term]:
        """`towed` is what a trailer's own axles carry. Its pull is taken to act at the truck's centre of gravity."""
        mass = term("m", state.centre.mass + towed, MASS, tr("with what it tows") if towed else "")
        height = term("H", state.centre.z, LENGTH, tr("height of the centre of gravity"))
        lever = (
            tr("the front axle's share of the mass, times the wheelbase")
            if towed
            else tr("centre of gravity ahead of the rear axle")
        )
        ahead = term("X", state.front / float(mass) * wheelbase, LENGTH, lever)
        driven = term("s_d", self.driven(state) / float(mass), SHARE, tr("share on the driven axles"))
        # On a climb a trailer rests less on its coupling, so the load that the rear axle gains is not counted on.
        gain = min(self.rear - self.front, 0.0) if towed else self.rear - self.front
        transfer = gain * height / term("L", wheelbase, LENGTH, tr("wheelbase")) if gain else 0.0
        return {
            "tipping": term("α_tip", mechanics.grade_by_tipping(ahead, height, self.rolling, self.radius), SLOPE),
            "adhesion": term(
                "α_adh", mechanics.grade_by_adhesion(self.adhesion, self.rolling, driven, transfer), SLOPE
            ),
            "power": term("α_pow", mechanics.grade_by_power(self.force, mass * G, self.rolling), SLOPE),
        }


def _road(ctx: Context, key: str, symbol: str) -> Term:
    if isinstance(given := ctx.given(f"duty.{key}", symbol), Missing):
        ctx.assume(given.path)
        return term(symbol, _DIRT_ROAD[key], note=tr("{path} is not given; a dirt road's is taken", path=given.path))
    return given.term


def _drive(ctx: Context, vehicle: Vehicle, driveline: Driveline) -> _Drive:
    def given(key: str, symbol: str) -> Term:
        return ctx.input(f"chassis.driveline.{key}", symbol)

    if driveline.tyre:
        size = given("tyre.rim", "d"), given("tyre.height", "h"), given("tyre.deflection", "λ")
        radius = term("r", mechanics.rolling_radius(*size), LENGTH)
    else:
        radius = given("rolling_radius", "r")
    ratio = term(
        "i", max(driveline.gears) * max(driveline.transfer) * driveline.final_drive, note=tr("lowest gear in all")
    )
    force = mechanics.tractive_force(given("rated_torque", "M"), ratio, given("efficiency", "η"), radius)
    front, rear = vehicle.chassis.front, vehicle.chassis.rear
    rear_driven = int(not front.driven_axles) if rear.driven_axles is None else rear.driven_axles
    if rear.driven_axles is None:
        ctx.assume("chassis.rear.driven_axles")
        ctx.note(tr("chassis.rear.driven_axles is not given, so it is taken as {number}.", number=rear_driven))
    return _Drive(
        *(term("F", force, FORCE), radius, _road(ctx, "adhesion", "μ"), _road(ctx, "rolling_resistance", "f")),
        front=sum(front.load_shares[: front.driven_axles or 0]),
        rear=sum(rear.load_shares[:rear_driven]),
    )


def climb(ctx: Context) -> None:
    vehicle = ctx.need(Vehicle)
    if (driveline := vehicle.chassis.extension(Driveline)) is None:
        raise NotAssessed.without("chassis.driveline")
    drive = _drive(ctx, vehicle, driveline)
    ctx.quantity("traction.max_force", tr("Tractive force in the lowest gear, at rated torque"), drive.force)
    highest = min(driveline.gears) * min(driveline.transfer) * driveline.final_drive
    top_speed = mechanics.road_speed(driveline.rated_speed, highest, float(drive.radius))
    ctx.quantity(
        "traction.top_speed", tr("Speed in the highest gear, at rated engine speed"), term("v", top_speed, SPEED)
    )
    states = [state for state in ctx.all(AxleLoads) if state.stands]
    if not states:
        raise NotAssessed(tr("an axle is in the air"))
    if any(math.isnan(state.centre.z) for state in states):
        raise NotAssessed.without(vehicle.missing_height or "coupling.at.height")
    towed = {state.name: _towed(ctx, state) for state in states}
    found = [(state, drive.grades(state, vehicle.wheelbase, towed[state.name])) for state in states]
    mixed = [
        (replace(train.truck, title=train.title), drive.grades(train.truck, vehicle.wheelbase, _on_own_axles(train)))
        for train in ctx.all(Combination)
        if train.advisory and train.type != "towed" and train.truck.stands
    ]
    named = [(state.name, state.title, grades) for state, grades in found]
    if not any(state.name == "laden" for state in ctx.all(AxleLoads)):
        named += [("laden", tr("laden (there is no cargo)"), grades) for name, _, grades in named if name == "empty"]
    for name, title, grades in named:
        for cause, grade in grades.items():
            ctx.quantity(
                f"traction.{name}.grade_by_{cause}",
                tr("Grade at which {cause}, {state}", cause=_CAUSES[cause], state=title),
                grade,
            )
        cause = min(grades, key=grades.__getitem__)
        steepest = term("α_max", grades[cause], SLOPE)
        ctx.quantity(
            f"traction.{name}.max_grade", tr("Steepest climb, {state}", state=title), steepest, case=_CAUSES[cause]
        )
    path, undecided = ctx.need(CargoStates).undecided()
    possible = [(s, drive.grades(s, vehicle.wheelbase, _towed(ctx, s))) for s in undecided if s.stands]
    if possible:
        ctx.both_ends(path, lambda states: _check(ctx, states), found, found + possible)
    else:
        _check(ctx, found)
    _advise(ctx, found + possible, mixed)
    heaviest = max(states, key=lambda state: state.centre.mass + towed[state.name])
    levels = {
        tr("wheels spin, {state}", state=heaviest.title): float(drive.adhesion) * drive.driven(heaviest) * G,
        tr("rolling resistance, {state}", state=heaviest.title): float(drive.rolling)
        * (heaviest.centre.mass + towed[heaviest.name])
        * G,
    }
    radius = float(drive.radius)
    ctx.figure(lambda: traction_diagram(driveline, radius, levels), "traction.diagram")
    ctx.figure(lambda: gear_table(driveline, radius), "traction.gears")
    if len(driveline.torque_curve) > 1:
        ctx.figure(lambda: engine_speed_table(driveline, radius), "traction.by_engine_speed")


def _towed(ctx: Context, state: AxleLoads) -> float:
    """What rolls behind the truck in this state: a trailer, or a disabled vehicle."""
    trains = [train for train in ctx.all(Combination) if train.type == "towed" and train.name == state.name]
    trains += [train for coupling in ctx.all(CouplingLoad) if (train := coupling.couple(state))]
    return sum(map(_on_own_axles, trains))


def _on_own_axles(train: Combination) -> float:
    return train.mass - train.truck.centre.mass


def _least(found: Sequence[_Climb]) -> tuple[Term, str, str]:
    """The steepest climb that every state can make, what ends it, and in which state."""
    steepest, cause, title = min((g, cause, state.title) for state, grades in found for cause, g in grades.items())
    return steepest, _CAUSES[cause], title


def _check(ctx: Context, found: Sequence[_Climb]) -> None:
    steepest, cause, title = _least(found)
    case = tr("{state}: {cause} first", state=title, cause=cause)
    moves = tr("it can pull away") if steepest > 0 else tr("it cannot pull away")
    ctx.holds("traction.moves", tr("Moves on level ground"), steepest > 0, moves, case=case)
    if isinstance(required := ctx.given("duty.grade", "α"), Limit):
        ctx.at_most("traction.climb", tr("Required grade"), required.term, Limit(steepest, _CLIMB), case=case)


def _advise(ctx: Context, found: Sequence[_Climb], mixed: Sequence[_Climb]) -> None:
    """The `mixed` states have one unit of a combination laden and the other empty. They can only warn."""
    if mixed and isinstance(required := ctx.given("duty.grade", "α"), Limit):
        steepest, cause, title = _least(mixed)
        check, limit = ("traction.climb_mixed", tr("Required grade with one unit empty")), Limit(steepest, _CLIMB)
        ctx.at_most(
            *check, required.term, limit, case=tr("{state}: {cause} first", state=title, cause=cause), advisory=True
        )
    steepest, cause, title = _least([*found, *mixed])
    if steepest > 0:
        grade: Words = (Value(float(steepest), SLOPE, "down"),)
        if steepest < _STEEPEST_IN_PERCENT:
            grade = join_words(grade, f" ({math.floor(100 * math.tan(steepest))} %)")
        ctx.operating_limit(
            tr("Steepest climb"),
            phrase(
                "{grade} at a steady speed. Keep well below it: beyond it {cause} ({state})",
                grade=grade,
                cause=cause,
                state=title,
            ),
            key="climb",
            card=ctx.config.value("duty.grade") is not None,
        )
    state, grades = max(found, key=lambda pair: pair[1]["adhesion"] - pair[1]["tipping"])
    tipping = Limit(
        grades["tipping"], Source(tr("good practice: wheel spin warns the driver, tipping does not"), "own")
    )
    title = tr("Wheels spin before the front lifts")
    ctx.at_most("traction.spin_first", title, grades["adhesion"], tipping, case=state.title, advisory=True)


STEPS = (
    Step(
        climb,
        title=tr("Steepest climb"),
        needs=[Vehicle, CargoStates],
        gathers=[AxleLoads, CouplingLoad],
        wants=[Combination],
        inputs=(
            *("chassis", "masses", "manipulator", "lift_axles", "hitch", "towed", "duty.grade", "duty.adhesion"),
            *("duty.rolling_resistance", "!*rating", "!*.full_reach", "!manipulator.slew", "!manipulator.outriggers"),
            *("body.start", "body.length", "body.payload", "weighed", "coupling.at", "trailer"),
        ),
    ),
)
