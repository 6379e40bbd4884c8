"""Cells in rows and columns, what the user said about them, and where their headings are."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from upfit.core import Schema, fold_name

from .cells import DecimalMark
from .headers import NAME, common_heading, plain

MAX_COLUMNS = 1000
HEADER_WITHIN = 100

Row = Sequence[object]
Rows = Sequence[Row]


@dataclass(frozen=True)
class Options:
    """What the user said about the files. `columns` gives fields by folded heading or letter; "" leaves one out."""

    kind: str | None = None
    sheets: Sequence[str] = ()
    encoding: str | None = None
    decimal: DecimalMark | None = None
    columns: Mapping[str, str] = field(default_factory=dict)

    def heading(self, cell: object, index: int) -> str:
        """The text of a heading, or that which the user put in its place."""
        text = plain(str(cell))
        return (
            self.columns.get(fold_name(text), self.columns.get(letters(index).lower(), text)) if self.columns else text
        )


@dataclass(frozen=True)
class Grid:
    """Cells by row, the first row being row 1. `delimiter` is that of a text file."""

    rows: Rows
    file: str
    sheet: str = ""
    delimiter: str = ""


def letters(index: int) -> str:
    """A column's name in a spreadsheet: A for 0."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def header_row(rows: Rows, options: Options) -> int | None:
    """The index of the first row with a name column. A title block such as "Name: | price list" gives way to it."""
    narrow = None
    for index, row in enumerate(rows[:HEADER_WITHIN]):
        found = [common_heading(options.heading(cell, i)) for i, cell in enumerate(row[:MAX_COLUMNS]) if cell != ""]
        if any(heading and heading.keys == NAME for heading in found):
            if len(found) > 2:
                return index
            narrow = index if narrow is None else narrow
    return narrow


def kind_named(schema: Schema, text: str) -> str | None:
    """The kind that "Cylinders" or "rule set" spells."""
    spelt = fold_name(text).replace(" ", "_").replace("-", "_")
    return next((kind for kind in schema.kinds if spelt in (key := kind.replace("-", "_"), f"{key}s")), None)
