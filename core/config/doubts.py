"""Values of the input that can be read in two ways."""

from collections.abc import Iterator
from typing import Any

from ..units.doubt import Doubt, doubt_about
from ..units.table import DIMENSIONS
from .overrides import children
from .paths import Keys
from .schema import Schema
from .shapes import Shape


def doubt_in(given: object, shape: Shape, schema: Schema | None = None) -> Doubt | None:
    """The doubt about one value. Where any dimension may stand, as in a rule's limit, its unit tells which."""
    if not isinstance(given, str):
        return None
    if shape.dimension:
        usual = (shape.plausible.low, shape.plausible.high) if shape.plausible else None
        return doubt_about(given, shape.dimension, usual)
    if not shape.is_free or not given.lstrip("+-−– ")[:1].isdigit():
        return None
    declared = (
        (*schema.quantities.values(), *(known.dimension for known in schema.parameters.values())) if schema else ()
    )
    doubts = (doubt_about(given, dimension) for dimension in dict.fromkeys((*DIMENSIONS.values(), *declared)))
    return next(filter(None, doubts), None)


def doubts_in(schema: Schema, data: Any, shape: Shape | None, keys: Keys = ()) -> Iterator[tuple[Keys, Doubt]]:
    """Each value in doubt, with its keys. Components that the data only names are not looked into."""
    if shape is None:
        return
    if doubt := doubt_in(data, shape, schema):
        yield keys, doubt
    for key, value in children(data):
        yield from doubts_in(schema, value, shape if shape.is_free else schema.child(shape, key), (*keys, key))
