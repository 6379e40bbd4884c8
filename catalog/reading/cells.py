"""From a cell of a table, or a typed word, to the value that a file would give."""

import math
import re
from collections.abc import Callable, Iterable
from datetime import date, datetime, time, timedelta
from typing import Any, Literal

from upfit.core import (
    InputError,
    Shape,
    excerpt,
    parse_document,
    parse_number,
    parse_value,
    split_quantity,
    unprotect_cell,
)
from upfit.core.internal import doubt_in, is_us, lone_mark, negated, write_number

from .documents import storable
from .headers import ColumnHeading, dimension_in

DecimalMark = Literal["point", "comma"]
Marks = DecimalMark | Literal["likely comma", "unsure"] | None
"""How to take "1,200" and "1.200". A known decimal mark settles both. With a likely comma only the first is read, and
neither when unsure. By default they are read as in a configuration, and refused if in doubt."""

_NOTHING = frozenset(("-", "–", "—", "--", "n/a", "н/д"))
_TRUTH = dict.fromkeys(("true", "yes", "y", "1", "да", "истина"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "нет", "ложь"), False
)
_ERROR = re.compile(r"#(?:N/A|Н/Д|[A-ZА-Я/0]{3,8}[!?])")
_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]{1,2}|\.[0-9]{4,15})?")
_RAISED = re.compile(r"[0-9\s][⁰¹²³⁴-⁹]")
_DECIMAL = re.compile(r"[+-]?(?:0([.,])[0-9]+|[0-9][0-9\s]*([.,])(?:[0-9]{1,2}|[0-9]{4,}))(?![0-9.,])")
_BOTH_MARKS = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:([.,])[0-9]{3})+(?!\1)([.,])[0-9]")
_BARE_ITEM = re.compile(r"(?<=[\[, ])-?[0-9]+\.[0-9]{3}(?= *[,\]])")
_MORE_NUMBERS = re.compile(r"[0-9 .,+/⁄-]*[0-9]")
_ITEM_GAP = re.compile(r"[;|\n]")
_WORD_GAP = re.compile(r"[;|\n]|,\s")


class Broken(str):
    """Stands for a cell that has no usable value, and says why."""


class Footnoted(str):
    """The text of a cell, without the raised footnote mark that it had."""


class Shown(float):
    """The number of a cell whose format prints a `unit`, or some other text, beside it."""

    unit: str

    def __new__(cls, number: float, unit: str) -> "Shown":
        made = super().__new__(cls, number)
        made.unit = unit
        return made


def is_empty(cell: object) -> bool:
    return isinstance(cell, str) and (not cell.strip() or cell.strip().casefold() in _NOTHING)


def marks_in(cells: Iterable[object]) -> Marks:
    """What a table's numbers show of its decimal mark. Only a number with both marks proves it."""
    texts = [cell.strip() for cell in cells if isinstance(cell, str)]
    proven = {found[2] for found in map(_BOTH_MARKS.match, texts) if found}
    shown = proven | {found[1] or found[2] for found in map(_DECIMAL.match, texts) if found}
    if shown == {","}:
        return "comma" if proven else "likely comma"
    if shown == {"."}:
        return "point" if proven else None
    return "unsure" if shown else None


def column_reader(heading: ColumnHeading, marks: Marks = None) -> Callable[[object], Any]:
    """The `cell_reader` for the cells under a heading."""
    read = cell_reader(heading.shape, heading.unit, marks)
    return (lambda cell: negated(read(cell))) if heading.negated else read


def cell_reader(shape: Shape, unit: str = "", marks: Marks = None) -> Callable[[object], Any]:
    """A function from a cell to its value, None for an empty one. It raises ValueError with the cause."""
    is_text = shape.form == "value" and shape.type is str and not shape.dimension
    is_measured = shape.form == "value" and shape.dimension is not None

    def read(cell: object) -> Any:
        if is_measured and unit and type(cell) is str and _PLAIN.fullmatch(cell):
            return f"{cell} {unit}"
        if is_text and isinstance(cell, date) and not shape.choices:
            return str(cell.date() if isinstance(cell, datetime) and cell.time() == time() else cell)
        if not (text := _text(cell)):
            return None
        if is_text:
            return _choice(shape, text)
        if text.casefold() in _NOTHING:
            return None
        if isinstance(cell, float):
            return _number(cell, shape, unit)
        if not shape.kind and (isinstance(cell, Footnoted) or (is_measured and _RAISED.search(text))):
            raise ValueError(f"{excerpt(text)} has a footnote mark; read the footnote, then type the value without it")
        return _value(text, shape, unit, marks)

    return read


def _number(cell: float, shape: Shape, unit: str) -> Any:
    """A workbook's number. Where the heading gives no unit, that of the cell's format holds."""
    shown, dimension = cell.unit if isinstance(cell, Shown) else "", dimension_in(shape)
    if shown == "%" and unit in ("", "%") and dimension and dimension.size("%"):
        return _value(_text(cell * 100), shape, "%", "point")
    if unit == "%" and 0 < abs(cell) <= 1:
        raise ValueError(
            f"a spreadsheet keeps {cell * 100:g} % as {cell:g}, so this could be {cell:g} % or {cell * 100:g} %; "
            "take the unit out of the heading, or type the value as text with its unit"
        )
    return _value(_text(cell), shape, unit or (shown if dimension and dimension.size(shown) else ""), "point")


