"""The memory that capacity and all hinge forces take for 100,000 poses in one call."""

import sys

import numpy as np
from harness import Figure, process

from upfit.core import MANIPULATOR, load
from upfit.core.testing import throwaway_host
from upfit.plugins.boom.geometry.kinematics import Stances
from upfit.plugins.boom.inputs.model import Boom
from upfit.plugins.boom.loads.design import Design

POSES = 100_000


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
    peak = process([sys.executable, __file__], folder, codes=(0,)).megabytes
    yield Figure("Boom: 100,000 poses at once, peak memory of the process", peak, at_most=300, unit="MB")


if __name__ == "__main__":
    solve(*prepare())
