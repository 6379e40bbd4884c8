"""Searches that take many runs: the range in which a dragged value passes, and advice.

They run in a thread with a host of their own, so that an edit never waits for one.
"""

import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from upfit.core import (
    Configuration,
    Host,
    InputError,
    Result,
    Solution,
    UnitSystem,
    advise,
    join_path,
    listed,
    run,
    solve,
    tr,
)

from .edits import Tables
from .evaluation import configuration
from .places import Measure

Progress = Callable[..., None]

_SAMPLES = 25
_MOST_KEPT = 20
_PATIENCE = 0.6


class Superseded(BaseException):
    """Ends a search whose answer nobody wants any more."""


class SearchJob:
    """`answer` is what it found, or why it could not; None while it runs. `asked_at` is when a tab last wanted it.

    `misses` are the lengths at which a tab has seen the design not pass. A band that samples may have stepped over one.
    """

    def __init__(self) -> None:
        self.answer: Solution | Result | str | None = None
        self.misses: set[float] = set()
        self.asked_at, self.dropped = time.monotonic(), False


class Searches:
    """The latest searches, each under the design that it was made for. No answer is given for another."""

    def __init__(self, host: Host) -> None:
        self._arguments: Mapping[str, Any] = host.arguments
        self._host: Host | None = None
        self._thread = ThreadPoolExecutor(1, "upfit-search")
        self._jobs: dict[tuple[str, str], SearchJob] = {}

    def band(self, tables: Tables, file: Path | None, measure: Measure, low: float, high: float) -> SearchJob:
        """Where a length passes. That does not depend on the length itself, so one search serves a whole drag."""
        others, path = Tables(tables.host, tables.data), join_path(*measure.keys)
        others.put(measure.keys, measure.unit)
        vary = f"{path}={measure.written(low)}..{measure.written(high)}"

        def search(config: Configuration, go_on: Progress) -> Solution:
            return solve(config, vary, samples=_SAMPLES, progress=go_on)

        return self._job((f"band of {path}", repr(others.data)), tables.data, file, search)

    def seek_advice(self, data: dict[str, Any], file: Path | None, units: UnitSystem) -> None:
        def search(config: Configuration, go_on: Progress) -> Result:
            return advise(replace(run(config, figures=()), notes=()), units, go_on)

        self._job(("advice", repr(data)), data, file, search)

    def advice(self, data: dict[str, Any] | None) -> SearchJob | None:
        """The search for advice on these tables, if one was asked for. One on other tables is ended."""
        wanted = "advice", repr(data)
        self._jobs = {key: job for key, job in self._jobs.items() if key[0] != "advice" or key == wanted}
        if (job := self._jobs.get(wanted)) is None or job.dropped:
            return None
        job.asked_at = time.monotonic()
        return job

    def forget(self) -> None:
        """Drop all answers, and what was read from the catalog."""
        self._jobs, self._host = {}, None

    def close(self) -> None:
        self.forget()
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _job(
        self,
        key: tuple[str, str],
        data: dict[str, Any],
        file: Path | None,
        search: Callable[[Configuration, Progress], Solution | Result],
    ) -> SearchJob:
        if (known := self._jobs.get(key)) and not known.dropped:
            known.asked_at = time.monotonic()
            return known
        job = SearchJob()

        def go_on(*progress: int) -> None:
            """A tab that waits asks several times a second. A search that none asks for gives way to a newer one."""
            if self._jobs.get(key) is not job or any(
                other.answer is None and other.asked_at > job.asked_at + _PATIENCE for other in self._jobs.values()
            ):
                raise Superseded

        def work() -> None:
            try:
                go_on()
                host = self._host = self._host or Host(**self._arguments)
                host.library.refresh()  # it may hold an entry from before another program changed it
                job.answer = search(configuration(host, data, file), go_on)
            except Superseded:
                job.dropped = True
            except InputError as error:
                job.answer = listed([fault.message for fault in error.faults], "; ")
            except Exception as error:
                job.answer = tr("The search broke: {error}", error=repr(error))

        # The table is replaced and never changed, since the other thread reads it.
        kept = [(other, one) for other, one in self._jobs.items() if other[0] != key[0]]
        self._jobs = dict([*kept[-_MOST_KEPT:], (key, job)])
        self._thread.submit(work)
        return job
