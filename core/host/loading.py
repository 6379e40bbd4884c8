"""From a file, an example's name, a saved result or plain tables to a configuration."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..config.configuration import Changes, Configuration, Origin, SavedRun, build, split_changes
from ..config.library import Entry, Library, MemorySource
from ..config.sections import RULES
from ..engine.run import run
from ..errors import InputError, excerpt, suggestion
from ..io.documents import read_document
from ..results.result import Result
from ..results.serialise import RESULT_FORMAT
from .host import Host

ConfigSource = str | Path | Mapping[str, Any]


def load(
    source: ConfigSource, changes: Changes = (), *, rules: Iterable[str] = (), host: Host | None = None
) -> Configuration:
    """Read and validate a configuration. Raises InputError, with every fault.

    `source` is a file, an example's name, a saved result, or the tables that a file would hold. `changes` replaces
    values by path, as `--set` does, and `rules` adds rule sets by name.
    """
    host = host or Host()
    if isinstance(source, Mapping):
        origin = Origin(host, host.library, source)
    else:
        file = locate(host, source)
        origin = Origin(host, host.library, read_document(file), file, str(source))
    if is_result(origin.document):
        origin = _saved(origin, host)
    made = split_changes(changes)
    if added := [rules] if isinstance(rules, str) else list(rules):
        whole = (value for keys, value in reversed(made) if keys == (RULES.key,))
        if isinstance(listed := next(whole, origin.document.get(RULES.key, [])), list | tuple):
            inside = tuple(change for change in made if change[0][0] == RULES.key and len(change[0]) > 1)
            made += (((RULES.key,), [*listed, *added]), *inside)
    config = build(origin, made, {})
    config.settings  # noqa: B018 (a fault in the default rule set is bad input, and must show now)
    return config


def check(
    source: ConfigSource,
    changes: Changes = (),
    *,
    rules: Iterable[str] = (),
    only: Iterable[str] = (),
    strict: bool = False,
    sign_off: bool = False,
    host: Host | None = None,
) -> Result:
    """Load a configuration and run it, as `upfit check` does."""
    return run(load(source, changes, rules=rules, host=host), only=only, strict=strict, sign_off=sign_off)


def locate(host: Host, source: str | Path) -> Path:
    """The file of that name, or else the example."""
    try:
        if Path(source).exists() and not (Path(source).is_dir() and str(source) in host.examples):
            return Path(source)
    except (OSError, ValueError) as error:
        raise InputError(f"{excerpt(source)} cannot be a file's name: {getattr(error, 'strerror', error)}") from None
    if example := host.examples.get(str(source).casefold()):
        return example
    raise InputError(f"there is no such file or example. {suggestion(str(source), host.examples)}", file=str(source))


def is_result(document: Mapping[str, Any]) -> bool:
    """Whether these tables are a saved result, not a configuration."""
    return "format" in document and "verdict" in document


def _saved(origin: Origin, host: Host) -> Origin:
    """The origin of a result's own inputs. Names that it does not hold are looked up in the catalog."""
    saved = origin.document
    if saved["format"] != RESULT_FORMAT:
        message = f"has result format {excerpt(saved['format'])}, and this upfit reads {RESULT_FORMAT}; upgrade upfit"
        raise InputError(message, file=origin.label)
    try:
        entries = [Entry(str(e["kind"]), str(e["name"]), dict(e["data"]), int(e["revision"])) for e in saved["catalog"]]
        revisions = tuple(Entry(str(e["kind"]), str(e["name"]), {}, int(e["revision"])) for e in saved["components"])
        catalog = _Snapshot(MemorySource(entries), host.library)
        return replace(
            origin, catalog=catalog, document=dict(saved["inputs"]), revisions=revisions, saved_run=_run_of(saved)
        )
    except (KeyError, TypeError, ValueError, OverflowError):
        raise InputError("is not a whole result: its inputs or catalog are damaged", file=origin.label) from None


def _run_of(saved: Mapping[str, Any]) -> SavedRun:
    only = tuple(map(str, saved.get("only", ())))
    left_out = (str(analysis["name"]) for analysis in saved.get("analyses", ()) if analysis["state"] == "left-out")
    disabled = frozenset(name for name in left_out if not only or name in only)
    ran = frozenset(str(analysis["name"]) for analysis in saved.get("analyses", ()) if analysis["state"] == "ran")
    return SavedRun(only, disabled, bool(saved.get("strict")), bool(saved.get("sign_off")), ran)


class _Snapshot:
    """A result's own entries. The catalog is opened only for a name or a kind that they lack."""

    def __init__(self, saved: MemorySource, catalog: Library) -> None:
        self._saved, self._catalog = saved, catalog

    def find(self, kind: str, name: str) -> Entry | None:
        return self._saved.find(kind, name) or self._catalog.find(kind, name)

    def entries(self, kind: str) -> list[Entry]:
        return list(self._saved.entries(kind) or self._catalog.entries(kind))
