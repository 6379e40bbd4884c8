"""Entries in rows and columns, wherever the rows came from."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from upfit.core import Fault, InputError, Schema, Shape, excerpt, split_path, suggestion

from ..contents import Keys
from ..drafts import CHART, MAX_ENTRIES, Draft, tidy_name
from . import charts
from .cells import Broken, cell_reader
from .columns import Columns, how_to_ignore, label_of, read_columns
from .finding import Header, find_header
from .grids import HEADER_WITHIN, MAX_COLUMNS, CellGrid, Options, Row, cell_at, kind_named
from .headers import KIND, NAME, OTHER, common_heading
from .placing import place, with_lists

_TOTAL = re.compile(r"(?:(?:grand |sub-?)?totals?|sum|average|summe|gesamt|итого?|всего|сумма):?", re.IGNORECASE)
_MOST_NAMED = 5

_read_text = cell_reader(Shape(type=str))


def read_table(schema: Schema, grid: CellGrid, options: Options, notes: list[Fault]) -> Iterator[Draft | Fault]:
    """A draft for each good row, and a fault for each bad heading or cell."""
    if (header := find_header(schema, grid, options)) is None:
        first = next((cell for row in grid.rows[:HEADER_WITHIN] for cell in row if str(cell).strip()), None)
        if first is None:
            raise InputError("is empty")
        raise InputError(
            f'has no column headed "name" in its first {HEADER_WITHIN} rows (it starts with {excerpt(first)}); '
            "add one, or say which it is with --column 'HEADING=name'"
        )
    if sum(map(any, grid.rows)) > MAX_ENTRIES + HEADER_WITHIN:
        raise InputError(f"has more than the limit of {MAX_ENTRIES} rows; split it")
    table = _Table(schema, header, options, notes)
    yield from charts.gathered(table.read()) if table.is_paired else table.read()


def _joined(texts: Sequence[str]) -> str:
    """A column's texts as one. The column of kinds is that under any title."""
    last = common_heading(texts[-1])
    return texts[-1] if last and last.keys != NAME else " ".join(texts)


