"""The loads on a cylinder over its stroke, between what it can drive and what it may carry."""

import numpy as np

from upfit.core import FORCE, LENGTH, Array, Axis, Plot, Series, tr

from .forces import capacity
from .rod import critical_load
from .subject import CylinderCases, Subject

_BINS = 48


def force_plot(subject: Subject) -> Plot:
    """Needs the pressure, the closed length and the stroke."""
    ends = np.array([subject.closed_length, subject.open_length])
    lengths = np.linspace(ends[0], ends[1], _BINS)
    allowed = critical_load(subject, lengths) / float(subject.ctx.parameter("cylinder.buckling_factor").term)
    push, pull, stall = (float(f) for f in (capacity(subject, "push"), capacity(subject, "pull"), subject.stall_force))
    series = [
        Series(
            tr("allowed by buckling") if subject.cylinder.steel else tr("allowed by buckling, at best"),
            lengths,
            allowed,
            "limit",
        ),
        Series(tr("push and pull at working pressure"), [*ends, np.nan, *ends], [push, push, np.nan, -pull, -pull]),
    ]
    if stall > push * 1.001:
        series.append(Series(tr("push when stalled"), ends, [stall, stall], "dashed"))
    for label, loads in ((tr("loads to move"), subject.duty.moving), (tr("loads to hold"), subject.duty.held)):
        if (cases := CylinderCases.of(loads)).force.size:
            series.append(Series(label, *_extremes(np.nan_to_num(cases.length, nan=ends[1]), cases.force), "points"))
    top = max(stall, subject.push.force if subject.push else 0.0)
    id, title = subject.label("forces", tr("force over the stroke"))
    return Plot(
        id=id,
        title=title,
        caption=tr("For one cylinder. Push is positive; of many loads, only the extremes at each length are drawn."),
        x=Axis(tr("Pin-to-pin length"), LENGTH),
        y=Axis(tr("Force"), FORCE, high=1.1 * max(top, min(allowed[0], max(2 * top, 1.2 * allowed[-1])))),
        series=series,
    )


def _extremes(lengths: Array, forces: Array) -> tuple[Array, Array]:
    """The greatest push and the greatest pull in each of some equal ranges of length."""
    bins = np.digitize(lengths, np.linspace(lengths.min(), lengths.max(), _BINS))
    kept = set()
    for members in (np.flatnonzero(bins == number) for number in np.unique(bins)):
        for sign in (1, -1):
            if sign * forces[index := members[np.argmax(sign * forces[members])]] >= 0:
                kept.add(int(index))
    return lengths[sorted(kept)], forces[sorted(kept)]
