"""The vehicle set up for lifting: its supports, masses, slope and criteria, read from the input once."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

import numpy as np

from upfit.core import (
    ANGLE,
    MANIPULATOR,
    OUTRIGGERS,
    SLOPE,
    Array,
    Body,
    Context,
    Crane,
    G,
    Lift,
    Manipulator,
    NotAssessed,
    Poses,
    SlewMotion,
    Value,
    Vehicle,
    Words,
    combine,
    join_path,
    join_words,
)

from ..inputs import LiftingCriterion
from ..tipping.criteria import Criterion, Ratio, TestLoad
from ..tipping.moments import Conditions, Stance
from ..tipping.supports import LegPair, Support, TippingLine, pivot, tipping_lines, wheels
from ..tipping.worst_case import Case, Sector, Survey, Worst


@dataclass(frozen=True, eq=False)
class Site:
    """`has_geometry` is true if the poses come from boom geometry, whose analysis then draws the load chart."""

    vehicle: Vehicle
    manipulator: Manipulator
    crane: Crane
    axis: tuple[float, float, float]
    pairs: tuple[LegPair, ...]
    pivoting: bool
    ratio: Ratio
    criteria: tuple[Criterion, ...]
    has_geometry: bool
    extension: float = 1.0
    _surveys: dict[tuple[float, float, float], Survey] = field(default_factory=dict, init=False, repr=False)

    @property
    def slope(self) -> float:
        return self.ratio.conditions.slope

    @property
    def ground(self) -> tuple[str | Value, ...]:
        return ("on a slope of up to ", Value(self.slope, SLOPE)) if self.slope else ("on level ground",)

    @cached_property
    def supports(self) -> list[Support]:
        on_wheels = wheels(self.vehicle.chassis, self.vehicle.wheelbase)
        width = 2 * max(wheel.y for wheel in on_wheels)
        return on_wheels + [foot for pair in self.pairs for foot in pair.feet(self.extension, width)]

    @cached_property
    def rocking(self) -> Support | None:
        return pivot(self.vehicle.chassis, self.vehicle.wheelbase) if self.pivoting else None

    @cached_property
    def stance(self) -> Stance:
        vehicle = self.vehicle
        chassis, axle = split_off_axle(vehicle)
        fixed = (chassis, *vehicle.bodies[1:], *(vehicle.mounting.place(self.crane.fixed) if vehicle.mounting else ()))
        lines = tipping_lines(self.supports, self.rocking)
        loads = {"empty": (), **({"laden": vehicle.cargo} if vehicle.cargo else {})}
        for part in _part_loads(vehicle, lines, math.tan(self.slope), float(self.ratio.required.term)):
            loads[f"with only {', '.join(body.name for body in part)} aboard"] = part
        states = {name: tuple(map(_grounded, fixed + cargo)) for name, cargo in loads.items()}
        x, y, z = self.axis
        return Stance(lines, states, (x, y, 0.0 if math.isnan(z) else z), axle and _grounded(axle))

    @property
    def missing_height(self) -> str:
        """The path of a height that the input lacks. At rest on level ground, none matters."""
        hook_unknown = not self.has_geometry and self.manipulator.hook.height is None
        return self.vehicle.missing_height or ("manipulator.hook.height" if hook_unknown else "")

    def survey(self, poses: Poses, sector: Sector | None = None) -> Survey:
        if self.missing_height:
            poses = replace(poses, height=np.nan_to_num(poses.height))
        return Survey(self.stance, poses, self.manipulator.sector if sector is None else sector)

    def at_radius(self, radius: float, sector: tuple[float, float] | None = None) -> Survey | None:
        """The poses that put the hook at a radius; None if it is out of the boom's reach."""
        if (key := (radius, *(sector or self.manipulator.sector))) not in self._surveys:
            self._surveys[key] = self.survey(self.crane.at_radius(radius), sector)
        return self._surveys[key] if len(self._surveys[key].poses.radius) else None

    def for_lift(self, lift: Lift) -> Survey | None:
        """A crane of point masses knows one height. For a lift that goes higher, the boom is raised with the hook."""
        survey = self.at_radius(lift.radius, lift.angles)
        if survey is None or self.has_geometry or not lift.heights:
            return survey
        poses = survey.poses
        rise = max(max(lift.heights) - self.stance.axis[2] - float(poses.height[0]), 0.0)
        raised = poses.mass_height + rise * np.maximum(poses.mass_radius, 0.0) / lift.radius
        return self.survey(replace(poses, height=poses.height + rise, mass_height=raised), lift.angles)

    @cached_property
    def retracted(self) -> Survey:
        """The poses in which the crane leans furthest back."""
        return self.survey(self.crane.retracted())

    @cached_property
    def stands_empty(self) -> bool:
        """No load can be rated for a vehicle that tips backwards once the load is set down and the boom drawn in."""
        return self.ratio.rated(self.retracted).value > 0

    def least_rated(self, survey: Survey) -> tuple[Criterion, Worst]:
        """The criterion that allows the least hook load, and that load."""
        criterion, worst = min(((one, one.rated(survey)) for one in self.criteria), key=lambda pair: pair[1].value)
        return criterion, worst if self.stands_empty else replace(worst, values=np.zeros_like(worst.values))

    def rated_loads(self, survey: Survey) -> Array:
        """The gross hook load that every criterion allows, for each pose."""
        least: Array = np.min([criterion.rated(survey).values for criterion in self.criteria], axis=0)
        return least if self.stands_empty else np.zeros_like(least)

    def own_rating(self, radius: float) -> float | None:
        """The gross hook load that the manipulator itself is good for at a radius, if that is known."""
        if self.crane.greatest_moment is None:
            return None
        return min(self.crane.greatest_moment / (G * radius), self.manipulator.max_load or math.inf)

    def describe(self, survey: Survey, case: Case) -> Words:
        """The governing case, for a reader."""
        words = join_words(f"{case.row.state}, boom ", bearing(case.slew), f", about the line {case.row.line.name}")
        if self.slope:
            way = bearing(case.downhill)
            way = "the same way" if way == bearing(case.slew) else join_words("with its low side ", way)
            words = join_words(words, ", ground falling ", Value(self.slope, SLOPE), " ", way)
        turns = self.manipulator.slew_range
        if self.manipulator.slew_centre is None and turns is not None and turns < 2 * math.pi:
            words = join_words(words, " (any direction counts, as manipulator.slew_centre is not given)")
        return join_words(words, ", ", pose) if (pose := survey.poses.describe(case.pose)) else words


