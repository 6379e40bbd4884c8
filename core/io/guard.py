"""The guard round a plugin's code."""

import errno
import sys
import traceback
from types import TracebackType

_LONGEST = 1000


class guarded:  # a class, because a sweep enters it dozens of times for each design
    """Catch all but Ctrl-C and `passing`, `sys.exit` too, and send what the block prints to standard error.

    Afterwards `error` says what broke in the block, and is empty if nothing did.
    """

    __slots__ = ("_debug", "_passing", "_stdout", "error")

    def __init__(self, debug: bool, passing: tuple[type[BaseException], ...] = ()) -> None:
        self._debug, self._passing, self.error = debug, passing, ""

    def __enter__(self) -> "guarded":
        self._stdout, sys.stdout = sys.stdout, sys.stderr
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> bool:
        sys.stdout = self._stdout
        if error is None or isinstance(error, (KeyboardInterrupt, *self._passing)):
            return False
        if self._debug:
            traceback.print_exception(error)
        said = shortage(error) or " ".join("".join(traceback.format_exception_only(error)).split())[:_LONGEST]
        self.error = f"it called sys.exit({error.code!r})" if isinstance(error, SystemExit) else said
        return True


def shortage(error: BaseException) -> str:
    """What the computer ran out of, if that is the cause of an error. It is no fault of upfit or a plugin."""
    if isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM:
        return "there is not enough memory"
    return "the disk is full" if getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT) else ""