def _text(cell: object) -> str:
    if isinstance(cell, Broken):
        raise ValueError(str(cell))
    if isinstance(cell, date | time | timedelta):
        raise ValueError(f"the spreadsheet holds a date or a time here ({cell}); format the cell as text and retype it")
    if isinstance(cell, float):
        return f"{cell:.15g}"  # all that a spreadsheet shows; further digits are the noise of its formulas
    text = str(cell).lower() if isinstance(cell, bool) else str(cell).strip()
    if text.startswith("#") and _ERROR.fullmatch(text):
        raise ValueError(f"holds the spreadsheet error {text}; mend its formula")
    return unprotect_cell(text)


def _choice(shape: Shape, text: str) -> str:
    return next((choice for choice in shape.choices if str(choice).casefold() == text.casefold()), text)


def _value(text: str, shape: Shape, unit: str, marks: Marks) -> Any:
    if text.startswith(("[", "{")) and not (shape.kind and text.startswith("[")):
        item = shape
        while item.items:
            item = item.items[0]
        plain = _BARE_ITEM.sub(lambda bare: _settled(bare[0], item, unit, marks), text) if unit else text
        return _with_units(_structure(plain), unit)
    if shape.form == "list":
        return _items(text, shape, unit, marks)
    if shape.kind:
        return text
    if shape.dimension or shape.is_free or shape.type in (int, float):
        try:
            digits, own_unit = split_quantity(text)
        except ValueError:
            truth = {"true": True, "false": False}.get(text) if shape.is_free else None
            return _choice(shape, text) if truth is None else truth
        if shape.is_free and own_unit and not unit:
            return text
        if own_unit and not (shape.dimension and shape.dimension.size(own_unit)):
            # Feet and inches, a fraction or a fault: the field itself reads it, with the heading's unit if it has none.
            return f"{text} {unit}".strip() if _MORE_NUMBERS.fullmatch(own_unit) else text
        settled = _settled(digits, shape, own_unit or unit, marks)
        is_plain = own_unit and settled == digits and "," not in digits and not doubt_in(text, shape)
        return text if is_plain else _quantity(settled, own_unit or unit)
    return _TRUTH.get(text.casefold(), text) if shape.type is bool else _choice(shape, text)


def _items(text: str, shape: Shape, unit: str, marks: Marks) -> list[Any]:
    """A list written as "a; b". A comma and a space also set words apart, but never numbers."""
    gap = _WORD_GAP if all(item.type is str for item in shape.items) else _ITEM_GAP
    parts = [part.strip() for part in gap.split(text) if part.strip()]
    shapes = shape.items if len(shape.items) == len(parts) else shape.items[:1] * len(parts)
    if any(item.form == "list" for item in shapes):
        raise ValueError(
            f'{excerpt(text)} must be a list of lists, such as [["16 mm", "355 MPa"], ["40 mm", "345 MPa"]]'
        )
    unit = unit if dimension_in(shape) else ""
    return [
        part if item.type is str else _value(part, item, unit, marks) for part, item in zip(parts, shapes, strict=True)
    ]


def _structure(text: str) -> Any:
    try:
        try:
            return storable(parse_document(text, as_json=True))
        except InputError:
            return storable(parse_value(text))
    except InputError as error:
        raise ValueError(str(error)) from None


def _with_units(data: Any, unit: str) -> Any:
    if isinstance(data, list):
        return [_with_units(item, unit) for item in data]
    return f"{write_number(data, 15)} {unit}" if unit and type(data) in (int, float) else data


def _settled(digits: str, shape: Shape, unit: str, marks: Marks) -> str:
    """The digits, with the doubt over a single mark before three of them resolved."""
    if not (lone := lone_mark(digits)):
        return digits
    mark, decimals, thousands = "point" if lone == "." else "comma", digits.replace(",", "."), digits.replace(lone, "")
    if marks in ("point", "comma"):
        return decimals if marks == mark else thousands
    if marks is None and (lone == "." or is_us(unit)) and not doubt_in(f"{digits} {unit}", shape):
        return decimals if lone == "." else thousands
    if (marks, mark) == ("likely comma", "comma") and not is_us(unit):
        return decimals
    raise ValueError(
        f'the {mark} in "{digits}" could mark thousands or decimals; write "{thousands}" '
        "for thousands, or name the decimal mark with --decimal point or --decimal comma"
    )


def _quantity(digits: str, unit: str) -> str | float:
    if not math.isfinite(number := parse_number(digits)):
        raise ValueError(f"{excerpt(digits)} is not a number that can be used")
    if unit:
        return f"{write_number(number, 15)} {unit}"
    return int(number) if number.is_integer() and abs(number) < 1e15 else number
