"""Words and numbers as a report prints them."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from typing import Any, TypeVar

from upfit.core import (
    SOURCE_STATUS,
    Check,
    Dimension,
    HazardStatus,
    Source,
    Status,
    UnitSystem,
    Value,
    Verdict,
    Words,
    language_code,
    printable,
    say,
    tr,
    unit_name,
)

from .blocks import END, SUBSCRIPT, Badge

BADGES: dict[Status, Badge] = {
    "fail": Badge(tr("Fail"), "bad", "failed"),
    "error": Badge(tr("Error"), "bad", "failed"),
    "not-assessed": Badge(tr("Not assessed"), "warn", "open"),
    "warn": Badge(tr("Warning"), "warn", "open"),
    "pass": Badge(tr("Pass"), "good", "fine"),
}
VERDICTS: dict[Verdict, Badge] = {
    "fail": BADGES["fail"],
    "incomplete": Badge(tr("Incomplete"), "warn", "open"),
    "pass": BADGES["pass"],
}
HAZARDS: dict[HazardStatus, Badge] = {
    "fails": Badge(tr("Fails"), "bad", "failed"),
    "not assessed": BADGES["not-assessed"],
    "warning": BADGES["warn"],
    "measures only": Badge(tr("Measures only"), "muted", "fine"),
    "checks pass": Badge(tr("Checks pass"), "good", "fine"),
}

_INDEX = re.compile(r"(?<=\S)_((?:\w|,(?=\w))+)")
_GREEK = re.compile("[α-ω]")
_MOST_FIGURES = 10
_View = TypeVar("_View")


class Wording:
    """Text in one system of units, and in the language that is spoken. Make a new one for each view.

    A report prints many values more than once, so each is formatted only once.
    """

    def __init__(self, units: UnitSystem) -> None:
        self.units = units
        self._english = language_code() == "en"
        self._shown: dict[tuple[object, ...], str] = {}

    def value(self, value: Value) -> str:
        if (text := self._shown.get(key := (value.value, value.dimension, value.rounding, value.figures))) is None:
            text = self._shown[key] = printable(value.show(self.units))
        return text

    def __call__(self, words: Words | Value) -> str:
        if isinstance(words, str):
            return words if self._english and words.isprintable() else printable(words)
        if isinstance(words, tuple):
            return "".join(map(self, words)) if self._english else printable(say(words, self.units))
        return self.value(words)

    def joined(self, texts: Iterable[Words], between: str = " ") -> str:
        """Whole sentences or names in a row, without the empty ones."""
        return between.join(filter(None, map(self, texts)))

    def unit(self, dimension: Dimension) -> str:
        """The name of the unit in which a plate counts."""
        return unit_name(dimension.unit_for(1.0, self.units))

    def sides(self, check: Check) -> tuple[str, str]:
        """A check's demand and limit. Where it does not hold, they get as many figures as tell them apart."""
        demand, limit = check.demand, check.limit
        if demand is None or limit is None:
            return self.value(demand) if demand else "", ""
        texts = self.value(demand), self.value(limit)
        for figures in range(5, _MOST_FIGURES):
            if check.status == "pass" or texts[0] != texts[1]:
                break
            texts = printable(demand.show(self.units, figures)), printable(limit.show(self.units, figures))
        return texts


def finished(view: _View) -> _View:
    """The view with each marked text translated, so that a template may measure, cut or join what it is given."""

    def plain(thing: Any) -> Any:
        if isinstance(thing, str):
            return str(thing)
        if isinstance(thing, list | tuple):
            return getattr(thing, "_make", type(thing))(map(plain, thing))
        return thing

    return view if language_code() == "en" else plain(view)


@lru_cache(maxsize=4096)
def symbol(name: str) -> str:
    """A symbol, with what follows an underscore marked as a subscript."""
    return _INDEX.sub(lambda found: SUBSCRIPT + found[1].replace("_", ",") + END, printable(name))


def cite(source: Source) -> str:
    """A limit's source, whose rule set it is in, and how far it was confirmed."""
    notes = [tr("rule set {name}", name=source.rule_set)] if source.rule_set else []
    notes.append(SOURCE_STATUS.get(source.status, source.status))
    return printable(f"{source.text} ({'; '.join(map(str, notes))}) {source.url}".rstrip())


def counted(count: int, one: str) -> str:
    """For text that stays English."""
    return f"{count} {one}{'s' * (count != 1)}"


def sentence(text: str) -> str:
    """The text with a capital and a full stop. A path or a symbol at its start keeps its case."""
    text = str(text)
    first = text.partition(" ")[0].rstrip(":,")
    text = text[0].upper() + text[1:] if first.isalpha() and first.islower() and not _GREEK.search(first) else text
    return text if not text or text[-1] in ".!?" else text + "."


def worst(badges: Iterable[Badge]) -> Badge | None:
    return min(badges, key=lambda badge: ("failed", "open", "fine").index(badge.attention), default=None)


def ranges(numbers: list[str]) -> str:
    """The numbers of checks in order, with each unbroken run as its two ends."""
    ordered = sorted({(int(chapter), int(place)) for chapter, place in (number.split(".") for number in numbers)})
    texts = []
    for _, group in groupby(enumerate(ordered), key=lambda pair: (pair[1][0], pair[1][1] - pair[0])):
        run = [f"{chapter}.{place}" for _, (chapter, place) in group]
        texts.append(run[0] if len(run) == 1 else f"{run[0]}–{run[-1]}")
    return ", ".join(texts)


def by_table(paths: Iterable[str]) -> Iterator[str]:
    """The paths, with those of one table together: "chassis.rear: axles, rating"."""
    tables: dict[str, list[str]] = {}
    for path in paths:
        tables.setdefault(path.rpartition(".")[0], []).append(path)
    for table, within in tables.items():
        keys = ", ".join(path.rpartition(".")[2] for path in within)
        yield f"{table}: {keys}" if table and len(within) > 1 else ", ".join(within)
