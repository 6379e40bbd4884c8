"""The one door through which all input passes: plain tables in, models out, and every fault at once."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from ..errors import Fault, FieldError, FieldErrors, InputError, either, excerpt
from ..io.guard import guarded
from ..language.catalogs import ENGLISH, speaking
from ..language.messages import tr
from ..units.compound import Sum
from ..units.doubt import has_lone_mark
from ..units.words import Value, as_text
from .doubts import doubts_in
from .library import ComponentSource, Entry
from .model import Model
from .overrides import Resolved, Resolver, children, value_at
from .paths import Keys, join_path, split_path
from .schema import Schema
from .shapes import Shape, shape_of

_EXPECTED = {
    "model_type": tr("a table of keys"),
    "dict_type": tr("a table of keys"),
    "tuple_type": tr("a list in square brackets"),
    "list_type": tr("a list in square brackets"),
    "string_type": tr("text in quotes"),
    "bool_type": tr("true or false"),
    "bool_parsing": tr("true or false"),
    "int_type": tr("a whole number"),
    "int_parsing": tr("a whole number"),
    "int_from_float": tr("a whole number"),
}


@cache
def _adapter(annotation: Any) -> TypeAdapter[Any]:
    return TypeAdapter(annotation)


@dataclass
class Validated:
    """A piece of input that passed.

    `data` is its table with every component written out, `entries` are the catalog entries that went into it, and
    `marks` are the full paths of its assumed values. `broken` holds each type whose own code broke while it checked
    the data, with the fault; its value is then missing. `doubts` are values that can be read in two ways, and bar a
    pass; they are among the `warnings` too. `anchors` are the other sections from which it took a datum.
    """

    value: Any = None
    data: Any = None
    entries: list[Entry] = field(default_factory=list)
    marks: list[str] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)
    broken: list[tuple[Any, Fault]] = field(default_factory=list)
    doubts: list[Fault] = field(default_factory=list)
    anchors: set[str] = field(default_factory=set)


def validate(resolver: Resolver, data: Any, annotation: Any, shape: Shape, keys: Keys) -> Validated:
    """Check `data`, which stands at `keys`. What is wrong is added to the resolver's faults."""
    found = Validated(data=resolver.expand(data, shape, keys))
    found.value = _Walk(resolver, found).build(found.data, annotation, shape, keys)
    return found


@speaking(ENGLISH)  # as in `build`
def read_component(schema: Schema, source: ComponentSource, kind: str, data: Any) -> Validated:
    """Check a component of a kind: a name, a `use` table or a definition. Paths in faults start inside it."""
    shape = schema.kind_shape(kind)
    resolver = Resolver(schema, source)
    found = validate(resolver, data, shape.model, shape, ())
    if faults := [*resolver.faults, *(fault for _, fault in found.broken)]:
        raise InputError(faults)
    return found


def check_marks(schema: Schema, marks: Any, shape: Shape, keys: Keys, faults: list[Fault]) -> list[str]:
    """The full paths of an `assumed` list that stands in `shape`."""
    paths = []
    for mark in marks if isinstance(marks, list | tuple) else ():
        try:
            schema.shape_at(str(mark), shape)
            paths.append(join_path(*keys, *schema.locate(split_path(str(mark)), shape).keys))
        except InputError as error:
            if not schema.partial:
                message = tr("marks no known value: {fault}", fault=str(error.faults[0]))
                faults.append(Fault(message, join_path(*keys, "assumed")))
    return paths


