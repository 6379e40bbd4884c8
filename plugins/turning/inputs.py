"""How far the wheels turn, under `chassis.steering`."""

import math
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from upfit.core import (
    ANGLE,
    Distance,
    FieldError,
    Length,
    Measured,
    Model,
    Plausible,
    tr,
)

Lock = Annotated[float, Measured(ANGLE, above=0, below=math.pi / 2), Plausible(math.radians(20), math.radians(60))]


class Steering(Model):
    """Real steering is not ideal, so the two locks disagree. Prefer the maker's kerb radius."""

    alternatives: ClassVar = (("inner_lock",), ("outer_lock",), ("kerb_radius",), ("kerb_diameter",))

    inner_lock: Lock | None = Field(default=None, description="The inner wheel's greatest angle.")
    outer_lock: Lock | None = Field(default=None, description="The outer wheel's greatest angle.")
    kerb_radius: Annotated[Distance, Plausible(3, 14)] | None = Field(
        default=None, description="The least radius of the outer front tyre's outer edge."
    )
    kerb_diameter: Annotated[Distance, Plausible(8, 28)] | None = Field(
        default=None, description="The turning circle between kerbs: twice that radius."
    )
    pivot_spacing: Annotated[Length, Plausible(0.8, 4)] | None = Field(
        default=None, description="Between the two kingpins. Else assumed as 88 % of the front track."
    )
    tyre_width: Annotated[Length, Plausible(0.12, 1.2)] | None = Field(
        default=None, description="Of a front tyre. Else assumed as 300 mm."
    )

    @model_validator(mode="after")
    def _has_a_lock(self) -> Self:
        if not (self.inner_lock or self.outer_lock or self.kerb_radius or self.kerb_diameter):
            raise FieldError("kerb_radius", tr("is missing; give it, or kerb_diameter, inner_lock or outer_lock"))
        return self
