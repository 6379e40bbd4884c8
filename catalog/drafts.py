"""An entry on its way into the catalog, with the place where the user wrote it."""

import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from upfit.core import Fault, excerpt, join_path, printable

MAX_ENTRIES = 500_000
MAX_NAME = 200
CHART = "load_chart"

_ENTRY = re.compile(r"(?:row|record) ([0-9]+)(?: \(.*?\))?(?=$|, )|column [A-Z]+ \(.*?\)(?=$|, )")
_JOINERS = "\u200c\u200d"


@dataclass(slots=True)
class Draft:
    """`row` and `columns`, the label of the column that gave each path, are set where it came from a table."""

    kind: str
    name: str
    data: dict[str, Any]
    file: str = ""
    row: int = 0
    columns: Mapping[str, str] | None = None
    sheet: str = ""
    partial: bool = False
    """Some of its cells or columns could not be read. That is already told, and may be why a field is missing."""
    each: str = "row"
    """What `row` counts: the table has a row, a column or a record for each entry."""
    amends: bool = False
    """It adds to the entry of its name, if there is one, and does not stand in its place."""

    @property
    def where(self) -> str:
        return f"{self.each} {letters(self.row - 1) if self.each == 'column' else self.row}"

    @property
    def place(self) -> str:
        return f"{self.file}, sheet {excerpt(self.sheet)}" if self.sheet else self.file

    @property
    def origin(self) -> str:
        """What the history says of where it came from."""
        return printable(os.path.basename(self.file))

    def fault(self, message: str, path: str = "") -> Fault:
        """A fault at a path inside it, told by row and column if it has them."""
        if not self.row:
            return Fault(
                message, ".".join(filter(None, (join_path(self.kind, self.name[:MAX_NAME]), path))), self.place
            )
        where = self.where + (f" ({self.name[:MAX_NAME]})" if self.name else "")
        if path:
            columns = self.columns or {}
            holder = max((known for known in columns if f"{path}.".startswith(f"{known}.")), key=len, default=None)
            where += f", {path}" if holder is None else f", {columns[holder]}"
        return Fault(message, where, self.place)


def letters(index: int) -> str:
    """A column's name in a spreadsheet: A for 0."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def in_order(faults: Iterable[Fault]) -> list[Fault]:
    """The faults by file and row. One that comes back in the same column of many rows is told once."""
    alike: dict[Fault, list[Fault]] = {}
    for fault in faults:
        entry = _ENTRY.match(fault.path)
        column = fault.path[entry.end() :] if entry else ""
        alike.setdefault(replace(fault, path=column) if column else fault, []).append(fault)
    told = [
        replace(first, message=f"{first.message} (and so in {len(set(others))} more)")
        if set(others) - {first}
        else first
        for first, *others in alike.values()
    ]
    files = list(dict.fromkeys(fault.file for fault in told))
    return sorted(told, key=lambda f: (files.index(f.file), int(row[1] or 0) if (row := _ENTRY.match(f.path)) else 0))


def is_missing(fault: Fault) -> bool:
    return fault.message.startswith("is missing")


def tidy_name(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


def name_problem(name: str) -> str:
    """Why this cannot be a name or an alias, if it cannot."""
    if not name.strip():
        return "a name cannot be empty"
    if len(name) > MAX_NAME:
        return f"a name has at most {MAX_NAME} characters"
    # Some scripts, and emoji, need the two joiners.
    if not name.isprintable() and (hidden := [c for c in tidy_name(name) if not c.isprintable() and c not in _JOINERS]):
        return f"{excerpt(name)} holds the invisible character U+{ord(hidden[0]):04X}; type the name again"
    return ""
