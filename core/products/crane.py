"""A manipulator as masses and poses, in its own plane: radius from the slew axis, height above the mounting face."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..config.paths import join_path
from ..errors import NotAssessed
from ..kinds.manipulator import Hook, Manipulator, Part
from ..language.messages import tr
from ..mechanics.mass import Body
from ..mechanics.sectors import Sector
from ..units.table import G
from ..units.trace import Array, Real
from ..units.words import Words
from .rating import MakerRating, maker_rating


@dataclass(frozen=True)
class Poses:
    """N poses: where the hook is, shape (N,), and where the P slewing `masses` are, shape (N, P).

    The attachments are not among the masses: they count as hook load. `describe` names one pose for a reader.
    `capacity` is the gross hook load in kg that the machine can lift in each pose, where that is asked for.
    """

    radius: Array
    height: Array
    masses: Array
    mass_radius: Array
    mass_height: Array
    describe: Callable[[int], Words] = lambda index: ""
    capacity: Array | None = None

    def pick(self, index: Real) -> "Poses":
        """Some of the poses, by a slice or an array of their numbers."""
        count, describe = len(self.radius), self.describe
        return Poses(
            *(self.radius[index], self.height[index], self.masses, self.mass_radius[index], self.mass_height[index]),
            describe=lambda number: describe(int(np.arange(count)[index][number])),
            capacity=None if self.capacity is None else self.capacity[index],
        )

    def raised(self, rise: Real) -> "Poses":
        """With the hook higher by `rise`. Each mass rises by its share of the hook's radius."""
        share = np.clip(self.mass_radius / np.maximum(self.radius, 1e-9)[:, None], 0.0, None)
        return replace(
            self, height=self.height + rise, mass_height=self.mass_height + np.reshape(rise, (-1, 1)) * share
        )


@dataclass(frozen=True)
class Crane:
    """A manipulator for the vehicle analyses. One with boom geometry gives this; else it is made from `parts`.

    Bodies have x forward of the slew axis and z above the mounting face. `fixed` ones never slew. `stowed` and
    `over_cargo` hold all the others, attachments included, as they travel empty and laden.

    `at_radius` gives every pose worth checking that puts the hook at a radius, and none if it is out of reach.
    `retracted` gives the poses in which the slewing masses lean furthest back, or stand highest, with an empty hook.
    Both raise NotAssessed if the data cannot tell.

    `greatest_moment` is the most (hook load × g × radius) that rating and hydraulics let it lift, if known.
    `working` gives poses all over the range of a boom with geometry, each with the `capacity` of its cylinders.
    `at_radii` gives a crane of point masses at many radii at once. `assumed` has the paths of the inputs that were
    left out, and for which values of our own stand.
    """

    fixed: tuple[Body, ...]
    stowed: tuple[Body, ...]
    over_cargo: tuple[Body, ...]
    tool_mass: float
    max_reach: float | None
    at_radius: Callable[[float], Poses]
    retracted: Callable[[], Poses]
    greatest_moment: float | None = None
    dynamic_factor: float | None = None
    working: Callable[[], Poses] | None = None
    at_radii: Callable[[Array], Poses] | None = None
    assumed: tuple[str, ...] = ()


@dataclass(frozen=True)
class TippingLimit:
    """What the vehicle allows. `rated_load` gives each pose's gross hook load in kg over the whole slew range.

    It is the least by every criterion of tipping, and by legs, ground, axles and frame, in every load state, on the
    site's slope and in its wind. It is infinite where none of them bounds it.
    """

    rated_load: Callable[[Poses], Array]
    conditions: Words = ""


@dataclass(frozen=True)
class HookLimit:
    """A further bound on the load chart: the gross hook load in kg at a radius, anywhere in a sector and at any height.

    `name` is a cell's `limited_by`, such as "frame".
    """

    name: str
    gross_load: Callable[[float, Sector], float]


@dataclass(frozen=True)
class MountingLimit(HookLimit):
    """A HookLimit of what carries the crane, so a part of what the vehicle allows. `in_poses` gives it pose by pose."""

    in_poses: Callable[[Poses], Array]


