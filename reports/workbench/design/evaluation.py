"""From a design's text to its result, with no more work than the page needs."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from upfit.core import (
    Configuration,
    Drawing,
    Fault,
    Figure,
    Host,
    InputError,
    Result,
    Table,
    load,
    run,
    speaking,
    split_path,
    tr,
    value_at,
)
from upfit.core.internal import ENGLISH

from .toml_text import same


class FigureName(NamedTuple):
    """A figure that the design has. One that is `live` can be dragged or posed."""

    id: str
    title: str
    live: bool
    table: bool


def configuration(host: Host, data: Mapping[str, Any], file: Path | None) -> Configuration:
    """As `upfit check` would load these tables from that file."""
    config = load(data, host=host)
    return replace(config, origin=replace(config.origin, file=file))


class Evaluation:
    """`config` and the `last` result are those of the last valid design. They are stale while there are `faults`."""

    def __init__(self, host: Host) -> None:
        self.host = host
        self.config: Configuration | None = None
        self.faults: tuple[Fault, ...] = ()
        self.figures: list[FigureName] = []
        self._data: dict[str, Any] = {}
        self.last: Result | None = None
        self._drawn: frozenset[str] | None = frozenset()
        self._has_working = False
        self._listed_for: object = None

    def update(self, data: dict[str, Any], file: Path | None) -> None:
        try:
            with speaking(ENGLISH):  # what is kept serves tabs in any language
                config = self._derived(data, file) or configuration(self.host, data, file)
                config.settings  # noqa: B018 (a fault in a rule set is bad input, and must show now)
        except InputError as error:
            self.faults = tuple(_plainly(fault, data) for fault in error.faults)
            return
        self.config, self._data, self.faults = config, data, ()

    def _derived(self, data: dict[str, Any], file: Path | None) -> Configuration | None:
        """The last configuration with whole sections replaced, so that the engine can reuse what did not change."""
        if self.config is None or self.config.file != file or list(data) != list(self._data):
            return None
        # Analyses go through named items in the file's order, so that counts as a change too.
        changes = {k: v for k, v in data.items() if not same(v, self._data[k]) or repr(v) != repr(self._data[k])}
        if changes and "assumed" in data:  # last, since every change clears the marks of what it replaces
            changes.pop("assumed", None)
            changes["assumed"] = data["assumed"]
        return self.config.changed(changes) if changes else self.config

    def result(self, figures: Iterable[str] = (), working: bool = False) -> Result | None:
        """The result, with at least the figures of these ids. Tracing the `working` of checks doubles the time."""
        wanted = frozenset(figures)
        enough = self._drawn is None or (wanted <= self._drawn and working <= self._has_working)
        if self.config and not (self._is_current and enough):
            try:
                self.last = run(self.config, figures=sorted(wanted), detailed=working)
                self._drawn, self._has_working = wanted, working
            except InputError as error:  # some bad input shows only to an analysis
                self.faults = self.faults or error.faults
        return self.last

    @property
    def _is_current(self) -> bool:
        return self.last is not None and self.last.config is self.config

    def complete(self) -> Result:
        """The result with every figure. Raises InputError unless it is that of the design as it stands."""
        if self.faults or self.config is None:
            raise InputError(tr("The design has input that needs correcting, so it cannot be checked yet."))
        if self.last is None or not self._is_current or self._drawn is not None:
            self.last, self._drawn = run(self.config), None
        return self.last

    def list_figures(self, result: Result) -> None:
        """Learn which figures there are. That takes making them all, so it is done only when the checks change."""
        kinds = frozenset((check.id, check.status in ("not-assessed", "error")) for check in result.checks)
        if kinds != self._listed_for and not self.faults:
            self._listed_for = kinds
            self.figures = [
                FigureName(f.id, f.title, _is_live(f), isinstance(f, Table)) for f in self.complete().figures
            ]


def _plainly(fault: Fault, data: dict[str, Any]) -> Fault:
    """A cell that was left empty is in the file as empty text, which a message would quote."""
    with suppress(InputError):
        if not fault.file and value_at(data, split_path(fault.path)) == "":
            return replace(fault, message=tr("is empty; give it a value"))
    return fault


def _is_live(figure: Figure) -> bool:
    return isinstance(figure, Drawing) and bool(figure.handles or figure.frames)
