"""The rows of a sweep as a table, CSV or JSON. Each is written as it comes, so no view may wait for the last."""

import json
from collections import Counter
from typing import Any, Protocol

from ..io.text import align, csv_text, printable
from ..results.serialise import RESULT_FORMAT, plain_data
from ..search.levers import value_text
from ..search.sweeping import Sweep, SweepRow
from ..search.varying import Variable
from ..units.dimension import Dimension, UnitSystem
from ..units.numbers import format_number, format_utilisation
from ..units.words import Value

_WIDEST = 60
_NUMBER_WIDTH = 12


class SweepView(Protocol):
    def head(self) -> str: ...
    def row(self, row: SweepRow) -> str: ...
    def tail(self, counts: Counter[str]) -> str: ...


class TableView:
    """Varied numbers keep the unit in which they were given, unless the user chose `units`."""

    def __init__(self, plan: Sweep, units: UnitSystem | None) -> None:
        self._plan, self._units = plan, units
        self._heads = [*(variable.path for variable in plan.variables), "Verdict", "Use", *plan.quantities]
        widest = [
            *(_NUMBER_WIDTH if v.scale else max(len(value_text(given)) for given in v.listed) for v in plan.variables),
            *(len("incomplete"), len("10.00"), *(_NUMBER_WIDTH for _ in plan.quantities)),
        ]
        # Lined up with this row of the widest cells, rows that are aligned one by one still share their columns.
        self._ruler = ["x" * max(len(head), min(most, _WIDEST)) for head, most in zip(self._heads, widest, strict=True)]
        numbers = {place for place, variable in enumerate(plan.variables) if variable.scale}
        self._right = numbers | set(range(len(plan.variables) + 1, len(self._heads)))

    def head(self) -> str:
        return self._line([*self._heads, "Governing check"])

    def row(self, row: SweepRow) -> str:
        plan = self._plan
        inputs = [self._input(variable, row.settings[variable.path]) for variable in plan.variables]
        numbers = [
            dimension.show(row.quantities[id], plan.units) if id in row.quantities else "–"
            for id, dimension in plan.quantities.items()
        ]
        why = row.reason if row.verdict != "fail" or row.utilisation is None else ""
        last = ": ".join(filter(None, (row.governing, why)))
        return self._line([*inputs, row.verdict, format_utilisation(row.utilisation), *numbers, last])

    def tail(self, counts: Counter[str]) -> str:
        return ""

    def _input(self, variable: Variable, given: Any) -> str:
        if (scale := variable.scale) is None or not (variable.interval or self._units):
            return value_text(given)
        if self._units:
            return scale.dimension.show(scale.dimension.parse(given), self._units, figures=6)
        return f"{format_number(scale.read(given), 6)} {scale.unit}".strip()

    def _line(self, cells: list[str]) -> str:
        return align([cells, [*self._ruler, ""]], self._right, most=4 * _WIDEST)[0] + "\n"


class CsvView:
    def __init__(self, plan: Sweep) -> None:
        self._plan = plan
        self._only = [" ".join(plan.only)] if plan.only else []

    def head(self) -> str:
        plan = self._plan
        inputs = [_with_unit(v.path, v.scale.dimension if v.scale else None) for v in plan.variables]
        numbers = [_with_unit(id, dimension) for id, dimension in plan.quantities.items()]
        only = ["only"] if plan.only else []
        return csv_text([[*inputs, "verdict", "governing", "utilisation", *numbers, "reason", *only]])

    def row(self, row: SweepRow) -> str:
        inputs = [_number(v, given) if v.scale else value_text(given) for v, given in _pairs(self._plan, row)]
        numbers = map(row.quantities.get, self._plan.quantities)
        return csv_text([[*inputs, row.verdict, row.governing, row.utilisation, *numbers, row.reason, *self._only]])

    def tail(self, counts: Counter[str]) -> str:
        return ""


class JsonView:
    """One document, with a row on each line."""

    def __init__(self, plan: Sweep) -> None:
        self._plan, self._separator = plan, "\n"

    def head(self) -> str:
        plan = self._plan
        varied = [variable.path for variable in plan.variables]
        start = {"format": RESULT_FORMAT, "name": plan.config.name, "varied": varied, "only": plan.only}
        return _json(start).removesuffix("}") + ', "rows": ['

    def row(self, row: SweepRow) -> str:
        dimensions = self._plan.quantities
        data = {
            "inputs": {
                v.path: Value(_number(v, given), v.scale.dimension) if v.scale else given
                for v, given in _pairs(self._plan, row)
            },
            "verdict": row.verdict,
            "governing": row.governing or None,
            "utilisation": row.utilisation,
            "quantities": {id: Value(value, dimensions[id]) for id, value in row.quantities.items()},
            "reason": printable(row.reason),
        }
        text, self._separator = f"{self._separator} {_json(data)}", ",\n"
        return text

    def tail(self, counts: Counter[str]) -> str:
        numbers = {"designs": len(self._plan), "done": counts.total(), **counts}
        quantities = {f"sweep.{key}": {"value": count, "unit": ""} for key, count in numbers.items()}
        end = {"finished": counts.total() == len(self._plan), "quantities": quantities}
        return "\n], " + _json(end).removeprefix("{") + "\n"


def _pairs(plan: Sweep, row: SweepRow) -> list[tuple[Variable, Any]]:
    return [(variable, row.settings[variable.path]) for variable in plan.variables]


def _number(variable: Variable, given: Any) -> float:
    """A varied number in SI, without the noise of the conversion."""
    assert variable.scale
    number = float(f"{variable.scale.dimension.parse(given):.14g}")
    return round(number) if variable.scale.whole else number


def _with_unit(name: str, dimension: Dimension | None) -> str:
    return f"{name} [{dimension.si}]" if dimension and dimension.si else name


def _json(data: Any) -> str:
    return json.dumps(plain_data(data), ensure_ascii=False, allow_nan=False)
