"""The sizes and steels of the parts of a slew drive."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictInt, model_validator

from upfit.core import (
    LENGTH,
    Coefficient,
    Efficiency,
    FieldError,
    Force,
    Gap,
    Length,
    Model,
    Piece,
    Pin,
    Plausible,
    Steel,
    composite,
    rectangle_inertia,
    tr,
)

Size = Annotated[Length, Plausible(0.003, 1)]
Friction = Annotated[Coefficient, Plausible(0.0005, 0.4)]


class SectionPiece(Model):
    """A rectangle or triangle of a composite section."""

    shape: Literal["rectangle", "triangle"] = Field(default="rectangle", description="Its shape.")
    width: Size = Field(description="Its size along the pins.")
    depth: Size = Field(description="Its size in the plane of the linkage.")
    centroid: Gap = Field(description="From the section's edge to this piece's centroid.")
    hole: bool = Field(default=False, description="Whether it is taken away.")

    @property
    def piece(self) -> Piece:
        sign, area, inertia = -1 if self.hole else 1, self.width * self.depth, rectangle_inertia(self.depth, self.width)
        if self.shape == "triangle":
            area, inertia = area / 2, inertia / 3
        return Piece(sign * area, self.centroid, sign * inertia)


class LinkPart(Model):
    """A link's weakest section: equal plates side by side, or a composite of pieces."""

    alternatives: ClassVar = (("plates", "thickness"), ("section",))

    steel: Steel | None = Field(default=None, description="Its steel.")
    depth: Size = Field(description="The section's size in the plane of the linkage.")
    plates: StrictInt = Field(default=1, ge=1, le=20, description="How many plates lie side by side.")
    thickness: Size | None = Field(default=None, description="The thickness of each plate.")
    section: tuple[SectionPiece, ...] = Field(default=(), description="The pieces of a composite section.")
    at: str | None = Field(
        default=None, description="The pin at which a lever's arms meet. Else the one with the greatest moment."
    )
    boss: Size | None = Field(default=None, description="Across its eyes, if they are wider than the depth.")
    offset: Gap | None = Field(
        default=None, description="How far a link of two pins bows from the line between them; 0 mm if straight."
    )

    @model_validator(mode="after")
    def _has_section(self) -> Self:
        if not self.section:
            if self.thickness is None:
                raise FieldError("thickness", tr("is missing; give the plates' thickness, or a section"))
            return self
        for number, piece in enumerate(self.section, 1):
            reach = piece.depth / (2 if piece.shape == "rectangle" else 3)
            if min(piece.centroid, self.depth - piece.centroid) < reach - self.depth / 1000:
                raise FieldError(
                    f"section.{number}", tr("reaches beyond the depth of {depth}", depth=LENGTH.show(self.depth))
                )
        pieces = [piece.piece for piece in self.section]
        if sum(piece.area for piece in pieces) <= 1e-9 * max(abs(piece.area) for piece in pieces):
            raise FieldError("section", tr("its holes leave no area"))
        if (whole := composite(pieces)).inertia <= 0 or not 0 < whole.centroid < self.depth:
            raise FieldError("section", tr("its holes leave no second moment of area; one lies outside the material"))
        return self

    @property
    def ruling_thickness(self) -> float:
        """The thickness that decides the steel's yield strength."""
        if self.thickness is not None:
            return min(self.thickness, self.depth)
        return max(min(piece.width, piece.depth) for piece in self.section if not piece.hole)


class PinPart(Pin):
    steel: Steel | None = Field(default=None, description="The pin's steel.")
    bracket_steel: Steel | None = Field(default=None, description="The steel of the bracket, for a pin on the ground.")


class Spline(Model):
    """The splined joint between the column and the output link."""

    steel: Steel | None = Field(default=None, description="The shaft's steel. The hub has that of the output link.")
    major: Size = Field(description="The diameter over the teeth.")
    minor: Size = Field(description="The diameter inside the hub's teeth.")
    chamfer: Gap = Field(description="The chamfer on the tip of each tooth.")
    length: Size = Field(description="The engaged length.")
    teeth: StrictInt = Field(ge=1, le=500, description="How many teeth it has.")
    load_share: Efficiency = Field(description="The share of the teeth that carry, commonly 75 %.")

    @model_validator(mode="after")
    def _has_flank(self) -> Self:
        if (self.major - self.minor) / 2 - 2 * self.chamfer <= 1e-9:
            most = LENGTH.show(self.major - 4 * self.chamfer)
            raise FieldError(
                "minor", tr("leaves the teeth no flank; with this chamfer it must be less than {most}", most=most)
            )
        return self


class SlewColumn(Model):
    """The column's weakest round section at or between its bearings."""

    steel: Steel | None = Field(default=None, description="Its steel.")
    diameter: Size = Field(description="Its outer diameter.")
    bore: Gap = Field(default=0.0, description="Its inner diameter, if it is a tube.")

    @model_validator(mode="after")
    def _has_wall(self) -> Self:
        if self.bore >= self.diameter:
            raise FieldError(
                "bore", tr("must be smaller than the diameter, {diameter}", diameter=LENGTH.show(self.diameter))
            )
        return self


class ColumnBearings(Model):
    """Two radial bearings and a thrust bearing."""

    spacing: Annotated[Length, Plausible(0.08, 3)] | None = Field(
        default=None, description="Between the two radial bearings."
    )
    drive_offset: Gap | None = Field(
        default=None, description="Along the column, from the crank or pinion to the nearer radial bearing."
    )
    radial_friction: Friction | None = Field(default=None, description="The radial bearings' coefficient of friction.")
    radial_radius: Size | None = Field(default=None, description="The radius at which that friction acts.")
    radial_rating: Force | None = Field(default=None, description="The most that one radial bearing may carry.")
    thrust_friction: Friction | None = Field(default=None, description="The thrust bearing's coefficient of friction.")
    thrust_radius: Size | None = Field(default=None, description="The radius at which that friction acts.")
    thrust_rating: Force | None = Field(default=None, description="The most that the thrust bearing may carry.")
