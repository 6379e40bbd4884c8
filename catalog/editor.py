"""Storing entries for a program, such as the workbench. It passes the same door as `catalog add`."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from upfit.core import Entry, Fault, Host, InputError, StoredEntries

if TYPE_CHECKING:
    from .reading.files import FilesRead


@dataclass(frozen=True)
class Editor:
    """A CatalogEditor. Every `check` makes one, so each method imports what it needs."""

    host: Host

    def store(self, kind: str, name: str, data: Mapping[str, Any], *, replace: bool = False) -> StoredEntries:
        from .reading.documents import draft_of
        from .reading.files import FilesRead

        self.host.schema.kind_shape(kind)
        if isinstance(draft := draft_of(kind, name, deepcopy(dict(data)), ""), Fault):
            raise InputError([draft])
        return self._add(FilesRead([draft]), replace, dry_run=False)

    def import_file(
        self,
        path: Path,
        *,
        kind: str | None = None,
        decimal: Literal["point", "comma"] | None = None,
        columns: Mapping[str, str] | None = None,
        name: str = "",
        replace: bool = False,
        dry_run: bool = False,
    ) -> StoredEntries:
        from .reading.files import read_files
        from .reading.grids import Options

        if kind:
            self.host.schema.kind_shape(kind)
        options = Options(kind, decimal=decimal, columns=columns or {}, name=name)
        return self._add(read_files(self.host.schema, [path], options), replace, dry_run)

    def _add(self, reading: "FilesRead", replace: bool, dry_run: bool) -> StoredEntries:
        from .store.changes import add_read

        outcome = add_read(self.host, reading, replace=replace, dry_run=dry_run)
        entries = [(Entry(d.kind, d.name, d.data, number), action) for d, action, number in outcome.entries]
        return StoredEntries(entries, [str(note) for note in (*reading.notes, *outcome.warnings)])
