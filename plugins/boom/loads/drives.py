"""What each cylinder must do, and how fast it turns its joint."""

from functools import lru_cache

import numpy as np

from upfit.core import (
    ANGULAR_ACCELERATION,
    ANGULAR_SPEED,
    FORCE,
    LENGTH,
    Array,
    Context,
    Cylinder,
    CylinderDuty,
    CylinderLoads,
    Limit,
    Source,
    Term,
    Words,
    join_words,
    listed,
    not_given,
    rod_speed,
    round_area,
    term,
    tr,
)

from ..geometry.kinematics import at_angle, jib_drive
from ..geometry.shape import KEPT, BoomShape
from ..geometry.triangle import Triangle, transfer_functions
from ..inputs.model import PATH, Hydraulics, Telescope, TurningDrive
from ..names import CYLINDERS, DRIVES
from ..strength.search import WorstCases, loaded_pose
from .asked_loads import AskedLoad
from .capacity import stall_forces
from .design import FORCES, Design
from .statics import Statics

STROKES = {"extend": tr("cylinder extending"), "retract": tr("cylinder retracting")}
_MOTIONS = {"speed": tr("greatest speed at full flow"), "acceleration": tr("greatest acceleration at full flow")}
_SLIDING = {
    "extend": (
        tr("Telescope: extending with the rated load"),
        tr("It may not extend under a full load. Set its length before you lift."),
    ),
    "retract": (
        tr("Telescope: retracting with the rated load"),
        tr("It may not retract under a full load. Set its length before you lift."),
    ),
}
_DIFFERENCE = 1e-5


def turning(shape: BoomShape, name: str, angles: Array) -> tuple[Array, Array, Array]:
    """The cylinder's length, its lever arm and the arm's derivative, at angles of the drive's own joint."""
    if name == "jib" and shape.jib:
        at = angles + np.array([[0.0], [-_DIFFERENCE], [_DIFFERENCE]])
        drive = jib_drive(shape.length, shape.jib, shape.linkage, np.exp(1j * at))
        return drive.length[0], drive.arm[0], (drive.arm[2] - drive.arm[1]) / (2 * _DIFFERENCE)
    triangle = Triangle.from_pins(complex(*shape.lift_base) - complex(*shape.pivot), complex(*shape.lift_rod))
    return triangle.length(angles), triangle.arm(angles), triangle.arm_rate(angles)


@lru_cache(KEPT)
def through_range(shape: BoomShape, name: str) -> tuple[Array, Array, Array, Array]:
    """The angles of a drive's joint, and what `turning` gives there."""
    angles = np.linspace(*shape.ranges[name == "jib"], 181)
    return angles, *turning(shape, name, angles)


def lengths_of(statics: Statics, name: str, drive: Hydraulics) -> Array | None:
    """Pin to pin. The telescope cylinder is taken as closed with the extension in."""
    lengths = statics.placed.lengths[name]
    if not isinstance(drive, Telescope):
        return lengths
    closed = drive.cylinder and drive.cylinder.closed_length
    return closed + drive.extension_piece + lengths if closed else None


def strokes(flow: float, drive: TurningDrive) -> dict[str, float]:
    """The rod's speed with the whole flow. A single-acting cylinder sinks at a speed of its own."""
    areas = {"extend": round_area(drive.cylinder.bore), "retract": drive.cylinder.annulus}
    return {key: rod_speed(flow, area, drive.count, drive.volumetric_efficiency) for key, area in areas.items() if area}


def describe_motion(ctx: Context, design: Design, name: str, drive: TurningDrive) -> None:
    angles, length, arm, rate = through_range(design.whole, name)

    def case(index: int) -> Words:
        return at_angle(name, angles[index])

    def label(key: str, title: str) -> tuple[str, str]:
        return f"boom.drive.{name}.{key}", listed((DRIVES[name], title), ": ")

    shortest = ctx.quantity(*label("shortest", tr("shortest length")), term("L_min", length.min(), LENGTH))
    stroke = term("S", term("L_max", length.max(), LENGTH, tr("longest length")) - shortest, LENGTH)
    ctx.quantity(*label("stroke", tr("stroke needed")), stroke, rounding="up")
    index = int(np.argmin(np.abs(arm)))
    ctx.quantity(*label("least_arm", tr("least lever arm")), term("h", abs(arm[index]), LENGTH), case=case(index))
    if (flow := design.manipulator.flow) is None:
        return
    first, second = transfer_functions(arm, rate)
    for stroke_name, speed in strokes(flow, drive).items():
        for key, symbol, values, dimension in (
            ("speed", "ω", first * speed, ANGULAR_SPEED),
            ("acceleration", "ε", second * speed**2, ANGULAR_ACCELERATION),
        ):
            index = int(np.argmax(np.abs(values)))
            called = label(f"{stroke_name}_{key}", listed((_MOTIONS[key], STROKES[stroke_name])))
            ctx.quantity(*called, term(symbol, abs(values[index]), dimension), case=case(index))


