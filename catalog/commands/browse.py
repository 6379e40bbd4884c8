"""`upfit catalog list` and `upfit catalog show`."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

from upfit.core import (
    NUMBER,
    Dimension,
    FormatOption,
    InputError,
    InputValue,
    OutputFormat,
    Schema,
    UnitsOption,
    UnitSystem,
    Value,
    align,
    emit,
    excerpt,
    host_of,
    list_inputs,
    read_component,
    shorten,
    tell,
)

from .options import KindOption, NameArgument

if TYPE_CHECKING:
    from ..listing import Listed

_MOST_VALUES = 5
_ABOUT = ("name", "aliases", "description")


def list_entries(
    ctx: typer.Context,
    texts: Annotated[
        list[str] | None, typer.Argument(metavar="[TEXT]", help="Words in the name, aliases, description or source.")
    ] = None,
    kind: Annotated[str | None, typer.Option("--kind", metavar="KIND", help="Only this kind.")] = None,
    where: Annotated[
        list[str] | None, typer.Option(metavar="CONDITION", help='Such as "bore>=80 mm". Repeatable.')
    ] = None,
    doubtful: Annotated[
        bool, typer.Option("--doubtful", help="Only those with a value that is in doubt, unusual or invalid, and why.")
    ] = False,
    units: UnitsOption = "metric",
    output: FormatOption = "text",
) -> None:
    """List entries by kind, text and value."""
    from ..contents import aliases_of
    from ..listing import choose, misgivings, owner
    from ..store.store import reading

    host = host_of(ctx)
    with reading(host) as store:
        found = list(choose(store, store.known_kind(kind) if kind else None, texts or (), where or ()))
        reasons = [(listed.revision, fault) for listed in found if doubtful for fault in misgivings(store, listed)]
    if doubtful:
        _emit_misgivings([(r.kind, r.name, fault.path, fault.message) for r, fault in reasons], output)
        return
    columns = _value_columns(host.schema, found)
    values = [
        [_value(listed.written_out.get(key), dimension) for key, dimension in columns.items()] for listed in found
    ]
    header = ("kind", "name", "revision", "from")
    rows = [(r.kind, r.name, r.number, owner(host, r)) for r in (listed.revision for listed in found)]
    about = [str(listed.data.get("description", "")) for listed in found]

    def text() -> list[str]:
        lines = [
            (*row, *(value.show(units) if value else "" for value in numbers), shorten(description, 70))
            for row, numbers, description in zip(rows, values, about, strict=True)
        ]
        return align([(*header, *columns, "description"), *lines], most=200) if lines else ["No entry matches."]

    def table() -> Iterator[Sequence[object]]:
        yield *header, *(f"{key} [{d.si}]" if d.si else key for key, d in columns.items()), "description"
        for row, numbers, description in zip(rows, values, about, strict=True):
            yield *row, *(value.value if value else None for value in numbers), description

    entries = [
        dict(zip(header, row, strict=True))
        | {"aliases": aliases_of(listed.data), "description": description}
        | {"quantities": {key: value for key, value in zip(columns, numbers, strict=True) if value}}
        for row, listed, numbers, description in zip(rows, found, values, about, strict=True)
        if output == "json"
    ]
    emit(output, text, {"entries": entries}, rows=table)


def _emit_misgivings(rows: Sequence[Sequence[str]], output: OutputFormat) -> None:
    header = ("kind", "name", "path", "why")
    entries = [dict(zip(header, row, strict=True)) for row in rows]
    lines = align([header, *rows], most=200) if rows else ["No entry is doubtful."]
    emit(output, lambda: lines, {"entries": entries}, rows=lambda: [header, *rows])


def _value_columns(schema: Schema, found: Sequence["Listed"]) -> dict[str, Dimension]:
    """Where all entries are of one kind, its first few numbers that any of them gives."""
    kinds = {listed.revision.kind for listed in found}
    if len(kinds) != 1 or (kind := kinds.pop()) not in schema.kinds:
        return {}
    given = {key for listed in found for key in listed.written_out}
    fields = schema.fields(schema.kind_shape(kind)).items()
    return dict([(key, shape.dimension) for key, shape in fields if shape.dimension and key in given][:_MOST_VALUES])


def _value(given: object, dimension: Dimension) -> Value | None:
    with suppress(ValueError):
        return None if given is None else Value(dimension.parse(given), dimension)
    return None


def show(
    ctx: typer.Context,
    name: NameArgument,
    kind: KindOption = None,
    revision: Annotated[int | None, typer.Option(metavar="N", help="An earlier revision.")] = None,
    units: UnitsOption = "metric",
    output: FormatOption = "text",
) -> None:
    """Show an entry's values, source and assumed marks."""
    from ..contents import aliases_of
    from ..listing import owner
    from ..store.store import reading

    host = host_of(ctx)
    with reading(host) as store:
        entry = store.locate(name, kind, removed_too=revision is not None)
        if revision is not None:
            states = {r.number: r for r in store.history(entry.kind, entry.key) if r.data is not None}
            if revision not in states:
                known = ", ".join(map(str, states))
                raise InputError(
                    f"{excerpt(name)} has no revision {revision} with data; choose from {known}", "--revision"
                )
            entry = states[revision]
        data, users = store.data(entry), [f'{user.kind} "{user.name}"' for user in store.referrers([entry])]
        try:
            valid = read_component(host.schema, store.source(), entry.kind, data)
            marks = valid.marks
            for doubt in valid.doubts:
                tell(f"Warning: {doubt}")
            inputs = list_inputs(host.schema, valid.data, marks, host.schema.kind_shape(entry.kind))
        except InputError as error:
            tell(f"Warning: this entry cannot be used as it is, and is shown as it was given. {error}")
            marks = [str(mark) for mark in listed] if isinstance(listed := data.get("assumed"), list) else []
            inputs = list_inputs(Schema(), data, marks)
    inputs = tuple(given for given in inputs if _is_value(given.path))
    source = str(data.get("source") or next((given.source for given in inputs if "." not in given.path), ""))
    about = {"description": str(data.get("description", "")), "aliases": aliases_of(data), "source": source}

    def text() -> Iterator[str]:
        yield f"{entry.name} ({entry.kind.replace('_', ' ')}, revision {entry.number}, {owner(host, entry)})"
        used = ", ".join(users[:_MOST_VALUES]) + (f" and {more} more" if (more := len(users[_MOST_VALUES:])) else "")
        head = about | {"aliases": ", ".join(about["aliases"]), "source": source or "not given", "used by": used}
        yield from align((f"{key}:", value) for key, value in head.items() if value)
        yield ""
        yield from align(_lines(inputs, source, units), most=200)

    def table() -> Iterator[Sequence[object]]:
        yield "path", "value", "unit", "assumed", "source"
        for given in inputs:
            value, unit = (given.value.value, given.value.dimension.si) if given.value else (given.given, "")
            yield given.path, value, unit, given.assumed, given.source

    quantities = {
        path: value
        for given in inputs
        if (value := _quantity(given))
        for path in _paths(host.schema, entry.kind, given.path)
    }
    identity = {"kind": entry.kind, "name": entry.name, "revision": entry.number, "from": owner(host, entry)}
    emit(output, text, identity | about | {"assumed": marks, "used_by": users, "data": data}, quantities, table)


