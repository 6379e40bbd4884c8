"""Finding a unit however it is spelt, without ever taking one unit for another."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import cached_property

_MARKS = str.maketrans({"º": "°", "˚": "°", "″": '"', "′": "'", "^": None, "−": "-"})
_JOINERS = re.compile(r"[ *·⋅∙•×.\-]+")
_AROUND_SLASH = re.compile("·?/·?")
_WORD = re.compile(r"[^\W\d_]+")
_POWER_FIRST = re.compile(r"\b(?:(square|sq|кв)|cubic|cu|куб)·?([^\W\d_]+)")
_CYRILLIC = re.compile("[а-яА-Я]")
_LOOKALIKES = str.maketrans("aBcHkKMopT", "аВсНкКМорТ")

WORDS = {
    word: symbol
    for symbol, words in {
        "mm": "millimeter millimeters millimetre millimetres",
        "cm": "centimeter centimeters centimetre centimetres",
        "m": "meter meters metre metres",
        "km": "kilometer kilometers kilometre kilometres",
        "in": "inch inches zoll дюйм дюйма дюймов",
        "ft": "foot feet",
        "yd": "yds yard yards",
        "mi": "mile miles",
        "kg": "kgs kilo kilos kilogram kilograms kilogramm",
        "t": "tonne tonnes tonnen",
        "ton": "tons",
        "lb": "lbs pound pounds",
        "N": "newton newtons",
        "kN": "kilonewton kilonewtons",
        "kip": "kips",
        "L": "ltr liter liters litre litres",
        "gal": "gals gallon gallons",
        "s": "sec secs second seconds",
        "min": "mins minute minutes",
        "h": "hr hrs hour hours",
        "deg": "degs degree degrees",
        "rad": "radian radians",
        "bar": "bars",
        "psi": "psig",
        "hp": "bhp",
        "%": "percent",
        "/": "per",
        "мм": "миллиметр миллиметра миллиметров",
        "см": "сантиметр сантиметра сантиметров",
        "м": "метр метра метров метри метрів",
        "кг": "килограмм килограмма килограммов кілограм кілограмів",
        "т": "тн тонн тонна тонны тонни",
        "л": "литр литра литров літр літри літрів",
        "с": "сек",
        "мин": "хв",
        "ч": "час год",
        "град": "градус градуса градусов градуси градусів",
    }.items()
    for word in words.split()
}
"""Units written out, with the symbol that each stands for."""

_US = frozenset(
    ("in", '"', "ft", "'", "yd", "mi", "lb", "lbf", "kip", "psi", "ksi", "psf", "gal", "gpm", "mph", "short")
)
_INCHES = frozenset(("in", '"'))


def _joined(unit: str) -> str:
    """The unit with one sign for every way of joining its factors: "kN m", "kN*m" and "kN-m." are "kN·m"."""
    plain = unicodedata.normalize("NFKC", unit.translate(_MARKS))
    return _AROUND_SLASH.sub("/", _JOINERS.sub("·", plain)).strip("·")


def _in_symbols(unit: str) -> str:
    joined = _joined(unit.translate(_LOOKALIKES) if _CYRILLIC.search(unit) else unit)
    symbols = _joined(_WORD.sub(lambda word: WORDS.get(word[0].casefold(), word[0]), joined))
    return _POWER_FIRST.sub(lambda found: found[2] + ("2" if found[1] else "3"), symbols)


def _factors(unit: str) -> list[str]:
    return re.findall(r"""[^\W\d_]+|["']""", _in_symbols(unit).casefold())


def is_us(unit: str) -> bool:
    """Whether it is a US unit, with which a comma marks thousands."""
    return not _US.isdisjoint(_factors(unit))


def is_inches(unit: str) -> bool:
    """Whether it is the inch, or a power of it."""
    return bool(factors := _factors(unit)) and _INCHES.issuperset(factors)


# From strict to loose. Each form serves only where all the spellings that share it have one size.
_FORMS: tuple[Callable[[str], str], ...] = (
    str,
    str.casefold,
    lambda joined: joined.replace("·", ""),
    lambda joined: joined.replace("·", "").casefold(),
)


class Spellings:
    """The sizes of a dimension's units, by any spelling that can mean only one of them.

    Letter case and the signs between factors may be dropped, unless two units would then read alike: without its dot,
    тс·м (tonne-force metre) is also т·см (tonne centimetre), so "тсм" is neither.
    """

    def __init__(self, units: Mapping[str, float]) -> None:
        self._units = units

    @cached_property
    def _indexes(self) -> list[dict[str, list[str]]]:
        indexes: list[dict[str, list[str]]] = [{} for _ in _FORMS]
        for unit in self._units:
            joined = _joined(unit)
            for form, index in zip(_FORMS, indexes, strict=True):
                known = index.setdefault(form(joined), [])
                if not any(math.isclose(self._units[other], self._units[unit]) for other in known):
                    known.append(unit)
        return indexes

    def meanings(self, unit: str) -> list[str]:
        """The listed units that a spelling could be, one for each size."""
        if unit in self._units:
            return [unit]
        for spelt in (_joined, _in_symbols):
            if not (joined := spelt(unit)):
                return []
            for form, index in zip(_FORMS, self._indexes, strict=True):
                if found := index.get(form(joined)):
                    return found
        return []
