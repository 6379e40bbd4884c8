"""Input as a flat list of values, each with its path, its source and whether it is an estimate."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..language.messages import marked
from ..units.dimension import UnitSystem
from ..units.words import Value
from .overrides import children
from .paths import Keys, is_within, join_path
from .schema import ROOT, Schema
from .shapes import Shape

_NOT_VALUES = ("assumed", "source")


@dataclass(frozen=True)
class InputValue:
    """One leaf of the input: as it was `given`, and as a `value` in SI if it has a dimension."""

    path: str
    given: Any
    value: Value | None = None
    assumed: bool = False
    source: str = ""

    def show(self, system: UnitSystem = "metric") -> str:
        if self.value is not None:
            return self.value.show(system, figures=6)
        return str(self.given).lower() if isinstance(self.given, bool) else str(self.given)


def list_inputs(schema: Schema, data: Any, marks: Iterable[str] = (), shape: Shape = ROOT) -> tuple[InputValue, ...]:
    """The leaves of valid data whose components are written out. `marks` are the paths of its assumed values."""
    assumed = tuple(marks)

    def walk(data: Any, shape: Shape | None, keys: Keys, source: str) -> Iterator[InputValue]:
        if not isinstance(data, dict | list | tuple):
            path, dimension, value = join_path(*keys), shape.dimension if shape else None, None
            with suppress(ValueError):  # data whose validator broke was never checked
                value = Value(dimension.parse(data), dimension) if dimension and data is not None else None
            yield InputValue(path, data, value, any(is_within(path, mark) for mark in assumed), source)
            return
        describes_itself = isinstance(data, dict) and shape is not None and (shape is ROOT or shape.kind is not None)
        if describes_itself and isinstance(data, dict):
            source = marked(str(data["source"])) if "source" in data else source
        for key, child in children(data):
            if not (describes_itself and key in _NOT_VALUES):
                yield from walk(child, shape and schema.child(shape, key), (*keys, key), source)

    return tuple(walk(data, shape, (), ""))
