"""A sweep over one or two numbers as figures: what passes, and which check governs where."""

import math
from collections.abc import Iterator
from itertools import groupby, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..results.figures import Axis, Band, Figure, Map, Outline, Plot, Region, Series, Sheet, Tone
from ..units.trace import Array
from .levers import value_text
from .sweeping import Sweep, SweepRow
from .trial import INVALID
from .varying import Variable

_VERDICTS: dict[str, tuple[str, Tone]] = {
    "pass": ("Passes", "good"),
    "fail": ("Fails", "bad"),
    "incomplete": ("Incomplete", "warn"),
    INVALID: ("Invalid input", "muted"),
}
_MOST_PANELS = 24
_HIGHEST_UTILISATION = 3.0


class Chart:
    """Gathers rows. Each combination of the variables that are not numbers gets figures of its own."""

    def __init__(self, plan: Sweep) -> None:
        self._plan = plan
        self._numbers = [v for v in plan.variables if v.scale and v.count > 1]
        self._others = [v for v in plan.variables if v not in self._numbers]
        if not 1 <= len(self._numbers) <= 2:
            raise InputError(f"a map needs one or two varied numbers, not {len(self._numbers)}", "--report")
        if (panels := math.prod(v.count for v in self._others)) > _MOST_PANELS:
            raise InputError(f"the other values would need {panels} maps; the most is {_MOST_PANELS}", "--report")
        self._verdicts = np.full(len(plan), -1, dtype=np.int8)
        self._governing = np.full(len(plan), -1, dtype=np.int32)
        self._checks: dict[str, tuple[int, str]] = {}
        self._passed_over: set[str] = set()
        curves = ("", *plan.quantities) if len(self._numbers) == 1 else ()
        self._curves = {id: np.full(len(plan), np.nan) for id in curves}

    def add(self, row: SweepRow) -> None:
        self._verdicts[row.number] = list(_VERDICTS).index(row.verdict)
        check, title, used = row.tightest or (row.governing, row.title, row.utilisation)
        if row.tightest:
            self._passed_over.add(row.title)
        if check:
            self._governing[row.number] = self._checks.setdefault(check, (len(self._checks), title))[0]
        for id, curve in self._curves.items():
            if (value := row.quantities.get(id) if id else used) is not None:
                curve[row.number] = value

    def sheet(self, text: list[str]) -> Sheet:
        figures: list[Figure] = []
        for number, places in enumerate(product(*(range(v.count) for v in self._others)), 1):
            fixed = ", ".join(f"{v.path} = {value_text(v.given(p))}" for v, p in zip(self._others, places, strict=True))
            draw = self._plots if len(self._numbers) == 1 else self._maps
            figures += draw(places, f"sweep.{number}", fixed and f": {fixed}")
        if self._passed_over:
            text = [*text, f"Not drawn where it passes exactly at its limit: {'; '.join(sorted(self._passed_over))}."]
        return Sheet(f"Sweep of {self._plan.config.name}", figures, text)

    def _panel(self, values: NDArray[Any], places: tuple[int, ...]) -> NDArray[Any]:
        """One panel's values, with an axis for each varied number in rising order."""
        variables = self._plan.variables
        order = [variables.index(v) for v in (*self._others, *self._numbers)]
        panel = values.reshape([v.count for v in variables]).transpose(order)[places]
        return np.asarray(panel[np.ix_(*(_rising(v)[1] for v in self._numbers))])

    def _labels(self) -> list[str]:
        titles = [title for _, title in self._checks.values()]
        return [title if titles.count(title) == 1 else f"{title} ({id})" for id, (_, title) in self._checks.items()]

    def _plots(self, places: tuple[int, ...], id: str, suffix: str) -> Iterator[Figure]:
        axis, xs = _axis(self._numbers[0]), _rising(self._numbers[0])[0]
        governing, used = self._panel(self._governing, places), self._panel(self._curves[""], places)
        bands = list(_bands(xs, self._panel(self._verdicts, places)))
        series = [
            Series(label, xs, np.where(governing == code, used, np.nan), "points" if len(xs) < 40 else "line")
            for code, label in enumerate(self._labels())
            if np.isfinite(used[governing == code]).any()
        ]
        yield Plot(
            id=f"{id}.governing",
            title=f"What passes, and which check governs{suffix}",
            caption="A band reaches from the first to the last design that was tried with its verdict.",
            x=axis,
            y=Axis("Utilisation", low=0, high=_HIGHEST_UTILISATION if (used > _HIGHEST_UTILISATION).any() else None),
            series=[*series, Series("Limit", xs[[0, -1]], [1.0, 1.0], "limit")],
            bands=bands,
        )
        for quantity, dimension in self._plan.quantities.items():
            curve = [Series(quantity, xs, self._panel(self._curves[quantity], places))]
            y = Axis(quantity, dimension)
            yield Plot(id=f"{id}.{quantity}", title=quantity + suffix, x=axis, y=y, series=curve, bands=bands)

    def _maps(self, places: tuple[int, ...], id: str, suffix: str) -> Iterator[Figure]:
        (x, xs), (y, ys) = ((_axis(v), _rising(v)[0]) for v in self._numbers)
        verdicts = self._panel(self._verdicts, places).T
        border = [Outline(line, style="thick") for line in _border(verdicts == 0, _edges(xs), _edges(ys))]
        views = (
            ("verdict", "What passes", verdicts, [Region(*look) for look in _VERDICTS.values()]),
            (
                "governing",
                "Which check governs",
                self._panel(self._governing, places).T,
                [*map(Region, self._labels())],
            ),
        )
        for key, title, cells, regions in views:
            present = np.unique(cells[cells >= 0])
            yield Map(
                id=f"{id}.{key}",
                title=title + suffix,
                caption="Each cell is the design at its centre." + (" The line bounds what passes." if border else ""),
                x=x,
                y=y,
                xs=xs,
                ys=ys,
                cells=np.where(cells < 0, -1, np.searchsorted(present, cells)).tolist(),
                regions=[regions[code] for code in present],
                elements=border,
            )


