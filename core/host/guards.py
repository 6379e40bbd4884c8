"""Looking over what a plugin hands in, so that a wrong type is put down to it at once and breaks no report later."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, get_args

from ..config.library import ComponentSource, Entry
from ..config.limits import SOURCE_STATUS, Parameter, Source
from ..engine.analysis import Analysis
from ..engine.findings import Ledger
from ..errors import InputError
from ..io.guard import guarded
from ..results.records import Check, Hazard, HazardStatus, Note, OperatingLimit, Quantity
from ..results.serialise import plain_data
from ..units.dimension import Dimension, say
from .discovery import Plugin, Refusal
from .hooks import Command, ReportFormat


def _texts(*things: object) -> bool:
    return all(isinstance(thing, str) for thing in things)


def _is_source(source: object) -> bool:
    return isinstance(source, Source) and _texts(*vars(source).values()) and source.status in SOURCE_STATUS


def _is_parameter(parameter: object) -> bool:
    if not isinstance(parameter, Parameter) or not _texts(parameter.name, parameter.title, *parameter.choices):
        return False
    default = parameter.default
    fits = default is None or (default in parameter.choices if parameter.choices else isinstance(default, int | float))
    return fits and isinstance(parameter.dimension, Dimension) and _is_source(parameter.source)


def check_analysis(analysis: Analysis) -> None:
    """Raise Refusal unless what the host reads of the analysis is of the right types."""
    name = analysis.name
    if not _texts(analysis.title, analysis.subject) or not all(isinstance(kind, type) for kind in analysis.serves):
        raise Refusal(f"the title and subject of {name} must be text, and serves must list classes")
    if not all(isinstance(dimension, Dimension) for dimension in analysis.quantities.values()):
        raise Refusal(f"the quantities of {name} must map each pattern to a dimension, such as LENGTH")
    if not all(map(_is_parameter, analysis.parameters)):
        raise Refusal(f"the parameters of {name} must be Parameter objects, with defaults and sources that fit")


def is_command(item: object) -> bool:
    return isinstance(item, Command) and _texts(item.name, item.example, item.group_help) and bool(item.name.split())


def is_format(item: object) -> bool:
    return isinstance(item, ReportFormat) and isinstance(item.suffixes, list | tuple) and _texts(*item.suffixes)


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


class Mark:
    """How full a ledger is before a step."""

    def __init__(self, ledger: Ledger) -> None:
        self._keyed: list[dict[str, Any]] = [ledger.checks, ledger.quantities]
        self._listed: list[list[Any]] = [ledger.notes, ledger.operating_limits, ledger.hazards]
        self._sizes = [len(records) for records in self._keyed], [len(records) for records in self._listed]

    def drop_unfit(self, debug: bool) -> str:
        """Take out the newer records that no report could print, and say what is wrong with the first."""
        errors = []

        def fits(record: Any) -> bool:
            with guarded(debug) as outcome:
                _print(record)
            errors.append(outcome.error)
            return not outcome.error

        for table, size in zip(self._keyed, self._sizes[0], strict=True):
            for id in [id for id in list(table)[size:] if not fits(table[id])]:
                del table[id]
        for records, size in zip(self._listed, self._sizes[1], strict=True):
            records[size:] = filter(fits, records[size:])
        return next(filter(None, errors), "")


def _print(record: Check | Quantity | Note | OperatingLimit | Hazard) -> None:
    if isinstance(record, Note | OperatingLimit):
        say(record.text)
    elif isinstance(record, Hazard):
        if not _texts(record.id, record.title, *record.checks) or record.status not in get_args(HazardStatus):
            raise TypeError(f"a hazard needs texts for id, title and checks, and a status of {get_args(HazardStatus)}")
        plain_data(record)
    else:
        say(record.case)
        if isinstance(record, Check):
            say(record.reason)
            if record.source and not _is_source(record.source):
                raise TypeError(f"the source of {record.id} needs a text, and a status of {tuple(SOURCE_STATUS)}")
