"""The languages, and the gettext catalogs `locale/LANGUAGE.po` in which each package keeps its translations.

Analyses always work in English. Only a view is made in another language, inside `speaking`.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from string import Formatter

ENGLISH = "en"
DATA = ""
"""The home of a text from shipped data. Any plugin that ships data may have its translation."""

_CORE = Path(__file__).parents[1]
_data_folders: dict[Path, None] = {}

MessageKey = tuple[str, str]
"""A text's context, which is mostly empty, and its English."""


def known_languages() -> list[str]:
    """English, and each language for which the core has a catalog."""
    return [ENGLISH, *sorted(file.stem for file in (_CORE / "locale").glob("*.po"))]


def add_data_folder(folder: Path) -> None:
    _data_folders[folder] = None


def placeholders(template: str) -> set[str]:
    """The names of a template's values. Raises ValueError if its braces do not pair."""
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


@dataclass(frozen=True)
class Language:
    code: str

    def template(self, home: str, key: MessageKey, count: int | None = None) -> str | None:
        """The translation of a text that the module `home` wrote, in the form for `count` if it has several."""
        for folder in _folders_of(home) if home != DATA else _nearest(tuple(_data_folders)):
            forms, form_of = _read(folder / f"{self.code}.po")
            if found := forms.get(key):
                return found[0 if count is None else min(form_of(count), len(found) - 1)]
        return None

    @cached_property
    def decimal_mark(self) -> str:
        from babel.numbers import get_decimal_symbol

        return get_decimal_symbol(self.code)

    @cached_property
    def name(self) -> str:
        """What its speakers call it."""
        from babel import Locale

        return Locale.parse(self.code).get_display_name() or self.code


_language = cache(Language)
_spoken: ContextVar[Language | None] = ContextVar("language", default=None)
spoken = _spoken.get
"""The language of the view that is being made, or None for English."""


def language_code() -> str:
    """The code of the language in which a view is being made, such as "ru"."""
    return language.code if (language := spoken()) else ENGLISH


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Within the block, marked texts, units and decimals are printed in the language with this code."""
    token = _spoken.set(None if code == ENGLISH else _language(code))
    try:
        yield
    finally:
        _spoken.reset(token)


@cache
def _folders_of(module: str) -> tuple[Path, ...]:
    """The `locale` folder nearest to a module, and then the core's."""
    file = getattr(sys.modules.get(module), "__file__", None)
    # A package's folder is never further up than its name is long.
    folders = Path(file).parents[: module.count(".") + 1] if file else ()
    own = [folder / "locale" for folder in folders if (folder / "locale").is_dir()]
    return *own[:1], _CORE / "locale"


@cache
def _nearest(data_folders: tuple[Path, ...]) -> tuple[Path, ...]:
    return tuple(folder.parent / "locale" for folder in data_folders)


@cache
def _read(file: Path) -> tuple[dict[MessageKey, tuple[str, ...]], Callable[[int], int]]:
    """Each text's forms, and the rule that picks one for a count.

    What cannot be used stays English: a catalog that does not parse, a fuzzy entry, or one with other placeholders.
    """
    if not file.is_file():
        return {}, int
    from gettext import c2py

    from babel.messages.pofile import PoFileError, read_po

    try:
        with file.open("rb") as opened:
            catalog = read_po(opened, locale=file.stem, abort_invalid=True)
        form_of = c2py(catalog.plural_expr)
    except (OSError, ValueError, PoFileError):
        return {}, int
    forms = {}
    for entry in catalog:
        ids, texts = ((one,) if isinstance(one, str) else tuple(one or ()) for one in (entry.id, entry.string))
        if ids[0] and texts and all(texts) and not entry.fuzzy and all(_fits(text, ids[-1]) for text in texts):
            forms[entry.context or "", ids[0]] = texts
    return forms, form_of


def _fits(translation: str, english: str) -> bool:
    try:
        return placeholders(translation) == placeholders(english)
    except ValueError:
        return False
