"""Engine, gears and tyres, under `chassis.driveline`."""

from itertools import pairwise
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from upfit.core import (
    ENGINE_SPEED,
    Efficiency,
    Factor,
    FieldError,
    Length,
    Measured,
    Model,
    Moment,
    Plausible,
    tr,
)

EngineSpeed = Annotated[float, Measured(ENGINE_SPEED, above=0), Plausible(30, 800)]


class Tyre(Model):
    rim: Length = Field(description="The rim's diameter.")
    height: Length = Field(description="The tyre's section height.")
    deflection: Efficiency = Field(default=0.95, description="The rolling radius as a share of the free one.")


class Driveline(Model):
    """What drives the wheels. Which axles are driven is said by `driven_axles` of each group."""

    alternatives: ClassVar = (("rolling_radius",), ("tyre",))

    engine: str = Field(default="", description="The engine's name.")
    rated_torque: Annotated[Moment, Plausible(20, 30e3)] = Field(description="The engine's torque at rated speed.")
    rated_speed: EngineSpeed = Field(description="The engine's rated speed.")
    torque_curve: tuple[tuple[EngineSpeed, Factor], ...] = Field(
        default=(), description="Pairs of [engine speed, torque as a multiple of the rated one], slowest first."
    )
    gears: tuple[Factor, ...] = Field(min_length=1, description="The gearbox's ratios, first gear first.")
    transfer: tuple[Factor, ...] = Field(default=(1.0,), min_length=1, description="The transfer case's ratios.")
    final_drive: Factor = Field(description="The axle's ratio.")
    efficiency: Efficiency = Field(description="From the engine to the wheels.")
    rolling_radius: Annotated[Length, Plausible(0.2, 2.2)] | None = Field(default=None, description="Of the tyres.")
    tyre: Tyre | None = Field(default=None, description="The tyre's size, instead of the rolling radius.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.rolling_radius is None and self.tyre is None:
            raise FieldError("rolling_radius", tr("is missing; give it, or the tyre's rim and height"))
        if any(slow[0] >= fast[0] for slow, fast in pairwise(self.torque_curve)):
            raise FieldError("torque_curve", tr("list the engine speeds in rising order, each once"))
        return self
