"""How wide text is, in the font of the reports."""

import unicodedata
from functools import lru_cache

from ..font import FAMILY, widths

FONT = f"{FAMILY}, Liberation Sans, Arial, sans-serif"
SIZE = 12.0
LEADING = 14.0


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = SIZE) -> float:
    known = widths()
    return size * sum([known[letter] if letter in known else _unlisted(letter) for letter in text])


def _unlisted(letter: str) -> float:
    return 0.8 if letter.isalnum() and unicodedata.east_asian_width(letter) not in "WF" else 1.2


def clip(text: str, width: float, size: float = SIZE) -> str:
    """The text, cut with an ellipsis if it is wider than `width`."""
    if text_width(text, size) <= width:
        return text
    return text[: _fitting(text, width - size, size)].rstrip() + "…"


def _fitting(text: str, width: float, size: float) -> int:
    for count, letter in enumerate(text):
        if (width := width - text_width(letter, size)) < 0:
            return max(count, 1)
    return len(text)


def wrap(text: str, width: float, most: int = 3, size: float = SIZE) -> list[str]:
    """At most so many lines. A break falls between words where it can, and never between a number and its unit."""
    lines: list[str] = []
    while len(lines) < most - 1 and (end := _fitting(text, width, size)) < len(text):
        spaces = (n for n in range(end, 0, -1) if text[n] == " " and not text[n - 1].isdigit())
        end = next(spaces, end)
        lines.append(text[:end])
        text = text[end:].lstrip()
    return [*lines, clip(text, width, size)]
