"""The input: `[manipulator.boom]` and `[poses.NAME]`.

A point is [u, v] in the frame of the body that carries it. Column: from the slew axis towards the load, and above the
mounting face. Boom: from its pivot towards its tip, and to the upper side. Jib: the same from the knuckle.
"""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from upfit.core import (
    ANGLE,
    LENGTH,
    PRESSURE,
    ROD_SPEED,
    Coefficient,
    Cylinder,
    Duration,
    Efficiency,
    FieldError,
    FieldErrors,
    Gap,
    Length,
    Load,
    Mass,
    Measured,
    Model,
    Offset,
    Plausible,
    SafetyFactor,
    Section,
    Steel,
    Stress,
    Value,
    as_text,
    join_path,
    tr,
)

from .structure import BoomPin, Count, LinkBar, MemberSection

Turn = Annotated[float, Measured(ANGLE, at_least=-2 * math.pi, at_most=2 * math.pi)]
Span = Annotated[Length, Plausible(0.3, 40)]
Bar = Annotated[Length, Plausible(0.05, 3)]
_Coordinate = Annotated[Offset, Plausible(-12, 12)]
Point = tuple[_Coordinate, _Coordinate]

PATH = "manipulator.boom"

# Rounding in a file must not put a pose that stands on a limit beyond it.
_SLACK = 1e-6


class Joints(Model):
    """Where the joints stand."""

    boom: Turn = Field(description="The boom's angle above the horizontal.")
    jib: Turn | None = Field(default=None, description="The jib's angle to the boom; negative folds it down.")
    extension: Gap = Field(default=0.0, description="How far the telescope is out.")


class TravelPose(Joints):
    slew: Turn = Field(default=0.0, description="Where the boom points: 0 is ahead, 90 deg is left.")


class Pose(Joints):
    """A pose in which the manipulator must hold and move a load."""

    payload: Load = Field(default=0.0, description="The load. Attachments add to it.")
    to: Joints | None = Field(default=None, description="A second pose to which the load is carried.")
    sector: tuple[Turn, Turn] | None = Field(
        default=None, description="[from, to], anticlockwise from ahead, for the maker's zones. Else the whole range."
    )


class Hydraulics(Model):
    """What all drives have."""

    count: Count = Field(default=1, description="How many equal cylinders work side by side.")
    efficiency: Efficiency = Field(default=1.0, description="The mechanical efficiency of the cylinder.")
    hinge_efficiency: Efficiency = Field(default=1.0, description="Of all the hinges that the drive turns, together.")
    volumetric_efficiency: Efficiency = Field(default=1.0, description="The share of the flow that moves the piston.")
    back_pressure: Annotated[float, Measured(PRESSURE, at_least=0), Plausible(0, 5e6)] = Field(
        default=0.0, description="The pressure in the return line."
    )
    force_margin: Annotated[SafetyFactor, Plausible(1, 3)] = Field(
        default=1.0, description="The factor on the static force that the drive must give, to accelerate the load."
    )
    extension_piece: Gap = Field(default=0.0, description="What lengthens the cylinder between its pins.")
    extend_time: Duration | None = Field(default=None, description="The longest that extending may take.")
    retract_time: Duration | None = Field(default=None, description="The longest that retracting may take.")
    end_stops: bool = Field(
        default=False, description="Whether stops at both ends of the range take the cylinder's stall force."
    )

    @property
    def defaults(self) -> list[str]:
        """The losses that were left out, and so are taken as none."""
        keys = ["efficiency", "back_pressure", *(["hinge_efficiency"] if isinstance(self, TurningDrive) else [])]
        keys += ["volumetric_efficiency"] if self.extend_time or self.retract_time else []
        return [key for key in keys if key not in self.model_fields_set]


class TurningDrive(Hydraulics):
    """A drive that turns a joint."""

    cylinder: Cylinder = Field(description="The cylinder.")


