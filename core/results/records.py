"""The frozen records that make up a result."""

import math
from dataclasses import dataclass
from typing import Literal

from ..config.limits import Source
from ..language.messages import tr_as
from ..units.dimension import Dimension
from ..units.numbers import TOLERANCE, Rounding
from ..units.trace import Line
from ..units.words import Value, Words, join_words, phrase

Status = Literal["pass", "fail", "warn", "not-assessed", "error"]
Verdict = Literal["pass", "fail", "incomplete"]
Relation = Literal["at most", "at least"]
HazardStatus = Literal["fails", "not assessed", "warning", "checks pass", "measures only"]

STATUS_ORDER: tuple[Status, ...] = ("fail", "error", "not-assessed", "warn", "pass")
EXIT_CODES: dict[Verdict, int] = {"pass": 0, "fail": 1, "incomplete": 3}
OUTCOME_WORDS: dict[str, str] = {
    word: word
    for word in (
        *(tr_as("outcome", "pass"), tr_as("outcome", "fail"), tr_as("outcome", "warn")),
        *(tr_as("outcome", "not-assessed"), tr_as("outcome", "error"), tr_as("outcome", "incomplete")),
    )
}
"""Each status and verdict as a word that a view translates."""


@dataclass(frozen=True, slots=True)
class Quantity:
    """A computed value, in SI. It is infinite where nothing bounds it."""

    id: str
    analysis: str
    title: str
    value: float
    dimension: Dimension
    symbol: str = ""
    rounding: Rounding = "nearest"
    case: Words = ""
    working: tuple[Line, ...] = ()
    assumed: tuple[str, ...] = ()

    def as_value(self) -> Value:
        return Value(self.value, self.dimension, self.rounding)


@dataclass(frozen=True, slots=True)
class Check:
    """A demand against a limit, or the reason why there is no such comparison.

    `utilisation` is above 1 when it does not hold, for lower limits too. It is None where no ratio has a meaning.
    `working` leads to the demand and the limit, whose symbols are `symbols`. `assumed` lists the estimated inputs that
    it rests on, and `inputs` the patterns of all. `missing` has the paths that would settle one that is not assessed.
    """

    id: str
    analysis: str
    title: str
    status: Status
    utilisation: float | None = None
    advisory: bool = False
    demand: Value | None = None
    relation: Relation | None = None
    limit: Value | None = None
    symbols: tuple[str, str] = ("", "")
    case: Words = ""
    reason: Words = ""
    working: tuple[Line, ...] = ()
    source: Source | None = None
    assumed: tuple[str, ...] = ()
    hazard: str = ""
    missing: tuple[str, ...] = ()
    inputs: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.status == "pass" and self.utilisation is not None and not self.utilisation <= 1 + TOLERANCE:
            raise ValueError(f"{self.id} cannot pass at a utilisation of {self.utilisation}")

    @property
    def severity(self) -> float:
        """The utilisation for ranking: without one, infinite for a failure, 1 for a warning, and else 0."""
        if self.utilisation is not None:
            return self.utilisation
        return {"fail": math.inf, "warn": 1.0}.get(self.status, 0.0)

    @property
    def finding(self) -> Words:
        """The outcome in a line: what was found, against what, and by how much it is off."""
        if self.demand is None or self.limit is None:
            return self.reason
        words = self.comparison
        if self.status in ("fail", "warn") and math.isfinite(gap := abs(self.demand.value - self.limit.value)):
            off = Value(gap, self.demand.dimension, "up")
            by = phrase("{gap} over", gap=off) if self.relation == "at most" else phrase("{gap} short", gap=off)
            words = join_words(words, ": ", by)
        return join_words(words, "; ", self.reason) if self.reason else words

    @property
    def comparison(self) -> Words:
        """The demand against the limit; or the reason, for a check that has none."""
        if self.demand is None or self.limit is None:
            return self.reason
        if self.relation == "at most":
            return phrase("{demand} against at most {limit}", demand=self.demand, limit=self.limit)
        return phrase("{demand} against at least {limit}", demand=self.demand, limit=self.limit)


def compare_with_limit(demand: float, relation: Relation, limit: float) -> tuple[bool, float | None]:
    """Whether the demand keeps to the limit, and the utilisation if a ratio has a meaning."""
    small, large = (demand, limit) if relation == "at most" else (limit, demand)
    if large > 0 and math.isfinite(small) and math.isfinite(ratio := small / large):
        return ratio <= 1 + TOLERANCE, max(ratio, 0.0)
    return math.isfinite(small) and small <= large + TOLERANCE * abs(large), None


@dataclass(frozen=True)
class Note:
    """Something that a reader of an analysis must know: a convention, a simplification, a limit of the method."""

    analysis: str
    text: Words


@dataclass(frozen=True)
class OperatingLimit:
    """What the operator must keep to. `quantity` is the id of the value that it comes from, if there is one.

    Of upper limits that share a `key`, only the least is shown. One that is not for the `card` stays in the report.
    """

    analysis: str
    title: str
    text: Words
    quantity: str = ""
    key: str = ""
    card: bool = True


@dataclass(frozen=True)
class OpenPoint:
    """A subject that this type of machine has, and for which the file has no data at all.

    It does not change the verdict, but bars the sign-off until it is `waived`, which then holds the reason. `id` has
    no dots. `missing` has the paths that would close it, and `hazard` is the id of the hazard that it bears on.
    """

    id: str
    text: Words
    missing: tuple[str, ...] = ()
    hazard: str = ""
    analysis: str = ""
    waived: str = ""


@dataclass(frozen=True)
class ChartCell:
    """The gross hook load in kg that may be lifted at a radius, in a `sector` of slew angles from and to.

    `limited_by` is a key: "maker", "tipping", "legs", "ground", "axles", "frame", "wind" or the name of a HookLimit.
    `test_load` is what the installer hangs there to prove it, if this cell is its sector's test.
    """

    radius: float
    sector: tuple[float, float]
    load: float
    limited_by: str
    sector_name: str = ""
    test_load: float | None = None


@dataclass(frozen=True)
class LoadChart:
    """What the machine may lift. `cells` are at round radii in metres, and `us_cells` at round ones in feet.

    It is `derated` if the vehicle allows less than the manipulator somewhere, and the file says how that is kept to.
    """

    cells: tuple[ChartCell, ...]
    us_cells: tuple[ChartCell, ...] = ()
    derated: bool = False
    conditions: Words = ""


@dataclass(frozen=True)
class Hazard:
    """A line of a safety register. Its status follows from `checks`, the ids of the linked checks, worst first."""

    id: str
    title: str
    status: HazardStatus
    register: str = ""
    group: str = ""
    steps: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()
    reason: str = ""
    measures: tuple[str, ...] = ()
    risk_before: str = ""
    risk_after: str = ""


@dataclass(frozen=True)
class Coverage:
    """What became of an analysis. One is `not-covered` when its subject is absent, and `left-out` by request."""

    name: str
    title: str
    state: Literal["ran", "not-covered", "left-out"]
    reason: str = ""
    plugin: str = ""


@dataclass(frozen=True)
class Advice:
    """A change of one input that was proved by running the checks again. `setting` is its text for `--set`."""

    title: str
    path: str
    before: Value | str
    after: Value | str
    setting: str
    cures: tuple[str, ...]
    cures_all: bool = False


@dataclass(frozen=True)
class Sensitivity:
    """The verdicts with one assumed input lower and higher by `band`, a share. `checks` are those that then turn."""

    path: str
    value: Value
    band: float
    verdict_below: str
    verdict_above: str
    decisive: bool
    checks: tuple[str, ...] = ()
