"""Driving and braking the slewing masses, and what the bearings and the cylinder carry."""

from contextlib import suppress
from functools import partial

import numpy as np

from upfit.core import (
    FORCE,
    LENGTH,
    MASS,
    MOMENT,
    PRESSURE,
    TIME,
    Context,
    CylinderDuty,
    CylinderLoads,
    Limit,
    Missing,
    NotAssessed,
    Source,
    Term,
    Value,
    Words,
    join_words,
    phrase,
    term,
    tr,
)

from . import plots
from .drive import OIL, SlewDrive
from .inputs.slew import PATH
from .loads import ColumnLoads
from .masses import LOADS
from .mechanics import braking_pressure, stopping_stroke
from .transfer import side_force

INPUTS = (*LOADS, *OIL, f"{PATH}.speed", f"{PATH}.braking_time")
_BEARINGS = tuple(f"{PATH}.bearings.{key}" for key in ("spacing", "*_friction", "*_radius"))
TORQUE_INPUTS = (*INPUTS, *_BEARINGS, f"{PATH}.cylinder_efficiency")
_PEAK = 2  # of a triangular pulse, over its mean


def dynamics(ctx: Context) -> None:
    loads = ColumnLoads(drive := SlewDrive(ctx))
    for id, title, check in (
        ("slew.torque", tr("Slew torque against friction, inertia and slope"), _check_torque),
        ("slew.braking", tr("Pressure in braking the slew"), _check_braking),
        ("slew.bearing.radial", tr("Column's radial bearings"), _check_radial),
        ("slew.bearing.thrust", tr("Column's thrust bearing"), _check_thrust),
    ):
        with ctx.attempt(id, title):
            loads.judge(partial(check, drive, id=id, title=title))
    required = None
    with suppress(NotAssessed):
        required = float(loads.required)
    with suppress(NotAssessed):
        ctx.figure(lambda: plots.torque_plot(drive.transfer, drive.push, drive.pull, required), id="slew.torque")
    ctx.give(_duty(drive, loads, required))
    ctx.note(
        tr(
            "Slewing masses count as points, and the load as fixed to the boom tip. Torque and braking are checked at "
            "the design speed, on the slope that is worst for each direction, and in duty.wind_speed if that is given."
        )
    )


def _case(*parts: Words) -> Words:
    return join_words(*[piece for part in parts if part for piece in (", ", part)][1:])


def _check_torque(drive: SlewDrive, loads: ColumnLoads, id: str, title: str) -> None:
    ctx, torques, case = drive.ctx, loads.torques, loads.hardest.case
    ctx.quantity("slew.friction_torque", tr("Friction torque in the column's bearings"), torques.friction, case=case)
    ctx.quantity("slew.inertia_torque", tr("Torque to start or stop the slew"), torques.inertia, case=case)
    ctx.quantity("slew.slope_torque", tr("Torque to slew up the slope"), torques.slope, case=case)
    if torques.wind:
        ctx.quantity("slew.wind_torque", tr("Torque to slew against the wind"), torques.wind, case=case)
    ctx.quantity("slew.required_torque", tr("Slew torque needed"), loads.required, case=case)
    transfer = drive.transfer
    least = drive.input("cylinder_efficiency", "η_c") * drive.pull * transfer.arm_at(transfer.weakest)
    limit = Limit(term("M_pull", least, MOMENT), Source(tr("the cylinder's pull at its least arm"), "mechanics"))
    case = _case(case, tr("pulling"), transfer.where(transfer.weakest))
    if (spare := limit.term - torques.friction - torques.slope - torques.wind) > 0:
        time = term("t_r", loads.hardest.inertia * drive.speed / spare, TIME)
        ctx.quantity(
            "slew.run_up_time", tr("Time in which the drive can reach the design speed"), time, case=case, rounding="up"
        )
    loads.require_rating(loads.required, limit)
    ctx.at_most(id, title, loads.required, limit, case=case, inputs=TORQUE_INPUTS)


