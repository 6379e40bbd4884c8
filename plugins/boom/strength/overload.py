"""A boom that no limiter stops must bear what its cylinders can lift."""

import math

import numpy as np

from upfit.core import LOAD, Array, Context, G, Limit, NotAssessed, Source, Term, join_words, term

from ..chart.limits import PayloadLimits
from ..geometry.kinematics import Stances
from ..geometry.worst_poses import worst_poses
from ..inputs.model import PATH
from ..loads.capacity import least, lowest
from ..loads.design import FORCES
from ..loads.statics import Statics

_LABEL = "boom.overload", "Boom bears what its cylinders can lift"
_SOURCE = Source("the payload at which the weakest part reaches its allowable", "mechanics")
# With the hook plumb with a pivot, a drive raises any load. This one, in N, stands for that in the search.
_ANY_LOAD = 1e10
_USUAL = 3.0


def check_overload(ctx: Context, limits: PayloadLimits) -> bool:
    """Return whether they are known to lift more than it bears.

    With a plate the operator keeps to the chart, which strength cuts. The check then only advises.
    """
    design, advisory = limits.design, limits.design.manipulator.derating == "plate"
    if advisory and ctx.verdict_only:
        return False
    if design.manipulator.pressure is None:
        with ctx.attempt(*_LABEL, advisory=advisory):
            raise NotAssessed.without("manipulator.pressure")
        return False
    pose = _worst(limits)
    borne = least(_borne(limits, pose), 1)
    raised = term("m_cyl", design.raised(pose)[0] / G, LOAD, "what the cylinders lift with frictionless hinges")
    most = term("m_max", borne.payload[0] / G, LOAD, "what the weakest part bears")
    if raised <= most and (unknown := limits.unknown.get("strength")):
        ctx.not_assessed(*_LABEL, str(unknown), advisory=advisory, missing=unknown.missing)
        return False
    part = borne.name(0)
    case = join_words(pose.describe(0), f"; {part[:1].lower()}{part[1:]}" if part else "")
    reason = "" if raised <= most else _remedy(advisory)
    inputs = (*FORCES, PATH)
    limit = Limit(most, _SOURCE)
    return not ctx.at_most(
        *_LABEL, raised, limit, case=case, reason=reason, advisory=advisory, inputs=inputs, unbounded=True
    )


def _remedy(has_plate: bool) -> str:
    if has_plate:
        return "only the operator keeps the load to the chart"
    return (
        f"lower manipulator.pressure, strengthen that part, or fit a limiter and set {PATH}.load_limiter; "
        'manipulator.derating = "plate" leaves it to the operator'
    )


def _borne(limits: PayloadLimits, statics: Statics) -> dict[str, Array]:
    """Behind relief valves a cylinder sees no more than at stall, for which it has its own checks."""
    found = limits.parts.capacities(statics)
    if limits.design.manipulator.relief is None and isinstance(limits.design.dynamic, Term):
        found |= limits.cylinder_capacities(statics)
    return found


def _worst(limits: PayloadLimits) -> Statics:
    """Of poses that fail, one with a load of the usual size tells the reader more than one near a plumb line."""
    design = limits.design

    def shares(statics: Statics) -> tuple[Array, Array]:
        raised = np.minimum(design.raised(statics), _ANY_LOAD)
        return raised / (lowest(_borne(limits, statics), len(raised)) + 1e-9), raised

    def closer(start: Stances, used: Array, tilt: float) -> Stances:
        return worst_poses(design.shape, start, used[None], lambda near: shares(design.statics(near, tilt))[0][None])

    level = design.grid
    used, raised = shares(everywhere := design.on_site(level))
    usual = np.where(raised <= _USUAL * np.median(raised), used, 0.0)
    if usual.max() > 1 and not math.isclose(usual.max(), used.max()):
        return everywhere.pick(int(usual.argmax()))
    by_tilt = zip(used.reshape(len(design.tilts), -1), design.tilts, strict=True)
    found = design.statics(Stances.joined([closer(level.stances, *one) for one in by_tilt]), np.array(design.tilts))
    return found.pick(int(shares(found)[0].argmax())) if design.slope else found
