"""The sizes of a pinned joint."""

from typing import NamedTuple, Self

from pydantic import Field, model_validator

from ..config.fields import Gap, Length
from ..config.model import Model
from ..errors import FieldError
from ..mechanics.pins import PinnedJoint
from ..units.table import LENGTH
from ..units.trace import Real, Term


class PinStresses(NamedTuple):
    shear: Term
    bending: Term
    bearing: Term


class Pin(Model):
    """The sizes of a pinned joint. An analysis subclasses it to add the steel and the limits of its method."""

    diameter: Length = Field(description="The pin's diameter.")
    bore: Gap = Field(default=0.0, description="The inner diameter of a hollow pin.")
    eye: Length = Field(description="The width of the eye in the middle.")
    lug: Length = Field(description="The thickness of each of the two outer lugs.")
    gap: Gap = Field(default=0.0, description="The gap on each side of the eye.")

    @model_validator(mode="after")
    def _has_wall(self) -> Self:
        if self.bore >= self.diameter:
            raise FieldError("bore", f"must be smaller than the diameter, {LENGTH.show(self.diameter)}")
        return self

    @property
    def sizes(self) -> PinnedJoint:
        """In plain numbers; `traced()` makes terms of them."""
        return PinnedJoint(self.diameter, self.eye, self.lug, self.gap, self.bore)

    @property
    def ruling_thickness(self) -> float:
        """What decides the yield strength of the pin's steel."""
        return (self.diameter - self.bore) / 2 if self.bore else self.diameter

    def stresses(self, force: Real) -> PinStresses:
        """The three stresses under one force, with their working."""
        joint = self.sizes.traced()
        return PinStresses(joint.shear(force), joint.bending(force), joint.bearing(force))
