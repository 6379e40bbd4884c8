"""The sizes of a pinned joint."""

from typing import NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from ..config.fields import Gap, Length
from ..config.model import Model
from ..errors import FieldError
from ..mechanics.cross_sections import round_area, round_modulus
from ..mechanics.pins import pin_bearing, pin_bending, pin_shear
from ..units.table import AREA, LENGTH, SECTION_MODULUS, STRESS
from ..units.trace import Real, Term, term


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

    def stresses(self, force: Real) -> PinStresses:
        """The three stresses under one force, with their working."""
        diameter = term("d", self.diameter, LENGTH, "pin diameter")
        bore = term("d_i", self.bore, LENGTH, "pin bore") if self.bore else 0.0
        eye, lug = term("w", self.eye, LENGTH, "eye width"), term("t", self.lug, LENGTH, "lug thickness")
        area = term("A", round_area(diameter, bore), AREA)
        modulus = term("W", round_modulus(diameter, bore), SECTION_MODULUS)
        return PinStresses(
            term("τ", pin_shear(force, area), STRESS),
            term("σ", pin_bending(force, modulus, eye, lug, term("c", self.gap, LENGTH, "gap")), STRESS),
            term("p", pin_bearing(force, diameter, np.minimum(eye, 2 * lug)), STRESS),
        )
