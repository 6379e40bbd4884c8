"""The host: the plugins that are loaded, and all that they registered."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ..config.library import ComponentSource, Entry, Library, MemorySource
from ..config.parameters import PARAMETERS
from ..config.schema import Schema
from ..config.sections import DOCUMENT_SECTIONS
from ..errors import InputError, excerpt, suggestion
from ..io.guard import guarded
from ..kinds.sections import KINDS, SECTIONS
from ..units.dimension import Dimension
from .discovery import Plugin, file_plugin, installed_plugins
from .guards import GuardedSource
from .hooks import PROJECT, Command, ReportFormat
from .registration import Registered, admit, is_command, is_format


class Host(Registered):
    """The installed plugins, with any further `plugins` (Python files, or objects with hooks), and one catalog.

    `catalog` is the catalog's file; by default UPFIT_CATALOG, or the one in the user's data folder. `disable` names
    plugins or analyses to leave out. `debug` prints the traceback of whatever breaks.
    """

    def __init__(
        self,
        catalog: Path | str | None = None,
        *,
        plugins: Iterable[Path | str | object] = (),
        disable: Iterable[str] = (),
        debug: bool = False,
    ) -> None:
        self.catalog_path = None if catalog is None else Path(catalog)
        self.debug = debug
        plugins, names = tuple(plugins), frozenset(disable)
        self.arguments = {"catalog": catalog, "plugins": plugins, "disable": names, "debug": debug}
        """What makes the same host in another process."""
        super().__init__(
            Schema(
                kinds={kind.kind: kind for kind in KINDS},
                sections={section.key: section for section in (*DOCUMENT_SECTIONS, *SECTIONS)},
                parameters={parameter.name: parameter for parameter in PARAMETERS},
                debug=debug,
            )
        )
        self.plugins = [*installed_plugins(), *map(_as_plugin, plugins)]
        self.library = Library(self._open_sources)
        self._dimensions: dict[str, Dimension | None] = {}
        self._by_seniority = sorted(self.plugins, key=lambda plugin: plugin.newcomer)
        for plugin in self._by_seniority:
            plugin.disabled = plugin.name in names or bool(names and plugin.distribution in names)
            plugin.load(debug)
            with guarded(debug) as outcome:
                admit(self, plugin)
            plugin.fail(outcome.error)
        self.analyses = dict(sorted(self.analyses.items(), key=lambda item: self.plugins.index(self.owners[item[0]])))
        self.schema.partial = any(plugin.error for plugin in self.plugins)
        known = [*(plugin.name for plugin in self.plugins), *self.analyses]
        for name in sorted(
            names.difference(known, (plugin.distribution for plugin in self.plugins if plugin.disabled))
        ):
            raise InputError(f"there is no plugin {excerpt(name)}. {suggestion(name, known)}", "--disable")
        self.disabled = frozenset(name for name, owner in self.owners.items() if owner.disabled or name in names)

    def _late(self, hook: str, accepts: Callable[[Any], bool], **arguments: object) -> list[tuple[Plugin, Any]]:
        """What the plugins register through a hook that is called only when it is needed."""
        found = []
        for plugin in self._by_seniority:
            if not plugin.disabled:
                with guarded(self.debug, (InputError,) if hook == "upfit_source" else ()) as outcome:
                    found += [(plugin, item) for item in plugin.call(hook, accepts, **arguments)]
                plugin.fail(outcome.error)
        return found

    def _open_sources(self) -> list[ComponentSource]:
        sources = self._late("upfit_source", lambda s: hasattr(s, "find") and hasattr(s, "entries"), host=self)
        if not sources and (broken := [p for p in self.plugins if p.error and "upfit_source" in p.hooks]):
            raise InputError(f"the catalog cannot be opened: {broken[0].label}: {broken[0].error}")
        guards = [GuardedSource(source, plugin, self.debug, len(sources) == 1) for plugin, source in sources]
        return [*guards] or [MemorySource(self.shipped_entries())]

    def shipped_entries(self) -> list[Entry]:
        """The catalog entries that the plugins ship. A plugin whose files cannot be read is marked as broken."""
        entries: list[Entry] = []
        for folder in self.data:
            with guarded(self.debug) as outcome:
                entries += list(folder.entries())
            next(plugin for plugin in self.plugins if plugin.name == folder.plugin).fail(outcome.error)
        return entries

    def shipper_at_fault(self, error: InputError) -> Plugin | None:
        """The plugin that ships the catalog entry which the error is about. That is no fault of the user's input."""
        files = {fault.file for fault in error.faults}
        for folder in self.data if any(files) else ():
            with guarded(False):
                if any(f'catalog entry "{entry.name}"' in files for entry in folder.entries()):
                    return next(plugin for plugin in self.plugins if plugin.name == folder.plugin)
        return None

    @cached_property
    def commands(self) -> list[Command]:
        return [command for _, command in self._late("upfit_commands", is_command)]

    @cached_property
    def formats(self) -> list[ReportFormat]:
        return [report_format for _, report_format in self._late("upfit_formats", is_format)]

    @cached_property
    def examples(self) -> Mapping[str, Path]:
        """The shipped configurations by name. Of two with one name, the first counts."""
        files = {file.stem: file for folder in reversed(self.data) for file in folder.examples()}
        return dict(sorted(files.items()))

    @cached_property
    def versions(self) -> Mapping[str, str]:
        """The version of upfit, and of each other distribution or file that brings a plugin."""
        return {PROJECT: version(PROJECT)} | {p.distribution: p.version for p in self.plugins if p.distribution}

    def dimension_at(self, path: str) -> Dimension | None:
        """The dimension of the number at a path of a configuration; None if no number stands there."""
        if path not in self._dimensions:
            self._dimensions[path] = self.schema.shape_at(path).dimension
        return self._dimensions[path]


def _as_plugin(given: object) -> Plugin:
    if isinstance(given, Path | str):
        return file_plugin(Path(given))
    return Plugin(getattr(given, "__name__", type(given).__name__).rpartition(".")[2], lambda: given)
