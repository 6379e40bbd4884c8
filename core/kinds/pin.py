"""The sizes of a pinned joint."""

from typing import ClassVar, NamedTuple, Self

from pydantic import Field, model_validator

from ..config.fields import Gap, Length
from ..config.model import Model
from ..errors import FieldError
from ..language.messages import tr
from ..mechanics.pins import PinnedJoint
from ..units.table import LENGTH
from ..units.trace import Real, Term
from ..units.words import Value, as_text


class PinStresses(NamedTuple):
    shear: Term
    bending: Term
    bearing: Term


class Pin(Model):
    """The sizes of a pinned joint. An analysis subclasses it to add the steel and the limits of its method."""

    model_synonyms: ClassVar = {"eye": "middle_plate", "lug": "outer_plate"}

    diameter: Length = Field(description="The pin's diameter.")
    bore: Gap = Field(default=0.0, description="The inner diameter of a hollow pin.")
    middle_plate: Length = Field(description="The thickness of the plate or eye in the middle, along the pin.")
    outer_plate: Length = Field(description="The thickness of each outer plate.")
    gap: Gap = Field(default=0.0, description="The gap on each side of the middle plate.")

    @model_validator(mode="after")
    def _has_wall(self) -> Self:
        if self.bore >= self.diameter:
            size = as_text(Value(self.diameter, LENGTH))
            raise FieldError("bore", tr("must be smaller than the diameter, {size}", size=size))
        return self

    @property
    def eye(self) -> float:
        """The other name of `middle_plate`."""
        return self.middle_plate

    @property
    def lug(self) -> float:
        """The other name of `outer_plate`."""
        return self.outer_plate

    @property
    def sizes(self) -> PinnedJoint:
        """In plain numbers; `traced()` makes terms of them."""
        return PinnedJoint(self.diameter, self.middle_plate, self.outer_plate, self.gap, self.bore)

    @property
    def ruling_thickness(self) -> float:
        """What decides the yield strength of the pin's steel."""
        return (self.diameter - self.bore) / 2 if self.bore else self.diameter

    def stresses(self, force: Real) -> PinStresses:
        """The three stresses under one force, with their working."""
        joint = self.sizes.traced()
        return PinStresses(joint.shear(force), joint.bending(force), joint.bearing(force))
