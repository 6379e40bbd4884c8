"""Turning catalog names, `use` tables and `--set` into plain tables. Nothing given is ever changed in place."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from ..errors import Fault, InputError, excerpt
from ..io.documents import MAX_DEPTH
from ..language.messages import tr
from .library import ComponentSource, Entry, not_found
from .paths import Keys, is_within, join_path, split_path
from .respelling import respell, respell_change
from .schema import ROOT, Schema
from .shapes import Shape


class Resolved(dict[str, Any]):
    """A component's table that came from a catalog entry."""

    entry: Entry


def children(data: Any) -> Iterator[tuple[str, Any]]:
    """The keys and values of a table, or the items of a list numbered from 1."""
    if isinstance(data, Mapping):
        yield from ((str(key), value) for key, value in data.items())
    elif isinstance(data, list | tuple):
        yield from ((str(number), value) for number, value in enumerate(data, 1))


def value_at(data: Any, keys: Keys) -> Any:
    """What stands at these keys, or None."""
    for key in keys:
        data = next((value for name, value in children(data) if name == key), None)
    return data


def clear_marks(marks: Any, data: Any, keys: Keys) -> Any:
    """The `assumed` list of `data` once the value at `keys` is overridden. A mark above it moves to its siblings."""
    if not isinstance(marks, list | tuple) or not all(isinstance(mark, str) for mark in marks):
        return marks
    kept = []
    for mark in marks:
        own = split_path(mark)
        if own[: len(keys)] == keys:
            continue
        if keys[: len(own)] != own:
            kept.append(mark)
            continue
        for depth in range(len(own), len(keys)):
            siblings = (key for key, _ in children(value_at(data, keys[:depth])) if key != keys[depth])
            kept += [join_path(*keys[:depth], key) for key in siblings]
    return kept


def _without_rivals(table: dict[str, Any], shape: Shape, keys: Iterable[str]) -> dict[str, Any]:
    """A copy of the table without the keys that say the same as `keys`, such as the other datum."""
    table = copy(table)
    groups = shape.model.alternatives if shape.model else ()
    if chosen := [group for group in groups if not set(group).isdisjoint(keys)]:
        for key in (key for group in groups if group not in chosen for key in group):
            table.pop(key, None)
    return table


def _as_lists(data: Any) -> Any:
    return [_as_lists(item) for item in data] if isinstance(data, list | tuple) else data


def _leaves(data: Any, keys: Keys = ()) -> Iterator[Keys]:
    if isinstance(data, dict) and "use" not in data:
        for key, value in data.items():
            yield from _leaves(value, (*keys, key))
    else:
        yield keys


