"""The checks of the coupled vehicles, and the mass that the tow truck can tow. They need no section."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from upfit.core import (
    FORCE,
    LOAD,
    MASS,
    SHARE,
    SLOPE,
    Context,
    G,
    Grip,
    Limit,
    Missing,
    NotAssessed,
    Real,
    Source,
    Term,
    Value,
    Vehicle,
    Words,
    join_words,
    term,
)

from .statics import Drive, Rig, Steady, hook_load, standing_loads, static_load, steady, weight_limit
from .vehicle_pair import Coupled, design_factor, drive, title

_DIRT_ROAD = {"adhesion": 0.5, "rolling_resistance": 0.04}
_GRIP = Source("adhesion of the driven wheels", "mechanics")


class Run(NamedTuple):
    """Steady towing with one state of the tow truck, on the level or uphill."""

    rig: Rig
    grade: Real
    found: Steady

    @property
    def case(self) -> Words:
        where: Words = ("up a grade of ", Value(math.tan(self.grade), SHARE)) if self.grade else "on the level"
        return join_words(where, f", tow truck {self.rig.state}" if self.rig.state else "")

    @property
    def stands(self) -> bool:
        return bool(self.found.front > 0 and self.found.rear > 0)


class MassLimit(NamedTuple):
    cause: str
    mass: float
    case: Words = ""


@dataclass(frozen=True)
class Towable:
    """One grip's limits on the towed mass, what is missing for further ones, and the runs that they come from.

    Each of the `margins` is a force that must not fall below 0 in a run, by what it guards.
    """

    grip: Grip
    limits: tuple[MassLimit, ...]
    gaps: tuple[str, ...]
    runs: tuple[Run, ...]
    rolling: Real
    margins: Mapping[str, Callable[[Steady], Real]]


def vehicles(ctx: Context) -> None:
    chassis = ctx.need(Vehicle).chassis
    counted, doubt = 0 if chassis.front.driven_axles else 1, ""
    if chassis.rear.driven_axles is None and chassis.rear.axles > counted:
        doubt = f"chassis.rear.driven_axles is not given, so {'one' if counted else 'no'} rear axle gives traction"
        ctx.assume("chassis.rear.driven_axles")
        ctx.note(f"{doubt}, but all pull in starting off.")
    for coupled in ctx.all(Coupled):
        _Grip(ctx, coupled, drive(chassis, counted), doubt).check()
    if ctx.all(Coupled):
        _check_range(ctx, ctx.all(Coupled)[0].rigs[0])
        ctx.note(
            "Both vehicles are rigid, in line and level from side to side. Turning and downhill braking are left out."
        )


def _road(ctx: Context, key: str, symbol: str) -> Term:
    if (value := ctx.config.value(f"duty.{key}")) is None:
        ctx.assume(f"duty.{key}")
        ctx.note(f"duty.{key} is not given, so {_DIRT_ROAD[key]} is taken, as on a dirt road.")
    return term(symbol, _DIRT_ROAD[key] if value is None else value, note=key.replace("_", " "))


def _check_range(ctx: Context, rig: Rig) -> None:
    mass = term("m", float(rig.weight) / G, LOAD, "towed truck")
    if isinstance(most := ctx.given("chassis.tows.max", "m_max"), Limit):
        ctx.at_most("hitch.rated_range", "Towed mass within the maker's range", mass, most, inputs=["towed.kerb_mass"])
    else:
        ctx.note("Not covered: the maker's range of towed masses, as chassis.tows.max is not given.")
    if (least := ctx.config.value("chassis.tows.min")) and mass < least:
        ctx.note("The towed truck is lighter than the maker's range, which starts at ", Value(least, MASS), ".")


class _Grip:
    def __init__(self, ctx: Context, coupled: Coupled, driven: Drive, drive_doubt: str) -> None:
        self.ctx, self.grip, self.rigs, self.drive = ctx, coupled.grip, coupled.rigs, driven
        self.rolling, self.adhesion = _road(ctx, "rolling_resistance", "f"), _road(ctx, "adhesion", "μ")
        self.drive_doubt = drive_doubt
        self.gaps: list[str] = []
        self.runs = [Run(rig, 0.0, steady(rig, self.rolling)) for rig in self.rigs]
        if grade := ctx.config.value("duty.grade"):
            slope = term("θ", grade, SLOPE, "design grade")
            try:
                self.runs += [Run(rig, slope, steady(rig, self.rolling, slope)) for rig in self.rigs]
            except NotAssessed as reason:
                ctx.not_assessed(*self.label("grade", "Towing up the grade"), str(reason))
                self.gaps.append(str(reason))
        self.alone = [steady(run.rig.weighing(0.0), self.rolling, run.grade) for run in self.runs]

    def label(self, key: str, what: str) -> tuple[str, str]:
        return f"hitch.{self.grip}.{key}", title(self.grip, what)

    def check(self) -> None:
        ctx = self.ctx
        ctx.quantity(*self.label("static_load", "Load on the hook at rest"), static_load(self.rigs[0]))
        self.stands()
        with ctx.attempt(*self.label("on_hook", "Towed truck rests on hook and road")):
            self.on_hook()
        if standing := [run for run in self.runs if run.stands]:
            self.axles(standing)
        if len(standing) < len(self.runs):
            airborne = min(self.runs, key=lambda run: min(run.found.front, run.found.rear))
            end = "front" if airborne.found.front <= 0 else "rear"
            share = term("s", 0.0 if end == "front" else 1.0, SHARE)
            ctx.quantity(*self.label("steer_share", "Share on the steered axles"), share, case=airborne.case)
            ctx.holds(*self.label("steering", "Steering"), False, f"the {end} axle is in the air", case=airborne.case)
        self.towable()

    def stands(self) -> None:
        rig = min(self.rigs, key=lambda rig: min(standing_loads(rig)))
        front, rear = standing_loads(rig)
        reason = "both axles carry load with the truck lifted"
        if min(front, rear) <= 0:
            reason = f"the tow truck tips {'back' if front <= 0 else 'forward'} as it lifts"
        held, case = bool(min(front, rear) > 0), rig.state and f"tow truck {rig.state}"
        self.ctx.holds(*self.label("stands", "Tow truck stands on both axles"), held, reason, case=case)

    def on_hook(self) -> None:
        """Before dynamic factors, the hook must carry something and the rolling axle the rest."""
        ctx, rig, label = self.ctx, self.rigs[0], self.label("on_hook", "Towed truck rests on hook and road")

        def fails(fy: float, weight: float, case: Words) -> bool:
            if 0 < fy < weight:
                return False
            reason = "the towed truck leaves the hook" if fy <= 0 else "the towed truck's wheels leave the road"
            return not ctx.holds(*label, False, reason, case=case)

        if any(fails(run.found.load.fy, rig.weight * math.cos(run.grade), run.case) for run in self.runs):
            return
        braking = hook_load(rig, 0.0, acceleration=-design_factor(ctx, "braking", "j", "deceleration over g"))
        if not fails(braking.fy, rig.weight, "in braking"):
            ctx.holds(*label, True, "hook and rolling axle both carry load in towing and in braking")

    def axles(self, runs: Sequence[Run]) -> None:
        ctx = self.ctx
        if len(runs) == len(self.runs):
            run = min(runs, key=lambda run: run.found.front / run.found.total)
            share = term("s", run.found.front / run.found.total, SHARE)
            ctx.quantity(*self.label("steer_share", "Share on the steered axles"), share, case=run.case)
            ctx.at_least(
                *self.label("steering", "Steering"), share, ctx.parameter("axles.steering_share"), case=run.case
            )
        run = max(runs, key=lambda run: run.found.rear)
        load, rating = term("m_r", run.found.rear / G, LOAD), ctx.given("chassis.rear.rating", "m_r,max")
        ctx.at_most(*self.label("rear_axle", "Rear axle load in towing"), load, rating, case=run.case)
        run = max(runs, key=lambda run: run.found.needed / (self.available(run.found) or 1e-9))
        available = Limit(term("F_μ", self.available(run.found), FORCE), _GRIP)
        label = self.label("traction", "Traction")
        ctx.at_most(*label, run.found.needed, available, case=run.case, reason=self.drive_doubt)

    def available(self, found: Steady) -> Real:
        return self.adhesion * self.drive.load(found.front, found.rear)

    def limit(self, cause: str, margin: Callable[[Steady], Real]) -> MassLimit:
        limits = (
            (weight_limit(run.rig, margin(alone), margin(run.found)), run)
            for run, alone in zip(self.runs, self.alone, strict=True)
        )
        weight, run = min(limits, key=lambda pair: pair[0])
        return MassLimit(cause, weight / G, run.case)

    def towable(self) -> None:
        ctx, share = self.ctx, float(self.ctx.parameter("axles.steering_share").term)
        margins: dict[str, Callable[[Steady], Real]] = {
            "steering": lambda found: found.front - share * found.total,
            "traction": lambda found: self.available(found) - found.needed,
        }
        if isinstance(rating := ctx.given("chassis.rear.rating", "m_r,max"), Missing):
            self.gaps.append(rating.reason)
        else:
            margins["the rear axle"] = lambda found: rating.term * G - found.rear
        limits = [self.limit(cause, margin) for cause, margin in margins.items()]
        least = min(limits, key=lambda limit: limit.mass)
        case = join_words(f"limited by {least.cause}, ", least.case, *(f"; {gap}" for gap in self.gaps))
        mass = term("m_tow", least.mass, MASS, "the towed mass at which the first margin is used up")
        ctx.quantity(*self.label("towable_mass", "Towable mass"), mass, case=case, rounding="down", unbounded=True)
        if isinstance(gross := ctx.given("chassis.gross_mass_limit", "m_max"), Missing):
            self.gaps.append(gross.reason)
        else:
            rig = self.rigs[0]
            spare = gross.term * G - rig.truck.weight
            limits.append(MassLimit("the gross mass", weight_limit(rig, spare, spare - static_load(rig)) / G))
        if most := ctx.config.value("chassis.tows.max"):
            limits.append(MassLimit("the maker's range", most))
        ctx.give(Towable(self.grip, tuple(limits), tuple(self.gaps), tuple(self.runs), self.rolling, margins))
