"""The layout of a sliding hitch, the sections of its members, and the stock from which they are chosen."""

import math
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictInt, model_validator

from upfit.core import (
    ANGLE,
    LENGTH,
    BoxSizes,
    FieldError,
    Gap,
    Length,
    Measured,
    Model,
    Plausible,
    SectionModulus,
    Value,
    as_text,
    tr,
)

Bar = Annotated[Length, Plausible(0.05, 5)]
Outer = Annotated[Length, Plausible(0.02, 1.5)]
Wall = Annotated[Length, Plausible(0.002, 0.12)]


class LowerArm(Model):
    """The arm at the slide's lower end, with a ball pin on which a crossbar carries the truck."""

    reach: Bar = Field(description="From the slide to the pin.")
    drop: Bar = Field(description="From the lower guide down to the arm.")
    pin: Bar = Field(description="From the arm up to the hook.")
    crossbar: Bar = Field(description="From the crossbar's centre to each of the two places where the truck rests.")


class UpperArm(Model):
    """The arm at the slide's upper end, which takes the tail of a dump body."""

    reach: Bar = Field(description="From the slide to the pin.")
    rise: Bar = Field(description="From the upper guide up to the arm.")
    pin: Bar = Field(description="From the arm up to the hook.")


class Geometry(Model):
    """A slide with its arms moves on a mast, and two triangles of tubes hold the mast to the frame."""

    guide_spacing: Bar = Field(description="Between the slide's two guides, which is also the bracket's height.")
    cylinder_offset: Gap = Field(description="From the cylinder back to the slide.")
    mast_offset: Gap = Field(description="From the mast back to the cylinder: the length of the foot.")
    mast_length: Bar | None = Field(
        default=None, description="For the mass only. Else the guide spacing plus the drop."
    )
    masts: StrictInt = Field(default=1, ge=1, le=8, description="How many masts stand side by side.")
    feet: StrictInt = Field(default=1, ge=1, le=8, description="How many feet carry the cylinder.")
    bracket_width: Bar = Field(description="Between the bracket's two triangles.")
    strut_angle: Annotated[float, Measured(ANGLE, above=0, below=math.pi / 2), Plausible(0.25, 1.35)] = Field(
        description="Of the bracket's struts, from the vertical."
    )
    lower: LowerArm = Field(description="The arm of the front grip.")
    upper: UpperArm | None = Field(
        default=None, description="The arm of the rear grip. Else the lower one serves both."
    )


class HitchBox(BoxSizes):
    """A welded box. One that is known only by its modulus gets a partial check."""

    alternatives: ClassVar = (("width", "wall", "flange_thickness"), ("modulus",))
    model_synonyms: ClassVar = {"web": "web_thickness", "flange": "flange_thickness"}

    modulus: SectionModulus | None = Field(default=None, description="In the plane of the lifting load.")

    @property
    def needs_sizes(self) -> bool:
        return self.modulus is None

    @model_validator(mode="after")
    def _one_thickness(self) -> Self:
        if self.wall and (self.web_thickness or self.flange_thickness):
            raise FieldError("wall", tr("cannot stand beside web_thickness or flange_thickness; keep one or the other"))
        return self


class Cut(HitchBox):
    """A further section of an arm, such as one where it tapers."""

    arm: Literal["lower", "upper"] = Field(description="The arm that it cuts.")
    from_pin: Bar = Field(description="Its distance from the pin.")


class Round(Model):
    diameter: Outer = Field(description="The pin's diameter at its root.")


class Tube(Model):
    diameter: Outer = Field(description="Outside.")
    wall: Wall = Field(description="The wall's thickness.")

    @model_validator(mode="after")
    def _is_hollow(self) -> Self:
        if 2 * self.wall >= self.diameter:
            raise FieldError(
                "wall", tr("must be less than half the diameter, {size}", size=as_text(Value(self.diameter, LENGTH)))
            )
        return self


