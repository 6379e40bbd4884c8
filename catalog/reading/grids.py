"""Cells in rows and columns, and what the user said about them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Literal, NamedTuple

from upfit.core import Schema, fold_name

from ..drafts import Draft, letters
from .cells import DecimalMark

MAX_COLUMNS = 1000
HEADER_WITHIN = 100

Row = Sequence[object]
Rows = Sequence[Row]


@dataclass(frozen=True)
class Options:
    """What the user said about the files.

    `columns` gives fields by heading or letter; "" leaves one out. `settings` are FIELD=VALUE words for every entry,
    and `name` is that of the entry in a table without names.
    """

    kind: str | None = None
    sheets: Sequence[str] = ()
    encoding: str | None = None
    decimal: DecimalMark | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    settings: Sequence[str] = ()
    name: str = ""


class Merge(NamedTuple):
    """The first and last row and column, from 0, of cells that show as one."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class CellGrid:
    """Cells by row. `delimiter` is that of a text file.

    `each` says what a row is in the file: in a sheet with one column for each entry, the grid is the sheet turned over.
    """

    rows: Rows
    file: str
    sheet: str = ""
    delimiter: str = ""
    merges: Sequence[Merge] = ()
    each: Literal["row", "column", "record"] = "row"

    @property
    def place(self) -> str:
        return Draft("", "", {}, self.file, sheet=self.sheet).place

    def turned(self) -> "CellGrid":
        merges = [Merge(left, top, right, bottom) for top, left, bottom, right in self.merges]
        return replace(self, rows=list(zip_longest(*self.rows, fillvalue="")), merges=merges, each="column")

    def mark(self, index: int) -> str:
        """What the file's margin calls one of the grid's columns."""
        return {"row": letters(index), "column": str(index + 1), "record": ""}[self.each]

    def column(self, index: int) -> str:
        """What a message calls one of the grid's columns."""
        return {"row": "column ", "column": "row ", "record": "key"}[self.each] + self.mark(index)


def cell_at(row: Row, index: int) -> object:
    return row[index] if index < len(row) else ""


def kind_named(schema: Schema, text: str) -> str | None:
    """The kind that "Cylinders" or "rule set" spells."""
    spelt = fold_name(text).replace(" ", "_").replace("-", "_")
    return next((kind for kind in schema.kinds if spelt in (key := kind.replace("-", "_"), f"{key}s")), None)
