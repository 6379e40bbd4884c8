"""The top-level keys of a configuration that the host itself knows."""

import math
from datetime import date as Date
from typing import Annotated, Any, Self

from pydantic import Field, StrictInt, model_validator

from ..config.fields import Angle, Distance, Factor, Length, Load, Mass, Offset, Plausible, Rating, Share, Slope, Speed
from ..config.model import Model, Section
from ..config.rule_set import RuleSet
from ..errors import FieldError
from ..units.numbers import TOLERANCE
from .chassis import Chassis
from .cylinder import Cylinder
from .manipulator import Attachment, Legs, Manipulator, Reach
from .position import Position
from .steel import Steel


class MassItem(Model):
    """A body, a tank, ballast or a piece of cargo."""

    mass: Mass = Field(description="Its mass.")
    at: Position = Field(description="Its centre of gravity.")
    cargo: bool = Field(default=False, description="Whether it is absent when the vehicle is empty.")
    unload: StrictInt | None = Field(default=None, ge=1, description="Its turn in unloading: 1 comes off first.")
    length: Length | None = Field(default=None, description="The length of frame over which it is spread evenly.")


class Lift(Model):
    """A load that the manipulator must lift."""

    load: Load = Field(description="The payload. Attachments add to it.")
    radius: Reach = Field(description="From the slew axis to the hook.")
    sector: tuple[Angle, Angle] | None = Field(
        default=None, description="[from, to], anticlockwise from ahead. Else the whole slew range."
    )
    heights: tuple[Offset, Offset] | None = Field(
        default=None, description="[lowest, highest] hook height above the ground. Else all that is known."
    )

    @property
    def angles(self) -> tuple[float, float] | None:
        """The sector with its second angle not below the first: [150 deg, -150 deg] lies over the rear."""
        if self.sector is None:
            return None
        start, end = self.sector
        if end >= start:
            return start, end
        width = (end - start) % (2 * math.pi)
        return start, start + (width if width > TOLERANCE else 2 * math.pi)  # [180 deg, -180 deg] is all round


class Outriggers(Legs):
    at: Position = Field(description="Where along the vehicle the pair stands.")

    @model_validator(mode="after")
    def _on_the_centreline(self) -> Self:
        if self.at.left:
            raise FieldError("at.left", "does not move a pair of legs; give left and right instead of spread")
        return self


class LiftAxle(Model):
    """An axle that is down when the vehicle is laden, and then carries a set load."""

    at: Position = Field(description="Where along the vehicle it stands.")
    load: Load = Field(description="What it carries when down.")
    rating: Rating | None = Field(default=None, description="The most that the maker lets it carry.")
    twin_tyres: bool | None = Field(default=None, description="Whether it runs on twin tyres.")
    air_suspension: bool | None = Field(default=None, description="Whether its suspension is by air.")


class Duty(Model):
    """What the vehicle must do, and on what ground. A duty that is not set gives a quantity and no check."""

    site_slope: Slope | None = Field(default=None, description="The tilt while lifting. Else level, marked as assumed.")
    grade: Slope | None = Field(default=None, description="The steepest grade that it must climb.")
    parking_grade: Slope | None = Field(default=None, description="The steepest grade on which it must stand.")
    side_slope: Slope | None = Field(default=None, description="The steepest slope that it must cross.")
    bend_radius: Annotated[Distance, Plausible(4, 5000)] | None = Field(
        default=None, description="A flat bend's radius."
    )
    bend_speed: Speed | None = Field(default=None, description="The speed planned in that bend.")
    adhesion: Annotated[Factor, Plausible(0.05, 1.1)] | None = Field(
        default=None, description="Tyre on road, in climbing."
    )
    rolling_resistance: Annotated[Share, Plausible(0.004, 0.35)] | None = Field(
        default=None, description="As a share of the weight."
    )


class ReportInfo(Model):
    """What the report's title block says."""

    project: str = Field(default="", description="The project's name or number.")
    customer: str = Field(default="", description="For whom it is.")
    author: str = Field(default="", description="Who made it.")
    date: Date | str = Field(default="", description="Printed as given. Without it the report has no date.")
    logo: str = Field(default="", description="A picture file, relative to the configuration.")


KINDS = (Chassis, Manipulator, Attachment, Cylinder, Steel, RuleSet)

NAME = Section("name", str, "What the report is called.")
RULES = Section("rules", tuple[RuleSet, ...], "Rule sets that apply beside `default`.")
REQUIRES = Section("requires", tuple[str, ...], "Analyses without which the verdict is incomplete.")
CHASSIS = Section("chassis", Chassis, "The vehicle that carries the equipment.")
MANIPULATOR = Section("manipulator", Manipulator, "The crane or loader.")
TOWED = Section("towed", Chassis, "The disabled vehicle that a recovery truck tows.")
MASSES = Section("masses", dict[str, MassItem], "Body, equipment, ballast and cargo.")
LIFTS = Section("lifts", dict[str, Lift], "The loads that the manipulator must lift.")
OUTRIGGERS = Section("outriggers", dict[str, Outriggers], "Pairs of legs beside the manipulator's own.")
LIFT_AXLES = Section("lift_axles", dict[str, LiftAxle], "Pusher and tag axles.")
DUTY = Section("duty", Duty, "What the vehicle must do.")
REPORT = Section("report", ReportInfo, "The report's title block.")

SECTIONS: tuple[Section[Any], ...] = (
    NAME,
    Section("description", str, "A line about the design."),
    Section("source", str, "Where the data comes from."),
    Section("assumed", tuple[str, ...], "The paths of the values that are estimates."),
    *(RULES, REQUIRES, CHASSIS, MANIPULATOR, TOWED, MASSES, LIFTS, OUTRIGGERS, LIFT_AXLES, DUTY, REPORT),
)
