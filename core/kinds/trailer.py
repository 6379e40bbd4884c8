"""A trailer, and the truck's coupling for it."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from ..config.fields import Force, Length, Load, Plausible, Rating
from ..config.model import Component, Model
from ..errors import NotAssessed
from .body import Footprint, LoadSpace
from .chassis import AxleGroup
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
