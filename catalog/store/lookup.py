"""Finding entries by name: the source that the host asks."""

import json
import sqlite3
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from upfit.core import CatalogEditor, Entry, fold_name

from .file import connect, damaged, explained

_CURRENT = "SELECT r.name, r.data, r.number FROM entry e JOIN revision r ON r.id = e.revision_id"
_BY_NAME = f"{_CURRENT} JOIN name n ON (n.kind, n.key) = (e.kind, e.key) WHERE n.kind = ? AND n.name = ?"
_BY_KIND = f"{_CURRENT} WHERE e.kind = ? ORDER BY e.key"


def key_of(name: str) -> str:
    """A name as the file indexes it. Bytes that a terminal passed undecoded cannot be part of one."""
    return fold_name(name).encode(errors="replace").decode()


def decode(text: str, path: Path | str) -> dict[str, Any]:
    """The table that a revision holds."""
    try:
        if isinstance(data := json.loads(text), dict):
            return data
    except (ValueError, TypeError):
        pass
    raise damaged(path, "an entry cannot be read")


@dataclass
class Lookup:
    """A ComponentSource. Without a `connection` it opens the file for each question, and so survives a fork."""

    path: Path
    connection: sqlite3.Connection | None = None
    editor: CatalogEditor | None = None
    _answers: dict[tuple[str, ...], Sequence[Entry]] = field(default_factory=dict, repr=False)

    def find(self, kind: str, name: str) -> Entry | None:
        return next(iter(self._ask(_BY_NAME, kind, key_of(name))), None)

    def entries(self, kind: str) -> Sequence[Entry]:
        return self._ask(_BY_KIND, kind)

    def _ask(self, query: str, kind: str, *more: str) -> Sequence[Entry]:
        if (question := (kind, *more)) not in self._answers:
            with explained(self.path):
                if self.connection:
                    rows = self.connection.execute(query, question).fetchall()
                else:
                    with closing(connect(self.path)) as connection:
                        rows = connection.execute(query, question).fetchall()
            self._answers[question] = [Entry(kind, name, decode(data, self.path), n) for name, data, n in rows]
        return self._answers[question]
