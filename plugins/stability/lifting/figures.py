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
)

from ..tipping.worst_case import Survey, TippingCase
from .site import Site


def plan_view(site: Site, case: TippingCase) -> Drawing:
    """With the front on the left, as in the side view, so the vehicle's left side is at the bottom."""

    def at(x: float, y: float) -> tuple[float, float]:
        return -x, -y

    stance, (x, y, _) = site.stance, site.axis
    corners = [at(line.start.x, line.start.y) for line in stance.lines[: len(stance.lines) - site.pivoting]]
    elements: list[Element] = [Outline(corners, closed=True, tone="good", label="support polygon")]
    front_left, front_right, rear_left, rear_right, *feet = site.supports
    pairs = [(a, b) for a, b in pairwise(feet) if a.group == b.group]
    for left, right in ((front_left, front_right), (rear_left, rear_right), *pairs):
        elements.append(Outline([at(left.x, left.y), at(right.x, right.y)], tone="muted"))
    line = case.row.line
    ends = [at(line.start.x, line.start.y), at(line.end.x, line.end.y)]
    elements.append(Outline(ends, tone="bad", style="thick", label="governing tipping line"))
    elements += [
        Mark(at(support.x, support.y), support.name, "support" if support.kind == "leg" else "pin")
        for support in (*site.supports, *filter(None, [site.rocking]))
    ]
    length = max(abs(support.y) for support in site.supports) + 0.15 * site.vehicle.wheelbase
    tip = at(x + length * math.cos(case.slew), y + length * math.sin(case.slew))
    centre = combine(site.vehicle.travelling(laden=False))
    elements += [Arrow(at(x, y), tip, "worst direction"), Mark(at(x, y), "slew axis", "dot", "accent")]
    elements.append(Mark(at(centre.x, centre.y), "empty, boom stowed", "gravity"))
    aside = min(support.x for support in site.supports) - 0.3 * site.vehicle.wheelbase
    for number, (left, right) in enumerate(pairs):
        place = aside - 0.15 * number * site.vehicle.wheelbase
        elements.append(Span(at(place, left.y), at(place, right.y)))
    caption = "From above, with the front on the left. The governing line and direction are those at full reach."
    return Drawing(id="stability.plan_view", title="Support polygon", caption=caption, elements=elements)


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
    series = [Series("allowed by tipping", angles, np.minimum(loads, top))]
    if own:
        possible = [site.rating.possible(reach, (a, a)) if site.rating.zones else own for a in angles.tolist()]
        series.append(Series("what the manipulator can lift", angles, possible, "limit"))
    return Polar(
        id="stability.polar_chart",
        title="Hook load at full reach, by slew angle",
        caption=(
            "Gross hook load at ",
            Value(reach, DISTANCE),
            ", seen from above. The rim cuts off what lies beyond.",
        ),
        radial=Axis("Hook load", LOAD, 0.0, top),
        series=series,
    )


def mode_plot(site: Site, name: str, lift: Lift) -> Plot:
    """The stability factor of a lift against slew angle, with the front axle pivoting and locked."""
    load, required = lift.load + site.crane.tool_mass, float(site.ratio.required.term)
    series = []
    for label, pivoting in (("pivoting", True), ("locked", False)):
        mode = replace(site, pivoting=pivoting)
        for survey in mode.for_lift(lift)[-1:]:
            angles = _angles(survey, 89)
            factors = _by_angle(mode, survey, angles).least(lambda balance: balance.factor(load), site.ratio.conditions)
            series.append(Series(f"axle {label}", angles, factors.values.reshape(len(angles), -1).min(axis=1)))
    least = max((min(curve.y) for curve in series if math.isfinite(min(curve.y))), default=required)
    series += [Series("required", curve.x, np.full(len(curve.x), required), "limit") for curve in series[:1]]
    return Plot(
        id=f"stability.lift.{name}.axle_modes",
        title=f"Lift {name}: stability by slew angle",
        caption="At rest, on the site's slope.",
        x=Axis("Slew angle, positive to the left", ANGLE),
        y=Axis("Stability factor", low=0.0, high=2 * max(least, required)),
        series=series,
    )
