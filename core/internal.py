"""Plumbing that our own catalog and reports share with the core. It is no part of the API, and may change."""

from .config.doubts import doubt_in, doubts_in
from .config.overrides import clear_marks
from .config.paths import selects
from .config.respelling import negated, respell
from .config.schema import ROOT
from .config.synonyms import fold_key, trade_names
from .io.guard import guarded
from .io.text import some_of
from .language.catalogs import ENGLISH, Language
from .language.messages import english
from .results.digest import deciding, result_rows, tally, tightest, uncovered
from .units.numbers import local_digits, lone_mark, write_number
from .units.spelling import is_us
from .units.trace import operator_of
from .units.words import with_values

# fmt: off
__all__ = [  # noqa: RUF022 (by room)
    # config
    "doubt_in", "doubts_in", "clear_marks", "selects", "negated", "respell", "ROOT", "fold_key", "trade_names",
    # io
    "guarded", "some_of",
    # language
    "ENGLISH", "Language", "english",
    # results
    "deciding", "result_rows", "tally", "tightest", "uncovered",
    # units
    "local_digits", "lone_mark", "write_number", "is_us", "operator_of", "with_values",
]
# fmt: on
