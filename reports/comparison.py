"""What differs between two results."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from upfit.core import (
    STATUS_ORDER,
    TOLERANCE,
    Configuration,
    InputError,
    InputValue,
    OpenPoint,
    Value,
    is_result,
    read_document,
    run,
)


class Outcome(NamedTuple):
    title: str
    status: str
    utilisation: float | None


class Side(NamedTuple):
    name: str
    verdict: str
    inputs: Mapping[str, InputValue]
    checks: Mapping[str, Outcome]
    headline: str = ""
    open_points: Sequence[OpenPoint] = ()


class InputChange(NamedTuple):
    """A side is None where it does not have the input."""

    path: str
    before: InputValue | None
    after: InputValue | None


class CheckChange(NamedTuple):
    """A side is None where it does not have the check."""

    id: str
    title: str
    before: Outcome | None
    after: Outcome | None


class Comparison(NamedTuple):
    before: Side
    after: Side
    inputs: list[InputChange]
    checks: list[CheckChange]


def side_of(config: Configuration, changed: bool) -> Side:
    """A saved result as it was saved, so that it shows what a newer upfit or catalog does differently."""
    inputs = {given.path: given for given in config.inputs if not given.path.startswith("rules.")}
    for rule_set in config.rule_sets:
        inputs[f"rule set {rule_set.name}"] = InputValue("", "applies")
        for name, rule in rule_set.rules.items():
            bounds = [f"{key} {bound}" for key, bound in (("min", rule.min), ("max", rule.max)) if bound is not None]
            text = f"{rule.quantity}: {', '.join(bounds + ['advisory'] * rule.advisory)}"
            inputs[f"rule {rule_set.name}.{name}"] = InputValue("", text)
    for name, setting in config.settings.items():
        number = None if isinstance(setting.value, str) else Value(setting.value, setting.parameter.dimension)
        inputs[f"parameter {name}"] = InputValue("", setting.value, number)
    if config.file and not changed and is_result(saved := read_document(config.file)):
        verdict, points = str(saved["verdict"]), _saved_points(saved, str(config.file))
        headline = str(saved.get("headline") or verdict.upper())
        return Side(config.name, verdict, inputs, _saved_checks(saved, str(config.file)), headline, points)
    result = run(config, figures=())  # a bare trial has no load chart, so it would not say that it is derated
    checks = {check.id: Outcome(check.title, check.status, check.utilisation) for check in result.checks}
    return Side(config.name, result.verdict, inputs, checks, result.headline, result.open_points)


def _saved_points(saved: Mapping[str, Any], file: str) -> list[OpenPoint]:
    try:
        return [OpenPoint(str(p["id"]), str(p["text"]), waived=str(p["waived"])) for p in saved.get("open_points", ())]
    except (KeyError, TypeError):
        raise InputError("is not a whole result: its open points are damaged", file=file) from None


def _saved_checks(saved: Mapping[str, Any], file: str) -> dict[str, Outcome]:
    try:
        checks = {
            str(c["id"]): Outcome(
                str(c["title"]), c["status"], None if c["utilisation"] is None else float(c["utilisation"])
            )
            for c in saved["checks"]
        }
    except (KeyError, TypeError, ValueError, OverflowError):
        checks = None
    if checks is None or any(
        c.status not in STATUS_ORDER or not math.isfinite(c.utilisation or 0) for c in checks.values()
    ):
        raise InputError("is not a whole result: its checks are damaged", file=file)
    return checks


def compare(before: Side, after: Side) -> Comparison:
    """Inputs in their own order. Checks whose status changed come first, the worst leading; then the largest moves."""
    paths, ids = {**before.inputs, **after.inputs}, {**before.checks, **after.checks}
    inputs = [InputChange(path, before.inputs.get(path), after.inputs.get(path)) for path in paths]
    checks = [CheckChange(id, ids[id].title, before.checks.get(id), after.checks.get(id)) for id in ids]
    moved = sorted((change for change in checks if not _same_outcome(change.before, change.after)), key=_rank)
    return Comparison(
        before, after, [change for change in inputs if not _same_input(change.before, change.after)], moved
    )


def _same_number(a: float | None, b: float | None) -> bool:
    return a is b if a is None or b is None else math.isclose(a, b, rel_tol=TOLERANCE, abs_tol=1e-15)


def _same_input(a: InputValue | None, b: InputValue | None) -> bool:
    """By value, so that "8 t" and "8000 kg" are the same."""
    if a is None or b is None or a.assumed != b.assumed:
        return False
    return _same_number(a.value.value, b.value.value) if a.value and b.value else bool(a.given == b.given)


def _same_outcome(a: Outcome | None, b: Outcome | None) -> bool:
    return a is not None and b is not None and a.status == b.status and _same_number(a.utilisation, b.utilisation)


def _rank(change: CheckChange) -> tuple[int, float]:
    a, b = change.before, change.after
    if a and b and a.status == b.status:
        return len(STATUS_ORDER) + 1, -abs((b.utilisation or 0) - (a.utilisation or 0))
    return next((n for n, status in enumerate(STATUS_ORDER) if b and b.status == status), len(STATUS_ORDER)), 0.0
