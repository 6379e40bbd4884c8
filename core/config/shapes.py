"""What an input type looks like, read from its annotations: the ground for overrides, messages and templates."""

import inspect
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from ..language.messages import marked
from ..units.dimension import Dimension
from .fields import Measured, Plausible
from .model import Component, Model


@dataclass(frozen=True)
class Shape:
    """One place in the input.

    A `model` has fixed keys, a `table` has keys that the user names, a `list` has numbered items, and a `value` is
    a leaf. `items` holds one shape for every item of a table or list, or one each for a list of fixed length.
    """

    form: Literal["model", "table", "list", "value"] = "value"
    model: type[Model] | None = None
    items: tuple["Shape", ...] = ()
    type: Any = object
    choices: tuple[Any, ...] = ()
    measured: Measured | None = None
    plausible: Plausible | None = None
    required: bool = False
    default: Any = None
    description: str = ""

    @cached_property
    def dimension(self) -> Dimension | None:
        return self.measured.dimension if self.measured else None

    @cached_property
    def is_free(self) -> bool:
        """Whether anything may stand here, as under a rule set's parameters."""
        return self.form == "value" and self.type in (Any, object) and self.measured is None

    @cached_property
    def is_flat(self) -> bool:
        """Whether it is a value, or a list with no table anywhere in it."""
        return self.form == "value" or (self.form == "list" and all(item.is_flat for item in self.items))

    @cached_property
    def kind(self) -> str | None:
        """The kind of component that goes here, if one does."""
        return self.model.kind if self.model and issubclass(self.model, Component) else None


def shape_of(annotation: Any, metadata: Iterable[Any] = ()) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return shape_of(arguments[0], (*arguments[1:], *metadata))
    if origin in (Union, UnionType):
        members = [shape_of(member, metadata) for member in arguments if member is not NoneType]
        structured = next((member for member in members if member.form != "value"), members[0])
        return replace(structured, measured=next((member.measured for member in members if member.measured), None))
    if origin is Literal:
        return Shape(type=type(arguments[0]), choices=arguments)
    if isinstance(origin, type) and issubclass(origin, Mapping):
        return Shape("table", items=(shape_of(arguments[1]),))
    if isinstance(origin, type) and issubclass(origin, Sequence):
        return Shape("list", items=tuple(shape_of(item) for item in arguments if item is not Ellipsis))
    if isinstance(annotation, type) and issubclass(annotation, Model):
        return Shape("model", model=annotation)
    notes = {type(note): note for note in metadata}
    return Shape(type=annotation, measured=notes.get(Measured), plausible=notes.get(Plausible))


@cache
def own_fields(model: type[Model]) -> Mapping[str, Shape]:
    """The keys of a model, without those that plugins add."""
    hidden = [name for _, name in model.model_anchors.values()]
    return {
        name: replace(
            shape_of(field.annotation, field.metadata),
            required=field.is_required(),
            default=None if field.is_required() or field.default_factory else field.default,
            description=marked(field.description or "", _home(model, name)),
        )
        for name, field in model.model_fields.items()
        if name != "extensions" and name not in hidden
    }


def _home(model: type[Model], field: str) -> str:
    """The module that wrote a field, whose catalog has its description."""
    return next((base for base in model.__mro__ if field in inspect.get_annotations(base)), model).__module__
