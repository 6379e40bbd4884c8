"""The process's standard streams: they outlive their reader, and standard output holds only the answer."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout
from typing import Any, TextIO


class _Outlet(io.FileIO):
    """Once the reader, such as `head`, has had enough, the rest is dropped. The command finishes all the same."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno != errno.EPIPE and (os.name, error.errno) != ("nt", errno.EINVAL):
                raise
            return len(data)


def _is_redirected(stream: TextIO | None, original: TextIO | None) -> bool:
    return stream is original and isinstance(stream, io.TextIOWrapper) and not stream.isatty()


def _reopened(stream: TextIO, line_buffering: bool) -> TextIO:
    stream.flush()
    outlet = io.BufferedWriter(_Outlet(os.dup(stream.fileno()), "w"))
    return io.TextIOWrapper(outlet, stream.encoding, stream.errors, line_buffering=line_buffering)


@contextmanager
def own_streams(reserve: bool) -> Iterator[None]:
    """Let the block print to pipes that may close.

    With `reserve`, a redirected standard output is the block's own for the rest of the process: what bypasses
    `guarded` (a C library, a child process, a handler at exit) then goes to standard error.
    """
    with ExitStack() as stack:
        if _is_redirected(sys.stdout, sys.__stdout__):
            own = stack.enter_context(_reopened(sys.stdout, line_buffering=False))
            if reserve and sys.stderr:
                os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
            stack.enter_context(redirect_stdout(own))
        yield


def outlive_standard_error() -> None:
    """The same for messages, for the rest of the process: the last of them is printed as it ends."""
    if _is_redirected(sys.stderr, sys.__stderr__):
        sys.stderr = _reopened(sys.stderr, line_buffering=True)