@dataclass
class _Walk:
    resolver: Resolver
    found: Validated

    def build(self, data: Any, annotation: Any, shape: Shape, keys: Keys) -> Any:
        with guarded(self.resolver.schema.debug, (InputError,)) as outcome:  # validators are plugins' code
            value = self._validate(self._prepare(data, shape, keys), annotation, shape, keys)
            for odd in value.model_warnings() if isinstance(value, Model) else ():
                self.found.warnings.append(Fault(str(odd), ".".join(filter(None, (join_path(*keys), odd.path)))))
            return value
        self.found.broken.append((annotation, Fault(f"its validation broke: {outcome.error}", join_path(*keys))))
        return None

    def _validate(self, prepared: Any, annotation: Any, shape: Shape, keys: Keys) -> Any:
        try:
            return _adapter(annotation).validate_python(prepared, context=self.resolver.schema)
        except ValidationError as error:
            faults = [fault for detail in error.errors() for fault in self._faults(detail, shape, keys)]
            self.resolver.faults += [fault for fault in dict.fromkeys(faults) if not self.resolver.explains(fault.path)]
            return None

    def _prepare(self, data: Any, shape: Shape | None, keys: Keys) -> Any:
        """The data as pydantic takes it: plugins' sub-tables are validated here and moved under `extensions`."""
        if shape is None or shape.form == "value" or not isinstance(data, dict | list):
            if shape and (shape.measured or shape.is_free):
                self._judge(data, shape, keys)
            return data
        schema = self.resolver.schema
        if isinstance(data, list):
            return [self._prepare(item, schema.child(shape, key), (*keys, key)) for key, item in children(data)]
        added = schema.extensions.get(kind, {}) if (kind := shape.kind) else {}
        table = {k: self._prepare(v, schema.child(shape, k), (*keys, k)) for k, v in data.items() if k not in added}
        if shape.model and shape.model.model_anchors:
            self._anchor(table, shape.model.model_anchors, keys)
        if kind:
            if isinstance(data, Resolved):
                self.found.entries.append(data.entry)
            self.found.marks += check_marks(schema, data.get("assumed"), shape, keys, self.resolver.faults)
            if "extensions" in table:
                self.resolver.faults.append(Fault(tr("unknown key"), join_path(*keys, "extensions")))
            if schema.partial:
                table = {k: v for k, v in table.items() if k in schema.fields(shape) or not isinstance(v, dict)}
            table["extensions"] = {
                key: self.build(data[key], extension.model, shape_of(extension.model), (*keys, key))
                for key, extension in added.items()
                if key in data
            }
        return table

    def _anchor(self, table: dict[str, Any], anchors: Mapping[str, tuple[str, str]], keys: Keys) -> None:
        """Hand the table each value from which one of its keys is measured."""
        for key, (path, hidden) in anchors.items():
            if table.pop(hidden, None) is not None:
                self.resolver.faults.append(Fault(tr("unknown key"), join_path(*keys, hidden)))
            if key in table and self.resolver.section:
                first, *rest = split_path(path)
                self.found.anchors.add(first)
                faults, here = self.resolver.faults, join_path(*keys, key)
                if keys[0] == first:
                    faults.append(Fault(tr("cannot be used inside {section}", section=first), here))
                elif (value := value_at(self.resolver.section(first), tuple(rest))) is None:
                    faults.append(Fault(tr("needs {path}, which is not given", path=path), here))
                else:
                    table[hidden] = value

    def _judge(self, given: Any, shape: Shape, keys: Keys) -> None:
        """Note a value that is in doubt, and warn of one that is possible but implausible."""
        if not isinstance(given, str) or has_lone_mark(given):
            found = doubts_in(self.resolver.schema, given, shape, keys)
            if doubts := [Fault(str(doubt), join_path(*where)) for where, doubt in found]:
                self.found.doubts += doubts
                self.found.warnings += doubts
                return
        if not (dimension := shape.dimension) or not (usual := shape.plausible):
            return
        try:
            value = dimension.parse(given)
        except ValueError:
            return  # validation reports it
        if value and not usual.low <= value <= usual.high:
            message = tr(
                "{given} is outside the usual {low} to {high}; check the number and its unit",
                given=excerpt(given),
                low=as_text(Value(usual.low, dimension)),
                high=as_text(Value(usual.high, dimension)),
            )
            self.found.warnings.append(Fault(message, join_path(*keys)))

    def _faults(self, detail: ErrorDetails, shape: Shape, keys: Keys) -> list[Fault]:
        schema, parent, kind = self.resolver.schema, shape, detail["type"]
        for step in detail["loc"]:
            key = str(step + 1) if isinstance(step, int) else step
            child = schema.child(shape, key)
            if shape.model and any(key == hidden for _, hidden in shape.model.model_anchors.values()):
                return []  # the fault is reported where that value stands
            if child is not None or (kind == "extra_forbidden" and step == detail["loc"][-1]):
                parent, shape, keys = shape, child or shape, (*keys, key)  # other steps name a member of a union
        path, context = join_path(*keys), detail.get("ctx", {})
        cause = context.get("error")
        if isinstance(cause, FieldErrors):
            return [Fault(str(error), ".".join(filter(None, (path, error.path)))) for error in cause.errors]
        if isinstance(cause, FieldError):
            return [Fault(str(cause), ".".join(filter(None, (path, cause.path))))]
        if isinstance(cause, Sum) and keys[-1:] == ("wheelbase",):
            return [Fault(cause.as_wheelbase(), path)]
        if kind == "extra_forbidden":
            return [Fault(schema.unknown_key(parent, keys[-1]), path)]
        return [Fault(str(cause) if cause else _message(detail, shape, context), path)]


def _message(detail: ErrorDetails, shape: Shape, context: Mapping[str, Any]) -> str:
    kind, given = detail["type"], excerpt(detail["input"])
    if kind == "missing":
        if shape.description:
            return tr("is missing. {description}", description=shape.description)
        return tr("is missing. A {dimension}.", dimension=shape.dimension.name) if shape.dimension else tr("is missing")
    if kind == "literal_error":
        expected = either([repr(choice) for choice in shape.choices]) or context["expected"]
        return tr("{given} must be {expected}", given=given, expected=expected)
    datums = [key for key in (shape.model.model_fields if shape.model else ()) if key.startswith("behind_")]
    if kind == "model_type" and datums and isinstance(detail["input"], str):
        choices = either([f"{{ {key} = {given} }}" for key in datums])
        return tr("{given} does not say from where it is measured; write {choices}", given=given, choices=choices)
    if kind in _EXPECTED:
        expected = either((tr("a catalog name"), _EXPECTED[kind])) if shape.kind else _EXPECTED[kind]
        return tr("{given} must be {expected}", given=given, expected=expected)
    if kind == "greater_than_equal":
        return tr("{given} must be at least {bound}", given=given, bound=str(context["ge"]))
    if kind == "less_than_equal":
        return tr("{given} must be at most {bound}", given=given, bound=str(context["le"]))
    return tr("{given} does not fit: {why}", given=given, why=detail["msg"][0].lower() + detail["msg"][1:])
