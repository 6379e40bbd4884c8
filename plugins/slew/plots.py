"""Angle, torque, transfer ratio and pin forces against the cylinder's extension."""

import numpy as np
from numpy.typing import NDArray

from upfit.core import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, Array, Axis, Column, Marker, Plot, Series, Table

from .transfer import Transfer

_EXTENSION = Axis("Extension of the cylinder", LENGTH)
_MOST_POINTS, _POSITIONS = 120, 9


def thinned(transfer: Transfer) -> NDArray[np.intp]:
    """The indices of enough poses for a smooth curve, with the extremes of the arm."""
    even = np.searchsorted(transfer.extension, np.linspace(transfer.extension[0], transfer.extension[-1], _MOST_POINTS))
    few = np.union1d(even, [transfer.weakest, transfer.strongest])
    return np.asarray(few if transfer.branch else np.arange(len(transfer.extension)))


def angle_plot(transfer: Transfer) -> Plot:
    shown, turned = thinned(transfer), abs(transfer.angle - transfer.angle[0])
    return Plot(
        id="slew.angle",
        title="Slew angle over the stroke",
        x=_EXTENSION,
        y=Axis("Angle turned", ANGLE, low=0),
        series=[Series("Column", transfer.extension[shown], turned[shown])],
        markers=[
            Marker(extension, float(np.interp(extension, transfer.extension, turned)), kind, "bad")
            for kind, extension in transfer.blocks
        ],
    )


def torque_plot(transfer: Transfer, push: float, pull: float, required: float | None) -> Plot:
    shown = thinned(transfer)
    extension, arm = transfer.extension[shown], abs(transfer.arm[shown])
    series = [Series("Pushing", extension, float(push) * arm), Series("Pulling", extension, float(pull) * arm)]
    if required is not None:
        series.append(Series("Needed", extension[[0, -1]], (required, required), "limit"))
    return Plot(
        id="slew.torque",
        title="Slew torque over the stroke",
        caption="At the working pressure, without losses.",
        x=_EXTENSION,
        y=Axis("Torque on the column", MOMENT, low=0),
        series=series,
    )


def pin_plot(transfer: Transfer, stall_force: float) -> Plot:
    shown = thinned(transfer)
    return Plot(
        id="slew.pin_forces",
        title="Pin forces over the stroke",
        caption="With the column held and the cylinder pushing.",
        x=_EXTENSION,
        y=Axis("Force on the pin", FORCE, low=0),
        series=[Series(pins, transfer.extension[shown], stall_force * k[shown]) for pins, k in _pin_ratios(transfer)],
    )


def _pin_ratios(transfer: Transfer) -> list[tuple[str, Array]]:
    """Each pin's force over the cylinder's. Pins that always carry the same, as at the ends of a strut, go together."""
    alike: list[tuple[list[str], Array]] = []
    for pin, ratio in (
        (pin, forces.pin(pin)) for forces in filter(None, [transfer.forces]) for pin in forces.linkage.pins
    ):
        if names := next((names for names, known in alike if np.allclose(known, ratio)), None):
            names.append(pin)
        else:
            alike.append(([pin], ratio))
    return [(", ".join(sorted(names)), ratio) for names, ratio in alike]


def position_table(transfer: Transfer, push: float, pull: float, stall_force: float) -> Table:
    arm, radius = abs(transfer.arm), transfer.crank_radius
    columns = [
        (Column("Extension", LENGTH), transfer.extension),
        (Column("Angle", ANGLE), abs(transfer.angle - transfer.angle[0])),
        (Column("Arm", LENGTH), arm),
        *([(Column("Transfer ratio", NUMBER), arm / radius)] if radius else ()),
        (Column("Pushing", MOMENT), push * arm),
        (Column("Pulling", MOMENT), pull * arm),
        *((Column(f"On {pins}", FORCE), stall_force * ratio) for pins, ratio in _pin_ratios(transfer)),
    ]
    even = [transfer.index_at(share) for share in np.linspace(0, 1, _POSITIONS)]
    shown = sorted({*even, transfer.weakest, transfer.strongest}) if transfer.branch else range(len(arm))
    remark = " The transfer ratio is the arm over the crank's radius. Pin forces are with the column held."
    return Table(
        id="slew.positions",
        title="The slew drive by position",
        caption="With the least and the greatest arm. Torques are without losses." + (remark if radius else ""),
        columns=[column for column, _ in columns],
        rows=[[float(values[index]) for _, values in columns] for index in shown],
    )
