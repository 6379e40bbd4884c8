"""For plugin authors: run a configuration written in the test, and hold an analysis to the conventions."""

import math
import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from .config.configuration import Changes
from .config.paths import matches
from .config.validation import read_component
from .engine.run import run
from .errors import InputError
from .host.host import Host
from .host.loading import ConfigSource, check
from .io.documents import parse_document
from .io.guard import guarded
from .results.result import Result
from .results.serialise import result_data
from .search.levers import courses
from .units.dimension import Dimension

__all__ = ["assert_conforms", "check_inline", "throwaway_host"]

_ID = re.compile(r"[^\s.]+(\.[^.]+)+")


@contextmanager
def throwaway_host(plugins: Iterable[object] = ()) -> Iterator[Host]:
    """A host whose catalog holds only the shipped entries, and is deleted afterwards."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        yield Host(Path(folder, "catalog.db"), plugins=plugins, debug=True)


def check_inline(
    configuration: ConfigSource, changes: Changes = (), *, rules: Iterable[str] = (), plugins: Iterable[object] = ()
) -> Result:
    """Check TOML text, or anything else that `load` takes, with a throwaway catalog.

    `plugins` are modules or files that are not installed.
    """
    if isinstance(configuration, str) and "=" in configuration:
        configuration = parse_document(configuration)
    with throwaway_host(plugins) as host:
        return check(configuration, changes, rules=rules, host=host)


def assert_conforms(result: Result, analysis: str) -> None:
    """Raise AssertionError, with every breach, unless the analysis ran in this result and kept to the conventions."""
    if breaches := list(_breaches(result, analysis)):
        raise AssertionError(f"{analysis} does not conform:\n" + "\n".join(f"- {breach}" for breach in breaches))


def _breaches(result: Result, name: str) -> Iterator[str]:
    host = result.config.host
    yield from (f"{check.id} is in error: {check.reason}" for check in result.checks if check.status == "error")
    if not any(analysis.name == name and analysis.state == "ran" for analysis in result.analyses):
        yield "it did not run on this configuration"
        return
    checks = [check for check in result.checks if check.analysis == name]
    quantities = [quantity for quantity in result.quantities.values() if quantity.analysis == name]
    for id, title in [(found.id, found.title) for found in checks] + [(found.id, found.title) for found in quantities]:
        if not _ID.fullmatch(id) or not title.strip():
            yield f'"{id}" needs a dotted id and a title'
    for quantity in quantities:
        declared = [d for pattern, d in host.analyses[name].quantities.items() if matches(pattern, quantity.id)]
        if not any(dimension.si == quantity.dimension.si for dimension in declared):
            yield f"{quantity.id} is not declared as a {quantity.dimension.name} in Analysis.quantities"
        if not _is_in_si(quantity.dimension):
            yield f"the dimension of {quantity.id} does not give its own SI unit the size 1"
    for found in checks:
        if found.status in ("pass", "fail", "warn") and not (found.source and found.source.text):
            yield f"{found.id} does not state the source of its limit"
        if found.demand is None and not found.reason:
            yield f"{found.id} has neither numbers nor a reason"
        if any(math.isnan(line.result.value.value) for line in found.working):
            yield f"the formula of {found.id} holds a value that is not a number"
    with guarded(host.debug) as outcome:
        for lever in host.analyses[name].levers(result.config):
            courses(result.config, lever, "metric")
    if outcome.error:
        yield f"its levers are faulty: {outcome.error}"
    yield from _faulty_data(host, host.owners[name].name)
    yield from _unrepeatable(result)


def _faulty_data(host: Host, plugin: str) -> Iterator[str]:
    for entry in (entry for folder in host.data if folder.plugin == plugin for entry in folder.entries()):
        try:
            read_component(host.schema, host.library, entry.kind, dict(entry.data))
        except InputError as error:
            yield f'it ships a faulty {entry.kind} "{entry.name}": {error}'


def _is_in_si(dimension: Dimension) -> bool:
    return dimension.size(dimension.si) == 1


def _unrepeatable(result: Result) -> Iterator[str]:
    config = replace(result.config, derived=False)  # so that no step is reused
    again = run(config, only=result.only, strict=result.strict, sign_off=result.sign_off)
    if result_data(again) != result_data(result):
        yield "a second run gives another result"
    trial = run(config, only=result.only, detailed=False)
    if [(c.id, c.status, c.utilisation) for c in trial.checks] != [
        (c.id, c.status, c.utilisation) for c in result.checks
    ]:
        yield "a trial without figures and formulas gives other checks"
    if [(q.id, q.value) for q in trial.quantities.values()] != [(q.id, q.value) for q in result.quantities.values()]:
        yield "a trial without figures and formulas gives other quantities"
