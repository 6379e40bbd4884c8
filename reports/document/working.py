"""The lines of a calculation, with formula, numbers and the meaning of each symbol."""

from collections import deque
from collections.abc import Sequence

from upfit.core import Line, Symbol, tr
from upfit.core.internal import operator_of

from .blocks import WorkedLine, Working
from .wording import Wording, by_table, symbol

_Key = tuple[str, float]
_FEW = 3
_REMEMBERED = 50


class Workbook:
    """The working of one chapter. A line is printed once; later calculations say where it was."""

    def __init__(self, say: Wording) -> None:
        self._say = say
        self._places: dict[tuple[str | _Key, ...], str] = {}
        self._assumed: deque[tuple[frozenset[str], str]] = deque(maxlen=_REMEMBERED)

    def assumed(self, paths: tuple[str, ...], place: str) -> str:
        """The assumed inputs that the check at `place` rests on. What an earlier check listed is not listed again."""
        own = frozenset(paths)
        earlier = (pair for pair in self._assumed if pair[0] <= own)
        shared, first = max(earlier, key=lambda pair: len(pair[0]), default=(frozenset(), ""))
        if len(own) > _FEW and shared != own:
            self._assumed.append((own, place))
        listed = list(by_table(path for path in paths if path not in shared))
        earlier_ones = tr("the {count} inputs of {place}", count=len(shared), place=first)
        return self._say.joined([earlier_ones, *listed] if shared else listed, "; ")

    def place_of(self, line: Line) -> str:
        """Where this line, with these very numbers, was printed, if it was."""
        return self._places.get(_signature(line), "")

    def working(self, lines: Sequence[Line], place: str, whole: bool = False) -> Working:
        """The lines for the calculation at `place`. A `whole` one repeats those that were printed before."""
        used: set[str | _Key] = set()
        wanted: set[str | _Key] = set()
        kept: list[Line] = []
        results: list[Symbol] = []
        remarks: dict[_Key, str] = {}
        for line in reversed(lines):  # so each comes before those that it uses
            key, signature = _key(line.result), _signature(line)
            if key not in used:
                results.append(line.result)
            if line.parts and (key in wanted or key not in used):
                first = self._places.setdefault(signature, place)
                if whole or first == place:
                    kept.append(line)
                    wanted.update(signature)
                else:
                    remarks[key] = tr("see {place}", place=first)
            used.update(signature)
        kept.reverse()
        seen = {_key(line.result) for line in kept}
        givens = []
        for part in (*(part for line in kept for part in line.parts if not isinstance(part, str)), *results[::-1]):
            if (key := _key(part)) not in seen:
                seen.add(key)
                if note := self._say.joined((part.note, remarks.get(key, "")), "; "):
                    givens.append(WorkedLine(symbol(part.symbol), "", "", self._say.value(part.value), note))
        return Working([self._step(line) for line in kept], givens)

    def _step(self, line: Line) -> WorkedLine:
        result, say = line.result, self._say
        formula = "".join([operator_of(part) if isinstance(part, str) else symbol(part.symbol) for part in line.parts])
        value, numbers = say.value(result.value), say(line.substituted(say.units))
        numbers = "" if numbers in (value, formula) else numbers
        return WorkedLine(symbol(result.symbol), formula, numbers, value, say(result.note))


def _key(named: Symbol) -> _Key:
    return named.symbol, named.value.value


def _signature(line: Line) -> tuple[str | _Key, ...]:
    return tuple([part if isinstance(part, str) else _key(part) for part in (line.result, *line.parts)])
