"""A load on the platform, by moments about the rear axle. Loads are in kg.

`arm` runs from the rear axle back to the load's centre. `folding` is the moment, in kg·m, that the platform adds by
folding out.
"""

import numpy as np

from upfit.core import Real, support_load


def rated_load(capacity: Real, rated_centre: Real, centre: Real) -> Real:
    """Beyond the rated centre the moment stays the same, as in the makers' load diagrams."""
    return capacity * np.minimum(1, rated_centre / centre)


def transfer(load: Real, arm: Real, folding: Real, wheelbase: Real) -> Real:
    """What the front axle loses, and the rear gains beside the load itself."""
    return support_load(load, arm, wheelbase) + folding / wheelbase


def lift_off_load(front: Real, arm: Real, folding: Real, wheelbase: Real) -> Real:
    return (front * wheelbase - folding) / arm
