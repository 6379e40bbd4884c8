"""What legs, ground, axles and tyres may carry while the vehicle lifts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from upfit.core import (
    FORCE,
    LOAD,
    PRESSURE,
    Array,
    Context,
    G,
    Limit,
    Missing,
    Real,
    Source,
    Term,
    standing_limit,
    term,
    tr,
)

from ..inputs import GROUND, SOILS
from ..lifting.site import Site
from ..tipping.supports import LegPair, Support, carrying

_AXLE = {"front": tr("Front axle load while lifting"), "rear": tr("Rear axle load while lifting")}
_TYRE = {"front": tr("Front tyre load while lifting"), "rear": tr("Rear tyre load while lifting")}


@dataclass(frozen=True, eq=False)
class SupportLimit:
    """A bound on the greatest of `rows` @ (the supports' loads), times `factor`; with a `pad`, on its pressure.

    It is `unrated` where an optional limit is not given. `kind` is what a chart's cell is then limited by.
    """

    id: str
    title: str
    kind: Literal["legs", "ground", "axles"]
    rows: Array
    limit: Limit | Missing
    factor: Term | None = None
    pad: Term | None = None
    unrated: bool = False

    def load(self, mass: float) -> Term:
        if self.factor is None:
            return term("m", mass, LOAD)
        rigid = term("m_rigid", mass, LOAD, tr("on one leg under a rigid frame"))
        return term("m_leg", self.factor * rigid, LOAD, tr("greatest load on one leg"))

    def demand(self, mass: float) -> Term:
        load = self.load(mass)
        return load if self.pad is None else term("p", term("F", load * G, FORCE) / self.pad, PRESSURE)

    @property
    def most(self) -> float:
        """What a row may come to, in kg."""
        if not isinstance(self.limit, Limit):
            return math.inf
        return float(self.limit.term) / float(self.factor or 1.0) * (float(self.pad) / G if self.pad else 1.0)


def support_limits(ctx: Context, site: Site) -> list[SupportLimit]:
    supports = carrying(site.supports, site.rocking)
    found = [limit for pair in site.pairs for limit in _of_legs(ctx, pair, _rows(supports, "leg", pair.key))]
    return found + [limit for end in ("front", "rear") for limit in _of_wheels(ctx, site, end)]


def ground_limit(ctx: Context) -> Limit | None:
    if (ground := ctx.config.get(GROUND)) is None:
        return None
    if ground.soil is None:
        return _optional(ctx.given("ground.bearing", "p_max"))
    soil, pressure = SOILS[ground.soil]
    source = Source(tr("typical allowable pressure for buildings on {soil}", soil=soil), "secondary")
    return Limit(term("p_max", pressure, PRESSURE), source)


def ground_title(pair: LegPair) -> str:
    return tr("Outriggers ({legs}): ground pressure", legs=pair.label)


def wheel_rows(site: Site, end: str) -> Array:
    """What gives the loads on the left and the right side of an axle group."""
    supports = carrying(site.supports, site.rocking)
    if end == "rear" or site.rocking is None:
        return _rows(supports, "wheel", end)
    # On a slope the pivot's load leans, and the downhill wheel takes more of it.
    lean = math.tan(site.slope) * site.rocking.z / (2 * site.supports[0].y)
    return np.outer([0.5 + lean, 0.5 - lean], _rows(supports, "pivot", end))


def _rows(supports: Sequence[Support], kind: str, group: str) -> Array:
    return np.eye(len(supports))[[i for i, s in enumerate(supports) if (s.kind, s.group) == (kind, group)]]


def _optional(limit: Limit | Missing) -> Limit | None:
    return limit if isinstance(limit, Limit) else None


def _of_legs(ctx: Context, pair: LegPair, rows: Array) -> Iterator[SupportLimit]:
    id, title = f"stability.outriggers.{pair.key}", tr("Outriggers ({legs}): load on a leg", legs=pair.label)
    factor = ctx.parameter("stability.leg_factor").term
    rating = ctx.given(f"{pair.path}.rating", "m_max")
    yield SupportLimit(f"{id}.rating", title, "legs", rows, rating, factor, unrated=not pair.legs.rating)
    if pair.legs.pad and (ground := ground_limit(ctx)):
        pad = ctx.input(f"{pair.path}.pad", "A")
        yield SupportLimit(f"{id}.ground", ground_title(pair), "ground", rows, ground, factor, pad)


def _of_wheels(ctx: Context, site: Site, end: Literal["front", "rear"]) -> Iterator[SupportLimit]:
    group = site.vehicle.chassis.front if end == "front" else site.vehicle.chassis.rear
    sides, id = wheel_rows(site, end), f"stability.wheels.{end}"

    def standing(rating: Real, path: str) -> Limit:
        """A rating for the road, as it holds at rest."""
        if site.on_tyres:
            return Limit(term("m_max", rating, LOAD), Source(path, "input"), path)
        factor = ctx.parameter("axles.standing_factor")
        return Limit(term("m_s,max", factor.term * term("m_max", rating, LOAD, path), LOAD), factor.source, path)

    limit = standing_limit(ctx, end, site.on_tyres)
    if group.axle_ratings and not group.standing_rating:
        by_axles = min(rating / share for rating, share in zip(group.axle_ratings, group.load_shares, strict=True))
        if by_axles < (group.rating or math.inf):
            limit = standing(by_axles, f"chassis.{end}.axle_ratings")
    yield SupportLimit(f"{id}_axle", _AXLE[end], "axles", sides.sum(0)[None], limit)
    if group.tyre_rating or site.on_tyres:
        path = f"chassis.{end}.tyre_rating"
        tyre = standing(group.tyre_rating, path) if group.tyre_rating else Missing(path)
        rows = sides * max(group.load_shares)
        yield SupportLimit(f"{id}_tyre", _TYRE[end], "axles", rows, tyre, unrated=not group.tyre_rating)
