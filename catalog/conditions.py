"""Conditions on an entry's values, as in `--where "bore>=80 mm"`."""

import math
import operator
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from upfit.core import TOLERANCE, InputError, Schema, excerpt, fold_name, parse_number, value_at
from upfit.core.internal import doubt_in

from .contents import Keys
from .reading.cells import cell_reader
from .reading.headers import ColumnHeading, read_heading

_FORM = re.compile(r"([^<>=!≤≥]+)(<=|>=|==|!=|≤|≥|<|>|=)([^<>=].*)", re.DOTALL)
_RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "≤": operator.le,
    "=": operator.eq,
    "==": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    "≥": operator.ge,
    ">": operator.gt,
}


@dataclass(frozen=True)
class Condition:
    """A bound on one field of one kind. An entry that lacks the value, and has no default for it, never meets it."""

    heading: ColumnHeading
    relation: Callable[[int, int], bool]
    bound: float | frozenset[str]

    @property
    def keys(self) -> Keys:
        return self.heading.keys

    def holds(self, data: dict[str, Any]) -> bool:
        """Whether data, with its components written out, meets it."""
        shape, given = self.heading.shape, value_at(data, self.keys)
        if given is None and (shape.default is None or value_at(data, self.keys[:-1]) is None):
            return False
        if isinstance(self.bound, frozenset):
            given = shape.default if given is None else given
            if isinstance(given, dict):  # a component, which its name or any alias stands for
                given = [given.get("name", ""), *given.get("aliases", ())]
            return self.relation(int(self.bound.isdisjoint(_words(given))), 0)
        try:
            value = shape.default if given is None else shape.dimension.parse(given) if shape.dimension else given
            value = -value if self.heading.negated else value
            equal = math.isclose(value, self.bound, rel_tol=TOLERANCE)
        except (ValueError, TypeError):
            return False
        return self.relation(0 if equal else 1 if value > self.bound else -1, 0)


def _words(given: Any) -> frozenset[str]:
    return frozenset(fold_name(str(word)) for word in (given if isinstance(given, list | tuple) else [given]))


def read_condition(schema: Schema, kinds: Iterable[str], text: str) -> dict[str, Condition]:
    """The condition for each of these kinds that has its field."""
    if not (match := _FORM.fullmatch(text.strip())):
        raise InputError(f'{excerpt(text)} is not a condition; write, for example, "bore>=80 mm"', "--where")
    label, relation, given = (part.strip() for part in match.groups())
    found: dict[str, Condition] = {}
    unknown: list[str] = []
    unfit: list[str] = []
    for kind in kinds:
        heading = None
        try:
            heading = read_heading(schema, kind, label)
            found[kind] = Condition(heading, _RELATIONS[relation], _bound(heading, relation, given))
        except ValueError as error:
            (unfit if heading else unknown).append(f"{label}: {error}")
    if not found:
        causes = unfit or sorted(unknown, key=lambda cause: "Did you mean" not in cause)
        raise InputError(causes[0] if causes else "no installed plugin knows the fields of this kind", "--where")
    return found


def _bound(heading: ColumnHeading, relation: str, given: str) -> float | frozenset[str]:
    shape = heading.shape
    if shape.dimension:
        if doubt := doubt_in(text := f"{given} {heading.unit}".strip(), shape):
            raise ValueError(str(doubt))
        return shape.dimension.parse(text)
    if shape.type in (int, float):
        return parse_number(given)
    if relation not in ("=", "==", "!="):
        raise ValueError("is not a number, so only = and != apply")
    return _words(cell_reader(shape)(given))
