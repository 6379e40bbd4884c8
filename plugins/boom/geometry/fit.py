"""Whether the linkage closes, and how far each drive keeps from its dead points."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from upfit.core import ANGLE, LENGTH, Array, Context, Limit, Source, Value, Words, join_words, term
from upfit.core.errors import not_given

from ..inputs.model import PATH, Boom, FoldingLink, Jib, TurningDrive
from ..loads.design import GEOMETRY
from .kinematics import Vectors, degrees, jib_drive
from .reach import steps
from .shape import KEPT, BoomShape, JibShape, LinkShape
from .triangle import Triangle

_STEP = math.radians(0.05)
_MARGIN = Limit(term("Δ_min", math.radians(10), ANGLE), Source("a warning level, from no standard", "own"))
_OVERRUN = Limit(term("Δ_max", math.radians(5), ANGLE), Source("a warning level, from no standard", "own"))
JOINT_OF = {"lift": "boom", "jib": "jib"}


class FreeSwing(NamedTuple):
    """A joint between its dead points: `free` are their angles. `length` and `angle` map one to the other."""

    free: tuple[float, float]
    length: Callable[[float], float]
    angle: Callable[[float], float]


def lift_triangle(boom: Boom) -> Triangle:
    return Triangle.from_pins(complex(*boom.lift.base) - complex(*boom.pivot), complex(*boom.lift.rod_pin))


def check_fit(ctx: Context, boom: Boom, whole: BoomShape) -> str:
    """Register the checks of the turning drives, and say which passes a dead point, if one does."""
    sound = {"lift": _check_drive(ctx, "lift", boom.lift, boom.angle, _direct(lift_triangle(boom), *boom.angle))}
    if (jib := boom.jib) and whole.jib:
        triangle = Triangle.from_pins(complex(*jib.base) - boom.length, complex(*jib.lug))
        limits = whole.ranges[1]
        swing = _folded(boom.length, whole.jib, whole.linkage, *limits) if whole.linkage else _direct(triangle, *limits)
        sound["jib"] = _check_drive(ctx, "jib", jib, limits, swing)
    return next((f"the {name} drive passes a dead point" for name, clear in sound.items() if not clear), "")


def check_closure(ctx: Context, boom: Boom, jib: Jib, linkage: FoldingLink) -> bool:
    """The lug's distance from the rocker's pivot is greatest and least at a limit or in line with the knuckle."""
    chord = Triangle.from_pins(complex(*linkage.pivot) - boom.length, complex(*jib.lug))
    angles = np.array([*(limits := boom.travel_ranges[1]), *chord.dead_points(*limits)])
    spans, least, most = chord.length(angles), abs(linkage.rocker - linkage.link), linkage.rocker + linkage.link
    worst = int(np.argmin(slack := np.minimum(spans - least, most - spans)))
    reason = join_words(
        *("the jib's lug is ", Value(float(spans[worst]), LENGTH), " from the rocker's pivot; rocker and link span "),
        *(Value(least, LENGTH), " to ", Value(most, LENGTH)),
    )
    case: Words = ("jib ", degrees(angles[worst]))
    closes = bool(slack[worst] > 1e-9)
    return ctx.holds("boom.drive.jib.closes", "Folding link closes", closes, reason, case=case, inputs=GEOMETRY)


def _direct(triangle: Triangle, low: float, high: float) -> FreeSwing | float:
    """The swing, or the angle of a dead point in the range."""
    if inside := triangle.dead_points(low, high):
        return inside[0]
    return FreeSwing(
        triangle.free_range(low), lambda at: float(triangle.length(at)), lambda to: triangle.angle_at(to, low)
    )


@lru_cache(KEPT)
def _folded(knuckle: float, jib: JibShape, linkage: LinkShape, low: float, high: float) -> FreeSwing | float:
    """The same through a linkage, which is dead where any of its three arms changes sign or it cannot close."""
    angles, turns, start, end = _sweep(low, high)
    drive = jib_drive(knuckle, jib, linkage, turns)
    arms = np.array(drive.link_arms)
    dead = np.flatnonzero(~(arms * np.sign(arms[:, start, None]) > 1e-9).all(axis=0))
    if (inside := dead[(dead >= start) & (dead < end)]).size:
        return float(angles[inside[0]])
    free = slice(dead[dead < start].max(initial=-1) + 1, dead[dead > start].min(initial=len(angles)))
    angles, lengths = angles[free], drive.length[free]
    rising = slice(None, None, 1 if lengths[-1] > lengths[0] else -1)
    return FreeSwing(
        (float(angles[0]), float(angles[-1])),
        lambda at: float(np.interp(at, angles, lengths)),
        lambda to: float(np.interp(to, lengths[rising], angles[rising])),
    )


@lru_cache(KEPT)
def _sweep(low: float, high: float) -> tuple[Array, Vectors, int, int]:
    """Angles to a quarter turn beyond both ends of a range, their directions, and the places of those ends."""
    below, above = steps(low - math.pi / 2, low, _STEP)[:-1], steps(high, high + math.pi / 2, _STEP)[1:]
    angles = np.concatenate([below, steps(low, high, _STEP), above])
    return angles, np.exp(1j * angles), len(below), len(angles) - len(above)


def _check_drive(
    ctx: Context, name: str, drive: TurningDrive, limits: tuple[float, float], swing: FreeSwing | float
) -> bool:
    id, title, joint = f"boom.drive.{name}", f"{name.capitalize()} drive", JOINT_OF[name]
    label = f"{id}.dead_point", f"{title}: no dead point"
    if not isinstance(swing, FreeSwing):
        reason = "the cylinder has no lever here, so it can neither move nor hold the load"
        return ctx.holds(*label, False, reason, case=(f"{joint} ", degrees(swing)), inputs=GEOMETRY)
    margin, nearest = min((limits[0] - swing.free[0], swing.free[0]), (swing.free[1] - limits[1], swing.free[1]))
    case: Words = (f"free as far as {joint} ", degrees(nearest))
    ctx.holds(*label, True, "the lever arm keeps its sign through the range", inputs=GEOMETRY)
    label = f"{id}.dead_point_margin", f"{title}: margin to a dead point"
    spare = ctx.quantity(*label, term("Δ", margin, ANGLE), case=case)
    ctx.at_least(*label, spare, _MARGIN, case=case, advisory=True, inputs=GEOMETRY)
    if drive.end_stops:
        ctx.note(f"The {joint}'s end stops must take its cylinder's stall force. They are not checked.")
    else:
        _check_overtravel(ctx, name, drive, limits, swing)
    return True


def _check_overtravel(
    ctx: Context, name: str, drive: TurningDrive, limits: tuple[float, float], swing: FreeSwing
) -> None:
    """Without stops the cylinder runs through its whole stroke, whatever range the input states."""
    id, title, joint, cylinder = f"boom.drive.{name}", f"{name.capitalize()} drive", JOINT_OF[name], drive.cylinder
    label = f"{id}.full_stroke", f"{title}: full stroke clears the dead points"
    path = f"{PATH}.{name}"
    if cylinder.closed_length is None or cylinder.stroke is None:
        missing = [f"{path}.cylinder.{key}" for key in ("closed_length", "stroke") if getattr(cylinder, key) is None]
        ctx.not_assessed(*label, not_given(*missing), missing=missing)
        return
    inputs = (*GEOMETRY, f"{path}.cylinder.closed_length", f"{path}.cylinder.stroke")
    ends: Array = cylinder.closed_length + drive.extension_piece + np.array([0.0, cylinder.stroke])
    shortest, longest = sorted(swing.length(angle) for angle in swing.free)
    clear = bool(shortest < ends[0] and ends[1] < longest)
    reason = join_words(
        *("the cylinder runs from ", Value(float(ends[0]), LENGTH), " to ", Value(float(ends[1]), LENGTH)),
        *(", and the mount is free from ", Value(shortest, LENGTH), " to ", Value(longest, LENGTH)),
        "" if clear else f"; shorten the stroke, or fit stops and set {path}.end_stops",
    )
    if ctx.holds(*label, clear, reason, inputs=inputs):
        low, high = sorted(swing.angle(float(length)) for length in ends)
        ctx.quantity(f"{id}.least_angle", f"Least {joint} angle by the stroke", term("φ_min", low, ANGLE))
        ctx.quantity(f"{id}.greatest_angle", f"Greatest {joint} angle by the stroke", term("φ_max", high, ANGLE))
        beyond, reached = max((limits[0] - low, low), (high - limits[1], high))
        ctx.at_most(
            *(
                f"{id}.overrun",
                f"{title}: travel beyond the stated range",
                term("Δ", max(beyond, 0.0), ANGLE),
                _OVERRUN,
            ),
            case=(f"{joint} ", degrees(reached)),
            reason="poses beyond the stated range are not checked",
            advisory=True,
            inputs=inputs,
        )
