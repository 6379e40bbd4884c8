"""A single bump, integrated in time with tyres that may leave the road.

On the road and in the air the motion is linear, and a cosine bump is itself the motion of an oscillator. With the road
in the state, one matrix therefore makes an exact step, and its powers make hundreds at once. Only the instants of
take-off and landing are interpolated.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from upfit.core import FREQUENCY, Array, NotAssessed, Value, phrase

from .model import Factors, Oscillator

AFTER = 2.0
"""How long the motion is followed beyond the bump, in seconds."""

_STEPS_PER_PERIOD = 48
_STEPS_ON_BUMP = (48, 2048)
_DOUBLINGS = 8
_BLOCK = 2**_DOUBLINGS
_LONGEST = 10.0
_AIRBORNE = 1.001  # a force cannot fall below nothing, but a tyre in the air must count as past the limit
_HIGHEST_FREQUENCY = 200.0

# The state: body, axle and road, their velocities, and a constant 1.
_BODY, _AXLE, _ROAD, _BODY_RATE, _AXLE_RATE, _ROAD_RATE, _ONE = _STATE = np.eye(7)


class Passage(NamedTuple):
    """At each speed: the factors, the least tyre force over the static one, and the time in the air."""

    factors: Factors
    least_tyre: Array
    air_time: Array


def _equations(truck: Oscillator, height: float, omega: Array, contact: bool) -> tuple[Array, Array]:
    """For each bump frequency: the matrix of the motion, and rows that read a state.

    The rows give the dynamic forces of suspension and hitch, the total tyre force if the tyre could pull, and that
    force without its damping. The tyre is on the road while the last two are positive.
    """
    road = omega[:, None] ** 2 * (height / 2 * _ONE - _ROAD)
    hook = truck.hook_motion * road
    pressed = truck.axle_load * _ONE + truck.tyres * (_ROAD - _AXLE)
    pushing = pressed + truck.tyre_damper * (_ROAD_RATE - _AXLE_RATE)
    tyre = contact * pushing - truck.axle_load * _ONE
    if truck.springs is None:
        suspension = tyre
    else:
        suspension = truck.springs * (_AXLE - _BODY) + truck.damper * (_AXLE_RATE - _BODY_RATE)
    body = (suspension - truck.cross_mass * hook) / truck.body
    axle = body if truck.springs is None else (tyre - suspension) / truck.unsprung
    hitch = truck.hook_mass * hook + truck.cross_mass * body
    motion = np.broadcast_arrays(_BODY_RATE, _AXLE_RATE, _ROAD_RATE, body, axle, road, 0 * _ONE)
    return np.stack(motion, axis=1), np.stack(np.broadcast_arrays(suspension, hitch, pushing, pressed), axis=1)


def _exponential(matrices: Array) -> Array:
    """By scaling, a Taylor series and squaring."""
    halvings = max(0, math.ceil(math.log2(4 * np.abs(matrices).sum(axis=-1).max() + 1e-300)))
    scaled, total = matrices / 2.0**halvings, _STATE
    for order in range(8, 0, -1):
        total = _STATE + scaled @ total / order
    for _ in range(halvings):
        total = total @ total
    return total


class _Phase(NamedTuple):
    """One stretch of linear motion. `readings @ state` gives four rows over a block of steps, its start included."""

    readings: Array
    powers: Array

    def advance(self, state: Array, steps: float) -> Array:
        whole = int(steps)
        for bit in range(whole.bit_length()):
            if whole >> bit & 1:
                state = self.powers[bit].dot(state)
        if part := steps - whole:
            state = state + part * (self.powers[0].dot(state) - state)
        return state


def _phases(truck: Oscillator, height: float, omega: Array, step: Array, contact: bool) -> list[_Phase]:
    motion, rows = _equations(truck, height, omega, contact)
    powers = [_exponential(motion * step[:, None, None])]
    readings = np.empty((len(omega), _BLOCK + 1, 4, 7))
    readings[:, 0] = rows
    flat = readings.reshape(len(omega), -1, 7)
    for doubling in range(_DOUBLINGS):
        done = 4 << doubling
        np.matmul(flat[:, :done], powers[-1], out=flat[:, done : 2 * done])
        powers.append(powers[-1] @ powers[-1])
    readings[:, _BLOCK] = rows @ powers[-1]
    return [_Phase(*pair) for pair in zip(flat, np.stack(powers, axis=1), strict=True)]


@lru_cache(maxsize=16)
def _level_road(truck: Oscillator) -> tuple[float, tuple[_Phase, _Phase]]:
    """The time step, and the motion in the air and on the road beyond the bump."""
    if (highest := truck.frequencies[-1] / (2 * math.pi)) > _HIGHEST_FREQUENCY:
        raise NotAssessed(
            phrase(
                "a natural frequency of {frequency} is too high to follow over a bump",
                frequency=Value(highest, FREQUENCY),
            )
        )
    step = min(1 / (highest * _STEPS_PER_PERIOD), AFTER / _BLOCK)
    air, road = (_phases(truck, 0.0, np.zeros(1), np.array([step]), contact)[0] for contact in (False, True))
    return step, (air, road)


class _BumpRun:
    """One passage: its state, and what has been read so far."""

    def __init__(self) -> None:
        self.state, self.contact, self.air_time = _ONE.copy(), True, 0.0
        self.on_road: list[Array] = []
        self.in_air: list[Array] = []

    def follow(self, phases: tuple[_Phase, _Phase], steps: float, step: float) -> None:
        while steps > 1e-9:
            phase, span = phases[self.contact], min(steps, _BLOCK)
            read = phase.readings[: 4 * math.ceil(span) + 4].dot(self.state).reshape(-1, 4)
            grip = np.minimum(read[:, 2], read[:, 3])
            wrong = grip[1:] < 0 if self.contact else grip[1:] > 0
            switches = bool(wrong[last := int(wrong.argmax())])
            if switches:
                before, after = float(grip[last]), float(grip[last + 1])
                # A whole step at least, so that a grazing tyre cannot stall the clock.
                at = last + before / (before - after) if last else 1.0
                switches, span = at <= span, min(at, span)
            (self.on_road if self.contact else self.in_air).append(read[: int(span) + 1])
            self.state = phase.advance(self.state, span)
            self.air_time += 0.0 if self.contact else span * step
            self.contact ^= switches
            steps -= span

    def extremes(self) -> tuple[float, ...]:
        """The most in the suspension, the most and least in hitch and tyres, and the time in the air."""
        suspension, hitch, tyre, _ = np.concatenate(self.on_road + self.in_air).T
        tyre = tyre[: sum(map(len, self.on_road))]
        return suspension.max(), hitch.max(), hitch.min(), tyre.max(), 0 if self.in_air else tyre.min(), self.air_time


def _time_after(truck: Oscillator, state: Array) -> float:
    """Longer than usual where the truck is thrown so high that it would not have landed."""
    fall = truck.axle_load / (truck.body + truck.unsprung)
    height, rate = max(float(state[0]), 0.0), float(state[3])
    flight = (rate + math.sqrt(rate * rate + 2 * fall * height)) / fall
    return min(max(AFTER, flight + 2 * math.pi / truck.frequencies[0]), _LONGEST)


def passage(truck: Oscillator, height: float, length: float, speeds: Array) -> Passage:
    """From rest, over h = height / 2 · (1 − cos 2πx / length)."""
    step, level = _level_road(truck)
    found = np.tile([0.0, 0.0, 0.0, truck.axle_load, truck.axle_load, 0.0], (len(speeds), 1))
    moving = np.flatnonzero(speeds * 1e6 > length)
    for start in range(0, len(moving), 32):  # in batches, whose tables stay in the processor's cache
        batch = moving[start : start + 32]
        duration = length / speeds[batch]
        counts = np.ceil(duration / step).clip(*_STEPS_ON_BUMP)
        tables = (_phases(truck, height, 2 * math.pi / duration, duration / counts, side) for side in (False, True))
        for index, count, time, air, road in zip(batch, counts.tolist(), duration.tolist(), *tables, strict=True):
            run = _BumpRun()
            run.follow((air, road), count, time / count)
            run.state = run.state * (1 - _ROAD - _ROAD_RATE)
            run.follow(level, _time_after(truck, run.state) / step, step)
            found[index] = run.extremes()
    suspension, hitch, hitch_least, most, least, air_time = found.T
    fall = (truck.axle_load - least) * np.where(air_time > 0, _AIRBORNE, 1)
    factors = truck.factors(np.array([suspension, np.maximum(most - truck.axle_load, fall), hitch]))
    hook = 1 + np.maximum(hitch, -hitch_least) / truck.static[2]
    return Passage(factors._replace(hook=hook), np.maximum(least, 0) / truck.axle_load, air_time)
