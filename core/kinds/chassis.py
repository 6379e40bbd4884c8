"""The truck or tractor that carries the equipment. What a datasheet leaves out stays unknown, and is named."""

import math
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictInt, model_validator

from ..config.fields import Efficiency, Gap, Length, Load, Mass, Offset, Plausible, Rating
from ..config.model import Component, Model
from ..errors import FieldError, NotAssessed
from ..language.messages import tr
from ..units.table import LOAD
from ..units.words import Value, as_text, phrase
from .position import AxlePosition, Height, Place, Position

AxleLoad = Annotated[Load, Plausible(100, 500e3)]
AxleRating = Annotated[Rating, Plausible(200, 500e3)]

# A datasheet's kerb mass and kerb axle loads are rounded separately.
_KERB_AGREEMENT = 0.01


def kerb_fault(mass: float | None, kerb_loads: tuple[float | None, float | None], path: str) -> FieldError | None:
    """What is wrong with a kerb mass and its two loads, as far as they are given. `path` is that of one load."""
    loads = [load for load in kerb_loads if load is not None]
    if len(loads) == 2 and not sum(loads):
        return FieldError(path, tr("the two kerb loads cannot both be 0"))
    excess = sum(loads) / mass - 1 if mass else 0.0
    if mass and (abs(excess) if len(loads) == 2 else excess) > _KERB_AGREEMENT:
        both = {"mass": Value(mass, LOAD), "total": Value(sum(loads), LOAD)}
        return FieldError(
            "kerb_mass", as_text(phrase("{mass} does not agree with kerb loads of {total} in all", **both))
        )
    return None


