"""The `pins` section."""

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from upfit.core import (
    LENGTH,
    FieldError,
    Force,
    Length,
    Pin,
    PinnedJoint,
    Plausible,
    Section,
    Steel,
    Stress,
    Value,
    as_text,
    tr,
)


class LoadedPin(Pin):
    """A pin with the force through its joint."""

    force: Force = Field(description="The greatest force through the joint, with any dynamic factor.")
    shear: Literal["double", "single"] = Field(
        default="double", description="Between two outer plates, or held in one with the middle plate on its free end."
    )
    steel: Steel | None = Field(default=None, description="The pin's steel.")
    plate_steel: Steel | None = Field(default=None, description="The steel of the plates; if they differ, the weaker.")
    edge: Length | None = Field(default=None, description="The least steel from a plate's hole to its edge.")
    plate_width: Length | None = Field(
        default=None, description="Of the plates across the hole. Else the diameter and twice the edge."
    )
    bearing_pressure: Annotated[Stress, Plausible(5e6, 500e6)] | None = Field(
        default=None, description="What a bush may bear, if the pin turns under load."
    )

    @property
    def sizes(self) -> PinnedJoint:
        return replace(super().sizes, single_shear=self.shear == "single")

    @model_validator(mode="after")
    def _has_rim(self) -> Self:
        if self.plate_width is not None and self.plate_width <= self.diameter:
            raise FieldError(
                "plate_width",
                tr("must be more than the pin's diameter, {size}", size=as_text(Value(self.diameter, LENGTH))),
            )
        return self


PINS = Section("pins", dict[str, LoadedPin], tr("Pins that are checked on their own."))
