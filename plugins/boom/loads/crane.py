"""The real poses, for the analyses of the vehicle."""

import math
from functools import cache, lru_cache

import numpy as np

from upfit.core import (
    CHASSIS,
    MASS,
    Array,
    Body,
    Context,
    Crane,
    G,
    HeldLoad,
    Limit,
    MakerRating,
    NotAssessed,
    Poses,
    Source,
    Term,
    agrees_with_chart,
    term,
    tr,
)

from ..geometry.kinematics import Placed, Stances
from ..geometry.reach import at_radius
from ..geometry.shape import KEPT, BoomShape
from ..geometry.worst_poses import Places
from ..inputs.model import PATH, POSES, TravelPose
from .asked_loads import way_of
from .capacity import lowest
from .design import Design, as_poses
from .statics import BoomWeights
from .strength_load import on_grid, starting_poses

_SAMPLE = 12
_HELD_POSES = 37
# How much each of these counts: the masses' moment outwards, their moment upwards, and a hook load's moment upwards.
_BLENDS = np.array(
    [
        (side, slope, slope * load)
        for side in (1, -1)
        for slope in (0, 0.02, 0.05, 0.1, 0.2, 0.5, 2)
        for load in (0, 0.3, 1, 3, 10)
    ]
)
# The same for the load, its moments outwards and upwards, and the masses' two. `line` is a tipping line's distance.
_DIRECTIONS = np.array(
    [
        (-line, side, slope, side * masses, slope * masses)
        for side, lines in ((1, (-30, -6, -3, -1.5, 0, 0.7, 1.2, 1.8, 2.5, 3.2, 4, 5, 6.5)), (-1, (-6, 0, 1.2, 3)))
        for line in lines
        for slope in (0, 0.06, 0.25)
        for masses in (0, 0.6, 1)
    ]
)
_BANDS = 16


def poses(ctx: Context) -> None:
    design = ctx.need(Design)
    boom, manipulator, weights = design.boom, design.manipulator, design.weights
    if boom.stowed is None and ctx.config.get(CHASSIS) is not None:
        raise NotAssessed.without(f"{PATH}.stowed")
    _compare_masses(ctx, design)
    base = {name: item for name, item in boom.masses.items() if item.on == "base"}
    stowed = _travelling(design, boom.stowed)
    ctx.give(
        Crane(
            fixed=tuple(Body(name, item.mass, item.at[0], 0.0, item.at[1]) for name, item in base.items()),
            stowed=stowed,
            over_cargo=_travelling(design, boom.over_cargo) if boom.over_cargo else stowed,
            tool_mass=manipulator.tool_mass,
            max_reach=design.reach,
            at_radius=lambda radius: _extremes(weights, float(radius)),
            retracted=lambda: _leaning_back(weights, design.whole),
            greatest_moment=manipulator.lifting_moment if design.dead_point else _greatest_moment(design),
            dynamic_factor=float(design.dynamic) if isinstance(design.dynamic, Term) else None,
            working=cache(lambda: hardest(working(design), design.rating)),
        )
    )
    for name, pose in (ctx.config.get(POSES) or {}).items():
        if pose.payload:
            ctx.give(HeldLoad(name, pose.payload, as_poses(weights, Placed(design.shape, way_of(pose, _HELD_POSES)))))


def _travelling(design: Design, pose: TravelPose | None) -> tuple[Body, ...]:
    if pose is None:
        return ()
    placed = Placed(design.shape, Stances.named(pose))
    points = [(name, m.mass, placed.point(m.on, m.at)[0]) for name, m in design.boom.masses.items() if m.on != "base"]
    if tool := design.manipulator.tool_mass:
        points.append((tr("attachments"), tool, placed.hook[0]))
    ahead, left = math.cos(pose.slew), round(math.sin(pose.slew), 12)
    return tuple(Body(n, mass, float(at.real) * ahead, float(at.real) * left, float(at.imag)) for n, mass, at in points)


