"""What goes wrong, in the engineer's words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from .language.messages import listed, tr


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input: where it stands, what was given and what would do."""

    message: str
    path: str = ""
    file: str = ""

    def __str__(self) -> str:
        return listed(filter(None, (self.file, self.path, self.message)), ": ")


class InputError(Exception):
    """Bad input or usage. The command line prints every fault and exits with 2."""

    def __init__(self, faults: str | Iterable[Fault], path: str = "", file: str = "") -> None:
        self.faults = (Fault(faults, path, file),) if isinstance(faults, str) else tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))

    def in_file(self, file: str) -> "InputError":
        """The same faults, with those that name no file put down to `file`."""
        return InputError(Fault(fault.message, fault.path, fault.file or file) for fault in self.faults)


class FieldError(ValueError):
    """Raised by a model's validator to blame one field, given by its path inside that model."""

    def __init__(self, path: str, message: str) -> None:
        super().__init__(message)
        self.path = path


class FieldErrors(ValueError):
    """Several faults that one validator found."""

    def __init__(self, errors: list[FieldError]) -> None:
        super().__init__(errors)
        self.errors = errors


class NotAssessed(Exception):
    """Raised in a step when data is missing or the method does not hold. The text says which field, or why.

    `missing` holds the paths of the inputs that would settle it.
    """

    def __init__(self, *reason: object, missing: Iterable[str] = ()) -> None:
        super().__init__(*reason)
        self.missing = (missing,) if isinstance(missing, str) else tuple(missing)

    @property
    def reason(self) -> Any:
        """Why, as `Words` that keep their translation."""
        return self.args[0] if len(self.args) == 1 and isinstance(self.args[0], str | tuple) else str(self)

    def __str__(self) -> str:
        if len(self.args) == 1 and isinstance(words := self.args[0], tuple):
            return "".join(part.show() if hasattr(part, "show") else str(part) for part in words)
        return super().__str__()

    @classmethod
    def without(cls, *paths: str) -> "NotAssessed":
        """For want of the inputs at these paths."""
        return cls(not_given(*paths), missing=paths)


@lru_cache(maxsize=1024)
def not_given(*paths: str) -> str:
    """The sentence that says that these inputs are missing."""
    if len(paths) == 1:
        return tr("{path} is not given", path=paths[0])
    return tr("{paths} and {last} are not given", paths=", ".join(paths[:-1]), last=paths[-1])


def excerpt(given: object, most: int = 60) -> str:
    """What the user gave, short enough to quote in a message."""
    if isinstance(given, dict | list | tuple):
        return tr("a table") if isinstance(given, dict) else tr("a list")
    if isinstance(given, bool):
        return str(given).lower()
    if isinstance(given, int) and abs(given) > 10**most:
        return tr("a huge number")
    text = str(given)
    text = text if len(text) <= most else text[: most - 1] + "…"
    return f'"{text}"' if isinstance(given, str) else text


def either(choices: Sequence[str]) -> str:
    """The choices in a row, with "or" before the last."""
    *others, last = choices or [""]
    return tr("{some} or {last}", some=listed(others), last=last) if others else last


def suggestion(given: str, known: Iterable[str], most_listed: int = 24) -> str:
    """A sentence with the nearest known name, or with all of them when none is near and they are few."""
    names = {name.casefold(): name for name in known}
    if near := get_close_matches(given.casefold()[:200], names, n=1):
        return tr('Did you mean "{name}"?', name=names[near[0]])
    return tr("Known: {names}.", names=", ".join(sorted(names.values()))) if 0 < len(names) <= most_listed else ""
