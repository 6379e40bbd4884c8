"""Naming the steps of a formula that serves both one case and an array of cases."""

from ..units.dimension import Dimension
from ..units.table import NUMBER
from ..units.trace import Real, Term, term


def name_if_traced(symbol: str, value: Real, dimension: Dimension = NUMBER, note: str = "") -> Real:
    """A term with that symbol, if the value was worked out from terms. Plain numbers and arrays stay as they are."""
    return term(symbol, value, dimension, note) if isinstance(value, Term) else value
