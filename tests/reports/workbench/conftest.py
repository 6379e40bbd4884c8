import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from upfit.core import Host
from upfit.reports.workbench.design.session import Session
from upfit.reports.workbench.web.desk import Desk
from upfit.reports.workbench.web.messages import PageRequest

TRUCK = """\
# An invented flatbed.
name = "Flatbed"

[chassis]  # from the datasheet
wheelbase = "4500 mm"
gross_mass_limit = "18 t"
cg = { height = "950 mm" }
front = { kerb_load = "4000 kg", rating = "7.5 t", track = "2000 mm" }
rear = { kerb_load = "2000 kg", rating = "11.5 t", track = "1800 mm" }

[masses.cargo]
mass = "9 t"
cargo = true
at = { behind_rear_axle = "-600 mm", height = "1500 mm" }  # mind the headboard
"""


@pytest.fixture
def truck_file(tmp_path):
    (file := tmp_path.resolve() / "truck.toml").write_text(TRUCK, encoding="utf-8")
    return file


class Bench:
    """A workbench in this process, asked as its page asks."""

    def __init__(self, host, folder, path):
        self.session = Session(host, folder, path)
        self.desk = Desk(self.session)

    def __call__(self, action="show", tab=(), **arguments):
        asked = {"action": action, "tab": dict(tab), "revision": self.session.revision, **arguments}
        answer = self.desk.answer(PageRequest.model_validate(asked))
        assert "or a plugin broke" not in answer["html"] + answer["error"]
        return answer


@pytest.fixture
def bench(shipped_catalog, truck_file):
    """Opens a workbench on the truck's file, or on another."""
    opened = []

    def make(path=truck_file, host=None):
        opened.append(Bench(host or Host(shipped_catalog, debug=True), truck_file.parent, path))
        return opened[-1]

    yield make
    for one in opened:
        one.desk.searches.close()


@pytest.fixture(scope="module")
def serve():
    """Starts `upfit edit` in a folder, and gives its process and its address."""
    started = []

    def start(folder, *arguments):
        program = shutil.which("upfit", path=Path(sys.executable).parent)
        command = [program, "edit", *map(str, arguments), "--port", "0", "--no-browser"]
        started.append(server := subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True))
        return server, server.stdout.readline().strip()

    yield start
    for server in started:
        server.kill()
        server.communicate()


@pytest.fixture(scope="module")
def chromium():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with playwright.sync_playwright() as driver:
        if not os.path.exists(program := program or driver.chromium.executable_path):
            pytest.skip("Chromium is not installed")
        yield (launched := driver.chromium.launch(executable_path=program))
        launched.close()
