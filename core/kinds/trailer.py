"""A trailer, and the truck's coupling for it."""

import math
from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from ..config.fields import Force, Length, Load, Plausible, Rating
from ..config.model import Component, Model
from ..config.paths import join_path
from ..errors import FieldError, FieldErrors, NotAssessed
from ..language.messages import tr
from .body import Footprint, LoadSpace
from .chassis import AxleGroup, kerb_fault
from .masses import MassItem
from .position import Along, AxlePosition, Place, Position

TrailerType = Literal["semi", "centre-axle", "drawbar"]


class TruckCoupling(Model):
    """The truck's fifth wheel or jaw, with the values on its plate."""

    at: Position = Field(description="The centre of the fifth wheel, or the jaw's pin.")
    rating: Rating | None = Field(default=None, description="The greatest vertical load on it.")
    d_value: Force | None = Field(default=None, description="Its D value.")
    dc_value: Force | None = Field(default=None, description="Its Dc value, for a centre-axle trailer.")
    v_value: Force | None = Field(default=None, description="Its V value, for a centre-axle trailer.")


class TrailerPosition(AxlePosition):
    """A place on the trailer, measured from its own axles or from its kingpin or eye."""

    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = (*Place.alternatives, ("behind_coupling",))

    behind_coupling: Along | None = Field(default=None, description="Distance behind the kingpin or the eye.")


class TrailerCentre(Place):
    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = TrailerPosition.alternatives

    behind_coupling: Along | None = Field(default=None, description="Distance behind the kingpin or the eye.")


class TrailerMass(MassItem):
    at: TrailerPosition = Field(description="Its centre of gravity.")  # type: ignore[assignment]


class TrailerLoadSpace(LoadSpace):
    start: TrailerPosition = Field(description="The inside of the headboard.")  # type: ignore[assignment]


class TrailerFootprint(Footprint):
    front: TrailerPosition = Field(description="The front end of its body.")  # type: ignore[assignment]
    rear: TrailerPosition = Field(description="Its rear end.")  # type: ignore[assignment]
    front_radius: Length | None = Field(
        default=None, description="From a semi-trailer's kingpin to its front corners, where those are rounded off."
    )


class Nose(Model):
    """The vertical load at the kingpin or the eye."""

    kerb_load: Load | None = Field(default=None, description="Under the empty trailer.")
    rating: Rating | None = Field(default=None, description="The most that the trailer's maker allows.")


class Trailer(Component):
    """A semi-trailer, a centre-axle trailer or a drawbar trailer."""

    kind: ClassVar[str] = "trailer"

    type: TrailerType = Field(description="How it is coupled.")
    wheelbase: Annotated[Length, Plausible(1.5, 16)] | None = Field(
        default=None,
        description="To the rear group's centre from the kingpin, the eye, or a drawbar trailer's front axle.",
    )
    drawbar: Annotated[Length, Plausible(1, 6)] | None = Field(
        default=None, description="From a drawbar trailer's eye to its front axle."
    )
    kerb_mass: Annotated[Rating, Plausible(100, 200e3)] | None = Field(
        default=None, description="The empty trailer. Else the sum of the two kerb loads."
    )
    gross_mass_limit: Annotated[Rating, Plausible(300, 1000e3)] | None = Field(
        default=None, description="The most that the maker lets it weigh."
    )
    continuous_brakes: bool | None = Field(
        default=None, description="Whether the truck's pedal works its brakes, as with air brakes."
    )
    coupling: Nose = Field(default=Nose(), description="The vertical load at the kingpin or the eye.")
    cg: TrailerCentre = Field(default=TrailerCentre(), description="The empty trailer's centre of gravity.")
    front: AxleGroup | None = Field(default=None, description="A drawbar trailer's front axle group.")
    rear: AxleGroup = Field(default=AxleGroup(), description="The rear axle group.")
    masses: dict[str, TrailerMass] = Field(default_factory=dict, description="Equipment and cargo on it.")
    body: TrailerLoadSpace | None = Field(default=None, description="Its load space.")
    outline: TrailerFootprint | None = Field(default=None, description="Its size over all.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if faults := [*self._keys_of_another_type(), *self._faulty_values()]:
            raise FieldErrors(faults)
        return self

    def _keys_of_another_type(self) -> Iterator[FieldError]:
        if self.type != "semi" and self.outline and self.outline.front_radius:
            yield FieldError("outline.front_radius", tr("is only for a semi-trailer"))
        if self.type == "drawbar":
            for key in ("kerb_load", "rating"):
                if getattr(self.coupling, key):
                    yield FieldError(f"coupling.{key}", tr("is not for a hinged drawbar; give front.{key}", key=key))
            return
        for key in ("front", "drawbar"):
            if getattr(self, key) is not None:
                yield FieldError(
                    key, tr('is only for type = "drawbar"; a {type} trailer rests on its coupling', type=self.type)
                )
        places: dict[str, Place] = {"cg": self.cg}
        places |= {join_path("masses", name, "at"): item.at for name, item in self.masses.items()}
        places |= {"body.start": self.body.start} if self.body else {}
        places |= {"outline.front": self.outline.front, "outline.rear": self.outline.rear} if self.outline else {}
        for path in (path for path, place in places.items() if place.behind_front_axle is not None):
            yield FieldError(
                f"{path}.behind_front_axle",
                tr("a {type} trailer has no front axle; use behind_coupling", type=self.type),
            )

    def _faulty_values(self) -> Iterator[FieldError]:
        for key, group in (("front", self.front), ("rear", self.rear)):
            if group and group.driven_axles:
                yield FieldError(f"{key}.driven_axles", tr("must be 0; a trailer with driven axles is not covered"))
            if group and group.standing_rating:
                yield FieldError(
                    f"{key}.standing_rating", tr("would not be used; a trailer is checked only on the road")
                )
        if fault := kerb_fault(self.kerb_mass, self.kerb_loads, "rear.kerb_load"):
            yield fault
        if self.cg.datum and sum(given is not None for given in (*self.kerb_loads, self.kerb_mass)) > 1:
            yield FieldError(f"cg.{self.cg.datum}", tr("follows from the kerb loads; give either it or those"))

    @property
    def kerb_loads(self) -> tuple[float | None, float | None]:
        """What the empty trailer puts on its coupling or front group, and on its rear group."""
        front = (self.front or AxleGroup()) if self.type == "drawbar" else self.coupling
        return front.kerb_load, self.rear.kerb_load

    @property
    def front_radii(self) -> tuple[float, float] | None:
        """The least and the most that its front may reach from the kingpin: fully rounded, and with square corners."""
        if self.outline is None:
            return None
        ahead, half = max(self.x(self.outline.front) - self.coupling_x, 0.0), self.outline.width / 2
        if given := self.outline.front_radius:
            return max(given, ahead, half), max(given, ahead, half)
        return max(ahead, half), math.hypot(ahead, half)

    @property
    def coupling_x(self) -> float:
        """How far the kingpin or the eye is ahead of the rear group's centre."""
        if self.wheelbase is None:
            raise NotAssessed.without("trailer.wheelbase")
        if self.type != "drawbar":
            return self.wheelbase
        if self.drawbar is None:
            raise NotAssessed.without("trailer.drawbar")
        return self.wheelbase + self.drawbar

    def x(self, place: TrailerPosition | TrailerCentre) -> float:
        """How far a place on it is ahead of the rear group's centre."""
        if place.behind_coupling is not None:
            return self.coupling_x - place.behind_coupling
        if self.wheelbase is None:
            raise NotAssessed.without("trailer.wheelbase")
        return place.x(self.wheelbase)
