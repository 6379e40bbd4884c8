"""Text with values in it, which are printed in the reader's units."""

from dataclasses import dataclass
from typing import TypeAlias

from .dimension import Dimension, UnitSystem
from .numbers import Rounding


@dataclass(frozen=True, slots=True)
class Value:
    """An SI number with its dimension, to be printed in the reader's units. Rated loads take `rounding="down"`."""

    value: float
    dimension: Dimension
    rounding: Rounding = "nearest"
    figures: int = 4

    def show(self, system: UnitSystem = "metric", figures: int | None = None) -> str:
        return self.dimension.show(self.value, system, figures or self.figures, self.rounding)


Words: TypeAlias = str | tuple[str | Value, ...]
"""Text whose numbers follow the reader's units: `("at a radius of ", Value(8.0, DISTANCE))`."""


def say(words: Words, system: UnitSystem = "metric") -> str:
    """The words as one text."""
    if isinstance(words, str):
        return words
    return "".join(part if isinstance(part, str) else part.show(system) for part in words)


def join_words(*pieces: Words | Value) -> Words:
    """Several pieces of text as one."""
    return tuple(part for piece in pieces for part in (piece if isinstance(piece, tuple) else (piece,)))
