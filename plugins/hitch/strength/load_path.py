"""The path of the load from the hook to the guides, and the forces that the hitch puts on the truck's frame.

Points and forces are complex numbers, x to the rear and y up, with the upper guide at the origin.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from upfit.core import MOMENT, Real, cross, name_if_traced

from ..coupled.statics import HookLoad
from ..inputs.parts import Geometry
from .frame import HitchFrame


class LoadedStretch(NamedTuple):
    """A straight piece with no load between its ends. Tension is positive, and the moment is linear."""

    start: complex
    end: complex
    axial: float
    shear: float
    moments: tuple[float, float]


def arm_points(geometry: Geometry, arm: str) -> list[complex]:
    """The hook, the root of its pin and the root of its arm."""
    if arm == "upper" and (upper := geometry.upper):
        reach, level, pin = upper.reach, upper.rise, upper.pin
    else:
        reach, level, pin = geometry.lower.reach, -geometry.guide_spacing - geometry.lower.drop, geometry.lower.pin
    return [complex(reach, level + pin), complex(reach, level), complex(0, level)]


def stretches(frame: HitchFrame, load: HookLoad) -> Iterator[LoadedStretch]:
    """In the plane of the lifting load, by the method of sections on the free body that holds the hook."""
    geometry, guides = frame.geometry, frame.guides(load)
    path, lower = arm_points(geometry, frame.arm), -1j * geometry.guide_spacing
    head = 1j * (geometry.upper.rise if geometry.upper else 0.0)
    path += [0j, lower] if frame.arm == "upper" else [lower, 0j, head]
    applied = {  # by the node at which each comes in: where it acts, and the force
        path[0]: (path[0], complex(load.fx, -load.fy)),
        head: (head - geometry.cylinder_offset, 1j * float(load.fy)),
        lower: (lower, complex(guides.xb)),
        0j: (0j, complex(guides.xa)),
    }
    passed = []
    for start, end in pairwise(dict.fromkeys(path)):
        passed += [applied[start]] if start in applied else []
        along = sum(force for _, force in passed) / ((end - start) / abs(end - start))
        first, last = (sum(float(cross(at - point, force)) for at, force in passed) for point in (start, end))
        yield LoadedStretch(start, end, -along.real, along.imag, (first, last))


class FrameReactions(NamedTuple):
    """On the truck's frame, each at the more loaded side. The moments are about the middle of the masts' base."""

    strut_pull: Real
    strut_lift: Real
    post: Real
    mast: Real
    base_push: Real
    side: Real
    pitching: Real
    rolling: Real
    yawing: Real


def frame_reactions(frame: HitchFrame, load: HookLoad) -> FrameReactions:
    """A side force is taken both ways. The brace comes down at the foot of one post."""
    geometry = frame.geometry
    struts: list[Real] = []
    posts: list[Real] = []
    upright = geometry.guide_spacing / math.hypot(geometry.guide_spacing, geometry.bracket_width)
    for sign in (1, -1):
        first, second, post, braced, brace = (force for *_, force in frame.bracket(load._replace(fz=sign * load.fz)))
        struts, posts = [*struts, first, second], [*posts, -post, -(braced + brace * upright)]
    strut, behind = max(struts, key=abs), frame.reach + frame.cylinder + frame.foot
    above = frame.hook + frame.spacing
    pitching = name_if_traced("M", load.fy * behind + load.fx * above, MOMENT)
    return FrameReactions(
        *(strut * math.sin(geometry.strut_angle), strut * math.cos(geometry.strut_angle), max(posts, key=abs)),
        *(
            load.fy,
            pitching / frame.spacing - load.fx,
            abs(load.fz),
            pitching,
            abs(load.fz * above),
            abs(load.fz * behind),
        ),
    )
