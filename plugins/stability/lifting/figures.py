"""The pictures of lifting: the support polygon, and rated load and stability factor by slew angle."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from upfit.core import (
    ANGLE,
    DISTANCE,
    LOAD,
    Array,
    Arrow,
    Axis,
    Drawing,
    Element,
    Lift,
    Mark,
    Outline,
    Plot,
    Polar,
    Series,
    Span,
    Value,
    combine,
    phrase,
    tr,
)

from ..tipping.worst_case import Survey, TippingCase
from .site import Site


def plan_view(site: Site, case: TippingCase) -> Drawing:
    """With the front on the left, as in the side view, so the vehicle's left side is at the bottom."""

    def at(x: float, y: float) -> tuple[float, float]:
        return -x, -y

    stance, (x, y, _) = site.stance, site.axis
    corners = [at(line.start.x, line.start.y) for line in stance.lines[: len(stance.lines) - site.pivoting]]
    elements: list[Element] = [Outline(corners, closed=True, tone="good", label=tr("support polygon"))]
    front_left, front_right, rear_left, rear_right, *feet = site.supports
    pairs = [(a, b) for a, b in pairwise(feet) if a.group == b.group]
    for left, right in ((front_left, front_right), (rear_left, rear_right), *pairs):
        elements.append(Outline([at(left.x, left.y), at(right.x, right.y)], tone="muted"))
    line = case.row.line
    ends = [at(line.start.x, line.start.y), at(line.end.x, line.end.y)]
    elements.append(Outline(ends, tone="bad", style="thick", label=tr("governing tipping line")))
    elements += [
        Mark(at(support.x, support.y), support.name, "support" if support.kind == "leg" else "pin")
        for support in (*site.supports, *filter(None, [site.rocking]))
    ]
    length = max(abs(support.y) for support in site.supports) + 0.15 * site.vehicle.wheelbase
    tip = at(x + length * math.cos(case.slew), y + length * math.sin(case.slew))
    centre = combine(site.vehicle.travelling(laden=False))
    elements += [Arrow(at(x, y), tip, tr("worst direction")), Mark(at(x, y), tr("slew axis"), "dot", "accent")]
    elements.append(Mark(at(centre.x, centre.y), tr("empty, boom stowed"), "gravity"))
    aside = min(support.x for support in site.supports) - 0.3 * site.vehicle.wheelbase
    for number, (left, right) in enumerate(pairs):
        place = aside - 0.15 * number * site.vehicle.wheelbase
        elements.append(Span(at(place, left.y), at(place, right.y)))
    caption = tr("From above, with the front on the left. The governing line and direction are those at full reach.")
    return Drawing(id="stability.plan_view", title=tr("Support polygon"), caption=caption, elements=elements)


def _by_angle(site: Site, survey: Survey, angles: Array) -> Survey:
    """The survey with each pose held at each of the angles: reshape its values to (angle, pose)."""
    count = len(survey.poses.radius)
    held = np.repeat(angles, count)
    return site.survey(survey.poses.pick(np.tile(np.arange(count), len(angles))), (held, held))


def _angles(survey: Survey, count: int) -> Array:
    return np.linspace(survey.sector[0], survey.sector[1], count)


def polar_chart(site: Site, survey: Survey, reach: float) -> Polar:
    angles = _angles(survey, 121)
    loads = site.rated_loads(_by_angle(site, survey, angles)).reshape(len(angles), -1).min(axis=1)
    own = site.rating.possible(reach) if site.rating.known else None
    top = max(3 * float(loads.min()), 1.5 * (own or 0.0), 1.0) if np.isfinite(loads).any() else 2 * (own or 1e3)
    series = [Series(tr("allowed by tipping"), angles, np.minimum(loads, top))]
    if own:
        possible = [site.rating.possible(reach, (a, a)) if site.rating.zones else own for a in angles.tolist()]
        series.append(Series(tr("what the manipulator can lift"), angles, possible, "limit"))
    return Polar(
        id="stability.polar_chart",
        title=tr("Hook load at full reach, by slew angle"),
        caption=phrase(
            "Gross hook load at {radius}, seen from above. The rim cuts off what lies beyond.",
            radius=Value(reach, DISTANCE),
        ),
        radial=Axis(tr("Hook load"), LOAD, 0.0, top),
        series=series,
    )


def mode_plot(site: Site, name: str, lift: Lift) -> Plot:
    """The stability factor of a lift against slew angle, with the front axle pivoting and locked."""
    load, required = lift.load + site.crane.tool_mass, float(site.ratio.required.term)
    series = []
    for label, pivoting in ((tr("axle pivoting"), True), (tr("axle locked"), False)):
        mode = replace(site, pivoting=pivoting)
        for survey in mode.for_lift(lift)[-1:]:
            angles = _angles(survey, 89)
            factors = _by_angle(mode, survey, angles).least(lambda balance: balance.factor(load), site.ratio.conditions)
            series.append(Series(label, angles, factors.values.reshape(len(angles), -1).min(axis=1)))
    least = max((min(curve.y) for curve in series if math.isfinite(min(curve.y))), default=required)
    series += [Series(tr("required"), curve.x, np.full(len(curve.x), required), "limit") for curve in series[:1]]
    return Plot(
        id=f"stability.lift.{name}.axle_modes",
        title=tr("Lift {name}: stability by slew angle", name=name),
        caption=tr("At rest, on the site's slope."),
        x=Axis(tr("Slew angle, positive to the left"), ANGLE),
        y=Axis(tr("Stability factor"), low=0.0, high=2 * max(least, required)),
        series=series,
    )
