"""A hydraulic cylinder."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, TypeAdapter, ValidationError, model_validator

from ..config.fields import Gap, Length, Mass, Plausible
from ..config.model import Component
from ..errors import FieldError, FieldErrors
from ..mechanics.cross_sections import round_area
from ..units.table import LENGTH
from ..units.words import Value, as_text, phrase
from .manipulator import SystemPressure
from .steel import Steel


class Cylinder(Component):
    """A hydraulic cylinder. The pressure at which it works belongs to the machine."""

    kind: ClassVar[str] = "cylinder"

    bore: Annotated[Length, Plausible(0.01, 1)] = Field(description="The piston's diameter.")
    rod: Annotated[Length, Plausible(0.004, 0.9)] = Field(
        description="The rod's diameter. A single-acting ram may leave it out: its plunger then has the bore's."
    )
    rod_bore: Gap = Field(default=0.0, description="The inner diameter of a hollow rod.")
    barrel: Length | None = Field(default=None, description="The barrel's outer diameter.")
    stroke: Annotated[Length, Plausible(0.02, 12)] | None = Field(default=None, description="How far the rod travels.")
    closed_length: Annotated[Length, Plausible(0.05, 14)] | None = Field(
        default=None, description="Pin to pin, when closed."
    )
    rated_pressure: SystemPressure | None = Field(default=None, description="The most that the maker allows.")
    mass: Mass | None = Field(default=None, description="Its mass.")
    steel: Steel | None = Field(default=None, description="The rod's steel, and the barrel's if that has none.")
    barrel_steel: Steel | None = Field(default=None, description="The barrel's steel, if it is another.")
    single_acting: bool = Field(default=False, description="Whether oil only pushes it out, and the load returns it.")

    @property
    def annulus(self) -> float:
        """The area on which oil pulls."""
        return 0.0 if self.single_acting else float(round_area(self.bore, self.rod))

    @model_validator(mode="before")
    @classmethod
    def _plunger(cls, given: Any) -> Any:
        if isinstance(given, dict) and "bore" in given and "rod" not in given and _is_true(given.get("single_acting")):
            return given | {"rod": given["bore"]}
        return given

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        pairs = (("rod", "bore"), ("rod_bore", "rod"), ("bore", "barrel"), ("stroke", "closed_length"))
        faults = [
            FieldError(small, _too_large(inner, large, outer))
            for small, large in pairs
            if (inner := getattr(self, small))
            and (outer := getattr(self, large))
            and inner >= outer
            and not (self.single_acting and small == "rod" and inner == outer)
        ]
        if faults:
            raise FieldErrors(faults)
        return self


def _too_large(inner: float, key: str, outer: float) -> str:
    sizes = {"inner": Value(inner, LENGTH), "outer": Value(outer, LENGTH)}
    return as_text(phrase("{inner} must be smaller than the {key}, {outer}", key=key, **sizes))


def _is_true(given: object) -> bool:
    """As validation will read it: a sheet may say "yes"."""
    try:
        return given is True or (bool(given) and TypeAdapter(bool).validate_python(given))
    except ValidationError:
        return False
