"""The working envelope, the named poses, and the drives' curves."""

from collections.abc import Mapping, Sequence

import numpy as np

from upfit.core import (
    ANGLE,
    ANGULAR_SPEED,
    DISTANCE,
    FLOW,
    FORCE,
    LENGTH,
    LOAD,
    Axis,
    Column,
    Drawing,
    Element,
    G,
    Mark,
    Outline,
    Plot,
    Series,
    Span,
    Table,
    Tone,
    Value,
    rod_speed,
    round_area,
)

from .geometry.fit import JOINT_OF
from .geometry.kinematics import Placed, Stances, Vectors
from .inputs.model import Boom, Drive, Pose
from .loads.asked_loads import Demand
from .loads.capacity import least
from .loads.design import Design
from .loads.drives import angles_of, turning
from .loads.statics import under

_FOLDING_LINK = [("rocker_pivot", "link_rocker", "jib_rod", "rocker_pivot"), ("link_rocker", "link_jib", "knuckle")]


def line(points: Sequence[complex] | Vectors, up: float = 0.0) -> np.ndarray:
    """Points as rows of x and y, raised by `up`."""
    return np.column_stack([np.real(points), np.imag(points) + up])


def machine(boom: Boom, stances: Stances, tone: Tone, up: float = 0.0, drives: bool = True) -> list[Element]:
    """The manipulator in one pose, with its cylinders and pins if `drives`."""
    placed = Placed(boom, stances)
    pin = {joint: complex(at[0]) for joint, at in placed.pins.items()}
    spine = [placed.pivot, complex(placed.outer_root[0]), pin["suspension"]]
    elements: list[Element] = [Outline(line(spine, up), tone=tone, style="thick")]
    if not drives:
        return elements
    bars = _FOLDING_LINK if boom.linkage else [("jib_rod", "knuckle")] if boom.jib else []
    elements.append(Outline(line([0j, pin["lift_base"], placed.pivot], up), closed=True, tone=tone))
    elements.append(Outline(line([0j, placed.pivot], up), tone=tone, style="thick"))
    elements += [Outline(line([pin[j] for j in bar], up), tone=tone) for bar in bars]
    for joint in ("lift_rod", "jib_base")[: 1 + bool(boom.jib)]:
        axis = complex(placed.boom_axis[0])
        foot = placed.pivot + axis * ((pin[joint] - placed.pivot) / axis).real
        elements.append(Outline(line([foot, pin[joint]], up), tone=tone))
    for name in placed.lines:
        base, rod = pin[f"{name}_base"], pin[f"{name}_rod"]
        elements.append(Outline(line([base, rod], up), tone="accent"))
        elements.append(Outline(line([base, base + (rod - base) * 0.55], up), tone="accent", style="thick"))
    hinges = [pin[joint] for joint in ("boom_pivot", "knuckle") if joint in pin]
    return elements + [Mark((at.real, at.imag + up), symbol="pin", tone=tone) for at in hinges]


def envelope(design: Design, poses: Mapping[str, Pose]) -> Drawing:
    boom, loops = design.boom, design.boundary
    elements: list[Element] = [
        Outline(line(loop), tone="good", style="dashed", label="" if number else "Limit of the hook")
        for number, loop in enumerate(loops)
    ]
    others = {"stowed": boom.stowed, "over the cargo": boom.over_cargo, **poses}
    for name, pose in others.items():
        if pose:
            hook = Placed(boom, stances := Stances.named(pose)).hook[0]
            elements += [*machine(boom, stances, "muted", drives=False), Mark((hook.real, hook.imag), name)]
    points, reach = np.concatenate(loops), design.full_reach.placed.hook[0]
    low, left = min(points.imag.min(), design.ground or 0.0), min(points.real.min(), 0.0)
    if design.ground is not None:
        ground = [(left - 0.1 * reach.real, design.ground), (reach.real, design.ground)]
        elements.append(Outline(ground, tone="muted", label="Ground"))
    below, beside = low - 0.06 * reach.real, left - 0.1 * reach.real
    elements += machine(boom, design.full_reach.stances, "plain")
    floor, top = design.ground or 0.0, float(points.imag.max())
    elements.append(Span((0.0, below), (reach.real, below), (Value(float(reach.real), DISTANCE),)))
    elements.append(Span((beside, floor), (beside, top), (Value(top - floor, DISTANCE),)))
    datum = "the mounting face" if design.ground is None else "the ground"
    caption = f"The hook's reach from the slew axis and its height above {datum}, with the boom at full reach."
    return Drawing(id="boom.envelope", title="Working envelope", caption=caption, elements=elements)