def bearing(angle: float) -> Words:
    """A direction in plan, to the nearest tenth of a degree."""
    degrees = round(math.degrees(angle), 1)
    if abs(degrees) in (0, 180):
        return "over the rear" if degrees else "straight ahead"
    return Value(math.radians(abs(degrees)), ANGLE), " to the left" if degrees > 0 else " to the right"


def split_off_axle(vehicle: Vehicle) -> tuple[Body, Body | None]:
    """The chassis without its rocking axle, and that axle; or the whole chassis, if it has none."""
    chassis, pin = vehicle.bodies[0], vehicle.chassis.front.pivot
    if pin is None or not pin.axle_mass or pin.axle_height is None:
        return chassis, None
    if pin.axle_mass >= chassis.mass:
        raise NotAssessed("chassis.front.pivot.axle_mass is not less than the kerb mass")
    axle = Body("front axle", pin.axle_mass, vehicle.wheelbase, 0.0, pin.axle_height)
    return combine([chassis, replace(axle, mass=-axle.mass)], "chassis without the front axle"), axle


def _part_loads(vehicle: Vehicle, lines: list[TippingLine], tilt: float, required: float) -> list[tuple[Body, ...]]:
    """What is left after each turn, and within a turn, for each line, with just those of its items that tip."""
    found = vehicle.part_loads
    for number, turn in enumerate(vehicle.turns, 1):
        for line, factor in product(lines, (1.0, required)) if len(turn) > 1 else ():
            tipping = tuple(b for b in turn if line.inside(b.x, b.y) < factor * tilt * _grounded(b).z)
            found += [tipping + vehicle.left_after(number)] if 0 < len(tipping) < len(turn) else []
    return found


def _grounded(body: Body) -> Body:
    return replace(body, z=0.0) if math.isnan(body.z) else body


def set_up(ctx: Context) -> Site:
    vehicle, manipulator = ctx.need(Vehicle), ctx.config.get(MANIPULATOR)
    if (mounting := vehicle.mounting) is None or manipulator is None:
        raise NotAssessed.without("manipulator")
    front = vehicle.chassis.front
    if front.mode is None and (vehicle.chassis.type == "tractor" or front.pivot):
        raise NotAssessed('chassis.front.mode is not given; say whether the axle is "pivoting" or "locked"')
    if (slope := ctx.config.value("duty.site_slope")) is None:
        ctx.assume("duty.site_slope")
        ctx.note("duty.site_slope is not given, so the site is taken as level.")
    pairs = _leg_pairs(ctx, manipulator, mounting.x, vehicle.wheelbase)
    conditions = Conditions(slope or 0.0, ctx.choice("stability.moment_split") == "per-force")
    ratio = Ratio("ratio of moments", ctx.parameter("stability.lifting_factor"), conditions)
    criteria: list[Criterion] = [ratio]
    for motion in ctx.all(SlewMotion)[:1]:
        moving = replace(conditions, motion=motion)
        criteria.append(Ratio("ratio of moments in slewing", ctx.parameter("stability.moving_factor"), moving))
    for rule_set in ctx.config.rule_sets:
        if test := rule_set.extension(LiftingCriterion):
            factors = (not pairs and test.on_tyres) or test.load_factor, test.boom_factor, test.least_factor
            title, at_rest = test.title or f"test load of {rule_set.name}", Conditions(conditions.slope)
            criteria.append(TestLoad(rule_set.name, title, rule_set.cite(test), *factors, at_rest))
    site = Site(
        *(vehicle, manipulator, mounting.crane, (mounting.x, mounting.y, mounting.z), pairs),
        *(front.mode == "pivoting", ratio, tuple(criteria), bool(ctx.all(Crane))),
    )
    if site.missing_height and (site.slope or ctx.all(SlewMotion)):
        raise NotAssessed.without(site.missing_height)
    return site


def _leg_pairs(ctx: Context, manipulator: Manipulator, axis: float, wheelbase: float) -> tuple[LegPair, ...]:
    others = ctx.config.get(OUTRIGGERS) or {}
    pairs = [
        LegPair(name, f"leg ({name})", join_path("outriggers", name), legs.at.x(wheelbase), legs)
        for name, legs in others.items()
    ]
    if own := manipulator.outriggers:
        key = "main"
        while key in others:
            key += "_"
        pairs.insert(0, LegPair(key, "leg", "manipulator.outriggers", axis + own.ahead, own))
    return tuple(pairs)
