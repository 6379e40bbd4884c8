"""What a step is given: all that it can read, and the ways to register what it finds."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

from ..config.limits import STATICS, Limit, Missing, Source
from ..config.sections import WAIVED
from ..errors import NotAssessed
from ..results.figures import Drawing, Figure, Map, Plot, Polar, Table
from ..results.records import (
    Check,
    Hazard,
    LoadChart,
    Note,
    OpenPoint,
    OperatingLimit,
    Quantity,
    Relation,
)
from ..results.serialise import figure_data, plain_data
from ..units.numbers import Rounding
from ..units.trace import Term, working
from ..units.words import Value, Words, join_words, with_values
from .findings import resting_on
from .limits import between_ends, judge, judge_condition
from .reading import Reading

T = TypeVar("T")


class Context(Reading):
    """One step's view of a run. `detailed` is false in a trial, which wants no figures or formulas.

    In a trial that is `verdict_only`, nothing reads quantities or advisory checks, so a step may skip their work.
    """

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
        source: Source = STATICS,
        advisory: bool = False,
        inputs: Sequence[str] | None = None,
        hazard: str = "",
    ) -> bool:
        """Check a condition that has no ratio, such as a linkage that closes. `reason` says what was found."""
        if type(condition).__name__ not in ("bool", "bool_"):
            raise TypeError(f"the condition of {id} must be true or false, not {type(condition).__name__}")
        check = self._start(id, title, case, reason, advisory, inputs, hazard)
        self._findings.checks[id] = judge_condition(check, bool(condition), source)
        return bool(condition)

    def not_assessed(
        self,
        id: str,
        title: str,
        reason: Words,
        *,
        advisory: bool = False,
        hazard: str = "",
        missing: Sequence[str] = (),
    ) -> None:
        """Register a check that cannot be made. `reason` says why, and `missing` has the paths that would settle it."""
        check = self._start(id, title, "", reason, advisory, (), hazard)
        self._findings.checks[id] = replace(check, missing=(missing,) if isinstance(missing, str) else tuple(missing))

    def both_ends(self, path: str, check: Callable[[T], object], best: T, worst: T, *, estimate: bool = False) -> None:
        """Check what depends on the input at `path`, which was left out but lies between `best` and `worst`.

        `check` registers checks for one end. Each passes if it does at the worst end, and fails if it does at the best.
        Otherwise it is not assessed, and names `path`. All else that `check` registers is kept from the worst end.
        If that end is only an `estimate`, a pass is marked as resting on it. Calls may be nested.
        """
        findings, before = self._findings, self._findings.copy()
        known = set(findings.checks)
        try:
            check(worst)
            found = {id: one for id, one in findings.checks.items() if id not in known}
            if doubtful := [one for one in found.values() if one.status != "pass"]:
                self._findings = before
                check(best)
        except NotAssessed:
            for id in findings.checks.keys() - known:  # half an answer is none
                del findings.checks[id]
            raise
        finally:
            self._findings = findings
        findings.missed_them |= before.missed_them
        for one in found.values() if estimate else ():
            findings.checks[one.id] = replace(one, assumed=(*one.assumed, path))
        for one in doubtful:
            findings.checks[one.id] = between_ends(path, before.checks.get(one.id), one)

    def open_point(self, id: str, text: Words, *, missing: Sequence[str] = (), hazard: str = "") -> None:
        """Name a subject for which the file has no data at all. `missing` has the paths that would close it."""
        point = OpenPoint(id, _words(text), (missing,) if isinstance(missing, str) else tuple(missing), hazard)
        self._findings.add_open_point(point, self._analysis, self.config.get(WAIVED) or {})

    @contextmanager
    def attempt(self, id: str, title: str, *, advisory: bool = False, hazard: str = "") -> Iterator[None]:
        """If the block raises NotAssessed, register this check as not assessed and go on with the step."""
        try:
            yield
        except NotAssessed as reason:
            self.not_assessed(id, title, reason.reason, advisory=advisory, hazard=hazard, missing=reason.missing)

    def draws(self, id: str = "") -> bool:
        """Whether the run wants a figure whose id starts so; by default, any of this analysis."""
        if (wanted := self._findings.wanted_figures) is None:
            return self.detailed
        start = id or f"{self._analysis}."
        return any(start.startswith(one) or one.startswith(start) for one in wanted)

    def figure(self, make: Callable[[], Figure], id: str = "") -> None:
        """Register a figure. `make` is called at once, but only if the run `draws` it. Give its `id` to spare work."""
        if self.draws(id):
            if not isinstance(figure := make(), Plot | Polar | Drawing | Map | Table):
                raise TypeError(f"a figure must be a Plot, Polar, Drawing, Map or Table, not {type(figure).__name__}")
            self._claim(figure.id, figure.title, self._findings.figures)
            if self.detailed:
                figure_data(figure)  # what no format could write is this analysis's fault
            self._findings.figures[figure.id] = figure

    def note(self, *text: Words | Value) -> None:
        """Tell the reader of a convention, a simplification or a limit of the method."""
        if self.detailed:
            self._findings.notes.append(Note(self._analysis, _words(join_words(*text))))

    def operating_limit(
        self, title: str, *text: Words | Value, quantity: str = "", key: str = "", card: bool = True
    ) -> None:
        """Give a line for the operator. It goes on page one and the `card`, with rounded values to three figures.

        Of lines that share a `key`, and whose `quantity` is rounded down, only the one with the least is shown.
        """
        if self.detailed:
            words = with_values(
                _words(join_words(*text)), lambda v: v if v.rounding == "nearest" else replace(v, figures=3)
            )
            limit = OperatingLimit(self._analysis, str(title), words, str(quantity), str(key), bool(card))
            self._findings.operating_limits.append(limit)

    def load_chart(self, chart: LoadChart) -> None:
        """Give the load chart for the card and the saved result. There is only one."""
        if not isinstance(chart, LoadChart) or self._findings.load_chart is not None:
            raise TypeError("a run has one load chart, which must be a LoadChart")
        plain_data(chart)
        self._findings.load_chart = chart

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
        return resting_on(self._inputs(inputs, path), self._findings.assumed)

    def _inputs(self, inputs: Sequence[str] | None, path: str) -> tuple[str, ...]:
        return *(self._step.inputs if inputs is None else inputs), *([path] if path else ())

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
            inputs=self._inputs(inputs, path) if self.detailed else (),
        )

    def _compare(self, check: Check, demand: Term, relation: Relation, limit: Limit | Missing, unbounded: bool) -> bool:
        _require_number(check.id, demand, unbounded)
        if isinstance(limit, Missing):
            lines = working(demand) if self.detailed else ()
            check = replace(
                check,
                demand=demand.as_value(),
                relation=relation,
                reason=limit.reason,
                working=lines,
                missing=(limit.path,),
            )
        elif isinstance(limit, Limit):
            _require_number(check.id, limit.term, unbounded)
            check = judge(check, demand, relation, limit, self.detailed)
        else:
            raise TypeError(f"the limit of {check.id} must be a Limit, not {type(limit).__name__}")
        self._findings.checks[check.id] = check
        return check.status == "pass"


def _require_number(id: str, value: Term, unbounded: bool) -> None:
    if not isinstance(value, Term) or not value.symbol:
        raise TypeError(f"{id} needs a named number from term(symbol, value, dimension), not {type(value).__name__}")
    if not math.isfinite(value) and not (unbounded and value == math.inf):
        raise ArithmeticError(f"{value.symbol} of {id} is {'not a number' if math.isnan(value) else 'infinite'}")


def _words(words: Words) -> Words:
    if isinstance(words, str) or (isinstance(words, tuple) and all(isinstance(part, str | Value) for part in words)):
        return words
    raise TypeError("text must be a str, or a tuple of str and Value")
