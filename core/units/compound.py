"""Values that are more than one number and one unit: 4 1/2 in, 12 ft 6 in, 220°50', and sums."""

import math
import re
from collections.abc import Callable

from ..language.messages import tr
from .numbers import parse_number, write_number
from .spelling import is_inches, is_us

Size = Callable[[str], float | None]

_PART = re.compile(
    r"""(?:(?:(?P<whole>[0-9]{1,9})[ -]{1,3})?(?P<over>[0-9]{1,2})(?P<slash>[/⁄])(?P<under>[0-9]{1,2})
        |(?P<number>[0-9]{1,9}(?:[.,][0-9]{1,9})?))
        \ ?(?P<unit>[^\W\d_]+(?:\ tons?)?\.?|['"°])(?P<dash>\ ?-\ ?(?=[0-9]))?\ ?""",
    re.VERBOSE,
)
_TERM = re.compile(r"([0-9][0-9., ]*?) ?([^0-9., ][^0-9]*)?")


class Sum(ValueError):
    """A value that is written as a sum. What the sum means depends on the field, which may say more."""

    def __init__(self, message: str, terms: list[float], unit: str) -> None:
        super().__init__(message)
        self.terms, self.unit = terms, unit

    def as_wheelbase(self) -> str:
        """Datasheets give the distances from axle to axle. The longest lies between the two groups."""
        between = max(self.terms)
        centres = f"{write_number(between + (sum(self.terms) - between) / 2)} {self.unit}"
        return tr(
            "datasheets print the distances from axle to axle, but the wheelbase runs between the centres of the axle "
            'groups; write "{value}", and give each group its axles and spacing',
            value=centres,
        )


def read_parts(text: str, size: Size) -> float | None:
    """The SI value of fractions and of units that follow each other from large to small; None if it is neither."""
    position, total, last = len(text) - len(text.lstrip("+- ")), 0.0, math.inf
    if len(sign := text[:position].strip()) > 1:
        return None
    while position < len(text):
        if not (part := _PART.match(text, position)) or not (unit := size(part["unit"])):
            return None
        position, number = part.end(), _number(part)
        if number is None or (position < len(text) and number != int(number)):
            return None
        if part["dash"] and not is_us(part["unit"]):  # 13'-6" is one length, but 2 m - 50 cm may be a difference
            return None
        if last < math.inf and not (_is_whole(last / unit) and number < round(last / unit) > 1):
            return None
        total, last = total + number * unit, unit
    return None if last == math.inf else -total if sign == "-" else total


def _is_whole(ratio: float) -> bool:
    return math.isclose(ratio, round(ratio))


def _number(part: re.Match[str]) -> float | None:
    if part["number"]:
        return None if re.search("[.,][0-9]{3}$", part["number"]) and not is_inches(part["unit"]) else _plain(part)
    over, under = int(part["over"]), int(part["under"])
    # A slash also sets two values apart, as in "80/45 mm" or "3/4 t", so only the fractions of a ruler are read.
    on_a_ruler = is_us(part["unit"]) and under in (2, 4, 8, 16, 32, 64) and over % 2 == 1
    if not (0 < over < under and (on_a_ruler or part["slash"] == "⁄")):
        return None
    return int(part["whole"] or 0) + over / under


def _plain(part: re.Match[str]) -> float | None:
    try:
        return parse_number(part["number"])
    except ValueError:
        return None


def read_terms(text: str, size: Size) -> tuple[list[float], str] | None:
    """The numbers and the one unit of a sum such as "4970+1320 mm", if their marks are in no doubt."""
    terms = [_TERM.fullmatch(term.strip()) for term in text.split("+")]
    found = [term for term in terms if term and not re.fullmatch("[1-9][0-9]{0,2}[.,][0-9]{3}", term[1])]
    if not 1 < len(found) == len(terms) or not (unit := found[-1][2]) or not size(unit):
        return None
    try:
        return ([parse_number(term[1]) for term in found], unit) if all(t[2] in (None, unit) for t in found) else None
    except ValueError:
        return None
