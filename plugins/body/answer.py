"""What `upfit size body` prints."""

import shlex
from collections.abc import Iterator
from typing import Any

from upfit.core import LENGTH, MASS, Configuration, OutputFormat, Rounding, UnitSystem, Value, emit, say

from .resizing import Resizing
from .sizing import LONGEST, SHORTEST, Best, End, Search, Trial


def answer(config: Configuration, units: UnitSystem, output: OutputFormat) -> int:
    """Print the lengths, and return the exit code."""
    search = Search(resizing := Resizing(config))
    ranges, best = search.ranges(), search.best()
    shown = search.trial(round(100 * ranges[0][0].length), None) if ranges else search.closest()
    points = [point for point in (shown.result.open_points if shown.result else ()) if not point.waived]
    quantities = {
        f"body.size.range.{number}.{side}": Value(end.length, LENGTH)
        for number, ends in enumerate(ranges, 1)
        for side, end in zip(("low", "high"), ends, strict=True)
    }
    if best:
        quantities |= {
            "body.size.best_length": Value(best.length, LENGTH),
            "body.size.payload": Value(best.payload, MASS),
        }
    data: dict[str, Any] = {
        "name": config.name,
        "ranges": [{"low": _end_data(low, units), "high": _end_data(high, units)} for low, high in ranges],
        "best": best and {"limit": say(best.limit, units), "changes": resizing.changes(best.length)},
        "closest": None if ranges else [check.id for check in shown.obstacles],
        "stretched": resizing.stretched,
        "moved": resizing.moved,
        "open_points": [{"id": point.id, "text": say(point.text, units)} for point in points],
    }

    def text() -> Iterator[str]:
        yield from _ranges(resizing, ranges, units) if ranges else _miss(shown, units)
        yield from _best(resizing, best, units) if best else ()
        yield from ("", *_method(resizing))
        yield from (f"Open point {point.id}: {say(point.text, units)}" for point in points)

    def rows() -> Iterator[list[object]]:
        yield ["low", "high", "unit", "low_check", "high_check"]
        for low, high in ranges:
            yield [low.length, high.length, "m", *(_end_data(end, units)["check"] for end in (low, high))]

    emit(output, text, data, quantities, rows)
    return 0 if ranges else 3 if shown.result and shown.result.verdict == "incomplete" else 1


def _length(length: float, units: UnitSystem, rounding: Rounding = "nearest") -> str:
    return Value(length, LENGTH, rounding).show(units)


def _end_data(end: End, units: UnitSystem) -> dict[str, str | None]:
    if end.beyond is None or not end.beyond.obstacles:
        return {"check": None, "reason": end.beyond.fault if end.beyond else "the end of the search"}
    check = end.beyond.obstacles[0]
    case = f" ({say(check.case, units)})" if check.case else ""
    why = "" if check.status == "fail" else f", which cannot be checked beyond it: {say(check.reason, units)}"
    return {"check": check.id, "reason": f"{check.title}{case}  [{check.id}]{why}"}


def _ranges(resizing: Resizing, ranges: list[tuple[End, End]], units: UnitSystem) -> Iterator[str]:
    planned = sum(resizing.cargo.values())
    yield f"Body lengths that pass with {f'a payload of {MASS.show(planned, units)}' if planned else 'no payload'}:"
    for low, high in ranges:
        yield f"  {_length(low.length, units, 'up')} to {_length(high.length, units, 'down')}"
        yield f"      shorter: {_end_data(low, units)['reason']}"
        yield f"      longer:  {_end_data(high, units)['reason']}"


def _miss(closest: Trial, units: UnitSystem) -> Iterator[str]:
    yield f"No body length from {_length(SHORTEST / 100, units)} to {_length(LONGEST / 100, units)} passes."
    yield f"Closest: {_length(closest.length, units)}. {closest.fault}".strip()
    for check in closest.obstacles:
        yield f"  {check.status.upper()}  {check.title}  [{check.id}]"
        yield f"      {say(check.finding, units)}"


def _best(resizing: Resizing, best: Best, units: UnitSystem) -> Iterator[str]:
    payload = Value(best.payload, MASS, "down").show(units)
    yield from ("", f"A body of {_length(best.length, units)} carries the most: {payload}, {say(best.limit, units)}.")
    settings = (f"--set {shlex.quote(f'{path}={value}')}" for path, value in resizing.changes(best.length).items())
    yield f"  {' '.join(settings)}"


def _method(resizing: Resizing) -> Iterator[str]:
    if resizing.stretched:
        yield f"These grow with the length, at the same mass per metre: {', '.join(resizing.stretched)}."
    else:
        yield "No mass lies at the middle of the load space, so the body's own mass does not change with its length."
    if resizing.moved:
        yield f"These move with the tail: {', '.join(resizing.moved)}."
