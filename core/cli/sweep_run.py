"""Running a sweep at the command line: rows go out as they come, and whatever stops it leaves whole output."""

import sys
from collections import Counter
from collections.abc import Callable
from contextlib import closing, suppress

from ..search.chart import Chart
from ..search.ranking import Ranking
from ..search.sweeping import Sweep, SweepRow
from ..search.trial import INVALID
from ..units.dimension import UnitSystem
from .advice_view import selection_line
from .common import OutputFormat
from .progress import Interrupts, Progress
from .sweep_views import CsvView, JsonView, SweepView, TableView


class SweepRun:
    def __init__(
        self, plan: Sweep, output: OutputFormat, units: UnitSystem | None, passing: bool, chart: Chart | None
    ) -> None:
        self._plan, self._passing, self._chart = plan, passing, chart
        self._view: SweepView = (
            TableView(plan, units) if output == "text" else CsvView(plan) if output == "csv" else JsonView(plan)
        )
        self._counts = Counter(dict.fromkeys(("pass", "fail", "incomplete", INVALID), 0))
        self._unseen = set(plan.quantities)
        self._progress = Progress(len(plan))

    @property
    def finished(self) -> bool:
        return self._counts.total() == len(self._plan)

    def stream(self, rank: str, descending: bool) -> None:
        """Print the rows. Ranked ones can only be printed when the sweep ends."""
        ranking = Ranking(self._plan, rank, descending) if rank else None
        self._write(self._view.head())
        try:
            with suppress(KeyboardInterrupt):
                self._gather(ranking.add if ranking else self._print)
        finally:
            self._progress.clear()
            if ranking:
                with closing(ranking):
                    for row in ranking:
                        self._print(row)
            self._write(self._view.tail(self._counts))

    def closing(self) -> list[str]:
        """What the reader of the rows must also know."""
        done, total = self._counts.total(), len(self._plan)
        counted = ", ".join(f"{count:,} {verdict}" for verdict, count in self._counts.items() if count) or "none done"
        extent = f"{total:,} design{'s' * (total > 1)}" if self.finished else f"Stopped after {done:,} of {total:,}"
        unseen = [f"No design gave {', '.join(sorted(self._unseen))}."] if self._unseen and done else []
        return [f"{extent}: {counted}.", *unseen, *selection_line(self._plan.only)]

    def _gather(self, keep: Callable[[SweepRow], None]) -> None:
        interrupts = Interrupts()
        with interrupts.watching(), closing(iter(self._plan)) as rows:
            for done, row in enumerate(rows, 1):
                with interrupts:
                    self._counts[row.verdict] += 1
                    self._unseen.difference_update(row.quantities)
                    if self._chart:
                        self._chart.add(row)
                    if row.verdict == "pass" or not self._passing:
                        keep(row)
                self._progress.show(done)

    def _print(self, row: SweepRow) -> None:
        self._write(self._view.row(row))

    def _write(self, text: str) -> None:
        self._progress.make_room()
        sys.stdout.write(text)
        sys.stdout.flush()
