"""Numbers as people write them, and as every output prints them."""

import math
import re
import unicodedata
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import Literal

from ..errors import excerpt
from ..language.catalogs import spoken
from ..language.messages import tr

Rounding = Literal["nearest", "down", "up"]

# Equality passes despite the rounding of floats.
TOLERANCE = 1e-9

_SIGNED = re.compile(r"([+-]?) ?([0-9.,' ]+?)([eE][+-]?[0-9]{1,3})?")
_PLAIN = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_LONE_MARK = re.compile(r"[+-]? ?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ ',.])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "‑": "-", "’": "'", "′": "'", "”": '"', "“": '"', "″": '"', "º": "°", "˚": "°"}
    | {glyph: " " + unicodedata.normalize("NFKC", glyph) for glyph in "¼½¾⅓⅔⅛⅜⅝⅞"}
)
_MODES = {"nearest": ROUND_HALF_UP, "down": ROUND_FLOOR, "up": ROUND_CEILING}


def tidy(text: str) -> str:
    """The text with plain spaces, minus signs, quotes and fractions."""
    return " ".join(text.translate(_TYPOGRAPHY).replace("''", '"').split())


def lone_mark(digits: str) -> str:
    """The dot or comma of a number such as "1.200", whose form does not tell thousands from decimals. Else empty."""
    return found[1] if (found := _LONE_MARK.fullmatch(digits)) else ""


def write_number(number: float, figures: int = 12) -> str:
    """A number for a file or a hint. Three decimals get a fourth, so that nobody can take them for thousands."""
    digits = f"{number:.{figures}g}"
    return digits + "0" if lone_mark(digits) else digits


def two_readings(mark: str, given: str, thousands: str, decimals: str) -> str:
    """The message for a number whose dot or comma could mean either."""
    both = {"given": excerpt(given), "one": thousands, "other": decimals}
    if mark == ".":
        return tr('the dot in {given} could mark thousands or decimals; write "{one}" or "{other}"', **both)
    return tr('the comma in {given} could mark thousands or decimals; write "{one}" or "{other}"', **both)


def parse_number(text: str) -> float:
    """Read "17.5", "17,5", "1 200" or "1,200.5". "1,200" could be either of two numbers, and is refused."""
    if not (match := _SIGNED.fullmatch(tidy(text)) if len(text) <= 100 else None):
        raise ValueError(tr("{given} is not a number", given=excerpt(text)))
    sign, digits, exponent = match.groups("")
    if lone_mark(digits) == ",":
        thousands, decimals = (write_number(float(sign + digits.replace(",", mark) + exponent)) for mark in ("", "."))
        raise ValueError(two_readings(",", digits, thousands, decimals))
    if _PLAIN.fullmatch(digits):
        digits = digits.replace(",", ".")
    elif grouped := _GROUPED.fullmatch(digits):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    else:
        raise ValueError(tr("{given} is not a number", given=excerpt(text)))
    return float(sign + digits + exponent)


def format_number(value: float, figures: int = 4, rounding: Rounding = "nearest") -> str:
    """The value to so many significant figures, without trailing zeros. Digits before the point are all kept."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else str(tr("unbounded"))
    if abs(value) < 1e-14:
        return "0"
    exact = Decimal(f"{value:.12g}")
    plain = -4 <= exact.adjusted() < 9
    place = exact.adjusted() - figures + 1
    rounded = exact.quantize(Decimal(1).scaleb(min(place, 0) if plain else place), _MODES[rounding]).normalize()
    if not plain:
        return local_digits(f"{rounded:e}".replace("e+", "e"))
    return local_digits(f"{rounded:,f}".replace(",", "\u00a0") if abs(rounded) >= 10_000 else f"{rounded:f}")


def local_digits(number: str) -> str:
    """A printed number with the decimal mark of the language that is spoken."""
    return number.replace(".", language.decimal_mark) if (language := spoken()) else number


def format_utilisation(utilisation: float | None) -> str:
    """Two decimals, where one that fails never prints as 1.00."""
    if utilisation is None:
        return "–"
    if utilisation >= 100:
        return format_number(utilisation, 3)
    return local_digits(f"{max(utilisation, 1.01) if utilisation > 1 + TOLERANCE else utilisation:.2f}")
