"""The sizes of a box or a channel, as a file gives them."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from ..config.fields import Length, Plausible
from ..config.model import Model
from ..errors import FieldError
from ..language.messages import tr
from ..mechanics.boxes import BoxSection
from ..units.table import LENGTH
from ..units.words import Value, as_text

_Side = Annotated[Length, Plausible(0.02, 2)]
_Wall = Annotated[Length, Plausible(0.002, 0.12)]


class BoxSizes(Model):
    """A subclass may make a channel of it by `webs`, and let another key stand for the sizes by `needs_sizes`."""

    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = (("wall",), ("web_thickness", "flange_thickness"))

    depth: _Side | None = Field(default=None, description="The outer size in the plane of bending.")
    width: _Side | None = Field(default=None, description="The outer size across it.")
    wall: _Wall | None = Field(default=None, description="The thickness of webs and flanges, if it is the same.")
    web_thickness: _Wall | None = Field(default=None, description="Of each plate along the depth.")
    flange_thickness: _Wall | None = Field(default=None, description="Of each plate across it.")

    @property
    def webs(self) -> int:
        return 2

    @property
    def needs_sizes(self) -> bool:
        return True

    @property
    def missing_sizes(self) -> list[str]:
        walls = ("web_thickness", "flange_thickness") if self.web_thickness or self.flange_thickness else ("wall",)
        return [key for key in ("depth", "width", *walls) if getattr(self, key) is None]

    def section(self, mark: str = "", corner_radius: float = 0.0) -> BoxSection:
        """In plain numbers; `traced()` makes terms of them. It takes all the sizes."""
        walls = self.web_thickness or self.wall, self.flange_thickness or self.wall
        return BoxSection(self.depth, self.width, *walls, self.webs, corner_radius, mark)

    @model_validator(mode="after")
    def _is_hollow(self) -> Self:
        for key in self.missing_sizes if self.needs_sizes else ():
            raise FieldError(
                key, tr("is missing; give depth, width, and either wall or web_thickness and flange_thickness")
            )
        for key, side, count in (("web_thickness", "width", self.webs), ("flange_thickness", "depth", 2)):
            given = "wall" if self.wall else key
            if (wall := getattr(self, given)) and (size := getattr(self, side)) and count * wall >= size:
                room = {"key": side, "size": as_text(Value(size, LENGTH))}
                half = tr("must be less than half the {key}, {size}, or the section would be solid", **room)
                whole = tr("must be less than the {key}, {size}, or the section would be solid", **room)
                raise FieldError(given, half if count == 2 else whole)
        return self
