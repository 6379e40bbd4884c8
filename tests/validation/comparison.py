"""One comparison with an engine, its test, and the twin that proves that the test can fail."""

import copy
import json
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import pytest

GRAVITY = 9.80665
_UNITS = {"m": 1.0, "kg": 1.0, "deg": math.pi / 180}


def si(given):
    """A value or a list of values from a configuration. The engines do not use upfit's reader."""
    if isinstance(given, list):
        return [si(item) for item in given]
    number, unit = given.split()
    return float(number) * _UNITS[unit]


def scaled(document, path, factor):
    """A copy in which the value at the path is so many times as great. A * stands for every key."""
    key, _, rest = path.partition(".")
    document = copy.copy(document)
    for name in list(document) if key == "*" else [int(key) if isinstance(document, list) else key]:
        if rest:
            document[name] = scaled(document[name], rest, factor)
        else:
            number, unit = document[name].split()
            document[name] = f"{float(number) * factor} {unit}"
    return document


class Pair(NamedTuple):
    case: str
    upfit: float
    engine: float

    @property
    def deviation(self):
        return self.upfit / self.engine - 1


@cache
def _answers(engine, document):
    """The engine works once for a test, its twin and the page."""
    return cache(engine(json.loads(document)))


@dataclass(frozen=True, eq=False)
class Comparison:
    """`machines` are configurations by name, which both sides read.

    `upfit(document, host)` gives figures by key, and `engine(document)(key)` the engine's for each. upfit's may
    lie `within` these shares below and above the engine's. The twin makes the input at `spoilt` wrong
    for upfit, by the factor `error`.
    """

    title: str
    engine_name: str
    machines: dict[str, dict]
    upfit: Callable[[dict, object], dict]
    engine: Callable[[dict], Callable[[object], float]]
    within: tuple[float, float]
    spoilt: str
    error: float = 1.04

    def pairs_of(self, name, host, error=1.0):
        document = self.machines[name] if error == 1 else scaled(self.machines[name], self.spoilt, error)
        found, answer = self.upfit(document, host), _answers(self.engine, json.dumps(self.machines[name]))
        return [Pair(f"{name}: {key}", value, answer(key)) for key, value in found.items()]

    def pairs(self, host):
        return [pair for name in self.machines for pair in self.pairs_of(name, host)]

    def outside(self, pairs: Iterable[Pair]):
        return [pair for pair in pairs if not self.within[0] <= pair.deviation <= self.within[1]]


def twin_tests(comparisons):
    each = pytest.mark.parametrize("comparison", comparisons, ids=lambda comparison: comparison.title)

    @each
    def test_the_engine_agrees(comparison, host):
        pairs = comparison.pairs(host)
        assert len(pairs) >= len(comparison.machines)
        assert comparison.outside(pairs) == []

    @each
    def test_an_error_of_four_per_cent_is_noticed(comparison, host):
        spoilt = (comparison.pairs_of(name, host, comparison.error) for name in comparison.machines)
        assert any(map(comparison.outside, spoilt))

    return test_the_engine_agrees, test_an_error_of_four_per_cent_is_noticed
