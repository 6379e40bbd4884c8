"""The hooks by which everything outside the core reaches the host, and what the last two of them register."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import pluggy

from ..config.library import ComponentSource
from ..config.model import Component, Extension, Section
from ..engine.analysis import Analysis
from ..results.figures import Sheet
from ..units.dimension import UnitSystem

if TYPE_CHECKING:
    from ..config.configuration import Configuration
    from ..results.result import Result
    from .host import Host

API_VERSION = 2
"""Rises when the API grows. A plugin names the least that it needs in a module attribute, `UPFIT_API = 1`."""

PROJECT = "upfit"
hookimpl = pluggy.HookimplMarker(PROJECT)
_hookspec = pluggy.HookspecMarker(PROJECT)

T = TypeVar("T")
Register: TypeAlias = Callable[[T], None]


@dataclass(frozen=True)
class Command:
    """A command: its words after `upfit`, such as "size cylinder", and a function with typer's annotations.

    Its docstring is its help. `group_help` describes the first word, where there are two.
    """

    name: str
    function: Callable[..., None]
    example: str
    group_help: str = ""


@dataclass(frozen=True)
class ReportOptions:
    """How to render. Files in the folder `templates` take the place of a format's own.

    A format that has a `brief` form of its report writes that. `warn` takes a sentence for the user.
    """

    units: UnitSystem = "metric"
    templates: Path | None = None
    brief: bool = False
    warn: Callable[[str], None] = field(default=lambda text: None, compare=False, repr=False)
    language: str = ""
    """A code such as "ru"; else the configuration's. A format is called while that language is spoken."""


@dataclass(frozen=True)
class ReportFormat:
    """A view of a result, chosen by the file's suffix. It may also draw the operator's `card`, and a `sheet`.

    `drawing` is the general arrangement on its own.

    `ready` is called before the calculation, with the configuration unless a sheet is wanted. It raises InputError if
    something that the format needs is missing.
    """

    name: str
    suffixes: Sequence[str]
    render: Callable[["Result", ReportOptions], bytes] | None
    card: Callable[["Result", ReportOptions], bytes] | None = None
    sheet: Callable[[Sheet, ReportOptions], bytes] | None = None
    ready: Callable[["Configuration | None"], None] = lambda config: None
    drawing: Callable[["Result", ReportOptions], bytes] | None = None


class Hooks:
    @_hookspec
    def upfit_kinds(self, register: Register[type[Component] | Extension]) -> None:
        """Register kinds of component, and sub-tables of existing kinds."""

    @_hookspec
    def upfit_sections(self, register: Register[Section[Any]]) -> None:
        """Register top-level keys of a configuration."""

    @_hookspec
    def upfit_analyses(self, register: Register[Analysis]) -> None:
        """Register analyses."""

    @_hookspec
    def upfit_data(self, register: Register[Path]) -> None:
        """Register a folder of catalog files, with configurations in its subfolder `examples`."""

    @_hookspec
    def upfit_commands(self, register: Register[Command]) -> None:
        """Register commands. Called only when the command line needs them."""

    @_hookspec
    def upfit_formats(self, register: Register[ReportFormat]) -> None:
        """Register report formats. Called only when a report is asked for."""

    @_hookspec
    def upfit_source(self, register: Register[ComponentSource], host: "Host") -> None:
        """Register a source of components. Called when the first name is looked up."""