class LiftDrive(TurningDrive):
    base: Point = Field(description="The cylinder's pin on the column: [from the slew axis, above the mounting face].")
    rod_pin: Point = Field(description="Its pin on the boom: [along the boom from the pivot, above its axis].")


class FoldingLink(Model):
    """The folding link: the jib cylinder turns a rocker on the boom, and a link joins the rocker to the jib's lug."""

    pivot: Point = Field(description="The rocker's pivot, in the boom's frame.")
    rocker: Bar = Field(description="From that pivot to the link's pin.")
    rod_pin: Point = Field(description="The cylinder's pin on the rocker: [towards the link's pin, to the left].")
    link: Bar = Field(description="The link's length, pin to pin.")
    side: Literal["left", "right"] = Field(
        default="left", description="Where the link's pin lies, seen from the rocker's pivot towards the jib's lug."
    )
    bar: LinkBar | None = Field(default=None, description="The link's section and bosses.")


class Jib(TurningDrive):
    length: Span = Field(description="From the knuckle to the hook along the jib, with the telescope in.")
    angle: tuple[Turn, Turn] = Field(description="[least, greatest] angle to the boom: 0 is straight, negative folds.")
    folds_to: Turn | None = Field(
        default=None, description="How far it folds with the hook empty, if further than its least angle for lifting."
    )
    base: Point = Field(description="The cylinder's pin on the boom, in the boom's frame.")
    lug: Point = Field(description="Where the link, or else the cylinder, is pinned to the jib, in the jib's frame.")
    linkage: FoldingLink | None = Field(default=None, description="The folding link, if there is one.")


class Telescope(Hydraulics):
    """It slides in the jib, or in the boom if there is no jib."""

    travel: Annotated[Length, Plausible(0.1, 30)] = Field(description="How far it moves out.")
    cylinder: Cylinder | None = Field(default=None, description="The cylinder.")
    front_pad: Length | None = Field(default=None, description="Where along the outer member its wear pad is.")
    rear_pad: Offset | None = Field(default=None, description="Where the extension's own pad is, with it in.")
    friction: Annotated[Coefficient, Plausible(0.02, 0.5)] | None = Field(default=None, description="At the pads.")

    @model_validator(mode="after")
    def _overlaps(self) -> Self:
        if self.front_pad is not None and self.rear_pad is not None and self.front_pad - self.rear_pad <= self.travel:
            least = as_text(Value(self.rear_pad + self.travel, LENGTH))
            raise FieldError(
                "front_pad", tr("must lie beyond {least}, where the rear pad is with the telescope out", least=least)
            )
        return self

    @property
    def pads(self) -> tuple[float, float, float] | None:
        """The front pad, the rear pad and their friction, if all are given."""
        if self.front_pad is None or self.rear_pad is None or self.friction is None:
            return None
        return self.front_pad, self.rear_pad, self.friction

    @property
    def pads_missing(self) -> list[str]:
        """The paths for want of which the friction at the pads is unknown."""
        return [
            f"{PATH}.telescope.{key}" for key in ("front_pad", "rear_pad", "friction") if getattr(self, key) is None
        ]


class PointMass(Model):
    on: Literal["base", "column", "boom", "jib", "extension"] = Field(
        description="What carries it. The base does not slew."
    )
    mass: Mass = Field(description="Its mass.")
    at: Point = Field(description="In that body's frame. The extension's is that of its outer member, with it in.")


class Lowering(Model):
    """For a dynamic factor that is calculated, from a load stopped at once while it is lowered at full reach."""

    speed: Annotated[float, Measured(ROD_SPEED, above=0), Plausible(0.02, 5)] | None = Field(
        default=None, description="The hook's speed. Else 1.3 times what the pump's flow gives."
    )
    sag: Annotated[Length, Plausible(0.003, 2)] | None = Field(
        default=None, description="How far the rated load lowers the hook. Else from the stiffest section."
    )


