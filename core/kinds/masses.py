"""What a vehicle carries."""

from pydantic import Field, StrictInt

from ..config.fields import Length, Mass
from ..config.model import Model
from .position import Position


class MassItem(Model):
    """A body, a tank, ballast or a piece of cargo."""

    mass: Mass = Field(description="Its mass.")
    at: Position = Field(description="Its centre of gravity.")
    cargo: bool = Field(default=False, description="Whether it is absent when the vehicle is empty.")
    unload: StrictInt | None = Field(default=None, ge=1, description="Its turn in unloading: 1 comes off first.")
    length: Length | None = Field(default=None, description="The length of frame over which it is spread evenly.")
