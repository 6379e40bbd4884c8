"""The masses and axle loads as tables."""

import math
from collections.abc import Sequence

from upfit.core import (
    LENGTH,
    LOAD,
    MASS,
    SHARE,
    AxleLoads,
    Body,
    Cell,
    Column,
    Table,
    tr,
    tr_as,
)

_GROUPS = {"front": tr_as("axle", "front"), "rear": tr_as("axle", "rear"), "lift": tr_as("axle", "lift")}


def mass_table(loads: AxleLoads) -> Table:
    def row(name: str, body: Body) -> list[str | float | None]:
        return [name, body.mass, body.x, body.y, None if math.isnan(body.z) else body.z]

    return Table(
        id=f"axles.{loads.name}.masses",
        title=tr("Masses, {state}", state=loads.title),
        caption=tr("The last row is the sum of the masses, and the mean of their places weighted by mass."),
        columns=[
            Column(tr("Part")),
            Column(tr("Mass"), MASS),
            *(Column(label, LENGTH) for label in (tr("Ahead of the rear axle"), tr("To the left"), tr("Height"))),
        ],
        rows=[*(row(body.name, body) for body in loads.bodies), row(tr("Total"), loads.centre)],
    )


def load_table(states: Sequence[AxleLoads]) -> Table:
    """Every axle's load in every state."""
    places = sorted({(axle.x, axle.group) for state in states for axle in state.axles}, reverse=True)

    def cell(state: AxleLoads, place: tuple[float, str]) -> Cell | float | None:
        load = sum(axle.load for axle in state.axles if (axle.x, axle.group) == place)
        return (load or None) if state.stands else Cell(tr("in the air"), "bad") if load < 0 else None

    return Table(
        id="axles.loads",
        title=tr("Load on each axle"),
        columns=[
            Column(tr("State")),
            Column(tr("Mass"), MASS),
            *(
                Column(tr("Axle {number} ({group})", number=number, group=_GROUPS[group]), LOAD)
                for number, (_, group) in enumerate(places, 1)
            ),
            Column(tr("Steered share"), SHARE),
        ],
        rows=[
            [s.title, s.centre.mass, *(cell(s, p) for p in places), s.front / s.centre.mass if s.stands else None]
            for s in states
        ],
    )
