"""Axle loads on level ground, and the payload that the limits leave. Loads are in kg."""

from dataclasses import dataclass

import numpy as np

from upfit.core import (
    Array,
    AxleLoads,
    Real,
)


def imbalance(left: Real, track: Real) -> Real:
    """The difference between the loads of the two sides, as a share of their sum."""
    return 2 * abs(left) / track


@dataclass(frozen=True)
class Limits:
    gross: float
    front: float
    rear: float
    steering_share: float


LIMIT_NAMES = (
    "gross mass",
    "front axle or tyre rating",
    "rear axle or tyre rating",
    "steering share",
    "rear axle lift-off",
)


def payload_bounds(base: AxleLoads, front_share: Array, limits: Limits) -> tuple[Array, Array]:
    """The most payload that each of LIMIT_NAMES allows, shape (5, N), and the least that they call for, shape (N,).

    `base` is the vehicle without it, and `front_share` the part of it that goes to the front, at N positions.
    """
    mass, steering = base.centre.mass, limits.steering_share
    room = [limits.gross - mass, limits.front - base.front, limits.rear - base.rear, base.front - steering * mass]
    reserve = np.array([*room, base.rear])[:, None]
    use = np.array([np.ones_like(front_share), front_share, 1 - front_share, steering - front_share, front_share - 1])
    bound = reserve / np.where(use == 0, 1e-300, use)
    return np.where(use >= 0, bound, np.inf), np.where(use < 0, bound, 0.0).max(axis=0)


def greatest_payload(base: AxleLoads, front_share: Array, limits: Limits) -> tuple[Array, Array]:
    """The greatest payload at each position, 0 where none keeps to every limit, and the index of the limit."""
    most, least = payload_bounds(base, front_share, limits)
    greatest = most.min(axis=0)
    return np.where(greatest >= least, greatest, 0.0), most.argmin(axis=0)
