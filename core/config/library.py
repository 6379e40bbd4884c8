"""Where component names lead: the protocol of a source, and the host's view of all its sources."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, Protocol

from ..errors import InputError, excerpt, suggestion
from ..io.documents import read_document
from ..language.messages import tr


def fold_name(name: str) -> str:
    """The form in which names are compared: without regard to case, spacing or Unicode composition."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


@dataclass(frozen=True)
class Entry:
    """A catalog entry. `data` is its table as a file gives it, units and all, without `name`."""

    kind: str
    name: str
    data: Mapping[str, Any]
    revision: int = 1


class ComponentSource(Protocol):
    """Resolves component names and lists entries by kind."""

    def find(self, kind: str, name: str) -> Entry | None:
        """The entry with this name or alias, compared by `fold_name`."""

    def entries(self, kind: str) -> Sequence[Entry]:
        """Every entry of a kind, in the order of their names."""


@dataclass(frozen=True)
class StoredEntries:
    """Each entry as it is stored, with "added", "replaced" or "unchanged", and the notes and warnings for the user."""

    entries: Sequence[tuple[Entry, str]]
    notes: Sequence[str] = ()


class CatalogEditor(Protocol):
    """What a source that can store entries offers as its `editor`. Both methods store all or raise InputError."""

    def store(self, kind: str, name: str, data: Mapping[str, Any], *, replace: bool = False) -> StoredEntries:
        """Add one entry, given as a file would give its table."""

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
        """Add a file's entries. The options are those of `catalog add`; "" in `columns` leaves one out."""


@dataclass(frozen=True)
class DataFolder:
    """A plugin's shipped data: configurations in `examples/`, and catalog files anywhere else."""

    path: Path
    plugin: str

    def catalog_files(self) -> list[Path]:
        return sorted(file for file in self.path.rglob("*.toml") if self.path / "examples" not in file.parents)

    def examples(self) -> list[Path]:
        return sorted((self.path / "examples").glob("*.toml"))

    def entries(self) -> Iterator[Entry]:
        for file in self.catalog_files():
            for kind, named in read_document(file).items():
                if not isinstance(named, dict) or not all(isinstance(data, dict) for data in named.values()):
                    raise InputError(f'write each entry as [{kind}."its name"]', kind, str(file))
                yield from (Entry(kind, name, data) for name, data in named.items())


class MemorySource:
    """A source that holds its entries in memory. Of two with one name, the first counts."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._index: dict[tuple[str, str], Entry] = {}
        for entry in entries:
            for name in (entry.name, *entry.data.get("aliases", ())):
                self._index.setdefault((entry.kind, fold_name(str(name))), entry)

    def find(self, kind: str, name: str) -> Entry | None:
        return self._index.get((kind, fold_name(name)))

    def entries(self, kind: str) -> Sequence[Entry]:
        named = {entry.name: entry for entry in self._index.values() if entry.kind == kind}
        return [named[name] for name in sorted(named, key=fold_name)]


class Library:
    """Several sources as one. They are opened when first needed, and each question is put to them once."""

    def __init__(self, open_sources: Callable[[], Sequence[ComponentSource]]) -> None:
        self._open = open_sources
        self._found: dict[tuple[str, str], Entry | None] = {}
        self._listed: dict[str, Sequence[Entry]] = {}

    @cached_property
    def _sources(self) -> Sequence[ComponentSource]:
        return self._open()

    @property
    def editor(self) -> CatalogEditor | None:
        """That of the first source that can store entries."""
        return next(filter(None, (getattr(source, "editor", None) for source in self._sources)), None)

    def refresh(self) -> None:
        """Forget all answers, so that what was stored since is found."""
        vars(self).pop("_sources", None)
        self._found, self._listed = {}, {}

    def find(self, kind: str, name: str) -> Entry | None:
        if (kind, name) not in self._found:
            self._found[kind, name] = next(filter(None, (source.find(kind, name) for source in self._sources)), None)
        return self._found[kind, name]

    def entries(self, kind: str) -> Sequence[Entry]:
        if kind not in self._listed:
            every = (entry for source in self._sources for entry in source.entries(kind))
            self._listed[kind] = MemorySource(every).entries(kind)
        return self._listed[kind]


def not_found(source: ComponentSource, kind: str, name: str) -> str:
    """The message for a name that a source does not know."""
    entries = source.entries(kind)
    names = [str(known) for entry in entries for known in (entry.name, *entry.data.get("aliases", ()))]
    hint = suggestion(name, names) or tr("See `upfit catalog list --kind {kind}`.", kind=kind)
    return tr("the catalog has no {kind} {name}. {hint}", kind=kind.replace("_", " "), name=excerpt(name), hint=hint)
