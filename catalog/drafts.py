"""An entry on its way into the catalog, with the place where the user wrote it."""

import os
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from upfit.core import Fault, excerpt, join_path, printable

MAX_ENTRIES = 500_000
MAX_NAME = 200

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
        where = f"row {self.row}" + (f" ({self.name[:MAX_NAME]})" if self.name else "")
        if path:
            columns = self.columns or {}
            holder = max((known for known in columns if f"{path}.".startswith(f"{known}.")), key=len, default=None)
            where += f", {path}" if holder is None else f", column {columns[holder]}"
        return Fault(message, where, self.place)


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
