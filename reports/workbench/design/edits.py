"""Changes to a design's tables, by path. They mean what `--set` means, but a catalog name stays a name."""

from collections.abc import Iterator
from typing import Any, Literal

from upfit.core import Host, InputError, Resolver, Schema, Shape, excerpt, join_path, split_path, tr, value_at
from upfit.core.internal import ROOT, clear_marks, respell

Keys = tuple[str, ...]

ABOUT = ("name", "aliases", "description", "source", "assumed")
"""The keys that describe a component, and hold none of its data."""
INSTALLATION = ("at", "attachments")
"""The keys of a component that belong to this design. They stay when another is picked, and out of the catalog."""


def plain(data: Any) -> Any:
    """A copy in ordinary tables and lists."""
    if isinstance(data, dict):
        return {key: plain(value) for key, value in data.items()}
    return [plain(item) for item in data] if isinstance(data, list | tuple) else data


def marks_in(schema: Schema, table: Any, keys: Keys) -> list[Keys]:
    """The full keys of what a design's or a component's `assumed` list names."""
    marks = table.get("assumed") if isinstance(table, dict) else None
    found = []
    for mark in marks if isinstance(marks, list) else ():
        try:
            found.append(schema.locate((*keys, *split_path(str(mark)))).keys)
        except InputError:
            continue  # validation reports it
    return found


def starts(keys: Keys, prefix: Keys) -> bool:
    return keys[: len(prefix)] == prefix


