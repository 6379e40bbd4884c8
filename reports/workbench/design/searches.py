"""Searches that take many runs: the range in which a dragged value passes, and advice.

They run in a thread with a host of their own, so that an edit never waits for one.
"""

from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from upfit.core import Configuration, Host, InputError, Result, Solution, UnitSystem, advise, join_path, run, solve

from .edits import Tables
from .evaluation import configuration
from .places import Measure

_SAMPLES = 25


class Superseded(BaseException):
    """Ends a search whose answer nobody wants any more."""


class SearchJob(NamedTuple):
    key: object
    future: Future[Any]

    @property
    def answer(self) -> Any:
        """What it found, or why it could not; None while it runs."""
        return self.future.result() if self.future.done() else None


class Searches:
    """Holds the latest search of each kind. An answer is given only for the very design that it was sought for."""

    def __init__(self, host: Host) -> None:
        self._arguments: Mapping[str, Any] = host.arguments
        self._host: Host | None = None
        self._thread = ThreadPoolExecutor(1, "upfit-search")
        self._jobs: dict[str, SearchJob] = {}
        self._wanted: dict[str, object] = {}

    def band(
        self, tables: Tables, file: Path | None, measure: Measure, low: float, high: float
    ) -> Solution | str | None:
        """Where a length passes. That does not depend on the length itself, so one search serves a whole drag."""
        others = Tables(tables.host, tables.data)
        others.put(measure.keys, measure.unit)
        vary = f"{join_path(*measure.keys)}={measure.written(low)}..{measure.written(high)}"

        def search(config: Configuration, go_on: Callable[..., None]) -> Solution:
            return solve(config, vary, samples=_SAMPLES, progress=go_on)

        found: Solution | str | None = self._start("band", repr(others.data), tables.data, file, search).answer
        return found

    def seek_advice(self, data: dict[str, Any], file: Path | None, units: UnitSystem) -> None:
        self._start(
            "advice",
            repr(data),
            data,
            file,
            lambda config, go_on: advise(replace(run(config, figures=()), notes=()), units, go_on),
        )

    def advice(self, data: dict[str, Any] | None) -> SearchJob | None:
        """The search for advice on these tables, if there is one. One on others is dropped."""
        if "advice" in self._jobs and self._jobs["advice"].key != repr(data):
            del self._jobs["advice"], self._wanted["advice"]
        return self._jobs.get("advice")

    def forget(self) -> None:
        """Drop all answers, and what was read from the catalog."""
        self._jobs, self._wanted, self._host = {}, {}, None

    def close(self) -> None:
        self.forget()
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _start(
        self,
        kind: str,
        key: object,
        data: dict[str, Any],
        file: Path | None,
        search: Callable[[Configuration, Callable[..., None]], Solution | Result],
    ) -> SearchJob:
        def go_on(*progress: int) -> None:
            if self._wanted.get(kind) is not key:
                raise Superseded

        def work() -> Solution | Result | str:
            try:
                go_on()
                host = self._host = self._host or Host(**self._arguments)
                return search(configuration(host, data, file), go_on)
            except InputError as error:
                return "; ".join(fault.message for fault in error.faults)
            except (Exception, Superseded) as error:
                return f"the search broke ({type(error).__name__}: {error})"

        if kind not in self._jobs or self._jobs[kind].key != key:
            self._wanted[kind] = key
            self._jobs[kind] = SearchJob(key, self._thread.submit(work))
        return self._jobs[kind]
