"""A cylinder that is checked on its own, and the series of preferred sizes."""

import math
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictInt, model_validator

from upfit.core import (
    PRESSURE,
    Component,
    Cylinder,
    Duration,
    Efficiency,
    FieldError,
    FieldErrors,
    Flow,
    Force,
    Gap,
    Length,
    Measured,
    Plausible,
    Pressure,
    Section,
    Value,
    as_text,
    tr,
)

Ends = Literal["pinned-pinned", "fixed-pinned", "fixed-fixed", "fixed-free"]
END_FACTORS: dict[Ends, float] = {"pinned-pinned": 1.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5, "fixed-free": 2.0}

_OilPressure = Annotated[Pressure, Plausible(1e6, 70e6)]
_Losses = Annotated[Efficiency, Plausible(0.6, 1)]


class WorkingCylinder(Cylinder):
    """A cylinder with its circuit and its loads. Loads are those on one cylinder."""

    pressure: _OilPressure | None = Field(default=None, description="The working pressure.")
    relief: _OilPressure | None = Field(default=None, description="The setting of the relief valves on both ports.")
    back_pressure: Annotated[float, Measured(PRESSURE, at_least=0)] = Field(
        default=0.0, description="The pressure in the return line."
    )
    efficiency: _Losses = Field(default=1.0, description="The share of the force that friction leaves.")
    push_load: Force | None = Field(default=None, description="The load that one cylinder must push.")
    pull_load: Force | None = Field(default=None, description="The load that one cylinder must pull.")
    held_push: Force | None = Field(default=None, description="The compression that it must hold with the valves shut.")
    held_pull: Force | None = Field(default=None, description="The tension that it must hold with the valves shut.")
    ends: Ends = Field(default="pinned-pinned", description="How its ends are held against buckling.")
    extension_piece: Gap = Field(default=0.0, description="A piece that lengthens it, taken to have the rod's section.")
    travel: tuple[Length, Length] | None = Field(
        default=None, description="[shortest, longest]: the pin-to-pin lengths that the machine needs."
    )
    count: StrictInt = Field(default=1, ge=1, le=100, description="How many equal cylinders share the flow.")
    flow: Annotated[Flow, Plausible(1e-6, 0.03)] | None = Field(default=None, description="The flow to all of them.")
    volumetric_efficiency: _Losses = Field(default=1.0, description="The share of the flow that leakage leaves.")
    extend_time: Duration | None = Field(default=None, description="The longest that extending may take.")
    retract_time: Duration | None = Field(default=None, description="The longest that retracting may take.")

    @property
    def defaults(self) -> list[str]:
        """The losses that were left out, are taken as none, and bear on a check."""
        keys = ["efficiency", "back_pressure"] if self.push_load or self.pull_load else []
        keys += ["volumetric_efficiency"] if self.extend_time or self.retract_time else []
        return [key for key in keys if key not in self.model_fields_set]

    @model_validator(mode="after")
    def _can_work(self) -> Self:
        faults = []
        stalling = math.inf if self.single_acting else (self.pressure or math.inf) * (1 - (self.rod / self.bore) ** 2)
        if self.back_pressure >= stalling:
            most = as_text(Value(stalling, PRESSURE))
            faults.append(
                FieldError("back_pressure", tr("must be less than {most}, or the cylinder cannot retract", most=most))
            )
        if self.travel and self.travel[0] >= self.travel[1]:
            faults.append(FieldError("travel", tr("give the shorter length first, then a longer one")))
        if faults:
            raise FieldErrors(faults)
        return self


class SizeSeries(Component):
    """The preferred bores and rods of a standard or of a maker."""

    kind: ClassVar[str] = "size_series"

    bores: tuple[Length, ...] = Field(min_length=1, description="The bores of first choice.")
    rods: tuple[Length, ...] = Field(min_length=1, description="The rods of first choice.")
    second_bores: tuple[Length, ...] = Field(default=(), description="The bores of second choice.")
    second_rods: tuple[Length, ...] = Field(default=(), description="The rods of second choice.")

    def suits(self, cylinder: Cylinder) -> bool:
        """Whether both are in inches, or both metric."""
        return _in_inches(cylinder.bore) == all(map(_in_inches, self.bores))

    def sizes(self, part: Literal["bore", "rod"], second_choice: bool = True) -> list[float]:
        """The bores or the rods, in rising order."""
        first, second = (self.bores, self.second_bores) if part == "bore" else (self.rods, self.second_rods)
        return sorted({*first, *(second if second_choice else ())})


def _in_inches(size: float) -> bool:
    sixteenths = size / 0.0254 * 16
    return abs(sixteenths - round(sixteenths)) < 1e-3


CYLINDERS = Section("cylinders", dict[str, WorkingCylinder], tr("Cylinders that are checked on their own."))
