"""The steepest climb in every state in which the vehicle travels."""

import math
from dataclasses import dataclass

from upfit.core import (
    FORCE,
    LENGTH,
    MASS,
    SHARE,
    SLOPE,
    SPEED,
    AxleLoads,
    Context,
    G,
    Limit,
    Missing,
    NotAssessed,
    Source,
    Step,
    Term,
    Value,
    Vehicle,
    term,
)

from . import mechanics
from .figures import gear_table, traction_diagram
from .inputs import Driveline

_CLIMB = Source("the least of tipping, adhesion and power", "mechanics")
_CAUSES = {"tipping": "the front axle lifts", "adhesion": "the wheels spin", "power": "the engine gives out"}
_DIRT_ROAD = {"adhesion": 0.5, "rolling_resistance": 0.04}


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

    def grades(self, state: AxleLoads, wheelbase: float) -> dict[str, Term]:
        mass = term("m", state.centre.mass, MASS)
        height = term("H", state.centre.z, LENGTH, "height of the centre of gravity")
        ahead = term(
            "X", state.front / state.centre.mass * wheelbase, LENGTH, "centre of gravity ahead of the rear axle"
        )
        driven = term("s_d", self.driven(state) / float(mass), SHARE, "share on the driven axles")
        gain = self.rear - self.front
        transfer = gain * height / term("L", wheelbase, LENGTH, "wheelbase") if gain else 0.0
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
        return term(symbol, _DIRT_ROAD[key], note=f"{given.path} is not given; a dirt road's is taken")
    return given.term


def _drive(ctx: Context, vehicle: Vehicle, driveline: Driveline) -> _Drive:
    def given(key: str, symbol: str) -> Term:
        return ctx.input(f"chassis.driveline.{key}", symbol)

    if driveline.tyre:
        size = given("tyre.rim", "d"), given("tyre.height", "h"), given("tyre.deflection", "λ")
        radius = term("r", mechanics.rolling_radius(*size), LENGTH)
    else:
        radius = given("rolling_radius", "r")
    ratio = term("i", max(driveline.gears) * max(driveline.transfer) * driveline.final_drive, note="lowest gear in all")
    force = mechanics.tractive_force(given("rated_torque", "M"), ratio, given("efficiency", "η"), radius)
    front, rear = vehicle.chassis.front, vehicle.chassis.rear
    rear_driven = int(not front.driven_axles) if rear.driven_axles is None else rear.driven_axles
    if rear.driven_axles is None:
        ctx.assume("chassis.rear.driven_axles")
        ctx.note(f"chassis.rear.driven_axles is not given, so it is taken as {rear_driven}.")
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
    ctx.quantity("traction.max_force", "Tractive force in the lowest gear, at rated torque", drive.force)
    highest = min(driveline.gears) * min(driveline.transfer) * driveline.final_drive
    top_speed = mechanics.road_speed(driveline.rated_speed, highest, float(drive.radius))
    ctx.quantity("traction.top_speed", "Speed in the highest gear, at rated engine speed", term("v", top_speed, SPEED))
    states = [state for state in ctx.all(AxleLoads) if state.stands]
    if not states or any(math.isnan(state.centre.z) for state in states):
        missing = vehicle.missing_height or "a height"
        raise NotAssessed(f"{missing} is not given" if states else "an axle is in the air")
    found = [(state, drive.grades(state, vehicle.wheelbase)) for state in states]
    named = [(state.name, state.title, grades) for state, grades in found]
    if not any(state.name == "laden" for state in ctx.all(AxleLoads)):
        named += [("laden", "laden (there is no cargo)", grades) for name, _, grades in named if name == "empty"]
    for name, title, grades in named:
        for cause, grade in grades.items():
            ctx.quantity(f"traction.{name}.grade_by_{cause}", f"Grade at which {_CAUSES[cause]}, {title}", grade)
        cause = min(grades, key=grades.__getitem__)
        steepest = term("α_max", grades[cause], SLOPE)
        ctx.quantity(f"traction.{name}.max_grade", f"Steepest climb, {title}", steepest, case=_CAUSES[cause])
    _check(ctx, found)
    heaviest = max(states, key=lambda state: state.centre.mass)
    levels = {
        f"wheels spin, {heaviest.title}": float(drive.adhesion) * drive.driven(heaviest) * G,
        f"rolling resistance, {heaviest.title}": float(drive.rolling) * heaviest.centre.mass * G,
    }
    ctx.figure(lambda: traction_diagram(driveline, float(drive.radius), levels))
    ctx.figure(lambda: gear_table(driveline, float(drive.radius)))


def _check(ctx: Context, found: list[tuple[AxleLoads, dict[str, Term]]]) -> None:
    steepest, cause, title = min((g, cause, state.title) for state, grades in found for cause, g in grades.items())
    case = f"{title}: {_CAUSES[cause]} first"
    moves = "it can pull away" if steepest > 0 else "it cannot pull away"
    ctx.holds("traction.moves", "Moves on level ground", steepest > 0, moves, case=case)
    if isinstance(required := ctx.given("duty.grade", "α"), Limit):
        limit = Limit(steepest, _CLIMB)
        ctx.at_most("traction.climb", "Required grade", required.term, limit, case=case)
    if steepest > 0:
        steep = Value(float(steepest), SLOPE, "down")
        ctx.operating_limit("Steepest climb", steep, f" at a steady speed, with no margin; {case}")
    state, grades = max(found, key=lambda pair: pair[1]["adhesion"] - pair[1]["tipping"])
    tipping = Limit(grades["tipping"], Source("good practice: wheel spin warns the driver, tipping does not", "own"))
    title = "Wheels spin before the front lifts"
    ctx.at_most("traction.spin_first", title, grades["adhesion"], tipping, case=state.title, advisory=True)


STEPS = (
    Step(
        climb,
        title="Steepest climb",
        needs=[Vehicle],
        gathers=[AxleLoads],
        inputs=(
            *("chassis", "masses", "manipulator", "lift_axles", "hitch", "towed", "duty.grade", "duty.adhesion"),
            *("duty.rolling_resistance", "!*rating", "!*.full_reach", "!manipulator.slew", "!manipulator.outriggers"),
        ),
    ),
)
