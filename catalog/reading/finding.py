"""Where a table's headings are: in which rows, or down a column."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from upfit.core import Schema
from upfit.core.internal import fold_key

from . import charts
from .cells import Broken
from .grids import HEADER_WITHIN, MAX_COLUMNS, CellGrid, Options, Row, cell_at, kind_named
from .headers import NAME, common_heading, plain, read_heading
from .renaming import renamed

_MOST_ROWS_BELOW = 2
_MOST_TRIED = 50
_CORNER = frozenset(map(fold_key, ("", "parameter", "property", "item", "параметр", "показатель", "характеристика")))
_UNITS = frozenset(map(fold_key, ("unit", "units", "ед. изм.", "единица измерения", "Einheit")))


@dataclass(frozen=True)
class Header:
    """The rows from `top` to before `end` of a grid whose merged cells are filled in.

    `texts` holds, for each column, what stands above it from top to bottom. `fields` is what the user named columns.
    """

    grid: CellGrid
    top: int
    end: int
    texts: Sequence[Sequence[str]]
    fields: dict[int, str]
    unknown: Sequence[str]
    """Names in `--column` and `--ignore` that fit no column."""
    idle: Collection[int]
    """Columns that only widen the one before them, or that hold a title and no values."""
    grouped: Collection[int]
    """Columns whose first text is that of their left neighbour, because nothing stood above them."""


def header_row(grid: CellGrid, options: Options) -> int | None:
    """The index of the first row with a name column. A title block such as "Name: | price list" gives way to it."""
    narrow = None
    for index, row in enumerate(grid.rows[:HEADER_WITHIN]):
        texts = list(filter(None, _named(grid, row, options)))
        if charts.is_chart(texts):
            return index
        if any(map(_is_name, texts)):
            if len(texts) > 2:
                return index
            narrow = index if narrow is None else narrow
    return narrow


def find_header(schema: Schema, grid: CellGrid, options: Options) -> Header | None:
    """The header of a table with a row for each entry, or else of one with a column for each."""
    kind = options.kind or kind_named(schema, grid.sheet)
    kinds = [kind] if kind else list(schema.kinds)
    start = 0 if grid.each == "record" else header_row(grid, options)
    if start is not None and _has_fields(schema, kinds, grid, start, options):
        return _header(grid, start, options)
    if grid.each == "row" and len(grid.rows) <= MAX_COLUMNS:
        turned = _with_corner(schema, kinds, grid.turned())
        down = header_row(turned, options)
        if down is not None and _has_fields(schema, kinds, turned, down, options):
            return _header(_without_banners(turned, down), down, options)
    return None if start is None else _header(grid, start, options)


def _texts(row: Row) -> list[str]:
    return ["" if isinstance(cell, Broken) else plain(str(cell)) for cell in row[: MAX_COLUMNS + 1]]


def _named(grid: CellGrid, row: Row, options: Options) -> list[str]:
    texts = _texts(row)
    fields, _ = renamed(options.columns, [[text] for text in texts], grid.mark)
    return [text and fields.get(index, text) for index, text in enumerate(texts)]


def _is_name(text: str) -> bool:
    return (heading := common_heading(text)) is not None and heading.keys == NAME


def _is_field(schema: Schema, kinds: Iterable[str], text: str) -> bool:
    for kind in kinds if text and not _is_name(text) else ():
        try:
            read_heading(schema, kind, text)
        except ValueError:
            continue
        return True
    return False


def _has_fields(schema: Schema, kinds: list[str], grid: CellGrid, start: int, options: Options) -> bool:
    texts = _named(grid, grid.rows[start], options)
    return charts.is_chart(texts) or any(_is_field(schema, kinds, text) for text in texts[:_MOST_TRIED])


def _with_corner(schema: Schema, kinds: list[str], turned: CellGrid) -> CellGrid:
    """Above the headings of a sheet with a column for each model, "Parameter" or nothing stands for "name"."""
    rows = list(turned.rows)
    for index, row in enumerate(rows[:_MOST_ROWS_BELOW]):
        texts = _texts(row)
        first = next((n for n, text in enumerate(texts[:_MOST_TRIED]) if _is_field(schema, kinds, text)), 0)
        if first and fold_key(texts[first - 1]) in _CORNER and not any(map(_is_name, texts)):  # noqa: SIM102
            if any(other[first - 1] != "" for other in rows[index + 1 :]):
                rows[index] = [*row[: first - 1], NAME[0], *row[first:]]
                break
    return replace(turned, rows=rows)


def _without_banners(turned: CellGrid, start: int) -> CellGrid:
    """A title that is merged across all the models is no value of theirs."""
    last = len(turned.rows) - 1
    return replace(turned, merges=[merge for merge in turned.merges if merge.top > start or merge.bottom < last])


def _header(grid: CellGrid, start: int, options: Options) -> Header:
    names = [index for index, text in enumerate(_named(grid, grid.rows[start], options)) if _is_name(text)]
    name = names[0] if names else None
    rows = _filled(grid, start, name)
    top, end = start - _is_group_row(rows, start, name), start + 1
    last = start if grid.each == "record" else min(start + _MOST_ROWS_BELOW, len(rows) - 1)
    while end <= last and _goes_on(rows[start], rows[end], name):
        end += 1
    block = [_texts(row) for row in rows[top:end]]
    width = min(max(map(len, rows[top:])), MAX_COLUMNS + 1)
    block = [texts + [""] * (width - len(texts)) for texts in block]
    for texts in block[start - top + 1 :] if name is not None else ():
        texts[name or 0] = ""
    has_groups = any(merge.top == top and merge.right > merge.left for merge in grid.merges)
    grouped = _spread(block, name) if len(block) > 1 and not has_groups else []
    texts_above = [list(dict.fromkeys(filter(None, column))) for column in zip(*block, strict=True)]
    spans = (merge for merge in grid.merges if top <= merge.top < end)
    doubled = [
        index
        for index in {index for merge in spans for index in range(merge.left + 1, min(merge.right + 1, width))}
        if texts_above[index] == texts_above[index - 1]
        and all(cell_at(row, index) in ("", cell_at(row, index - 1)) for row in rows[end:])
    ]
    titles = (index for index in range(width) if grid.each == "column" or not block[start - top][index])
    idle = {*doubled, *(index for index in titles if all(cell_at(row, index) == "" for row in rows[end:]))}
    fields, unknown = renamed(options.columns, texts_above, grid.mark)
    return Header(replace(grid, rows=rows), top, end, texts_above, fields, unknown, idle, grouped)


def _filled(grid: CellGrid, start: int, name: int | None) -> Sequence[Row]:
    """The rows with a merged cell's value in every cell that shows it."""
    if not grid.merges:
        return grid.rows
    rows = [list(row) for row in grid.rows]
    for top, left, bottom, right in grid.merges:
        if bottom < start - 1 or top >= len(rows):
            continue
        if top > start and name is not None and left <= name <= right:  # a wide name, or a heading between the rows
            right = left
        value = cell_at(rows[top], left)
        for cells in rows[top : bottom + 1]:
            cells[left : right + 1] = [value] * len(cells[left : right + 1])
    return rows


