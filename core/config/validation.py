"""The one door through which all input passes: plain tables in, models out, and every fault at once."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from ..errors import Fault, FieldError, FieldErrors, InputError, excerpt
from ..io.guard import guarded
from ..units.compound import Sum
from ..units.doubt import has_lone_mark
from .doubts import doubts_in
from .library import ComponentSource, Entry
from .model import Model
from .overrides import Resolved, Resolver, children, value_at
from .paths import Keys, join_path, split_path
from .schema import Schema
from .shapes import Shape, shape_of

_EXPECTED = {
    "model_type": "a table of keys",
    "dict_type": "a table of keys",
    "tuple_type": "a list in square brackets",
    "list_type": "a list in square brackets",
    "string_type": "text in quotes",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "int_from_float": "a whole number",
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
                faults.append(Fault(f"marks no known value: {error}", join_path(*keys, "assumed")))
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
                self.resolver.faults.append(Fault("unknown key", join_path(*keys, "extensions")))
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
                self.resolver.faults.append(Fault("unknown key", join_path(*keys, hidden)))
            if key in table and self.resolver.section:
                first, *rest = split_path(path)
                self.found.anchors.add(first)
                if keys[0] == first:
                    self.resolver.faults.append(Fault(f"cannot be used inside {first}", join_path(*keys, key)))
                elif (value := value_at(self.resolver.section(first), tuple(rest))) is None:
                    self.resolver.faults.append(Fault(f"needs {path}, which is not given", join_path(*keys, key)))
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
            span = f"{dimension.show(usual.low)} to {dimension.show(usual.high)}"
            message = f"{excerpt(given)} is outside the usual {span}; check the number and its unit"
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
        what = shape.description.rstrip(".") or (f"A {shape.dimension.name}" if shape.dimension else "")
        return f"is missing. {what}." if what else "is missing"
    if kind == "literal_error":
        return f"{given} must be {context['expected']}"
    if kind in _EXPECTED:
        return f"{given} must be {'a catalog name or ' if shape.kind else ''}{_EXPECTED[kind]}"
    return f"{given} does not fit: {detail['msg'][0].lower()}{detail['msg'][1:]}"
