"""The load-distribution diagram, after VDI 2700 part 4: the greatest payload against the place of its centre."""

import math
from dataclasses import replace

import numpy as np

from upfit.core import (
    LENGTH,
    MASS,
    Array,
    Axis,
    AxleLoads,
    CargoStates,
    LimitBook,
    LoadLimit,
    LoadSpace,
    Marker,
    Plot,
    Series,
    Words,
    join_words,
    passing_ranges,
    phrase,
    tr,
)

from .payload import cargo_centre

_POINTS = 101
_PROBE = 1000.0
_MOST_CURVES = 8


def load_distribution(states: CargoStates, book: LimitBook, body: LoadSpace | None) -> Plot:
    """Along the body if there is one, and else along the truck."""
    vehicle = states.layout.vehicle
    cargo, wheelbase = cargo_centre(vehicle), vehicle.wheelbase
    origin, front, rear = 0.0, max(0.75 * wheelbase, cargo.x + 0.3), min(-0.4 * wheelbase, cargo.x - 0.3)
    if body:
        origin = body.start.x(wheelbase)
        front, rear = max(origin, cargo.x), min(origin - body.length, cargo.x)
    places = np.linspace(front, rear, _POINTS)
    found = [states.greatest(book, (replace(cargo, mass=_PROBE, x=float(x)),)) for x in places]
    greatest = np.array([one.high if one else 0.0 for one in found])
    top = 1.25 * max(float(greatest.max()), cargo.mass, 1.0)
    probes = [
        states.loads("laden", "", (replace(cargo, mass=max(most, _PROBE), x=float(x)),))
        for x, most in zip(places, greatest, strict=True)
    ]
    curves: dict[Words, Array] = {}
    for variant, base in enumerate(states.loads("laden", "", ())):
        for limit in book.on(base):
            curve = np.array([_most(limit, base, probe[variant]) for probe in probes])
            curves[limit.title] = np.minimum(curve, curves.get(limit.title, curve))
    shown = [(title, curve) for title, curve in _merged(curves) if (curve < top).any()]

    def remoteness(curve: Array) -> tuple[bool, float]:
        """A curve that only repeats another further up says least."""
        repeats = any(other is not curve and _multiple(curve, other) for _, other in shown)
        return repeats, float(np.min(curve - greatest))

    nearest = sorted(shown, key=lambda pair: remoteness(pair[1]))[:_MOST_CURVES]
    series = [Series(title, origin - places, curve, "dashed") for title, curve in shown if title in dict(nearest)]
    if any(one and one.low > 0 for one in found):
        least = [one.low if one else math.nan for one in found]
        series.append(Series(tr("the least payload that it needs"), origin - places, least, "limit"))
    caption: Words = tr("The full load that the chassis and any road rules permit, by the place of its centre.")
    if unknown := book.unknown:
        caption = join_words(caption, " ", phrase("Some limits are left out: {reason}.", reason=unknown[0].reason))
    area = Series(tr("within the known limits") if unknown else tr("permitted"), origin - places, greatest, "area")
    return Plot(
        id="axles.load_distribution",
        title=tr("Load distribution"),
        caption=caption,
        x=Axis(
            tr("Centre of the payload behind the headboard")
            if body
            else tr("Centre of the payload behind the rear axle"),
            LENGTH,
            origin - front,
            origin - rear,
        ),
        y=Axis(tr("Payload"), MASS, 0.0, top),
        series=[area, *series],
        markers=[Marker(origin - cargo.x, cargo.mass, tr("this cargo"), "accent")] if cargo.mass else [],
    )


def _merged(curves: dict[Words, Array]) -> list[tuple[Words, Array]]:
    """A rating often equals the legal limit, and one curve would hide the other."""
    merged: list[tuple[Words, Array]] = []
    for title, curve in curves.items():
        same = next((n for n, (_, other) in enumerate(merged) if np.allclose(curve, other)), None)
        if same is None:
            merged.append((title, curve))
        else:
            merged[same] = join_words(merged[same][0], "; ", title), curve
    return merged


def _multiple(curve: Array, lower: Array) -> bool:
    both = np.isfinite(curve) & np.isfinite(lower) & (lower > 0)
    ratios = curve[both] / lower[both]
    return len(ratios) > 1 and bool(ratios[0] > 1 and np.allclose(ratios, ratios[0]))


def _most(limit: LoadLimit, base: AxleLoads, probe: AxleLoads) -> float:
    """The greatest payload that one limit allows; infinite where it sets none."""
    high = max((one.high for one in passing_ranges([limit], base, probe)), default=0.0)
    return high if math.isinf(high) else max(high, 0.0) * (probe.centre.mass - base.centre.mass)
