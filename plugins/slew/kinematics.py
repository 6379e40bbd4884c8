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
    term,
)

from . import drawings, plots
from .drive import SlewDrive
from .inputs.slew import PATH
from .linkage.branch import Branch
from .transfer import Transfer, transfer_of

_KINEMATICS = Source("kinematics of the drive", "mechanics")
_CONSEQUENCES = {
    "dead point": "the torque falls to nothing, and the cylinder cannot pass",
    "change point": "it is a dead point at which links fall into line and may go on either way",
    "toggle": "the column stops and turns back, and the pin forces have no bound",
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
            "The linkage is taken as rigid and plane, with pins free of friction. Whether its links clear one another "
            "is not checked. A loop can close in two ways: see in the drawing that the assembly is the one you build."
        )
    elif drive.slew.table:
        ctx.note("A measured table gives the mean arm of each interval. The true extremes lie beyond those shown.")
    ctx.figure(lambda: plots.angle_plot(transfer), id="slew.angle")
    if not transfer.blocks:
        for key, title, index in (("min", "Least", transfer.weakest), ("max", "Greatest", transfer.strongest)):
            ctx.quantity(
                f"slew.{key}_arm", f"{title} effective arm", transfer.arm_at(index), case=transfer.where(index)
            )
            if radius := transfer.crank_radius:
                ratio = term("i", transfer.arm_at(index) / term("r", radius, LENGTH, "the crank's radius"))
                ctx.quantity(f"slew.{key}_ratio", f"{title} transfer ratio", ratio, case=transfer.where(index))
        with suppress(NotAssessed):  # the check of the drive torque names a missing pressure
            _describe_torque(drive, transfer)


def _check_stops(drive: SlewDrive, transfer: Transfer) -> None:
    subjects = {"toggle": ("toggle",), **({"dead_point": ("dead point", "change point")} if transfer.branch else {})}
    for key, kinds in sorted(subjects.items()):
        found = [
            (f"a {kind} lies at an extension of ", Value(extension, LENGTH), f": {_CONSEQUENCES[kind]}")
            for kind, extension in transfer.blocks
            if kind in kinds
        ]
        reason = join_words(*[part for words in found for part in ("; ", words)][1:]) or f"no {kinds[0]} in the stroke"
        drive.ctx.holds(f"slew.{key}", f"Slew stroke free of {kinds[0]}s", not found, reason, source=_KINEMATICS)


def _check_travel(drive: SlewDrive, transfer: Transfer) -> None:
    ctx, case = drive.ctx, f"as far as the {transfer.blocks[0][0]}" if transfer.blocks else ""
    first, last = term("φ_0", transfer.angle[0], ANGLE, "closed"), term("φ_S", transfer.angle[-1], ANGLE, "open")
    travel = ctx.quantity("slew.travel", "Slew travel", term("Δφ", abs(last - first), ANGLE), case=case)
    if required := drive.slew.required_travel:
        remedy = _stroke_for(drive, transfer, required) if travel < required else ""
        limit = ctx.given(f"{PATH}.required_travel", "Δφ_req")
        ctx.at_least("slew.travel", "Slew travel", travel, limit, case=case, reason=remedy)
    start, end = drive.manipulator.sector
    if ctx.config.get(CHASSIS) and end - start < 2 * math.pi:
        ctx.at_most(
            *("slew.range", "Slew travel within the range checked for tipping", travel),
            ctx.given("manipulator.slew_range", "Δφ_max"),
            case=case,
        )
    if not transfer.blocks:
        ctx.operating_limit(
            "Slew travel", Value(travel, ANGLE, "down"), " from stop to stop", quantity="slew.travel", card=False
        )


def _stroke_for(drive: SlewDrive, transfer: Transfer, required: float) -> Words:
    """The stroke that would give the travel. A linkage keeps the end nearer to a stop, and gains at the other."""
    branch, closed = transfer.branch, drive.slew.cylinder.closed_length
    closing: tuple[str | Value, ...] = ()
    if drive.slew.rack:
        stroke = required * drive.slew.rack.pitch_radius
    elif branch is None or closed is None or transfer.blocks:
        return ""
    else:
        opened = closed + transfer.extension[-1]
        low, high = branch.stops_around(closed, opened)
        if (most := abs(high.angle - low.angle)) <= required:
            return "no stroke would do, as the linkage turns only ", Value(most, ANGLE, "down"), " between its stops"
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
        stroke, closing = longest - shortest, (" from a closed length of ", Value(float(shortest), LENGTH))
    drive.ctx.quantity("slew.stroke_for_travel", "Stroke for the required travel", term("S", stroke, LENGTH))
    return "it needs a stroke of ", Value(float(stroke), LENGTH, "up"), *closing


def _describe_dead_points(drive: SlewDrive, transfer: Transfer, branch: Branch) -> None:
    ctx, (inner, outer) = drive.ctx, branch.ends
    closed, stroke = drive.input("cylinder.closed_length", "L_0"), drive.input("cylinder.stroke", "S")
    for key, stop in (("inner", inner), ("outer", outer)):
        extension = term("s", term("L", stop.length, LENGTH, f"pin to pin at the {stop.kind}") - closed, LENGTH)
        ctx.quantity(f"slew.dead_point.{key}", f"Extension at the {key} {stop.kind}", extension)
    between = term("Δφ", abs(outer.angle - inner.angle), ANGLE)
    ctx.quantity("slew.dead_point.travel", "Angle between the dead points", between)
    if transfer.blocks:
        return
    low, high = branch.stops_around(closed, closed + stroke)
    reserve, case = min(
        (closed - term("L", low.length, LENGTH), f"closed, to the {low.kind}"),
        (term("L", high.length, LENGTH) - closed - stroke, f"fully open, to the {high.kind}"),
    )
    title = "Reserve of stroke to the nearest stop"
    left = ctx.quantity("slew.reserve", title, term("Δs", reserve, LENGTH), case=case)
    if drive.slew.play:
        ctx.at_least("slew.reserve", title, left, ctx.given(f"{PATH}.play", "c"), case=case, advisory=True)


def _describe_torque(drive: SlewDrive, transfer: Transfer) -> None:
    for key, title, force, index in (
        ("max", "Greatest slew torque, pushing", drive.push, transfer.strongest),
        ("min", "Least slew torque, pulling", drive.pull, transfer.weakest),
    ):
        torque = term(f"M_{key}", force * transfer.arm_at(index), MOMENT)
        drive.ctx.quantity(f"slew.{key}_torque", title, torque, case=transfer.where(index))
    mean = drive.push * drive.input("cylinder.stroke", "S") / term("Δφ", transfer.travel, ANGLE)
    drive.ctx.quantity("slew.mean_torque", "Mean slew torque, pushing", term("M_mean", mean, MOMENT))
    ctx, push, pull, stall = drive.ctx, float(drive.push), float(drive.pull), float(drive.stall_force)
    if not drive.slew.rack:
        ctx.figure(lambda: plots.position_table(transfer, push, pull, stall), id="slew.positions")
    if transfer.branch:
        ctx.figure(lambda: plots.pin_plot(transfer, stall), id="slew.pin_forces")
        ctx.figure(lambda: drawings.force_drawing(transfer, stall), id="slew.forces")
