"""A manipulator as masses and poses, in its own plane: radius from the slew axis, height above the mounting face."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..errors import NotAssessed
from ..kinds.manipulator import Manipulator
from ..mechanics.mass import Body
from ..mechanics.sectors import Sector
from ..units.trace import Array
from ..units.words import Words


@dataclass(frozen=True)
class Poses:
    """N poses: where the hook is, shape (N,), and where the P slewing `masses` are, shape (N, P).

    The attachments are not among the masses: they count as hook load. `describe` names one pose for a reader.
    """

    radius: Array
    height: Array
    masses: Array
    mass_radius: Array
    mass_height: Array
    describe: Callable[[int], Words] = lambda index: ""


@dataclass(frozen=True)
class Crane:
    """A manipulator for the vehicle analyses. One with boom geometry gives this; else it is made from `parts`.

    Bodies have x forward of the slew axis and z above the mounting face. `fixed` ones never slew. `stowed` and
    `over_cargo` hold all the others, attachments included, as they travel empty and laden.

    `at_radius` gives every pose worth checking that puts the hook at a radius, and none if it is out of reach.
    `retracted` gives the poses in which the slewing masses lean furthest back, or stand highest, with an empty hook.
    Both raise NotAssessed if the data cannot tell.

    `greatest_moment` is the most (hook load × g × radius) that rating and hydraulics let it lift, if known.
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


@dataclass(frozen=True)
class TippingLimit:
    """What tipping allows. `rated_load` gives each pose's gross hook load in kg over the whole slew range.

    It is the least of every lifting criterion, laden and empty, on the site's slope; infinite where no load tips.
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
class SlewMotion:
    """How fast the column turns, in rad/s, and how hard it starts and stops, in rad/s²."""

    speed: float
    acceleration: float


def crane_from_parts(manipulator: Manipulator) -> Crane:
    """The crane of a manipulator that is known by point masses alone."""
    parts, hook, tool = manipulator.parts, manipulator.hook, manipulator.tool_mass
    if not parts:
        raise NotAssessed.without("manipulator.parts")
    if tool and hook.stowed is None:
        raise NotAssessed.without("manipulator.hook.stowed")
    # A part that lies elsewhere when laden moves, so it cannot be taken as fixed while lifting.
    moving = {
        name: part for name, part in parts.items() if part.full_reach or part.over_cargo not in (None, part.stowed)
    }

    def travelling(laden: bool) -> tuple[Body, ...]:
        places = [(name, part.mass, (laden and part.over_cargo) or part.stowed) for name, part in moving.items()]
        if tool and hook.stowed:
            places.append(("attachments", tool, (laden and hook.over_cargo) or hook.stowed))
        return tuple(Body(name, mass, forward, 0.0, up) for name, mass, (forward, up) in places)

    def at_radius(radius: float) -> Poses:
        for name, part in moving.items():
            if part.full_reach is None:
                raise NotAssessed.without(f"manipulator.parts.{name}.full_reach")
        places = np.array([part.full_reach for part in moving.values()]).reshape(-1, 2)
        if manipulator.max_reach is None:
            raise NotAssessed.without("manipulator.max_reach")
        if not (places[:, 0] > _LEAST_BOOM_RADIUS * manipulator.max_reach).any():
            raise NotAssessed("no part in manipulator.parts has a full_reach out along the boom")
        return Poses(
            np.array([radius]),
            np.array([np.nan if hook.height is None else hook.height]),
            np.array([part.mass for part in moving.values()]),
            np.minimum(places[None, :, 0], radius),
            places[None, :, 1],
        )

    return Crane(
        fixed=tuple(Body(n, p.mass, p.stowed[0], 0.0, p.stowed[1]) for n, p in parts.items() if n not in moving),
        stowed=travelling(laden=False),
        over_cargo=travelling(laden=True),
        tool_mass=tool,
        max_reach=manipulator.max_reach,
        at_radius=at_radius,
        retracted=lambda: at_radius(0.0),
        greatest_moment=manipulator.lifting_moment,
    )


# A boom has weight. If nothing lies beyond this share of the reach, the boom was left out or taken as fixed.
_LEAST_BOOM_RADIUS = 0.1
