"""Lifting criteria, which a rule set holds under `lifting`, and the ground under the outriggers."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from upfit.core import Cited, Coefficient, Criteria, Model, Plausible, Pressure, Prose, SafetyFactor, Section, tr

Soil = Literal[
    "soft clay", "loose sand", "loose gravel", "firm clay", "dense silt",
    "stiff clay", "dense sand", "dense gravel", "clay shale", "sound rock",
]  # fmt: skip

# Each soil's name for a reader, and its allowable pressure.
SOILS: dict[Soil, tuple[str, float]] = {
    "soft clay": (tr("soft clay"), 40e3),
    "loose sand": (tr("loose sand"), 50e3),
    "loose gravel": (tr("loose gravel"), 50e3),
    "firm clay": (tr("firm clay"), 75e3),
    "dense silt": (tr("dense silt"), 100e3),
    "stiff clay": (tr("stiff clay"), 150e3),
    "dense sand": (tr("dense sand"), 150e3),
    "dense gravel": (tr("dense gravel"), 150e3),
    "clay shale": (tr("clay shale"), 300e3),
    "sound rock": (tr("sound rock"), 500e3),
}


class LiftingCriterion(Cited, Criteria):
    """The vehicle must hold a test load of max(load_factor·P + boom_factor·F, least_factor·P).

    P is the gross hook load, and F the mass of the slewing parts referred to the hook.
    """

    title: Prose = Field(default="", description="What the check is called.")
    load_factor: SafetyFactor = Field(description="On the hook load.")
    boom_factor: Coefficient = Field(default=0.0, description="On the boom's mass, referred to the hook.")
    least_factor: SafetyFactor = Field(default=1.0, description="The test load is at least this times the hook load.")
    on_tyres: SafetyFactor | None = Field(
        default=None, description="The load factor where no legs stand outside the wheels."
    )

    def replaces(self) -> Mapping[str, Cited]:
        return {"stability.lifting_factor": self}


class Ground(Model):
    """What the outriggers stand on."""

    alternatives: ClassVar = (("soil",), ("bearing",))

    soil: Soil | None = Field(default=None, description="A soil with a typical allowable pressure.")
    bearing: Annotated[Pressure, Plausible(10e3, 10e6)] | None = Field(
        default=None, description="The pressure that the ground may bear."
    )

    @field_validator("soil", mode="before")
    @classmethod
    def _is_no_pavement(cls, soil: object) -> object:
        if isinstance(soil, str) and soil.casefold() in ("asphalt", "tarmac", "concrete", "paving", "pavement"):
            raise ValueError(tr('a pavement bears what its base does; give ground.bearing instead, such as "150 kPa"'))
        return soil

    @model_validator(mode="after")
    def _has_one(self) -> Self:
        if self.soil is None and self.bearing is None:
            raise ValueError(tr('give soil, such as "firm clay", or bearing, such as "150 kPa"'))
        return self


GROUND = Section("ground", Ground, tr("The ground under the outriggers."))
