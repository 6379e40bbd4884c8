"""Finding plugins, importing them, and calling their hooks, so that a broken one harms no other."""

import importlib.util
import inspect
import linecache
import re
import sys
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from importlib.metadata import Distribution, EntryPoint, entry_points
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

import pluggy

from ..errors import InputError, suggestion
from ..io.guard import guarded
from . import newcomers
from .hooks import API_VERSION, PROJECT, Hooks

_API_LINE = re.compile(r"UPFIT_API\s*(?::[^=]*)?=\s*([0-9]{1,9})")

HOOK_NAMES = tuple(name for name in vars(Hooks) if name.startswith(PROJECT))

# The order in which a report presents our own analyses. Those of others follow by name.
_FIRST = (
    *("axles", "body", "trailer", "stability", "traction", "turning", "tail_lift", "tipper", "boom", "slew", "hitch"),
    *("towing", "cylinder", "pins", "road", "frame", "safety"),
)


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
    newcomer: bool = False
    """One of ours that came after the first release, and so gives way to a third party's names."""
    gave_way: str = ""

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
            module = self._import()
            _require_api(getattr(module, "UPFIT_API", 1))
            marked = dict(self._hooks_of(module))
            self.hooks = tuple(marked.values())
            if not self.hooks:
                raise Refusal(f"it has no hook; mark a function with @hookimpl. {suggestion('?', HOOK_NAMES)}")
            self._manager.register(SimpleNamespace(**{name: getattr(module, name) for name in marked}), self.name)
        self.fail(outcome.error)

    def _import(self) -> object:
        """A plugin for a later upfit fails on a name that this one lacks, before its UPFIT_API is set."""
        try:
            return self.importer()
        except Exception as error:
            _require_api(_api_in_source(error))
            raise

    def _hooks_of(self, module: object) -> Iterator[tuple[str, str]]:
        """The name of each marked function, and its hook."""
        names = dir(module)
        if isinstance(module, ModuleType):  # pluggy's look at every imported name would be most of a plugin's cost
            names = [name for name in names if inspect.isroutine(vars(module).get(name)) or name.startswith(PROJECT)]
        for name in names:
            marked = self._manager.parse_hookimpl_opts(module, name)
            if marked and marked.get("optionalhook") and (marked.get("specname") or name) not in HOOK_NAMES:
                continue  # a hook of a later upfit, which the plugin can do without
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
        if hook in self.hooks and not self.error and not self.gave_way:
            if getattr(self._manager.hook, hook)(register=found.append, **arguments):
                raise Refusal(f"{hook} returned something; it must pass it to register()")
            for item in found:
                if not accepts(item):
                    raise Refusal(f"{hook} cannot register {item!r:.80}, a {type(item).__name__}")
        return found


def _require_api(needed: int) -> None:
    if needed > API_VERSION:
        raise Refusal(f"it needs plugin API {needed}, and this upfit has {API_VERSION}; upgrade upfit")


def _api_in_source(error: Exception) -> int:
    """The highest UPFIT_API that is written in a module which was being imported."""
    files = {frame.f_code.co_filename for frame, _ in traceback.walk_tb(error.__traceback__)}
    lines = (line for file in files for line in linecache.getlines(file))
    return max((int(found[1]) for line in lines if (found := _API_LINE.match(line))), default=1)


@lru_cache(maxsize=64)
def _name_and_version(distribution: Distribution) -> dict[str, str]:
    """Read once for all of a distribution's plugins. Damaged metadata leaves them without a name, and no worse."""
    with guarded(False):
        metadata = distribution.metadata
        return {key: metadata[key] for key in ("Name", "Version") if key in metadata}
    return {}


def installed_plugins() -> list[Plugin]:
    """Those of the entry point group, ours first."""
    points = sorted(
        entry_points(group=PROJECT),
        key=lambda p: (not _is_ours(p), (*_FIRST, p.name).index(p.name), p.name, p.value),
    )
    return [Plugin(p.name, p.load, p.dist or "", newcomer=_is_ours(p) and p.name in newcomers.PLUGINS) for p in points]


def _is_ours(point: EntryPoint) -> bool:
    return point.value.startswith(f"{PROJECT}.")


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
