"""Where no limiter stops a boom, it and its vehicle must bear what its cylinders can lift."""

import math

import numpy as np

from upfit.core import LOAD, Array, Context, G, Limit, NotAssessed, Term, Value, join_words, phrase, term, tr

from ..chart.limits import SOURCES, PayloadLimits
from ..geometry.kinematics import Stances
from ..geometry.worst_poses import worst_poses
from ..inputs.model import PATH
from ..loads.capacity import least, lowest
from ..loads.crane import corners, working
from ..loads.design import FORCES
from ..loads.statics import Statics

_LABEL = "boom.overload", tr("Boom bears what its cylinders can lift")
_VEHICLE = "boom.overload_vehicle", tr("Cylinders cannot overload the vehicle")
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
    raised = term("m_cyl", design.raised(pose)[0] / G, LOAD, tr("what the cylinders lift with frictionless hinges"))
    most = term("m_max", borne.payload[0] / G, LOAD, tr("what the weakest part bears"))
    if raised <= most and (unknown := limits.unknown.get("strength")):
        ctx.not_assessed(*_LABEL, unknown.reason, advisory=advisory, missing=unknown.missing)
        return False
    part = borne.name(0)
    case = join_words(pose.describe(0), *(("; ", part) if part else ()))
    reason = "" if raised <= most else _remedy(advisory, tr("strengthen that part"))
    inputs = (*FORCES, PATH)
    limit = Limit(most, SOURCES["strength"])
    return not ctx.at_most(
        *_LABEL, raised, limit, case=case, reason=reason, advisory=advisory, inputs=inputs, unbounded=True
    )


def check_vehicle(ctx: Context, limits: PayloadLimits) -> bool:
    """The same for the vehicle. `stability` takes a stated rating as a bound, which nothing here enforces.

    Of the poses that fail, the one of greatest radius is shown.
    """
    design, advisory = limits.design, limits.design.manipulator.derating == "plate"
    if design.manipulator.pressure is None or (advisory and ctx.verdict_only):
        return False
    if unknown := limits.unknown.get("tipping"):
        ctx.not_assessed(*_VEHICLE, unknown.reason, advisory=advisory, missing=unknown.missing)
        return False
    poses, tool = working(design), design.manipulator.tool_mass
    poses = poses.pick(corners(poses, np.minimum(np.asarray(poses.capacity), _ANY_LOAD / G)))
    raised, borne = np.asarray(poses.capacity) - tool, limits.on_vehicle(poses) / G
    if not (over := np.flatnonzero(raised > borne * (1 + 1e-9))).size:
        ctx.holds(*_VEHICLE, True, tr("they stall below what the vehicle allows in every pose"), advisory=advisory)
        return False
    index = int(over[np.argmax(poses.radius[over])])
    found = phrase(
        "with frictionless hinges they raise {load}, and the vehicle allows {allowed}",
        load=Value(float(raised[index]), LOAD) if np.isfinite(raised[index]) else tr("any load"),
        allowed=Value(float(borne[index]), LOAD, "down"),
    )
    reason = join_words(found, "; ", _remedy(advisory, tr("give the vehicle more stability or stronger supports")))
    ctx.holds(*_VEHICLE, False, reason, case=poses.describe(index), advisory=advisory)
    return True


def _remedy(has_plate: bool, stronger: str) -> str:
    if has_plate:
        return tr("only the operator keeps the load to the chart")
    return tr(
        "lower manipulator.pressure, {remedy}, or fit a limiter and set {path}.load_limiter; "
        'manipulator.derating = "plate" leaves it to the operator',
        remedy=stronger,
        path=PATH,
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
