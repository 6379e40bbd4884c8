"""Whether the mark in "1.200 kg" could be a thousands mark. This is the one place that decides it."""

import re
from dataclasses import dataclass

from .dimension import Dimension, split_quantity
from .numbers import lone_mark, two_readings, write_number
from .spelling import is_inches, is_us

_THREE_DIGITS = re.compile("[.,][0-9]{3}(?![0-9])")

# The most that anything on a working vehicle comes to, by the dimension's name or else its SI unit. These are
# upfit's own estimates. Each lies under a thousand of the largest usual unit, so "7.500 t" or "4.500 m" is plain.
_MOST = {
    "m": 100.0,
    "m²": 100.0,
    "m³": 200.0,
    "section modulus": 0.05,
    "m⁴": 0.01,
    "kg": 999e3,
    "kg/m": 5e3,
    "kg/m³": 25e3,
    "kg·m²": 1e7,
    "N": 4e6,
    "N·m": 5e6,
    "N/m": 1e8,
    "N·m/rad": 1e8,
    "Pa": 3e8,
    "stress": 2.5e9,
    "rad": 15.0,
    "s": 600.0,
    "Hz": 100.0,
    "m/s": 60.0,
    "m/s²": 100.0,
    "rad/s": 900.0,
    "rad/s²": 15.0,
    "m³/s": 0.04,
    "J": 1e8,
    "W": 4e6,
    "g": 9.0,
    "": 9.0,
}


@dataclass(frozen=True)
class Doubt:
    """A value with two believable readings, each written so that it has only one."""

    given: str
    mark: str
    decimals: str
    thousands: str

    def __str__(self) -> str:
        return two_readings(self.mark, self.given, self.thousands, self.decimals)


def has_lone_mark(text: str) -> bool:
    """A quick test that nearly every value fails, and that one in doubt never does."""
    return _THREE_DIGITS.search(text) is not None


def doubt_about(given: object, dimension: Dimension, usual: tuple[float, float] | None = None) -> Doubt | None:
    """The doubt about a value, if there is one. `usual` is the SI range that its field has as a rule."""
    if not isinstance(given, str) or not has_lone_mark(given):
        return None
    try:
        digits, unit = split_quantity(given)
    except ValueError:
        return None
    if not (mark := lone_mark(digits)) or not (size := dimension.size(unit)):
        return None
    thousands = float(digits.replace(mark, "").replace(" ", ""))
    believable = _is_believable(abs(thousands) * size, dimension, usual)
    # Inches are given in thousandths, so "1.250 in" is plain. With a US unit a comma is read as thousands, which
    # "1,250 in" or "7,500 short tons" cannot mean.
    if (believable and not is_inches(unit)) if mark == "." else (is_us(unit) and not believable):
        return Doubt(given, mark, *(f"{write_number(n)} {unit}".strip() for n in (thousands / 1000, thousands)))
    return None


def _is_believable(value: float, dimension: Dimension, usual: tuple[float, float] | None) -> bool:
    most = _MOST.get(dimension.name, _MOST.get(dimension.si))
    if usual is None:
        return most is None or value <= most
    low, high = usual[0], max(map(abs, usual))
    if dimension.si == "kg" and most and value > most:
        return False
    return value <= 2 * high or value / high < low / (value / 1000)  # or nearer to the range than the other reading
