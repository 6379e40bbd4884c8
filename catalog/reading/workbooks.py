"""Spreadsheets: xlsx, xls and ods, read by calamine."""

import io
from collections.abc import Iterator
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from upfit.core import Fault, InputError, Schema, excerpt, fold_name, suggestion

from ..drafts import letters
from .archives import survey_archive
from .cells import Shown
from .charts import is_chart
from .finding import find_header
from .grids import CellGrid, Merge, Options, kind_named
from .surveys import SheetSurvey, check_extent


def split_workbook(schema: Schema, data: bytes, file: str, options: Options) -> tuple[list[CellGrid], list[Fault]]:
    """The sheets to read, and a note on any that are passed over."""
    try:
        surveyed = survey_archive(data) if data.startswith(b"PK") else None
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            if surveyed is None:
                from .old_excel import survey_xls

                surveyed = survey_xls(data)
            grids = [_grid(book, name, surveyed.get(name, SheetSurvey()), file) for name in _candidates(book, options)]
            hidden = [name for name in book.sheet_names if all(grid.sheet != name for grid in grids)]
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except PasswordError:
        raise InputError("is protected by a password; save a copy without one") from None
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(f"cannot be read as a workbook ({error}); open it and save it again") from None
    if options.sheets:
        return grids, _zeros(grids, surveyed)
    filled = [grid for grid in grids if any(cell != "" for row in grid.rows for cell in row)]
    headers = {grid.sheet: header for grid in filled if (header := find_header(schema, grid, options))}
    tables = [grid for grid in filled if grid.sheet in headers] or filled[:1]
    if not tables:
        raise InputError("is empty")
    lists = [name for name, found in headers.items() if not is_chart(text for texts in found.texts for text in texts)]
    if len(lists) > 1 and (options.kind or not all(kind_named(schema, name) for name in lists)):
        names = ", ".join(excerpt(grid.sheet) for grid in tables)
        raise InputError(f"has tables on several sheets ({names}); choose with --sheet, which may be repeated")
    left = [(grid.sheet, "it has no name column") for grid in filled if all(grid is not table for table in tables)]
    left += [(name, "it is hidden, or is no worksheet") for name in hidden]
    notes = [Fault(f"the sheet {excerpt(name)} was not read: {why}", file=file) for name, why in left]
    return tables, notes + _zeros(tables, surveyed)


def _zeros(grids: list[CellGrid], surveyed: dict[str, SheetSurvey]) -> list[Fault]:
    message = "a formula gives 0; if it was never calculated, recalculate the sheet and save it again"
    firsts = ((grid, cell) for grid in grids for cell in surveyed.get(grid.sheet, SheetSurvey()).zeros[:1])
    return [Fault(message, f"cell {letters(column)}{row + 1}", grid.place) for grid, (row, column) in firsts]


def _candidates(book: CalamineWorkbook, options: Options) -> Iterator[str]:
    names = book.sheet_names
    for wanted in options.sheets:
        by_number = {str(number): name for number, name in enumerate(names, 1)}
        if (name := (by_number | {fold_name(name): name for name in names}).get(fold_name(wanted))) is None:
            raise InputError(f"there is no sheet {excerpt(wanted)}. {suggestion(wanted, names)}", "--sheet")
        yield name
    if not options.sheets:
        for sheet in book.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible:
                yield sheet.name


def _grid(book: CalamineWorkbook, name: str, found: SheetSurvey, file: str) -> CellGrid:
    check_extent(name, found.rows, found.columns)
    sheet = book.get_sheet_by_name(name)
    last_row, last_column = sheet.end or (0, 0)
    check_extent(name, last_row + 1, last_column + 1)
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for (row, column), text in found.texts.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    for (row, column), unit in found.units.items():
        if row < len(rows) and column < len(rows[row]) and type(number := rows[row][column]) in (int, float):
            rows[row][column] = Shown(number, unit)
    merges = found.merges or [Merge(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
    return CellGrid(rows, file, name, merges=merges)
