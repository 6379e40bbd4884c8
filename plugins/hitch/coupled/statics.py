"""The two vehicles as one plane system: hook loads, the tow truck's axle loads, and the load cases.

On the hitch, x points to the rear and y downward. Each function takes terms, or an array of towed weights.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from upfit.core import (
    FORCE,
    SHARE,
    Body,
    Grip,
    NotAssessed,
    Real,
    Value,
    Words,
    join_words,
    name_if_traced,
    phrase,
    term,
    tr,
)

from ..names import ARMS, EVENT_NAMES, GRIPS, in_a_row

ARM_OUT = "arm_out"


@lru_cache(maxsize=64)
def state_words(state: str) -> str:
    """A state of the tow truck for a reader: "tow truck empty, arm out". The fully laden one needs no words."""
    load, _, part = state.removesuffix(ARM_OUT).strip("_").partition("_")
    words = tr("tow truck with part load {number}", number=part) if part else load and tr("tow truck empty")
    return in_a_row(words, ARMS[True] if state.endswith(ARM_OUT) else "")


def as_force(symbol: str, value: Real, note: str = "") -> Real:
    return name_if_traced(symbol, value, FORCE, note)


class DrivenShares(NamedTuple):
    """The shares of the two groups' loads that rest on driven axles."""

    front: float
    rear: float

    def load(self, front: Real, rear: Real) -> Real:
        return (self.front * front if self.front else 0.0) + (self.rear * rear if self.rear else 0.0)


@dataclass(frozen=True)
class TowTruck:
    """`cg` lies behind the front axle. Lift axles carry a set `lift_load`, `lift_place` behind the front axle.

    `height` is NaN where the input lacks it, and `no_height` is then its path.
    """

    weight: Real
    wheelbase: Real
    cg: Real
    height: Real
    no_height: str = ""
    lift_load: Real = 0.0
    lift_place: Real = 0.0
    bodies: tuple[Body, ...] = ()


@dataclass(frozen=True)
class Rig:
    """The towed truck on the hook. `lever` and `span` run from its rolling axle to its centre of gravity and the hook.

    The hook lies `overhang` behind the tow truck's rear axle. `state` names the tow truck's load, if it has several,
    and ends in "arm_out" if a telescopic arm is at its full reach.
    """

    grip: Grip
    truck: TowTruck
    weight: Real
    lever: Real
    span: Real
    height: Real | None
    track: Real | None
    overhang: Real
    hook_height: Real
    state: str = ""

    @property
    def arm_out(self) -> bool:
        return self.state.endswith(ARM_OUT)

    def weighing(self, weight: Real) -> "Rig":
        return replace(self, weight=weight)


def rolling_end(grip: Grip) -> Grip:
    return "rear" if grip == "front" else "front"


class HookLoad(NamedTuple):
    fx: Real
    fy: Real
    fz: Real = 0.0


def static_load(rig: Rig) -> Real:
    return as_force("R", rig.weight * rig.lever / rig.span, note=tr("at rest on the hook"))


def hook_load(rig: Rig, resistance: Real, grade: Real = 0.0, acceleration: Real = 0.0) -> HookLoad:
    """With this resistance of the towed wheels, uphill, and gaining speed at this share of g."""
    normal = rig.weight * np.cos(grade) if grade else rig.weight
    lever = resistance * rig.hook_height if resistance else 0.0
    moment, along = normal * (rig.lever + lever), 0.0
    if grade or acceleration:
        if rig.height is None:
            raise NotAssessed.without("towed.cg.height")
        along = as_force(
            "W_x", rig.weight * ((np.sin(grade) if grade else 0.0) + acceleration), note=tr("along the road")
        )
        moment = moment + along * (rig.hook_height - rig.height)
    fy = as_force("F_y0", moment / (rig.span + lever), note=tr("down on the hook"))
    return HookLoad(as_force("F_x0", (resistance * (normal - fy) if resistance else 0.0) + along, note=tr("pull")), fy)


def axle_loads(rig: Rig, load: HookLoad, grade: Real = 0.0) -> tuple[Real, Real]:
    """The tow truck's front and rear axle, at a steady speed."""
    truck = rig.truck
    normal = truck.weight * np.cos(grade) if grade else truck.weight
    moment = normal * truck.cg + load.fy * (truck.wheelbase + rig.overhang)
    if grade:
        if truck.no_height:
            raise NotAssessed.without(truck.no_height)
        moment = moment + truck.weight * np.sin(grade) * truck.height
    if np.any(load.fx):
        moment = moment + load.fx * rig.hook_height
    rear = as_force("R_r", (moment - truck.lift_load * truck.lift_place) / truck.wheelbase, note=tr("rear axle"))
    return as_force("R_f", normal + load.fy - truck.lift_load - rear, note=tr("front axle")), rear


def standing_loads(rig: Rig) -> tuple[Real, Real]:
    return axle_loads(rig, HookLoad(0.0, static_load(rig)))


class Steady(NamedTuple):
    """Towing at a steady speed. `needed` is the tractive force, and `rolling` the load on the towed wheels."""

    load: HookLoad
    front: Real
    rear: Real
    total: Real
    needed: Real
    rolling: Real


def steady(rig: Rig, rolling: Real, grade: Real = 0.0) -> Steady:
    load = hook_load(rig, rolling, grade)
    front, rear = axle_loads(rig, load, grade)
    total = front + rear + rig.truck.lift_load
    climbing = rig.truck.weight * np.sin(grade) if grade else 0.0
    normal = rig.weight * np.cos(grade) if grade else rig.weight
    return Steady(load, front, rear, total, as_force("F_t", load.fx + climbing + rolling * total), normal - load.fy)


