"""New rows for the table of revisions."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from upfit.core import Schema, fold_name

from ..contents import aliases_of, references, shape_of_kind

RevisionRow = dict[str, Any]

encode: Callable[[object], str] = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=str).encode


def names_of(name: str, data: Mapping[str, Any]) -> list[str]:
    """The folded name, then the folded aliases."""
    return list(dict.fromkeys(map(fold_name, (name, *aliases_of(data)))))


@dataclass
class Batch:
    """The revisions of one transaction, which share their time."""

    schema: Schema
    rows: list[RevisionRow] = field(default_factory=list)
    at: str = field(default_factory=lambda: datetime.now(UTC).isoformat(timespec="seconds"))

    def add(
        self,
        kind: str,
        name: str,
        number: int,
        data: Mapping[str, Any] | None,
        action: str,
        *,
        origin: str = "",
        plugin: str = "",
        names: list[str] | None = None,
    ) -> None:
        """Append a revision. One without `data` removes the entry. `names` are those that find it, if not all."""
        refers = sorted(set(references(self.schema, shape_of_kind(self.schema, kind), data)))
        self.rows.append(
            {
                "kind": kind,
                "key": fold_name(name),
                "number": number,
                "name": name,
                "data": None if data is None else encode(data),
                "names": encode([] if data is None else names or names_of(name, data)),
                "refers": encode(refers) if refers else "[]",
                "plugin": plugin,
                "action": action,
                "origin": origin,
                "at": self.at,
            }
        )
