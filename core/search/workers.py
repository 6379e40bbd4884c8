"""A sweep on several cores. The workers take blocks of rows in turn, so reading them in turn keeps the order."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection
from typing import Any

from ..config.configuration import Origin, build
from ..config.library import Library, MemorySource
from ..host.host import Host
from .sweeping import Sweep, SweepRow

# A fork inherits the loaded plugins and the resolved catalog, but is safe only on Linux.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"

# A prime, so that the blocks do not fall in step with a variable whose values cost unequal time.
_BLOCK = 23


@dataclass(frozen=True)
class _Parcel:
    """Carries a sweep to a worker. One that is not forked gets what it needs to load the same configuration."""

    plan: Sweep

    def __reduce__(self) -> tuple[Any, ...]:
        config = self.plan.config
        origin, host = config.origin, config.host
        entries = [entry for kind in host.schema.kinds for entry in origin.catalog.entries(kind)]
        rest = replace(self.plan, config=None)  # type: ignore[arg-type]
        return _unpack, (host.arguments, entries, origin.document, origin.file, config.changes, rest)


def _unpack(arguments: dict[str, Any], entries: Any, document: Any, file: Any, changes: Any, rest: Sweep) -> _Parcel:
    origin = Origin(Host(**arguments), Library(lambda: [MemorySource(entries)]), document, file)
    return _Parcel(replace(rest, config=build(origin, changes, {})))


def _work(parcel: _Parcel, starts: range, size: int, out: Connection, inherited: Sequence[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole group, and the parent ends the workers
    for connection in inherited:
        connection.close()  # else a worker whose parent was killed would wait for ever on a full pipe
    plan = parcel.plan
    with suppress(BrokenPipeError):
        for start in starts:
            out.send([plan.row(number) for number in range(start, min(start + size, len(plan)))])


def rows_from_workers(plan: Sweep) -> Iterator[SweepRow]:
    """The rows in order. A worker waits while its pipe is full, so a slow reader costs no memory."""
    yield plan.row(0)  # whatever the first run loads, the forks then inherit
    context: Any = multiprocessing.get_context(START_METHOD)
    jobs = min(plan.jobs, len(plan) - 1, max(os.cpu_count() or 1, 2))
    size = max(1, min(_BLOCK, len(plan) // (8 * jobs)))
    starts = range(1, len(plan), size)
    workers, pipes = [], []
    try:
        for job in range(jobs):
            receiving, sending = context.Pipe(duplex=False)
            pipes.append(receiving)
            arguments = _Parcel(plan), starts[job::jobs], size, sending, pipes if START_METHOD == "fork" else ()
            worker = context.Process(target=_work, args=arguments, daemon=True)
            worker.start()
            workers.append(worker)
            sending.close()
        for block, start in enumerate(starts):
            try:
                yield from pipes[block % jobs].recv()
            except EOFError:
                raise RuntimeError(f"a worker of the sweep died at design {start + 1} or soon after") from None
    finally:
        for worker in workers:
            worker.kill()
            worker.join()
        for pipe in pipes:
            pipe.close()
