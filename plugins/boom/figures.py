"""The forces in the named poses, and the drives' curves."""

from collections.abc import Sequence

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
    G,
    Plot,
    Series,
    Table,
    Value,
    listed,
    phrase,
    tr,
)

from .inputs.model import Boom, TurningDrive
from .loads.asked_loads import AskedLoad
from .loads.capacity import least
from .loads.design import Design
from .loads.drives import STROKES, strokes, through_range
from .names import BY_DRIVE, CYLINDERS, DRIVES, JOINTS


def pose_table(design: Design, demands: Sequence[AskedLoad]) -> Table:
    boom = design.boom
    pivots = [joint for joint in ("boom_pivot", "knuckle", "rocker_pivot") if joint in boom.joints]
    columns = [Column(tr("Pose")), Column(tr("Radius"), DISTANCE), Column(tr("Payload"), LOAD)]
    columns += [Column(tr("Hydraulic capacity"), LOAD, "down"), Column(tr("Set by"))]
    columns += [Column(DRIVES[name], FORCE) for name in boom.drives] + (
        [Column(tr("Link"), FORCE)] if boom.linkage else []
    )
    columns += [Column(JOINTS[joint], FORCE) for joint in pivots]
    rows = []
    for demand in demands:
        statics = demand.statics
        most = least(design.hydraulics(statics), len(statics.stances))
        forces = [*demand.loaded.cylinders.values(), *([demand.loaded.link] if boom.linkage else [])]
        row: list[float | str] = [demand.name, float(statics.placed.hook[0].real), demand.payload / G]
        row += (
            [tr("unknown"), ""] if design.hydraulics_unknown else [float(most.payload[0]) / G, BY_DRIVE[most.name(0)]]
        )
        row += [float(round(force[0])) for force in forces]
        rows.append(row + [float(abs(demand.loaded.joints[joint][0])) for joint in pivots])
    caption = tr(
        "Static forces on level ground. Those of a drive are of all its cylinders, positive in push; the link's is "
        "positive in tension."
    )
    return Table(id="boom.poses", title=tr("Forces in the named poses"), caption=caption, columns=columns, rows=rows)


def _turning_drives(boom: Boom) -> dict[str, TurningDrive]:
    return {name: drive for name, drive in boom.drives.items() if isinstance(drive, TurningDrive)}


def lever_plot(design: Design) -> Plot:
    series = []
    for name in _turning_drives(design.boom):
        angles, _, arm, _ = through_range(design.whole, name)
        series.append(Series(CYLINDERS[name], angles, np.abs(arm)))
    return Plot(
        id="boom.lever_arms",
        title=tr("Lever arms of the cylinders"),
        caption=tr("The rod's travel for one radian of its joint. The velocity transfer function is its inverse."),
        x=Axis(tr("Angle of the joint"), ANGLE),
        y=Axis(tr("Lever arm"), LENGTH, low=0.0),
        series=series,
    )


def speed_plot(design: Design, flow: float) -> Plot:
    series = []
    for name, drive in _turning_drives(design.boom).items():
        angles, _, arm, _ = through_range(design.whole, name)
        for stroke, speed in strokes(flow, drive).items():
            label = listed((DRIVES[name], STROKES[stroke]))
            series.append(Series(label, angles, speed / np.abs(arm), "dashed" if stroke == "retract" else "line"))
    return Plot(
        id="boom.speeds",
        title=tr("Speeds of the joints"),
        caption=phrase("With the whole flow of {flow} to one drive.", flow=Value(flow, FLOW)),
        x=Axis(tr("Angle of the joint"), ANGLE),
        y=Axis(tr("Angular speed"), ANGULAR_SPEED, low=0.0),
        series=series,
    )
