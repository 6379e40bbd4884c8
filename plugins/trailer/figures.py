"""Tables and plots of the trailer's loads."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from upfit.core import (
    LENGTH,
    LOAD,
    MASS,
    Axis,
    AxleLoads,
    Body,
    Column,
    LimitBook,
    Marker,
    Plot,
    Series,
    Table,
    spread_part,
    tr,
    trailer_size,
)

from .train import CoupledLoads, TrailerCargo, Train

_PROBE = 1000.0


def _support(train: Train) -> str:
    return {"semi": tr("Kingpin"), "centre-axle": tr("Jaw"), "drawbar": tr("Trailer's front")}[train.trailer.type]


def load_table(train: Train, states: Sequence[CoupledLoads]) -> Table:
    heads = (
        tr("Truck's front"),
        tr("Truck's rear"),
        _support(train),
        tr("Trailer's rear"),
        tr("Trailer"),
        tr("Combination"),
    )
    return Table(
        id="trailer.loads",
        title=tr("Loads of the combination"),
        columns=(Column(tr("State")), *(Column(head, LOAD) for head in heads)),
        rows=[
            (s.title, s.front, s.rear, s.trailer.front, s.trailer.rear, s.trailer.centre.mass, s.centre.mass)
            for s in states
        ],
    )


def mass_table(trailer: AxleLoads) -> Table:
    bodies = (*trailer.bodies, replace(trailer.centre, name=tr("in all")))
    return Table(
        id="trailer.masses",
        title=tr("Masses of the laden trailer"),
        columns=(
            *(Column(tr("Item")), Column(tr("Mass"), MASS), Column(tr("Ahead of its rear axle"), LENGTH)),
            *(Column(tr("To the left"), LENGTH), Column(tr("Height"), LENGTH)),
        ),
        rows=[(body.name, body.mass, body.x, body.y, None if math.isnan(body.z) else body.z) for body in bodies],
    )


def unloading_curves(states: TrailerCargo, book: LimitBook) -> Plot:
    """For one even load, from the stated end or else from both."""
    (body,), support = states.layout.vehicle.cargo, _support(states.train)
    end, series, breaches = states.layout.vehicle.unload_from[body.name], [], []
    for side, sign, label in (("rear", 1, tr("unloaded from the rear")), ("front", -1, tr("unloaded from the front"))):
        if end in (None, side):
            cuts = body.x + sign * np.linspace(0.48, -0.5, 50) * body.length
            left = [spread_part(body, float(cut), ahead=sign > 0) for cut in cuts]
            trains = [cast(CoupledLoads, states.loads("part", "", (part,))[0]) for part in left]
            masses, loads = [part.mass for part in left], [train.trailer.front for train in trains]
            series.append(Series(label, masses, loads))
            breaches += [(m, load) for m, load, train in zip(masses, loads, trains, strict=True) if book.breach(train)]
    return Plot(
        id="trailer.unloading",
        title=tr("Unloading the trailer"),
        caption=tr(
            "The load at the trailer's front can rise while cargo comes off. Marks show where a limit is broken."
        ),
        x=Axis(tr("Cargo left on the trailer"), MASS),
        y=Axis(tr("{support} load", support=support), LOAD),
        series=series,
        markers=[Marker(mass, load, tone="bad") for mass, load in breaches],
    )


def load_distribution(states: TrailerCargo, book: LimitBook, centre: Body, datum: str) -> Plot:
    """The payloads that pass at each place, with a curve for each limit that bounds them somewhere."""
    trailer = states.train.trailer
    size, eye = trailer_size(trailer), trailer.coupling_x
    places = np.linspace(min(max(size.front.value, centre.x + 1.0), eye), min(size.rear.value, centre.x - 1.0), 161)
    span = states.layout.span
    base, rear, front = (states.loads("laden", "", (replace(centre, mass=m, x=x),))[0] for m, x in _probes(span))
    limits, bounds, least = book.on(states.loads("laden", "", (centre,))[0]), [], np.zeros_like(places)
    for limit in limits:
        most, lows = [], []
        for option in limit.options:
            room, at_rear, at_front = (np.array([[reserve(s)] for reserve in option]) for s in (base, rear, front))
            use = (room - at_rear + (at_rear - at_front) * places / span) / _PROBE
            bound = room / np.where(np.abs(use) < 1e-12, 1e-12, use)
            most.append(np.where(use > -1e-12, bound, np.inf).min(axis=0))
            lows.append(np.where(use <= -1e-12, bound, 0.0).max(axis=0))
        bounds.append(np.max(most, axis=0))
        least = np.maximum(least, np.min(lows, axis=0))
    curves = np.array(bounds)
    greatest = np.where((top := curves.min(axis=0)) >= least, top, 0.0)
    shown = dict.fromkeys(curves.argmin(axis=0)[greatest > 0])
    return Plot(
        id="trailer.load_distribution",
        title=tr("Load distribution of the trailer"),
        caption=tr("The payload that trailer, truck and road law permit, against the place of its centre of gravity."),
        x=Axis(tr("Centre of the payload {datum}", datum=datum), LENGTH),
        y=Axis(tr("Payload"), MASS, 0.0, 1.25 * max(float(greatest.max()), centre.mass)),
        series=[
            Series(tr("permitted"), eye - places, greatest, "area"),
            *(Series(limits[index].title, eye - places, bounds[index], "dashed") for index in shown),
        ],
        markers=[Marker(eye - centre.x, centre.mass, tr("this cargo"), "accent")],
    )


def _probes(span: float) -> tuple[tuple[float, float], ...]:
    return (0.0, 0.0), (_PROBE, 0.0), (_PROBE, span)
