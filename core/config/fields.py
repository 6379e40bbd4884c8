"""Field types for input models. A file gives text with a unit; the model holds an SI float."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator
from pydantic_core import CoreSchema, core_schema

from ..errors import excerpt
from ..language.messages import marked, tr
from ..units import table as d
from ..units.dimension import Dimension
from ..units.words import Value, as_text


@dataclass(frozen=True)
class Measured:
    """Makes a float field take a unit: `Annotated[float, Measured(LENGTH, above=0)]`. Bounds are in SI."""

    dimension: Dimension
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def read(self, given: object) -> float:
        value = self.dimension.parse(given)
        if self.above is not None and value <= self.above:
            raise ValueError(tr("{given} must be more than {bound}", **self._shown(given, self.above)))
        if self.at_least is not None and value < self.at_least:
            raise ValueError(tr("{given} must be at least {bound}", **self._shown(given, self.at_least)))
        if self.below is not None and value >= self.below:
            raise ValueError(tr("{given} must be less than {bound}", **self._shown(given, self.below)))
        if self.at_most is not None and value > self.at_most:
            raise ValueError(tr("{given} must be at most {bound}", **self._shown(given, self.at_most)))
        return value

    def _shown(self, given: object, bound: float) -> dict[str, str]:
        return {"given": excerpt(given), "bound": as_text(Value(bound, self.dimension)) if bound else "0"}

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> dict[str, Any]:
        bare = self.dimension.size("") is not None
        return {"type": ["number", "string"] if bare else "string", "examples": [self.dimension.write(1.0)]}


@dataclass(frozen=True)
class Plausible:
    """A value outside this SI range is accepted with a warning: `Annotated[Length, Plausible(0.5, 3.0)]`."""

    low: float
    high: float


Number = Annotated[float, Measured(d.NUMBER)]
Factor = Annotated[float, Measured(d.NUMBER, above=0)]
Coefficient = Annotated[float, Measured(d.NUMBER, at_least=0)]
SafetyFactor = Annotated[float, Measured(d.NUMBER, at_least=1)]
Share = Annotated[float, Measured(d.SHARE, at_least=0, at_most=1)]
Efficiency = Annotated[float, Measured(d.SHARE, above=0, at_most=1)]
Length = Annotated[float, Measured(d.LENGTH, above=0)]
Gap = Annotated[float, Measured(d.LENGTH, at_least=0)]
Offset = Annotated[float, Measured(d.LENGTH)]
Distance = Annotated[float, Measured(d.DISTANCE, above=0)]
Area = Annotated[float, Measured(d.AREA, above=0)]
SectionModulus = Annotated[float, Measured(d.SECTION_MODULUS, above=0)]
Mass = Annotated[float, Measured(d.MASS, at_least=0)]
Load = Annotated[float, Measured(d.LOAD, at_least=0)]
Rating = Annotated[float, Measured(d.LOAD, above=0)]
Density = Annotated[float, Measured(d.DENSITY, above=0)]
Inertia = Annotated[float, Measured(d.INERTIA, above=0)]
Force = Annotated[float, Measured(d.FORCE, at_least=0)]
Moment = Annotated[float, Measured(d.MOMENT, above=0)]
Stiffness = Annotated[float, Measured(d.STIFFNESS, above=0)]
Pressure = Annotated[float, Measured(d.PRESSURE, above=0)]
Stress = Annotated[float, Measured(d.STRESS, above=0)]
Angle = Annotated[float, Measured(d.ANGLE)]
Slope = Annotated[float, Measured(d.SLOPE, at_least=0, below=math.pi / 2)]
Duration = Annotated[float, Measured(d.TIME, above=0)]
Speed = Annotated[float, Measured(d.SPEED, at_least=0)]
AngularSpeed = Annotated[float, Measured(d.ANGULAR_SPEED, above=0)]
Flow = Annotated[float, Measured(d.FLOW, above=0)]
Power = Annotated[float, Measured(d.POWER, above=0)]
Point = tuple[Offset, Offset]
Prose = Annotated[str, AfterValidator(lambda text: marked(text))]
"""A text for readers. Where it is word for word that of shipped data, a view translates it."""