def _rising(variable: Variable) -> tuple[Array, NDArray[np.intp]]:
    """A variable's distinct values in SI, and the place of each among its own."""
    return np.unique([variable.value(index).value for index in range(variable.count)], return_index=True)


def _axis(variable: Variable) -> Axis:
    return Axis(variable.path, variable.value(0).dimension)


def _edges(centres: Array) -> Array:
    """The edges of the cells round these centres."""
    padded = np.pad(centres, 1, mode="reflect", reflect_type="odd")
    return np.asarray((padded[1:] + padded[:-1]) / 2)


def _runs(codes: NDArray[Any]) -> Iterator[tuple[int, int, int]]:
    """Each run of equal codes: the code, its first place, and the place after its last."""
    start = 0
    for code, run in groupby(codes.tolist()):
        end = start + len(list(run))
        yield code, start, end
        start = end


def _bands(xs: Array, verdicts: NDArray[Any]) -> Iterator[Band]:
    looks, sliver = list(_VERDICTS.values()), (xs[-1] - xs[0]) / 400
    for code, start, end in _runs(verdicts):
        if code >= 0:
            alone = sliver if end - start == 1 else 0.0
            yield Band(float(xs[start] - alone), float(xs[end - 1] + alone), *looks[code])


def _border(inside: NDArray[np.bool_], xs: Array, ys: Array) -> Iterator[list[tuple[float, float]]]:
    """The straight pieces of the line round the cells that are inside."""
    padded = np.pad(inside, 1)
    for y, differs in zip(ys.tolist(), (padded[1:] != padded[:-1])[:, 1:-1], strict=True):
        yield from ([(float(xs[a]), y), (float(xs[b]), y)] for edge, a, b in _runs(differs) if edge)
    for x, differs in zip(xs.tolist(), (padded[:, 1:] != padded[:, :-1])[1:-1].T, strict=True):
        yield from ([(x, float(ys[a])), (x, float(ys[b]))] for edge, a, b in _runs(differs) if edge)
