"""Looking over what a step registered, so that a wrong type is put down to it at once and breaks no report later."""

from typing import Any, get_args

from ..config.limits import SOURCE_STATUS, Source
from ..io.guard import guarded
from ..results.records import Check, Hazard, HazardStatus, Note, OperatingLimit, Quantity
from ..results.serialise import plain_data
from ..units.dimension import Dimension
from ..units.words import Words
from .findings import Findings


def are_texts(*things: object) -> bool:
    return all(isinstance(thing, str) for thing in things)


def is_source(source: object) -> bool:
    return isinstance(source, Source) and are_texts(*vars(source).values()) and source.status in SOURCE_STATUS


class Checkpoint:
    """How many findings there are before a step."""

    def __init__(self, findings: Findings) -> None:
        self._keyed: list[dict[str, Any]] = [findings.checks, findings.quantities]
        self._listed: list[list[Any]] = [findings.notes, findings.operating_limits, findings.hazards]
        self._sizes = [len(records) for records in self._keyed], [len(records) for records in self._listed]

    def drop_unfit(self, debug: bool) -> str:
        """Take out the newer records that no report could print, and say what is wrong with the first."""
        errors = []

        def fits(record: Any) -> bool:
            with guarded(debug) as outcome:
                _print(record)
            errors.append(outcome.error)
            return not outcome.error

        for table, size in zip(self._keyed, self._sizes[0], strict=True):
            for id in [id for id in list(table)[size:] if not fits(table[id])]:
                del table[id]
        for records, size in zip(self._listed, self._sizes[1], strict=True):
            records[size:] = filter(fits, records[size:])
        return next(filter(None, errors), "")


def _require_words(words: Words) -> None:
    """Raises what printing them would. Only what looks odd is printed, as that takes time."""
    for part in () if isinstance(words, str) else words:
        if not isinstance(part, str) and not (
            isinstance(part.value, float)
            and isinstance(part.dimension, Dimension)
            and part.rounding in ("nearest", "down", "up")
            and part.figures in (3, 4)
        ):
            part.show()


def _print(record: Check | Quantity | Note | OperatingLimit | Hazard) -> None:
    if isinstance(record, Note | OperatingLimit):
        _require_words(record.text)
    elif isinstance(record, Hazard):
        if not are_texts(record.id, record.title, *record.checks) or record.status not in get_args(HazardStatus):
            raise TypeError(f"a hazard needs texts for id, title and checks, and a status of {get_args(HazardStatus)}")
        plain_data(record)
    else:
        _require_words(record.case)
        if isinstance(record, Check):
            _require_words(record.reason)
            if record.source and not is_source(record.source):
                raise TypeError(f"the source of {record.id} needs a text, and a status of {tuple(SOURCE_STATUS)}")
