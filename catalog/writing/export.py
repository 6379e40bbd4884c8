"""Entries as TOML, JSON or CSV that `catalog add` reads back without loss."""

import csv
import io
import json
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import tomli_w

from upfit.core import Entry, InputError, Schema, Shape, join_path, printable, protect_cell

from ..contents import Keys, leaves
from ..reading.cells import cell_reader
from ..reading.grids import MAX_COLUMNS
from ..reading.headers import KIND, NAME, OTHER, read_heading

# The longest text that a spreadsheet keeps in a cell.
_MOST_IN_CELL = 32_767


def as_toml(schema: Schema, entries: Sequence[Entry]) -> bytes:
    return tomli_w.dumps(_document(entries)).encode()


def as_json(schema: Schema, entries: Sequence[Entry]) -> bytes:
    return (json.dumps(_document(entries), ensure_ascii=False, indent=1) + "\n").encode()


def _document(entries: Sequence[Entry]) -> dict[str, dict[str, Any]]:
    document: dict[str, dict[str, Any]] = {}
    for entry in entries:
        document.setdefault(entry.kind, {})[entry.name] = entry.data
    return document


def as_csv(schema: Schema, entries: Sequence[Entry]) -> bytes:
    """One row for each entry, with units in the cells. Each cell is read back, and used only if it gives its value."""

    @cache
    def column(kind: str, keys: Keys) -> Callable[[object], Any] | None:
        path = join_path(*keys)
        if keys in (KIND, NAME, OTHER) or protect_cell(path) != path:
            return None
        if kind not in schema.kinds:
            return cell_reader(Shape(type=str))
        try:
            heading = read_heading(schema, kind, path)
        except ValueError:
            return None
        return cell_reader(heading.shape) if (heading.keys, heading.unit) == (keys, "") else None

    paths = dict.fromkeys((*KIND, *NAME))
    rows = []
    for entry in entries:
        row, other = {KIND[0]: entry.kind, NAME[0]: protect_cell(entry.name)}, {}
        for keys, value in leaves(entry.data):
            path, read = join_path(*keys), column(entry.kind, keys)
            has_room = path in paths or len(paths) < MAX_COLUMNS - 1
            if read and has_room and (cell := _cell(value, read)):
                row[path], paths[path] = cell, None
            else:
                other[path] = value
        rows.append(row | ({OTHER[0]: protect_cell(_json_cell(other))} if other or not entry.data else {}))
    return _csv([*paths, *(OTHER if any(OTHER[0] in row for row in rows) else ())], rows)


def _cell(value: Any, read: Callable[[object], Any]) -> str | None:
    forms = [value if isinstance(value, str) else _json_cell(value)]
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        forms.insert(0, "; ".join(value))
        forms.sort(key=lambda form: protect_cell(form) != form)  # JSON reads better than a list full of apostrophes
    for cell in map(protect_cell, forms):
        try:
            if cell == printable(cell) and len(cell) <= _MOST_IN_CELL and read(cell) == value:
                return cell
        except (ValueError, InputError):
            continue
    return None


def _json_cell(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if text == printable(text) else json.dumps(value)


def _csv(header: list[str], rows: Sequence[Mapping[str, str]]) -> bytes:
    buffer = io.StringIO()
    writer = csv.DictWriter(buffer, header, quoting=csv.QUOTE_ALL)
    writer.writeheader()
    writer.writerows(rows)
    return buffer.getvalue().encode("utf-8-sig")  # without the mark, Excel takes the system's code page


WRITERS: dict[str, Callable[[Schema, Sequence[Entry]], bytes]] = {"toml": as_toml, "json": as_json, "csv": as_csv}
