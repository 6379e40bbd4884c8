"""Entries in rows and columns, wherever the rows came from."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from upfit.core import Fault, InputError, Schema, Shape, excerpt, split_path, suggestion

from ..contents import Keys
from ..drafts import MAX_ENTRIES, Draft, tidy_name
from .cells import Broken, cell_reader, marks_in
from .grids import HEADER_WITHIN, MAX_COLUMNS, Grid, Options, Row, Rows, header_row, kind_named, letters
from .headers import KIND, NAME, OTHER, Heading, common_heading, dimension_in, plain, read_heading
from .placing import place, with_lists

_TOTAL = re.compile(r"(?:(?:grand |sub-?)?totals?|sum|average|summe|gesamt|итого?|всего|сумма):?", re.IGNORECASE)

_read_text = cell_reader(Shape(type=str))


def read_table(schema: Schema, grid: Grid, options: Options, notes: list[Fault]) -> Iterator[Draft | Fault]:
    """A draft for each good row, and a fault for each bad heading or cell."""
    if (start := header_row(grid.rows, options)) is None:
        first = next((cell for row in grid.rows[:HEADER_WITHIN] for cell in row if str(cell).strip()), None)
        if first is None:
            raise InputError("is empty")
        raise InputError(
            f'has no column headed "name" in its first {HEADER_WITHIN} rows (it starts with {excerpt(first)}); '
            "add one, or say which it is with --column 'HEADING=name'"
        )
    if sum(map(any, grid.rows)) > MAX_ENTRIES + HEADER_WITHIN:
        raise InputError(f"has more than the limit of {MAX_ENTRIES} rows; split it")
    table = _Table(schema, grid, options, start)
    if any(sum(cell != "" for cell in row) > 1 for row in grid.rows[:start]):  # more than a title
        notes.append(
            Fault(f"the headings are in row {start + 1}; what stands above them was not read", file=table.place)
        )
    yield from table.read()


@dataclass
class _Layout:
    """The columns as one kind reads them, and the faults of those that it cannot read."""

    shape: Shape
    labels: dict[str, str]
    readers: dict[int, tuple[Heading, Callable[[object], Any]]] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)


class _Table:
    def __init__(self, schema: Schema, grid: Grid, options: Options, start: int) -> None:
        self.schema, self.grid, self.options = schema, grid, options
        self.header = header = grid.rows[start]
        if any(header[MAX_COLUMNS:]):
            raise InputError(f"has more than the limit of {MAX_COLUMNS} columns")
        self.headings = [options.heading(cell, index) for index, cell in enumerate(header)]
        self.unheaded = [index for index, cell in enumerate(header) if not (self.headings[index] or plain(str(cell)))]
        self.common: dict[Keys, int] = {}
        for index, text in enumerate(self.headings):
            if (found := common_heading(text)) and self.common.setdefault(found.keys, index) != index:
                raise InputError(f"has two columns headed {excerpt(text)}; keep one")
        self.kind = options.kind or kind_named(schema, grid.sheet)
        if KIND not in self.common and self.kind is None:
            raise InputError(f"does not say what its rows are; add --kind with one of {', '.join(schema.kinds)}")
        below = enumerate(grid.rows[start + 1 :], start + 2)
        self.rows = [(number, row) for number, row in below if row != header and any(str(c).strip() for c in row)]
        self.units = self._take_units_row()
        self.place = Draft("", "", {}, grid.file, sheet=grid.sheet).place

    def read(self) -> Iterator[Draft | Fault]:
        by_kind: dict[str, list[tuple[Draft, Row]]] = {}
        for number, row in self.rows:
            draft, index = Draft("", "", {}, self.grid.file, number, None, self.grid.sheet), self.common[NAME]
            try:
                draft.name = tidy_name(self._common(row, NAME))
                index = self.common.get(KIND, index)
                draft.kind = self._kind(self._common(row, KIND))
                by_kind.setdefault(draft.kind, []).append((draft, row))
            except ValueError as error:
                yield replace(draft, columns={"cell": self._label(index)}).fault(str(error), "cell")
        for kind, drafts in by_kind.items():
            layout = self._layout(kind, [row for _, row in drafts])
            yield from layout.faults
            for draft, row in drafts:
                yield from self._fill(draft, layout, row)

    def _take_units_row(self) -> Sequence[str]:
        """The row under the header, if it has no name and holds units instead of numbers."""
        pairs = (pair for _, row in self.rows[:1] for pair in zip(row, self.header, strict=False))
        cells = [plain(str(cell)).strip("[]()-–—") if cell != above else "" for cell, above in pairs]
        if not any(cells) or any(cells[self.common[NAME] :][:1]) or any(cell[:1].isdigit() for cell in cells):
            return ()
        del self.rows[0]
        return cells

    def _label(self, index: int) -> str:
        return f"{letters(index)} {excerpt(plain(str(self.header[index])))}"

    def _layout(self, kind: str, rows: Rows) -> _Layout:
        layout = _Layout(self.schema.kind_shape(kind), {"name": self._label(self.common[NAME])})
        found: dict[int, Heading] = {}
        for index, text in enumerate(self.headings):
            # In a table of several kinds, a column need only suit the rows that use it.
            is_used = KIND not in self.common or any(index < len(row) and row[index] != "" for row in rows)
            if text and is_used and index not in self.common.values():
                try:
                    heading = self._heading(kind, index)
                    if layout.labels.setdefault(heading.path, self._label(index)) != self._label(index):
                        raise ValueError(f"gives {heading.path}, as column {layout.labels[heading.path]} does")
                    found[index] = heading
                except ValueError as error:
                    cause = str(error) if str(error).endswith((".", "?")) else f"{error}."
                    remedy = "Rename it, name its field with --column 'HEADING=FIELD', "
                    remedy += f"or leave it out with --ignore {letters(index)}"
                    layout.faults.append(Fault(f"{cause} {remedy}", f"column {self._label(index)}", self.place))
        numeric = [index for index, heading in found.items() if dimension_in(heading.shape)]
        numbers = {row[index] for row in rows for index in numeric if index < len(row)}
        marks = self.options.decimal or marks_in(numbers, self.grid.delimiter)
        # Shorter paths come first, so that a column "steel" is there for "steel.modulus" to override.
        for index, heading in sorted(found.items(), key=lambda item: len(item[1].keys)):
            layout.readers[index] = heading, cell_reader(heading.shape, heading.unit, marks)
        return layout

    def _heading(self, kind: str, index: int) -> Heading:
        heading = read_heading(self.schema, kind, self.headings[index])
        if unit := "".join(self.units[index : index + 1]):
            if heading.unit not in ("", unit):
                raise ValueError(f"has the unit {excerpt(heading.unit)}, but {excerpt(unit)} in the row below")
            return read_heading(self.schema, kind, f"{heading.path} [{unit}]")
        if not heading.unit and (given := plain(str(self.header[index]))) != self.headings[index]:
            with suppress(ValueError):  # a renamed column keeps the unit of its old heading
                cut = max(map(given.rfind, "[(,"))
                return read_heading(self.schema, kind, heading.path + given[cut:]) if cut > 0 else heading
        return heading

    def _fill(self, draft: Draft, layout: _Layout, row: Row) -> Iterator[Draft | Fault]:
        draft.columns = layout.labels
        if _TOTAL.fullmatch(draft.name) and not self._common(row, KIND):
            yield draft.fault("looks like a row of totals, not an entry; delete it, or give it another name")
            return
        faults = list(self._strays(draft, row))
        for index, (heading, read) in layout.readers.items():
            try:
                if index < len(row) and (value := read(row[index])) is not None:
                    place(self.schema, layout.shape, draft.data, heading.keys, value)
            except ValueError as error:
                faults.append(draft.fault(str(error), heading.path))
        try:
            if other := self._common(row, OTHER):
                self._place_other(draft, layout.shape, other)
            elif not (draft.data or faults or layout.faults):
                yield draft.fault("has a name but no values; delete the row if it is a heading or a note")
                return
            draft.data = with_lists(self.schema, layout.shape, draft.data)
        except (ValueError, InputError) as error:
            faults.append(draft.fault(str(error)))
        draft.partial = bool(faults or layout.faults)
        yield from faults
        yield draft

    def _common(self, row: Row, keys: Keys) -> str:
        index = self.common.get(keys, len(row))
        return (_read_text(row[index]) or "") if index < len(row) else ""

    def _kind(self, text: str) -> str:
        if not text and self.kind:
            return self.kind
        if (kind := kind_named(self.schema, text)) is None:
            raise ValueError(f"{excerpt(text)} is not a kind of component. {suggestion(text, self.schema.kinds)}")
        if self.options.kind not in (None, kind):
            raise ValueError(f"is a {kind}, but --kind says {self.options.kind}")
        return kind

    def _strays(self, draft: Draft, row: Row) -> Iterator[Fault]:
        """The first cell that stands under no heading."""
        for index in (*self.unheaded, *range(len(self.header), len(row))):
            if index < len(row) and str(row[index]).strip() and letters(index).lower() not in self.options.columns:
                what = "a value" if isinstance(row[index], Broken) else excerpt(row[index])
                hint = " A number with a decimal comma needs quotes." if self.grid.delimiter == "," else ""
                remedy = f"give it one, or leave it out with --ignore {letters(index)}.{hint}"
                yield draft.fault(f"{what} stands in column {letters(index)}, which has no heading; {remedy}")
                return

    def _place_other(self, draft: Draft, shape: Shape, text: str) -> None:
        if not isinstance(values := cell_reader(Shape("table"))(text), dict):
            raise ValueError(f"{OTHER[0]} must hold a JSON table of values by path")
        for path, value in values.items():
            place(self.schema, shape, draft.data, split_path(path), value)