class _Table:
    def __init__(self, schema: Schema, header: Header, options: Options, notes: list[Fault]) -> None:
        self.schema, self.header, self.grid, self.options, self.notes = schema, header, header.grid, options, notes
        if len(header.texts) > MAX_COLUMNS and any(any(row[MAX_COLUMNS:]) for row in self.grid.rows[header.top :]):
            raise InputError(f"has more than the limit of {MAX_COLUMNS} columns")
        left_out = {*header.idle, *(index for index, field in header.fields.items() if not field)}
        self.headings = {
            index: header.fields.get(index) or _joined(texts)
            for index, texts in enumerate(header.texts)
            if index not in left_out and (texts or index in header.fields)
        }
        self.unheaded = [n for n in range(len(header.texts)) if n not in self.headings and n not in left_out]
        self.common = self._common_columns()
        above = (header.fields.get(index, text) for index in self.headings for text in header.texts[index])
        self.kind = options.kind or kind_named(schema, self.grid.sheet)
        self.is_paired = charts.is_chart(above) and self.kind in (None, charts.KIND)
        self.kind = charts.KIND if self.is_paired else self.kind
        if KIND not in self.common and self.kind is None:
            raise InputError(f"does not say what its rows are; add --kind with one of {', '.join(schema.kinds)}")
        if NAME not in self.common and not (self.is_paired and options.name):
            if self.is_paired:
                raise InputError("holds a load chart, but not the crane's name; give it with --name")
            raise InputError("has no column of names; add one, or say which it is with --column 'HEADING=name'")
        repeated = self.grid.rows[header.top : header.end]
        below = enumerate(self.grid.rows[header.end :], header.end + (self.grid.each != "record"))
        self.rows = [(n, row) for n, row in below if row not in repeated and any(str(cell).strip() for cell in row)]

    def _common_columns(self) -> dict[Keys, int]:
        """Where "name" itself is a heading, a column such as "Model" is not the name."""
        common: dict[Keys, int] = {}
        for index, text in sorted(self.headings.items(), key=lambda item: item[1].casefold() != NAME[0]):
            if not (found := common_heading(text)) or (first := common.setdefault(found.keys, index)) == index:
                continue
            if self.headings[first].casefold() == text.casefold():
                raise InputError(f"has two columns headed {excerpt(text)}; keep one")
        return common

    def read(self) -> Iterator[Draft | Fault]:
        self.notes += (Fault(note, file=self.grid.place) for note in self._remarks())
        yield from self._strays()
        by_kind: dict[str, list[tuple[Draft, Row]]] = {}
        name = self.options.name if self.is_paired else ""
        for number, row in self.rows:
            draft = Draft("", "", {}, self.grid.file, number, None, self.grid.sheet, each=self.grid.each)
            index = self.common.get(NAME, 0)
            try:
                if isinstance(cell := cell_at(row, index), date) and NAME in self.common:
                    raise ValueError(
                        f"the spreadsheet holds a date here ({cell}); format the cell as text and retype it"
                    )
                # A chart's further points need not repeat the name.
                draft.name = name = tidy_name(self._common(row, NAME)) or (name if self.is_paired else "")
                index = self.common.get(KIND, index)
                draft.kind = self._kind(self._common(row, KIND))
                by_kind.setdefault(draft.kind, []).append((draft, row))
            except ValueError as error:
                yield replace(draft, columns={"cell": label_of(self.header, index)}).fault(str(error), "cell")
        for kind, drafts in by_kind.items():
            rows = [row for _, row in drafts]
            # In a table of several kinds, a column need only suit the rows that use it.
            wanted = [
                index
                for index in self.headings
                if index not in self.common.values()
                and (KIND not in self.common or any(cell_at(row, index) != "" for row in rows))
            ]
            columns = read_columns(
                self.schema, self.header, kind, rows, self.common, wanted, self.is_paired, self.options.decimal
            )
            self.notes += columns.notes
            yield from columns.faults
            for draft, row in drafts:
                yield from self._fill(draft, columns, row)

    def _remarks(self) -> Iterator[str]:
        header, grid = self.header, self.grid
        if any(len(set(row) - {""}) > 1 for row in grid.rows[: header.top]):  # more than a title
            where = Draft("", "", {}, row=header.top + 1, each=grid.each).where
            yield f"the headings are in {where}; what stands before them was not read"
        for given in header.unknown:
            yield f"no column is headed {excerpt(given)}, so --column or --ignore did nothing with it"
        width = max(self.headings, default=-1) + 1
        if grid.delimiter and (short := [str(number) for number, row in self.rows if len(row) < width]):
            listed = ", ".join(short[:_MOST_NAMED]) + (" and more" if short[_MOST_NAMED:] else "")
            rows = f"rows {listed} have" if short[1:] else f"row {listed} has"
            yield f"{rows} fewer cells than the header; check that no value has slipped into another column"

    def _fill(self, draft: Draft, columns: Columns, row: Row) -> Iterator[Draft | Fault]:
        draft.columns = columns.labels
        if _TOTAL.fullmatch(draft.name) and not self._common(row, KIND):
            yield draft.fault("looks like a row of totals, not an entry; delete it, or give it another name")
            return
        faults = []
        points: dict[Keys, Any] = {}
        for index, (heading, read) in columns.readers.items():
            try:
                if index >= len(row) or (value := read(row[index])) is None:
                    continue
                if heading.keys[0] == CHART and charts.is_point(heading):
                    points[heading.keys] = value
                else:
                    place(self.schema, columns.shape, draft.data, heading.keys, value)
            except ValueError as error:
                faults.append(draft.fault(str(error), heading.path))
        try:
            if points and not (faults or columns.faults):
                place(self.schema, columns.shape, draft.data, (CHART,), charts.points_of(points))
            if self._common(row, OTHER):
                self._place_other(draft, columns.shape, row[self.common[OTHER]])
            elif not (draft.data or faults or columns.faults or self.options.settings):
                yield draft.fault("has a name but no values; delete the row if it is a heading or a note")
                return
            draft.data = with_lists(self.schema, columns.shape, draft.data)
        except (ValueError, InputError) as error:
            faults.append(draft.fault(str(error)))
        draft.partial = bool(faults or columns.faults)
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

    def _strays(self) -> Iterator[Fault]:
        """The first cell in each column that has no heading."""
        header, grid = self.header, self.grid
        for index in self.unheaded:
            number, row = next(((n, row) for n, row in self.rows if str(cell_at(row, index)).strip()), (0, ()))
            if row:
                what = "a value" if isinstance(row[index], Broken) else excerpt(row[index])
                hint = " A number with a decimal comma needs quotes." if grid.delimiter == "," else ""
                remedy = f"give it one, or leave it out with {how_to_ignore(header, index)}.{hint}"
                draft = Draft("", "", {}, grid.file, number, None, grid.sheet, each=grid.each)
                yield draft.fault(f"{what} stands in {grid.column(index)}, which has no heading; {remedy}")

    def _place_other(self, draft: Draft, shape: Shape, cell: object) -> None:
        if not isinstance(values := cell_reader(Shape("table"))(cell), dict):
            raise ValueError(f"{OTHER[0]} must hold a JSON table of values by path")
        for path, value in values.items():
            place(self.schema, shape, draft.data, split_path(path), value)
