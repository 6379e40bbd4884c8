"""The checks of the coupled vehicles, and the mass that the tow truck can tow. They need no section."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

from upfit.core import (
    FORCE,
    LOAD,
    MASS,
    NUMBER,
    SHARE,
    SLOPE,
    AxleLayout,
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
    Words,
    as_text,
    join_words,
    listed,
    not_given,
    phrase,
    term,
    tr,
)

from ..names import EVENT_NAMES, title
from .clearance import check_clearance
from .hook_range import STEERING, HookRange, truck_ranges
from .statics import (
    DrivenShares,
    Rig,
    Run,
    Steady,
    hook_load,
    standing_loads,
    state_words,
    static_load,
    steady,
    weight_limit,
)
from .towed import (
    RatedLoad,
    at_rest,
    axle_ratings,
    check_braking,
    check_parking,
    check_rated,
    group_rating,
    note_light_truck,
    whole_ratings,
)
from .vehicle_pair import Coupled, design_factor, drive, hitch_of

_DIRT_ROAD = {"adhesion": 0.5, "rolling_resistance": 0.04}
_ROAD_NOTES = {"adhesion": tr("adhesion"), "rolling_resistance": tr("rolling resistance")}
_GRIP = Source(tr("adhesion of the driven wheels"), "mechanics")


class MassLimit(NamedTuple):
    cause: str
    mass: float
    case: Words = ""


@dataclass(frozen=True)
class Towable:
    """One grip's limits on the towed mass, what is missing for further ones, and the runs that they come from.

    Each of the `margins` is a force that must not fall below 0 in a run, by what it guards; `standing` has those of a
    rig at rest. `ranges` bound the load on the hook, whatever the towed mass.
    """

    grip: Grip
    limits: tuple[MassLimit, ...]
    gaps: tuple[str, ...]
    runs: tuple[Run, ...]
    rolling: Real
    adhesion: Real
    drive: DrivenShares
    margins: Mapping[str, Callable[[Run], Real]]
    standing: Mapping[str, Callable[[Rig], Real]]
    ranges: tuple[HookRange, ...]


def mass_within(rig: Rig, found: HookRange) -> MassLimit:
    """The towed mass, balanced as in the rig, that fills the range."""
    return MassLimit(found.cause, found.high * float(rig.span / rig.lever) if rig.lever > 0 else math.inf)


def vehicles(ctx: Context) -> None:
    chassis, coupled = ctx.need(AxleLayout).vehicle.chassis, ctx.all(Coupled)
    if not coupled:
        return
    counted, doubt = 0 if chassis.front.driven_axles else 1, ""
    if chassis.rear.driven_axles is None and chassis.rear.axles > counted:
        doubt = (
            tr("chassis.rear.driven_axles is not given, so one rear axle gives traction")
            if counted
            else tr("chassis.rear.driven_axles is not given, so no rear axle gives traction")
        )
        ctx.assume("chassis.rear.driven_axles")
        ctx.note(tr("{doubt}, but all pull in starting off.", doubt=doubt))
    whole = list(whole_ratings(ctx))
    for one in coupled:
        _Grip(ctx, one, drive(chassis, counted), doubt).check(whole)
    for rated in whole:
        check_rated(ctx, rated, coupled[0].rigs)
    note_light_truck(ctx, coupled[0].rigs[0])
    ctx.note(
        tr(
            "Both vehicles are rigid, in line and level from side to side. Braking is on the level, and takes brakes "
            "that can use the road's adhesion on every axle. Turning and downhill braking are left out."
        )
    )


def _road(ctx: Context, key: str, symbol: str) -> Term:
    if (value := ctx.config.value(path := f"duty.{key}")) is None:
        ctx.assume(path)
        ctx.note(
            phrase(
                "{path} is not given, so {value} is taken, as on a dirt road.",
                path=path,
                value=Value(_DIRT_ROAD[key], NUMBER),
            )
        )
    return term(symbol, _DIRT_ROAD[key] if value is None else value, note=_ROAD_NOTES[key])


class _Grip:
    def __init__(self, ctx: Context, coupled: Coupled, driven: DrivenShares, drive_doubt: str) -> None:
        self.ctx, self.grip, self.rigs, self.drive = ctx, coupled.grip, coupled.rigs, driven
        self.rolling, self.adhesion = _road(ctx, "rolling_resistance", "f"), _road(ctx, "adhesion", "μ")
        self.drive_doubt = drive_doubt
        self.gaps: list[str] = []
        self.runs = [Run(rig, 0.0, steady(rig, self.rolling)) for rig in self.rigs]
        if grade := ctx.config.value("duty.grade"):
            slope = term("θ", grade, SLOPE, tr("design grade"))
            try:
                self.runs += [Run(rig, slope, steady(rig, self.rolling, slope)) for rig in self.rigs]
            except NotAssessed as reason:
                ctx.not_assessed(*self.label("grade", tr("Towing up the grade")), reason.reason, missing=reason.missing)
                self.gaps.append(as_text(reason.reason))

    def label(self, key: str, what: str) -> tuple[str, str]:
        return f"hitch.{self.grip}.{key}", title(self.grip, what)

    def check(self, whole: Sequence[RatedLoad]) -> None:
        ctx = self.ctx
        ctx.quantity(*self.label("static_load", tr("Load on the hook at rest")), static_load(self.rigs[0]))
        self.stands()
        check_clearance(ctx, hitch_of(ctx), self.grip)
        with ctx.attempt(*self.label("on_hook", tr("Towed truck rests on hook and road"))):
            self.on_hook()
        if upright := [run for run in self.runs if run.stands]:
            self.axles(upright)
        if len(upright) < len(self.runs):
            airborne = min(self.runs, key=lambda run: min(run.found.front, run.found.rear))
            front = airborne.found.front <= 0
            why = tr("the front axle is in the air") if front else tr("the rear axle is in the air")
            share = term("s", 0.0 if front else 1.0, SHARE)
            ctx.quantity(*self.label("steer_share", tr("Share on the steered axles")), share, case=airborne.case)
            ctx.holds(*self.label("steering", tr("Steering")), False, why, case=airborne.case)
        axles = []
        for rated in axle_ratings(ctx, self.rigs[0]):
            if gap := check_rated(ctx, rated, self.rigs, self.runs):
                self.gaps.append(gap)
            else:
                axles.append(rated)
        braking = check_braking(ctx, self.rigs, self.adhesion)
        standing: dict[str, Callable[[Rig], Real]] = {
            rated.cause: partial(_spare_at_rest, rated) for rated in (*whole, *axles)
        }
        standing |= check_parking(ctx, self.rigs, self.adhesion)
        self.towable(
            {rated.cause: partial(_spare_in_run, rated) for rated in axles},
            standing | {EVENT_NAMES["braking"]: braking},
        )

    def stands(self) -> None:
        rig = min(self.rigs, key=lambda rig: min(standing_loads(rig)))
        front, rear = standing_loads(rig)
        reason = tr("both axles carry load with the truck lifted")
        if min(front, rear) <= 0:
            reason = (
                tr("the tow truck tips back as it lifts")
                if front <= 0
                else tr("the tow truck tips forward as it lifts")
            )
        held, case = bool(min(front, rear) > 0), state_words(rig.state)
        self.ctx.holds(*self.label("stands", tr("Tow truck stands on both axles")), held, reason, case=case)

    def on_hook(self) -> None:
        """Before dynamic factors, the hook must carry something and the rolling axle the rest."""
        ctx, rig, label = self.ctx, self.rigs[0], self.label("on_hook", tr("Towed truck rests on hook and road"))

        def fails(fy: float, weight: float, case: Words) -> bool:
            if 0 < fy < weight:
                return False
            reason = tr("the towed truck leaves the hook") if fy <= 0 else tr("the towed truck's wheels leave the road")
            return not ctx.holds(*label, False, reason, case=case)

        if any(fails(run.found.load.fy, rig.weight * math.cos(run.grade), run.case) for run in self.runs):
            return
        braking = hook_load(rig, 0.0, acceleration=-design_factor(ctx, "braking", "j", tr("deceleration over g")))
        if not fails(braking.fy, rig.weight, tr("in braking")):
            ctx.holds(*label, True, tr("hook and rolling axle both carry load in towing and in braking"))

    def axles(self, runs: Sequence[Run]) -> None:
        ctx = self.ctx
        if len(runs) == len(self.runs):
            run = min(runs, key=lambda run: run.found.front / run.found.total)
            share = term("s", run.found.front / run.found.total, SHARE)
            ctx.quantity(*self.label("steer_share", tr("Share on the steered axles")), share, case=run.case)
            ctx.at_least(
                *self.label("steering", tr("Steering")), share, ctx.parameter("axles.steering_share"), case=run.case
            )
        run = max(runs, key=lambda run: run.found.rear)
        load, rating = term("m_r", run.found.rear / G, LOAD), group_rating(ctx, "chassis.rear", "m_r,max")
        ctx.at_most(*self.label("rear_axle", tr("Rear axle load in towing")), load, rating, case=run.case)
        run = max(runs, key=lambda run: run.found.needed / (self.available(run.found) or 1e-9))
        available = Limit(term("F_μ", self.available(run.found), FORCE), _GRIP)
        label = self.label("traction", tr("Traction"))
        ctx.at_most(*label, run.found.needed, available, case=run.case, reason=self.drive_doubt)

    def available(self, found: Steady) -> Real:
        return self.adhesion * self.drive.load(found.front, found.rear)

    def limit(self, cause: str, margin: Callable[[Run], Real]) -> MassLimit:
        limits = (
            (weight_limit(run.rig, margin(alone), margin(run)), run)
            for run, alone in zip(self.runs, self.alone, strict=True)
        )
        weight, run = min(limits, key=lambda pair: pair[0])
        return MassLimit(cause, weight / G, run.case)

    @cached_property
    def alone(self) -> list[Run]:
        """The runs with an empty hook."""
        rigs = [run.rig.weighing(0.0) for run in self.runs]
        return [
            Run(rig, run.grade, steady(rig, self.rolling, run.grade)) for rig, run in zip(rigs, self.runs, strict=True)
        ]

    def towable(
        self, towed: Mapping[str, Callable[[Run], Real]], standing: Mapping[str, Callable[[Rig], Real]]
    ) -> None:
        """A rule set that has its own criterion for steering sets the towable mass in place of the default share."""
        ctx, steering = self.ctx, self.ctx.parameter("axles.steering_share")
        if ctx.verdict_only:
            return
        share = 0.0 if (chosen := steering.source.replaced_by) else float(steering.term)
        margins: dict[str, Callable[[Run], Real]] = {
            STEERING if share else tr("the front axle lifting"): lambda run: run.found.front - share * run.found.total,
            tr("traction"): lambda run: self.available(run.found) - run.found.needed,
        }
        if isinstance(rating := group_rating(ctx, "chassis.rear", "m_r,max"), Missing):
            self.gaps.append(rating.reason)
        else:
            margins[tr("the rear axle")] = lambda run: float(rating.term) * G - run.found.rear
        ranges, gaps = truck_ranges(ctx, self.rigs)
        if chosen and not any(found.owner == chosen for found in ranges):
            gaps.append(tr("the rule set {chosen} could not be taken in", chosen=chosen))
        if ctx.config.value("chassis.gross_mass_limit") is None:
            gaps.append(not_given("chassis.gross_mass_limit"))
        limits = [self.limit(cause, margin) for cause, margin in margins.items()]
        by_rule = [mass_within(self.rigs[0], found) for found in ranges if chosen and found.owner == chosen]
        least = min((*limits, *by_rule), key=lambda limit: limit.mass)
        remarks = [*self.gaps, *([change_default(steering)] if least.cause == STEERING else ())]
        rest = listed(["", *filter(None, remarks)], "; ")
        case = join_words(tr("limited by {cause}", cause=least.cause), least.case and ", ", least.case, rest)
        mass = term("m_tow", least.mass, MASS, tr("the towed mass at which the first margin is used up"))
        ctx.quantity(*self.label("towable_mass", tr("Towable mass")), mass, case=case, rounding="down", unbounded=True)
        limits += [self.limit(cause, margin) for cause, margin in towed.items()]
        limits += [mass_within(self.rigs[0], found) for found in ranges]
        limits += [
            MassLimit(cause, weight_limit(rig, margin(rig.weighing(0.0)), margin(rig)) / G)
            for cause, margin in standing.items()
            for rig in self.rigs
        ]
        found = tuple(limits), (*self.gaps, *gaps), tuple(self.runs), self.rolling, self.adhesion, self.drive
        ctx.give(Towable(self.grip, *found, {**margins, **towed}, standing, tuple(ranges)))


def change_default(limit: Limit) -> str:
    """How to change a limit that applies only because nobody chose another. Empty for one that was chosen."""
    return limit.source.setting and tr(
        "that limit is upfit's default, which this line changes: {setting}", setting=limit.source.setting
    )


def _spare_at_rest(rated: RatedLoad, rig: Rig) -> Real:
    return rated.spare(rig, at_rest(rig))


def _spare_in_run(rated: RatedLoad, run: Run) -> Real:
    return rated.spare(run.rig, run.found.rolling)