@dataclass(frozen=True)
class SlewMotion:
    """How fast the column turns, in rad/s, and how hard it starts and stops, in rad/s²."""

    speed: float
    acceleration: float


def crane_from_parts(manipulator: Manipulator) -> Crane:
    """The crane of a manipulator that is known by point masses, or by its dead weight alone."""
    rating, tool = maker_rating(manipulator), manipulator.tool_mass
    reach = rating.reach and max([rating.reach, *(radius for radius, _ in rating.chart)])
    parts, hook, assumed = manipulator.parts, manipulator.hook, []
    if (height := hook.height) is None:
        height = _HOOK_HEIGHT
        assumed.append("manipulator.hook.height")
    if not parts:
        if manipulator.mass is None:
            raise NotAssessed(tr("manipulator.mass is not given, nor manipulator.parts"), missing=["manipulator.mass"])
        centre = manipulator.cg or (0.0, (manipulator.folded_height or height) / 2)
        parts = _split(manipulator.mass, centre, reach or 0.0, height)
        assumed += [] if manipulator.cg else ["manipulator.cg"]
        if tool and hook.stowed is None:
            hook = Hook.model_construct(stowed=centre, over_cargo=hook.over_cargo)
            assumed.append("manipulator.hook.stowed")
    if tool and hook.stowed is None:
        raise NotAssessed.without("manipulator.hook.stowed")
    # A part that lies elsewhere when laden moves, so it cannot be taken as fixed while lifting.
    moving = {
        name: part for name, part in parts.items() if part.full_reach or part.over_cargo not in (None, part.stowed)
    }
    fault = _boom_fault(parts, moving, reach)
    masses = np.array([part.mass for part in moving.values()])
    places = np.array([part.full_reach or (0.0, 0.0) for part in moving.values()]).reshape(-1, 2)

    def travelling(laden: bool) -> tuple[Body, ...]:
        found = [(name, part.mass, (laden and part.over_cargo) or part.stowed) for name, part in moving.items()]
        if tool and hook.stowed:
            found.append((tr("attachments"), tool, (laden and hook.over_cargo) or hook.stowed))
        return tuple(Body(name, mass, forward, 0.0, up) for name, mass, (forward, up) in found)

    @lru_cache(maxsize=64)
    def at_radius(radius: float) -> Poses:
        return at_radii(np.array([float(radius)]))

    def at_radii(radii: Array) -> Poses:
        if fault:
            raise NotAssessed(fault.reason, missing=fault.missing)
        ones = np.ones(len(radii))
        return Poses(
            radii, height * ones, masses, np.minimum(places[:, 0], radii[:, None]), ones[:, None] * places[:, 1]
        )

    return Crane(
        fixed=tuple(Body(n, p.mass, p.stowed[0], 0.0, p.stowed[1]) for n, p in parts.items() if n not in moving),
        stowed=travelling(laden=False),
        over_cargo=travelling(laden=True),
        tool_mass=tool,
        max_reach=reach,
        at_radius=at_radius,
        retracted=lambda: at_radius(0.0),
        greatest_moment=rating.moment and max(rating.moment, rating.claimed) * G,
        at_radii=at_radii,
        assumed=tuple(assumed),
    )


def poses_at(crane: Crane, radii: Sequence[float] | Array) -> tuple[Poses, NDArray[np.intp]]:
    """Every pose worth checking at these radii, and for each pose the number of its radius."""
    if crane.at_radii:
        return crane.at_radii(np.asarray(radii, dtype=float)), np.arange(len(radii))
    found = [crane.at_radius(float(radius)) for radius in radii]
    counts = [len(poses.radius) for poses in found]
    which, firsts = np.repeat(np.arange(len(found)), counts), np.cumsum([0, *counts])
    radius, height, mass_radius, mass_height = (
        np.concatenate([getattr(poses, key) for poses in found])
        for key in ("radius", "height", "mass_radius", "mass_height")
    )

    def describe(number: int) -> Words:
        return found[int(which[number])].describe(int(number - firsts[which[number]]))

    return Poses(radius, height, found[0].masses, mass_radius, mass_height, describe), which


