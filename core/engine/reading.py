"""What a step can read: the input, the rules, the catalog and the findings of others."""

from typing import TypeVar, cast

from ..config.configuration import Configuration
from ..config.limits import Limit, Missing, Source
from ..config.model import Component
from ..errors import NotAssessed
from ..language.messages import tr
from ..results.records import Check, OpenPoint, OperatingLimit, Quantity
from ..units.table import NUMBER
from ..units.trace import Term, term
from .analysis import Step
from .findings import Findings
from .reuse import LateFindings, StepRecord, WatchedConfiguration

T = TypeVar("T")
C = TypeVar("C", bound=Component)


class Reading:
    """The half of a Context that only reads."""

    def __init__(
        self, config: Configuration, findings: Findings, analysis: str, step: Step, record: StepRecord | None = None
    ) -> None:
        self.config = WatchedConfiguration(record) if record else config
        self._record = record
        self.detailed, self.verdict_only = findings.detailed, findings.verdict_only
        self._findings, self._analysis, self._step = findings, analysis, step

    def need(self, product: type[T]) -> T:
        """The one product of a type that the step `needs`."""
        if len(found := self.all(product)) != 1:
            raise NotAssessed(f"needs one {product.__name__}, but the other analyses gave {len(found)}")
        return found[0]

    def all(self, product: type[T]) -> list[T]:
        """Every product of a type that the step `gathers` or `wants`."""
        if product not in (*self._step.needs, *self._step.gathers, *self._step.wants):
            raise TypeError(f"the step must list {product.__name__} under needs, gathers or wants")
        every = [found for found in self._findings.products if isinstance(found, product)]
        if self._record:
            self._record.products[product] = every.copy()
        return every

    def read(self, id: str) -> Term:
        """A quantity of an analysis that this step runs `after`."""
        self._findings.missed_them = True
        found = self._findings.quantities.get(id)
        if self._record:
            self._record.quantities[id] = found
        if found is None:
            raise NotAssessed(tr("no analysis gave the quantity {id}", id=id))
        return term(found.symbol, found.value, found.dimension, found.title)

    def given(self, path: str, symbol: str) -> Limit | Missing:
        """The number at a path of the input, as a limit. A check against a missing one is not assessed."""
        host = self.config.origin.host
        if (dimension := host.dimension_at(path)) is None:
            if host.schema.shape_at(path).type is not int:
                raise TypeError(f"{path} is not the path of a number")
            dimension = NUMBER
        if (value := self.config.value(path)) is None:
            return Missing(path)
        return Limit(term(symbol, value, dimension, path), Source(path, "input"), path)

    def input(self, path: str, symbol: str) -> Term:
        """The number at a path of the input. Raises NotAssessed if it is missing."""
        if isinstance(found := self.given(path, symbol), Missing):
            raise NotAssessed.without(path)
        return found.term

    def parameter(self, name: str) -> Limit:
        """The number that holds for a rule parameter, with its source."""
        if (setting := self.config.settings.get(name)) is None:
            raise NotAssessed(tr("no rule set gives the parameter {name}", name=name))
        declared = setting.parameter
        return Limit(term(declared.symbol or name, setting.value, declared.dimension, declared.title), setting.source)

    def choice(self, name: str) -> str:
        """The choice that holds for a rule parameter."""
        return str(self.config.settings[name].value)

    def component(self, kind: type[C], name: str) -> C:
        """A catalog entry. The result keeps a copy, so that it can be reproduced without the catalog."""
        if self.config.origin.catalog.find(kind.kind, name) is None:
            raise NotAssessed(tr('the catalog has no {kind} "{name}"', kind=kind.kind, name=name))
        found = self.config.origin.component(kind.kind, name)
        if found.doubts:
            raise NotAssessed(tr('catalog entry "{name}": {fault}', name=name, fault=str(found.doubts[0])))
        self._findings.entries += found.entries
        value: C = found.value
        return value

    def components(self, kind: type[C]) -> list[C]:
        """Every catalog entry of a kind, in the order of their names."""
        return [self.component(kind, entry.name) for entry in self.config.origin.catalog.entries(kind.kind)]

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks so far. A `review` step sees those of all analyses and rules."""
        self._findings.missed_them = True
        return tuple(self._whole().checks.values())

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        self._findings.missed_them = True
        return tuple(self._whole().quantities.values())

    @property
    def operating_limits(self) -> tuple[OperatingLimit, ...]:
        return tuple(self._whole().operating_limits)

    @property
    def open_points(self) -> tuple[OpenPoint, ...]:
        return tuple(self._findings.open_points)

    def _whole(self) -> Findings:
        """All the findings. A step that reads those is never reused."""
        if self._record:
            self._record.reusable = False
        return self._findings

    def _close(self) -> None:
        """Called by the engine when the step has ended."""
        if self._record:
            self._findings = cast(Findings, LateFindings(self._record))
