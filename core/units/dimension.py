"""Dimensions with the spellings of their units. Text becomes SI here, and SI becomes text."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from ..errors import excerpt
from .numbers import Rounding, format_number, parse_number, tidy

UnitSystem = Literal["metric", "us"]

# No quantity on a vehicle comes near these in SI, and powers of values within them stay finite.
LARGEST = 1e15
SMALLEST = 1e-15

_NUMBER_THEN_UNIT = re.compile(r"([+-]? ?[.,]?[0-9][0-9.,' ]*(?:[eE][+-]?[0-9]+)?)(.*)")
_JOINERS = str.maketrans("", "", " *·⋅×.-^")


def _key(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit.replace("º", "°")).translate(_JOINERS)


def split_quantity(text: str) -> tuple[str, str]:
    """The number and the unit of a text such as "1 200 kg"; the unit may be empty."""
    if not (match := _NUMBER_THEN_UNIT.fullmatch(tidy(text))):
        raise ValueError(f"{excerpt(text)} does not start with a number")
    return match[1].strip(), match[2].strip()


@dataclass(frozen=True, eq=False)
class Dimension:
    """A kind of quantity.

    `units` maps each accepted spelling to its size in `si`; the spelling "" admits a bare number. `metric` and `us`
    list the units for printing, smallest first: the largest one that leaves a value of at least 1 is taken.
    """

    name: str
    si: str
    units: Mapping[str, float]
    metric: Sequence[str] = ()
    us: Sequence[str] = ()

    def __repr__(self) -> str:
        return f"<{self.name}>"

    @cached_property
    def _sizes(self) -> dict[str, float]:
        exact = {_key(unit): size for unit, size in self.units.items()}
        return {unit.casefold(): size for unit, size in exact.items()} | exact

    def size(self, unit: str) -> float | None:
        """The unit's size in SI, or None if it is not one of this dimension's."""
        key = _key(unit)
        if unit and not key:
            return None
        return self._sizes.get(key, self._sizes.get(key.casefold()))

    def parse(self, given: object) -> float:
        """The SI value of a text with its unit. Raises ValueError, with the spellings that would do."""
        if isinstance(given, bool) or not isinstance(given, str | int | float):
            raise ValueError(f"{excerpt(given)} is not a {self.name}; {self._hint('1')}")
        if not isinstance(given, str) and not abs(given) < LARGEST:
            raise ValueError(f"{excerpt(given)} is beyond any real {self.name}")
        return _parse(self, given if isinstance(given, str) else repr(float(given)).removesuffix(".0"))

    def to_si(self, number: float, unit: str) -> float:
        if (size := self.size(unit)) is None:
            raise ValueError(f"{excerpt(unit)} is not a unit of {self.name}")
        return math.atan(number * size) if self._is_grade(unit) else number * size

    def from_si(self, value: float, unit: str) -> float:
        return (math.tan(value) if self._is_grade(unit) else value) / (self.size(unit) or 1.0)

    def unit_for(self, value: float, system: UnitSystem = "metric") -> str:
        """The unit in which a value of this size is printed."""
        choices = (self.us if system == "us" else ()) or self.metric or (self.si,)
        if value == 0:
            return choices[len(choices) // 2]
        return next((unit for unit in reversed(choices) if abs(self.from_si(value, unit)) >= 1), choices[0])

    def show(
        self, value: float, system: UnitSystem = "metric", figures: int = 4, rounding: Rounding = "nearest"
    ) -> str:
        """An SI value as a person reads it: "4.5 m"."""
        if not math.isfinite(value):
            return format_number(value)
        unit = self.unit_for(value, system)
        number = format_number(self.from_si(value, unit), figures, rounding)
        return number + unit if unit in ("", "°") else f"{number} {unit}"

    def write(self, value: float, unit: str | None = None) -> str | float:
        """An SI value as a file gives it, without loss."""
        unit = self.unit_for(value) if unit is None else unit
        number = f"{self.from_si(value, unit):.12g}"
        return f"{number} {'deg' if unit == '°' else unit}" if unit else float(number)

    def _is_grade(self, unit: str) -> bool:
        return self.si == "rad" and _key(unit) == "%"

    def _hint(self, number: str) -> str:
        units = dict.fromkeys([*(self.metric or [self.si]), *self.us, *filter(str.isascii, list(self.units)[:1])])
        return "write " + " or ".join(f'"{number} {unit}"' if unit else number for unit in units)


@lru_cache(maxsize=4096)
def _parse(dimension: Dimension, text: str) -> float:
    try:
        digits, unit = split_quantity(text)
    except ValueError as error:
        raise ValueError(f"{error}; {dimension._hint('1')}") from None
    if dimension.size(unit) is None:
        if not unit:
            problem = f"{digits} has no unit"
        elif unit.casefold() in ("ton", "tons") and dimension.size("t"):
            raise ValueError(f'a ton is 907, 1000 or 1016 kg; write "{digits} t" for tonnes, or use kg or lb')
        else:
            problem = f"{excerpt(unit)} in {excerpt(text)} is not a unit of {dimension.name}"
        raise ValueError(f"{problem}; {dimension._hint(digits[:20])}")
    value = dimension.to_si(parse_number(digits), unit)
    if value and not SMALLEST < abs(value) < LARGEST:
        raise ValueError(f"{excerpt(text)} is beyond any real {dimension.name}")
    return value
