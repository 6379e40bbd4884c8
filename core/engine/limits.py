"""Holding a demand against a limit, and what to say where that turns on an input that nobody gave."""

from dataclasses import replace

from ..config.limits import Limit, Source
from ..errors import not_given
from ..language.messages import tr
from ..results.records import Check, Relation, Status, compare_with_limit
from ..units.trace import Term, working
from ..units.words import Words, join_words, phrase


def judge(check: Check, demand: Term, relation: Relation, limit: Limit, detailed: bool) -> Check:
    """The check with the outcome of one comparison filled in."""
    bound, source = limit.term, _checked(limit.source)
    if demand.dimension.si != bound.dimension.si and {demand.dimension.si, bound.dimension.si} != {"", "g"}:
        raise TypeError(f"{check.id} compares a {demand.dimension.name} with a {bound.dimension.name}")
    held, utilisation = compare_with_limit(float(demand), relation, float(bound))
    advisory = check.advisory or bool(source.replaced_by)
    return Check(
        *(check.id, check.analysis, check.title, _status(held, advisory), utilisation, advisory),
        *(demand.as_value(), relation, bound.as_value(), (demand.symbol, bound.symbol), check.case),
        _with_origin(check.reason, source, held or check.advisory),
        working(demand, bound) if detailed else (),
        source,
        check.assumed,
        check.hazard,
        inputs=check.inputs,
    )


def judge_condition(check: Check, held: bool, source: Source) -> Check:
    """The check with the outcome of a condition that has no ratio."""
    return replace(check, status=_status(held, check.advisory), source=_checked(source))


def between_ends(path: str, best: Check | None, worst: Check) -> Check:
    """The answer to a check that does not pass with the input at `path` at its worst.

    It fails if it does so at best too. Otherwise it is not assessed.
    """
    if best is not None and (best.status == "fail" or (best.status == "warn" and worst.advisory)):
        return best
    if best is not None and best.status == worst.status == "not-assessed" and best.missing == worst.missing:
        return worst  # something else is unknown, and this input may not matter
    missing = tuple(dict.fromkeys((path, *worst.missing, *(best.missing if best else ()))))
    reason = phrase("{not_given}, and decides this", not_given=not_given(*missing))
    if worst.status != "not-assessed":
        if best and best.status == "pass":
            reason = join_words(reason, ". ", phrase("At best, {outcome}", outcome=best.comparison))
        reason = join_words(reason, ". ", phrase("At worst, {outcome}", outcome=worst.comparison))
    return Check(
        *(worst.id, worst.analysis, worst.title, "not-assessed"),
        advisory=worst.advisory,
        case=worst.case,
        reason=reason,
        source=worst.source,
        assumed=worst.assumed,
        hazard=worst.hazard,
        missing=missing,
        inputs=worst.inputs,
    )


def _with_origin(reason: Words, source: Source, harmless: bool) -> Words:
    """The reason, with a word on a limit that nobody chose: what replaces it, or how to change it."""
    if source.replaced_by:
        remark = tr("only advice, as the rule set {name} has its own criterion", name=source.replaced_by)
    elif source.setting and not harmless:
        remark = tr("the limit is upfit's default, which this line changes: {line}", line=source.setting)
    else:
        return reason
    return join_words(reason, "; ", remark) if reason else remark


def _status(held: bool, advisory: bool) -> Status:
    return "pass" if held else "warn" if advisory else "fail"


def _checked(source: Source) -> Source:
    if not isinstance(source, Source):
        raise TypeError(f"a limit's source must be a Source, not {type(source).__name__}")
    return source
