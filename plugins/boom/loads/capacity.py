"""The payload, in N, that the cylinders can raise and that the stated ratings allow."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array, Cylinder, G, MakerRating, Real, cylinder_force, round_area

from ..inputs.model import Hydraulics
from .statics import Linear, Statics

# A hook this near the plumb line of a pivot, in metres, puts no load on its drive.
_PLUMB = 1e-9


class Stall(NamedTuple):
    """The push and the pull of all of a drive's cylinders, and the share of them that reaches the load."""

    drive: str
    push: float
    pull: float
    efficiency: float = 1.0


def payload_at(bound: Real, dead: Real, lever: Real) -> Real:
    """The payload at which dead + payload × lever reaches the bound."""
    return (bound - dead) / lever


def payload_within(force: Linear, low: Real, high: Real) -> Array:
    """The greatest payload up to which a force keeps within bounds; 0 if it is outside them with none."""
    dead, lever = force[..., 0, :], force[..., 1, :]
    with np.errstate(all="ignore"):
        most: Array = payload_at(np.where(lever > 0, high, low), dead, lever)
    most[np.abs(lever) < _PLUMB] = np.inf
    most[~((low <= dead) & (dead <= high))] = 0.0
    return most


def stall_forces(drive: Hydraulics, cylinder: Cylinder, pressure: float) -> tuple[float, float]:
    """The push and the pull of all of a drive's cylinders."""
    areas = round_area(cylinder.bore), cylinder.annulus
    push, pull = (
        drive.count * max(0.0, cylinder_force(pressure, area, drive.efficiency, drive.back_pressure, other))
        for area, other in (areas, areas[::-1])
    )
    return push, pull


def drive_capacity(demand: Linear, arm: Real, push: float, pull: float, efficiency: float) -> Array:
    """By virtual work: the payload at which the demand on a joint equals what its cylinders give."""
    return payload_within(demand * np.sign(arm), -efficiency * pull * abs(arm), efficiency * push * abs(arm))


def hydraulic_capacities(statics: Statics, stalls: Iterable[Stall]) -> dict[str, Array]:
    return {
        name: drive_capacity(statics.demands[name], statics.placed.arms[name], push, pull, efficiency)
        for name, push, pull, efficiency in stalls
    }


def rated_capacities(
    statics: Statics, rating: MakerRating, possible: bool = False, share: float = 1.0
) -> dict[str, Array]:
    """For each rating that is given, by its path: the permitted load or the `possible` one, times a zone's `share`."""
    if rating.chart:
        curves = {"load_chart": rating}
    else:
        curves = {"lifting_moment": replace(rating, max_load=None), "max_load": replace(rating, moment=None)}
    radius, found = statics.placed.hook.real, {}
    for key, curve in curves.items():
        if curve.known:
            gross = curve.possible(radius) if possible else curve.permitted(radius)
            found[f"manipulator.{key}"] = np.maximum(share * gross - statics.tool_mass, 0.0) * G
    return found


class Least(NamedTuple):
    """The least of several capacities in each pose, and which of `names` it is. Infinite if there are none."""

    payload: Array
    which: NDArray[np.intp]
    names: tuple[str, ...]

    def name(self, index: int) -> str:
        return self.names[int(self.which[index])]


def least(capacities: Mapping[str, Array], count: int) -> Least:
    stacked = np.array(list(capacities.values()) or [np.full(count, np.inf)])
    return Least(stacked.min(axis=0), stacked.argmin(axis=0), tuple(capacities) or ("",))


def lowest(capacities: Mapping[str, Array], count: int) -> Array:
    """The same without the names."""
    found = np.full(count, math.inf)
    for payload in capacities.values():
        np.minimum(found, payload, out=found)
    return found
