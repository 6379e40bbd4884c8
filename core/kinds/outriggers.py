"""Outrigger legs."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from ..config.fields import Area, Length, Plausible, Rating
from ..config.model import Model
from ..errors import FieldError
from ..language.messages import tr
from .position import Along, Position

Leg = Annotated[Length, Plausible(0.3, 7)]


class Legs(Model):
    """A pair of outrigger legs."""

    alternatives: ClassVar = (("spread",), ("left", "right"))

    spread: Annotated[Length, Plausible(1, 14)] | None = Field(
        default=None, description="From foot to foot, if symmetric."
    )
    left: Leg | None = Field(default=None, description="From the centreline to the left foot.")
    right: Leg | None = Field(default=None, description="From the centreline to the right foot, also positive.")
    retracted: Length | None = Field(default=None, description="From foot to foot with the beams pushed in.")
    rating: Rating | None = Field(default=None, description="The most that one leg may carry.")
    pad: Area | None = Field(default=None, description="The area of the foot, or of the pad under it.")

    @property
    def is_single(self) -> bool:
        """Whether it is one leg, and no pair."""
        return False

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if not self.is_single and self.spread is None and (self.left is None or self.right is None):
            missing = "spread" if self.left is None and self.right is None else "right" if self.left else "left"
            raise FieldError(missing, tr("is missing; give spread, or both left and right"))
        return self

    @property
    def feet(self) -> tuple[float, float]:
        """How far the left and the right foot stand to the left of the centreline."""
        half = (self.spread or 0.0) / 2
        return self.left or half, -(self.right or half)


class OwnLegs(Legs):
    ahead: Along = Field(
        default=0.0, description="How far the legs stand ahead of the slew axis; negative is behind. Else assumed."
    )


class Outriggers(Legs):
    at: Position = Field(description="Where along the vehicle the pair stands, or where the single leg does.")
    single: bool = Field(default=False, description="Whether it is one leg, at its position's left.")

    @property
    def is_single(self) -> bool:
        return self.single

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.at.left and not self.single:
            raise FieldError("at.left", tr("does not move a pair of legs; give left and right instead of spread"))
        for key in ("spread", "left", "right", "retracted") if self.single else ():
            if getattr(self, key) is not None:
                raise FieldError(key, tr("is for a pair of legs; a single leg stands at at.left"))
        return self

    @property
    def feet(self) -> tuple[float, float]:
        """Those of a single leg are one and the same."""
        return (self.at.left, self.at.left) if self.single else super().feet
