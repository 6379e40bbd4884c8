"""A comparison for the terminal, as JSON data, and as a table."""

from collections.abc import Iterator
from typing import Any

from upfit.core import InputValue, OpenPoint, UnitSystem, align, format_utilisation, printable, say, shorten

from .comparison import Comparison, Outcome, Side
from .document.wording import counted

_ABSENT = "(absent)"


def lines(found: Comparison, units: UnitSystem) -> Iterator[str]:
    for letter, side in (("A", found.before), ("B", found.after)):
        yield f"{letter}  {printable(side.headline)}  {shorten(side.name, 200)}"
    sides = [{point.id: point for point in side.open_points} for side in (found.before, found.after)]
    if points := sides[0] | sides[1]:
        yield ""
        yield "Open points"
        for id, point in points.items():
            before, after = (_point(side.get(id)) for side in sides)
            state = before if before == after else f"{before} → {after}"
            yield printable(f"  {id}: {state}. {'' if point.waived else say(point.text, units)}".rstrip())

    def given(value: InputValue | None) -> str:
        return shorten(value.show(units), 40) + (" (assumed)" if value.assumed else "") if value else _ABSENT

    yield ""
    yield f"{counted(len(found.inputs), 'input')} changed" if found.inputs else "No input changed."
    yield from _indented([[c.path, given(c.before), "→", given(c.after)] for c in found.inputs])
    # A move that does not show in two decimals is only counted.
    shown = [c for c in found.checks if _outcome(c.before) != _outcome(c.after)]
    yield ""
    yield f"{counted(len(found.checks), 'check')} moved" if found.checks else "No check moved."
    yield from _indented(
        [[_outcome(c.before), "→", _outcome(c.after), f"{shorten(c.title, 100)}  [{c.id}]"] for c in shown]
    )
    if slight := len(found.checks) - len(shown):
        yield f"  {slight} by less than 0.01"


def _point(point: OpenPoint | None) -> str:
    return "closed" if point is None else f"waived ({point.waived})" if point.waived else "open"


def _indented(table: list[list[str]]) -> Iterator[str]:
    return ("  " + line for line in align(table, most=80))


def _outcome(outcome: Outcome | None) -> str:
    if outcome is None:
        return _ABSENT
    return outcome.status + ("" if outcome.utilisation is None else f" {format_utilisation(outcome.utilisation)}")


def data(found: Comparison) -> dict[str, Any]:
    def given(value: InputValue | None) -> dict[str, Any] | None:
        return {"value": _si(value), "unit": _unit(value), "assumed": value.assumed} if value else None

    def outcome(check: Outcome | None) -> dict[str, Any] | None:
        return {"status": check.status, "utilisation": check.utilisation} if check else None

    def side(one: Side) -> dict[str, Any]:
        points = [{"id": point.id, "text": say(point.text), "waived": point.waived} for point in one.open_points]
        return {"name": one.name, "verdict": one.verdict, "headline": one.headline, "open_points": points}

    return {
        "before": side(found.before),
        "after": side(found.after),
        "inputs": [{"path": c.path, "before": given(c.before), "after": given(c.after)} for c in found.inputs],
        "checks": [
            {"id": c.id, "title": c.title, "before": outcome(c.before), "after": outcome(c.after)} for c in found.checks
        ],
    }


def rows(found: Comparison) -> Iterator[list[object]]:
    """For a check, `before` and `after` are utilisations. For an input, the status is "assumed" or "given"."""
    yield ["kind", "id", "before", "after", "unit", "status_before", "status_after"]
    yield ["verdict", "", None, None, "", found.before.verdict, found.after.verdict]
    for path, *sides in found.inputs:
        marks = [side and ("assumed" if side.assumed else "given") for side in sides]
        yield ["input", path, *(side and _si(side) for side in sides), _unit(sides[1] or sides[0]), *marks]
    for id, _, *outcomes in found.checks:
        yield ["check", id, *(o and o.utilisation for o in outcomes), "", *(o and o.status for o in outcomes)]
    yield ["headline", "", None, None, "", found.before.headline, found.after.headline]
    points = [{point.id: point for point in side.open_points} for side in (found.before, found.after)]
    for id in points[0] | points[1]:
        yield ["open point", id, None, None, "", *(_point(side.get(id)) for side in points)]


def _si(given: InputValue) -> Any:
    return given.value.value if given.value else given.given


def _unit(given: InputValue | None) -> str:
    return given.value.dimension.si if given and given.value else ""
