"""Angle, torque, transfer ratio and pin forces against the cylinder's extension."""

import numpy as np
from numpy.typing import NDArray

from upfit.core import (
    ANGLE,
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    Array,
    Axis,
    Column,
    Marker,
    Plot,
    Series,
    Table,
    join_words,
    tr,
)

from .transfer import STOP_NAMES, Transfer

_EXTENSION = Axis(tr("Extension of the cylinder"), LENGTH)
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
        title=tr("Slew angle over the stroke"),
        x=_EXTENSION,
        y=Axis(tr("Angle turned"), ANGLE, low=0),
        series=[Series(tr("Column"), transfer.extension[shown], turned[shown])],
        markers=[
            Marker(extension, float(np.interp(extension, transfer.extension, turned)), STOP_NAMES[kind], "bad")
            for kind, extension in transfer.blocks
        ],
    )


def torque_plot(transfer: Transfer, push: float, pull: float, required: float | None) -> Plot:
    shown = thinned(transfer)
    extension, arm = transfer.extension[shown], abs(transfer.arm[shown])
    series = [Series(tr("Pushing"), extension, float(push) * arm), Series(tr("Pulling"), extension, float(pull) * arm)]
    if required is not None:
        series.append(Series(tr("Needed"), extension[[0, -1]], (required, required), "limit"))
    return Plot(
        id="slew.torque",
        title=tr("Slew torque over the stroke"),
        caption=tr("At the working pressure, without losses."),
        x=_EXTENSION,
        y=Axis(tr("Torque on the column"), MOMENT, low=0),
        series=series,
    )


def pin_plot(transfer: Transfer, stall_force: float) -> Plot:
    shown = thinned(transfer)
    return Plot(
        id="slew.pin_forces",
        title=tr("Pin forces over the stroke"),
        caption=tr("With the column held and the cylinder pushing."),
        x=_EXTENSION,
        y=Axis(tr("Force on the pin"), FORCE, low=0),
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
        (Column(tr("Extension"), LENGTH), transfer.extension),
        (Column(tr("Angle"), ANGLE), abs(transfer.angle - transfer.angle[0])),
        (Column(tr("Arm"), LENGTH), arm),
        *([(Column(tr("Transfer ratio"), NUMBER), arm / radius)] if radius else ()),
        (Column(tr("Pushing"), MOMENT), push * arm),
        (Column(tr("Pulling"), MOMENT), pull * arm),
        *((Column(tr("On {pins}", pins=pins), FORCE), stall_force * ratio) for pins, ratio in _pin_ratios(transfer)),
    ]
    even = [transfer.index_at(share) for share in np.linspace(0, 1, _POSITIONS)]
    shown = sorted({*even, transfer.weakest, transfer.strongest}) if transfer.branch else range(len(arm))
    caption = tr("With the least and the greatest arm. Torques are without losses.")
    remark = tr("The transfer ratio is the arm over the crank's radius. Pin forces are with the column held.")
    return Table(
        id="slew.positions",
        title=tr("The slew drive by position"),
        caption=join_words(caption, " ", remark) if radius else caption,
        columns=[column for column, _ in columns],
        rows=[[float(values[index]) for _, values in columns] for index in shown],
    )
