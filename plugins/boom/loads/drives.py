"""What each cylinder must do, and how fast it turns its joint."""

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
    rod_speed,
    round_area,
    term,
)

from ..geometry.fit import JOINT_OF
from ..geometry.kinematics import Placed, Stances, degrees
from ..geometry.triangle import transfer_functions
from ..inputs.model import PATH, Boom, Drive, Hydraulics, Telescope
from ..strength.checks import Survey, loaded
from .asked_loads import Demand
from .capacity import stall_forces
from .design import FORCES, Design
from .statics import Statics

_DIFFERENCE = 1e-5


def turning(boom: Boom, name: str, angles: Array) -> tuple[Array, Array, Array]:
    """The cylinder's length, its lever arm and the arm's derivative, at angles of the drive's own joint."""
    at = (angles + np.array([[0.0], [-_DIFFERENCE], [_DIFFERENCE]])).ravel()
    placed = Placed(boom, Stances.of(at, boom.ranges[1][0]) if name == "lift" else Stances.of(0.0, at))
    arm, before, after = placed.arms[name].reshape(3, -1)
    return placed.lengths[name][: len(angles)], arm, (after - before) / (2 * _DIFFERENCE)


def angles_of(boom: Boom, name: str) -> Array:
    return np.linspace(*boom.ranges[name == "jib"], 181)


def lengths_of(statics: Statics, name: str) -> Array | None:
    """Pin to pin. The telescope cylinder is taken as closed with the extension in."""
    drive, lengths = statics.boom.drives[name], statics.placed.lengths[name]
    if not isinstance(drive, Telescope):
        return lengths
    closed = drive.cylinder and drive.cylinder.closed_length
    return closed + drive.extension_piece + lengths if closed else None


def describe_motion(ctx: Context, design: Design, name: str, drive: Drive) -> None:
    id, title, joint = f"boom.drive.{name}", f"{name.capitalize()} drive", JOINT_OF[name]
    length, arm, rate = turning(design.boom, name, angles := angles_of(design.boom, name))

    def case(index: int) -> Words:
        return f"{joint} ", degrees(angles[index])

    shortest = ctx.quantity(f"{id}.shortest", f"{title}: shortest length", term("L_min", length.min(), LENGTH))
    stroke = term("S", term("L_max", length.max(), LENGTH, "longest length") - shortest, LENGTH)
    ctx.quantity(f"{id}.stroke", f"{title}: stroke needed", stroke, rounding="up")
    index = int(np.argmin(np.abs(arm)))
    ctx.quantity(f"{id}.least_arm", f"{title}: least lever arm", term("h", abs(arm[index]), LENGTH), case=case(index))
    if (flow := design.manipulator.flow) is None:
        return
    first, second = transfer_functions(arm, rate)
    for stroke_name, rod in (("extend", 0.0), ("retract", drive.cylinder.rod)):
        speed = rod_speed(flow, round_area(drive.cylinder.bore, rod), drive.count, drive.volumetric_efficiency)
        for key, symbol, values, dimension in (
            ("speed", "ω", first * speed, ANGULAR_SPEED),
            ("acceleration", "ε", second * speed**2, ANGULAR_ACCELERATION),
        ):
            index = int(np.argmax(np.abs(values)))
            label = f"{id}.{stroke_name}_{key}", f"Greatest {joint} {key} at full flow, cylinder {stroke_name}ing"
            ctx.quantity(*label, term(symbol, abs(values[index]), dimension), case=case(index))


def duty(design: Design, name: str, cylinder: Cylinder, demands: list[Demand], found: Survey | None) -> CylinderDuty:
    """It must move the empty hook everywhere and the loads asked for, and hold those and the rated ones dynamically."""
    manipulator, drive = design.manipulator, design.boom.drives[name]
    asked = [(d.statics, np.full(len(d.statics.stances), d.payload), f"{d.kind} {d.name}: ") for d in demands]
    everywhere = design.on_site(design.grid)
    empty = (everywhere, np.zeros(len(everywhere.stances)), "")
    rated = [(found.statics, found.payload, "")] if found else [empty]
    lengths = lengths_of(design.grid, name)
    held = _loads(name, drive, float(design.dynamic), rated + asked) if isinstance(design.dynamic, Term) else None
    return CylinderDuty(
        name=name,
        title=f"{name.capitalize()} cylinder",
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


def _loads(name: str, drive: Hydraulics, factor: float, groups: list[tuple[Statics, Array, str]]) -> CylinderLoads:
    """`groups` are poses with their payloads and what to call them."""
    rows = [(force, *group) for group in groups for force in group[0].driving(name, group[1])]
    starts = np.cumsum([0] + [len(row[0]) for row in rows])
    lengths = [length for row in rows if (length := lengths_of(row[1], name)) is not None]

    def describe(index: int) -> Words:
        number = int(np.searchsorted(starts, index, side="right")) - 1
        (_, statics, payload, called), place = rows[number], index - int(starts[number])
        return join_words(called, loaded(statics, place, float(payload[place])))

    forces = np.concatenate([row[0] for row in rows]) * (factor / drive.count)
    return CylinderLoads(forces, np.concatenate(lengths) if lengths else None, describe)


def check_telescoping(ctx: Context, design: Design, telescope: Telescope, found: Survey | None) -> None:
    """Advisory, since a load that cannot be slid can still be lifted. The loads asked for must slide: see `duty`."""
    id, pressure = "boom.drive.telescope", design.pressure
    if telescope.cylinder is None:
        ctx.not_assessed(f"{id}.cylinder", "Telescope cylinder", f"{PATH}.telescope.cylinder is not given")
    if telescope.pads_missing:
        ctx.not_assessed(f"{id}.friction", "Telescope: friction at the pads", telescope.pads_missing)
    if not (telescope.cylinder and telescope.pads and pressure and found):
        return
    payload = np.minimum(design.allowed(found.statics), found.payload)
    forces = found.statics.driving("telescope", payload) / telescope.hinge_efficiency
    source = Source("working pressure on the piston or the annulus", "mechanics")
    sides = zip(
        ("extend", "retract"),
        (forces[0], -forces[1]),
        stall_forces(telescope, telescope.cylinder, pressure),
        strict=True,
    )
    for key, needed, stall in sides:
        index = int(np.argmax(needed))
        force = term("F", max(needed[index], 0.0), FORCE, "weight along the telescope and friction at its pads")
        label = f"{id}.{key}", f"Telescope: {key}ing with the rated load"
        limit, case = Limit(term("P", stall, FORCE), source), loaded(found.statics, index, float(payload[index]))
        if not ctx.at_most(*label, force, limit, case=case, advisory=True, inputs=FORCES):
            ctx.operating_limit("Telescope", f"may not {key} with the full load of the chart; set it before lifting")
