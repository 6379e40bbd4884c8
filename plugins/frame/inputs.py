"""The `frame` section, and the profiles of which subframes are made."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictInt, model_validator

from upfit.core import (
    FORCE,
    LENGTH,
    SECTION_MODULUS,
    Component,
    FieldError,
    FieldErrors,
    Gap,
    Length,
    Measured,
    Model,
    Plausible,
    Position,
    Section,
    Steel,
    Value,
    as_text,
    tr,
)

Depth = Annotated[Length, Plausible(0.04, 0.8)]
Flange = Annotated[Length, Plausible(0.03, 0.4)]
Wall = Annotated[Length, Plausible(0.002, 0.04)]
Pitch = Annotated[Length, Plausible(0.2, 3.0)]
BoltGrade = Literal["8.8", "10.9", "12.9", "SAE 5", "SAE 8"]
Modulus = Annotated[float, Measured(SECTION_MODULUS, above=0), Plausible(1e-5, 5e-3)]

_SIZES = ("depth", "flange_width", "thickness")
_FLANGE = "Its overall width. Of unequal flanges, give the narrower."


class ThinWalls(Model):
    """A channel or a hollow section with walls of one thickness."""

    model_synonyms: ClassVar[Mapping[str, str]] = {"flange": "flange_width"}

    depth: Depth | None = Field(default=None, description="Its overall height.")
    flange_width: Flange | None = Field(default=None, description=_FLANGE)
    thickness: Wall | None = Field(default=None, description="Of web and flanges.")
    corner_radius: Gap = Field(default=0.0, description="The outer radius of its corners. Else they are square.")

    @property
    def webs(self) -> int:
        return 1

    @property
    def missing_sizes(self) -> list[str]:
        return [key for key in _SIZES if getattr(self, key) is None]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.depth and self.flange_width and self.thickness:
            room = min(self.depth / 2, self.flange_width / self.webs)
            if self.thickness >= room:
                raise FieldError(
                    "thickness",
                    tr("must be less than {size}, or the section would be solid", size=as_text(Value(room, LENGTH))),
                )
            if self.corner_radius > room:
                raise FieldError(
                    "corner_radius", tr("must be at most {size} to fit the section", size=as_text(Value(room, LENGTH)))
                )
        return self


class Channel(ThinWalls):
    """A channel, known by its sizes or by its section modulus. With both, the lesser modulus holds."""

    section_modulus: Modulus | None = Field(default=None, description="Of one side, as its datasheet gives it.")
    steel: Steel | None = Field(default=None, description="What it is made of. A liner is else of the rail's steel.")

    @model_validator(mode="after")
    def _is_known(self) -> Self:
        if self.section_modulus is None and self.missing_sizes:
            how = tr("is missing; give depth, flange_width and thickness, or section_modulus")
            raise FieldErrors([FieldError(key, how) for key in self.missing_sizes])
        return self


class Rail(Channel):
    liner: Channel | None = Field(
        default=None, description="A second channel nested with the rail over its whole length."
    )


class Profile(Component, ThinWalls):
    """A steel section for a subframe's side members."""

    kind: ClassVar[str] = "profile"

    depth: Depth = Field(description="Its overall height.")
    flange_width: Flange = Field(description=_FLANGE)
    thickness: Wall = Field(description="Of web and flanges.")
    shape: Literal["channel", "box"] = Field(description="An open channel, or a rectangular hollow section.")

    model_synonyms: ClassVar[Mapping[str, str]] = ThinWalls.model_synonyms

    @property
    def webs(self) -> int:
        return 2 if self.shape == "box" else 1


class Plates(Model):
    pitch: Pitch = Field(description="From one shear plate to the next along a rail.")
    rating: Annotated[float, Measured(FORCE, above=0), Plausible(5e3, 2e6)] = Field(
        description="The force along the rail that one plate with its bolts may carry."
    )
    at_crane: StrictInt = Field(default=1, ge=1, le=12, description="How many on each side are at the crane's base.")
    at_ends: StrictInt = Field(default=1, ge=1, le=12, description="How many on each side are at each end.")


class Subframe(Model):
    """Two side members that lie on the rails. Their mass is not added: list it under `masses`."""

    profile: Profile = Field(description="The section of each side member.")
    steel: Steel | None = Field(default=None, description="What it is made of.")
    attachment: Literal["flexible", "rigid"] = Field(
        default="flexible", description="By brackets that let it slide on the rail, or by shear plates."
    )
    start: Position = Field(description="Where its full section begins, at the front.")
    end: Position = Field(description="Where it ends, at the rear.")
    plates: Plates | None = Field(default=None, description="The shear plates of a rigid attachment.")


class Bolts(Model):
    """The bolts that hold the crane's base down, in equal groups at the corners of a rectangle."""

    count: StrictInt = Field(ge=4, le=64, multiple_of=4, description="How many there are in all: 4, 8, 12 and so on.")
    diameter: Annotated[Length, Plausible(0.01, 0.064)] = Field(description="The thread's nominal diameter.")
    pitch: Length | None = Field(default=None, description="The thread's pitch. Else a sixth of the diameter.")
    grade: BoltGrade = Field(description="The property class.")
    length: Pitch = Field(description="From the front groups to the rear ones.")
    width: Pitch = Field(description="From the left groups to the right ones.")

    @model_validator(mode="before")
    @classmethod
    def _grade_as_text(cls, given: object) -> object:
        if isinstance(given, dict) and isinstance(given.get("grade"), float):
            return given | {"grade": str(given["grade"])}
        return given

    @model_validator(mode="after")
    def _thread_fits(self) -> Self:
        if self.pitch is not None and self.pitch > self.diameter / 3:
            raise FieldError(
                "pitch",
                tr("must be at most a third of the diameter, {size}", size=as_text(Value(self.diameter / 3, LENGTH))),
            )
        return self


class Frame(Model):
    """The chassis frame, and how the crane is held on it."""

    rail: Rail = Field(description="One of the two channel rails.")
    width: Annotated[Length, Plausible(0.5, 1.6)] | None = Field(
        default=None, description="Between the rails' centres. Needed for a crane off the centreline."
    )
    subframe: Subframe | None = Field(default=None, description="A subframe on top of the rails.")
    bolts: Bolts | None = Field(default=None, description="The crane's mounting bolts.")


FRAME = Section("frame", Frame, tr("The chassis rails, a subframe and the crane's mounting bolts."))
