"""CSV and TSV: finding the delimiter, and splitting the text into cells."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress

from upfit.core import InputError

from ..drafts import MAX_ENTRIES
from .finding import header_row
from .grids import HEADER_WITHIN, CellGrid, Options

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_AFTER_QUOTE = 'text follows a closing quote; put the whole cell in quotes, and double those inside it: "3"" bore"'
_MOST_LINES = 2 * MAX_ENTRIES


def split_table(text: str, file: str, options: Options) -> CellGrid:
    if text.count("\n") > _MOST_LINES:
        raise InputError(f"has more than the limit of {_MOST_LINES} lines; split it")
    declared = _DECLARED.match(text)
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _delimiter(text, options)
    rows: list[list[str]] = []
    usual = csv.field_size_limit(max(len(text), csv.field_size_limit()))
    try:
        rows.extend(_rows(text, delimiter, strict=True))
    except csv.Error as error:
        cause = "a quote is opened here and never closed" if "end of data" in str(error) else _AFTER_QUOTE
        raise InputError(cause, f"row {len(rows) + 1}") from None
    finally:
        csv.field_size_limit(usual)
    return CellGrid(rows, file, delimiter=delimiter)


def _rows(text: str, delimiter: str, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _delimiter(text: str, options: Options) -> str:
    """The one that sets a name column apart from others. Headings such as "Bore, mm" make counting unreliable."""
    head = "\n".join(text.split("\n", 4 * HEADER_WITHIN)[: 4 * HEADER_WITHIN])

    def width(delimiter: str) -> tuple[int, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            rows.extend(_rows(head, delimiter, strict=False))
        start = header_row(CellGrid(rows, ""), options)
        # Without names in a row, the headings may run down a column: then the rows that it splits count.
        return 0 if start is None else len(rows[start]), sum(len(row) > 1 for row in rows)

    return max(_DELIMITERS, key=width)
