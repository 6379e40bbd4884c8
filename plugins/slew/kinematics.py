"""Travel, dead points and torque."""

import math
from contextlib import suppress

import numpy as np

from upfit.core import (
    ANGLE,
    CHASSIS,
    LENGTH,
    MOMENT,
    Context,
    NotAssessed,
    Source,
    Value,
    Words,
    join_words,
    phrase,
    term,
    tr,
)

from . import drawings, plots
from .drive import SlewDrive
from .inputs.slew import PATH
from .linkage.branch import Branch
from .transfer import STOP_NAMES, Transfer, transfer_of

_KINEMATICS = Source(tr("kinematics of the drive"), "mechanics")
_CONSEQUENCES = {
    "dead point": tr("the torque falls to nothing, and the cylinder cannot pass"),
    "change point": tr("it is a dead point at which links fall into line and may go on either way"),
    "toggle": tr("the column stops and turns back, and the pin forces have no bound"),
}
_DEAD_POINTS = tuple(kind for kind in STOP_NAMES if kind != "toggle")
_STOP_CHECKS = {
    "dead_point": (_DEAD_POINTS, tr("Slew stroke free of dead points"), tr("no dead point in the stroke")),
    "toggle": (("toggle",), tr("Slew stroke free of toggles"), tr("no toggle in the stroke")),
}


def kinematics(ctx: Context) -> None:
    drive = SlewDrive(ctx)
    transfer = transfer_of(drive.slew)
    if not drive.slew.rack:
        _check_stops(drive, transfer)
    _check_travel(drive, transfer)
    if transfer.branch:
        _describe_dead_points(drive, transfer, transfer.branch)
        ctx.figure(lambda: drawings.linkage_drawing(transfer), id="slew.linkage")
        ctx.note(
            tr(
                "The linkage is taken as rigid and plane, with pins free of friction. Whether its links clear one "
                "another is not checked. A loop can close in two ways: see in the drawing that the assembly is the "
                "one you build."
            )
        )
    elif drive.slew.table:
        ctx.note(tr("A measured table gives the mean arm of each interval. The true extremes lie beyond those shown."))
    ctx.figure(lambda: plots.angle_plot(transfer), id="slew.angle")
    if not transfer.blocks:
        for key, of_arm, of_ratio, index in (
            ("min", tr("Least effective arm"), tr("Least transfer ratio"), transfer.weakest),
            ("max", tr("Greatest effective arm"), tr("Greatest transfer ratio"), transfer.strongest),
        ):
            ctx.quantity(f"slew.{key}_arm", of_arm, transfer.arm_at(index), case=transfer.where(index))
            if radius := transfer.crank_radius:
                ratio = term("i", transfer.arm_at(index) / term("r", radius, LENGTH, tr("the crank's radius")))
                ctx.quantity(f"slew.{key}_ratio", of_ratio, ratio, case=transfer.where(index))
        with suppress(NotAssessed):  # the check of the drive torque names a missing pressure
            _describe_torque(drive, transfer)


def _check_stops(drive: SlewDrive, transfer: Transfer) -> None:
    for key in ("dead_point", "toggle") if transfer.branch else ("toggle",):
        kinds, title, clear = _STOP_CHECKS[key]
        found = [
            phrase(
                "a {stop} lies at an extension of {extension}: {consequence}",
                stop=STOP_NAMES[kind],
                extension=Value(extension, LENGTH),
                consequence=_CONSEQUENCES[kind],
            )
            for kind, extension in transfer.blocks
            if kind in kinds
        ]
        reason = join_words(*[part for words in found for part in ("; ", words)][1:]) or clear
        drive.ctx.holds(f"slew.{key}", title, not found, reason, source=_KINEMATICS)


def _check_travel(drive: SlewDrive, transfer: Transfer) -> None:
    ctx, case = drive.ctx, tr("as far as the {stop}", stop=STOP_NAMES[transfer.blocks[0][0]]) if transfer.blocks else ""
    first, last = (
        term("φ_0", transfer.angle[0], ANGLE, tr("closed")),
        term("φ_S", transfer.angle[-1], ANGLE, tr("open")),
    )
    travel = ctx.quantity("slew.travel", tr("Slew travel"), term("Δφ", abs(last - first), ANGLE), case=case)
    if required := drive.slew.required_travel:
        remedy = _stroke_for(drive, transfer, required) if travel < required else ""
        limit = ctx.given(f"{PATH}.required_travel", "Δφ_req")
        ctx.at_least("slew.travel", tr("Slew travel"), travel, limit, case=case, reason=remedy)
    start, end = drive.manipulator.sector
    if ctx.config.get(CHASSIS) and end - start < 2 * math.pi:
        ctx.at_most(
            *("slew.range", tr("Slew travel within the range checked for tipping"), travel),
            ctx.given("manipulator.slew_range", "Δφ_max"),
            case=case,
        )
    if not transfer.blocks:
        ctx.operating_limit(
            tr("Slew travel"),
            phrase("{angle} from stop to stop", angle=Value(travel, ANGLE, "down")),
            quantity="slew.travel",
            card=False,
        )