def _is_group_row(rows: Sequence[Row], start: int, name: int | None) -> bool:
    """Whether the row above the names heads groups of columns. A title starts at or before the names."""
    if not start or name is None:
        return False
    above = _texts(rows[start - 1])
    return any(above) and not any(above[: name + 1])


def _goes_on(header: Row, row: Row, name: int | None) -> bool:
    """Whether a row under the header is more of it: it has no name, and words or units in place of numbers."""
    above, texts = _texts(header), _texts(row)
    new = {n: text.strip("[]()-–—") for n, text in enumerate(texts) if text != cell_at(above, n)}
    if not any(new.values()) or (name is not None and new.get(name) and fold_key(new[name]) not in _UNITS):
        return False
    has_radii = charts.LOAD in map(charts.chart_keys, above) and not charts.is_chart(above)
    return not any(text[:1].isdigit() and not (has_radii and text[-1].isalpha()) for text in new.values())


def _spread(block: list[list[str]], name: int | None) -> list[int]:
    """A file that keeps no merged cells has a group's heading only above the first of its columns."""
    top, below, filled = block[0], block[1], []
    for index in range(1, len(top)):
        if not top[index] and below[index] and below[index - 1] and name not in (index, index - 1):
            top[index] = top[index - 1]
            filled += [index] if top[index] else []
    return filled
