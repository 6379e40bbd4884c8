"""From a change in the workbench to the page with its new loads, verdict and drawing."""

import itertools
import re
import statistics
import sys
import time

from harness import Figure, in_turns, process

from upfit.core import Host, split_path
from upfit.reports.workbench.design.session import Session
from upfit.reports.workbench.web.desk import Desk
from upfit.reports.workbench.web.messages import PageRequest

FLOOR = (sys.executable, "-c", "import pluggy, pydantic, typer, jinja2, numpy")
MAIN = "eu-6x2-crane"


def editor(host, folder, name):
    """Opens an example. Gives its edits by path, each a function that makes one with a new value and times it."""
    (folder := folder / name).mkdir()
    desk, numbers = Desk(Session(host, folder.resolve(), None)), itertools.count(1)
    html = desk.answer(PageRequest(action="begin", name=name))["html"]

    def timed(**request):
        start = time.perf_counter()
        answer = desk.answer(PageRequest(**request))
        assert not answer["error"] and not desk.session.faults, (request, answer["error"], desk.session.faults)
        return time.perf_counter() - start

    def drag(path):
        tab = {"page": split_path(path)[0], "dragging": True}
        return timed(action="drag", path=path, gesture=path, steps=next(numbers) % 20 + 1, tab=tab)

    def retype(given):
        value = given.value.dimension.write(given.value.value * (1 + next(numbers) * 1e-6))
        return timed(action="set_value", path=given.path, value=str(value), tab={"page": split_path(given.path)[0]})

    edits = {path: lambda path=path: drag(path) for path in re.findall(r'data-path="([^"]+)"', html)}
    first_of_each = {}
    for given in desk.session.evaluate().config.inputs:
        if given.value and given.value.value and not given.path.startswith("rules."):
            first_of_each.setdefault(split_path(given.path)[0], given)
    return edits | {given.path: lambda given=given: retype(given) for given in first_of_each.values()}


def slowest(edits):
    """The time and path of the edit whose median is longest."""
    return max((statistics.median(edit() for _ in range(5)), path) for path, edit in edits.items())


def measure(folder):
    host = Host(folder / "catalog.db")
    (floor,) = in_turns(lambda: process(FLOOR, folder))
    opened = {name: editor(host, folder, name) for name in host.examples}
    times = {name: slowest(edits) for name, edits in opened.items()}
    worst = max(times, key=times.get)
    for what, name, target in ((f"`{MAIN}`", MAIN, 0.25), ("any example", worst, 0.5)):
        seconds, path = times[name]
        detail = f"{seconds * 1000:.0f} ms for {path} in {name}, against {floor.seconds * 1000:.0f} ms"
        yield Figure(f"Slowest workbench edit of {what}, over the imports", seconds / floor.seconds, target, detail=detail)
    edit = opened["kamaz-f65s"]["chassis.wheelbase"]
    series = [edit() for _ in range(1020)]
    first, last = statistics.median(series[:40]), statistics.median(series[-40:])
    yield Figure("The 1,000th edit over the first", last / first, 1.2, detail=f"{last * 1000:.0f} ms against {first * 1000:.0f} ms")
