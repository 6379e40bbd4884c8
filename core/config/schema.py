"""All that the installed plugins accept as input."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..errors import InputError, excerpt, suggestion
from ..language.messages import tr
from ..units.dimension import Dimension
from .limits import Parameter
from .model import Component, Extension, Model, Section
from .paths import Keys, join_path, split_path
from .shapes import Shape, own_fields, shape_of
from .synonyms import fold_key, trade_names

ROOT = Shape("model", description="a configuration")


class Location(NamedTuple):
    """Where some keys lead: upfit's own `keys`, and the `shape` there, or None if there is no such place.

    `negated` says that the keys count the other way, as `right` does for `left`.
    """

    keys: Keys
    shape: Shape | None
    negated: bool = False


@dataclass
class Schema:
    """Kinds with their sub-tables, sections, rule parameters, and the dimensions of declared quantities."""

    kinds: dict[str, type[Component]] = field(default_factory=dict)
    extensions: dict[str, dict[str, Extension]] = field(default_factory=dict)
    sections: dict[str, Section[Any]] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    quantities: dict[str, Dimension] = field(default_factory=dict)
    displaced: set[Section[Any]] = field(default_factory=set, kw_only=True)
    """Sections of ours that gave way to a third party's plugin. A configuration never has them."""
    debug: bool = False
    partial: bool = False
    """A plugin is broken, so an unknown section, sub-table or parameter may be its own and is passed over."""
    _fields: dict[type[Model] | None, Mapping[str, Shape]] = field(default_factory=dict, repr=False)
    _synonyms: dict[type[Model], Mapping[str, Location]] = field(default_factory=dict, repr=False, init=False)

    def kind_shape(self, kind: str) -> Shape:
        if kind not in self.kinds:
            raise InputError(f"{excerpt(kind)} is not a kind of component. {suggestion(kind, self.kinds)}")
        return shape_of(self.kinds[kind])

    def fields(self, shape: Shape = ROOT) -> Mapping[str, Shape]:
        """The keys of a model with the sub-tables that plugins add; by default, the sections of a configuration."""
        if shape.model not in self._fields:
            if shape.model is None:
                found = {k: replace(shape_of(s.type), description=s.description) for k, s in self.sections.items()}
            else:
                added = self.extensions.get(shape.kind or "", {})
                found = {**own_fields(shape.model), **{key: shape_of(e.model) for key, e in added.items()}}
            self._fields[shape.model] = found
        return self._fields[shape.model]

    def child(self, shape: Shape, key: str) -> Shape | None:
        """The shape under one key, or None if there is no such key."""
        if shape.form == "model":
            return (self._fields.get(shape.model) or self.fields(shape)).get(key)
        if shape.form == "table":
            return shape.items[0]
        if shape.form == "list" and key.isascii() and key.isdigit() and len(key) < 9 and int(key) > 0:
            index = int(key) - 1 if len(shape.items) > 1 else 0
            return shape.items[index] if index < len(shape.items) else None
        return None

    def synonym(self, shape: Shape, name: str) -> Location | None:
        """What a name means in a model: one of its keys however spelt, or another name for a path in it."""
        if shape.model is None:
            return None
        if shape.model not in self._synonyms:
            own = self.fields(shape)
            named = [*trade_names(own), *shape.model.model_synonyms.items(), *((key, key) for key in own)]
            found = {path: self._exactly(shape, path) for path in {path for _, path in named}}
            self._synonyms[shape.model] = {fold_key(name): found[path] for name, path in named if found[path].shape}
        return self._synonyms[shape.model].get(fold_key(name))

    def _exactly(self, start: Shape, path: str) -> Location:
        keys = tuple(path.removeprefix("-").split("."))
        shape: Shape | None = start
        for key in keys:
            shape = shape and self.child(shape, key)
        return Location(keys, shape, path.startswith("-"))

    def locate(self, keys: Keys, start: Shape = ROOT) -> Location:
        """Where keys lead that may be synonyms. From the first that is unknown, they stay as they are."""
        own: Keys = ()
        shape, negated = start, False
        for depth, key in enumerate(keys):
            if child := self.child(shape, key):
                own, shape = (*own, key), child
            elif key != "use" and (found := self.synonym(shape, key)) and found.shape:
                own, shape, negated = (*own, *found.keys), found.shape, found.negated
            else:
                return Location((*own, *keys[depth:]), None)
        return Location(own, shape, negated)

    def shape_at(self, path: str, start: Shape = ROOT) -> Shape:
        """The shape at a path of a configuration, or of `start`. Raises InputError with the nearest known key."""
        shape, keys = start, self.locate(split_path(path), start).keys
        for depth, key in enumerate(keys):
            if key == "use" and shape.kind and depth == len(keys) - 1:
                return shape
            if (child := self.child(shape, key)) is None:
                raise InputError(self.unknown_key(shape, key), join_path(*keys[: depth + 1]))
            shape = child
        return shape

    def unknown_key(self, shape: Shape, key: str) -> str:
        """Why `key` cannot stand in `shape`, and what could."""
        if shape.form == "list":
            return tr("the items of a list are numbered from 1")
        if shape.form != "model":
            return tr("there are no keys inside a single value")
        hint = suggestion(key, self.fields(shape))
        if shape.model is None:
            return tr(
                "no installed plugin knows this section; see `upfit plugin list`, or load one with --plugin. {hint}",
                hint=hint,
            )
        return tr("unknown key. {hint}", hint=hint)
