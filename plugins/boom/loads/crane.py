"""The real poses, for the analyses of the vehicle."""

import math
from functools import cache

import numpy as np

from upfit.core import CHASSIS, MASS, Body, Context, Crane, G, Limit, NotAssessed, Poses, Source, Term, term

from ..geometry.kinematics import Placed, Stances
from ..geometry.reach import at_radius
from ..inputs.model import PATH, TravelPose
from .design import Design, as_poses

_SAMPLE = 12


def poses(ctx: Context) -> None:
    design = ctx.need(Design)
    boom, manipulator = design.boom, design.manipulator
    if boom.stowed is None and ctx.config.get(CHASSIS) is not None:
        raise NotAssessed.without(f"{PATH}.stowed")
    _compare_masses(ctx, design)
    base = {name: item for name, item in boom.masses.items() if item.on == "base"}
    ctx.give(
        Crane(
            fixed=tuple(Body(name, item.mass, item.at[0], 0.0, item.at[1]) for name, item in base.items()),
            stowed=_travelling(design, boom.stowed),
            over_cargo=_travelling(design, boom.over_cargo or boom.stowed),
            tool_mass=manipulator.tool_mass,
            max_reach=design.reach,
            at_radius=cache(lambda radius: _extremes(design, at_radius(boom, radius))),
            retracted=cache(lambda: _leaning_back(design)),
            greatest_moment=manipulator.lifting_moment if design.dead_point else _greatest_moment(design),
            dynamic_factor=float(design.dynamic) if isinstance(design.dynamic, Term) else None,
        )
    )


def _travelling(design: Design, pose: TravelPose | None) -> tuple[Body, ...]:
    if pose is None:
        return ()
    placed = Placed(design.boom, Stances.named(pose))
    points = [(name, m.mass, placed.point(m.on, m.at)[0]) for name, m in design.boom.masses.items() if m.on != "base"]
    if tool := design.manipulator.tool_mass:
        points.append(("attachments", tool, placed.hook[0]))
    ahead, left = math.cos(pose.slew), round(math.sin(pose.slew), 12)
    return tuple(Body(n, mass, float(at.real) * ahead, float(at.real) * left, float(at.imag)) for n, mass, at in points)


def _extremes(design: Design, stances: Stances) -> Poses:
    """Of many poses at one radius, those that can be the worst for the vehicle, and an even sample of the rest.

    The worst have their masses furthest out or furthest in, or on a slope some blend of that and the greatest height.
    """
    poses = as_poses(design.statics(stances))
    if len(stances) <= 2 * _SAMPLE:
        return poses
    outwards, upwards = poses.mass_radius @ poses.masses, poses.mass_height @ poses.masses
    lifted = upwards + poses.masses.sum() * np.array([[0], [0.3], [1], [3], [10]]) * poses.height
    blends = [side * outwards + slope * lifted for side in (1, -1) for slope in (0, 0.02, 0.05, 0.1, 0.2, 0.5, 2)]
    scores = np.vstack([*blends, poses.mass_radius**2 @ poses.masses])
    sample = np.argsort(poses.height)[np.linspace(0, len(stances) - 1, _SAMPLE).astype(int)]
    return as_poses(design.statics(stances.pick(np.union1d(scores.argmax(axis=1), sample))))


def _leaning_back(design: Design) -> Poses:
    """The poses whose masses lie furthest back, furthest up, and furthest in the directions between."""
    moment = sum(weight.force[0, 0] * weight.at for weight in design.grid.weights)
    directions = np.exp(1j * np.linspace(math.pi / 2, math.pi, 10))[:, None]
    return as_poses(design.statics(design.grid.stances.pick(np.unique((moment / directions).real.argmax(axis=1)))))


def _greatest_moment(design: Design) -> float | None:
    statics = design.on_site(design.grid)
    hook_load = design.checked_load(statics) + design.manipulator.tool_mass * G
    most = float(np.max(hook_load * np.abs(statics.placed.hook.real)))
    return most if math.isfinite(most) else None


def _compare_masses(ctx: Context, design: Design) -> None:
    if listed := sum(part.mass for part in design.manipulator.parts.values()):
        own = term("m", sum(item.mass for item in design.boom.masses.values()), MASS, f"sum of {PATH}.masses")
        ctx.at_least(
            *("boom.masses", "Masses of the boom geometry", own),
            Limit(term("m_parts", listed, MASS), Source("sum of manipulator.parts", "input")),
            reason=f"{PATH}.masses take the place of manipulator.parts, so they must leave nothing out",
            advisory=True,
            inputs=(f"{PATH}.masses", "manipulator.parts"),
        )
