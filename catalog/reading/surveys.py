"""What a sheet shows that calamine does not give.

calamine gives an empty cell for an error, a stand-in for a formula that was never calculated, and plain digits for a
raised footnote mark. Each would change a value in silence.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from upfit.core import InputError, excerpt

from ..drafts import MAX_ENTRIES
from .cells import Broken, Footnoted
from .grids import HEADER_WITHIN, Merge

MAX_CELLS = 20_000_000

ERROR = Broken("holds a spreadsheet error, such as #N/A or #DIV/0!; mend its formula")
UNCALCULATED = Broken(
    "holds a formula without a saved result; open the file in a spreadsheet, recalculate it and save it again"
)

Address = tuple[int, int]
Runs = list[tuple[str, bool]]
"""The pieces of a cell's text, each with whether it is raised."""

_TAKES_A_POWER = re.compile(r"(?:(?<![^\W\d_])(?:[mcd]?m|[мсд]?м|in|ft|yd|s|с))$", re.IGNORECASE)
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(%)|(;)|[_*].|\[[^\]]*\]')


@dataclass
class SheetSurvey:
    """How far a sheet's values reach, and what is special about some cells, by row and column from 0."""

    rows: int = 0
    columns: int = 0
    texts: dict[Address, str] = field(default_factory=dict)
    """What stands in place of the value that calamine gives."""
    units: dict[Address, str] = field(default_factory=dict)
    """What a cell's format prints beside its number."""
    zeros: list[Address] = field(default_factory=list)
    """Formulas that give 0, which is also what some programs save in place of a result."""
    merges: list[Merge] = field(default_factory=list)


def check_extent(sheet: str, rows: int, columns: int) -> None:
    if rows > MAX_ENTRIES + HEADER_WITHIN or rows * columns > MAX_CELLS:
        raise InputError(
            f"the sheet {excerpt(sheet)} reaches to row {rows} and column {columns}, past the limit of {MAX_ENTRIES} "
            f"rows or {MAX_CELLS} cells; delete stray cells, or split it"
        )


def text_of(runs: Iterable[tuple[str, bool]]) -> str:
    """A text with raised pieces. A raised digit after a unit is its power, and anything else is a footnote mark."""
    text, is_marked = "", False
    for piece, is_raised in runs:
        if not is_raised or not piece.strip():
            text += piece
        elif piece.strip() in ("2", "3", "4") and _TAKES_A_POWER.search(text):
            text += "²³⁴"[int(piece) - 2]
        else:
            is_marked = True
    return Footnoted(text) if is_marked else text


def unit_in_format(code: str) -> str:
    """The text that a number format such as `#,##0 "kg"` prints beside a positive number."""
    text = ""
    for found in _LITERAL.finditer(code):
        if found[5]:
            break
        text += "".join(filter(None, found.groups()))
    return text.strip()
