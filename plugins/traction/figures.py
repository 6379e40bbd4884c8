"""The traction diagram and its table."""

from collections.abc import Mapping

import numpy as np

from upfit.core import (
    ENGINE_SPEED,
    FORCE,
    NUMBER,
    SPEED,
    Array,
    Axis,
    Column,
    Plot,
    Series,
    Table,
    Value,
    Words,
    listed,
    phrase,
    tr,
)

from .inputs import Driveline
from .mechanics import road_speed, tractive_force


def _by_engine_speed(driveline: Driveline, radius: float, gear: float) -> tuple[Array, Array]:
    """The road speed and the force in one gear of the highest range, at each point of the torque curve."""
    speeds, shares = np.array(driveline.torque_curve or [(driveline.rated_speed, 1.0)]).T
    ratio = gear * min(driveline.transfer) * driveline.final_drive
    force = tractive_force(driveline.rated_torque * shares, ratio, driveline.efficiency, radius)
    return road_speed(speeds, ratio, radius), force


def _in_range(driveline: Driveline, caption: str) -> Words:
    return listed((caption, tr("The transfer case is in its high range.")), " ") if driveline.transfer[1:] else caption


def traction_diagram(driveline: Driveline, radius: float, levels: Mapping[str, float]) -> Plot:
    """Each gear's force against speed in the highest range, with forces to compare it with."""
    series = [
        Series(
            tr("gear {number}", number=n),
            *_by_engine_speed(driveline, radius, gear),
            "line" if driveline.torque_curve[1:] else "points",
        )
        for n, gear in enumerate(driveline.gears, 1)
    ]
    fastest = max(float(np.max(gear.x)) for gear in series)
    series += [Series(label, [0.0, fastest], [force, force], "limit") for label, force in levels.items()]
    return Plot(
        id="traction.diagram",
        title=tr("Traction diagram"),
        caption=_in_range(driveline, tr("Force at the wheels, as the engine runs through its speeds in each gear.")),
        x=Axis(tr("Road speed"), SPEED, 0.0),
        y=Axis(tr("Tractive force"), FORCE, 0.0),
        series=series,
    )


def gear_table(driveline: Driveline, radius: float) -> Table:
    columns = [Column(tr("Gear")), Column(tr("Ratio"), NUMBER)]
    rows: list[list[str | float]] = [[str(number), gear] for number, gear in enumerate(driveline.gears, 1)]
    for transfer in driveline.transfer:
        for label, dimension in ((tr("Force"), FORCE), (tr("Speed"), SPEED)):
            in_range = phrase("{label}, range {ratio}", label=label, ratio=Value(transfer, NUMBER))
            columns.append(Column(in_range if driveline.transfer[1:] else label, dimension))
        for row, gear in zip(rows, driveline.gears, strict=True):
            ratio = gear * transfer * driveline.final_drive
            row.append(tractive_force(driveline.rated_torque, ratio, driveline.efficiency, radius))
            row.append(road_speed(driveline.rated_speed, ratio, radius))
    return Table(id="traction.gears", title=tr("Force and speed at rated engine speed"), columns=columns, rows=rows)


def engine_speed_table(driveline: Driveline, radius: float) -> Table:
    """Two rows for each gear, and a column for each engine speed."""
    rows: list[list[Words | Value]] = []
    for number, gear in enumerate(driveline.gears, 1):
        speeds, forces = _by_engine_speed(driveline, radius, gear)
        rows.append([str(number), tr("force"), *(Value(float(force), FORCE, figures=3) for force in forces)])
        rows.append(["", tr("speed"), *(Value(float(speed), SPEED, figures=3) for speed in speeds)])
    return Table(
        id="traction.by_engine_speed",
        title=tr("Force and speed by gear and engine speed"),
        caption=_in_range(driveline, tr("What the engine can give at the wheels. The tyres' grip may allow less.")),
        columns=[
            Column(tr("Gear")),
            Column(""),
            *(Column((Value(n, ENGINE_SPEED),)) for n, _ in driveline.torque_curve),
        ],
        rows=rows,
    )
