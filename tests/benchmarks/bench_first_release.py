"""The cost of a swept design against that in the first release, which is installed beside this one.

A crane truck is each side's own example, so that ours has its whole envelope. A machine with geometry is the first
release's for both, since a later example may have a narrower range.

A design's cost is the difference between a long and a short sweep, so
start-up does not count.
"""

import subprocess
import sys
from functools import partial
from pathlib import Path

from harness import UPFIT, Figure, in_turns, process

FIRST_RELEASE = "ca85d32"
SHORT = 10
# For each machine, an input that reaches every analysis, and for those with geometry, one that changes it too.
SWEEPS = (
    ("kamaz-f65s", "manipulator.outriggers.spread=2.4 m..6 m", 600, 1),
    ("eu-6x2-crane", "manipulator.at.behind_front_axle=1.1 m..1.2 m", 300, 1),
    ("kamaz-knuckle-boom", "manipulator.pressure=14 MPa..20 MPa", 60, 1 / 3),
    ("kamaz-knuckle-boom", "manipulator.boom.lift.base.1=100 mm..110 mm", 60, 1 / 3),
    ("pgm-loader", "manipulator.pressure=8 MPa..12 MPa", 60, 1 / 3),
    ("pgm-loader", "manipulator.slew.cylinder.stroke=190 mm..200 mm", 60, 1 / 3),
)


def install_first_release(folder):
    source, scripts = folder / "first", folder / "venv" / Path(UPFIT).parent.name
    subprocess.run(["git", "clone", "-q", "--no-checkout", Path(__file__).parents[2], source], check=True)
    subprocess.run(["git", "-C", source, "checkout", "-q", FIRST_RELEASE], check=True)
    subprocess.run([sys.executable, "-m", "venv", scripts.parent], check=True)
    subprocess.run([scripts / "pip", "install", "-q", source], check=True, capture_output=True)
    return scripts / "upfit"


def measure(folder):
    sides = {"now.db": UPFIT, "first.db": install_first_release(folder)}
    for example, vary, designs, target in SWEEPS:
        config = example
        if target < 1:
            process((sides["first.db"], "check", example, "--report", config := f"{example}.json"), folder, "first.db")
        runs = [
            partial(
                process,
                (upfit, "sweep", config, "--vary", f"{vary}:{count}", "--jobs", "1"),
                folder,
                catalog,
                codes=(0,),
            )
            for count in (SHORT, SHORT + designs)
            for catalog, upfit in sides.items()
        ]
        now_short, first_short, now_long, first_long = (run.seconds for run in in_turns(*runs, rounds=3))
        now, first = (now_long - now_short) / designs, (first_long - first_short) / designs
        what = f"A design of `{example}`, sweeping `{vary.partition('=')[0]}`, over the first release"
        yield Figure(what, now / first, at_most=target, detail=f"{1e3 * now:.1f} ms against {1e3 * first:.1f} ms")
