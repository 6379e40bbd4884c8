"""A crane or loader, and what hangs from its hook."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, ClassVar, Literal

from pydantic import Field, field_validator

from ..config.fields import (
    Angle,
    Area,
    Distance,
    Flow,
    Force,
    Length,
    Mass,
    Measured,
    Moment,
    Offset,
    Plausible,
    Point,
    Pressure,
    Rating,
    Share,
)
from ..config.model import Component, Model
from ..errors import FieldError
from ..language.messages import tr
from ..units.table import ANGLE, DISTANCE, LOAD, MOMENT, G
from ..units.words import Value, as_text
from .outriggers import OwnLegs
from .position import Position

Reach = Annotated[Distance, Plausible(0.5, 60)]
SystemPressure = Annotated[Pressure, Plausible(2e6, 70e6)]


def agrees_with_chart(figure: float, charted: float) -> bool:
    """Whether a leaflet's headline figure is its chart's, but for rounding."""
    return math.isclose(figure, charted, rel_tol=0.02)


class Attachment(Component):
    """A grapple, rotator, hook block or other tool. Its mass adds to every hook load."""

    kind: ClassVar[str] = "attachment"

    type: str = Field(default="", description="What it is: grapple, rotator, hook and so on.")
    mass: Mass = Field(description="Its mass.")
    torque: Moment | None = Field(default=None, description="A rotator's torque.")
    at_pressure: Pressure | None = Field(default=None, description="The pressure at which it gives that torque.")
    rotation: Angle | None = Field(default=None, description="How far a rotator turns, if not endlessly.")
    jaw_force: Force | None = Field(default=None, description="A grapple's closing force.")
    section: Area | None = Field(default=None, description="The area that a closed grapple encloses.")


class Part(Model):
    """A point mass at [forward of the slew axis, above the mounting face]."""

    mass: Mass = Field(description="Its mass.")
    stowed: Point = Field(description="Where it is when folded for travel: [forward, up].")
    over_cargo: Point | None = Field(
        default=None, description="Where it is when the vehicle travels laden, if elsewhere."
    )
    full_reach: Point | None = Field(
        default=None, description="[radius, up] at full reach. Every part that slews needs it."
    )


class Hook(Model):
    stowed: Point | None = Field(default=None, description="Where the attachments are in travel: [forward, up].")
    over_cargo: Point | None = Field(
        default=None, description="Where they are when the vehicle is laden, if elsewhere."
    )
    height: Offset | None = Field(
        default=None, description="The boom tip above the mounting face, at full reach. Else 2 m, as assumed."
    )


class Zone(Model):
    """A sector in which the maker allows only a share of the load."""

    sector: tuple[Angle, Angle] = Field(description="[from, to], anticlockwise from ahead.")
    share: Share = Field(description="The share of the chart that applies there; 0 % forbids lifting.")


class Manipulator(Component):
    """A loader crane or a loader."""

    kind: ClassVar[str] = "manipulator"
    alternatives: ClassVar = (("parts",), ("mass", "cg"))

    at: Position | None = Field(default=None, description="The slew axis, and the height of the mounting face.")
    lifting_moment: Annotated[Moment, Plausible(1e3, 5e6)] | None = Field(
        default=None, description="The net rating: the most (payload + attachments) × g × radius."
    )
    max_reach: Reach | None = Field(default=None, description="The greatest radius of the hook.")
    max_load: Rating | None = Field(
        default=None, description="The greatest hook load at any radius, attachments included."
    )
    load_chart: tuple[tuple[Reach, Rating], ...] = Field(
        default=(), description="The maker's chart: pairs of [radius, hook load], attachments included."
    )
    zones: dict[str, Zone] = Field(default_factory=dict, description="Sectors in which the maker allows less.")
    derating: Literal["limiter", "plate"] | None = Field(
        default=None, description="How a chart that the vehicle cuts is kept to: by a device, or by the operator."
    )
    mass: Annotated[Rating, Plausible(50, 100e3)] | None = Field(
        default=None, description="The dead weight without attachments, in place of parts."
    )
    cg: Point | None = Field(default=None, description="The dead weight's centre when folded: [forward, up].")
    mounting_space: Annotated[Length, Plausible(0.3, 3)] | None = Field(
        default=None, description="The length of frame that it takes up, centred on the slew axis."
    )
    folded_height: Annotated[Length, Plausible(0.5, 3.5)] | None = Field(
        default=None, description="Its height above the mounting face when folded."
    )
    folded_width: Annotated[Length, Plausible(0.5, 3.5)] | None = Field(
        default=None, description="Its width when folded."
    )
    slewing_torque: Moment | None = Field(default=None, description="The torque of its slew drive.")
    slew_range: Annotated[float, Measured(ANGLE, at_least=0)] | None = Field(
        default=None, description="How far the column turns in all."
    )
    slew_centre: Angle | None = Field(
        default=None,
        description="The middle of that range: 0 is ahead, 90 deg is left. Without it, every direction counts.",
    )
    outriggers: OwnLegs | None = Field(default=None, description="The manipulator's own pair of legs.")
    hook: Hook = Field(default=Hook(), description="Where the hook is.")
    attachments: dict[str, Attachment] = Field(default_factory=dict, description="What hangs from the hook.")
    parts: dict[str, Part] = Field(default_factory=dict, description="Its masses, without the attachments.")
    pressure: SystemPressure | None = Field(default=None, description="The working pressure of all its cylinders.")
    relief: SystemPressure | None = Field(default=None, description="The setting of the port relief valves.")
    flow: Flow | None = Field(default=None, description="The pump's flow.")

    @field_validator("load_chart")
    @classmethod
    def _by_radius(cls, points: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
        for (near, _), (far, _) in pairwise(ordered := sorted(points)):
            if math.isclose(near, far):
                raise ValueError(
                    tr("has two loads at {radius}; keep the one that applies", radius=as_text(Value(near, DISTANCE)))
                )
        return tuple(ordered)

    def model_warnings(self) -> Iterator[FieldError]:
        if not (chart := self.load_chart):
            return
        by_chart = {
            "lifting_moment": (MOMENT, G * max(radius * load for radius, load in chart)),
            "max_reach": (DISTANCE, chart[-1][0]),
            "max_load": (LOAD, max(self.max_load or 0.0, *(load for _, load in chart))),
        }
        for key, (dimension, value) in by_chart.items():
            if (given := getattr(self, key)) and not agrees_with_chart(given, value):
                warning = tr(
                    "{given} does not agree with the load chart's {charted}; a lift must keep to the lesser, and the "
                    "vehicle bear the greater",
                    given=as_text(Value(given, dimension)),
                    charted=as_text(Value(value, dimension)),
                )
                yield FieldError(key, warning)

    @property
    def is_derated(self) -> bool:
        """Whether the file says how a chart that the vehicle cuts is kept to. A boom's load limiter does."""
        return bool(self.derating or getattr(self.extensions.get("boom"), "load_limiter", None))

    @property
    def tool_mass(self) -> float:
        """The mass of all attachments."""
        return sum(attachment.mass for attachment in self.attachments.values())

    @property
    def sector(self) -> tuple[float, float]:
        """The slew angles from and to which the boom can turn, anticlockwise from straight ahead."""
        if self.slew_range is None or self.slew_centre is None or self.slew_range >= 2 * math.pi:
            return -math.pi, math.pi
        return self.slew_centre - self.slew_range / 2, self.slew_centre + self.slew_range / 2
