"""The vehicle set up for lifting: its supports, masses, slope and criteria, read from the input once."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from upfit.core import (
    ANGLE,
    DISTANCE,
    SLOPE,
    SPEED,
    Array,
    Body,
    CouplingLoad,
    Crane,
    Lift,
    MakerRating,
    Manipulator,
    NotAssessed,
    Poses,
    Sector,
    Value,
    Vehicle,
    Words,
    combine,
    join_words,
    lift_heights,
    phrase,
    raised_poses,
    tr,
)

from ..tipping.criteria import Criterion, Ratio
from ..tipping.moments import Conditions, Stance
from ..tipping.supports import LegPair, Support, pivot, tipping_lines, wheels
from ..tipping.worst_case import Sectors, Survey, TippingCase, Worst
from .load_states import grounded, load_states


@dataclass(frozen=True, eq=False)
class Site:
    """`has_geometry` is true if the poses come from boom geometry. `tests` has the criteria beside `ratio`, each as it
    holds on outriggers and on tyres. With `stated_only`, no cargo is left aboard in a way that the file does not state.
    """

    vehicle: Vehicle
    manipulator: Manipulator
    rating: MakerRating
    crane: Crane
    axis: tuple[float, float, float]
    pairs: tuple[LegPair, ...]
    pivoting: bool
    ratio: Ratio
    tests: tuple[tuple[Criterion, Criterion], ...]
    has_geometry: bool
    coupling: CouplingLoad | None = None
    wind_speed: float = 0.0
    extension: float = 1.0
    stated_only: bool = False
    _surveys: dict[tuple[float, ...], Survey] = field(default_factory=dict, init=False, repr=False)

    @property
    def conditions(self) -> Conditions:
        return self.ratio.conditions

    @property
    def slope(self) -> float:
        return self.conditions.slope

    @cached_property
    def height_matters(self) -> bool:
        """At rest on level ground and in still air, no height does."""
        return self.conditions.leans or any(criterion.conditions.motion for criterion, _ in self.tests)

    @property
    def setting(self) -> Words:
        """The ground, the wind and the legs, for a caption."""
        ground = phrase("on a slope of up to {slope}", slope=Value(self.slope, SLOPE, "down", 3))
        wind = phrase("in gusts of up to {speed}", speed=Value(self.wind_speed, SPEED, "down", 3))
        return join_words(
            ground if self.slope else tr("on level ground"),
            *((", ", wind) if self.wind_speed else ()),
            *(", ", tr("outriggers fully out") if self.pairs else tr("on the wheels")),
        )

    @cached_property
    def supports(self) -> list[Support]:
        on_wheels = wheels(self.vehicle.chassis, self.vehicle.wheelbase)
        width = 2 * max(wheel.y for wheel in on_wheels)
        return on_wheels + [foot for pair in self.pairs for foot in pair.feet(self.extension, width)]

    @cached_property
    def on_tyres(self) -> bool:
        """Legs count only if some stand outside the wheels, on both sides."""
        chassis, feet = self.vehicle.chassis, [support.y for support in self.supports if support.kind == "leg"]
        half = max(group.track or group.support_track or 0.0 for group in (chassis.front, chassis.rear)) / 2
        return not (feet and max(feet) > half + 1e-9 and min(feet) < -half - 1e-9)

    @cached_property
    def criteria(self) -> tuple[Criterion, ...]:
        return self.ratio, *(both[self.on_tyres] for both in self.tests)

    @cached_property
    def binding(self) -> tuple[Criterion, ...]:
        """The criteria that set ratings: all but a default that a chosen rule set replaces."""
        return tuple(criterion for criterion in self.criteria if not criterion.source.replaced_by)

    @cached_property
    def rocking(self) -> Support | None:
        return pivot(self.vehicle.chassis, self.vehicle.wheelbase) if self.pivoting else None

    @cached_property
    def stance(self) -> Stance:
        vehicle = self.vehicle
        chassis, axle = split_off_axle(vehicle)
        fixed = [*vehicle.bodies[1:], *(vehicle.mounting.place(self.crane.fixed) if vehicle.mounting else ())]
        # Counted as a force of its own, a part that was taken off would pull upwards.
        if removed := [body for body in fixed if body.mass < 0]:
            chassis = combine(map(grounded, (chassis, *removed)), chassis.name)
        own = tuple(grounded(body) for body in (chassis, *fixed) if body.mass >= 0)
        lines = tipping_lines(self.supports, self.rocking)
        tilts = math.tan(self.slope), math.tan(self.slope) * float(self.ratio.required.term)
        loads = load_states(vehicle, self.coupling, self.supports, lines, tilts, self.stated_only)
        x, y, z = self.axis
        states = {name: (*own, *map(grounded, load)) for name, load in loads.items()}
        return Stance(lines, states, (x, y, 0.0 if math.isnan(z) else z), axle and grounded(axle))

    def survey(self, poses: Poses, sector: Sectors | None = None) -> Survey:
        return Survey(self.stance, poses, self.manipulator.sector if sector is None else sector)

    def highest(self, poses: Poses) -> Poses:
        """The poses with the boom raised, where height matters."""
        return raised_poses(self.crane, poses) if self.height_matters else poses

    def at_radius(self, radius: float, sector: Sector | None = None) -> Survey | None:
        """The poses that put the hook at a radius; None if it is out of the boom's reach."""
        if (key := (radius, *(sector or self.manipulator.sector))) not in self._surveys:
            self._surveys[key] = self.survey(self.crane.at_radius(radius), sector)
        return self._surveys[key] if len(self._surveys[key].poses.radius) else None

    def for_lift(self, lift: Lift) -> list[Survey]:
        """The lift at its greatest height; or, where that is unknown and matters, at the least and the most it can be.

        There is none if the lift is out of the boom's reach.
        """
        if (survey := self.at_radius(lift.radius, lift.angles)) is None:
            return []
        if not (self.height_matters or lift.heights):
            return [survey]
        ends = lift_heights(self.crane, survey.poses, lift, self.stance.axis[2])
        return [survey if poses is survey.poses else self.survey(poses, lift.angles) for poses in ends]

    @cached_property
    def retracted(self) -> Survey:
        """The poses in which the crane leans furthest back. A boom of point masses then stands upright."""
        poses, reach = self.crane.retracted(), self.crane.max_reach
        if self.height_matters and reach and not self.has_geometry:
            out = np.maximum(self.crane.at_radius(reach).mass_radius, 0.0)
            poses = replace(poses, height=poses.height + reach, mass_height=poses.mass_height + out)
        return self.survey(poses)

    @cached_property
    def stands_empty(self) -> bool:
        """No load can be rated for a vehicle that tips backwards once the load is set down and the boom drawn in."""
        return self.ratio.rated(self.retracted).value > 0

    def least_rated(self, survey: Survey) -> tuple[Criterion, Worst]:
        """The criterion that allows the least hook load, and that load."""
        criterion, worst = min(((one, one.rated(survey)) for one in self.binding), key=lambda pair: pair[1].value)
        return criterion, worst if self.stands_empty else replace(worst, values=np.zeros_like(worst.values))

    def rated_loads(self, survey: Survey, calm: bool = False) -> Array:
        """The gross hook load that every criterion allows, for each pose. If `calm`, there is no wind."""
        least = np.full(len(survey.poses.radius), np.inf if self.stands_empty else 0.0)
        for criterion in self.binding:
            criterion = replace(criterion, conditions=replace(criterion.conditions, wind=None)) if calm else criterion
            least = np.minimum(least, criterion.rated(survey).values)
        return least

    def describe(self, survey: Survey, case: TippingCase) -> Words:
        """The governing case, for a reader."""
        boom, row, turns = bearing(case.slew), case.row, self.manipulator.slew_range
        parts = [phrase("{state}, boom {boom}, about the line {line}", state=row.state, boom=boom, line=row.line.name)]
        if self.conditions.leans:
            parts += ", ", self._leaning(boom, bearing(case.downhill))
        if self.manipulator.slew_centre is None and turns is not None and turns < 2 * math.pi:
            parts += " ", tr("(any direction counts, as manipulator.slew_centre is not given)")
        return join_words(*parts, self.describe_pose(survey.poses, case.pose))

    def _leaning(self, boom: Words, downhill: Words) -> Words:
        way = tr("the same way") if downhill == boom else phrase("in the direction {direction}", direction=downhill)
        if not self.slope:
            return phrase("wind blowing {way}", way=way)
        if self.wind_speed:
            return phrase("ground falling {slope} and wind blowing {way}", slope=Value(self.slope, SLOPE), way=way)
        return phrase("ground falling {slope} {way}", slope=Value(self.slope, SLOPE), way=way)

    def describe_pose(self, poses: Poses, number: int) -> Words:
        """What follows a direction: the pose of a boom with geometry, or the hook's height where that matters."""
        if pose := poses.describe(number):
            return join_words(", ", pose)
        if not self.height_matters:
            return ""
        height = Value(round(float(poses.height[number]) + self.stance.axis[2], 2), DISTANCE)
        return join_words(", ", phrase("boom tip {height} above the ground", height=height))


def bearing(angle: float) -> Words:
    """A direction in plan, to the nearest tenth of a degree."""
    degrees = round(math.degrees(math.remainder(angle, 2 * math.pi)), 1)
    if abs(degrees) in (0, 180):
        return tr("over the rear") if degrees else tr("straight ahead")
    size = Value(math.radians(abs(degrees)), ANGLE)
    return phrase("{angle} to the left", angle=size) if degrees > 0 else phrase("{angle} to the right", angle=size)


def split_off_axle(vehicle: Vehicle) -> tuple[Body, Body | None]:
    """The chassis without its rocking axle, and that axle; or the whole chassis, if it has none."""
    chassis, pin = vehicle.bodies[0], vehicle.chassis.front.pivot
    if pin is None or not pin.axle_mass or pin.axle_height is None:
        return chassis, None
    if pin.axle_mass >= chassis.mass:
        raise NotAssessed(tr("chassis.front.pivot.axle_mass is not less than the kerb mass"))
    axle = Body(tr("front axle"), pin.axle_mass, vehicle.wheelbase, 0.0, pin.axle_height)
    return combine([chassis, replace(axle, mass=-axle.mass)], tr("chassis without the front axle")), axle
