"""The numbers that can stand at a path, counted in the unit that the user chose."""

from dataclasses import dataclass

from ..config.shapes import Shape
from ..units.dimension import Dimension, split_quantity
from ..units.numbers import write_number
from ..units.table import DIMENSIONS, NUMBER
from ..units.words import Value


@dataclass(frozen=True)
class Scale:
    """Turns a number in `unit` into what a file would give, and into SI. A `whole` scale counts things."""

    dimension: Dimension
    unit: str = ""
    whole: bool = False

    def read(self, given: object) -> float:
        """The number, in this scale's unit, of a value in any unit. Raises ValueError."""
        number = self.dimension.from_si(self.dimension.parse(given), self.unit)
        if self.whole and number != round(number):
            raise ValueError(f"{given} is not a whole number")
        return self.snap(number)

    def snap(self, number: float) -> float:
        """The nearest number that `write` gives without loss."""
        return float(round(number) if self.whole else f"{number:.12g}") + 0.0

    def write(self, number: float) -> str | float:
        if self.whole:
            return round(number)
        return f"{write_number(number)} {'deg' if self.unit == '°' else self.unit}" if self.unit else number

    def value(self, number: float) -> Value:
        return Value(self.dimension.to_si(number, self.unit), self.dimension)


def scale_of(shape: Shape, sample: object = None) -> Scale | None:
    """The scale of a place in the input, in the unit of `sample`. None if no number stands there."""
    try:
        unit = split_quantity(sample)[1] if isinstance(sample, str) else ""
    except ValueError:
        unit = "?"
    if dimension := shape.dimension:
        return Scale(dimension, unit if dimension.size(unit) else dimension.si)
    if shape.form != "value" or shape.choices or shape.type is bool:
        return None
    if shape.type in (int, float):
        return Scale(NUMBER, whole=shape.type is int)
    if shape.type is str or not isinstance(sample, str | int | float) or isinstance(sample, bool):
        return None
    # A field that takes any dimension, such as a rule's limit, has that of its unit.
    return next((Scale(dimension, unit) for dimension in DIMENSIONS.values() if dimension.size(unit)), None)
