"""The input for strength: box sections, the link's bar, and pins."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictInt, model_validator

from upfit.core import LENGTH, BoxSizes, FieldError, Gap, Length, Pin, Plausible, Steel, Stress, Value, as_text, tr

Count = Annotated[StrictInt, Field(ge=1, le=16)]
Side = Annotated[Length, Plausible(0.02, 2)]
Joint = Literal[
    "boom_pivot",
    "lift_base",
    "lift_rod",
    "knuckle",
    "jib_base",
    "jib_rod",
    "rocker_pivot",
    "link_rocker",
    "link_jib",
    "telescope_base",
    "telescope_rod",
    "suspension",
]


class BoomBox(BoxSizes):
    depth: Side = Field(description="The outer size in the plane of the boom.")
    width: Side = Field(description="The outer size across it.")
    count: Count = Field(default=1, description="How many stand side by side and share the load equally.")
    steel: Steel | None = Field(default=None, description="Its steel, if not the boom's.")


class MemberSection(BoomBox):
    on: Literal["column", "boom", "jib", "extension"] = Field(description="The member.")
    station: Gap | None = Field(
        default=None,
        description="Where along the member it is; on the column, the height. Else it is the same all along.",
    )


class LinkBar(BoomBox):
    """A box welded between two round bosses as wide as itself."""

    boss_radius: Length = Field(description="The outer radius of a boss.")
    bore_radius: Length = Field(description="The radius of its bore.")

    @model_validator(mode="after")
    def _fits_the_boss(self) -> Self:
        if self.bore_radius >= self.boss_radius:
            raise FieldError(
                "bore_radius",
                tr("must be smaller than the boss_radius, {size}", size=as_text(Value(self.boss_radius, LENGTH))),
            )
        if self.depth > 2 * self.boss_radius:
            raise FieldError(
                "depth",
                tr("must be at most the boss's diameter, {size}", size=as_text(Value(2 * self.boss_radius, LENGTH))),
            )
        return self


class BoomPin(Pin):
    """A pin of the manipulator, in double shear."""

    model_synonyms: ClassVar = {**Pin.model_synonyms, "lug_edge": "outer_edge"}

    joint: Joint = Field(description="The joint whose force it carries.")
    count: Count = Field(default=1, description="How many such pins share the joint's force equally.")
    steel: Steel | None = Field(default=None, description="Its steel, if not the boom's pin_steel.")
    bearing_pressure: Annotated[Stress, Plausible(5e6, 500e6)] | None = Field(
        default=None, description="What its bush may bear, if not the boom's bearing_pressure."
    )
    outer_edge: Annotated[Length, Plausible(0.004, 0.3)] | None = Field(
        default=None, description="The least steel between the hole of an outer plate and its edge."
    )
    half_span: Length | None = Field(
        default=None, description="Of a suspension pin: from the rotator's axis to a shear plane. Else mid-plate."
    )