class Clevis(Model):
    """The joint at each end of the bracket's tubes: a middle plate between two outer plates."""

    model_synonyms: ClassVar = {"lug": "middle_plate", "fork": "outer_plate"}

    diameter: Outer = Field(description="The pin's diameter.")
    middle_plate: Wall = Field(description="The thickness of the plate in the middle.")
    outer_plate: Wall | None = Field(
        default=None, description="The thickness of each outer plate, for the pin's bending."
    )
    width: Outer | None = Field(default=None, description="Of the plates across their hole, for the net section.")

    @model_validator(mode="after")
    def _has_rim(self) -> Self:
        if self.width is not None and self.width <= self.diameter:
            raise FieldError(
                "width", tr("must be more than the pin's diameter, {size}", size=as_text(Value(self.diameter, LENGTH)))
            )
        return self


class Sections(Model):
    """Each member has one section along its whole length."""

    crossbar: HitchBox | None = Field(default=None, description="Across the lower pin.")
    lower_pin: Round | None = Field(default=None, description="The ball pin on the lower arm.")
    lower_arm: HitchBox | None = Field(default=None, description="From the slide to the lower pin.")
    upper_pin: Round | None = Field(default=None, description="The pin on the upper arm.")
    upper_arm: HitchBox | None = Field(default=None, description="From the slide to the upper pin.")
    slide: HitchBox | None = Field(default=None, description="The upright that moves.")
    mast: HitchBox | None = Field(default=None, description="One of the uprights on which it moves.")
    foot: HitchBox | None = Field(default=None, description="One of the beams from the mast to the cylinder.")
    strut: Tube | None = Field(default=None, description="The sloping tube of each triangle.")
    post: Tube | None = Field(default=None, description="The upright tube of each triangle.")
    brace: Tube | None = Field(default=None, description="The diagonal between the triangles.")
    clevis: Clevis | None = Field(default=None, description="The joints of the tubes.")


class Room(Model):
    depth: Outer = Field(description="The greatest depth.")
    width: Outer = Field(description="The greatest width.")


class Envelopes(Model):
    """The room for each box in `upfit size hitch`. Without one, a box keeps within its present outer sizes."""

    crossbar: Room | None = Field(default=None, description="For the crossbar.")
    lower_arm: Room | None = Field(default=None, description="For the lower arm.")
    upper_arm: Room | None = Field(default=None, description="For the upper arm.")
    slide: Room | None = Field(default=None, description="For the slide.")
    mast: Room | None = Field(default=None, description="For one mast.")
    foot: Room | None = Field(default=None, description="For one foot.")


def _stock(description: str, *millimetres: float) -> tuple[float, ...]:
    sizes = tuple(size / 1000 for size in millimetres)
    return Field(default=sizes, min_length=1, max_length=32, description=description)


class Stock(Model):
    """The sizes from which `upfit size hitch` chooses."""

    model_synonyms: ClassVar = {"lugs": "middle_plates"}

    outer_sizes: tuple[Outer, ...] = _stock(tr("Depths and widths of boxes."), 60, 80, 100, 120, *range(150, 1001, 50))
    plates: tuple[Wall, ...] = _stock(
        tr("Thicknesses of webs and flanges."), 4, 5, 6, 8, 10, 12, 14, 16, 20, 25, 30, 40
    )
    tube_diameters: tuple[Outer, ...] = _stock(
        tr("For a tube whose diameter is not given."), 42, 48, 60, 76, 89, 108, 133, 159, 219, 273
    )
    tube_walls: tuple[Wall, ...] = _stock(tr("Walls of tubes."), 3, 4, 5, 6, 8, 10, 12, 16, 20)
    pin_diameters: tuple[Outer, ...] = _stock(
        tr("Of the hook pins."), 30, 40, 50, 60, 70, 80, 90, 100, 120, 140, 160, 180, 200, 220, 250, 280
    )
    clevis_diameters: tuple[Outer, ...] = _stock(tr("Of the clevis pins."), *range(20, 151, 5))
    middle_plates: tuple[Wall, ...] = _stock(
        tr("Thicknesses of the clevis's middle plate."), 6, 8, 12, *range(10, 121, 5)
    )
