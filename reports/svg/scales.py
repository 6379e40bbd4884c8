"""Axes: the unit, the range and the ticks that suit the data, and the way from SI to pixels."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from upfit.core import Array, Axis, UnitSystem, format_number, printable, unit_name

_LARGEST = 1e100
"""Values beyond this count as unbounded, so that their differences stay finite; on a log axis its inverse is 0."""


def numbers(given: Any) -> Array:
    """The values as floats, with NaN for each that cannot be drawn."""
    values = np.asarray(given, dtype=float)
    return np.where(np.abs(values) <= _LARGEST, values, np.nan)


def nice_step(least: float) -> float:
    """The smallest of 1, 2, 2.5, 5 times a power of ten that is not below `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * step for step in (1, 2, 2.5, 5, 10) if power * step >= least * (1 - 1e-9))


class AxisScale:
    """One axis. Its `low`, `high` and `ticks` are in the unit that is printed; `start` and `end` are pixels.

    An end that the axis leaves open moves out to the next tick, unless the scale is `tight`.
    """

    def __init__(self, axis: Axis, data: Iterable[Any], units: UnitSystem, count: int = 6, tight: bool = False) -> None:
        values = np.concatenate([numbers([]), *(numbers(part).ravel() for part in data)])
        self.log = axis.log
        values = values[values > 1 / _LARGEST if self.log else ~np.isnan(values)]
        low, high = (self._bound(given) for given in (axis.low, axis.high))
        least = low if low is not None else float(values.min(initial=math.inf if high is None else high))
        most = high if high is not None else float(values.max(initial=-math.inf if low is None else low))
        if not math.isfinite(least - most):
            least, most = (1.0, 10.0) if self.log else (0.0, 1.0)
        self.unit = axis.dimension.unit_for(max(abs(least), abs(most)), units)
        self._size = axis.dimension.size(self.unit) or 1.0
        self.title = ", ".join(filter(None, (printable(axis.label), printable(unit_name(self.unit)))))
        self.low, self.high = sorted((least / self._size, most / self._size))
        self.start, self.end = 0.0, 1.0
        if self.high - self.low <= max(1e-9 * abs(self.high), 1e-12):
            self._widen(low is not None and high is None)
            low = high = None
        if not tight:
            self._round_out(count, low is None, high is None)
        self.ticks = self.find_ticks(count)

    def _bound(self, given: float | None) -> float | None:
        return (
            given if given is not None and abs(given) <= _LARGEST and (given > 1 / _LARGEST or not self.log) else None
        )

    def _widen(self, keep_low: bool) -> None:
        if self.log:
            self.low, self.high = self.low / 2, self.high * 2
        else:
            margin = abs(self.high) / 10 if abs(self.high) > 1e-9 else 1.0
            self.low, self.high = self.low - (0 if keep_low else margin), self.high + margin

    def _step(self, count: int) -> float:
        least = (self.high - self.low) / max(count, 1)
        return (
            next(step for step in (15, 30, 45, 60, 90) if step >= least) if self._in_turns(least) else nice_step(least)
        )

    def _in_turns(self, least: float) -> bool:
        return self.unit == "°" and 10 < least <= 90

    def _round_out(self, count: int, low: bool, high: bool) -> None:
        if self.log:
            steps = self._decades((1, 2, 5))
            self.low = max((step for step in steps if step <= self.low), default=self.low) if low else self.low
            self.high = min((step for step in steps if step >= self.high), default=self.high) if high else self.high
        else:
            step = self._step(count)
            self.low = math.floor(self.low / step + 1e-6) * step if low else self.low
            self.high = math.ceil(self.high / step - 1e-6) * step if high else self.high

    def _decades(self, steps: tuple[int, ...]) -> list[float]:
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        return [step * 10.0**power for power in powers for step in steps]

    def find_ticks(self, count: int) -> list[float]:
        """About so many round values within the range."""
        if self.log and self.high > 5 * self.low:
            steps = self._decades((1, 2, 5) if self.high <= 1000 * self.low else (1,))
            inside = [step for step in steps if self.low * (1 - 1e-9) <= step <= self.high * (1 + 1e-9)]
            return inside[:: len(inside) // (count + 5) + 1]
        step = self._step(count + 2)
        return [n * step for n in range(math.ceil(self.low / step - 1e-6), math.floor(self.high / step + 1e-6) + 1)]

    @property
    def texts(self) -> list[str]:
        """The ticks as printed, with as many figures as tell them apart."""
        return [format_number(tick, 11).replace("-", "−") for tick in self.ticks]

    @property
    def extent(self) -> float:
        """The length of the axis in SI."""
        return (self.high - self.low) * self._size

    def at(self, shown: Any) -> Array:
        """The pixels of values in the printed unit."""
        values, low, high = np.asarray(shown, dtype=float), self.low, self.high
        if self.log:
            values, low, high = np.log(np.where(values > 0, values, np.nan)), math.log(low), math.log(high)
        return np.asarray(self.start + (values - low) / (high - low) * (self.end - self.start))

    def __call__(self, values: Any) -> Array:
        """The pixels of SI values."""
        return self.at(numbers(values) / self._size)
