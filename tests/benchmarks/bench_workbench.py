"""From a change in the workbench to the page with its new loads, verdict and drawing, over HTTP."""

import http.client
import itertools
import json
import os
import re
import statistics
import subprocess
import time
from functools import partial
from urllib.parse import urlsplit

from harness import IMPORT_FLOOR, UPFIT, Figure, in_turns, process

from upfit.core import Host, InputError, load, run, split_path

MAIN = "eu-6x2-crane"


def can_fall(config, given):
    """Not so a value at the end of its range."""
    try:
        run(config.changed({given.path: given.value.dimension.write(given.value.value * (1 - 1e-4))}), detailed=False)
    except InputError:
        return False
    return True


class Client:
    def __init__(self, address):
        self.url, self.numbers = urlsplit(address), itertools.count(1)
        self.connection = http.client.HTTPConnection(self.url.netloc)

    def ask(self, **request):
        start = time.perf_counter()
        self.connection.request("POST", f"/{self.url.query.removeprefix('token=')}/act", json.dumps(request).encode())
        answer = json.load(self.connection.getresponse())
        if answer["error"] or "NOT CHECKED" in answer["html"]:
            raise RuntimeError(f"{request} was refused: {answer['error']}")
        return time.perf_counter() - start, answer["html"]

    def drag(self, path):
        tab = {"page": split_path(path)[0], "dragging": True}
        return self.ask(action="drag", path=path, gesture=path, steps=next(self.numbers) % 7 + 1, tab=tab)[0]

    def retype(self, given):
        value = given.value.dimension.write(given.value.value * (1 - next(self.numbers) * 1e-8))
        return self.ask(action="set_value", path=given.path, value=str(value), tab={"page": split_path(given.path)[0]})[
            0
        ]

    def edits(self, config, name):
        """Opens an example, and gives by path a drag of each grip and a typed value in each section."""
        html = self.ask(action="begin", name=name, fields={"confirmed": "1"})[1]
        numbers = (one for one in config.inputs if one.value and one.value.value and not one.path.startswith("rules."))
        sections = itertools.groupby(numbers, lambda one: split_path(one.path)[0])
        typed = filter(None, (next((one for one in group if can_fall(config, one)), None) for _, group in sections))
        drags = {path: partial(self.drag, path) for path in re.findall(r'data-path="([^"]+)"', html)}
        return {one.path: partial(self.retype, one) for one in typed} | drags


def measure(folder):
    host = Host(catalog := folder / "catalog.db")
    configs = {name: load(name, host=host) for name in host.examples}
    (floor,) = in_turns(lambda: process(IMPORT_FLOOR, folder))
    environment = os.environ | {"UPFIT_CATALOG": str(catalog)}
    command = UPFIT, "edit", "--no-browser"
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as server:
        try:
            client, times = Client(server.stdout.readline().decode().strip()), {}
            for name, config in configs.items():
                edits = client.edits(config, name).items()
                times[name] = max((statistics.median(edit() for _ in range(5)), path) for path, edit in edits)
            edit = client.edits(configs["kamaz-f65s"], "kamaz-f65s")["chassis.wheelbase"]
            series = [edit() for _ in range(1020)]
        finally:
            server.terminate()
    for what, name, target in ((f"`{MAIN}`", MAIN, 0.25), ("any example", max(times, key=times.get), 0.5)):
        seconds, path = times[name]
        detail = f"{seconds * 1000:.0f} ms for {path} in {name}, against {floor.seconds * 1000:.0f} ms"
        yield Figure(f"Slowest edit of {what}, over the import floor", seconds / floor.seconds, target, detail=detail)
    first, last = statistics.median(series[:40]), statistics.median(series[-40:])
    detail = f"{last * 1000:.0f} ms against {first * 1000:.0f} ms"
    yield Figure("The 1,000th edit, over the first", last / first, at_most=1.2, detail=detail)
