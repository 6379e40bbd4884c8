"""What an entry's table holds: its names, the entries that it refers to, and its values by path."""

from collections.abc import Iterator, Mapping
from typing import Any

from upfit.core import Schema, Shape, fold_name
from upfit.core.internal import doubt_in

Keys = tuple[str, ...]


def shape_of_kind(schema: Schema, kind: str) -> Shape | None:
    """None for a kind whose plugin is not installed."""
    return schema.kind_shape(kind) if kind in schema.kinds else None


def child_of(schema: Schema, shape: Shape | None, key: object) -> Shape | None:
    return schema.child(shape, str(key)) if shape else None


def aliases_of(data: Mapping[str, Any]) -> list[str]:
    aliases = data.get("aliases")
    return [str(alias) for alias in aliases] if isinstance(aliases, list) else []


def references(schema: Schema, shape: Shape | None, data: Any) -> Iterator[tuple[str, str]]:
    """The kind and folded name of each entry that the data names."""
    if shape is None or shape.form == "value":
        return
    if kind := shape.kind:
        name = data.get("use") if isinstance(data, dict) else data
        if isinstance(name, str | int):
            yield kind, fold_name(str(name))
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data, 1):
            if (child := schema.child(shape, str(key))) and child.form != "value":
                yield from references(schema, child, value)


def leaves(data: Mapping[str, Any], keys: Keys = ()) -> Iterator[tuple[Keys, Any]]:
    """Each value with its keys. A list and an empty table count as one value."""
    for key, value in data.items():
        if isinstance(value, dict) and value:
            yield from leaves(value, (*keys, key))
        else:
            yield (*keys, key), value


def meaning(schema: Schema, shape: Shape | None, data: Any) -> Any:
    """The data in a form that is equal for "80 mm" and "0,08 м", and for a name in either case."""
    if isinstance(data, dict):
        return {key: meaning(schema, child_of(schema, shape, key), value) for key, value in data.items()}
    if isinstance(data, list):
        return [meaning(schema, child_of(schema, shape, n), value) for n, value in enumerate(data, 1)]
    if shape and shape.kind:
        return fold_name(str(data))
    if shape and shape.dimension and not doubt_in(data, shape):  # else rewriting it would count as no change
        try:
            return float(f"{shape.dimension.parse(data):.14g}")
        except ValueError:
            pass
    return isinstance(data, bool), data
