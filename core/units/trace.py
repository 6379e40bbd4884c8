"""Numbers that remember their arithmetic, so that the printed formula and the verdict have one origin.

    force, area = term("F", 2e5, FORCE), term("A", 1e-3, AREA)
    stress = term("σ", force / area, STRESS)        # σ = F / A = 200 kN / 10 cm² = 200 MPa

A term is a float. A function written with operators and numpy's functions therefore serves twice: on arrays for a
sweep, and on terms for the case that governs. Anything else (`math.sqrt`, `max`, `float`) gives the right number
but forgets how.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .dimension import Dimension, UnitSystem
from .numbers import format_number, local_digits
from .table import ACCELERATION, NUMBER, G
from .words import Value

Array: TypeAlias = NDArray[np.float64]
Real: TypeAlias = Any
"""A float, a term or an array of floats. A function of these returns the same sort."""

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_INFIX = {"+": _SUM, "−": _SUM, "·": _PRODUCT, "/": _PRODUCT}
_CONSTANTS = {
    math.pi: "π",
    2 * math.pi: "(2π)",
    math.pi / 4: "(π/4)",
    math.pi**2: "π²",
    4 * math.pi**2: "(4π²)",
    math.sqrt(2): "√2",
    math.sqrt(3): "√3",
}
_UFUNCS = {
    "add": "+",
    "subtract": "−",
    "multiply": "·",
    "divide": "/",
    "power": "^",
    "negative": "neg",
    "absolute": "abs",
    "fabs": "abs",
    "sqrt": "√",
    "hypot": "hypot",
    "minimum": "min",
    "maximum": "max",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "arctan2": "atan2",
    "log": "ln",
    **{name: name for name in ("sin", "cos", "tan", "exp")},
}


def _binary(name: str, function: Callable[[float, float], float], reflected: bool = False) -> Any:
    def method(self: "Term", other: Any) -> Any:
        if not isinstance(other, int | float):
            return NotImplemented
        a, b = (other, self) if reflected else (self, other)
        return _result(function(float(a), float(b)), name, (a, b))

    return method


class Term(float):
    """A float with a symbol, a dimension and the operation that gave it. Make one with `term`."""

    __slots__ = ("dimension", "note", "operands", "operation", "symbol")
    symbol: str
    dimension: Dimension
    note: str
    operation: str
    operands: tuple[float, ...]

    __add__, __radd__ = _binary("+", operator.add), _binary("+", operator.add, True)
    __sub__, __rsub__ = _binary("−", operator.sub), _binary("−", operator.sub, True)
    __mul__, __rmul__ = _binary("·", operator.mul), _binary("·", operator.mul, True)
    __truediv__, __rtruediv__ = _binary("/", operator.truediv), _binary("/", operator.truediv, True)
    __pow__, __rpow__ = _binary("^", math.pow), _binary("^", math.pow, True)

    def __neg__(self) -> float:
        return _result(-float(self), "neg", (self,))

    def __abs__(self) -> float:
        return _result(abs(float(self)), "abs", (self,))

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        value = getattr(ufunc, method)(*(float(x) if isinstance(x, Term) else x for x in inputs), **options)
        if method == "__call__" and ufunc.__name__ in _UFUNCS and isinstance(value, float):
            return _result(value, _UFUNCS[ufunc.__name__], inputs)
        return value

    def __reduce__(self) -> tuple[Any, ...]:
        return term, (self.symbol, float(self), self.dimension, self.note)

    def standing_for(self, value: float) -> "Term":
        """This working for a value that an array calculation found, so that a trial gives the very same number."""
        if not math.isclose(self, value, rel_tol=1e-6, abs_tol=1e-12):
            raise ArithmeticError(f"the formula of {self.symbol} gives {float(self)}, not {value}")
        made = _result(value, self.operation, self.operands)
        made.symbol, made.dimension, made.note = self.symbol, self.dimension, self.note
        return made

    def as_value(self) -> Value:
        return Value(float(self), self.dimension)


def _result(value: float, operation: str, operands: tuple[float, ...]) -> Term:
    made = Term(value)
    made.symbol, made.dimension, made.note, made.operation, made.operands = "", NUMBER, "", operation, operands
    return made


def term(symbol: str, value: Real, dimension: Dimension = NUMBER, note: str = "") -> Term:
    """Name a number. If it was worked out from other terms, the report shows how. `note` says what it is."""
    if isinstance(value, str | bytes | bool):
        raise TypeError(f"{symbol} must be a number, not {type(value).__name__}")
    if not isinstance(symbol, str) or not isinstance(dimension, Dimension):
        raise TypeError("term takes a symbol as text, a number, and a dimension such as LENGTH")
    made = Term(value)
    made.symbol, made.dimension, made.note = symbol, dimension, note
    if not isinstance(value, Term):
        made.operation, made.operands = "", ()
    elif value.symbol and value.symbol != symbol:
        made.operation, made.operands = "=", (value,)
    else:
        made.operation, made.operands = value.operation, value.operands
    return made


@dataclass(frozen=True)
class Symbol:
    """A named number in a formula."""

    symbol: str
    value: Value
    note: str = ""


@dataclass(frozen=True)
class Line:
    """One line of a calculation. `parts` is its right-hand side, as operators and symbols; empty for a given number."""

    result: Symbol
    parts: tuple[str | Symbol, ...] = ()

    def symbolic(self) -> str:
        return "".join(operator_of(part) if isinstance(part, str) else part.symbol for part in self.parts)

    def substituted(self, system: UnitSystem = "metric") -> str:
        pieces = []
        for part, before, after in zip(self.parts, ("", *self.parts), (*self.parts[1:], ""), strict=False):
            if isinstance(part, str):
                pieces.append(operator_of(part))
                continue
            text = part.value.show(system)
            raised = isinstance(after, str) and after[:1] in ("²", "³", "⁴", "^") and not text[-1].isdigit()
            negative = text.startswith("-") and before not in ("(", "|", ", ") and len(self.parts) > 1
            pieces.append(f"({text})" if raised or negative else text)
        return "".join(pieces)

    def show(self, system: UnitSystem = "metric") -> str:
        """The whole line: "σ = F / A = 200 kN / 10 cm² = 200 MPa"."""
        sides = [self.result.symbol, self.symbolic(), self.substituted(system), self.result.value.show(system)]
        return " = ".join(side for side in dict.fromkeys(sides) if side)


def operator_of(text: str) -> str:
    """Where the comma marks decimals, a semicolon parts the arguments."""
    return "; " if text == ", " and "," in local_digits("0.5") else local_digits(text)


def working(*results: Term) -> tuple[Line, ...]:
    """The lines that lead to these terms, each after those that it uses."""
    lines: dict[tuple[str, float], Line] = {}

    def add(named: Term) -> None:
        if (key := (named.symbol, float(named))) not in lines:
            parts = _spell(named.operation, named.operands, add)[0] if named.operation else []
            lines[key] = Line(_symbol(named), tuple(parts))

    for result in results:
        add(result)
    return tuple(lines.values())


def _symbol(named: Term) -> Symbol:
    return Symbol(named.symbol, named.as_value(), named.note)


_Spelling = tuple[list[str | Symbol], int]


def _spell(operation: str, operands: tuple[float, ...], add: Callable[[Term], None]) -> _Spelling:
    def operand(index: int, rank: int = _SUM) -> list[str | Symbol]:
        parts, own = _spell_operand(operands[index], add)
        return parts if own >= rank else ["(", *parts, ")"]

    if operation in _INFIX:
        rank = _INFIX[operation]
        for index, neutral in ((0, operation in "+·"), (1, True)):
            if neutral and not isinstance(operands[index], Term) and operands[index] == (rank == _PRODUCT):
                return _spell_operand(operands[1 - index], add)
        return [*operand(0, rank), f" {operation} ", *operand(1, rank + (operation in "−/"))], rank
    if operation == "^":
        raised = None if isinstance(operands[1], Term) else {2.0: "²", 3.0: "³", 4.0: "⁴"}.get(operands[1])
        return [*operand(0, _ATOM), *([raised] if raised else ["^", *operand(1, _ATOM)])], _POWER
    if operation == "=":
        return operand(0), _ATOM
    if operation == "neg":
        return ["−", *operand(0, _PRODUCT)], _SUM
    if operation == "abs":
        return ["|", *operand(0), "|"], _ATOM
    arguments = [part for index in range(len(operands)) for part in (", ", *operand(index))][1:]
    return [operation, "(", *arguments, ")"], _ATOM


def _spell_operand(number: float, add: Callable[[Term], None]) -> _Spelling:
    if not isinstance(number, Term):
        if number == G:
            return [Symbol("g", Value(G, ACCELERATION))], _ATOM
        constant = _CONSTANTS.get(float(number))
        return [constant or format_number(number, 5)], _ATOM if number >= 0 else _SUM
    if not number.symbol:
        return _spell(number.operation, number.operands, add)
    if number.operation:
        add(number)
    return [_symbol(number)], _ATOM
