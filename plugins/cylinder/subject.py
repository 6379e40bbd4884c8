"""One cylinder under check: its dimensions, pressures and loads as terms, and the ways to register under its name."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from upfit.core import (
    AREA,
    FORCE,
    LENGTH,
    PRESSURE,
    SECOND_MOMENT,
    Array,
    Context,
    CylinderDuty,
    CylinderLoads,
    FailureMode,
    Limit,
    NotAssessed,
    Steel,
    SteelPart,
    Term,
    Words,
    join_path,
    listed,
    round_area,
    round_inertia,
    split_path,
    term,
    tr,
)

CHECKS = {
    "loads": tr("loads"),
    "push": tr("push against the load"),
    "pull": tr("pull against the load"),
    "pressure": tr("rated pressure"),
    "wall": tr("barrel wall"),
    "holding": tr("holding the load"),
    "relief": tr("relief setting"),
    "intensified": tr("pressure with the rod port blocked"),
    "burst": tr("barrel survives a blocked rod port"),
    "rod": tr("rod stress"),
    "buckling.stall": tr("buckling at stall"),
    "buckling.load": tr("buckling under load"),
    "closes": tr("closes far enough"),
    "opens": tr("opens far enough"),
    "extend_time": tr("time to extend"),
    "retract_time": tr("time to retract"),
    "preferred_size": tr("preferred sizes"),
}
"""What each check is called, by the end of its id."""


@lru_cache(1024, typed=True)
def _titled(cylinder: str, title: str) -> str:
    return listed((cylinder, title), ": ")


class Peak(NamedTuple):
    """The greatest force in one direction, as a magnitude, and its case."""

    force: Term
    case: Words


@dataclass(frozen=True)
class CylinderCases:
    """The cases of some loads in which force and length are finite. `length` is NaN where it is not stated."""

    force: Array
    length: Array
    describe: Callable[[int], Words]
    dropped: int

    @classmethod
    def of(cls, *given: CylinderLoads | None) -> "CylinderCases":
        loads = [part for part in given if part is not None]
        forces, lengths, sound = [np.empty(0)], [np.empty(0)], [np.empty(0, dtype=bool)]
        for part in loads:
            forces.append(force := np.ravel(part.force))
            lengths.append(np.full(force.size, np.nan) if part.length is None else np.ravel(part.length))
            sound.append(np.isfinite(force) & (part.length is None or np.isfinite(lengths[-1])))
        kept, starts = np.flatnonzero(np.concatenate(sound)), np.cumsum([force.size for force in forces])

        def describe(index: int) -> Words:
            part = int(np.searchsorted(starts, kept[index], side="right")) - 1
            return loads[part].describe(int(kept[index] - starts[part]))

        return cls(np.concatenate(forces)[kept], np.concatenate(lengths)[kept], describe, int(starts[-1]) - kept.size)

    def peak(self, sign: int, symbol: str, note: str) -> Peak | None:
        if not self.force.size or (force := sign * self.force[(index := int(np.argmax(sign * self.force)))]) <= 0:
            return None
        return Peak(term(symbol, float(force), FORCE, note), self.describe(index))


class Subject:
    """A duty under the `name` that goes into its ids. Whatever is not given raises NotAssessed when it is read."""

    def __init__(self, ctx: Context, duty: CylinderDuty, name: str) -> None:
        self.ctx, self.duty, self.name, self.cylinder = ctx, duty, name, duty.cylinder
        self.bore = term("D", self.cylinder.bore, LENGTH, tr("bore"))
        self.rod = term("d", self.cylinder.rod, LENGTH, tr("rod diameter"))
        hollow = self.cylinder.rod_bore and term("d_i", self.cylinder.rod_bore, LENGTH, tr("rod's inner diameter"))
        self.piston = term("A_1", round_area(self.bore), AREA, tr("piston area"))
        self.annulus = term("A_2", self.cylinder.annulus and round_area(self.bore, self.rod), AREA, tr("annulus area"))
        self.rod_area = term("A_r", round_area(self.rod, hollow), AREA, tr("rod's section"))
        self.rod_inertia = term("I", round_inertia(self.rod, hollow), SECOND_MOMENT, tr("rod's second moment of area"))
        self.moving, self.loads = CylinderCases.of(duty.moving), CylinderCases.of(duty.moving, duty.held)
        self.push = self.loads.peak(1, "F_push", tr("greatest compression"))
        self.pull = self.loads.peak(-1, "F_pull", tr("greatest tension"))
        self.relief = None if duty.relief is None else term("p_rel", duty.relief, PRESSURE, tr("relief setting"))
        self.relief_path = self.beside_pressure("relief")
        self.own_inputs = (duty.path, duty.pressure_path, self.relief_path)
        self.all_inputs = (*duty.inputs, *self.own_inputs)

    # Reading

    def beside_pressure(self, key: str) -> str:
        """The path of another value of the circuit."""
        return join_path(*split_path(self.duty.pressure_path)[:-1], key)

    def missing(self, *keys: str) -> NotAssessed:
        absent = [f"{self.duty.path}.{key}" for key in keys if getattr(self.cylinder, key) is None]
        return NotAssessed.without(*absent)

    @property
    def pressure(self) -> Term:
        if self.duty.pressure is None:
            raise NotAssessed.without(self.duty.pressure_path)
        return term("p", self.duty.pressure, PRESSURE, tr("working pressure"))

    @property
    def set_pressure(self) -> Term:
        """The most that the pump or the relief valves let the piston side reach."""
        if self.relief is not None and self.relief >= (self.duty.pressure or 0):
            return self.relief
        return self.pressure

    @property
    def stall_force(self) -> Term:
        return term("F_stall", self.set_pressure * self.piston, FORCE, tr("push when stalled"))

    @property
    def steel(self) -> Steel:
        if self.cylinder.steel is None:
            raise self.missing("steel")
        return self.cylinder.steel

    @property
    def closed_length(self) -> Term:
        if self.cylinder.closed_length is None:
            raise self.missing("closed_length", "stroke")
        own = term("L_0", self.cylinder.closed_length, LENGTH, tr("closed length"))
        if not self.duty.extension_piece:
            return own
        return term("L_closed", own + term("L_ext", self.duty.extension_piece, LENGTH, tr("extension piece")), LENGTH)

    @property
    def stroke(self) -> Term:
        if self.cylinder.stroke is None:
            raise self.missing("stroke")
        return term("S", self.cylinder.stroke, LENGTH, tr("stroke"))

    @cached_property
    def open_length(self) -> Term:
        return term("L_open", self.closed_length + self.stroke, LENGTH, tr("pin to pin, fully open"))

    @property
    def rod_thickness(self) -> float:
        return (self.cylinder.rod - self.cylinder.rod_bore) / 2 if self.cylinder.rod_bore else self.cylinder.rod

    @cached_property
    def rod_part(self) -> SteelPart:
        return SteelPart(tr("The rod"), f"{self.duty.path}.steel", self.cylinder.steel, self.rod_thickness)

    @cached_property
    def barrel_part(self) -> SteelPart | None:
        """None unless its size and its steel are known."""
        cylinder, key = self.cylinder, "barrel_steel" if self.cylinder.barrel_steel else "steel"
        if cylinder.barrel is None or (steel := getattr(cylinder, key)) is None:
            return None
        return SteelPart(tr("The barrel"), f"{self.duty.path}.{key}", steel, (cylinder.barrel - cylinder.bore) / 2)

    def allowable_stress(self, part: SteelPart) -> Limit:
        if part.steel is None:
            raise NotAssessed.without(part.path)
        return part.steel.allowable_stress("normal", part.thickness, self.ctx.parameter("cylinder.yield_factor"))

    def yielding(self, key: str, part: SteelPart) -> FailureMode:
        factor = self.ctx.parameter("cylinder.yield_factor")
        return FailureMode(*self.label(key), (part,), "normal", self.all_inputs, factor)

    # Registering

    def label(self, key: str, title: str = "") -> tuple[str, str]:
        """The id and the title of one of its checks, quantities or figures."""
        return f"cylinder.{self.name}.{key}", _titled(self.duty.title, title or CHECKS[key])

    def quantity(self, key: str, title: str, value: Term, case: Words = "") -> Term:
        return self.ctx.quantity(*self.label(key, title), value, case=case)

    def attempt(self, key: str) -> AbstractContextManager[None]:
        return self.ctx.attempt(*self.label(key))
