"""The masses and axle loads as tables."""

import math
from collections.abc import Sequence

from upfit.core import LENGTH, LOAD, MASS, SHARE, AxleLoads, Body, Cell, Column, Table


def mass_table(loads: AxleLoads) -> Table:
    def row(name: str, body: Body) -> list[str | float | None]:
        return [name, body.mass, body.x, body.y, None if math.isnan(body.z) else body.z]

    return Table(
        id=f"axles.{loads.name}.masses",
        title=f"Masses, {loads.title}",
        caption="The last row is the sum of the masses, and the mean of their places weighted by mass.",
        columns=[
            Column("Part"),
            Column("Mass", MASS),
            *(Column(label, LENGTH) for label in ("Ahead of the rear axle", "To the left", "Height")),
        ],
        rows=[*(row(body.name, body) for body in loads.bodies), row("Total", loads.centre)],
    )


def load_table(states: Sequence[AxleLoads]) -> Table:
    """Every axle's load in every state."""
    places = sorted({(axle.x, axle.group) for state in states for axle in state.axles}, reverse=True)

    def cell(state: AxleLoads, place: tuple[float, str]) -> Cell | float | None:
        load = sum(axle.load for axle in state.axles if (axle.x, axle.group) == place)
        return (load or None) if state.stands else Cell("in the air", "bad") if load < 0 else None

    return Table(
        id="axles.loads",
        title="Load on each axle",
        columns=[
            Column("State"),
            Column("Mass", MASS),
            *(Column(f"Axle {number} ({group})", LOAD) for number, (_, group) in enumerate(places, 1)),
            Column("Steered share", SHARE),
        ],
        rows=[
            [s.title, s.centre.mass, *(cell(s, p) for p in places), s.front / s.centre.mass if s.stands else None]
            for s in states
        ],
    )
