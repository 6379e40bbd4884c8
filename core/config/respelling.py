"""Input with upfit's own key in place of every other name for it, so that each value has one path."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ..errors import InputError, excerpt
from ..language.messages import tr
from ..units.numbers import tidy
from .paths import Keys, join_path, split_path
from .schema import ROOT, Schema
from .shapes import Shape


def respell(schema: Schema, data: Any, shape: Shape | None, keys: Keys = ()) -> Any:
    """The data, which stands at `keys`, in upfit's own keys. Unknown keys stay. Raises InputError at a repeated one."""
    if shape is None or shape.is_flat:
        return data
    if isinstance(data, list | tuple) and shape.form == "list":
        return [
            respell(schema, item, schema.child(shape, str(number)), (*keys, str(number)))
            for number, item in enumerate(data, 1)
        ]
    if not isinstance(data, dict) or shape.form == "list":
        return data
    table: dict[str, Any] = {}
    renamed = []
    fields, item = (schema.fields(shape), None) if shape.form == "model" else ({}, shape.items[0])
    for key, value in data.items():
        child = fields.get(key, item)
        if child is None and isinstance(key, str) and key != "use" and schema.synonym(shape, key):
            renamed.append(key)
        elif key == "assumed" and shape.kind:
            table[key] = _respell_marks(schema, value, shape)
        else:
            table[key] = value if child is None or child.is_flat else respell(schema, value, child, (*keys, key))
    for key in renamed:
        own, value = respell_change(schema, (key,), data[key], shape, keys)
        for outer in reversed(own):
            value = {outer: value}
        table = _joined(table, value, keys, key)
    return table


def respell_change(schema: Schema, keys: Keys, value: Any, start: Shape = ROOT, above: Keys = ()) -> tuple[Keys, Any]:
    """A value with the keys at which it is to stand inside `start`, both in upfit's own keys."""
    found = schema.locate(keys, start)
    holder = schema.locate(found.keys[:-1], start).shape if found.keys[-1:] == ("assumed",) else None
    if holder and holder.kind:
        return found.keys, _respell_marks(schema, value, holder)
    value = respell(schema, value, found.shape, (*above, *found.keys))
    return found.keys, negated(value) if found.negated else value


def _respell_marks(schema: Schema, marks: Any, shape: Shape) -> Any:
    """An `assumed` list that stands in `shape`. What is no path is left for validation to report."""

    def own(mark: Any) -> Any:
        with suppress(InputError):
            if isinstance(mark, str) and (found := schema.locate(split_path(mark), shape).keys) != split_path(mark):
                return join_path(*found)
        return mark

    return [own(mark) for mark in marks] if isinstance(marks, list | tuple) else marks


def _joined(table: Any, added: Any, keys: Keys, name: str) -> dict[str, Any]:
    if not isinstance(table, Mapping) or not isinstance(added, Mapping):
        raise InputError(tr("is given twice, once as {name}; keep one", name=excerpt(name)), join_path(*keys))
    both = {key: _joined(table[key], value, (*keys, key), name) for key, value in added.items() if key in table}
    return {**table, **added, **both}


def negated(value: Any) -> Any:
    """A value as a file gives it, with the other sign."""
    if not isinstance(value, str):
        return -value if type(value) in (int, float) else value
    text = tidy(value)
    return text[1:].lstrip() if text.startswith("-") else "-" + text.removeprefix("+")
