"""The columns of a table as one kind reads them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from upfit.core import Fault, Schema, Shape, excerpt, parse_number

from ..contents import Keys
from . import charts
from .cells import DecimalMark, Shown, column_reader, is_empty, marks_in
from .finding import Header
from .grids import Rows, cell_at
from .headers import NAME, ColumnHeading, dimension_in, read_heading, with_unit
from .renaming import renamed
from .stacked import read_stacked


@dataclass
class Columns:
    """A reader for each column that can be read, and one fault for each that cannot. `labels` name them by path."""

    shape: Shape
    labels: dict[str, str]
    readers: dict[int, tuple[ColumnHeading, Callable[[object], Any]]] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    notes: list[Fault] = field(default_factory=list)


def label_of(header: Header, index: int) -> str:
    return f"{header.grid.column(index)} {excerpt(' / '.join(header.texts[index]))}"


def how_to_ignore(header: Header, index: int) -> str:
    """The option that leaves a column out: by its letter, unless that is some column's heading."""
    mark = header.grid.mark(index)
    is_free = renamed({mark: ""}, header.texts, header.grid.mark)[0].keys() == {index}
    if not (mark and is_free) and header.texts[index]:
        return f"--ignore '{' '.join(header.texts[index])}'"
    return f"--ignore {mark if is_free else mark.lower()}"


def read_columns(
    schema: Schema, header: Header, kind: str, rows: Rows, common: dict[Keys, int], wanted: list[int], is_paired: bool,
    decimal: DecimalMark | None,
) -> Columns:  # fmt: skip
    """The `wanted` columns of these rows. A table that `is_paired` has a load chart's radii beside its loads."""
    columns = Columns(schema.kind_shape(kind), {"name": label_of(header, common[NAME])} if NAME in common else {})
    place = header.grid.place

    def read(text: str) -> ColumnHeading:
        point = charts.chart_heading(schema, text, is_paired) if kind == charts.KIND else None
        return with_unit(point, point.unit) if point else read_heading(schema, kind, text)

    found: dict[int, ColumnHeading] = {}
    for index in wanted:
        label = label_of(header, index)
        try:
            heading, group = read_stacked(read, header.texts[index], header.fields.get(index), index in header.grouped)
            if columns.labels.setdefault(heading.path, label) != label:
                raise ValueError(f"gives {heading.path}, as {columns.labels[heading.path]} does")
        except ValueError as error:
            cause = str(error) if str(error).endswith((".", "?")) else f"{error}."
            remedy = "Rename it, name its field with --column 'HEADING=FIELD', or leave it out with "
            columns.faults.append(Fault(f"{cause} {remedy}{how_to_ignore(header, index)}", label, place))
            continue
        cells = (cell_at(row, index) for row in rows)
        if problem := _without_unit(heading, cells):
            columns.faults.append(Fault(problem, label, place))
            continue
        found[index] = heading
        if group:
            columns.notes.append(Fault(f"is read as {heading.path}, without regard to {excerpt(group)}", label, place))
        if not header.grid.delimiter and (other := _other_unit(heading, rows, index)):
            columns.notes.append(Fault(other, label, place))
    numeric = [index for index, heading in found.items() if dimension_in(heading.shape)]
    marks = decimal or marks_in({row[index] for row in rows for index in numeric if index < len(row)})
    # Shorter paths come first, so that a column "steel" is there for "steel.modulus" to override.
    for index, heading in sorted(found.items(), key=lambda item: len(item[1].keys)):
        columns.readers[index] = heading, column_reader(heading, marks)
    return columns


def _without_unit(heading: ColumnHeading, cells: Iterator[object]) -> str:
    """What is wrong if neither the heading nor any cell gives the unit."""
    dimension = heading.shape.dimension
    if heading.unit or dimension is None or dimension.size("") is not None:
        return ""
    is_used = False
    for cell in (cell for cell in cells if not is_empty(cell)):
        try:
            parse_number(str(cell).replace(",", "."))
        except ValueError:
            return ""
        if isinstance(cell, Shown) and dimension.size(cell.unit):
            return ""
        is_used = True
    units = ", ".join(dimension.usual_units)
    return f"has no unit; add it to the heading in brackets ({units}), or give it with --column" if is_used else ""


def _other_unit(heading: ColumnHeading, rows: Rows, index: int) -> str:
    """A warning if a cell's number format shows another unit than the heading gives."""
    if not heading.unit or not (dimension := dimension_in(heading.shape)):
        return ""
    shown = dict.fromkeys(cell.unit for row in rows if isinstance(cell := cell_at(row, index), Shown))
    units = (unit for unit in shown if unit in "%\"'" or any(map(str.isalpha, unit)))
    other = next((unit for unit in units if dimension.size(unit) != dimension.size(heading.unit)), None)
    if other is None:
        return ""
    return f"a cell's number format shows {excerpt(other)}, but its number was read in {heading.unit}; check it"
