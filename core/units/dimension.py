"""Dimensions with the spellings of their units. Text becomes SI here, and SI becomes text."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from ..errors import either, excerpt
from ..language.catalogs import spoken
from ..language.messages import listed, marked, tr
from .compound import Sum, read_parts, read_terms
from .numbers import Rounding, format_number, lone_mark, parse_number, tidy, write_number
from .spelling import Spellings, is_us

UnitSystem = Literal["metric", "us"]

# No quantity on a vehicle comes near these in SI, and powers of values within them stay finite.
LARGEST = 1e15
SMALLEST = 1e-15

_NUMBER_THEN_UNIT = re.compile(r"([+-]? ?[.,]?[0-9](?:[0-9., ]|'(?=[0-9]))*(?:[eE][+-]?[0-9]+)?)(.*)")


def split_quantity(text: str) -> tuple[str, str]:
    """The number and the unit of a text such as "1 200 kg"; the unit may be empty."""
    if not (match := _NUMBER_THEN_UNIT.fullmatch(tidy(text))):
        raise ValueError(tr("{given} does not start with a number", given=excerpt(text)))
    return match[1].strip(), match[2].strip()


@dataclass(frozen=True, eq=False)
class Dimension:
    """A kind of quantity.

    `units` maps each accepted spelling to its size in `si`; the spelling "" admits a bare number. `metric` and `us`
    list the units for printing, smallest first: the largest one that leaves a value of at least 1 is taken. A looser
    spelling, without its dots or in another letter case, is refused wherever it could be two of the `units`.
    """

    name: str
    si: str
    units: Mapping[str, float]
    metric: Sequence[str] = ()
    us: Sequence[str] = ()

    def __repr__(self) -> str:
        return f"<{self.name}>"

    @cached_property
    def _spellings(self) -> Spellings:
        return Spellings(self.units)

    def size(self, unit: str) -> float | None:
        """The unit's size in SI, or None if it is not one of this dimension's, or could be two of them."""
        if (size := self.units.get(unit)) is not None:
            return size
        meanings = self._spellings.meanings(unit)
        return self.units[meanings[0]] if len(meanings) == 1 else None

    def parse(self, given: object) -> float:
        """The SI value of a text with its unit. Raises ValueError, with the spellings that would do."""
        if type(given) is str:
            return _parse(self, given)
        if isinstance(given, bool) or not isinstance(given, str | int | float):
            raise ValueError(
                self._hinted(tr("{given} is not a {dimension}", given=excerpt(given), dimension=self.name))
            )
        if not isinstance(given, str) and not abs(given) < LARGEST:
            raise self._unreal(given)
        return _parse(self, given if isinstance(given, str) else repr(float(given)).removesuffix(".0"))

    def to_si(self, number: float, unit: str) -> float:
        if (size := self.size(unit)) is None:
            raise ValueError(tr("{unit} is not a unit of {dimension}", unit=excerpt(unit), dimension=self.name))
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
        return number + unit if unit in ("", "°") else f"{number} {unit_name(unit)}"

    def write(self, value: float, unit: str | None = None) -> str | float:
        """An SI value as a file gives it, without loss and in no doubt."""
        unit = self.unit_for(value) if unit is None else unit
        number = write_number(self.from_si(value, unit))
        return f"{number} {'deg' if unit == '°' else unit}" if unit else float(number)

    def _is_grade(self, unit: str) -> bool:
        return self.si == "rad" and self._spellings.meanings(unit) == ["%"]

    @property
    def usual_units(self) -> list[str]:
        """The few units that a message offers."""
        by_size: dict[float | None, str] = {}
        for unit in filter(None, (*(self.metric or [self.si]), *list(filter(str.isascii, self.units))[:2], *self.us)):
            by_size.setdefault(self.size(unit), "deg" if unit == "°" else unit)
        return [unit for size, unit in by_size.items() if size]

    def _unreal(self, given: object) -> ValueError:
        return ValueError(tr("{given} is beyond any real {dimension}", given=excerpt(given), dimension=self.name))

    def _hinted(self, problem: str) -> str:
        """The problem, and what would do. It quotes no number: with our unit, the user's is another value."""
        if self.size("") is None:
            hint = tr("write one number with a unit such as {units}", units=either(self.usual_units))
        elif units := self.usual_units:
            hint = tr("write one number, bare or in {unit}", unit=units[0])
        else:
            hint = tr("write one number")
        return listed((problem, hint), "; ")


def unit_name(unit: str) -> str:
    """A unit as the language that is spoken writes it."""
    return str(marked(unit, __name__, "unit")) if spoken() else unit


@lru_cache(maxsize=4096)
def _parse(dimension: Dimension, text: str) -> float:
    try:
        value = _read_plain(dimension, text)
    except ValueError:
        linear = lambda unit: None if dimension._is_grade(unit) else dimension.size(unit)  # noqa: E731
        if (parts := read_parts(tidy(text), linear)) is not None:
            value = parts
        elif terms := read_terms(tidy(text), dimension.size):
            raise Sum(dimension._hinted(tr("{given} is a sum", given=excerpt(text))), *terms) from None
        else:
            raise
    if value and not SMALLEST < abs(value) < LARGEST:
        raise dimension._unreal(text)
    return value


def _read_plain(dimension: Dimension, text: str) -> float:
    """One number and one unit."""
    try:
        digits, unit = split_quantity(text)
    except ValueError as error:
        raise ValueError(dimension._hinted(error.args[0])) from None
    if dimension.size(unit) is None:
        raise ValueError(_why_not(dimension, text, digits, unit))
    marks_thousands = lone_mark(digits) == "," and is_us(unit)
    return dimension.to_si(parse_number(digits.replace(",", "") if marks_thousands else digits), unit)


def _why_not(dimension: Dimension, text: str, digits: str, unit: str) -> str:
    """Why the unit will not do. The number is offered again only with units that the text itself could mean."""
    named = {"given": excerpt(text), "dimension": dimension.name}
    if not unit:
        problem, units = tr("{number} has no unit", number=digits[:40]), dimension.usual_units
    elif meanings := dimension._spellings.meanings(unit):
        problem, units = tr("{unit} could be more than one unit", unit=excerpt(unit)), meanings
    elif unit.casefold().rstrip(".") in ("ton", "tons") and dimension.size("short ton"):
        problem, units = tr("a ton is 907, 1000 or 1016 kg"), ["short tons", "t", "long tons"]
    elif re.search(r"(?<![^\W\d_])[0-9]", unit.replace("^", "")):
        return dimension._hinted(tr("{given} is not one {dimension}", **named))
    else:
        return dimension._hinted(tr("{unit} in {given} is not a unit of {dimension}", unit=excerpt(unit), **named))
    try:
        keeps_its_value = not lone_mark(digits) and len(digits) <= 20 and 1e-6 < (abs(parse_number(digits)) or 1) < 1e9
    except ValueError:
        keeps_its_value = False
    if not keeps_its_value:
        return tr("{problem}; write one number with the unit {units}", problem=problem, units=either(units))
    return tr("{problem}; write {choices}", problem=problem, choices=either([f'"{digits} {unit}"' for unit in units]))
