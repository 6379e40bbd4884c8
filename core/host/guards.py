"""The guard round a plugin's source of components."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..config.library import ComponentSource, Entry
from ..errors import InputError
from ..io.guard import guarded
from .discovery import Plugin, Refusal


@dataclass(frozen=True)
class GuardedSource:
    """A plugin's source of components. If it breaks, the plugin is in error; without the `sole` one nothing runs."""

    source: ComponentSource
    plugin: Plugin
    debug: bool
    sole: bool

    def find(self, kind: str, name: str) -> Entry | None:
        return next(iter(self._ask(lambda: filter(None, [self.source.find(kind, name)]))), None)

    def entries(self, kind: str) -> Sequence[Entry]:
        return self._ask(lambda: self.source.entries(kind))

    @property
    def editor(self) -> object:
        return getattr(self.source, "editor", None)

    def _ask(self, question: Callable[[], Any]) -> list[Entry]:
        with guarded(self.debug, (InputError,)) as outcome:
            found = list(question())
            if not all(isinstance(entry, Entry) and hasattr(entry.data, "items") for entry in found):
                raise Refusal("its source of components must give Entry objects")
            return found
        self.plugin.fail(outcome.error)
        if self.sole:
            raise InputError(f"the catalog cannot be read: {self.plugin.label}: {self.plugin.error}")
        return []