class AxleGroup(Model):
    """One axle, or several that share their load through the suspension."""

    axles: StrictInt = Field(default=1, ge=1, le=8, description="How many axles the group has.")
    spacing: Annotated[Length, Plausible(0.8, 2.6)] | None = Field(
        default=None, description="Between neighbouring axles."
    )
    shares: tuple[Efficiency, ...] = Field(
        default=(), description="Each axle's share of the load, front first. Else equal."
    )
    driven_axles: StrictInt | None = Field(
        default=None, ge=0, description="How many are driven, counted from the front."
    )
    kerb_load: AxleLoad | None = Field(default=None, description="What the group carries under the bare chassis.")
    rating: AxleRating | None = Field(default=None, description="The most that the maker lets the whole group carry.")
    axle_ratings: tuple[AxleRating, ...] = Field(default=(), description="One rating for each axle, front first.")
    standing_rating: AxleRating | None = Field(
        default=None, description="The most that the group may carry while the vehicle stands, as in lifting."
    )
    track: Annotated[Length, Plausible(0.9, 4.5)] | None = Field(
        default=None, description="Between the tyres' centres."
    )
    tyre_rating: Rating | None = Field(default=None, description="The most on the tyre or twin at one end of one axle.")
    twin_tyres: bool | None = Field(default=None, description="Whether the axles run on twin tyres.")
    air_suspension: bool | None = Field(
        default=None, description="Whether the suspension is by air, or counts as such."
    )
    support_track: Length | None = Field(
        default=None,
        description="The width on which a sprung axle holds the vehicle when lifting, if less than the track.",
    )
    grip_overhang: Offset | None = Field(
        default=None, description="How far beyond this group's centre a tow truck takes hold; negative is inboard."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.shares and (len(self.shares) != self.axles or not math.isclose(sum(self.shares), 1, abs_tol=1e-3)):
            raise FieldError(
                "shares", tr("give one share for each of the {count} axles, adding up to 100 %", count=self.axles)
            )
        if self.axle_ratings and len(self.axle_ratings) != self.axles:
            raise FieldError(
                "axle_ratings", tr("give one rating for each of the {count} axles, front first", count=self.axles)
            )
        if self.axles > 1 and self.shares and self.spacing is None:
            raise FieldError("spacing", tr("is missing; unequal shares need the distance between the axles"))
        if self.axles == 1 and self.spacing is not None:
            raise FieldError("axles", tr("must be 2 or more where a spacing is given"))
        if (self.driven_axles or 0) > self.axles:
            raise FieldError("driven_axles", tr("must be at most the group's {count}", count=self.axles))
        if self.support_track and self.track and self.support_track > self.track:
            raise FieldError("support_track", tr("must not be wider than the track"))
        return self

    @property
    def whole_rating(self) -> float | None:
        """The group's rating, or else the sum of its axles'."""
        return self.rating or sum(self.axle_ratings) or None

    @property
    def load_shares(self) -> tuple[float, ...]:
        return tuple(share / sum(self.shares) for share in self.shares) or (1 / self.axles,) * self.axles

    @property
    def offsets(self) -> tuple[float, ...]:
        """How far each axle stands ahead of the group's centre. All are 0 while the spacing is unknown."""
        return tuple(((self.axles - 1) / 2 - index) * (self.spacing or 0.0) for index in range(self.axles))

    @property
    def load_offset(self) -> float:
        """How far ahead of the group's centre its load acts."""
        return sum(s * x for s, x in zip(self.load_shares, self.offsets, strict=True)) if self.shares else 0.0


class Pivot(Model):
    """The pin on which a tractor's front axle rocks."""

    height: Height | None = Field(default=None, description="The pin's height above the ground.")
    axle_mass: Mass | None = Field(default=None, description="The rocking axle with its wheels; part of the kerb mass.")
    axle_height: Gap | None = Field(default=None, description="The height of that mass's centre.")


class FrontAxle(AxleGroup):
    mode: Literal["pivoting", "locked"] | None = Field(
        default=None, description="Whether the axle is free to rock while lifting. A tractor must say."
    )
    pivot: Pivot | None = Field(default=None, description="The pin of an axle that can rock.")


class Chassis(Component):
    """A truck or tractor without its equipment."""

    kind: ClassVar[str] = "chassis"

    type: Literal["truck", "tractor"] = Field(default="truck", description="What sort of vehicle it is.")
    wheelbase: Annotated[Length, Plausible(1, 12)] | None = Field(
        default=None, description="From the centre of the front axle group to that of the rear."
    )
    kerb_mass: Annotated[Rating, Plausible(300, 500e3)] | None = Field(
        default=None, description="The bare chassis, ready to drive. Else the sum of the two kerb loads."
    )
    gross_mass_limit: Annotated[Rating, Plausible(500, 1000e3)] | None = Field(
        default=None, description="The most that the maker lets the whole vehicle weigh."
    )
    combination_mass_limit: Annotated[Rating, Plausible(1000, 2000e3)] | None = Field(
        default=None, description="The most that the maker lets the vehicle and its trailer weigh together."
    )
    cg: Place = Field(default=Place(), description="The centre of gravity. The two kerb loads can stand for its datum.")
    front: FrontAxle = Field(default=FrontAxle(), description="The steered axle or axles.")
    rear: AxleGroup = Field(default=AxleGroup(), description="The rear axle, tandem or tridem.")
    cab_back: AxlePosition | None = Field(default=None, description="The back of the cab: the datum behind_cab.")
    frame_end: AxlePosition | None = Field(default=None, description="The rear end of the frame.")
    front_overhang: Annotated[Gap, Plausible(0.3, 4)] | None = Field(
        default=None, description="From the bumper to the centre of the front axle group."
    )
    cab_height: Annotated[Length, Plausible(1.4, 7)] | None = Field(default=None, description="The cab's roof.")
    frame_height: Annotated[Length, Plausible(0.4, 3)] | None = Field(default=None, description="The top of the frame.")
    width: Annotated[Length, Plausible(1, 10)] | None = Field(default=None, description="Over all, without mirrors.")
    tyre_diameter: Annotated[Length, Plausible(0.4, 4.2)] | None = Field(default=None, description="For the drawing.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if fault := kerb_fault(self.kerb_mass, (self.front.kerb_load, self.rear.kerb_load), "front.kerb_load"):
            raise fault
        if self.wheelbase is None:
            return self
        if self.front.offsets[0] + self.rear.offsets[0] >= self.wheelbase:
            raise FieldError("wheelbase", tr("is too short for the axle groups: they would overlap"))
        if datum := self.cg.datum:
            if not 0 < self.cg.x(self.wheelbase) < self.wheelbase:
                raise FieldError(f"cg.{datum}", tr("must lie between the axles, or the bare chassis could not stand"))
            by_loads = self._x_by_kerb_loads(self.wheelbase)
            if by_loads is not None and abs(by_loads - self.cg.x(self.wheelbase)) > _KERB_AGREEMENT * self.wheelbase:
                raise FieldError(f"cg.{datum}", tr("does not agree with the kerb loads; correct one or leave it out"))
        return self

    def _x_by_kerb_loads(self, wheelbase: float) -> float | None:
        front, rear = self.front.kerb_load, self.rear.kerb_load
        if front is None and rear is not None and self.kerb_mass:
            front = self.kerb_mass - rear
        if rear is None and front is not None and self.kerb_mass:
            rear = self.kerb_mass - front
        if front is None or rear is None:
            return None
        return (front * (wheelbase + self.front.load_offset) + rear * self.rear.load_offset) / (front + rear)

    def kerb(self, path: str = "chassis") -> tuple[float, float]:
        """The kerb mass, and its centre's distance ahead of the rear axle. Else raises NotAssessed, naming `path`."""
        if self.wheelbase is None:
            raise NotAssessed.without(f"{path}.wheelbase")
        x = self.cg.x(self.wheelbase) if self.cg.datum else self._x_by_kerb_loads(self.wheelbase)
        if self.kerb_mass is None and (self.front.kerb_load is None or self.rear.kerb_load is None):
            lacking = f"{path}.kerb_mass"
            raise NotAssessed(tr("{path} is not given, nor both kerb loads", path=lacking), missing=[lacking])
        if x is None:
            centre, load = f"{path}.cg.behind_front_axle", f"{path}.front.kerb_load"
            raise NotAssessed(tr("{path} is not given, nor {other}", path=centre, other=load), missing=[load])
        return self.kerb_mass or (self.front.kerb_load or 0.0) + (self.rear.kerb_load or 0.0), x


class LiftAxle(Model):
    """An axle that is down when the vehicle is laden, and then carries a set load."""

    at: Position = Field(description="Where along the vehicle it stands.")
    load: Load = Field(description="What it carries when down.")
    rating: Rating | None = Field(default=None, description="The most that the maker lets it carry.")
    twin_tyres: bool | None = Field(default=None, description="Whether it runs on twin tyres.")
    air_suspension: bool | None = Field(default=None, description="Whether its suspension is by air.")
