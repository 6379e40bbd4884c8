"""Every pin in shear, bending and bearing, and its lugs against tearing out."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import TypeAlias

import numpy as np

from upfit.core import (
    FORCE,
    LENGTH,
    MOMENT,
    STRESS,
    Limit,
    Manipulator,
    NotAssessed,
    Real,
    Source,
    Term,
    Words,
    join_path,
    term,
)

from ..inputs.model import PATH, Boom
from ..inputs.structure import JOINTS, BoomPin
from ..loads.statics import Linear, Statics, under
from .parts import Effect, Mode, Parts, known, steel_of

_InPose: TypeAlias = Callable[[Statics, float], dict[str, Term]]


def suspension_force(weight: Real, torque: Real, half_span: Real) -> Real:
    """Twice the force on one shear plane: half the weight and, across it, the rotator's torque as a couple."""
    return 2 * np.hypot(weight / 2, torque / (2 * half_span))


def tear_out(force: Real, lug: Real, edge: Real) -> Real:
    """The shear in two lugs, each on two planes no longer than its edge, as if the force pulled straight outwards."""
    return force / (4 * lug * edge)


def joint_terms(statics: Statics, joint: str) -> Linear:
    """The static force in a joint other than the suspension, as terms of an effect."""
    return statics.driving_terms("telescope") if joint.startswith("telescope") else statics.joints[joint][None]


def add_pins(parts: Parts, boom: Boom, manipulator: Manipulator, dynamic: Term, factor: Limit) -> None:
    torque = max((attachment.torque or 0.0 for attachment in manipulator.attachments.values()), default=0.0)
    forces = {joint: _joint_effect(joint, float(dynamic)) for joint in boom.joints}
    for joint in boom.joints:
        if not any(pin.joint == joint for pin in boom.pins.values()):
            reason = f'{PATH}.pins has none with joint = "{joint}"'
            parts.missing.append((f"boom.joint.{joint}", f"Pin at the {JOINTS[joint]}", reason))
    for name, pin in boom.pins.items():
        effect = _suspension_effect(pin, torque, float(dynamic)) if pin.joint == "suspension" else forces[pin.joint]
        path = f"{PATH}.{join_path('pins', name)}"
        inputs = (path, f"{PATH}.pin_steel", f"{PATH}.steel", f"{PATH}.bearing_pressure")
        title = f"Pin at the {JOINTS[pin.joint]}" + ("" if name == pin.joint else f" ({name})")
        unknown = boom.telescope.pads_missing if boom.telescope and pin.joint.startswith("telescope") else ""
        stresses = _stresses_in_pose(pin, torque, dynamic)
        for mode, unit in _stresses(pin, 1 / pin.count).items():
            limit = unknown or _limit(boom, pin, path, mode, factor)
            explain = partial(_explain, stresses, mode)
            id = join_path("boom", "pin", name, mode)
            label = f"{title}: {'lug tear-out' if mode == 'tear_out' else mode}"
            parts.modes.append(Mode(id, label, effect, limit, explain, inputs, float(unit)))
        if pin.lug_edge is None:
            id = join_path("boom", "pin", name, "tear_out")
            parts.missing.append((id, f"{title}: lug tear-out", f"{path}.lug_edge is not given"))


def _stresses(pin: BoomPin, force: Real) -> dict[str, Term]:
    found = pin.stresses(force)._asdict()
    if pin.lug_edge:
        lug, edge = term("t", pin.lug, LENGTH, "lug thickness"), term("e", pin.lug_edge, LENGTH, "from bore to edge")
        found["tear_out"] = term("τ", tear_out(force, lug, edge), STRESS)
    return found


def _half_span(pin: BoomPin) -> float:
    return pin.half_span or (pin.eye + pin.lug) / 2 + pin.gap


def _joint_effect(joint: str, dynamic: float) -> Effect:
    return Effect(lambda statics: joint_terms(statics, joint) * dynamic)


def _suspension_effect(pin: BoomPin, torque: float, dynamic: float) -> Effect:
    couple = np.array([[suspension_force(0.0, torque, _half_span(pin))], [0.0]])
    return Effect(lambda statics: (1j * dynamic * statics.hanging + couple)[None] * np.ones(len(statics.stances)))


def _explain(stresses: _InPose, mode: str, statics: Statics, payload: float) -> tuple[Term, Words]:
    return stresses(statics, payload)[mode], ""


def _stresses_in_pose(pin: BoomPin, torque: float, dynamic: Term) -> _InPose:
    @lru_cache(maxsize=1)  # all of a pin's modes ask for the same pose
    def stresses(statics: Statics, payload: float) -> dict[str, Term]:
        if pin.joint == "suspension":
            force = dynamic * term("W", under(statics.hanging, payload)[0], FORCE, "payload and attachments")
            if torque:
                span = term("l_s", _half_span(pin), LENGTH, "from the rotator's axis to a shear plane")
                force = suspension_force(force, term("M_rot", torque, MOMENT, "rotator's torque"), span)
        else:
            static = np.abs(under(joint_terms(statics, pin.joint), payload)).max()
            force = dynamic * term("R", static, FORCE, "static force in the joint")
        force = force if pin.count == 1 else force / term("n", pin.count, note="pins")
        return _stresses(pin, term("F", force, FORCE))

    return stresses


def _limit(boom: Boom, pin: BoomPin, path: str, mode: str, factor: Limit) -> Limit | str:
    thickness = (pin.diameter - pin.bore) / 2 if pin.bore else pin.diameter

    def bending() -> Limit:
        return steel_of(pin.steel, boom.pin_steel, "pin_steel").allowable_stress("normal", thickness, factor)

    def shear() -> Limit:
        return steel_of(pin.steel, boom.pin_steel, "pin_steel").allowable_stress("shear", thickness, factor)

    def lugs() -> Limit:
        return steel_of(None, boom.steel, "steel").allowable_stress("shear", pin.lug, factor)

    def bearing() -> Limit:
        given = f"{path if pin.bearing_pressure else PATH}.bearing_pressure"
        if (pressure := pin.bearing_pressure or boom.bearing_pressure) is None:
            raise NotAssessed.without(given)
        steels = [(pin.steel or boom.pin_steel, thickness), (boom.steel, pin.lug)]
        crushing = [steel.allowable_stress("bearing", thick, factor) for steel, thick in steels if steel]
        bushes = Limit(term("[p]", pressure, STRESS), Source(given, "input"), given)
        return min([bushes, *crushing], key=lambda limit: float(limit.term))

    return known({"shear": shear, "bending": bending, "bearing": bearing, "tear_out": lugs}[mode])