def working_poses(crane: Crane, manipulator: Manipulator) -> Poses:
    """Poses over the whole working range. Their `capacity` is the possible load, before any zone's reduction."""
    rating = maker_rating(manipulator)
    if crane.working:
        poses = crane.working()
    elif crane.max_reach is None:
        raise NotAssessed.without("manipulator.max_reach")
    else:
        bends = crane.at_radius(crane.max_reach).mass_radius.ravel().tolist() if crane.at_radii else ()
        radii, possible = _curve(rating, crane.max_reach, 16 if crane.at_radii else 6, tuple(bends))
        poses = poses_at(crane, radii)[0]
        if crane.at_radii and rating.known:
            return replace(poses, capacity=possible)
        if crane.greatest_moment and not crane.at_radii:
            poses = replace(poses, capacity=crane.greatest_moment / (G * np.maximum(np.abs(poses.radius), 1e-9)))
    if not len(poses.radius):
        raise NotAssessed(tr("the boom has no pose within its reach"))
    possible = rating.possible(poses.radius)
    possible = possible if poses.capacity is None else np.minimum(possible, poses.capacity)
    if not (bounded := np.isfinite(possible)).any():
        reason = tr("manipulator.load_chart is not given, nor manipulator.lifting_moment")
        raise NotAssessed(reason, missing=["manipulator.load_chart"])
    poses = replace(poses, capacity=possible)
    return poses if bounded.all() else poses.pick(np.flatnonzero(bounded))


@lru_cache(maxsize=64)
def _curve(rating: MakerRating, reach: float, count: int, bends: tuple[float, ...]) -> tuple[Array, Array]:
    """The radii to try, and the possible load at each. The designs of a sweep mostly share them."""
    radii = rating.radii(reach, count, bends)
    possible = rating.possible(radii)
    radii.flags.writeable = possible.flags.writeable = False
    return radii, possible


def _split(mass: float, centre: tuple[float, float], reach: float, height: float) -> dict[str, Part]:
    """A dead weight as a base on the slew axis and a boom, which together have that centre when folded."""
    forward, up = centre
    boom = {"stowed": (forward / BOOM_SHARE, up), "full_reach": (BOOM_CENTRE * reach, height)}
    return {
        tr("crane base"): Part.model_construct(mass=(1 - BOOM_SHARE) * mass, stowed=(0.0, up)),
        tr("crane boom"): Part.model_construct(None, mass=BOOM_SHARE * mass, **boom),
    }


def _boom_fault(parts: dict[str, Part], moving: dict[str, Part], reach: float | None) -> NotAssessed | None:
    """Why the parts make no boom, if they do not. Only lifting needs one."""
    for name, part in moving.items():
        if part.full_reach is None:
            return NotAssessed.without(join_path("manipulator", "parts", name, "full_reach"))
    if reach is None:
        return NotAssessed.without("manipulator.max_reach")
    radii = [(part.mass, part.full_reach[0] / reach if part.full_reach else 0.0) for part in parts.values()]
    boom = sum(mass for mass, radius in radii if radius > _LEAST_BOOM)
    but_counterweights = sum(mass for mass, radius in radii if radius > -_LEAST_BOOM)
    if boom < _LEAST_BOOM * but_counterweights or not boom:
        return NotAssessed(
            tr(
                "the manipulator.parts that reach out along the boom weigh less than a tenth of the crane, which is "
                "not credible; give each part that moves its full_reach, or give manipulator.mass in place of the "
                "parts"
            ),
            missing=["manipulator.parts"],
        )
    return None


# Our own cautious split of a dead weight: this share of it is the boom, whose centre lies at this share of the reach.
BOOM_SHARE, BOOM_CENTRE = 0.6, 0.45
_HOOK_HEIGHT = 2.0
# A boom has weight. If less than this share of the crane lies beyond this share of the reach, the boom was left out.
_LEAST_BOOM = 0.1
