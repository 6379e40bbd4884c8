"""The way round a corner. Each unit trails the point that leads it (a tractrix), integrated by Runge–Kutta.

The truck's outer front corner comes along y = -radius, turns left about the origin, and runs straight on.
"""

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from .circles import RigidUnit

Points = NDArray[np.complex128]

# A trailer still cuts in this far beyond the arc.
_RUN_OUT = 25.0
# Steps of 50 mm change no radius by as much as 2 mm.
_STEP = 0.2


@dataclass(frozen=True)
class Track:
    """Where one unit is along the way: the centre of its axles, and its heading as a unit vector."""

    unit: RigidUnit
    axle: Points
    heading: Points

    def point(self, ahead: float, left: float) -> Points:
        return self.axle + complex(ahead, left) * self.heading

    @property
    def nearest(self) -> NDArray[np.float64]:
        """The least distance of its outline from the origin, at each place."""
        origin = -self.axle / self.heading
        along = origin.real - np.clip(origin.real, self.unit.rear, self.unit.front)
        distance: NDArray[np.float64] = np.hypot(along, np.maximum(np.abs(origin.imag) - self.unit.width / 2, 0.0))
        return distance


@lru_cache(maxsize=32)
def swept_path(units: tuple[RigidUnit, ...], radius: float, angle: float) -> tuple[Track, ...]:
    arc = radius * angle
    places = np.concatenate([_steps(0.0, arc), _steps(arc, arc + _RUN_OUT)[1:]])
    truck = units[0]
    # Each unit's coupling, seen from the point that leads that unit.
    arms = [complex(u.coupling - u.lead, truck.width / 2 if u is truck else 0.0) for u in units]

    def rates(place: float, headings: list[float]) -> list[float]:
        velocity, found = cmath.rect(1.0, min(place, arc) / radius), []
        for unit, arm, heading in zip(units, arms, headings, strict=True):
            direction = cmath.rect(1.0, heading)
            found.append((velocity / direction).imag / unit.lead)
            velocity += 1j * found[-1] * arm * direction
        return found

    def moved(headings: list[float], slopes: list[float], by: float) -> list[float]:
        return [heading + by * slope for heading, slope in zip(headings, slopes, strict=True)]

    history = [[0.0] * len(units)]
    for place, step in zip(places[:-1].tolist(), np.diff(places).tolist(), strict=True):
        now = history[-1]
        first = rates(place, now)
        second = rates(place + step / 2, moved(now, first, step / 2))
        third = rates(place + step / 2, moved(now, second, step / 2))
        fourth = rates(place + step, moved(now, third, step))
        mean = [(a + 2 * b + 2 * c + d) / 6 for a, b, c, d in zip(first, second, third, fourth, strict=True)]
        history.append(moved(now, mean, step))
    turned = np.exp(1j * np.minimum(places, arc) / radius)
    led = -1j * radius * turned + np.maximum(places - arc, 0.0) * turned
    tracks = []
    for unit, arm, heading in zip(units, arms, np.exp(1j * np.array(history).T), strict=True):
        led = led + arm * heading
        tracks.append(Track(unit, led - unit.coupling * heading, heading))
    return tuple(tracks)


def _steps(start: float, end: float) -> NDArray[np.float64]:
    return np.linspace(start, end, math.ceil((end - start) / _STEP) + 1)
