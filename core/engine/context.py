"""What a step is given: the input and the rules to read, and the ways to register what it finds."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from ..config.configuration import Configuration
from ..config.limits import Limit, Missing, Source
from ..config.model import Component
from ..errors import NotAssessed
from ..results.figures import Drawing, Figure, Map, Plot, Polar, Table
from ..results.records import Check, Hazard, Note, OperatingLimit, Quantity, Relation, Status, compare
from ..results.serialise import figure_data
from ..units.numbers import Rounding
from ..units.table import NUMBER
from ..units.trace import Term, term, working
from ..units.words import Value, Words, join_words
from .analysis import Step
from .findings import Findings, resting_on

T = TypeVar("T")
C = TypeVar("C", bound=Component)

_MECHANICS = Source("statics", "mechanics")


class Context:
    """One step's view of a run. `detailed` is false in a trial, which wants no figures or formulas.

    In a trial that is `verdict_only`, nothing reads quantities or advisory checks, so a step may skip their work.
    """

    def __init__(self, config: Configuration, findings: Findings, analysis: str, step: Step) -> None:
        self.config = config
        self.detailed, self.verdict_only = findings.detailed, findings.verdict_only
        self._findings, self._analysis, self._step = findings, analysis, step

    # Reading

    def need(self, product: type[T]) -> T:
        """The one product of a type that the step `needs`."""
        if len(found := self.all(product)) != 1:
            raise NotAssessed(f"needs one {product.__name__}, but the other analyses gave {len(found)}")
        return found[0]

    def all(self, product: type[T]) -> list[T]:
        """Every product of a type that the step `gathers` or `wants`."""
        if product not in (*self._step.needs, *self._step.gathers, *self._step.wants):
            raise TypeError(f"the step must list {product.__name__} under needs, gathers or wants")
        return [found for found in self._findings.products if isinstance(found, product)]

    def read(self, id: str) -> Term:
        """A quantity of an analysis that this step runs `after`."""
        self._findings.missed_them = True
        if (found := self._findings.quantities.get(id)) is None:
            raise NotAssessed(f"no analysis gave the quantity {id}")
        return term(found.symbol, found.value, found.dimension, found.title)

    def given(self, path: str, symbol: str) -> Limit | Missing:
        """The number at a path of the input, as a limit. A check against a missing one is not assessed."""
        host = self.config.host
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
            raise NotAssessed(found.reason)
        return found.term

    def parameter(self, name: str) -> Limit:
        """The number that holds for a rule parameter, with its source."""
        if (setting := self.config.settings.get(name)) is None:
            raise NotAssessed(f"no rule set gives the parameter {name}")
        declared = setting.parameter
        return Limit(term(declared.symbol or name, setting.value, declared.dimension, declared.title), setting.source)

    def choice(self, name: str) -> str:
        """The choice that holds for a rule parameter."""
        return str(self.config.settings[name].value)

    def component(self, kind: type[C], name: str) -> C:
        """A catalog entry. The result keeps a copy, so that it can be reproduced without the catalog."""
        if self.config.origin.catalog.find(kind.kind, name) is None:
            raise NotAssessed(f'the catalog has no {kind.kind} "{name}"')
        found = self.config.origin.component(kind.kind, name)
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
        return tuple(self._findings.checks.values())

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        self._findings.missed_them = True
        return tuple(self._findings.quantities.values())

    @property
    def operating_limits(self) -> tuple[OperatingLimit, ...]:
        return tuple(self._findings.operating_limits)

    # Registering

    def give(self, product: object) -> None:
        if not isinstance(product, tuple(self._step.gives)):
            raise TypeError(f"the step must list {type(product).__name__} under gives")
        self._findings.products.append(product)

    def assume(self, path: str) -> None:
        """Mark an input that was left out, and for which the analysis takes a value of its own, as assumed."""
        if path not in self._findings.assumed:
            self._findings.assumed += (path,)

    def quantity(
        self,
        id: str,
        title: str,
        value: Term,
        *,
        case: Words = "",
        rounding: Rounding = "nearest",
        unbounded: bool = False,
    ) -> Term:
        """Register a computed value, and return it. Infinity is an error unless it may be `unbounded`."""
        self._claim(id, title, self._findings.quantities)
        _require_number(id, value, unbounded)
        if self.verdict_only:
            return value
        self._findings.quantities[id] = Quantity(
            *(id, self._analysis, title, float(value), value.dimension, value.symbol, rounding, _words(case)),
            working=working(value) if self.detailed else (),
            assumed=self._assumed(None),
        )
        return value

    def at_most(
        self,
        id: str,
        title: str,
        demand: Term,
        limit: Limit | Missing,
        *,
        case: Words = "",
        reason: Words = "",
        advisory: bool = False,
        inputs: Sequence[str] | None = None,
        hazard: str = "",
        unbounded: bool = False,
    ) -> bool:
        """Check an upper limit, and return whether it is known to hold.

        `case` names what governs, and `reason` adds a remark. `inputs` replaces the step's. `hazard` is the id of the
        hazard that the check guards against. Infinity on either side is an error unless it may be `unbounded`.
        """
        check = self._start(id, title, case, reason, advisory, inputs, hazard, getattr(limit, "path", ""))
        return self._compare(check, demand, "at most", limit, unbounded)

    def at_least(
        self,
        id: str,
        title: str,
        demand: Term,
        limit: Limit | Missing,
        *,
        case: Words = "",
        reason: Words = "",
        advisory: bool = False,
        inputs: Sequence[str] | None = None,
        hazard: str = "",
        unbounded: bool = False,
    ) -> bool:
        """Check a lower limit, as `at_most` does an upper one."""
        check = self._start(id, title, case, reason, advisory, inputs, hazard, getattr(limit, "path", ""))
        return self._compare(check, demand, "at least", limit, unbounded)

    def holds(
        self,
        id: str,
        title: str,
        condition: bool,
        reason: Words,
        *,
        case: Words = "",
        source: Source = _MECHANICS,
        advisory: bool = False,
        inputs: Sequence[str] | None = None,
        hazard: str = "",
    ) -> bool:
        """Check a condition that has no ratio, such as a linkage that closes. `reason` says what was found."""
        if type(condition).__name__ not in ("bool", "bool_"):
            raise TypeError(f"the condition of {id} must be true or false, not {type(condition).__name__}")
        check = self._start(id, title, case, reason, advisory, inputs, hazard)
        self._findings.checks[id] = replace(check, status=_status(condition, advisory), source=_source(source))
        return bool(condition)

    def not_assessed(self, id: str, title: str, reason: Words, *, advisory: bool = False, hazard: str = "") -> None:
        """Register a check that cannot be made. `reason` names the missing field, or says why."""
        self._findings.checks[id] = self._start(id, title, "", reason, advisory, (), hazard)

    @contextmanager
    def attempt(self, id: str, title: str, *, advisory: bool = False, hazard: str = "") -> Iterator[None]:
        """If the block raises NotAssessed, register this check as not assessed and go on with the step."""
        try:
            yield
        except NotAssessed as reason:
            self.not_assessed(id, title, str(reason), advisory=advisory, hazard=hazard)

    def figure(self, make: Callable[[], Figure]) -> None:
        """Register a figure. `make` is called at once, but not in a trial."""
        if self.detailed:
            if not isinstance(figure := make(), Plot | Polar | Drawing | Map | Table):
                raise TypeError(f"a figure must be a Plot, Polar, Drawing, Map or Table, not {type(figure).__name__}")
            self._claim(figure.id, figure.title, self._findings.figures)
            figure_data(figure)  # what no format could write is this analysis's fault
            self._findings.figures[figure.id] = figure

    def note(self, *text: Words | Value) -> None:
        """Tell the reader of a convention, a simplification or a limit of the method."""
        if self.detailed and (note := Note(self._analysis, _words(join_words(*text)))) not in self._findings.notes:
            self._findings.notes.append(note)

    def operating_limit(self, title: str, *text: Words | Value, quantity: str = "") -> None:
        """Give a line for the operator. It goes on page one and the card, with rounded values to three figures."""
        if self.detailed:
            parts = _words(join_words(*text))
            words = tuple(
                replace(p, figures=3) if isinstance(p, Value) and p.rounding != "nearest" else p for p in parts
            )
            limit = OperatingLimit(self._analysis, str(title), words, str(quantity))
            self._findings.operating_limits.append(limit)

    def hazard(self, hazard: Hazard) -> None:
        """Add a line to the safety register. It is no check, and does not change the verdict."""
        if not isinstance(hazard, Hazard):
            raise TypeError(f"a hazard must be a Hazard, not {type(hazard).__name__}")
        self._findings.hazards.append(hazard)

    def _claim(self, id: str, title: str, taken: Sequence[str] | dict[str, T]) -> None:
        if not isinstance(id, str) or not isinstance(title, str):
            raise TypeError("an id and a title must be text")
        if not id.startswith(self._analysis + "."):
            raise ValueError(f'the id "{id}" must start with "{self._analysis}."')
        if id in taken:
            raise ValueError(f'the id "{id}" is used twice')

    def _assumed(self, inputs: Sequence[str] | None, path: str = "") -> tuple[str, ...]:
        if not self._findings.assumed:
            return ()
        patterns = (*(self._step.inputs if inputs is None else inputs), *([path] if path else ()))
        return resting_on(patterns, self._findings.assumed)

    def _start(
        self,
        id: str,
        title: str,
        case: Words,
        reason: Words,
        advisory: bool,
        inputs: Sequence[str] | None,
        hazard: str,
        path: str = "",
    ) -> Check:
        self._claim(id, title, self._findings.checks)
        return Check(
            *(id, self._analysis, title, "not-assessed"),
            advisory=bool(advisory),
            case=_words(case),
            reason=_words(reason),
            assumed=self._assumed(inputs, path),
            hazard=str(hazard),
        )

    def _compare(self, check: Check, demand: Term, relation: Relation, limit: Limit | Missing, unbounded: bool) -> bool:
        _require_number(check.id, demand, unbounded)
        if isinstance(limit, Missing):
            lines = working(demand) if self.detailed else ()
            check = replace(check, demand=demand.as_value(), relation=relation, reason=limit.reason, working=lines)
        elif isinstance(limit, Limit):
            _require_number(check.id, limit.term, unbounded)
            check = judge(check, demand, relation, limit, self.detailed)
        else:
            raise TypeError(f"the limit of {check.id} must be a Limit, not {type(limit).__name__}")
        self._findings.checks[check.id] = check
        return check.status == "pass"


def judge(check: Check, demand: Term, relation: Relation, limit: Limit, detailed: bool) -> Check:
    """The check with the outcome of one comparison filled in."""
    bound = limit.term
    if demand.dimension.si != bound.dimension.si and {demand.dimension.si, bound.dimension.si} != {"", "g"}:
        raise TypeError(f"{check.id} compares a {demand.dimension.name} with a {bound.dimension.name}")
    held, utilisation = compare(float(demand), relation, float(bound))
    return Check(
        *(check.id, check.analysis, check.title, _status(held, check.advisory), utilisation, check.advisory),
        *(demand.as_value(), relation, bound.as_value(), (demand.symbol, bound.symbol), check.case, check.reason),
        *(working(demand, bound) if detailed else (), _source(limit.source), check.assumed, check.hazard),
    )


def _status(held: bool, advisory: bool) -> Status:
    return "pass" if held else "warn" if advisory else "fail"


def _require_number(id: str, value: Term, unbounded: bool) -> None:
    if not isinstance(value, Term) or not value.symbol:
        raise TypeError(f"{id} needs a named number from term(symbol, value, dimension), not {type(value).__name__}")
    if not math.isfinite(value) and not (unbounded and value == math.inf):
        raise ArithmeticError(f"{value.symbol} of {id} is {'not a number' if math.isnan(value) else 'infinite'}")


def _source(source: Source) -> Source:
    if not isinstance(source, Source):
        raise TypeError(f"a limit's source must be a Source, not {type(source).__name__}")
    return source


def _words(words: Words) -> Words:
    if isinstance(words, str) or (isinstance(words, tuple) and all(isinstance(part, str | Value) for part in words)):
        return words
    raise TypeError("text must be a str, or a tuple of str and Value")
