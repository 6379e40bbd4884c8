"""Round figures for a driver, each on its safe side."""

import math
from itertools import permutations

from upfit.core import AREA, DISTANCE, FORCE, LENGTH, LOAD, MASS, SLOPE, SPEED, UnitSystem, Value, Words
from upfit.core.internal import with_values

_STEPS = ((10_000, 100), (2000, 50), (200, 10), (20, 5))
"""From which number, in the reader's units, a plate counts in which step. Above 200 a step costs at most 5 %."""
_ROUNDED = (LOAD, MASS, FORCE, LENGTH, DISTANCE, AREA, SPEED, SLOPE)


def stepped(load: float, units: UnitSystem, up: bool = False) -> int:
    """A load as a round number of the reader's kilograms or pounds."""
    return int(_in_steps(LOAD.from_si(load, LOAD.unit_for(load, units)), up, 1))


def _in_steps(number: float, up: bool, finest: float) -> float:
    step = next((step for least, step in _STEPS if number >= least), finest)
    return step * (math.ceil(number / step - 1e-9) if up else max(math.floor(number / step + 1e-9), 0))


def for_the_driver(words: Words, units: UnitSystem) -> Words:
    """The words with their greatest and least figures in the plate's steps.

    A range that is narrower than a step would be turned inside out, so it stays as it is.
    """

    def shown(part: Value) -> Value:
        if part.rounding == "nearest" or part.dimension not in _ROUNDED or not 0 < part.value < math.inf:
            return part
        number = part.dimension.from_si(part.value, unit := part.dimension.unit_for(part.value, units))
        if part.dimension is SLOPE and number >= 1:  # it may stand beside the same slope in per cent
            return part
        number = _in_steps(number, part.rounding == "up", 10.0 ** min(math.floor(math.log10(number)) - 1, -1))
        return Value(part.dimension.to_si(number, unit), part.dimension)

    crossed = any(
        low.dimension is high.dimension and low.value <= high.value and shown(low).value > shown(high).value
        for low, high in permutations((part for part in words if isinstance(part, Value)), 2)
        if (low.rounding, high.rounding) == ("up", "down")
    )
    return words if crossed else with_values(words, shown)