@lru_cache(8 * KEPT)
def _extremes(weights: BoomWeights, radius: float) -> Poses:
    """Of the many poses at a radius, those that can be the worst for the vehicle, and an even sample of the rest.

    The worst have their masses furthest out or furthest in, or on a slope some blend of that and the greatest height.
    """
    poses = as_poses(weights, Placed(weights.shape, at_radius(weights.shape, radius)))
    if (count := len(poses.radius)) <= 2 * _SAMPLE:
        return poses
    outwards, upwards = poses.mass_radius @ poses.masses, poses.mass_height @ poses.masses
    blends = _BLENDS @ np.array([outwards, upwards, poses.masses.sum() * poses.height])
    sample = np.argsort(poses.height)[np.arange(_SAMPLE) * (count - 1) // (_SAMPLE - 1)]
    worst = [*blends.argmax(axis=1).tolist(), int(np.argmax(poses.mass_radius**2 @ poses.masses))]
    return poses.pick(np.array(sorted({*worst, *sample.tolist()})))


@lru_cache(KEPT)
def _leaning_back(weights: BoomWeights, whole: BoomShape) -> Poses:
    """The poses whose masses lie furthest back, furthest up, and furthest in the directions between."""
    placed = on_grid(weights, whole).placed
    moment = weights.tool_mass * placed.hook + sum(
        item.mass * placed.point(item.on, item.at) for item in weights.masses
    )
    turns = np.linspace(math.pi / 2, math.pi, 10)
    along = np.array([np.cos(turns), np.sin(turns)]).T @ np.array([moment.real, moment.imag])
    return as_poses(weights, Placed(weights.shape, placed.stances.pick(np.unique(along.argmax(axis=1)))))


def working(design: Design) -> Poses:
    """Without a limiter, the vehicle may get all that the cylinders can raise."""
    statics = starting_poses(design.strength_load, 0.0).linear
    count = len(statics.stances)
    if design.dead_point:
        payload = np.full(count, np.inf)
    elif design.has_limiter:
        payload = lowest(design.hydraulics(statics), count)
    else:
        payload = design.raised(design.on_site(statics)).reshape(-1, count).max(axis=0)
    payload[design.strength_load.folded(statics.stances)] = 0.0
    return as_poses(design.weights, statics.placed, payload / G + design.manipulator.tool_mass)


def hardest(poses: Poses, rating: MakerRating) -> Poses:
    """Of the thousands of working poses, those that can be the worst for a vehicle, in and out of the maker's zones."""
    capacity, possible = np.asarray(poses.capacity), rating.possible(poses.radius)
    shares = {1.0, *(share for _, _, share in rating.zones if share)}
    found = np.unique(np.concatenate([corners(poses, np.minimum(capacity, share * possible)) for share in shares]))
    return poses.pick(found) if found.size else poses


def corners(poses: Poses, load: Array) -> Places:
    """The poses that can be the worst under these gross loads, of those in which the load is bounded.

    Tipping and every support's load are linear in a few sums, so the worst pose is at a corner of their convex hull.
    The corners are found by looking in many directions, and the greatest moment in each band of radius is added.
    """
    if not (bounded := np.flatnonzero(np.isfinite(load))).size:
        return bounded
    own = np.array([poses.mass_radius @ poses.masses, poses.mass_height @ poses.masses])
    load, radius, height = load[bounded], poses.radius[bounded], poses.height[bounded]
    sums = np.array([load, load * radius, load * height, *own[:, bounded]])
    bands = np.searchsorted(np.linspace(radius.min(), radius.max(), _BANDS), radius)
    moments = np.where(bands == np.arange(_BANDS)[:, None], np.abs(sums[1] + sums[3]), -1.0)
    found = [*(_DIRECTIONS @ sums).argmax(axis=1), *moments.argmax(axis=1), radius.argmax(), height.argmax()]
    places: Places = bounded[np.unique(found)]
    return places


def _greatest_moment(design: Design) -> float | None:
    if not design.strength_load.known:
        return None
    starts = (starting_poses(design.strength_load, tilt) for tilt in design.tilts)
    return max(float(np.max(loaded.hanging * np.abs(loaded.placed.hook.real))) for loaded in starts)


def _compare_masses(ctx: Context, design: Design) -> None:
    """Parts may describe the same machine in another way, so they only advise. A dead weight binds."""
    manipulator, total = design.manipulator, sum(item.mass for item in design.boom.masses.values())
    key = "mass" if manipulator.mass else "parts"
    if listed := manipulator.mass or sum(part.mass for part in manipulator.parts.values()):
        listed = min(listed, total) if manipulator.mass and agrees_with_chart(total, listed) else listed
        ctx.at_least(
            *(
                "boom.masses",
                tr("Masses of the boom geometry"),
                term("m", total, MASS, tr("sum of {path}.masses", path=PATH)),
            ),
            Limit(term(f"m_{key}", listed, MASS), Source(f"manipulator.{key}", "input")),
            reason=tr(
                "{masses} take the place of {path}, so they must leave nothing out",
                masses=f"{PATH}.masses",
                path=f"manipulator.{key}",
            ),
            advisory=not manipulator.mass,
            inputs=(f"{PATH}.masses", f"manipulator.{key}"),
        )
