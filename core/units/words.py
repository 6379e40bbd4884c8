"""Text with values in it, which are printed in the reader's units."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from string import Formatter
from typing import Any, TypeAlias

from ..language.catalogs import ENGLISH, speaking, spoken
from ..language.messages import TextRecipe, caller, listed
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
"""Text whose numbers follow the reader's units: what `phrase` gives, or a tuple of texts and values."""


class Phrase(tuple[str | Value, ...]):
    """Words in English that remember their template, as a Message does. Unpacked, they are plain English."""

    wording: TextRecipe

    def __reduce__(self) -> tuple[Any, ...]:
        return _phrase, (self.wording,)


def phrase(template: str, /, **values: Words | Value | int) -> Words:
    """Mark a text with measured values for translation: `phrase("at {radius}", radius=Value(8.0, DISTANCE))`."""
    return _phrase(TextRecipe(caller(), ("", template), values))


def join_words(*pieces: Words | Value) -> Words:
    """Several pieces of text as one. Each keeps its translation, so join only what is whole, and punctuation."""
    return _phrase(
        TextRecipe(__name__, ("", _in_a_row(len(pieces))), dict(zip(_names(len(pieces)), pieces, strict=True)))
    )


def say(words: Words, system: UnitSystem = "metric") -> str:
    """The words as one text, in the reader's units and in the language that is spoken."""
    if isinstance(words, str):
        return str(words)
    if spoken() is None or not isinstance(words, Phrase):
        return "".join(str(part) if isinstance(part, str) else part.show(system) for part in words)
    values = words.wording.values
    shown = {
        n: v.show(system) if isinstance(v, Value) else v if isinstance(v, int) else say(v, system)
        for n, v in values.items()
    }
    return (words.wording.translated() or words.wording.key[1]).format_map(shown)


@dataclass(frozen=True)
class _Said:
    text: Words

    def __format__(self, spec: str) -> str:
        return format(say(self.text), spec)


def as_text(words: Words | Value) -> str:
    """The words in metric units, for a place that takes only a str, such as a title or a fault. It translates too."""
    if isinstance(words, str):
        return words
    with speaking(ENGLISH):
        return listed([_Said((words,) if isinstance(words, Value) else words)])  # type: ignore[list-item]


def with_values(words: Words, change: Callable[[Value], Value]) -> Words:
    """The words with each of their values changed."""

    def changed(part: Any) -> Any:
        return (
            change(part) if isinstance(part, Value) else with_values(part, change) if isinstance(part, tuple) else part
        )

    if isinstance(words, Phrase):
        return _phrase(words.wording._replace(values={name: changed(v) for name, v in words.wording.values.items()}))
    return words if isinstance(words, str) else tuple(map(changed, words))


def _phrase(wording: TextRecipe) -> Phrase:
    parts: list[Any] = []
    for text, name in _pieces(wording.key[1]):
        if text:
            parts.append(text)
        if name is not None:
            value = wording.values[name]
            parts += value if isinstance(value, tuple) else [str(value) if type(value) is int else value]
    made = Phrase(parts)
    made.wording = wording
    return made


@lru_cache(maxsize=4096)
def _pieces(template: str) -> tuple[tuple[str, str | None], ...]:
    return tuple((text, name) for text, name, _, _ in Formatter().parse(template))


@lru_cache(maxsize=64)
def _names(count: int) -> tuple[str, ...]:
    return tuple(f"piece{number}" for number in range(count))


@lru_cache(maxsize=64)
def _in_a_row(count: int) -> str:
    return "".join(f"{{{name}}}" for name in _names(count))
