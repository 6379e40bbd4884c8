"""Bands of distances, by which the law sorts axle groups."""

import math
from typing import Self

from pydantic import Field, model_validator

from upfit.core import FieldError, Gap, Length, Model, tr

# Spacings are differences of positions, so one that lies on an edge misses it by the rounding of floats.
EDGE = 1e-7


class Spacing(Model):
    """A band of distances. An end that is left out is open."""

    above: Gap | None = Field(default=None, description="The band starts just above this distance.")
    at_least: Gap | None = Field(default=None, description="The band starts with this distance.")
    below: Length | None = Field(default=None, description="The band ends just below this distance.")
    at_most: Length | None = Field(default=None, description="The band ends with this distance.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for strict, inclusive in (("above", "at_least"), ("below", "at_most")):
            if getattr(self, strict) is not None and getattr(self, inclusive) is not None:
                raise FieldError(inclusive, tr("give either {one} or {other}", one=strict, other=inclusive))
        if self.low > self.high:
            raise ValueError(tr("covers no distance; its lower end must lie below its upper end"))
        return self

    @property
    def low(self) -> float:
        return (self.at_least or 0.0) - EDGE if self.above is None else self.above + EDGE

    @property
    def high(self) -> float:
        return (self.at_most or math.inf) + EDGE if self.below is None else self.below - EDGE

    def holds(self, distance: float) -> bool:
        return self.low <= distance <= self.high

    def overlaps(self, other: "Spacing") -> bool:
        return min(self.high, other.high) - max(self.low, other.low) > EDGE
