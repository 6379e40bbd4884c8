"""What people type or paste, as a file would give it. Whether it is valid is for the configuration to say."""

import re
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple

from upfit.core import Dimension, InputError, Shape, parse_value, split_quantity, tr

from .toml_text import literal

MOST_ROWS = 500


def typed_value(shape: Shape, text: str) -> Any:
    text = text.strip()
    for choice in shape.choices or ((True, False) if shape.type is bool else ()):
        if text == shown_value(choice):
            return choice
    if shape.type is date:
        with suppress(ValueError):
            return date.fromisoformat(text)
    if shape.type in (str, date) and not shape.dimension:
        return text
    if shape.dimension and (shape.dimension.size("") is None or not re.fullmatch(r"[-+0-9.eE]+", text)):
        return text
    with suppress(InputError):
        return parse_value(text)
    return text


def shown_value(value: Any) -> str:
    """A value as its field shows it."""
    return "" if value is None else value if isinstance(value, str) else literal(value)


def cell_shapes(shape: Shape) -> tuple[Shape, ...]:
    """The columns of a list that fits a grid: a pair, a list of values, or a list of pairs. Else none."""
    if shape.form != "list" or not shape.items:
        return ()
    row = shape.items[0] if len(shape.items) == 1 else shape
    cells = row.items if row.form == "list" and len(row.items) > 1 else (row,)
    return cells if all(cell.form == "value" for cell in cells) else ()


def typed_list(shape: Shape, rows: list[list[str]]) -> list[Any]:
    """The list that a grid's cells give. Empty rows are left out."""
    if not (cells := cell_shapes(shape)) or len(rows) > MOST_ROWS or any(len(row) != len(cells) for row in rows):
        raise InputError(tr("This list takes at most {count} rows.", count=MOST_ROWS))
    values = [list(map(typed_value, cells, row)) for row in rows if any(cell.strip() for cell in row)]
    if len(shape.items) > 1:
        return values[0] if values else []
    return values if len(cells) > 1 else [value for (value,) in values]


def units_of(dimension: Dimension) -> list[str]:
    """The usual units, as a file spells them."""
    return list(dict.fromkeys([*dimension.usual_units, *(["mm", "m", "in", "ft"] if dimension.si == "m" else [])]))


def lacks_unit(dimension: Dimension | None, text: str) -> bool:
    with suppress(ValueError):
        return bool(dimension and dimension.size("") is None and not split_quantity(text)[1])
    return False


class PastedGrid(NamedTuple):
    """`bare` are the columns, counted from 0, whose numbers came with no unit."""

    rows: list[list[str]]
    bare: list[int]


def read_paste(shape: Shape, text: str, units: dict[int, str]) -> PastedGrid:
    """Cells from a spreadsheet, in columns or in rows. A unit comes from the cell, its heading, or `units`."""
    cells = cell_shapes(shape)
    lines = [line for line in text.splitlines() if line.strip()]
    separator = next((mark for mark in "\t;" if mark in text), None)
    table = [[cell.strip() for cell in line.split(separator)] if separator else _by_spaces(line) for line in lines]
    table = [row[: max((n for n, cell in enumerate(row, 1) if cell), default=0)] for row in table]
    measured = all(cell.dimension for cell in cells)
    in_rows = any(len(row) > len(cells) for row in table) or (
        measured and not any(_is_number(row[0]) for row in table if row)
    )
    if in_rows and len(table) == len(cells) and len({len(row) for row in table}) == 1:
        table = [list(row) for row in zip(*table, strict=True)]
    if not table or any(len(row) != len(cells) for row in table):
        raise InputError(
            tr("Copy a block of {count} columns, or of {count} rows, with no empty cells.", count=len(cells))
        )
    heads = table.pop(0) if measured and not any(map(_is_number, table[0])) else [""] * len(cells)
    if not table:
        raise InputError(tr("What was pasted holds no numbers."))
    bare = []
    for column, (cell, head) in enumerate(zip(cells, heads, strict=True)):
        unit = _unit_in(head, cell.dimension) or units.get(column)
        for row in table:
            if lacks_unit(cell.dimension, row[column]):
                row[column] = f"{row[column]} {unit}" if unit else row[column]
                bare += [] if unit or column in bare else [column]
    return PastedGrid(table, bare)


def _by_spaces(line: str) -> list[str]:
    """ "2.5 m 3400 kg" is two cells, as a line copied from a PDF gives them."""
    return re.split(r" +(?=[-+]?[0-9])", line.strip())


def _is_number(text: str) -> bool:
    with suppress(ValueError):
        return bool(split_quantity(text))
    return False


def _unit_in(heading: str, dimension: Dimension | None) -> str:
    """The unit of "Load (kg)" or "Radius, m". One such as "kg x 1000" is not taken for kg."""
    last = re.split(r"[\s,(\[]+", heading.strip(" )]"))[-1]
    scaled = any(character.isdigit() for character in heading.removesuffix(last))
    return last if dimension and last and not scaled and dimension.size(last) is not None else ""
