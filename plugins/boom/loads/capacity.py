"""The payload, in N, that the cylinders can raise and that the maker allows."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from upfit.core import Array, Cylinder, G, Manipulator, Real, cylinder_force, round_area

from ..inputs.model import Hydraulics
from .statics import Linear, Statics

# A hook this near the plumb line of a pivot, in metres, puts no load on its drive.
_PLUMB = 1e-9


def payload_at(bound: Real, dead: Real, lever: Real) -> Real:
    """The payload at which dead + payload × lever reaches the bound."""
    return (bound - dead) / lever


def payload_within(force: Linear, low: Real, high: Real) -> Array:
    """The greatest payload up to which a force keeps within bounds; 0 if it is outside them with none."""
    dead, lever = force[..., 0, :], force[..., 1, :]
    idle = np.abs(lever) < _PLUMB
    most = np.where(idle, np.inf, payload_at(np.where(lever > 0, high, low), dead, np.where(idle, 1.0, lever)))
    return np.where((low <= dead) & (dead <= high), most, 0.0)


def stall_forces(drive: Hydraulics, cylinder: Cylinder, pressure: float) -> tuple[float, float]:
    """The push and the pull of all of a drive's cylinders."""
    areas = round_area(cylinder.bore), round_area(cylinder.bore, cylinder.rod)
    push, pull = (
        drive.count * max(0.0, cylinder_force(pressure, area, drive.efficiency, drive.back_pressure, other))
        for area, other in (areas, areas[::-1])
    )
    return push, pull


def drive_capacity(demand: Linear, arm: Real, push: float, pull: float, efficiency: float) -> Array:
    """By virtual work: the payload at which the demand on a joint equals what its cylinders give."""
    ends = efficiency * push * arm, -efficiency * pull * arm
    return payload_within(demand, np.minimum(*ends), np.maximum(*ends))


def hydraulic_capacities(statics: Statics, pressure: float | None, loss_free: bool = False) -> dict[str, Array]:
    """For each drive whose force is known. `loss_free` takes hinges without friction and no force in hand."""
    return {
        name: drive_capacity(
            statics.demands[name],
            statics.placed.arms[name],
            *stall_forces(drive, drive.cylinder, pressure),
            1.0 if loss_free else drive.hinge_efficiency / drive.force_margin,
        )
        for name, drive in statics.boom.drives.items()
        if drive.cylinder and pressure
    }


def rated_capacities(statics: Statics, manipulator: Manipulator) -> dict[str, Array]:
    """For each rating that the maker gives, by its key."""
    radius, found = np.maximum(np.abs(statics.placed.hook.real), _PLUMB), {}
    if manipulator.lifting_moment is not None:
        found["lifting_moment"] = manipulator.lifting_moment / radius
    if manipulator.max_load is not None:
        found["max_load"] = np.full(len(radius), manipulator.max_load * G)
    return {key: np.maximum(load - statics.tool_mass * G, 0.0) for key, load in found.items()}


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
