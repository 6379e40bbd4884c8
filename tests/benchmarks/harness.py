"""What the benchmarks share. Each `bench_*.py` has a function `measure(folder)` that yields Figures."""

import math
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

UPFIT = str(Path(sys.executable).with_name("upfit"))
CONFIGS = Path(__file__).parents[1] / "data" / "configs"
IMPORT_FLOOR = (sys.executable, "-c", "import pluggy, pydantic, typer, jinja2, numpy")
"""The libraries that a check cannot do without."""


@dataclass
class Figure:
    """A measured ratio, or a peak in MB, with one of the two bounds as its target if it has one."""

    what: str
    value: float
    at_most: float | None = None
    at_least: float | None = None
    unit: str = "×"
    detail: str = ""

    @property
    def met(self):
        return self.value <= (self.at_most or math.inf) and self.value >= (self.at_least or 0)


@dataclass
class Process:
    seconds: float
    megabytes: float


def process(command, folder, catalog="catalog.db", env=None, codes=(0, 1, 3)):
    """The wall time and peak memory of one process, run in `folder` with a catalog there."""
    environment = os.environ | {"UPFIT_CATALOG": str(Path(folder, catalog))} | (env or {})
    with Path(folder, "stderr.txt").open("w+") as errors:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        if "Traceback" in (said := errors.read()) or child.returncode not in codes:
            raise RuntimeError(f"{command} exited with {child.returncode}: {said[-2000:]}")
    return Process(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def in_turns(*runs, rounds=7):
    """The median Process of each function. They take turns, so that a busy machine slows them alike."""
    results = [[run() for run in runs] for _ in range(rounds)]
    return [sorted(column, key=lambda done: done.seconds)[(rounds - 1) // 2] for column in zip(*results, strict=True)]


def best_time(function, rounds=5):
    """The least time of a function, in seconds."""
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)
