"""A survey of an xls file. Its sheets are small by their format."""

import io
from itertools import pairwise
from typing import Any

import xlrd  # type: ignore[import-untyped]

from .surveys import ERROR, SheetSurvey, text_of, unit_in_format

_RAISED = 1


def survey_xls(data: bytes) -> dict[str, SheetSurvey]:
    """A survey of each sheet by its name."""
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
        logfile=io.StringIO(),
    )
    codes = {key: unit_in_format(given.format_str or "") for key, given in book.format_map.items()}
    units = [codes.get(style.format_key, "") for style in book.xf_list]
    return {sheet.name: _survey(book, sheet, units) for sheet in book.sheets()}


def _survey(book: Any, sheet: Any, units: list[str]) -> SheetSurvey:
    found = SheetSurvey()
    for row, cells in enumerate(sheet.get_rows()):
        for column, cell in enumerate(cells):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                found.texts[row, column] = ERROR
            elif cell.ctype == xlrd.XL_CELL_NUMBER and units[cell.xf_index]:
                found.units[row, column] = units[cell.xf_index]
    for (row, column), fonts in sheet.rich_text_runlist_map.items():
        text = sheet.cell_value(row, column)
        starts = [(0, False), *((at, book.font_list[font].escapement == _RAISED) for at, font in fonts), (None, False)]
        if any(is_raised for _, is_raised in starts):
            found.texts[row, column] = text_of((text[a:b], is_raised) for (a, is_raised), (b, _) in pairwise(starts))
    return found
