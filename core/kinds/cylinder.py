"""A double-acting hydraulic cylinder."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from ..config.fields import Gap, Length, Mass, Plausible
from ..config.model import Component
from ..errors import FieldError, FieldErrors
from ..units.table import LENGTH
from .manipulator import SystemPressure
from .steel import Steel


class Cylinder(Component):
    """A hydraulic cylinder. The pressure at which it works belongs to the machine."""

    kind: ClassVar[str] = "cylinder"

    bore: Annotated[Length, Plausible(0.01, 1)] = Field(description="The piston's diameter.")
    rod: Annotated[Length, Plausible(0.004, 0.9)] = Field(description="The rod's diameter.")
    rod_bore: Gap = Field(default=0.0, description="The inner diameter of a hollow rod.")
    barrel: Length | None = Field(default=None, description="The barrel's outer diameter.")
    stroke: Annotated[Length, Plausible(0.02, 12)] | None = Field(default=None, description="How far the rod travels.")
    closed_length: Annotated[Length, Plausible(0.05, 14)] | None = Field(
        default=None, description="Pin to pin, when closed."
    )
    rated_pressure: SystemPressure | None = Field(default=None, description="The most that the maker allows.")
    mass: Mass | None = Field(default=None, description="Its mass.")
    steel: Steel | None = Field(default=None, description="The steel of barrel and rod.")

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        pairs = (("rod", "bore"), ("rod_bore", "rod"), ("bore", "barrel"), ("stroke", "closed_length"))
        faults = [
            FieldError(small, f"{LENGTH.show(inner)} must be smaller than the {large}, {LENGTH.show(outer)}")
            for small, large in pairs
            if (inner := getattr(self, small)) and (outer := getattr(self, large)) and inner >= outer
        ]
        if faults:
            raise FieldErrors(faults)
        return self