def pose_table(design: Design, demands: Sequence[Demand]) -> Table:
    boom = design.boom
    pivots = [joint for joint in ("boom_pivot", "knuckle", "rocker_pivot") if joint in boom.joints]
    columns = [Column("Pose"), Column("Radius", DISTANCE), Column("Payload", LOAD)]
    columns += [Column("Hydraulic capacity", LOAD, "down"), Column("By")]
    columns += [Column(name.capitalize(), FORCE) for name in (*boom.drives, *(["link"] if boom.linkage else []))]
    columns += [Column(joint.replace("_", " ").capitalize(), FORCE) for joint in pivots]
    rows = []
    for demand in demands:
        statics = demand.statics
        most = least(design.hydraulics(statics), len(statics.stances))
        forces = [*statics.cylinders.values(), *([statics.link] if boom.linkage else [])]
        row: list[float | str] = [demand.name, float(statics.placed.hook[0].real), demand.payload / G]
        row += ["unknown", ""] if design.hydraulics_unknown else [float(most.payload[0]) / G, most.name(0)]
        row += [float(round(under(force, demand.payload)[0])) for force in forces]
        rows.append(row + [float(abs(under(statics.joints[joint], demand.payload)[0])) for joint in pivots])
    caption = (
        "Static forces on level ground. Those of a drive are of all its cylinders, positive in push; the link's is "
        "positive in tension."
    )
    return Table(id="boom.poses", title="Forces in the named poses", caption=caption, columns=columns, rows=rows)


def _turning_drives(boom: Boom) -> dict[str, Drive]:
    return {name: drive for name, drive in boom.drives.items() if isinstance(drive, Drive)}


def lever_plot(boom: Boom) -> Plot:
    series = [
        Series(f"{name.capitalize()} cylinder", angles := angles_of(boom, name), np.abs(turning(boom, name, angles)[1]))
        for name in _turning_drives(boom)
    ]
    return Plot(
        id="boom.lever_arms",
        title="Lever arms of the cylinders",
        caption="The rod's travel for one radian of its joint. The velocity transfer function is its inverse.",
        x=Axis("Angle of the joint", ANGLE),
        y=Axis("Lever arm", LENGTH, low=0.0),
        series=series,
    )


def speed_plot(boom: Boom, flow: float) -> Plot:
    series = []
    for name, drive in _turning_drives(boom).items():
        arm = np.abs(turning(boom, name, angles := angles_of(boom, name))[1])
        for stroke, rod in (("extending", 0.0), ("retracting", drive.cylinder.rod)):
            speed = rod_speed(flow, round_area(drive.cylinder.bore, rod), drive.count, drive.volumetric_efficiency)
            label = f"{JOINT_OF[name].capitalize()}, cylinder {stroke}"
            series.append(Series(label, angles, speed / arm, "dashed" if rod else "line"))
    return Plot(
        id="boom.speeds",
        title="Speeds of the joints",
        caption=("With the whole flow of ", Value(flow, FLOW), " to one drive."),
        x=Axis("Angle of the joint", ANGLE),
        y=Axis("Angular speed", ANGULAR_SPEED, low=0.0),
        series=series,
    )
