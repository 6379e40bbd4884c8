"""Slew speed and power."""

from upfit.core import (
    ANGLE,
    ANGULAR_SPEED,
    FLOW,
    POWER,
    TIME,
    Context,
    SlewMotion,
    Value,
    Words,
    join_words,
    phrase,
    term,
    tr,
)

from .drive import GEOMETRY, SlewDrive, mean_acceleration
from .inputs.slew import PATH
from .mechanics import input_power, slew_speed

_SPEED_INPUTS = (*GEOMETRY, f"{PATH}.cylinder.bore", f"{PATH}.cylinder.rod", f"{PATH}.flow", "manipulator.flow")
_POWER_INPUTS = ("manipulator.pressure", "manipulator.flow", f"{PATH}.*_efficiency")


def motion(ctx: Context) -> None:
    """It reads two values alone, so that a change elsewhere in the drive leaves the stability check as it was."""
    speed, time = ctx.input(f"{PATH}.speed", "ω_d"), ctx.input(f"{PATH}.braking_time", "t_b")
    acceleration = ctx.quantity(
        "slew.acceleration", tr("Slew acceleration and braking"), mean_acceleration(speed, time)
    )
    ctx.give(SlewMotion(float(speed), float(acceleration)))
    most, least = Value(speed, ANGULAR_SPEED, "down"), Value(time, TIME, "up")
    ctx.operating_limit(
        tr("Slew speed"), phrase("at most {speed}, started and stopped over at least {time}", speed=most, time=least)
    )


def hydraulics(ctx: Context) -> None:
    drive = SlewDrive(ctx)
    with ctx.attempt(*(speed := ("slew.speed", tr("Slew speed")))):
        _check_speed(drive, *speed)
    with ctx.attempt(*(label := ("slew.power", tr("Power for slewing")))):
        # A fixed pump lifts its whole flow to the working pressure, whatever a flow valve lets through.
        flow = ctx.input("manipulator.flow", "Q") if drive.manipulator.flow else drive.flow
        losses = drive.input("cylinder_efficiency", "η_c"), drive.input("drive_efficiency", "η_d")
        power = ctx.quantity(
            *label, term("N", input_power(ctx.input("manipulator.pressure", "p"), flow, *losses), POWER)
        )
        ctx.at_most(*label, power, ctx.given(f"{PATH}.available_power", "N_max"), inputs=_POWER_INPUTS)


def _check_speed(drive: SlewDrive, id: str, title: str) -> None:
    ctx, transfer = drive.ctx, drive.transfer
    arm, where = transfer.arm_at(transfer.weakest), transfer.where(transfer.weakest)
    remedy: Words = ""
    if drive.slew.speed:
        most = term("Q_max", drive.speed * drive.annulus * arm, FLOW)
        ctx.quantity("slew.design_flow", tr("Greatest flow that keeps to the design speed"), most, rounding="down")
        remedy = phrase("a flow of at most {flow} keeps to the design speed", flow=Value(most, FLOW, "down"))
    speed = term("ω", slew_speed(drive.flow, drive.annulus, arm), ANGULAR_SPEED)
    retracting = tr("retracting")
    case = join_words(retracting, ", ", where) if where else retracting
    ctx.quantity("slew.max_speed", tr("Greatest slew speed"), speed, case=case)
    stroke, travel = drive.input("cylinder.stroke", "S"), term("Δφ", transfer.travel, ANGLE)
    for key, way, area in (("extending", tr("extending"), drive.piston), ("retracting", retracting, drive.annulus)):
        time = term("t", area * stroke / drive.flow, TIME)
        ctx.quantity(f"slew.time.{key}", tr("Time from stop to stop, {way}", way=way), time)
        ctx.quantity(
            f"slew.mean_speed.{key}",
            tr("Mean slew speed, {way}", way=way),
            term("ω_mean", travel / time, ANGULAR_SPEED),
        )
        if drive.slew.run_up_angle:
            run_up = term("t_r", time * drive.input("run_up_angle", "φ_r") / travel, TIME)
            ctx.quantity(
                f"slew.run_up_time.{key}", tr("Time through the run-up angle at the mean speed, {way}", way=way), run_up
            )
    ctx.at_most(id, title, speed, ctx.given(f"{PATH}.speed", "ω_d"), case=case, reason=remedy, inputs=_SPEED_INPUTS)