class Run(NamedTuple):
    """Steady towing with one state of the tow truck, on the level or uphill."""

    rig: Rig
    grade: Real
    found: Steady

    @property
    def case(self) -> Words:
        where: Words = (
            phrase("up a grade of {grade}", grade=Value(math.tan(self.grade), SHARE))
            if self.grade
            else tr("on the level")
        )
        return join_words(where, ", ", state_words(self.rig.state)) if self.rig.state else where

    @property
    def stands(self) -> bool:
        return bool(self.found.front > 0 and self.found.rear > 0)


def deceleration(rig: Rig, adhesion: Real) -> Real:
    """The most, over g, with every wheel of the tow truck at its adhesion and the towed wheels free.

    From μ (W_t + F_y) = j (W_t + W), in which the towed truck's inertia adds to the hook load F_y.
    """
    if rig.height is None:
        raise NotAssessed.without("towed.cg.height")
    pitching = adhesion * rig.weight * (rig.height - rig.hook_height) / rig.span
    return adhesion * (rig.truck.weight + static_load(rig)) / (rig.truck.weight + rig.weight - pitching)


def spare_braking(rig: Rig, adhesion: float, wanted: float) -> Real:
    """The same balance as a force that is left at the `wanted` deceleration. An unknown height counts as none."""
    braking = hook_load(replace(rig, height=rig.height or 0.0), 0.0, acceleration=-wanted)
    return adhesion * (rig.truck.weight + braking.fy) - wanted * (rig.truck.weight + rig.weight)


def weight_limit(rig: Rig, empty: float, loaded: float) -> float:
    """The towed weight that uses up a margin, given with an empty hook and with the truck on it. It is linear."""
    if empty < 0:
        return 0.0
    return float(rig.weight * empty / (empty - loaded)) if loaded < empty else math.inf


def start_pulls(rig: Rig, adhesion: Real, drive: DrivenShares) -> dict[str, Real]:
    """The pulls against a blocked wheel at which something gives, by what that is."""
    front, rear = standing_loads(rig)
    off_front = term("k_f", rig.hook_height * (1 + rig.overhang / rig.span) / rig.truck.wheelbase)
    onto_rear = term("k_r", off_front + rig.hook_height / rig.span)
    pulls = {}
    if (slack := 1 - adhesion * drive.load(-off_front, onto_rear)) > 0:
        pulls[tr("until the driven wheels spin")] = as_force("P_spin", adhesion * drive.load(front, rear) / slack)
    if off_front > 0:
        pulls[tr("until the front axle lifts")] = as_force("P_lift", front / off_front)
    if not pulls:
        raise NotAssessed(tr("neither wheel spin nor a lifting front axle limits the pull"))
    return pulls


class CaseFactors(NamedTuple):
    lifting: Real
    towing: Real
    start_off: Real
    drag: Real
    adhesion: Real
    braking: Real
    drive: DrivenShares


def lifting(rig: Rig, factors: CaseFactors) -> HookLoad:
    return HookLoad(0.0, as_force("F_y", factors.lifting * static_load(rig)))


def _towing(load: HookLoad, factors: CaseFactors) -> HookLoad:
    return HookLoad(as_force("F_x", factors.towing * load.fx), as_force("F_y", factors.towing * load.fy))


def dragging(rig: Rig, factors: CaseFactors) -> HookLoad:
    return _towing(hook_load(rig, factors.drag), factors)


def starting(rig: Rig, factors: CaseFactors) -> HookLoad:
    """One towed wheel is blocked, so the pull has a side force, of either sign."""
    if np.all(np.minimum(*standing_loads(rig)) <= 0):
        raise NotAssessed(tr("the tow truck does not stand on both axles, so it cannot start off"))
    if rig.track is None:
        raise NotAssessed.without(f"towed.{rolling_end(rig.grip)}.track")
    first, *others = start_pulls(rig, factors.adhesion, factors.drive).values()
    fx = as_force("F_x", factors.start_off * (np.minimum(first, others[0]) if others else first))
    fy = as_force("F_y", (rig.weight * rig.lever + fx * rig.hook_height) / rig.span)
    return HookLoad(fx, fy, as_force("F_z", fx * rig.track / (2 * rig.span)))


def braking(rig: Rig, factors: CaseFactors) -> HookLoad:
    return _towing(hook_load(rig, 0.0, acceleration=-factors.braking), factors)


EVENTS = {"lifting": lifting, "dragging": dragging, "start-off": starting, "braking": braking}


@lru_cache(maxsize=256)
def _case_title(number: int, event: str, grip: Grip, state: str) -> str:
    return in_a_row(tr("case {number}", number=number), EVENT_NAMES[event], GRIPS[grip], state_words(state))


class LoadCase(NamedTuple):
    """Cases are numbered by event, the odd ones for the front grip."""

    event: str
    grip: Grip
    state: str
    load: HookLoad

    @property
    def number(self) -> int:
        return 2 * list(EVENTS).index(self.event) + (1 if self.grip == "front" else 2)

    @property
    def key(self) -> str:
        return f"{self.number}_{self.state}" if self.state else str(self.number)

    @property
    def title(self) -> str:
        return _case_title(self.number, self.event, self.grip, self.state)

    @property
    def in_towing(self) -> bool:
        """Whether its load grows with the towing factor."""
        return self.event in ("dragging", "braking")
