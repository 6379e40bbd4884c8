"""English texts that remember how they were made, so that a view can print them in another language.

    tr("Front axle load, {state}", state=loads.title)

Write a whole sentence or title, with its values by name. Do not join, cut or change the case of what comes back: that
leaves plain English.
"""

import sys
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from .catalogs import DATA, MessageKey, spoken


class TextRecipe(NamedTuple):
    """How a text was made: by which module, from which template and values, and for what count if it has a plural."""

    home: str
    key: MessageKey
    values: Mapping[str, Any]
    number: int | None = None

    def translated(self) -> str | None:
        """The template in the language that is spoken, if there is one."""
        language = spoken()
        return language.template(self.home, self.key, self.number) if language else None


class Message(str):
    """A str in English. While another language is spoken, `str` and `format` give its translation."""

    wording: TextRecipe

    def __str__(self) -> str:
        if spoken() is None:
            return self
        wording = self.wording
        if (template := wording.translated()) is None:
            # Its values may still have translations.
            return (
                wording.key[1].format_map(wording.values)
                if wording.values and wording.number is None
                else english(self)
            )
        return template.format_map(wording.values) if wording.values else template

    def __format__(self, spec: str) -> str:
        return str.__format__(str(self), spec)

    def __reduce__(self) -> tuple[Any, ...]:
        return _made, (english(self), self.wording)


def english(text: str) -> str:
    """The text as a plain str, which no language changes."""
    return str.__str__(text)


def _made(text: str, wording: TextRecipe) -> Message:
    message = Message(text)
    message.wording = wording
    return message


def _filled(template: str, wording: TextRecipe) -> Message:
    plain = {name: english(value) if isinstance(value, Message) else value for name, value in wording.values.items()}
    return _made(template.format_map(plain), wording)


@lru_cache(maxsize=8192)
def marked(text: str, home: str = DATA, context: str = "") -> str:
    """A text without values, to be looked up in the catalog of the module `home`; by default, with the shipped data."""
    return _made(english(text), TextRecipe(home, (context, english(text)), {})) if text else text


def caller() -> str:
    """The name of the module that called the function which asks."""
    name: str = sys._getframe(2).f_globals.get("__name__", "")
    return name


def tr(template: str, /, **values: str | int) -> str:
    """Mark a text for translation. For one with measured values in it, use `phrase`."""
    if not values:
        return marked(template, caller())
    return _filled(template, TextRecipe(caller(), ("", template), values))


def tr_as(context: str, text: str, /) -> str:
    """Mark a word that has another translation elsewhere: `tr_as("table head", "Load")`."""
    return marked(text, caller(), context)


def plural(one: str, many: str, count: int, /, **values: str | int) -> str:
    """Mark a text whose form depends on a count, which stands in it as {count}."""
    return _filled(one if count == 1 else many, TextRecipe(caller(), ("", one), {"count": count, **values}, count))


def listed(texts: Iterable[str], between: str = ", ") -> str:
    """Several texts in a row, each of which keeps its translation."""
    values = {f"text{number}": text for number, text in enumerate(texts)}
    template = between.join(f"{{{name}}}" for name in values)
    return _filled(template, TextRecipe(__name__, ("", template), values))
