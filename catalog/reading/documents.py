"""Entries in TOML and JSON: kind, then name, then fields; or lists of records that each hold their name."""

import math
from collections.abc import Iterator
from typing import Any

from upfit.core import Fault, InputError, Schema, excerpt, fold_name, join_path, suggestion

from ..drafts import Draft, tidy_name

_LAYOUT = 'write each entry as [KIND."its name"] with its fields below; see `upfit catalog template`'


def read_entries(schema: Schema, document: Any, file: str, kind: str | None) -> Iterator[Draft | Fault]:
    if isinstance(document, dict) and isinstance(document.get("name"), str) and (kind or "kind" in document):
        document = [document]
    if isinstance(document, list):
        yield from _records(document, kind, file)
        return
    if not isinstance(document, dict):
        raise InputError(f"must hold tables of entries, not {excerpt(document)}")
    for key, named in document.items():
        if key == "$schema":
            continue
        if isinstance(named, list):
            yield from _records(named, key, file)
        elif not isinstance(named, dict) or not all(isinstance(data, dict) for data in named.values()):
            hint = "" if key in schema.kinds else f"is not a kind of component. {suggestion(key, schema.kinds)} "
            yield Fault(f"{hint}{_LAYOUT[0].upper() if hint else _LAYOUT[0]}{_LAYOUT[1:]}", join_path(key), file)
        else:
            yield from (draft_of(key, name, data, file) for name, data in named.items())


def _records(records: list[Any], kind: str | None, file: str) -> Iterator[Draft | Fault]:
    for number, record in enumerate(records, 1):
        if not isinstance(record, dict) or type(record.get("name")) not in (str, int):
            yield Fault("must be a table with a name", f"{kind or 'record'} {number}", file)
        elif not isinstance(its_kind := record.pop("kind", kind), str):
            yield Fault("does not say what it is; add --kind", f"record {number}", file)
        else:
            yield draft_of(its_kind, str(record.pop("name")), record, file)


def draft_of(kind: str, name: str, data: dict[str, Any], file: str) -> Draft | Fault:
    """A draft whose data every export format can hold, or else why there is none."""
    draft = Draft(kind, tidy_name(name), data, file)
    if fold_name(str(inner := data.pop("name", name))) != fold_name(name):
        return draft.fault(f"{excerpt(inner)} is not the entry's name; list other names under aliases", "name")
    try:
        storable([kind, name])
        draft.data = storable(data)
    except InputError as error:
        return draft.fault(error.faults[0].message, error.faults[0].path)
    return draft


def storable(data: Any, keys: tuple[str, ...] = ()) -> Any:
    """The data without JSON's nulls. Raises InputError at what TOML or JSON could not give back."""
    if isinstance(data, dict):
        return {storable(k, keys): storable(v, (*keys, k)) for k, v in data.items() if v is not None}
    if isinstance(data, list):
        return [storable(item, (*keys, str(number))) for number, item in enumerate(data, 1)]
    if isinstance(data, str):
        if not data.isascii() and any("\ud800" <= character <= "\udfff" for character in data):
            raise InputError("is not valid Unicode text", join_path(*keys))
    elif not isinstance(data, int | float):
        what = "null cannot stand in a list" if data is None else f"{data} is a date or a time; put it in quotes"
        raise InputError(what, join_path(*keys))
    elif abs(data) > 2**63 or not math.isfinite(data):
        raise InputError(f"{excerpt(data)} is not a number that can be used", join_path(*keys))
    return data
