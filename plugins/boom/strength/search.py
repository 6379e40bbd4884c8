"""The worst pose of the whole working range for each effect."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from upfit.core import LOAD, Array, G, Value, Words, join_words, phrase

from ..geometry.kinematics import Stances
from ..geometry.shape import KEPT
from ..geometry.worst_poses import worst_poses
from ..loads.statics import Statics, solve
from ..loads.strength_load import StrengthLoad, starting_poses
from .parts import Effect, ForceIn

_HINGES = ("boom_pivot", "knuckle", "rocker_pivot")


@dataclass(frozen=True)
class EffectPeak:
    """An effect's greatest value, the place of its pose among the worst, and that case in words."""

    value: float
    place: int
    case: Words


@dataclass(frozen=True)
class WorstCases:
    """`worst` has every worst pose, and `starts` the poses from which they were found. All are loaded."""

    worst: Statics
    starts: tuple[Statics, ...]
    peaks: dict[Effect, EffectPeak]


def loaded_pose(loaded: Statics, index: int) -> Words:
    payload = Value(float(round(loaded.payload[index] / G)), LOAD)
    return phrase("{pose}, payload {payload}", pose=loaded.describe(index), payload=payload)


@lru_cache(KEPT // 2)
def worst_cases(load: StrengthLoad, tilts: tuple[float, ...], asked: tuple[Effect, ...]) -> WorstCases:
    """Beside the effects asked for, it finds the greatest force in every hinge and drive, and at the mounting face."""
    shape, starts = load.weights.shape, tuple(starting_poses(load, tilt) for tilt in tilts)
    drives = list(starts[0].demands)
    forces = [*drives, *(hinge for hinge in _HINGES if hinge in starts[0].joints), *(["link"] if shape.linkage else [])]
    effects = list(dict.fromkeys([*asked, *map(ForceIn, forces)]))

    def with_load(stances: Stances, tilt: Array | float) -> Statics:
        statics = solve(load.weights, stances, tilt)
        return statics.loaded(load.payload(statics))

    def scores(loaded: Statics) -> Array:
        found = [effect.value(loaded) for effect in effects]
        for force in map(loaded.driving, drives):
            found += [force[0], -force[-1]]
        return np.array([*found, np.abs(loaded.moment("column")), loaded.payload])

    def search(start: Statics, tilt: float) -> Stances:
        return worst_poses(shape, start.stances, scores(start), lambda near: scores(with_load(near, tilt)))

    found = [search(start, tilt) for start, tilt in zip(starts, tilts, strict=True)]
    count = len(found[0])
    worst, peaks = with_load(Stances.joined(found), np.repeat(tilts, count)), {}
    for number, effect in enumerate(effects):
        sizes = effect.sizes(worst)[:, number::count]
        row, tilt = divmod(int(sizes.argmax()), len(tilts))
        place = number + tilt * count
        case = join_words(loaded_pose(worst, place), effect.where(row))
        peaks[effect] = EffectPeak(max(float(sizes[row, tilt]), 0.0), place, case)
    return WorstCases(worst, starts, peaks)
