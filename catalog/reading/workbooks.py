"""Spreadsheets: xlsx, xls and ods, read by calamine."""

import io
from collections.abc import Iterator
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from upfit.core import Fault, InputError, Schema, excerpt, fold_name, suggestion

from .archives import Survey, check_extent, survey
from .cells import Broken
from .grids import Grid, Options, header_row, kind_named


def split_workbook(schema: Schema, data: bytes, file: str, options: Options) -> tuple[list[Grid], list[Fault]]:
    """The sheets to read, and a note on any that are passed over."""
    try:
        surveyed = survey(data)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            grids = [Grid(_cells(book, name, surveyed), file, name) for name in _candidates(book, options)]
            hidden = [name for name in book.sheet_names if all(grid.sheet != name for grid in grids)]
    except (InputError, KeyboardInterrupt):
        raise
    except PasswordError:
        raise InputError("is protected by a password; save a copy without one") from None
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(f"cannot be read as a workbook ({error}); open it and save it again") from None
    if options.sheets:
        return grids, []
    filled = [grid for grid in grids if any(cell != "" for row in grid.rows for cell in row)]
    tables = [grid for grid in filled if header_row(grid.rows, options) is not None] or filled[:1]
    if not tables:
        raise InputError("is empty")
    if len(tables) > 1 and (options.kind or not all(kind_named(schema, grid.sheet) for grid in tables)):
        names = ", ".join(excerpt(grid.sheet) for grid in tables)
        raise InputError(f"has tables on several sheets ({names}); choose with --sheet, which may be repeated")
    left = [(grid.sheet, "it has no name column") for grid in filled if all(grid is not table for table in tables)]
    left += [(name, "it is hidden, or is no worksheet") for name in hidden]
    return tables, [Fault(f"the sheet {excerpt(name)} was not read: {why}", file=file) for name, why in left]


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


def _cells(book: CalamineWorkbook, name: str, surveyed: dict[str, Survey]) -> list[list[Any]]:
    found = surveyed.get(name, Survey())
    check_extent(name, found.rows, found.columns)
    sheet = book.get_sheet_by_name(name)
    last_row, last_column = sheet.end or (0, 0)
    check_extent(name, last_row + 1, last_column + 1)
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for (row, column), why in found.broken.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = Broken(why)
    # A cell merged down over several rows shows its value for each of them, but only the first holds it.
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for cells in rows[top + 1 : bottom + 1]:
            if left < min(len(cells), len(rows[top])):
                cells[left] = rows[top][left]
    return rows
