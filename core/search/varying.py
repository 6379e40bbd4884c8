"""What `--vary` takes: PATH=LOW..HIGH, PATH=LOW..HIGH:N and PATH=A,B."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ..config.configuration import Configuration
from ..config.doubts import doubt_in
from ..config.library import fold_name, not_found
from ..config.paths import join_path, matches, split_assignment, split_path
from ..config.shapes import Shape
from ..errors import InputError, excerpt, suggestion
from ..io.documents import parse_value
from ..units.dimension import SMALLEST
from ..units.words import Value
from .scale import Scale, scale_of

MOST_DESIGNS = 1_000_000

_QUOTED = r"""(?:"(?:[^"\\]|\\.)*+"|'[^']*+')"""
# A quote opens a text only at the start of an item or a value; after a number it means inches.
_TOKEN = re.compile(rf"""(?:^|(?<=[,;=\[{{]))\s*{_QUOTED}|[^,;=\[\]{{}}]+|.""", re.DOTALL)


@dataclass(frozen=True)
class Interval:
    """The numbers from `start` to `end` at a path, in the unit of `scale`."""

    path: str
    scale: Scale
    start: float
    end: float

    def at(self, step: int, steps: int) -> float:
        # Weighting the ends keeps them exact. What is left of 0 by rounding would be refused as input.
        number = (self.start * (steps - step) + self.end * step) / steps
        is_zero = abs(number) < 1e-12 * abs(self.start) or abs(self.scale.value(number).value) < 2 * SMALLEST
        return self.scale.snap(0.0 if is_zero and 0 < step < steps else number)


@dataclass(frozen=True)
class Variable:
    """The `count` values that a sweep gives a path: evenly spaced over an `interval`, or `listed`."""

    path: str
    count: int
    scale: Scale | None = None
    interval: Interval | None = None
    listed: Sequence[Any] = ()

    def given(self, index: int) -> Any:
        """One value, as a file would give it."""
        if self.interval is None:
            return self.listed[index]
        return self.interval.scale.write(self.interval.at(index, self.count - 1))

    def value(self, index: int) -> Any:
        """One value: a Value in SI if it is a number, and else as it was given."""
        if self.scale is None:
            return self.given(index)
        return Value(self.scale.dimension.parse(self.given(index)), self.scale.dimension)


def read_interval(config: Configuration, text: str) -> Interval:
    """PATH=LOW..HIGH, with its lower end first. Raises InputError."""
    with _reading(config, text) as (path, shape, values):
        if ":" in values or ".." not in values:
            raise ValueError(f"{excerpt(values)} is not LOW..HIGH; write, for example, '{path}={_example(shape)}'")
        found = _interval(path, shape, values)
        return Interval(path, found.scale, *sorted((found.start, found.end)))


def read_variable(config: Configuration, text: str) -> Variable:
    """PATH=LOW..HIGH:N or PATH=A,B. Raises InputError."""
    with _reading(config, text) as (path, shape, values):
        if ".." in values and (shape.dimension or re.match(r"[-+−.\s]*[0-9]", values)) and shape.type is not str:
            return _spaced(path, shape, values)
        listed = [value for item in _items(values) for value in _meant(config, shape, item)]
        scale = scale_of(shape, listed[0])
        for value in listed if scale else ():
            try:
                scale and scale.read(value)
            except ValueError as error:
                hint = ". Part values that hold commas with ;" if re.search("[0-9],[0-9]", values) else ""
                raise ValueError(f"{error}{hint}") from None
        return Variable(path, len(listed), scale, listed=listed)


@contextmanager
def _reading(config: Configuration, text: str) -> Iterator[tuple[str, Shape, str]]:
    path = ""
    try:
        written, values = split_assignment(text)
        schema, keys = config.host.schema, split_path(written)
        # The values of a key that counts the other way hold only under that key.
        path = join_path(*(keys if (found := schema.locate(keys)).negated else found.keys))
        shape = schema.shape_at(path)
        for value in re.split(r"\.\.|[:;]" if ".." in values or ";" in values else ",", values):
            if doubt := doubt_in(value.strip(), shape, schema):
                raise ValueError(str(doubt))
        yield path, shape, values
    except InputError as error:
        raise error.in_file("--vary") from None
    except ValueError as error:
        raise InputError(str(error), path, "--vary") from None


