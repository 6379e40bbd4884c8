"""The list of checks, and one check in full."""

from collections.abc import Iterable
from typing import NamedTuple

from upfit.core import Check, Result, Schema, format_utilisation

from ...document.blocks import Badge, Working
from ...document.wording import BADGES, Wording, cite, sentence, symbol
from ...document.working import Workbook
from ..design.evaluation import FigureName
from .forms import fault_keys
from .layout import trail

_SIGNS = {("at most", True): "≤", ("at most", False): ">", ("at least", True): "≥", ("at least", False): "<"}


class CheckRow(NamedTuple):
    """`bar` is the utilisation in percent, up to the bar's end. `remark` is the finding of one that does not pass."""

    id: str
    title: str
    badge: Badge
    utilisation: str
    bar: float | None
    remark: str
    advisory: bool


class FieldLink(NamedTuple):
    path: str
    label: str


class CheckDetail(NamedTuple):
    row: CheckRow
    case: str
    comparison: str
    finding: str
    working: Working
    source: str
    setting: str
    missing: list[FieldLink]
    assumed: list[FieldLink]


def check_row(check: Check, say: Wording) -> CheckRow:
    used = check.utilisation
    return CheckRow(
        *(check.id, say(check.title), BADGES[check.status], "" if used is None else format_utilisation(used)),
        bar=None if used is None else round(100 * min(used, 1.25), 1),
        remark="" if check.status == "pass" else sentence(say(check.finding)),
        advisory=check.advisory,
    )


def links(schema: Schema, paths: Iterable[str]) -> list[FieldLink]:
    return [FieldLink(path, trail(schema, keys)) for path in paths if (keys := fault_keys(path))]


def check_detail(result: Result, check: Check, say: Wording) -> CheckDetail:
    (found, limit), comparison, schema = say.sides(check), "", result.config.host.schema
    if limit and check.relation:
        names = [f"{symbol(name)} = " if name else "" for name in check.symbols]
        holds = check.status == "pass" or (check.utilisation is not None and check.utilisation <= 1)
        comparison = f"{names[0]}{found} {_SIGNS[check.relation, holds]} {names[1]}{limit}"
    return CheckDetail(
        *(check_row(check, say), sentence(say(check.case)), comparison),
        finding=sentence(say(check.reason if check.status == "pass" else check.finding)),
        working=Workbook(say).working(check.working, "", whole=True),
        source=cite(check.source) if check.source else "",
        setting=check.source.setting if check.source else "",
        missing=links(schema, check.missing),
        assumed=links(schema, check.assumed),
    )


def figures_for(check: Check, figures: Iterable[FigureName]) -> list[FigureName]:
    """The figures of a check's analysis. Those whose ids are most like its own come first, pictures before tables."""
    words = check.id.replace("_", ".").split(".")

    def likeness(figure: FigureName) -> tuple[bool, int, int]:
        own = figure.id.replace("_", ".").split(".")
        shared_start = max(count for count in range(len(own) + 1) if own[:count] == words[:count])
        return not figure.table, shared_start, len(set(words) & set(own))

    own = (figure for figure in figures if figure.id.startswith(f"{check.analysis}.") and not figure.live)
    return sorted(own, key=likeness, reverse=True)
