"""Every pin in shear, bending and bearing, and its outer plates against tearing out."""

from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from upfit.core import (
    FORCE,
    LENGTH,
    MOMENT,
    STRESS,
    FailureMode,
    Limit,
    Manipulator,
    Missing,
    NotAssessed,
    PinnedJoint,
    Real,
    Source,
    Steel,
    SteelPart,
    StressMode,
    Term,
    join_path,
    listed,
    term,
    tr,
)

from ..inputs.model import PATH, Boom
from ..inputs.structure import BoomPin
from ..loads.design import FORCES
from ..loads.statics import Linear, Statics
from ..names import PINS, with_name
from .parts import Effect, ForceIn, PartMode, Parts, steel_part

_MODES: dict[str, tuple[str, str, StressMode]] = {
    "shear": (tr("shear"), "τ", "shear"),
    "bending": (tr("bending"), "σ", "normal"),
    "bearing": (tr("bearing"), "p", "bearing"),
    "tear_out": (tr("tear-out of the outer plates"), "τ", "shear"),
}


def suspension_force(weight: Real, torque: Real, half_span: Real) -> Real:
    """Twice the force on one shear plane: half the weight and, across it, the rotator's torque as a couple."""
    return 2 * np.hypot(weight / 2, torque / (2 * half_span))


@dataclass(frozen=True)
class Suspended(Effect):
    """The weight on the hook, and a force `across` it."""

    across: float

    def terms(self, statics: Statics) -> Linear:
        found: Linear = (1j * statics.hanging + self.across * statics.dead)[None] * np.ones(len(statics.stances))
        return found


class _Common(NamedTuple):
    """What a boom's pins share."""

    steel: Steel | None
    pin_steel: Steel | None
    bearing_pressure: float | None
    factor: Limit
    pads_missing: tuple[str, ...]


def force_at(joint: str) -> ForceIn:
    """Both ends of a cylinder, or of the link, carry the same force."""
    return ForceIn(joint if joint in ("boom_pivot", "knuckle", "rocker_pivot") else joint.partition("_")[0])


def add_pins(parts: Parts, boom: Boom, manipulator: Manipulator, factor: Limit) -> None:
    torque = max((attachment.torque or 0.0 for attachment in manipulator.attachments.values()), default=0.0)
    pinned = {pin.joint for pin in boom.pins.values()}
    for joint in (joint for joint in boom.joints if joint not in pinned):
        why = tr('{path}.pins has none with joint = "{joint}"', path=PATH, joint=joint)
        parts.missing.append((f"boom.joint.{joint}", PINS[joint], NotAssessed(why, missing=[f"{PATH}.pins"])))
    pads = tuple(boom.telescope.pads_missing) if boom.telescope else ()
    common = _Common(boom.steel, boom.pin_steel, boom.bearing_pressure, factor, pads)
    for name, pin in boom.pins.items():
        turning = (torque, float(parts.dynamic)) if pin.joint == "suspension" else (0.0, 1.0)
        parts.modes += _modes(name, pin, common, *turning)
        if pin.outer_edge is None:
            reason = NotAssessed.without(f"{PATH}.{join_path('pins', name)}.outer_edge")
            parts.missing.append((*_label(name, pin, "tear_out"), reason))


def _label(name: str, pin: BoomPin, mode: str) -> tuple[str, str]:
    title = with_name(PINS[pin.joint], name, pin.joint)
    return join_path("boom", "pin", name, mode), listed((title, _MODES[mode][0]), ": ")


@lru_cache(128)
def _modes(name: str, pin: BoomPin, common: _Common, torque: float, dynamic: float) -> tuple[PartMode, ...]:
    """The rotator's torque gets no dynamic factor, so that is taken out of it beforehand."""
    path = f"{PATH}.{join_path('pins', name)}"
    own = steel_part(tr("The pin"), path, pin.steel, common.pin_steel, "pin_steel", pin.ruling_thickness)
    plates = SteelPart(tr("The outer plate"), f"{PATH}.steel", common.steel, pin.outer_plate)
    given = f"{path if pin.bearing_pressure else PATH}.bearing_pressure"
    pressure = pin.bearing_pressure or common.bearing_pressure
    bush = Limit(term("[p]", pressure, STRESS), Source(given, "input"), given) if pressure else Missing(given)
    across = float(suspension_force(0.0, torque, _half_span(pin))) / dynamic
    effect = Suspended(across) if pin.joint == "suspension" else force_at(pin.joint)
    unknown = (
        NotAssessed.without(*common.pads_missing) if common.pads_missing and effect == ForceIn("telescope") else None
    )
    found, sizes, traced = [], pin.sizes, pin.sizes.traced()
    for mode, (_, symbol, resists) in _MODES.items():
        if mode != "tear_out" or pin.outer_edge:
            bearers = {"bearing": (own, plates), "tear_out": (plates,)}.get(mode, (own,))
            cap = bush if mode == "bearing" else None
            failure = FailureMode(*_label(name, pin, mode), bearers, resists, (*FORCES, path), common.factor, cap)
            scale = float(_stress(pin, sizes, mode, 1 / pin.count))
            found.append(
                PartMode(failure, effect, scale, symbol, partial(_explain, pin, traced, mode, torque), unknown)
            )
    return tuple(found)


def _stress(pin: BoomPin, joint: PinnedJoint, mode: str, force: Real) -> Real:
    if mode == "tear_out":
        return joint.tear_out(force, term("e", pin.outer_edge, LENGTH, tr("from hole to edge")))
    return getattr(joint, mode)(force)


def _half_span(pin: BoomPin) -> float:
    return pin.half_span or (pin.middle_plate + pin.outer_plate) / 2 + pin.gap


def _explain(
    pin: BoomPin, joint: PinnedJoint, mode: str, torque: float, loaded: Statics, place: int, dynamic: Term
) -> Term:
    if pin.joint == "suspension":
        force = dynamic * term("G", loaded.hanging[place], FORCE, tr("payload and attachments"))
        if torque:
            span = term("l_s", _half_span(pin), LENGTH, tr("from the rotator's axis to a shear plane"))
            force = suspension_force(force, term("M_rot", torque, MOMENT, tr("rotator's torque")), span)
    else:
        force = dynamic * term("R", force_at(pin.joint).value(loaded)[place], FORCE, tr("static force in the joint"))
    force = force if pin.count == 1 else force / term("n", pin.count, note=tr("pins"))
    stress: Term = _stress(pin, joint, mode, term("F", force, FORCE))
    return stress
