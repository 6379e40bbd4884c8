"""An analysis's figures as numbered pictures and tables."""

import math
from collections import Counter

from upfit.core import NUMBER, Cell, Column, Figure, Map, Rounding, Table, Value, Words, format_number, tr, unit_name
from upfit.core.internal import local_digits

from ..svg import WIDTH, Image, draw
from .blocks import Grid, Head, Item, Picture, Row
from .wording import Wording

_FIGURES = 4
_SHORT = 16
_TALLEST_MAP = 820


class Exhibits:
    """Draws the figures of one document, and counts them if they are `numbered`. A table may be cut to `most_rows`."""

    def __init__(self, say: Wording, numbered: bool = True, most_rows: int | None = None) -> None:
        self._say, self._numbered, self._most_rows = say, numbered, most_rows
        self._counts: Counter[bool] = Counter()
        self._drawn = 0
        self._images: dict[tuple[str, int, int], tuple[Figure, Image]] = {}

    def show(self, figure: Figure, width: int = WIDTH, tallest: int = 0, numbered: bool = True) -> Grid | Picture:
        title, caption = self._say(figure.title), self._say(figure.caption)
        if self._numbered and numbered:
            self._counts[is_table := isinstance(figure, Table)] += 1
            number = self._counts[is_table]
            title = self._say(
                tr("Table {number}. {title}", number=number, title=title)
                if is_table
                else tr("Figure {number}. {title}", number=number, title=title)
            )
        if isinstance(figure, Table):
            return self._grid(figure, title, caption)
        self._drawn += 1
        tallest = tallest or (_TALLEST_MAP if isinstance(figure, Map) and figure.to_scale else 0)
        earlier, image = self._images.get(key := (figure.id, width, tallest), (None, None))
        if image is None or earlier is not figure or ' id="' in image.svg:  # a page may hold an id only once
            image = draw(figure, self._say.units, f"figure{self._drawn}", width, tallest)
            self._images[key] = figure, image
        return Picture(image.svg, image.width, image.height, title, caption)

    def _grid(self, table: Table, title: str, caption: str) -> Grid:
        shown = list(table.rows)
        if self._most_rows and len(shown) > self._most_rows:  # the last row stays, since it is often a total
            cut = tr("{count} rows before the last are left out.", count=len(shown) - self._most_rows)
            caption = self._say.joined((caption, cut))
            shown[self._most_rows - 1 : -1] = []
        cells = [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in shown]
        columns = [self._column(column, [row[n] for row in cells]) for n, column in enumerate(table.columns)]
        rows = [Row(items) for items in zip(*(items for _, items in columns), strict=True)]
        return Grid([head for head, _ in columns], rows, title, caption)

    def _column(self, column: Column, cells: list[Cell]) -> tuple[Head, list[Item]]:
        """Numbers in a column share the unit that suits the largest."""
        dimension, say = column.dimension or NUMBER, self._say
        plain = {
            n: float(c.content) for n, c in enumerate(cells) if not isinstance(c.content, str | tuple | Value | None)
        }
        unit = dimension.unit_for(max(filter(math.isfinite, map(abs, plain.values())), default=0), say.units)
        shown = [dimension.from_si(value, unit) if math.isfinite(value) else value for value in plain.values()]
        roundings: list[Rounding] = [
            # A ratio that is marked as too high must not round to 1.
            "up" if not unit and 1 < value < 1.1 and cells[n].tone in ("bad", "warn") else column.rounding
            for n, value in plain.items()
        ]
        texts = dict(zip(plain, _aligned(shown, roundings), strict=True))
        items = [self._item(cell, texts.get(n, "–")) for n, cell in enumerate(cells)]
        if plain or any(isinstance(cell.content, Value) for cell in cells):
            return Head(self._label(column.label), "number", say(unit_name(unit)) if plain else ""), items
        short = all(len(line) <= _SHORT for item in items for line in (item.text, *item.notes))
        return Head(self._label(column.label), "short" if short else "text"), items

    def _label(self, words: Words | Value) -> str:
        """A head may wrap, but not between a number and its unit."""
        text = self._say(words)
        for part in words if isinstance(words, tuple) else (words,):
            if isinstance(part, Value):
                text = text.replace(shown := self._say(part), shown.replace(" ", "\u00a0"))
        return text

    def _item(self, cell: Cell, number: str) -> Item:
        """A note of a letter or two stays on the line, in brackets, or "1052 T" would read as tonnes."""
        text = self._say(cell.content) if isinstance(cell.content, str | tuple | Value) else number
        note = self._say(cell.note)
        return (
            Item(text, [note], cell.tone)
            if len(note) > 2
            else Item(f"{text}\u00a0[{note}]" if note else text, (), cell.tone)
        )


def _aligned(values: list[float], roundings: list[Rounding]) -> list[str]:
    """The numbers to the place of the largest one's fourth figure, so that their points line up.

    One that this would leave with fewer than two figures keeps two, and what is only the noise of floats is 0.
    """
    largest = max(filter(math.isfinite, map(abs, values)), default=0.0)

    def text(value: float, rounding: Rounding) -> str:
        if not math.isfinite(value) or abs(value) <= min(largest * 1e-12, 1e-9):
            return format_number(0 if math.isfinite(value) else value)
        smaller = math.floor(math.log10(largest)) - math.floor(math.log10(abs(value)))
        return format_number(value, max(_FIGURES - smaller, 2), rounding)

    texts = list(map(text, values, roundings))
    if not 1e-3 <= largest < 1000:
        return texts
    point = local_digits(".")
    decimals = [len(text.partition(point)[2]) if text[-1].isdigit() and "e" not in text else None for text in texts]
    wanted = min(max(count or 0 for count in decimals), _FIGURES - 1 - math.floor(math.log10(largest)))
    return [
        text if count is None or count >= wanted else text + point * (not count) + "0" * (wanted - count)
        for text, count in zip(texts, decimals, strict=True)
    ]
