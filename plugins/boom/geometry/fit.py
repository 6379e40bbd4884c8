"""Whether the linkage closes, and how far each drive keeps from its dead points."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from upfit.core import (
    ANGLE,
    LENGTH,
    Array,
    Context,
    Limit,
    Source,
    Term,
    Value,
    Words,
    join_words,
    listed,
    not_given,
    phrase,
    term,
    tr,
)

from ..inputs.model import PATH, Boom, FoldingLink, Jib, Telescope, TurningDrive
from ..loads.design import GEOMETRY
from ..names import DRIVES
from .kinematics import Vectors, at_angle, jib_drive
from .reach import steps
from .shape import KEPT, BoomShape, JibShape, LinkShape
from .triangle import Triangle

_STEP = math.radians(0.05)
_MARGIN = Limit(term("Δ_min", math.radians(10), ANGLE), Source(tr("a warning level, from no standard"), "own"))
_LEEWAY = Source(tr("a small leeway for the cylinder's spare stroke, from no standard"), "own")
_OVERRUN, _OVERRUN_SHARE = Limit(term("Δ_max", math.radians(5), ANGLE), _LEEWAY), 0.05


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
    if boom.telescope:
        _check_slide(ctx, boom.telescope)
    dead = [DRIVES[name] for name, clear in sound.items() if not clear]
    return tr("{drive} passes a dead point", drive=dead[0]) if dead else ""


def check_closure(ctx: Context, boom: Boom, jib: Jib, linkage: FoldingLink) -> bool:
    """The lug's distance from the rocker's pivot is greatest and least at a limit or in line with the knuckle."""
    chord = Triangle.from_pins(complex(*linkage.pivot) - boom.length, complex(*jib.lug))
    angles = np.array([*(limits := boom.travel_ranges[1]), *chord.dead_points(*limits)])
    spans, least, most = chord.length(angles), abs(linkage.rocker - linkage.link), linkage.rocker + linkage.link
    worst = int(np.argmin(slack := np.minimum(spans - least, most - spans)))
    reason = phrase(
        "the jib's lug is {distance} from the rocker's pivot; rocker and link span {least} to {most}",
        distance=Value(float(spans[worst]), LENGTH),
        least=Value(least, LENGTH),
        most=Value(most, LENGTH),
    )
    case = at_angle("jib", angles[worst])
    closes = bool(slack[worst] > 1e-9)
    return ctx.holds("boom.drive.jib.closes", tr("Folding link closes"), closes, reason, case=case, inputs=GEOMETRY)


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
    id, title = f"boom.drive.{name}", DRIVES[name]
    label = f"{id}.dead_point", tr("{drive}: no dead point", drive=title)
    if not isinstance(swing, FreeSwing):
        reason = tr("the cylinder has no lever here, so it can neither move nor hold the load")
        return ctx.holds(*label, False, reason, case=at_angle(name, swing), inputs=GEOMETRY)
    margin, nearest = min((limits[0] - swing.free[0], swing.free[0]), (swing.free[1] - limits[1], swing.free[1]))
    case = phrase("nearest dead point: {pose}", pose=at_angle(name, nearest))
    ctx.holds(*label, True, tr("the lever arm keeps its sign through the range"), inputs=GEOMETRY)
    label = f"{id}.dead_point_margin", tr("{drive}: margin to a dead point", drive=title)
    spare = ctx.quantity(*label, term("Δ", margin, ANGLE), case=case)
    ctx.at_least(*label, spare, _MARGIN, case=case, advisory=True, inputs=GEOMETRY)
    if drive.end_stops:
        _note_stops(ctx, name)
    else:
        _check_overtravel(ctx, name, drive, limits, swing)
    return True


def _note_stops(ctx: Context, name: str) -> None:
    ctx.note(tr("{drive}: its end stops must take the stall force. They are not checked.", drive=DRIVES[name]))


def _check_overtravel(
    ctx: Context, name: str, drive: TurningDrive, limits: tuple[float, float], swing: FreeSwing
) -> None:
    """Without stops the cylinder runs through its whole stroke, whatever range the input states."""
    id, title, cylinder, path = f"boom.drive.{name}", DRIVES[name], drive.cylinder, f"{PATH}.{name}"
    label = f"{id}.full_stroke", tr("{drive}: full stroke clears the dead points", drive=title)
    if cylinder.closed_length is None or cylinder.stroke is None:
        missing = [f"{path}.cylinder.{key}" for key in ("closed_length", "stroke") if getattr(cylinder, key) is None]
        ctx.not_assessed(*label, not_given(*missing), missing=missing)
        return
    inputs = (*GEOMETRY, f"{path}.cylinder.closed_length", f"{path}.cylinder.stroke")
    ends: Array = cylinder.closed_length + drive.extension_piece + np.array([0.0, cylinder.stroke])
    shortest, longest = sorted(swing.length(angle) for angle in swing.free)
    reason = phrase(
        "the cylinder runs from {closed} to {open}, and the mount is free from {shortest} to {longest}",
        closed=Value(float(ends[0]), LENGTH),
        open=Value(float(ends[1]), LENGTH),
        shortest=Value(shortest, LENGTH),
        longest=Value(longest, LENGTH),
    )
    if not (clear := bool(shortest < ends[0] and ends[1] < longest)):
        reason = join_words(reason, "; ", tr("shorten the stroke, or fit stops and set {path}.end_stops", path=path))
    if ctx.holds(*label, clear, reason, inputs=inputs):
        low, high = sorted(swing.angle(float(length)) for length in ends)
        least = tr("{drive}: least angle by the stroke", drive=title)
        greatest = tr("{drive}: greatest angle by the stroke", drive=title)
        ctx.quantity(f"{id}.least_angle", least, term("φ_min", low, ANGLE))
        ctx.quantity(f"{id}.greatest_angle", greatest, term("φ_max", high, ANGLE))
        beyond, reached = max((limits[0] - low, low), (high - limits[1], high))
        _check_overrun(ctx, name, term("Δ", max(beyond, 0.0), ANGLE), _OVERRUN, at_angle(name, reached), inputs)


def _check_slide(ctx: Context, telescope: Telescope) -> None:
    """Where the stroke is not given, the cylinder's own checks say so."""
    if telescope.end_stops:
        _note_stops(ctx, "telescope")
    elif telescope.cylinder and (stroke := telescope.cylinder.stroke):
        beyond = term("Δ", max(stroke - telescope.travel, 0.0), LENGTH)
        most = Limit(term("Δ_max", _OVERRUN_SHARE * telescope.travel, LENGTH), _LEEWAY)
        _check_overrun(ctx, "telescope", beyond, most, "", (*GEOMETRY, f"{PATH}.telescope.cylinder.stroke"))


def _check_overrun(ctx: Context, name: str, beyond: Term, most: Limit, case: Words, inputs: tuple[str, ...]) -> None:
    """Every other check keeps to the stated range, so the machine must not be able to leave it."""
    title = tr("{drive}: travel beyond the stated range", drive=DRIVES[name])
    reason = tr("poses beyond the stated range are not checked")
    if beyond > most.term:
        remedy = tr("widen the range, shorten the stroke, or fit stops and set {path}.end_stops", path=f"{PATH}.{name}")
        reason = listed((reason, remedy), "; ")
    ctx.at_most(f"boom.drive.{name}.overrun", title, beyond, most, case=case, reason=reason, inputs=inputs)
