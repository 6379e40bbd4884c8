"""Slew speed and power."""

from upfit.core import ANGLE, ANGULAR_SPEED, FLOW, POWER, TIME, Context, SlewMotion, Value, Words, term

from .drive import GEOMETRY, SlewDrive, mean_acceleration
from .inputs.slew import PATH
from .mechanics import input_power, slew_speed

_SPEED_INPUTS = (*GEOMETRY, f"{PATH}.cylinder.bore", f"{PATH}.cylinder.rod", f"{PATH}.flow", "manipulator.flow")
_POWER_INPUTS = ("manipulator.pressure", "manipulator.flow", f"{PATH}.*_efficiency")


def motion(ctx: Context) -> None:
    """It reads two values alone, so that a change elsewhere in the drive leaves the stability check as it was."""
    speed, time = ctx.input(f"{PATH}.speed", "ω_d"), ctx.input(f"{PATH}.braking_time", "t_b")
    acceleration = ctx.quantity("slew.acceleration", "Slew acceleration and braking", mean_acceleration(speed, time))
    ctx.give(SlewMotion(float(speed), float(acceleration)))
    most, least = Value(speed, ANGULAR_SPEED, "down"), Value(time, TIME, "up")
    ctx.operating_limit("Slew speed", "at most ", most, ", started and stopped over at least ", least)


def hydraulics(ctx: Context) -> None:
    drive = SlewDrive(ctx)
    with ctx.attempt(*(speed := ("slew.speed", "Slew speed"))):
        _check_speed(drive, *speed)
    with ctx.attempt(*(label := ("slew.power", "Power for slewing"))):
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
        ctx.quantity("slew.design_flow", "Greatest flow that keeps to the design speed", most, rounding="down")
        remedy = "a flow of at most ", Value(most, FLOW, "down"), " keeps to the design speed"
    speed = term("ω", slew_speed(drive.flow, drive.annulus, arm), ANGULAR_SPEED)
    case = ("retracting, ", *where) if where else "retracting"
    ctx.quantity("slew.max_speed", "Greatest slew speed", speed, case=case)
    stroke, travel = drive.input("cylinder.stroke", "S"), term("Δφ", transfer.travel, ANGLE)
    for key, area in (("extending", drive.piston), ("retracting", drive.annulus)):
        time = term("t", area * stroke / drive.flow, TIME)
        ctx.quantity(f"slew.time.{key}", f"Time from stop to stop, {key}", time)
        ctx.quantity(f"slew.mean_speed.{key}", f"Mean slew speed, {key}", term("ω_mean", travel / time, ANGULAR_SPEED))
        if drive.slew.run_up_angle:
            run_up = term("t_r", time * drive.input("run_up_angle", "φ_r") / travel, TIME)
            ctx.quantity(f"slew.run_up_time.{key}", f"Time through the run-up angle at the mean speed, {key}", run_up)
    ctx.at_most(id, title, speed, ctx.given(f"{PATH}.speed", "ω_d"), case=case, reason=remedy, inputs=_SPEED_INPUTS)
