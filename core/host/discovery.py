"""Finding plugins, importing them, and calling their hooks, so that a broken one harms no other."""

import importlib.util
import inspect
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from importlib.metadata import Distribution, entry_points
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

import pluggy

from ..errors import InputError, suggestion
from ..io.guard import guarded
from .hooks import API_VERSION, PROJECT, Hooks

HOOK_NAMES = tuple(name for name in vars(Hooks) if name.startswith(PROJECT))

# The order in which a report presents our own analyses. Those of others follow by name.
_FIRST = ("axles", "stability", "traction", "boom", "slew", "hitch", "towing", "cylinder", "road", "frame", "safety")


class Refusal(Exception):
    """The plugin does not keep to the API."""


@dataclass(eq=False)
class Plugin:
    """An installed or loaded plugin. `error` says what is wrong with it, if anything is."""

    name: str
    importer: Callable[[], object] = field(repr=False)
    origin: Distribution | str = field(default="", repr=False)
    hooks: tuple[str, ...] = ()
    error: str = ""
    disabled: bool = False

    @cached_property
    def distribution(self) -> str:
        return self.origin if isinstance(self.origin, str) else self._metadata.get("Name", "")

    @cached_property
    def version(self) -> str:
        return self._metadata.get("Version", "")

    @cached_property
    def _metadata(self) -> dict[str, str]:
        return {} if isinstance(self.origin, str) else _name_and_version(self.origin)

    @property
    def label(self) -> str:
        """How a message names it."""
        origin = f"{self.distribution} {self.version}".strip()
        return f"plugin {self.name} ({origin})" if origin else f"plugin {self.name}"

    def load(self, debug: bool) -> None:
        """Import it into a plugin manager of its own, where its faults can be told from those of others."""
        self._manager = pluggy.PluginManager(PROJECT)
        self._manager.add_hookspecs(Hooks)
        with guarded(debug) as outcome:
            module = self.importer()
            if (needed := getattr(module, "UPFIT_API", 1)) > API_VERSION:
                raise Refusal(f"it needs plugin API {needed}, and this upfit has {API_VERSION}; upgrade upfit")
            marked = dict(self._hooks_of(module))
            self.hooks = tuple(marked.values())
            if not self.hooks:
                raise Refusal(f"it has no hook; mark a function with @hookimpl. {suggestion('?', HOOK_NAMES)}")
            self._manager.register(SimpleNamespace(**{name: getattr(module, name) for name in marked}), self.name)
        self.fail(outcome.error)

    def _hooks_of(self, module: object) -> Iterator[tuple[str, str]]:
        """The name of each marked function, and its hook."""
        names = dir(module)
        if isinstance(module, ModuleType):  # pluggy's look at every imported name would be most of a plugin's cost
            names = [name for name in names if inspect.isroutine(vars(module).get(name)) or name.startswith(PROJECT)]
        for name in names:
            marked = self._manager.parse_hookimpl_opts(module, name)
            if marked is not None and (hook := marked.get("specname") or name) not in HOOK_NAMES:
                raise Refusal(f"{hook} is not a hook. {suggestion(hook, HOOK_NAMES)}")
            if marked is not None:
                yield name, hook
            elif name.startswith(f"{PROJECT}_") and callable(getattr(module, name)):
                raise Refusal(f"{name} lacks the decorator @hookimpl")

    def fail(self, error: str) -> None:
        self.error = self.error or error.removeprefix(f"{Refusal.__module__}.{Refusal.__name__}: ")

    def call(self, hook: str, accepts: Callable[[Any], bool], **arguments: object) -> list[Any]:
        """What the plugin registers through a hook."""
        found: list[Any] = []
        if hook in self.hooks and not self.error:
            if getattr(self._manager.hook, hook)(register=found.append, **arguments):
                raise Refusal(f"{hook} returned something; it must pass it to register()")
            for item in found:
                if not accepts(item):
                    raise Refusal(f"{hook} cannot register {item!r:.80}, a {type(item).__name__}")
        return found


@lru_cache(maxsize=64)
def _name_and_version(distribution: Distribution) -> dict[str, str]:
    """Read once for all of a distribution's plugins. Damaged metadata leaves them without a name, and no worse."""
    with guarded(False):
        metadata = distribution.metadata
        return {key: metadata[key] for key in ("Name", "Version") if key in metadata}
    return {}


def installed_plugins() -> list[Plugin]:
    """Those of the entry point group, ours first, so that no stranger can take one of our names."""
    points = sorted(
        entry_points(group=PROJECT),
        key=lambda p: (not p.value.startswith(f"{PROJECT}."), (*_FIRST, p.name).index(p.name), p.name, p.value),
    )
    return [Plugin(point.name, point.load, point.dist or "") for point in points]


def file_plugin(path: Path) -> Plugin:
    """A plugin in one Python file."""
    name = f"_{PROJECT}_file_{path.stem}"
    spec = importlib.util.spec_from_file_location(name, path) if path.is_file() else None
    if spec is None or (loader := spec.loader) is None:
        raise InputError("is not a Python file", "--plugin", str(path))

    def importer() -> object:
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        loader.exec_module(module)
        return module

    return Plugin(path.stem, importer, path.name)
