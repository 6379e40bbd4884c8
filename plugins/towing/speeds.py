"""The dynamic factors over all speeds, and the bands of speed in which they keep to their limits."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from upfit.core import TOLERANCE, Array, Real

from .bump import passage
from .inputs import Road
from .model import Factors, Oscillator, critical_speed, sine_factors
from .spectrum import random_factors

LIFT_OFF = 2.0
"""The factor at which a force that swings about its static value falls to nothing."""

Band = tuple[float, float]

_STEPS, _BUMP_STEPS = 400, 100
_CUTS, _ROUNDS = 8, 5


@dataclass(frozen=True)
class Ride:
    """One truck on one road. Its dynamic forces are the model's times the `gain`."""

    truck: Oscillator
    road: Road
    gain: float = 1.0

    def factors(self, speeds: Array) -> Factors:
        found = self._modelled(speeds)
        return found if self.gain == 1 else Factors(*(1 + self.gain * (factor - 1) for factor in found))

    def _modelled(self, speeds: Array) -> Factors:
        road = self.road
        if road.bump:
            return passage(self.truck, road.bump.height, road.bump.length, speeds).factors
        if road.iso_class:
            return random_factors(self.truck, road.iso_class, road.route, speeds)
        return sine_factors(self.truck, road.height or 0.0, road.wavelength or 1.0, speeds)

    @property
    def critical_speeds(self) -> list[float]:
        """Only a sine road has any."""
        wavelength = self.road.wavelength
        return [critical_speed(omega, wavelength) for omega in self.truck.frequencies] if wavelength else []


def worst(rides: Sequence[Ride], speeds: Array) -> Factors:
    return Factors(*np.max([ride.factors(speeds) for ride in rides], axis=0))


@lru_cache(maxsize=16)
def survey(rides: tuple[Ride, ...], top: float) -> tuple[Array, Factors]:
    """Speeds up to `top`, and the worst factors at each. They crowd near standstill and round each resonance."""
    steps = _BUMP_STEPS if all(ride.road.bump for ride in rides) else _STEPS
    near = 1 + np.array([-1e-2, -1e-3, -1e-5, 0, 1e-5, 1e-3, 1e-2])
    resonances = [speed * near for ride in rides for speed in ride.critical_speeds]
    speeds = np.unique(np.concatenate([np.linspace(0, top, steps + 1), [top / steps / 10], *resonances]))
    speeds = speeds[speeds <= top]
    return speeds, worst(rides, speeds)


def _edge(holds: Callable[[Array], Real], good: float, bad: float) -> float:
    """The last speed that holds on the way from one that does to one that does not."""
    for _ in range(_ROUNDS):
        cuts = np.linspace(good, bad, _CUTS + 1)
        first_bad = int(np.append(holds(cuts[1:-1]), False).argmin()) + 1
        good, bad = cuts[first_bad - 1], cuts[first_bad]
    return float(good)


def _bands(rides: tuple[Ride, ...], top: float, allows: Callable[[Factors], Real]) -> tuple[Band, ...]:
    speeds, factors = survey(rides, top)
    held = allows(factors)
    edges = [0.0] if held[0] else []
    for index in np.flatnonzero(held[1:] != held[:-1]):
        good, bad = speeds[index : index + 2][:: 1 if held[index] else -1]
        edges.append(_edge(lambda between: allows(worst(rides, between)), good, bad))
    edges += [top] if held[-1] else []
    return tuple(zip(edges[::2], edges[1::2], strict=True))


@lru_cache(maxsize=64)
def permitted_bands(rides: tuple[Ride, ...], top: float, limit: float) -> tuple[Band, ...]:
    """The ranges in which the factor keeps to `limit`, the tyres to the road, and the truck to the hook."""

    def allows(factors: Factors) -> Real:
        return (
            np.maximum(factors.dynamic / limit, np.maximum(factors.tyre, factors.hook) / LIFT_OFF) <= 1 + TOLERANCE / 2
        )

    return _bands(rides, top, allows)


@lru_cache(maxsize=16)
def lift_off_speed(rides: tuple[Ride, ...], top: float) -> float | None:
    """The lowest speed at which the tyres leave the road, if they do up to `top`."""
    speeds, factors = survey(rides, top)
    if not (first := int((factors.tyre > LIFT_OFF).argmax())):
        return None
    return _edge(lambda between: worst(rides, between).tyre <= LIFT_OFF, speeds[first - 1], speeds[first])
