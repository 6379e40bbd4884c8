"""One entry typed on the command line: FIELD=VALUE words, perhaps over a copy of another entry."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from upfit.core import (
    ComponentSource,
    Fault,
    InputError,
    Resolver,
    Schema,
    Shape,
    excerpt,
    fold_name,
    join_path,
    not_found,
    read_component,
    split_assignment,
    split_path,
    tell,
    value_at,
)
from upfit.core.internal import respell

from ..contents import Keys, child_of
from ..drafts import Draft, is_missing
from .cells import DecimalMark, cell_reader, column_reader
from .documents import draft_of
from .headers import KIND, NAME, OTHER, read_heading
from .placing import place, with_lists

Ask = Callable[[str], str]

_MARKS = ("assumed",)
_LINK = "\0use"


def typed_draft(
    schema: Schema,
    source: ComponentSource,
    kind: str,
    name: str,
    words: Iterable[str],
    *,
    like: str | None = None,
    decimal: DecimalMark | None = None,
    ask: Ask | None = None,
) -> Draft:
    """The draft that the words give. With `ask`, the required fields that they lack are asked for."""
    root, values = schema.kind_shape(kind), typed_values(schema, kind, words, decimal)
    data: dict[str, Any] = {}
    if like is None:
        try:
            for keys, value in sorted(values.items(), key=lambda item: len(item[0])):
                if value is not None:
                    place(schema, root, data, keys, value)
            data = with_lists(schema, root, data)
        except ValueError as error:
            raise InputError(str(error)) from None
    else:
        data = _changed_copy(schema, source, kind, name, like, values)
    while ask and (path := _first_missing(schema, source, kind, data)):
        data = assigned(schema, source, kind, data, split_path(path), _answer(ask, path, schema.shape_at(path, root)))
    if isinstance(draft := draft_of(kind, name, data, ""), Fault):
        raise InputError([draft])
    return draft


def typed_values(schema: Schema, kind: str, words: Iterable[str], decimal: DecimalMark | None) -> dict[Keys, Any]:
    """The values of FIELD=VALUE words, by their keys."""
    values: dict[Keys, Any] = {}
    faults = []
    for word in words:
        if "=" not in word:
            message = f'{excerpt(word)} is not FIELD=VALUE; a value with a space needs quotes, as in bore="80 mm"'
            faults.append(Fault(message))
            continue
        label, text = split_assignment(word)
        try:
            heading = read_heading(schema, kind, label)
            if heading.keys in (KIND, NAME, OTHER):
                raise ValueError("is not given this way; write KIND NAME, then the fields")
            if heading.keys in values:
                raise ValueError("is given twice; keep one")
            values[heading.keys] = column_reader(heading, decimal)(text)
        except ValueError as error:
            faults.append(Fault(str(error), label))
    if faults:
        raise InputError(faults)
    return values


def _changed_copy(
    schema: Schema, source: ComponentSource, kind: str, name: str, like: str, values: Mapping[Keys, Any]
) -> dict[str, Any]:
    """Another entry's data with the values set as `--set` would. An empty value takes a field out."""
    if (entry := source.find(kind, like)) is None:
        raise InputError(not_found(source, kind, like), "--like")
    data: dict[str, Any] = respell(schema, dict(entry.data), schema.kind_shape(kind))
    if fold_name(name) != fold_name(entry.name):
        data.pop("aliases", None)
        # The old source does not vouch for the new values.
        data["source"] = f"Adapted from {entry.name}" + (f" ({data['source']})" if data.get("source") else "")
    for keys, value in values.items():
        if value is None and value_at(data, keys) is None:
            raise InputError(f"cannot be taken out: {excerpt(entry.name)} does not itself give it", join_path(*keys))
        if keys != _MARKS:
            data = assigned(schema, source, kind, data, keys, value)
    # New marks add to those of the values that stay, so that no estimate loses its mark unasked.
    marks = [*data.pop("assumed", ()), *(values.get(_MARKS) or ())]
    return data | ({"assumed": list(dict.fromkeys(map(str, marks)))} if marks and values.get(_MARKS, marks) else {})


def assigned(schema: Schema, source: ComponentSource, kind: str, data: Any, keys: Keys, value: Any) -> dict[str, Any]:
    """The data with one value set. `assign` would write out each entry on the way, so the links are hidden from it."""

    def hidden(data: Any, shape: Shape | None, keys: Keys) -> Any:
        if shape and shape.kind and keys and isinstance(data, str | int):
            data = {"use": data}
        if not keys or not isinstance(data, dict):
            return data
        link = "use" if shape and shape.kind and keys != ("use",) else None
        inner = {keys[0]: hidden(data[keys[0]], child_of(schema, shape, keys[0]), keys[1:])} if keys[0] in data else {}
        return {_LINK if key == link else key: item for key, item in (data | inner).items()}

    def shown(data: Any) -> Any:
        return {"use" if k == _LINK else k: shown(v) for k, v in data.items()} if isinstance(data, dict) else data

    root = schema.kind_shape(kind)
    return dict(shown(Resolver(schema, source).assign(hidden(data, root, keys), root, keys, value)))


def _first_missing(schema: Schema, source: ComponentSource, kind: str, data: dict[str, Any]) -> str | None:
    try:
        read_component(schema, source, kind, data)
    except InputError as error:
        return next((fault.path for fault in error.faults if fault.path and is_missing(fault)), None)
    return None


def _answer(ask: Ask, path: str, shape: Shape) -> Any:
    if shape.form in ("model", "table") and not shape.kind and not (shape.model and shape.model.alternatives):
        return {}  # its own required fields are asked for next
    unit = f" With its unit, such as {shape.dimension.metric[0]}." if shape.dimension and shape.dimension.metric else ""
    while True:
        try:
            if (value := cell_reader(shape)(ask(f"{path} ({shape.description}{unit})".replace(" ()", "")))) is None:
                raise ValueError("it is required")
            if shape.measured and shape.form == "value":
                shape.measured.read(value)
            return value
        except ValueError as error:
            tell(f"{path}: {error}")
