"""Capacity and all hinge forces for 100,000 poses in one call, against the same function called pose by pose."""

import sys

import numpy as np
from harness import Figure, best_time, process

from upfit.core import MANIPULATOR, load
from upfit.core.testing import throwaway_host
from upfit.plugins.boom.geometry.kinematics import Stances
from upfit.plugins.boom.inputs.model import Boom
from upfit.plugins.boom.loads.design import Design

POSES, ONE_BY_ONE = 100_000, 500


def prepare():
    with throwaway_host() as host:
        manipulator = load("kamaz-knuckle-boom", host=host).get(MANIPULATOR)
    design, random = Design(manipulator, manipulator.extension(Boom)), np.random.default_rng(0)
    return design, Stances.of(*(random.uniform(low, high, POSES) for low, high in design.boom.ranges))


def solve(design, stances):
    """The allowed payload and, under it, the force in every joint: one row each."""
    statics = design.statics(stances)
    payload = design.allowed(statics)
    loaded = statics.loaded(payload)
    return np.array([payload, *map(np.abs, loaded.joints.values()), *loaded.driving("telescope")])


def measure(folder):
    design, stances = prepare()
    singles = [stances.pick(index) for index in range(ONE_BY_ONE)]

    def one_by_one():
        return np.hstack([solve(design, single) for single in singles])

    np.testing.assert_allclose(one_by_one(), solve(design, stances)[:, :ONE_BY_ONE], rtol=1e-9)
    together, apart = best_time(lambda: solve(design, stances)) / POSES, best_time(one_by_one) / ONE_BY_ONE
    detail = f"{together * 1e6:.2f} µs against {apart * 1e6:.0f} µs a pose"
    yield Figure(
        "Boom: 100,000 poses at once, speed-up over pose by pose", apart / together, at_least=50, detail=detail
    )
    peak = process([sys.executable, __file__], folder, codes=(0,)).megabytes
    yield Figure("Boom: 100,000 poses at once, peak memory of the process", peak, at_most=300, unit="MB")


if __name__ == "__main__":
    solve(*prepare())