def _is_value(path: str) -> bool:
    """Whether it is more than what the head of the listing says, or the other names of a part."""
    return path.partition(".")[0] not in _ABOUT and ".aliases." not in path and not path.endswith(".description")


def _paths(schema: Schema, kind: str, path: str) -> list[str]:
    """A value's path under each name of its key, since programs read a renamed key by its first name."""
    *parents, key = path.split(".")
    shape = schema.locate(tuple(parents), schema.kind_shape(kind)).shape if kind in schema.kinds else None
    synonyms = shape.model.model_synonyms if shape and shape.model else {}
    return [path, *(".".join((*parents, other)) for other, own in synonyms.items() if own == key)]


def _quantity(given: InputValue) -> Value | None:
    return given.value or (Value(given.given, NUMBER) if type(given.given) in (int, float) else None)


def _lines(inputs: Sequence[InputValue], source: str, units: UnitSystem) -> Iterator[tuple[str, str, str]]:
    """A line for each value or list of values. A part's own source is named once, where its values begin."""

    def line_of(given: InputValue) -> tuple[str, bool]:
        whole, _, last = given.path.rpartition(".")
        return whole if last.isdigit() else given.path, given.assumed

    for (path, assumed), group in groupby(inputs, line_of):
        values = list(group)
        notes = ["assumed"] * assumed + [f"source: {values[0].source}"] * (values[0].source not in (source, ""))
        source = values[0].source
        yield path, "; ".join(given.show(units) for given in values), "; ".join(notes)