@dataclass
class Resolver:
    """Expands references to components, and gathers what is wrong with them in `faults`."""

    schema: Schema
    source: ComponentSource
    faults: list[Fault] = field(default_factory=list)
    section: Callable[[str], Any] | None = None
    """Gives a section of the configuration, written out. A catalog entry on its own has none."""

    def _respell(self, data: Any, shape: Shape | None, keys: Keys) -> Any:
        try:
            return respell(self.schema, data, shape, keys)
        except InputError as error:
            self.faults += [fault for fault in error.faults if fault not in self.faults]
            return {}

    def expand(self, data: Any, shape: Shape | None, keys: Keys, depth: int = 0) -> Any:
        """The data in upfit's own keys, with every component in it written out."""
        if shape is None or shape.form == "value":
            return data
        if shape.is_flat:
            return _as_lists(data)
        if depth == 0:
            data = self._respell(data, shape, keys)
        if shape.kind:
            data = self._open(data, shape, keys, depth)
        if isinstance(data, list | tuple):
            return [self.expand(item, self.schema.child(shape, n), (*keys, n), depth + 1) for n, item in children(data)]
        if isinstance(data, dict):
            data = copy(data)
            for key, value in data.items():
                if (child := self.schema.child(shape, key)) is not None and child.form != "value":
                    data[key] = self.expand(value, child, (*keys, key), depth + 1)
        return data

    def _open(self, data: Any, shape: Shape, keys: Keys, depth: int = 0) -> Any:
        """One component's table: the entry that it names, with its overrides merged in."""
        if isinstance(data, str) or type(data) is int:  # steel 45 is a name
            data = {"use": data}
        if not isinstance(data, dict) or "use" not in data:
            return data
        name, kind = data["use"], shape.kind or ""
        if depth > MAX_DEPTH:
            return self._fail(keys, tr("{name} refers back to itself", name=excerpt(name)))
        if not isinstance(name, str) and type(name) is not int:
            return self._fail(keys, tr("use must be a catalog name, not {given}", given=excerpt(name)))
        if (entry := self.source.find(kind, str(name))) is None:
            return self._fail(keys, not_found(self.source, kind, str(name)))
        base = Resolved(
            self._open(self._respell(dict(entry.data), shape, keys), shape, keys, depth + 1), name=entry.name
        )
        base.entry = entry
        return self._merge(base, {key: value for key, value in data.items() if key != "use"}, shape, keys)

    def _fail(self, keys: Keys, message: str) -> dict[str, Any]:
        self.faults.append(Fault(message, join_path(*keys)))
        return {}

    def _merge(self, base: Any, override: Any, shape: Shape | None, keys: Keys) -> Any:
        if shape is None or not isinstance(override, dict) or (shape.kind and "use" in override):
            return override
        if shape.kind:
            base = self._open(base, shape, keys)
        if not isinstance(base, dict):
            return override
        merged = _without_rivals(base, shape, override)
        for key, value in override.items():
            merged[key] = self._merge(merged.get(key), value, self.schema.child(shape, key), (*keys, key))
        if shape.kind and (marks := base.get("assumed")):
            for leaf in filter(None, _leaves(override)):
                marks = clear_marks(marks, base, leaf)
            added = override.get("assumed", [])
            merged["assumed"] = [*marks, *added] if isinstance(added, list) else added
        return merged

    def assign(self, data: Any, shape: Shape, keys: Keys, value: Any, depth: int = 0) -> Any:
        """The data with `value` in place of whatever stood at `keys`. The first `depth` keys lead to `data`."""
        above = keys[:depth]
        if shape is not ROOT:
            data = self._respell(data, shape, above)
        elif keys and isinstance(data, dict) and keys[0] in data:  # the other sections are not touched
            data = {**data, keys[0]: self._respell(data[keys[0]], self.schema.child(ROOT, keys[0]), keys[:1])}
        inner, value = respell_change(self.schema, keys[depth:], value, shape, above)
        return self._assign(data, shape, (*above, *inner), value, depth)

    def _assign(self, data: Any, shape: Shape, keys: Keys, value: Any, depth: int) -> Any:
        if depth == len(keys):
            return value
        key, here = keys[depth], keys[:depth]
        if shape.kind and keys[depth:] == ("use",):
            return {**(data if isinstance(data, dict) else {}), "use": value}
        if (child := self.schema.child(shape, key)) is None:
            raise InputError(self.schema.unknown_key(shape, key), join_path(*here, key))
        if shape.form == "list":
            items = list(data) if isinstance(data, list | tuple) else []
            if int(key) > len(items):
                message = tr("the list has {count} items; set it whole to add one", count=len(items))
                raise InputError(message, join_path(*here, key))
            items[int(key) - 1] = self._assign(items[int(key) - 1], child, keys, value, depth + 1)
            return items
        if shape.kind:
            data = self._open(data, shape, here)
        table = _without_rivals(data if isinstance(data, dict) else {}, shape, [key])
        if shape.kind and table.get("assumed"):
            table["assumed"] = clear_marks(table["assumed"], data, keys[depth:])
        table[key] = self._assign(table.get(key), child, keys, value, depth + 1)
        return table

    def explains(self, path: str) -> bool:
        """Whether a fault at this path would only repeat one that is already known."""
        return any(is_within(path, fault.path) for fault in self.faults if fault.path)
