"""The limit of an axle while the vehicle stands and works, which cranes and tail lifts share."""

from typing import Literal

from ..config.limits import Limit, Missing, Source
from ..language.messages import tr
from ..units.table import LOAD
from ..units.trace import term
from .reading import Reading


def standing_limit(ctx: Reading, end: Literal["front", "rear"], on_tyres: bool = False) -> Limit | Missing:
    """The group's `standing_rating`; else its rating times `axles.standing_factor`, or, `on_tyres` alone, times 1."""
    if isinstance(given := ctx.given(f"chassis.{end}.standing_rating", "m_s,max"), Limit):
        return given
    rating = ctx.given(f"chassis.{end}.rating", "m_max")
    if isinstance(rating, Missing) and (each := ctx.config.value(path := f"chassis.{end}.axle_ratings")):
        shares = ctx.config.value(f"chassis.{end}").load_shares
        most = min(one / share for one, share in zip(each, shares, strict=True))
        rating = Limit(
            term("m_max", most, LOAD, tr("at which the first axle reaches its rating")), Source(path, "input"), path
        )
    if on_tyres or isinstance(rating, Missing):
        return rating
    factor = ctx.parameter("axles.standing_factor")
    return Limit(term("m_s,max", factor.term * rating.term, LOAD), factor.source, rating.path)