class Tables:
    """A design's `data` as its file gives it. It need not be valid."""

    def __init__(self, host: Host, data: dict[str, Any]) -> None:
        self.host, self.schema, self.data = host, host.schema, plain(data)
        self._written_out: dict[str, tuple[str, Any]] = {}

    def value(self, keys: Keys) -> Any:
        """What stands at these keys once catalog entries are written out."""
        given, (was, whole) = self.data.get(keys[0]), self._written_out.get(keys[0], ("", None))
        if was != (now := repr(given)):
            resolver = Resolver(self.schema, self.host.library)
            whole = resolver.expand(given, self.schema.fields().get(keys[0]), keys[:1])
            self._written_out[keys[0]] = now, whole
        return value_at(whole, keys[1:])

    def shape(self, keys: Keys) -> Shape:
        return self.schema.shape_at(join_path(*keys)) if keys else ROOT

    def marks(self, keys: Keys) -> list[Keys]:
        """The assumed values at, above or under these keys."""
        lists = (
            marks_in(self.schema, self.value(above) if above else self.data, above) for above in self._describers(keys)
        )
        return [mark for marks in lists for mark in marks if starts(keys, mark) or starts(mark, keys)]

    def put(self, keys: Keys, value: Any) -> None:
        """Set a value, which clears its mark and drops any key that says the same, such as another datum."""
        self.shape(keys)
        model = self.shape(keys[:-1]).model
        groups = model.alternatives if model else ()
        rivals = [key for group in groups if keys[-1] not in group for key in group]
        rivals = rivals if any(keys[-1] in group for group in groups) else []
        for key in (keys[-1], *rivals):
            self._unmark((*keys[:-1], key))
        if spelt := self._as_spelt(keys):
            value_at(self.data, spelt[:-1])[spelt[-1]] = value
            if all(self._as_spelt((*keys[:-1], rival)) is None for rival in rivals):
                return
        self._respell(keys[0])
        holder = self._holder(keys)
        if isinstance(holder, list):
            place = _place(holder, keys, spare=1)
            holder[place : place + 1] = [value]
            return
        pairs = [(keys[-1], value) if key in rivals else (key, kept) for key, kept in holder.items()]
        holder.clear()
        holder.update([*pairs, (keys[-1], value)])

    def put_list(self, keys: Keys, items: list[Any]) -> None:
        """Set a list whole. Items that were assumed, and are still the same, stay marked."""
        old, marks = self.value(keys), self.marks(keys)
        estimates = [
            item
            for number, item in enumerate(old if isinstance(old, list) else (), 1)
            if any(starts((*keys, str(number)), mark) or starts(mark, (*keys, str(number))) for mark in marks)
        ]
        self.put(keys, items)
        for number, item in enumerate(items, 1):
            if item in estimates:
                self.mark((*keys, str(number)))

    def remove(self, keys: Keys) -> None:
        """Leave a value out. A catalog entry that would still give it is written into the design, without it."""
        if value_at(self.data, keys) is None and self.value(keys) is None:
            return
        if len(keys) > 1:
            self._respell(keys[0])
        self._unmark(keys)
        self._delete(keys)
        for depth in range(1, len(keys)):
            if not self._is_item(keys) and self.value(keys) is not None and self.shape(keys[:depth]).kind:
                self._holder(keys[:depth])[self._key(keys[:depth])] = plain(self.value(keys[:depth]))
                self._unmark(keys)
                self._delete(keys)
        self._prune(keys)

    def clear(self, keys: Keys) -> Literal["left out", "restored", "written out"]:
        """Empty a field. Where a catalog entry gives a value too, that applies again; a required one always does."""
        shape, inherited = self.shape(keys), Tables(self.host, self.data)
        inherited._respell(keys[0])
        if overridden := value_at(inherited.data, keys) is not None:
            inherited._unmark(keys)
            inherited._delete(keys)
        if isinstance(self.value(keys[:-1] or keys), list) or inherited.value(keys) is None:
            self.remove(keys)
            return "left out"
        if overridden or shape.required:
            inherited._prune(keys)
            self.data = inherited.data
            return "restored"
        self.remove(keys)
        return "written out"

    def mark(self, keys: Keys) -> None:
        """Say that a value is an estimate."""
        self.shape(keys)
        marks = self.data.get("assumed")
        if not any(starts(keys, mark) for mark in self.marks(keys)):
            self.data["assumed"] = [*(marks if isinstance(marks, list) else ()), join_path(*keys)]

    def confirm(self, keys: Keys) -> None:
        """Say that a value is known."""
        if (value := self.value(keys)) is not None:
            self.put(keys, plain(value))

    def pick(self, keys: Keys, name: str) -> None:
        """Put a catalog entry in a component's place."""
        old, kept = self.value(keys), {}
        if isinstance(old, dict):
            kept = {key: plain(old[key]) for key in INSTALLATION if key in old}
        marks = [max(mark, (*keys, key), key=len) for key in kept for mark in self.marks((*keys, key))]
        self.put(keys, {"use": name, **kept} if kept or len(keys) == 1 else name)
        for mark in marks:
            self.mark(mark)

    def rename(self, keys: Keys, name: str) -> None:
        """Give an item of a table another name."""
        new = self.vacant(keys[:-1], name)
        value, marks = plain(self.value(keys)), self.marks(keys)
        if value is None:
            raise InputError(tr("There is no {name} any more.", name=excerpt(keys[-1])))
        self.put(new, plain(value_at(self.data, keys)) or value)  # as the file gives it, so a catalog name stays
        if self.value(new) != value:
            self.put(new, value)
        self.remove(keys)
        for mark in marks:
            self.mark((*new, *mark[len(keys) :]))

    def vacant(self, table: Keys, name: str) -> Keys:
        """The keys of a new item. Raises InputError if it cannot have that name."""
        if not (name := name.strip()) or not name.isprintable():
            raise InputError(tr("Give it a name, such as toolbox."))
        if self.value((*table, name)) is not None:
            raise InputError(tr("There is already one called {name}. Choose another name.", name=excerpt(name)))
        return *table, name

    def entry(self, keys: Keys) -> dict[str, Any]:
        """A component's data as the catalog would hold it."""
        if not isinstance(data := plain(self.value(keys)), dict):
            raise InputError(tr("There is nothing to save yet. Fill in its fields first."))
        data = {key: value for key, value in data.items() if key not in ("name", "aliases", "assumed", "at")}
        marks = [mark[len(keys) :] for mark in self.marks(keys)]
        paths = [key for key in data if key not in ABOUT] if () in marks else [join_path(*m) for m in marks]
        kept = [path for path in dict.fromkeys(paths) if split_path(path)[0] in data]
        return data | ({"assumed": kept} if kept else {})

    def _describers(self, keys: Keys) -> Iterator[Keys]:
        """The places on the way that can have an `assumed` list: the design itself, and components."""
        shape: Shape | None = ROOT
        yield ()
        for depth, key in enumerate(keys, 1):
            if (shape := shape and self.schema.child(shape, key)) and shape.kind:
                yield keys[:depth]

    def _unmark(self, keys: Keys) -> None:
        for above in self._describers(keys[:-1]):
            table = value_at(self.data, above)
            if not any(starts(keys, mark) or starts(mark, keys) for mark in marks_in(self.schema, table, above)):
                continue
            before = [join_path(*mark[len(above) :]) for mark in marks_in(self.schema, table, above)]
            whole = self.value(above) if above else {keys[0]: self.value(keys[:1])}
            after = clear_marks(before, whole, keys[len(above) :])
            table["assumed"] = [m for m in after if m in before or not self._is_about((*above, *split_path(m)))]
            if not table["assumed"]:
                del table["assumed"]

    def _as_spelt(self, keys: Keys) -> Keys | None:
        """The file's own keys for a value that it gives under other names, such as GVWR."""

        def search(data: Any, spelt: Keys) -> Keys | None:
            for key in data if isinstance(data, dict) else ():
                found = self.schema.locate((*spelt, key))
                if found.keys == keys and not found.negated:
                    return *spelt, key
                if starts(keys, found.keys) and (deeper := search(data[key], (*spelt, key))):
                    return deeper
            return None

        return search(self.data, ())

    def _respell(self, section: str) -> None:
        """Turn a section's keys into upfit's own, so that a change cannot give one value twice."""
        if section in self.data:
            self.data[section] = respell(self.schema, self.data[section], self.schema.child(ROOT, section), (section,))

    def _is_about(self, keys: Keys) -> bool:
        return keys[-1] in ABOUT and bool(self.shape(keys[:-1]).kind)

    def _is_item(self, keys: Keys) -> bool:
        return isinstance(value_at(self.data, keys[:-1]), list)

    def _key(self, keys: Keys) -> Any:
        return _place(value_at(self.data, keys[:-1]), keys) if self._is_item(keys) else keys[-1]

    def _delete(self, keys: Keys) -> None:
        inherited_item = len(keys) > 1 and isinstance(self.value(keys[:-1]), list)
        holder = self._holder(keys) if inherited_item else value_at(self.data, keys[:-1])
        if isinstance(holder, list):
            del holder[_place(holder, keys)]
        elif isinstance(holder, dict):
            holder.pop(keys[-1], None)

    def _prune(self, keys: Keys) -> None:
        """Delete the tables above these keys that have become empty."""
        while (keys := keys[:-1]) and value_at(self.data, keys) in ({}, []) and self.shape(keys[:-1]).form == "model":
            self._delete(keys)

    def _holder(self, keys: Keys) -> Any:
        """The file's own table or list in which the last key stands. Those on the way are made if need be."""
        holder: Any = self.data
        for depth in range(1, len(keys)):
            shape, here = self.shape(keys[:depth]), keys[:depth]
            child = value_at(holder, here[-1:])
            if shape.form == "list":
                child = child if isinstance(child, list) else plain(self.value(here))
                child = child if isinstance(child, list) else []
            elif not isinstance(child, dict):
                child = {"use": child} if shape.kind and child is not None else {}
            holder[_place(holder, here) if isinstance(holder, list) else here[-1]] = child
            holder = child
        return holder


def _place(items: list[Any], keys: Keys, spare: int = 0) -> int:
    if not (keys[-1].isascii() and keys[-1].isdigit() and 0 < int(keys[-1]) <= len(items) + spare):
        raise InputError(tr("There is no {name} any more.", name=excerpt(keys[-1])))
    return int(keys[-1]) - 1
