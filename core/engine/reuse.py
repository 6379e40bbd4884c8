"""Taking a step's findings from an earlier run, when nothing that it read has changed.

Configurations that come from one another by `changed` share a memory. A step is watched while it runs. One that reads
what cannot be compared, gives a product that could be altered, or registers anything later is run every time.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from threading import Lock
from typing import Any, TypeVar

from ..config.configuration import Configuration
from ..config.limits import Setting
from ..config.model import Section
from ..config.rule_set import RuleSet
from ..config.sections import RULES
from ..errors import NotAssessed
from .analysis import Step
from .findings import Findings

T = TypeVar("T")

_KEYED, _LISTED = ("checks", "quantities", "figures"), ("notes", "operating_limits", "hazards", "products", "entries")


@dataclass(eq=False)
class StepRecord:
    """What one run of a step read and registered. `config` and `findings` are those of the run that now uses it."""

    config: Configuration
    findings: Findings
    inputs: dict[str | Section[Any], object] = field(default_factory=dict)
    products: dict[type, list[Any]] = field(default_factory=dict)
    quantities: dict[str, object] = field(default_factory=dict)
    reusable: bool = True
    stopped: NotAssessed | None = None

    def start(self) -> None:
        self._before = self._state()
        self._sizes = {name: len(getattr(self.findings, name)) for name in (*_KEYED, *_LISTED)}

    def finish(self, stopped: NotAssessed | None) -> None:
        findings, sizes = self.findings, self._sizes
        self._keyed = {name: dict(list(getattr(findings, name).items())[sizes[name] :]) for name in _KEYED}
        self._listed = {name: getattr(findings, name)[sizes[name] :] for name in _LISTED}
        self._after, self.stopped = self._state(), stopped
        self.reusable = self.reusable and all(map(_is_frozen, self._listed["products"]))

    def _state(self) -> tuple[Any, ...]:
        """What a step both reads and adds to, without asking for it."""
        findings = self.findings
        return findings.assumed, tuple(findings.open_points), findings.load_chart, findings.missed_them

    def replay(self, config: Configuration, findings: Findings) -> bool:
        """Register the same findings in another run, if the step would find them again."""
        self.config, self.findings = config, findings
        if not (self.reusable and self._reads_the_same()):
            return False
        for name, added in self._keyed.items():
            getattr(findings, name).update(added)
        for name, listed in self._listed.items():
            getattr(findings, name).extend(listed)
        findings.assumed, points, findings.load_chart, findings.missed_them = self._after
        findings.open_points = list(points)
        return True

    def _reads_the_same(self) -> bool:
        config, findings = self.config, self.findings
        for kind, then in self.products.items():
            now = [found for found in findings.products if isinstance(found, kind)]
            if len(now) != len(then) or any(a is not b for a, b in zip(now, then, strict=True)):
                return False
        return (
            all(_same(config.value(k) if isinstance(k, str) else config.get(k), v) for k, v in self.inputs.items())
            and all(findings.quantities.get(id) == then for id, then in self.quantities.items())
            and self._state() == self._before
            and not any(getattr(findings, name).keys() & added.keys() for name, added in self._keyed.items())
        )


def _same(now: object, then: object) -> bool:
    """Two models can be equal though one was given a key that the other leaves to its default."""
    return now is then or (isinstance(now, float | int | str) and type(now) is type(then) and now == then)


def _is_frozen(product: object) -> bool:
    return isinstance(product, tuple) or getattr(getattr(product, "__dataclass_params__", None), "frozen", False)


class WatchedConfiguration(Configuration):
    """The configuration as a step sees it. Any way to the input but these four makes its record useless."""

    _record: StepRecord

    def __init__(self, record: StepRecord) -> None:
        vars(self).update(_record=record, origin=record.config.origin, derived=True)

    def get(self, section: Section[T]) -> T | None:
        self._record.inputs[section] = found = self._record.config.get(section)
        return found

    def value(self, path: str) -> Any:
        self._record.inputs[path] = found = self._record.config.value(path)
        return found

    @property
    def rule_sets(self) -> tuple[RuleSet, ...]:
        self.get(RULES)
        return self._record.config.rule_sets

    @property
    def settings(self) -> Mapping[str, Setting]:
        self.get(RULES)
        return self._record.config.settings

    def __getattr__(self, name: str) -> Any:
        self._record.reusable = False
        return getattr(self._record.config, name)


class LateFindings:
    """Stands for the findings once a step has ended, for a product that kept its context and uses it later."""

    def __init__(self, record: StepRecord) -> None:
        vars(self)["_record"] = record

    def __getattr__(self, name: str) -> Any:
        self._record.reusable = False
        return getattr(self._record.findings, name)

    def __setattr__(self, name: str, value: object) -> None:
        self._record.reusable = False
        setattr(self._record.findings, name, value)


@dataclass
class StepMemory:
    """The last record of each step, for each sort of run. One run at a time may use it."""

    records: dict[tuple[Step, str, object], StepRecord] = field(default_factory=dict)
    lock: Lock = field(default_factory=Lock)


def with_memory(config: Configuration, work: Callable[[StepMemory | None], T]) -> T:
    """Do the work with the memory of a changed configuration, unless another run is using that."""
    memory: StepMemory | None = config.origin.shared.setdefault("steps", StepMemory()) if config.derived else None
    if memory is None or not memory.lock.acquire(blocking=False):
        return work(None)
    try:
        return work(memory)
    finally:
        memory.lock.release()
