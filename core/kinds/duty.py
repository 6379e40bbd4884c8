"""What the machine must do."""

from typing import Annotated

from pydantic import Field

from ..config.fields import Angle, Distance, Factor, Load, Measured, Offset, Plausible, Share, Slope, Speed
from ..config.model import Model
from ..mechanics.sectors import TURN, rising_sector
from ..units.table import ANGLE
from .manipulator import Reach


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
        """The sector with its second angle not below the first."""
        return self.sector and rising_sector(self.sector)


class Duty(Model):
    """What the vehicle must do, and on what ground. A duty that is not set gives a quantity and no check."""

    site_slope: Slope | None = Field(default=None, description="The tilt while lifting. Else level, marked as assumed.")
    wind_speed: Annotated[Speed, Plausible(3, 35)] | None = Field(
        default=None, description="The strongest gust in which it lifts. Else wind is not allowed for."
    )
    turn_angle: Annotated[float, Measured(ANGLE, above=0, at_most=2 * TURN)] | None = Field(
        default=None, description="The corner that the swept path shows. Else 90 deg."
    )
    grade: Slope | None = Field(default=None, description="The steepest grade that it must climb.")
    parking_grade: Slope | None = Field(default=None, description="The steepest grade on which it must stand.")
    side_slope: Slope | None = Field(default=None, description="The steepest slope that it must cross.")
    bend_radius: Annotated[Distance, Plausible(4, 5000)] | None = Field(
        default=None, description="A flat bend's radius."
    )
    bend_speed: Speed | None = Field(default=None, description="The speed planned in that bend.")
    adhesion: Annotated[Factor, Plausible(0.05, 1.1)] | None = Field(
        default=None, description="Tyre on road, in climbing, parking and crossing a slope."
    )
    rolling_resistance: Annotated[Share, Plausible(0.004, 0.35)] | None = Field(
        default=None, description="As a share of the weight."
    )
