"""Records from another program, whose keys are headings like those of a table."""

import json
from typing import Any

from upfit.core import Schema

from .documents import storable
from .grids import CellGrid, Options
from .headers import NAME, split_unit


def records_as_grid(schema: Schema, document: Any, file: str, options: Options) -> CellGrid | None:
    """The records as a table, if their keys need reading as headings. Else they are in upfit's own form."""
    sheet, records = "", document
    table = document if isinstance(document, dict) else {}
    lists = [key for key, value in table.items() if isinstance(value, list)]
    if options.columns and table and not any(isinstance(value, dict | list) for value in table.values()):
        records = [table]
    elif len(lists) == 1 and NAME[0] not in table:
        if any(key in schema.kinds for key in document if key not in lists):
            return None
        sheet, records = lists[0], document[lists[0]]  # the other keys describe the file
    if not isinstance(records, list) or not records or not all(isinstance(record, dict) for record in records):
        return None
    keys = list(dict.fromkeys(key for record in records for key in record))
    is_wrapped = sheet and sheet not in schema.kinds and options.kind
    if not (options.columns or is_wrapped or NAME[0] not in keys or any(all(split_unit(key)) for key in keys)):
        return None
    rows = [[_cell(record.get(key)) for key in keys] for record in storable(records)]
    return CellGrid([storable(keys), *rows], file, sheet, each="record")


def _cell(value: Any) -> object:
    if isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False)
    return "" if value is None else value