class Boom(Model):
    """The geometry of a manipulator: a lifting arm, with or without a jib and a telescope."""

    pivot: Point = Field(description="The boom's pivot: [from the slew axis, above the mounting face].")
    length: Span = Field(description="From the pivot to the knuckle; without a jib, to the hook with the telescope in.")
    angle: tuple[Turn, Turn] = Field(description="[least, greatest] angle of the boom above the horizontal.")
    hook_offset: Offset = Field(default=0.0, description="How far the hook's pin lies above the last member's axis.")
    load_centre: Annotated[Gap, Plausible(0, 2)] = Field(
        default=0.0, description="How far ahead of the tip pin the load's centre lies, as on forks that stay level."
    )
    lift: LiftDrive = Field(description="The drive that raises the boom.")
    jib: Jib | None = Field(default=None, description="The jib and its drive.")
    telescope: Telescope | None = Field(default=None, description="The extension and its drive.")
    masses: dict[str, PointMass] = Field(description="All of the manipulator's masses, without the attachments.")
    stowed: TravelPose | None = Field(default=None, description="The pose for travel. A chassis needs it.")
    over_cargo: TravelPose | None = Field(default=None, description="The pose for travel when laden, if another.")
    dynamic_factor: Annotated[SafetyFactor, Plausible(1.05, 3)] | None = Field(
        default=None, description="On all weights, for strength. Else it is calculated."
    )
    lowering: Lowering = Field(default=Lowering(), description="What a calculated dynamic factor starts from.")
    load_limiter: bool = Field(
        default=False, description="Whether a device stops it at the rated load, whatever its friction."
    )
    steel: Steel | None = Field(default=None, description="The steel of the members, their lugs and the link.")
    pin_steel: Steel | None = Field(default=None, description="The steel of the pins.")
    bearing_pressure: Annotated[Stress, Plausible(5e6, 500e6)] | None = Field(
        default=None, description="What the pins' bushes may bear."
    )
    sections: dict[str, MemberSection] = Field(default_factory=dict, description="The members' box sections.")
    pins: dict[str, BoomPin] = Field(default_factory=dict, description="The pins, at least one for each joint.")

    @property
    def drives(self) -> dict[str, LiftDrive | Jib | Telescope]:
        """The drives that it has, by their keys."""
        found = {"lift": self.lift, "jib": self.jib, "telescope": self.telescope}
        return {name: drive for name, drive in found.items() if isinstance(drive, LiftDrive | Jib | Telescope)}

    @property
    def linkage(self) -> FoldingLink | None:
        return self.jib.linkage if self.jib else None

    @property
    def ranges(self) -> tuple[tuple[float, float], ...]:
        """Of boom angle, jib angle and extension. A joint that is absent stays at 0."""
        return self.angle, self.jib.angle if self.jib else (0.0, 0.0), (0.0, getattr(self.telescope, "travel", 0.0))

    @property
    def travel_ranges(self) -> tuple[tuple[float, float], ...]:
        """The same with an empty hook."""
        angles, (low, high), slides = self.ranges
        return angles, (low if not self.jib or self.jib.folds_to is None else self.jib.folds_to, high), slides

    @property
    def members(self) -> tuple[str, ...]:
        return "column", "boom", *(("jib",) if self.jib else ()), *(("extension",) if self.telescope else ())

    @property
    def joints(self) -> tuple[str, ...]:
        """The pinned joints that it has."""
        return (
            *("boom_pivot", "lift_base", "lift_rod"),
            *(("knuckle", "jib_base", "jib_rod") if self.jib else ()),
            *(("rocker_pivot", "link_rocker", "link_jib") if self.linkage else ()),
            *(("telescope_base", "telescope_rod") if self.telescope else ()),
            "suspension",
        )

    def pose_faults(self, path: str, pose: Joints) -> Iterator[FieldError]:
        """What keeps the manipulator from taking a pose."""
        if self.jib and pose.jib is None:
            yield FieldError(f"{path}.jib", tr('is missing; give the jib\'s angle to the boom, such as "-45 deg"'))
        ranges = self.travel_ranges if isinstance(pose, TravelPose) else self.ranges
        for key, (low, high), unit in zip(Joints.model_fields, ranges, (ANGLE, ANGLE, LENGTH), strict=True):
            if (value := getattr(pose, key)) is not None and not low - _SLACK <= value <= high + _SLACK:
                given = as_text(Value(value, unit))
                if low < high:
                    ends = {"low": as_text(Value(low, unit)), "high": as_text(Value(high, unit))}
                    why = tr("{value} lies outside the range, {low} to {high}", value=given, **ends)
                elif key == "jib":
                    why = tr("{value} is given, but there is no jib", value=given)
                else:
                    why = tr("{value} is given, but there is no telescope", value=given)
                yield FieldError(f"{path}.{key}", why)

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        faults = [*self._geometry_faults(), *self._naming_faults()]
        for key in ("stowed", "over_cargo") if not faults else ():
            faults += self.pose_faults(key, pose) if (pose := getattr(self, key)) else ()
        if faults:
            raise FieldErrors(faults)
        return self

    def _geometry_faults(self) -> Iterator[FieldError]:
        ranges = {"angle": self.angle} | ({"jib.angle": self.jib.angle} if self.jib else {})
        for path, (low, high) in ranges.items():
            if not 0 < high - low < 2 * math.pi:
                yield FieldError(
                    path, tr("give the least angle first, and the greatest less than a full turn above it")
                )
        if (
            (jib := self.jib)
            and jib.folds_to is not None
            and not jib.angle[1] - math.tau < jib.folds_to <= jib.angle[0]
        ):
            least = as_text(Value(jib.angle[0], ANGLE))
            yield FieldError(
                "jib.folds_to",
                tr("must be at most the least angle, {least}, and within a turn of the range", least=least),
            )
        origin, knuckle = (0.0, 0.0), (self.length, 0.0)
        pins = [("lift.base", self.lift.base, self.pivot), ("lift.rod_pin", self.lift.rod_pin, origin)]
        if self.jib:
            pins += [("jib.lug", self.jib.lug, origin)]
            pins += [("jib.base", self.jib.base, self.linkage.pivot if self.linkage else knuckle)]
        if self.linkage:
            pins += [("jib.linkage.rod_pin", self.linkage.rod_pin, origin)]
        for path, pin, pivot in pins:
            if math.dist(pin, pivot) < _SLACK:
                yield FieldError(path, tr("lies on the pivot about which it should act; move it off"))

    def _naming_faults(self) -> Iterator[FieldError]:
        for key, table in (("masses", self.masses), ("sections", self.sections)):
            for name, item in table.items():
                if item.on not in ("base", *self.members):
                    yield FieldError(join_path(key, name, "on"), tr("there is no {member}", member=item.on))
        for name, pin in self.pins.items():
            if pin.joint not in self.joints:
                yield FieldError(
                    join_path("pins", name, "joint"), tr("is not among {joints}", joints=", ".join(self.joints))
                )
        if not any(item.on not in ("base", "column") for item in self.masses.values()):
            yield FieldError("masses", tr('a boom has weight; give at least one mass with on = "boom"'))
        ends = {"column": max(self.pivot[1], self.lift.base[1]), "boom": self.length}
        ends |= dict.fromkeys(("jib", "extension"), (self.jib or self).length)
        for name, section in self.sections.items():
            if section.station is not None and section.station > ends[section.on]:
                end = as_text(Value(ends[section.on], LENGTH))
                yield FieldError(
                    join_path("sections", name, "station"), tr("lies beyond the member's end, {end}", end=end)
                )


POSES = Section("poses", dict[str, Pose], tr("Poses in which a manipulator with boom geometry must carry a load."))
