"""The section `tail_lift`."""

from typing import Annotated

from pydantic import Field

from upfit.core import (
    Length,
    Load,
    Mass,
    Model,
    Plausible,
    Position,
    Rating,
    Section,
    tr,
)

Centre = Annotated[Length, Plausible(0.3, 2)]


class Platform(Model):
    length: Annotated[Length, Plausible(0.6, 3)] = Field(description="From its inner edge to its tip.")
    mass: Annotated[Mass, Plausible(20, 800)] = Field(description="The part of the lift's mass that folds out.")


class TailLift(Model):
    """The whole lift is listed, stowed, in `masses`."""

    at: Position = Field(description="The platform's inner edge.")
    capacity: Annotated[Rating, Plausible(150, 10e3)] = Field(description="The load on its plate.")
    rated_centre: Centre = Field(description="How far from the inner edge that load's centre may lie.")
    platform: Platform | None = Field(default=None, description="The platform.")
    load: Annotated[Load, Plausible(50, 10e3)] | None = Field(
        default=None, description="The load to be lifted, with operator and pallet truck. Else the most that it may."
    )
    load_centre: Centre | None = Field(default=None, description="From the inner edge. Else the rated one, as assumed.")


TAIL_LIFT = Section("tail_lift", TailLift, tr("A platform that lifts at the rear."))
