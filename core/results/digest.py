"""What every view of a result puts first, chosen in one place."""

from collections import Counter

from ..language.catalogs import ENGLISH, speaking
from ..language.messages import listed, tr
from ..units.words import say
from .records import STATUS_ORDER, Check, Coverage
from .result import Result
from .rows import check_rows

_TIGHT = 0.85


def tally(result: Result) -> str:
    """How many checks have each status: "1 failed, 20 passed"."""
    counts = Counter(check.status for check in result.checks)
    harmless = all(check.advisory for check in result.checks if check.status == "not-assessed")
    unknown = counts["not-assessed"]
    words = {
        "fail": tr("{count} failed", count=counts["fail"]),
        "error": tr("{count} in error", count=counts["error"]),
        "not-assessed": tr("{count} not assessed", count=unknown),
        "warn": tr("{count} with a warning", count=counts["warn"]),
        "pass": tr("{count} passed", count=counts["pass"]),
    }
    if harmless:
        words["not-assessed"] = tr("{count} advisory and not assessed", count=unknown)
    return listed(words[status] for status in STATUS_ORDER if counts[status])


def tightest(result: Result, most: int) -> list[Check]:
    """The checks that pass with the least margin, required ones first."""
    return [check for check in result.ranked if check.status == "pass" and check.utilisation is not None][:most]


def deciding(result: Result) -> tuple[str, ...]:
    """The assumed values on which the verdict is most likely to turn.

    After a study of sensitivity they are those that did turn it. Otherwise they are those of the required checks that
    fail or are nearly used up, or of the tightest that has any, in the order of those checks.
    """
    if result.sensitivity is not None:
        return tuple(found.path for found in result.sensitivity if found.decisive)
    resting = [c for c in result.ranked if c.assumed and not c.advisory and c.status in ("pass", "fail")]
    close = [check for check in resting if check.severity >= _TIGHT] or resting[:1]
    return tuple(dict.fromkeys(path for check in close for path in check.assumed))


def uncovered(result: Result) -> list[Coverage]:
    """The analyses that did not run though this machine has their subject, or could be described for them.

    An analysis of equipment that has a section of its own is none of them, unless it raised an open point. Nor is one
    whose plugin only adds to a kind of component that the file does not have.
    """
    config, raised = result.config, {point.analysis for point in result.open_points}
    host, schema = config.host, config.host.schema
    present = {"rule_set", *(key for key in schema.kinds if config.value(key) is not None)}
    added = [extension.model for kind in present for extension in schema.extensions.get(kind, {}).values()]

    def bears(name: str) -> bool:
        if name in schema.sections:
            return config.value(name) is not None
        owned = {model for model, owner in host.input_owners.items() if owner is host.owners.get(name)}
        return not owned or not owned.isdisjoint(added)

    return [
        analysis
        for analysis in result.analyses
        if analysis.state == "left-out"
        or (analysis.state == "not-covered" and (analysis.name in raised or bears(analysis.name)))
    ]


@speaking(ENGLISH)
def result_rows(result: Result) -> list[list[object]]:
    """The table of checks with the verdict in every row, and the open points and waivers in the first."""
    head, *rows = check_rows(result)
    points = " | ".join(f"{point.id}: {say(point.text)}" for point in result.unwaived)
    waived = " | ".join(f"{point.id}: {point.waived}" for point in result.open_points if point.waived)
    headline = result.headline
    return [
        [*head, "verdict", "open_points", "waived"],
        *([*row, headline, *(("", "") if number else (points, waived))] for number, row in enumerate(rows)),
    ]
