"""What a vehicle carries."""

from typing import Literal, Self

from pydantic import Field, StrictInt, model_validator

from ..config.fields import Length, Mass, Rating
from ..config.model import Model
from ..errors import FieldError
from ..language.messages import tr
from .position import Position

Unloading = Literal["rear", "front", "whole"]


class MassItem(Model):
    """A body, a tank, ballast or a piece of cargo."""

    mass: Mass = Field(description="Its mass.")
    at: Position = Field(description="Its centre of gravity.")
    cargo: bool = Field(default=False, description="Whether it is absent when the vehicle is empty.")
    unload: StrictInt | None = Field(default=None, ge=1, description="Its turn in unloading: 1 comes off first.")
    length: Length | None = Field(default=None, description="The length of frame over which it is spread evenly.")
    unload_from: Unloading | None = Field(
        default=None, description="The end from which cargo with a length is taken off, or that it comes off whole."
    )
    removed: bool = Field(default=False, description="Whether it is a part that was taken off the chassis.")
    on_deck: bool | None = Field(
        default=None, description="Whether it stands on the frame, where the cab, the crane and the body cannot be."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.removed and self.cargo:
            raise FieldError("removed", tr("is for a part of the chassis, and cargo is none"))
        if self.unload_from and not self.cargo:
            raise FieldError("unload_from", tr("is for cargo; add cargo = true"))
        if self.unload_from in ("rear", "front") and self.length is None:
            raise FieldError("length", tr("is missing; cargo that comes off from one end needs it"))
        if self.on_deck and self.length is None:
            raise FieldError("length", tr("is missing; a part on the deck needs it, to show that it has room"))
        if self.on_deck and self.removed:
            raise FieldError("on_deck", tr("does not apply to a part that was removed"))
        return self


class Weighing(Model):
    """The finished vehicle on a weighbridge: empty, and otherwise as the file describes it."""

    front: Rating = Field(description="What the front axle group carried.")
    rear: Rating = Field(description="What the rear axle group carried.")