def _stroke_for(drive: SlewDrive, transfer: Transfer, required: float) -> Words:
    """The stroke that would give the travel. A linkage keeps the end nearer to a stop, and gains at the other."""
    branch, closed = transfer.branch, drive.slew.cylinder.closed_length
    closing: Value | None = None
    if drive.slew.rack:
        stroke = required * drive.slew.rack.pitch_radius
    elif branch is None or closed is None or transfer.blocks:
        return ""
    else:
        opened = closed + transfer.extension[-1]
        low, high = branch.stops_around(closed, opened)
        if (most := abs(high.angle - low.angle)) <= required:
            return phrase(
                "no stroke would do, as the linkage turns only {angle} between its stops",
                angle=Value(most, ANGLE, "down"),
            )
        free = (branch.lengths >= low.length) & (branch.lengths <= high.length)
        turned, sense = branch.angles[free, branch.chain.output], np.sign(transfer.arm[0])
        inner, outer = transfer.angle[[0, -1]]
        if abs(inner - low.angle) >= abs(high.angle - outer):
            inner = outer - sense * required
        else:
            outer = inner + sense * required
        if sense * (inner - low.angle) <= 0 or sense * (high.angle - outer) <= 0:
            inner, outer = (low.angle + high.angle) / 2 + sense * required * np.array([-0.5, 0.5])
        shortest, longest = np.interp(sense * np.array([inner, outer]), sense * turned, branch.lengths[free])
        stroke, closing = longest - shortest, Value(float(shortest), LENGTH)
    drive.ctx.quantity("slew.stroke_for_travel", tr("Stroke for the required travel"), term("S", stroke, LENGTH))
    needed = Value(float(stroke), LENGTH, "up")
    if closing is None:
        return phrase("it needs a stroke of {stroke}", stroke=needed)
    return phrase("it needs a stroke of {stroke} from a closed length of {closed}", stroke=needed, closed=closing)


def _describe_dead_points(drive: SlewDrive, transfer: Transfer, branch: Branch) -> None:
    ctx, (inner, outer) = drive.ctx, branch.ends
    closed, stroke = drive.input("cylinder.closed_length", "L_0"), drive.input("cylinder.stroke", "S")
    for key, stop, title in (
        ("inner", inner, tr("Extension at the inner {stop}", stop=STOP_NAMES[inner.kind])),
        ("outer", outer, tr("Extension at the outer {stop}", stop=STOP_NAMES[outer.kind])),
    ):
        extension = term("s", term("L", stop.length, LENGTH, tr("pin to pin there")) - closed, LENGTH)
        ctx.quantity(f"slew.dead_point.{key}", title, extension)
    between = term("Δφ", abs(outer.angle - inner.angle), ANGLE)
    ctx.quantity("slew.dead_point.travel", tr("Angle between the dead points"), between)
    if transfer.blocks:
        return
    low, high = branch.stops_around(closed, closed + stroke)
    reserve, case = min(
        (closed - term("L", low.length, LENGTH), tr("closed, to the {stop}", stop=STOP_NAMES[low.kind])),
        (term("L", high.length, LENGTH) - closed - stroke, tr("fully open, to the {stop}", stop=STOP_NAMES[high.kind])),
    )
    title = tr("Reserve of stroke to the nearest stop")
    left = ctx.quantity("slew.reserve", title, term("Δs", reserve, LENGTH), case=case)
    if drive.slew.play:
        ctx.at_least("slew.reserve", title, left, ctx.given(f"{PATH}.play", "c"), case=case, advisory=True)


def _describe_torque(drive: SlewDrive, transfer: Transfer) -> None:
    for key, title, force, index in (
        ("max", tr("Greatest slew torque, pushing"), drive.push, transfer.strongest),
        ("min", tr("Least slew torque, pulling"), drive.pull, transfer.weakest),
    ):
        torque = term(f"M_{key}", force * transfer.arm_at(index), MOMENT)
        drive.ctx.quantity(f"slew.{key}_torque", title, torque, case=transfer.where(index))
    mean = drive.push * drive.input("cylinder.stroke", "S") / term("Δφ", transfer.travel, ANGLE)
    drive.ctx.quantity("slew.mean_torque", tr("Mean slew torque, pushing"), term("M_mean", mean, MOMENT))
    ctx, push, pull, stall = drive.ctx, float(drive.push), float(drive.pull), float(drive.stall_force)
    if not drive.slew.rack:
        ctx.figure(lambda: plots.position_table(transfer, push, pull, stall), id="slew.positions")
    if transfer.branch:
        ctx.figure(lambda: plots.pin_plot(transfer, stall), id="slew.pin_forces")
        ctx.figure(lambda: drawings.force_drawing(transfer, stall), id="slew.forces")
