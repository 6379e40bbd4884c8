"""The section `tipper`."""

from typing import Annotated

from pydantic import Field

from upfit.core import (
    ROLL_STIFFNESS,
    Length,
    Measured,
    Model,
    Plausible,
    Position,
    Pressure,
    Section,
    tr,
)


class HoistStage(Model):
    diameter: Annotated[Length, Plausible(0.03, 0.4)] = Field(description="The diameter on which the oil acts.")
    stroke: Annotated[Length, Plausible(0.1, 3)] = Field(description="How far this stage extends.")


class Hoist(Model):
    """A single-acting ram, whose stages extend widest first."""

    base: Position = Field(description="Its pin on the chassis.")
    top: Position = Field(description="Its pin on the body, with the body down.")
    pressure: Annotated[Pressure, Plausible(5e6, 35e6)] | None = Field(
        default=None, description="The setting of its relief valve."
    )
    stages: dict[str, HoistStage] = Field(min_length=1, description="Its stages.")


class Tipper(Model):
    masses: tuple[str, ...] = Field(
        min_length=1, description="The names of the masses that rise. The payload of `body` always does."
    )
    hinge: Position = Field(description="The hinge about which the body tips.")
    roll_stiffness: Annotated[float, Measured(ROLL_STIFFNESS, above=0), Plausible(2e4, 2e7)] | None = Field(
        default=None, description="Of springs, tyres and frame together, against the raised body's lean."
    )
    hoist: Hoist = Field(description="The ram.")


TIPPER = Section("tipper", Tipper, tr("A body that tips to the rear."))
