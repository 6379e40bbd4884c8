"""Whether the linkage closes, and how far each drive keeps from its dead points."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from upfit.core import ANGLE, LENGTH, Array, Context, Limit, Source, Value, Words, join_words, term

from ..inputs.model import PATH, Boom, Drive, Jib, Linkage
from ..loads.design import GEOMETRY
from .kinematics import Placed, Stances, degrees
from .reach import steps
from .triangle import Triangle

_STEP = math.radians(0.05)
_MARGIN = Limit(term("Δ_min", math.radians(10), ANGLE), Source("a warning level, from no standard", "own"))
_OVERRUN = Limit(term("Δ_max", math.radians(5), ANGLE), Source("a warning level, from no standard", "own"))
JOINT_OF = {"lift": "boom", "jib": "jib"}


class Swing(NamedTuple):
    """A joint between its dead points: `free` are their angles. `length` and `angle` map one to the other."""

    free: tuple[float, float]
    length: Callable[[float], float]
    angle: Callable[[float], float]


def lift_triangle(boom: Boom) -> Triangle:
    return Triangle.from_pins(complex(*boom.lift.base) - complex(*boom.pivot), complex(*boom.lift.rod_pin))


def check_fit(ctx: Context, boom: Boom) -> str:
    """Register the checks of the turning drives, and say which passes a dead point, if one does."""
    sound = {"lift": _check_drive(ctx, "lift", boom.lift, boom.angle, _direct(lift_triangle(boom), *boom.angle))}
    if jib := boom.jib:
        triangle = Triangle.from_pins(complex(*jib.base) - boom.length, complex(*jib.lug))
        swing = _folded(boom, jib) if jib.linkage else _direct(triangle, *jib.angle)
        sound["jib"] = _check_drive(ctx, "jib", jib, jib.angle, swing)
    return next((f"the {name} drive passes a dead point" for name, clear in sound.items() if not clear), "")


def check_closure(ctx: Context, boom: Boom, jib: Jib, linkage: Linkage) -> bool:
    """The lug's distance from the rocker's pivot is greatest and least at a limit or in line with the knuckle."""
    chord = Triangle.from_pins(complex(*linkage.pivot) - boom.length, complex(*jib.lug))
    angles = np.array([*jib.angle, *chord.dead_points(*jib.angle)])
    spans, least, most = chord.length(angles), abs(linkage.rocker - linkage.link), linkage.rocker + linkage.link
    worst = int(np.argmin(slack := np.minimum(spans - least, most - spans)))
    reason = join_words(
        *("the jib's lug is ", Value(float(spans[worst]), LENGTH), " from the rocker's pivot; rocker and link span "),
        *(Value(least, LENGTH), " to ", Value(most, LENGTH)),
    )
    case: Words = ("jib ", degrees(angles[worst]))
    closes = bool(slack[worst] > 1e-9)
    return ctx.holds("boom.drive.jib.closes", "Folding link closes", closes, reason, case=case, inputs=GEOMETRY)


def _direct(triangle: Triangle, low: float, high: float) -> Swing | float:
    """The swing, or the angle of a dead point in the range."""
    if inside := triangle.dead_points(low, high):
        return inside[0]
    return Swing(triangle.free_range(low), lambda at: float(triangle.length(at)), lambda to: triangle.angle_at(to, low))


def _folded(boom: Boom, jib: Jib) -> Swing | float:
    """The same through a linkage, which is dead where any of its three arms changes sign or it cannot close."""
    low, high = jib.angle
    below, above = steps(low - math.pi / 2, low, _STEP)[:-1], steps(high, high + math.pi / 2, _STEP)[1:]
    angles = np.concatenate([below, steps(low, high, _STEP), above])
    placed = Placed(boom, Stances.of(0.0, angles))
    arms, start = np.array(placed.link_arms), len(below)
    dead = np.flatnonzero(~(arms * np.sign(arms[:, start, None]) > 1e-9).all(axis=0))
    if (inside := dead[(dead >= start) & (dead < len(angles) - len(above))]).size:
        return float(angles[inside[0]])
    free = slice(max(dead[dead < start], default=-1) + 1, min(dead[dead > start], default=len(angles)))
    angles, lengths = angles[free], placed.lengths["jib"][free]
    rising = np.argsort(lengths)
    return Swing(
        (float(angles[0]), float(angles[-1])),
        lambda at: float(np.interp(at, angles, lengths)),
        lambda to: float(np.interp(to, lengths[rising], angles[rising])),
    )


def _check_drive(ctx: Context, name: str, drive: Drive, limits: tuple[float, float], swing: Swing | float) -> bool:
    id, title, joint = f"boom.drive.{name}", f"{name.capitalize()} drive", JOINT_OF[name]
    label = f"{id}.dead_point", f"{title}: no dead point"
    if not isinstance(swing, Swing):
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


def _check_overtravel(ctx: Context, name: str, drive: Drive, limits: tuple[float, float], swing: Swing) -> None:
    """Without stops the cylinder runs through its whole stroke, whatever range the input states."""
    id, title, joint, cylinder = f"boom.drive.{name}", f"{name.capitalize()} drive", JOINT_OF[name], drive.cylinder
    label = f"{id}.full_stroke", f"{title}: full stroke clears the dead points"
    path = f"{PATH}.{name}"
    if cylinder.closed_length is None or cylinder.stroke is None:
        key = "stroke" if cylinder.closed_length else "closed_length"
        ctx.not_assessed(*label, f"{path}.cylinder.{key} is not given")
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