def duty(
    design: Design, name: str, cylinder: Cylinder, demands: list[AskedLoad], found: WorstCases | None
) -> CylinderDuty:
    """It must move the empty hook everywhere and the loads asked for, and hold those and the rated ones dynamically."""
    manipulator, drive = design.manipulator, design.boom.drives[name]
    asked, empty = [(d.loaded, d.title) for d in demands], (design.unloaded, "")
    rated = [(loaded, "") for loaded in (found.worst, *found.starts)] if found else [empty]
    lengths = lengths_of(design.unloaded, name, drive)
    held = _loads(name, drive, float(design.dynamic), rated + asked) if isinstance(design.dynamic, Term) else None
    return CylinderDuty(
        name=name,
        title=CYLINDERS[name],
        cylinder=cylinder,
        path=f"{PATH}.{name}.cylinder",
        pressure=manipulator.pressure,
        pressure_path="manipulator.pressure",
        moving=_loads(name, drive, drive.force_margin / drive.hinge_efficiency, [empty, *asked]),
        held=held,
        count=drive.count,
        relief=manipulator.relief,
        flow=manipulator.flow,
        efficiency=drive.efficiency,
        back_pressure=drive.back_pressure,
        extension_piece=drive.extension_piece,
        inputs=(*FORCES, "poses", "lifts"),
        travel=None if lengths is None else (float(lengths.min()), float(lengths.max())),
        volumetric_efficiency=drive.volumetric_efficiency,
        extend_time=drive.extend_time,
        retract_time=drive.retract_time,
    )


def _loads(name: str, drive: Hydraulics, factor: float, groups: list[tuple[Statics, str]]) -> CylinderLoads:
    """`groups` are loaded poses, and what to call them."""
    rows = [(force, *group) for group in groups for force in group[0].driving(name)]
    starts = np.cumsum([0] + [len(row[0]) for row in rows])
    lengths = [length for row in rows if (length := lengths_of(row[1], name, drive)) is not None]

    def describe(index: int) -> Words:
        number = int(np.searchsorted(starts, index, side="right")) - 1
        (_, loaded, called), place = rows[number], index - int(starts[number])
        return join_words(called, ": ", loaded_pose(loaded, place)) if called else loaded_pose(loaded, place)

    forces = np.concatenate([row[0] for row in rows]) * (factor / drive.count)
    return CylinderLoads(forces, np.concatenate(lengths) if lengths else None, describe)


def check_telescoping(ctx: Context, design: Design, telescope: Telescope, found: WorstCases | None) -> None:
    """Advisory, since a load that cannot be slid can still be lifted. The loads asked for must slide: see `duty`."""
    id, pressure = "boom.drive.telescope", design.pressure
    for key, title, missing in (
        ("cylinder", tr("Telescope cylinder"), [] if telescope.cylinder else [f"{PATH}.telescope.cylinder"]),
        ("friction", tr("Telescope: friction at the pads"), telescope.pads_missing),
    ):
        if missing:
            ctx.not_assessed(f"{id}.{key}", title, not_given(*missing), missing=missing)
    if ctx.verdict_only or not (telescope.cylinder and telescope.pads and pressure and found):
        return
    groups = [found.worst, *found.starts]
    if not design.has_limiter or design.rating.chart:  # else they have the rated load already
        groups = [loaded.loaded(np.minimum(design.allowed(loaded.linear), loaded.payload)) for loaded in groups]
    forces = [loaded.driving("telescope") * [[1.0], [-1.0]] / telescope.hinge_efficiency for loaded in groups]
    source = Source(tr("working pressure on the piston or the annulus"), "mechanics")
    stalls = stall_forces(telescope, telescope.cylinder, pressure)
    for side, key in enumerate(("extend", "retract")):
        needed, loaded = max(zip((force[side] for force in forces), groups, strict=True), key=lambda one: one[0].max())
        index = int(np.argmax(needed))
        force = term("F", max(needed[index], 0.0), FORCE, tr("weight along the telescope and friction at its pads"))
        title, warning = _SLIDING[key]
        limit, case = Limit(term("P", stalls[side], FORCE), source), loaded_pose(loaded, index)
        if not ctx.at_most(f"{id}.{key}", title, force, limit, case=case, advisory=True, inputs=FORCES):
            ctx.operating_limit(tr("Telescope"), warning)
