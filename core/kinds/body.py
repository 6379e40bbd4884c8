"""The load space of a body, and the outline of a whole vehicle."""

from typing import Annotated

from pydantic import Field, StrictInt

from ..config.fields import Length, Mass, Plausible
from ..config.model import Model
from .masses import Unloading
from .position import Height, Position

Width = Annotated[Length, Plausible(1, 5)]


class EvenLoad(Model):
    """A payload that is spread evenly over the load space."""

    mass: Mass = Field(description="Its mass.")
    height: Height | None = Field(default=None, description="The height of its centre of gravity above the ground.")
    unload: StrictInt | None = Field(default=None, ge=1, description="Its turn among other cargo: 1 comes off first.")
    unload_from: Unloading | None = Field(
        default=None, description="The end from which it is taken off, or that it comes off whole."
    )


class LoadSpace(Model):
    """Where the payload goes. The body's own mass stands in `masses`."""

    start: Position = Field(description="The inside of the headboard.")
    length: Annotated[Length, Plausible(1, 16)] = Field(description="From the headboard to the tail.")
    width: Width | None = Field(default=None, description="Over the outside.")
    top: Height | None = Field(default=None, description="The height of its roof or sides above the ground.")
    payload: EvenLoad | None = Field(default=None, description="The load that it must carry.")


class Footprint(Model):
    """The vehicle over all, without mirrors."""

    front: Position = Field(description="Its front end.")
    rear: Position = Field(description="Its rear end.")
    width: Width = Field(description="Its width.")
    height: Height | None = Field(default=None, description="Its height.")
    refrigerated: bool = Field(default=False, description="Whether the body is insulated, which may allow more width.")
