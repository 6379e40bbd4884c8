"""Places on a vehicle. Files name a datum; inside, x runs forward from the centre of the rear axle group."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator
from pydantic.json_schema import SkipJsonSchema

from ..config.fields import Gap, Offset, Plausible
from ..config.model import Model
from ..errors import NotAssessed, either
from ..language.messages import tr

Along = Annotated[Offset, Plausible(-20, 20)]
Height = Annotated[Gap, Plausible(0.05, 8)]
Across = Annotated[Offset, Plausible(-3, 3)]


class Place(Model):
    """A place of which any part may be unknown."""

    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = (("behind_front_axle",), ("behind_rear_axle",))
    model_synonyms: ClassVar = {"right": "-left"}

    behind_front_axle: Along | None = Field(
        default=None, description="Distance behind the front axle; negative is ahead."
    )
    behind_rear_axle: Along | None = Field(
        default=None, description="Distance behind the rear axle; negative is ahead."
    )
    height: Height | None = Field(default=None, description="Height above the ground.")
    left: Across = Field(default=0.0, description="Distance to the left of the centreline; negative is to the right.")

    @property
    def datum(self) -> str | None:
        """The key that places it along the vehicle, if one does."""
        return next((key for (key,) in self.alternatives if getattr(self, key) is not None), None)

    def x(self, wheelbase: float) -> float:
        """The distance ahead of the rear axle."""
        if self.behind_front_axle is not None:
            return wheelbase - self.behind_front_axle
        if self.behind_rear_axle is None:
            raise ValueError("the place has no datum")
        return -self.behind_rear_axle


class AxlePosition(Place):
    """A place that is measured from an axle."""

    @model_validator(mode="after")
    def _has_datum(self) -> Self:
        if self.datum is None:
            keys = either([key for (key,) in self.alternatives])
            raise ValueError(tr('names no datum; give {keys}, such as "1.2 m"', keys=keys))
        return self


class Position(AxlePosition):
    """A place on the vehicle that names its datum."""

    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = (*Place.alternatives, ("behind_cab",))
    model_anchors: ClassVar = {"behind_cab": ("chassis.cab_back", "cab")}

    behind_cab: Along | None = Field(default=None, description="Distance behind the back of the cab.")
    cab: SkipJsonSchema[AxlePosition | None] = Field(default=None, repr=False)

    def x(self, wheelbase: float) -> float:
        """The distance ahead of the rear axle."""
        if self.behind_cab is None:
            return super().x(wheelbase)
        if self.cab is None:
            raise NotAssessed.without("chassis.cab_back")
        return self.cab.x(wheelbase) - self.behind_cab