def _check_braking(drive: SlewDrive, loads: ColumnLoads, id: str, title: str) -> None:
    ctx, swing = drive.ctx, loads.greatest("inertia")
    inertia = ctx.quantity("slew.inertia", tr("Inertia of the slewing masses"), swing.inertia, case=swing.case)
    transfer = drive.transfer
    arm, case = transfer.arm_at(transfer.weakest), _case(swing.case, transfer.where(transfer.weakest))
    ctx.quantity("slew.reduced_mass", tr("Mass felt at the piston"), term("m_red", inertia / arm**2, MASS), case=case)
    mean = term("p_mean", braking_pressure(inertia, drive.acceleration, arm, drive.annulus), PRESSURE)
    ctx.quantity("slew.braking.mean_pressure", tr("Mean braking pressure, on level ground"), mean, case=case)
    peak = term("p_peak", _PEAK * mean, PRESSURE, tr("peak of a triangular pulse"))
    ctx.quantity("slew.braking.peak_pressure", tr("Peak braking pressure, on level ground"), peak, case=case)
    if loads.downhill:
        peak = term("p_b", peak + loads.downhill / (arm * drive.annulus), PRESSURE, tr("braking downhill"))
        case = _case(case, tr("downhill"))
    stroke = term("s_b", stopping_stroke(inertia, drive.speed, drive.pull), LENGTH)
    ctx.quantity(
        "slew.braking.stroke", tr("Stroke to stop against the working pressure, level"), stroke, case=swing.case
    )
    rating, relief = ctx.given(f"{PATH}.cylinder.rated_pressure", "p_max"), ctx.given("manipulator.relief", "p_r")
    limits = [limit for limit in (rating, relief) if isinstance(limit, Limit)]
    loads.require_rating(peak, least := min(limits, key=lambda limit: limit.term, default=rating))
    ctx.at_most(id, title, peak, least, case=case)
    if isinstance(rating, Missing) and limits:
        ctx.note(tr("Without {path}, braking is checked against the relief setting alone.", path=rating.path))
    if isinstance(relief, Missing):
        force = term("P_b", peak * drive.annulus, FORCE)
        stall = Limit(drive.stall_force, Source(tr("the force for which the drive's parts are checked"), "mechanics"))
        ctx.at_most("slew.braking.force", tr("Braking force within the parts' design load"), force, stall, case=case)


def across_column(drive: SlewDrive) -> Term:
    """The greatest force that the stalled drive puts across the column."""
    ratio = term(
        "k", side_force(drive.slew, drive.transfer).max(), note=tr("force across the column over the cylinder's")
    )
    return term("F_d", drive.stall_force * ratio, FORCE, tr("drive's force across the column"))


def _check_radial(drive: SlewDrive, loads: ColumnLoads, id: str, title: str) -> None:
    ctx, swing = drive.ctx, loads.greatest("moment")
    ctx.quantity(
        "slew.column_moment", tr("Bending moment on the column, on level ground"), swing.moment, case=swing.case
    )
    ctx.quantity(id, tr("Load on each radial bearing from that moment"), loads.radial(swing), case=swing.case)
    leaning, (radial, case) = loads.bending(), loads.upper_bearing()
    ctx.quantity("slew.site_moment", tr("Bending moment on the column, on the site"), leaning.moment, case=leaning.case)
    # As if the drive overhung the bearing, and its force lined up with that of the load.
    lever = 1 + drive.input("bearings.drive_offset", "c") / drive.input("bearings.spacing", "a")
    force = term("F_r", loads.hoisting(radial) + across_column(drive) * lever, FORCE)
    loads.require_rating(force, rating := ctx.given(f"{PATH}.bearings.radial_rating", "F_max"))
    ctx.at_most(
        *(id, title, force, rating),
        case=_case(case, tr("with the drive stalled")),
        inputs=(*LOADS, *OIL, f"{PATH}.side_ratio", f"{PATH}.bearings.spacing", f"{PATH}.bearings.drive_offset"),
    )


def _check_thrust(drive: SlewDrive, loads: ColumnLoads, id: str, title: str) -> None:
    ctx, swing = drive.ctx, loads.greatest("mass")
    thrust = ctx.quantity(id, tr("Load on the thrust bearing"), loads.thrust(swing), case=swing.case)
    rating = ctx.given(f"{PATH}.bearings.thrust_rating", "F_max")
    loads.require_rating(force := term("F", loads.hoisting(thrust), FORCE), rating)
    ctx.at_most(id, title, force, rating, case=swing.case, inputs=LOADS)


def _duty(drive: SlewDrive, loads: ColumnLoads, required: float | None) -> CylinderDuty:
    """The cylinder is handed on even without loads, which this analysis then reports as not assessed."""
    slew, manipulator, moving, held, flow = drive.slew, drive.manipulator, None, None, None
    with suppress(NotAssessed):
        flow = float(drive.flow)
    with suppress(NotAssessed):
        stopping = _PEAK * loads.greatest("inertia").inertia * drive.acceleration
        held = _both_ways(drive, stopping + loads.downhill, tr("braking"))
        moving = _both_ways(drive, required, tr("slewing")) if required else None
    return CylinderDuty(
        *("slew", tr("Slew cylinder"), slew.cylinder, f"{PATH}.cylinder", manipulator.pressure, "manipulator.pressure"),
        moving=moving,
        held=held,
        relief=manipulator.relief,
        flow=flow,
        efficiency=slew.cylinder_efficiency or 1.0,
        inputs=TORQUE_INPUTS,
    )


def _both_ways(drive: SlewDrive, torque: float, doing: str) -> CylinderLoads:
    transfer, closed = drive.transfer, drive.slew.cylinder.closed_length
    force, extension = float(torque) / abs(transfer.arm), np.tile(transfer.extension, 2)
    return CylinderLoads(
        np.concatenate([force, force if drive.slew.cylinder.single_acting else -force]),
        None if closed is None else closed + extension,
        lambda index: phrase(
            "{doing} at an extension of {extension}", doing=doing, extension=Value(float(extension[index]), LENGTH)
        ),
    )
