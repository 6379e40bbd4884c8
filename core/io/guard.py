"""The guard round a plugin's code."""

import io
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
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
        said = " ".join("".join(traceback.format_exception_only(error)).split())[:_LONGEST]
        self.error = f"it called sys.exit({error.code!r})" if isinstance(error, SystemExit) else said
        return True


@contextmanager
def reserved_stdout() -> Iterator[None]:
    """Keep a redirected standard output for the block's own printing, for the rest of the process.

    What bypasses `guarded` (a C library, a child process, a handler at exit) then goes to standard error too.
    """
    original = sys.stdout
    if original is not sys.__stdout__ or not isinstance(original, io.TextIOWrapper) or original.isatty():
        yield
        return
    original.flush()
    own = open(os.dup(original.fileno()), "w", encoding=original.encoding, errors=original.errors)  # noqa: SIM115
    os.dup2(sys.stderr.fileno(), original.fileno())
    try:
        with redirect_stdout(own):
            yield
    finally:
        with suppress(BrokenPipeError):  # the reader, such as `head`, has had enough
            own.close()
