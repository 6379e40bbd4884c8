"""Whole commands, against the time that Python needs merely to import the libraries that a check uses."""

import itertools

from harness import IMPORT_FLOOR, UPFIT, Figure, in_turns, process


def report(example):
    return UPFIT, "check", example, "--report", "report.html"


def measure(folder):
    fresh = (f"new-{number}.db" for number in itertools.count())
    jobs = {
        "`check kamaz-f65s --report`": (lambda: process(report("kamaz-f65s"), folder), 1.8),
        "The same, creating the catalog": (lambda: process(report("kamaz-f65s"), folder, next(fresh)), None),
        "`check eu-6x2-crane --report`": (lambda: process(report("eu-6x2-crane"), folder), None),
        "`check kamaz-knuckle-boom --report`": (lambda: process(report("kamaz-knuckle-boom"), folder), None),
        "`upfit --help`": (lambda: process((UPFIT, "--help"), folder), None),
    }
    process(report("kamaz-f65s"), folder)
    floor, *runs = in_turns(lambda: process(IMPORT_FLOOR, folder), *(job for job, _ in jobs.values()), rounds=15)
    for (what, (_, target)), run in zip(jobs.items(), runs, strict=True):
        detail = f"{run.seconds:.2f} s against {floor.seconds:.2f} s"
        yield Figure(f"{what}, over the import floor", run.seconds / floor.seconds, at_most=target, detail=detail)
    yield Figure(
        "Peak memory of `check kamaz-f65s --report`", max(r.megabytes for r in runs[:2]), at_most=80, unit="MB"
    )
