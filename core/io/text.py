"""Text for terminals and spreadsheets, in which users' words stay words."""

import csv
import io
import re
import unicodedata
from collections.abc import Container, Iterable, Sequence

from ..language.catalogs import ENGLISH, speaking
from ..language.messages import tr

# Control characters, halves of surrogate pairs, line separators, non-characters, and marks that turn the text round.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"'*(?:\s*[=+\-@]|[\t\r])")
_GOES_ON_AS_FORMULA = r"""(?='*[\s"]*[=+\-@])"""
_AFTER_SEMICOLON, _PROTECTED_SEMICOLON = re.compile(";" + _GOES_ON_AS_FORMULA), re.compile(";'" + _GOES_ON_AS_FORMULA)
_NUMBER = re.compile(r"[+-]?[0-9.]+(?:[eE][+-]?[0-9]+)?(?: [A-Za-z°%/]+)?")


def printable(text: object) -> str:
    """The text on one line, with a visible mark in place of each character that could act on a terminal or a file."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0] in "\t\n\r" else "\ufffd", str(text))


def shorten(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def align(rows: Iterable[Sequence[object]], right: Container[int] = (), most: int = 60) -> list[str]:
    """Lines with their cells in columns; those numbered in `right` are flush right. Only the last may exceed `most`."""
    cells = [[printable(cell) for cell in row] for row in rows]
    cells = [[*(shorten(cell, most) for cell in row[:-1]), *row[-1:]] for row in cells]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]

    def padded(index: int, cell: str) -> str:
        space = " " * (widths[index] - _width(cell))
        return space + cell if index in right else cell + space

    return ["  ".join(padded(index, cell) for index, cell in enumerate(row)).rstrip() for row in cells]


def protect_cell(text: str) -> str:
    """The text with an apostrophe wherever a spreadsheet would start a formula.

    That is at its start, and after each semicolon: where that is the list separator, a spreadsheet splits there.
    """
    text = _AFTER_SEMICOLON.sub(";'", text) if ";" in text else text
    return "'" + text if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def unprotect_cell(text: str) -> str:
    """The text that `protect_cell` was given."""
    if "'" not in text:
        return text
    if text.startswith("'") and _FORMULA.match(text) and not _NUMBER.fullmatch(text[1:]):
        text = text[1:]
    return _PROTECTED_SEMICOLON.sub(";", text)


@speaking(ENGLISH)
def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """Rows as CSV, which programs read and so stays English. None is an empty cell, and numbers keep every digit."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerows([protect_cell(printable(c)) if isinstance(c, str) else c for c in row] for row in rows)
    return buffer.getvalue()


def some_of(names: Sequence[str], most: int = 6) -> str:
    first = printable(", ".join(names[:most]))
    return tr("{names} and {count} more", names=first, count=len(names) - most) if len(names) > most else first
