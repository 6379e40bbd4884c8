"""A mount as it is offered: its figures, its cautions, and its lines for a configuration."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import ANGLE, FORCE, LENGTH, Value, Words, join_words

from ..geometry.triangle import Triangle
from ..inputs.model import PATH
from .layout import DIMENSION, ArmWeight, Mount
from .options import TrialCylinder
from .synthesis import MountDemand

_LEAST_MARGIN = math.radians(10)
_GRID = 1e-4


@dataclass(frozen=True)
class MountSetting:
    """What all mounts of one answer share. `pivot` is in the column's frame; `reserve` is spare travel at each end."""

    pivot: complex = 0j
    reserve: float = 0.0
    count: int = 1
    dynamic_factor: float = 1.0
    weights: Sequence[ArmWeight] = ()
    demands: Sequence[MountDemand] = ()
    cylinder: TrialCylinder | None = None


@dataclass(frozen=True)
class Proposal:
    title: str
    mount: Mount
    setting: MountSetting

    @cached_property
    def values(self) -> dict[str, tuple[str, Value]]:
        """Label and value by key."""
        mount, triangle, reserve = self.mount, self.mount.triangle, self.setting.reserve
        (shortest, longest), pin = mount.lengths, mount.boom_pin()
        lengths = {
            "frame_pin_x": ("Frame pin, ahead of the pivot", mount.frame_pin.real),
            "frame_pin_y": ("Frame pin, above the pivot", mount.frame_pin.imag),
            "boom_pin_along": ("Boom pin, along the boom", pin.real),
            "boom_pin_offset": ("Boom pin, above its axis", pin.imag),
            "shortest": ("Pin to pin, shortest", shortest),
            "longest": ("Pin to pin, longest", longest),
            "stroke": ("Stroke used", mount.stroke),
            "dead_length": ("Greatest dead length that fits", mount.dead_length - 3 * reserve),
            "largest_arm": ("Longest lever arm", abs(triangle.arm(mount.best_angle))),
            "overtravel": ("Rod travel left to a dead point", mount.overtravel),
        }
        angles = {
            "margin": ("Boom angle left to a dead point", mount.margin),
            "largest_arm_angle": ("Boom angle at the longest arm", mount.best_angle),
            "swing": ("Swing of the cylinder", mount.swing),
        }
        if reserve:
            low, high = sorted(triangle.angle_at(end, mount.low) for end in (shortest - reserve, longest + reserve))
            angles["reached_low"] = ("Lowest angle on the full stroke", low)
            angles["reached_high"] = ("Highest angle on the full stroke", high)
        return {
            key: (label, Value(round(float(number), 12) + 0.0, dimension))
            for dimension, group in ((DIMENSION, lengths), (ANGLE, angles), (FORCE, self._forces()))
            for key, (label, number) in group.items()
        }

    def _forces(self) -> dict[str, tuple[str, float]]:
        mount, setting = self.mount, self.setting
        if not setting.weights:
            return {}
        force = setting.dynamic_factor * mount.force(setting.weights, mount.angles) / setting.count
        reaction = mount.pivot_reaction(setting.weights, mount.angles)
        return {
            "push": ("Greatest push of one cylinder", np.max(force, initial=0.0)),
            "pull": ("Greatest pull of one cylinder", np.max(-force, initial=0.0)),
            "pivot_reaction": ("Greatest static force on the pivot", np.max(reaction)),
        }

    @property
    def cautions(self) -> Iterator[Words]:
        mount, reserve = self.mount, self.setting.reserve
        if mount.margin < _LEAST_MARGIN:
            yield "the range ends only ", Value(mount.margin, ANGLE), " from a dead point"
        if mount.overtravel <= reserve:
            yield "the full stroke, with its reserve, runs into a dead point; fit stops or reduce --reserve"
        elif mount.overtravel < reserve + 0.05 * mount.stroke:
            spare = Value(mount.overtravel - reserve, LENGTH, "down")
            yield join_words("a stroke longer by ", spare, " can reach a dead point, so do not round it up")
        if mount.dead_length <= 3 * reserve:
            yield "no single-stage cylinder fits, as it would have to double its length"

    @property
    def sizing(self) -> str:
        """The options of `upfit size cylinder` that follow from it, if it has loads. Forces are rounded up to 10 N."""
        if not (forces := self._forces()):
            return ""
        factor, (closed, stroke) = self.setting.dynamic_factor, self._fitted
        loads = {way: forces[way][1] / factor for way in ("push", "pull")}
        loads |= {f"held-{way}": forces[way][1] for way in ("push", "pull") if factor > 1}
        options = {key: f"{math.ceil(force / 10) / 100:.2f} kN" for key, force in loads.items() if force > 0}
        options |= {"stroke": _mm(stroke).strip('"'), "closed-length": _mm(closed).strip('"')}
        return " ".join(f"--{key} '{value}'" for key, value in options.items())

    @property
    def _range(self) -> tuple[float, float]:
        """In degrees, as it is pasted."""
        return round(math.degrees(self.mount.low), 3) + 0.0, round(math.degrees(self.mount.high), 3) + 0.0

    @cached_property
    def _fitted(self) -> tuple[float, float]:
        """The closed length and the stroke, fitted to the rounded pins so that they span the range."""
        triangle = Triangle.from_pins(_rounded(self.mount.frame_pin), _rounded(self.mount.boom_pin()))
        (shortest, longest), reserve = Mount(triangle, *np.radians(self._range)).lengths, self.setting.reserve
        closed = math.floor((shortest - reserve) / _GRID) * _GRID
        return closed, math.ceil((longest + reserve - closed) / _GRID) * _GRID

    @cached_property
    def paste(self) -> str:
        """To a tenth of a millimetre."""
        pivot, trial = self.setting.pivot, self.setting.cylinder
        frame_pin, boom_pin = _rounded(self.mount.frame_pin), _rounded(self.mount.boom_pin())
        (low, high), (closed, stroke) = self._range, self._fitted
        sizes = [f"bore = {_mm(trial.bore)}", f"rod = {_mm(trial.rod)}"] if trial else ["# Add bore and rod."]
        lines = [
            *(f"[{PATH}]", f"pivot = {_point(pivot)}", f'angle = ["{low:g} deg", "{high:g} deg"]'),
            *(f"[{PATH}.lift]", f"base = {_point(pivot + frame_pin)}", f"rod_pin = {_point(boom_pin)}"),
            *([f"count = {self.setting.count}"] if self.setting.count > 1 else []),
            *(f"[{PATH}.lift.cylinder]", f"stroke = {_mm(stroke)}", f"closed_length = {_mm(closed)}", *sizes),
        ]
        return "\n".join(lines) + "\n"


def _rounded(point: complex) -> complex:
    return complex(round(point.real, 4), round(point.imag, 4))


def _mm(length: float) -> str:
    return f'"{LENGTH.write(round(length, 9) + 0.0, "mm")}"'


def _point(point: complex) -> str:
    return f"[{_mm(point.real)}, {_mm(point.imag)}]"
