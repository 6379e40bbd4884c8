"""The error over a bump against scipy's solve_ivp, and `size hitch` against `check`."""

import sys
from pathlib import Path

import numpy as np
from harness import UPFIT, Figure, best_time, in_turns, process

from upfit.plugins.towing.bump import passage
from upfit.plugins.towing.model import Oscillator

sys.path.append(str(Path(__file__).parents[1] / "support"))
from bump_reference import reference_peaks

# The BelAZ-548 lifted at the front, with its suspension working.
TRUCK = Oscillator(5.7, 511e3 / 5.7**2, 3500.0, 10.8e6, 47.2e6, 158e3, 28800.0, 0.25, 0.03)
SPEEDS = np.linspace(0.2, 40, 200) / 3.6
SAMPLE = slice(4, None, 10)


def _bump(height):
    """The error in the dynamic factor, which is the greater of the suspension's and the hitch's."""
    exact = np.array([max(reference_peaks(TRUCK, height, 2.0, speed, 1e-8)[::2]) for speed in SPEEDS[SAMPLE]])
    error = np.abs(passage(TRUCK, height, 2.0, SPEEDS[SAMPLE]).factors.dynamic / exact - 1).max()
    detail = f"200 speeds take {best_time(lambda: passage(TRUCK, height, 2.0, SPEEDS)):.3f} s"
    what = f"Greatest error against solve_ivp, a {height * 1000:.0f} mm bump"
    yield Figure(what, 100 * float(error), at_most=1, unit="%", detail=detail)


def measure(folder):
    for height in (0.05, 0.3):
        yield from _bump(height)
    check, size = in_turns(
        lambda: process([UPFIT, "check", "bka110-belaz7519"], folder),
        lambda: process([UPFIT, "size", "hitch", "bka110-belaz7519"], folder),
        rounds=5,
    )
    detail = f"{size.seconds:.2f} s against {check.seconds:.2f} s"
    yield Figure("size hitch over check", size.seconds / check.seconds, at_most=2, detail=detail)
    yield Figure("Memory of size hitch", size.megabytes, at_most=300, unit="MB")
    road = "towing.road={bump = {height = '0.3 m', length = '2 m'}}"
    bump = process([UPFIT, "check", "belaz548-towing", "--set", road], folder)
    yield Figure("Memory of check on a bump, both grips at all speeds", bump.megabytes, at_most=300, unit="MB")
