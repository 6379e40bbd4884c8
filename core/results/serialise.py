"""Results and figures as strict JSON data: SI throughout, and null for what is unbounded or undefined."""

import json
import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date, time
from typing import TYPE_CHECKING, Any

import numpy as np

from ..language.catalogs import ENGLISH, speaking
from ..units.dimension import Dimension
from ..units.words import Value, say
from .figures import Figure, Map, Plot, Polar, Table
from .records import Check, Quantity

if TYPE_CHECKING:
    from .result import Result

RESULT_FORMAT = 1


def plain_data(thing: Any) -> Any:
    """Records, arrays and values as lists, tables, text and finite numbers."""
    if isinstance(thing, float):
        return float(thing) if math.isfinite(thing) else None
    if thing is None or isinstance(thing, str | int):
        return thing
    if isinstance(thing, np.ndarray | np.generic):
        return plain_data(thing.tolist())
    if isinstance(thing, Value):
        return {"value": plain_data(float(thing.value)), "unit": thing.dimension.si}
    if isinstance(thing, Dimension):
        return thing.si
    if isinstance(thing, Mapping):
        return {str(key): plain_data(value) for key, value in thing.items()}
    if isinstance(thing, list | tuple | range):
        return [plain_data(item) for item in thing]
    if isinstance(thing, date | time):
        return thing.isoformat()
    if is_dataclass(thing):
        found = {field.name: getattr(thing, field.name) for field in fields(thing)}
        return {key: say(value) if key in _WORDS else plain_data(value) for key, value in found.items()}
    raise TypeError(f"{type(thing).__name__} cannot be written to a report")


_WORDS = ("label", "caption", "text", "case", "reason")


@speaking(ENGLISH)
def to_json(data: Any) -> str:
    """Strict JSON text."""
    return json.dumps(plain_data(data), ensure_ascii=False, allow_nan=False, indent=1) + "\n"


def figure_data(figure: Figure) -> dict[str, Any]:
    """A figure as data. Raises an error if its parts do not fit together."""
    data = {"type": type(figure).__name__.lower(), **plain_data(figure)}
    if isinstance(figure, Plot | Polar):
        for series in figure.series:
            x, y = np.asarray(series.x, dtype=float), np.asarray(series.y, dtype=float)
            if x.ndim != 1 or x.shape != y.shape:
                raise ValueError(f"a series of {figure.id} must have as many x as y")
    if isinstance(figure, Table) and any(len(row) != len(figure.columns) for row in figure.rows):
        raise ValueError(f"each row of {figure.id} must have one cell for each column")
    if isinstance(figure, Map):
        cells = np.asarray(figure.cells, dtype=int)
        if cells.shape != (len(figure.ys), len(figure.xs)) or cells.max(initial=-1) >= len(figure.regions):
            raise ValueError(f"the cells of {figure.id} must match its xs, ys and regions")
    if "elements" in data:
        kinds = (type(element).__name__.lower() for element in figure.elements)  # type: ignore[attr-defined]
        data["elements"] = [{"type": kind, **element} for kind, element in zip(kinds, data["elements"], strict=True)]
    return data


def _quantity(quantity: Quantity) -> dict[str, Any]:
    data = {**plain_data(quantity.as_value()), "title": quantity.title, "case": say(quantity.case)}
    return data | ({"unbounded": True} if math.isinf(quantity.value) else {})


def _check(check: Check) -> dict[str, Any]:
    kept = {
        field.name: getattr(check, field.name)
        for field in fields(check)
        if field.name not in ("working", "symbols", "inputs")
    }
    words = {"case": say(check.case), "reason": say(check.reason), "finding": say(check.finding)}
    return kept | words | {"formula": [line.show() for line in check.working]}


@speaking(ENGLISH)
def result_data(result: "Result") -> dict[str, Any]:
    """The result in its saved form. `load` reads `inputs` and `catalog` from it, and so reproduces it."""
    config = result.config
    data: dict[str, Any] = plain_data(
        {
            "format": RESULT_FORMAT,
            "name": result.name,
            "verdict": result.verdict,
            "headline": result.headline,
            "gaps": result.gaps,
            "quantities": {id: _quantity(quantity) for id, quantity in result.quantities.items()},
            "checks": [_check(check) for check in result.checks],
            "analyses": result.analyses,
            "only": result.only,
            "strict": result.strict,
            "sign_off": result.sign_off,
            "draft": result.draft,
            "open_points": result.open_points,
            "load_chart": result.load_chart.cells if result.load_chart else (),
            "derated": bool(result.load_chart and result.load_chart.derated),
            "assumed": result.assumed,
            "warnings": [{"path": warning.path, "message": warning.message} for warning in config.warnings],
            "operating_limits": result.operating_limits,
            "notes": result.notes,
            "hazards": result.hazards,
            "advice": result.advice,
            "advice_pair": result.advice_pair,
            "sensitivity": result.sensitivity,
            "rule_sets": [{"name": s.name, "source": s.source, "status": s.status} for s in config.rule_sets],
            "parameters": {
                name: {"value": setting.value, "unit": setting.parameter.dimension, "source": setting.source}
                for name, setting in config.settings.items()
            },
            "inputs": config.data,
            "catalog": result.catalog,
            "components": [{"kind": e.kind, "name": e.name, "revision": e.revision} for e in result.components],
            "versions": result.versions,
            "fingerprint": result.fingerprint,
        }
    )
    return data | {"figures": [figure_data(figure) for figure in result.figures]}