def _example(shape: Shape) -> str:
    unit = shape.dimension.unit_for(1.0) if shape.dimension else ""
    return f"1 {unit}..3 {unit}" if unit else "1..3"


def _interval(path: str, shape: Shape, text: str) -> Interval:
    ends = [end.strip() for end in text.split("..")]
    if len(ends) != 2 or "..." in text or not all(ends):
        raise ValueError(f"{excerpt(text)} needs two ends with two dots between them, as in {_example(shape)}")
    if (scale := scale_of(shape, ends[0])) is None:
        raise ValueError("no number stands here, so it has no range; sweep a list of values, as in A,B")
    start, end = map(scale.read, ends)
    if start == end:
        raise ValueError(f"the two ends of {excerpt(text)} are the same")
    if abs(scale.value(end).value - scale.dimension.parse(ends[1])) > 1e-9 * abs(scale.value(end).value):
        raise ValueError(f"{excerpt(ends[1])} cannot be written in {scale.unit}; give both ends in one unit")
    return Interval(path, scale, start, end)


def _spaced(path: str, shape: Shape, text: str) -> Variable:
    ends, colon, digits = (part.strip() for part in text.partition(":"))
    interval = _interval(path, shape, ends)
    every = round(abs(interval.end - interval.start)) + 1 if interval.scale.whole else 0
    if not colon and not every:
        raise ValueError(f"say how many values to try, as in {excerpt(ends + ':11')}")
    if colon and not re.fullmatch("[0-9]{1,100}", digits):
        raise ValueError(f"the number of values, {excerpt(digits)}, must be a whole number")
    if (count := int(digits) if colon else every) < 2:
        raise ValueError("a range needs at least 2 values; for one, use --set")
    if count > MOST_DESIGNS:
        raise ValueError(f"{count:,} values are more than the {MOST_DESIGNS:,} combinations that a sweep takes")
    return Variable(path, min(count, every or count), interval.scale, interval)


def _items(text: str) -> list[str]:
    """The text cut at each semicolon, or else at each comma, that stands outside quotes and brackets."""
    tokens, depth = [], 0
    for token in _TOKEN.findall(text):
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        tokens.append((token, depth == 0))
    separator = (";" if (";", True) in tokens else ",", True)
    items = [""]
    for token in tokens:
        if token == separator:
            items.append("")
        else:
            items[-1] += token[0]
    if not all(item.strip() for item in items):
        raise ValueError(f"{excerpt(text)} has an empty value; write LOW..HIGH:N or A,B")
    return [item.strip() for item in items]


def _meant(config: Configuration, shape: Shape, item: str) -> list[Any]:
    """The values that one item of a list stands for."""
    value = parse_value(item)
    if (kind := shape.kind) and not isinstance(value, dict):
        catalog, name = config.origin.catalog, value if isinstance(value, str) else item
        if entry := catalog.find(kind, name):
            return [entry.name]
        if "*" in name and (
            names := [e.name for e in catalog.entries(kind) if matches(*map(fold_name, (name, e.name)))]
        ):
            return names
        raise ValueError(not_found(catalog, kind, name))
    choices = shape.choices or ((False, True) if shape.type is bool else ())
    if item == "*":
        if not choices:
            raise ValueError("* stands for all of a kind or all choices, and neither goes here; write A,B")
        return list(choices)
    if choices and not shape.dimension and value not in choices:
        known = [str(choice).lower() if isinstance(choice, bool) else str(choice) for choice in choices]
        raise ValueError(f"{excerpt(item)} is not a choice here. {suggestion(item, known)}")
    return [value]
