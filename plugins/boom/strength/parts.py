"""What a strength check is made of: a load effect that is linear in the payload, and a part that bears it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from upfit.core import Array, Limit, NotAssessed, Real, Steel, Term, Words

from ..inputs.model import PATH
from ..loads.capacity import payload_within
from ..loads.statics import Linear, Statics, under


@dataclass(frozen=True, eq=False)
class Effect:
    """A force or stress, dynamic factor included: the greatest magnitude among `terms`, shape (K, 2, N).

    Of a `signed` one, only positive values count.
    """

    terms: Callable[[Statics], Linear]
    signed: bool = False

    def value(self, statics: Statics, payload: Real) -> Array:
        values = under(self.terms(statics), payload)
        found: Array = (values if self.signed else np.abs(values)).max(axis=0)
        return found

    def capacity(self, statics: Statics, allowed: float) -> Array:
        """The payload at which it reaches `allowed`."""
        terms = self.terms(statics)
        if np.iscomplexobj(terms):
            # Split the dead force along and across the payload's: the part across uses up some of what is allowed.
            size = np.abs(terms[:, 1])
            dead = terms[:, 0] * np.divide(size, terms[:, 1], out=np.ones_like(terms[:, 1]), where=size > 0)
            left = np.where(np.abs(dead) <= allowed, np.sqrt(np.abs(allowed**2 - dead.imag**2)), -1.0)
            each = payload_within(np.stack([dead.real, size], axis=1), -left, left)
        else:
            each = payload_within(terms, -np.inf if self.signed else -allowed, allowed)
        found: Array = each.min(axis=0)
        return found


@dataclass(frozen=True)
class Mode:
    """One way in which a part can fail. Its demand is `scale` times the effect.

    `explain` gives that demand with its formula, and where on the part it is, from one pose and its payload.
    `limit` is a text if it is unknown, and says why.
    """

    id: str
    title: str
    effect: Effect
    limit: Limit | str
    explain: Callable[[Statics, float], tuple[Term, Words]]
    inputs: tuple[str, ...]
    scale: float = 1.0


@dataclass
class Parts:
    """The modes that can be worked out, and the id, title and reason of each part of which too little is given."""

    modes: list[Mode] = field(default_factory=list)
    missing: list[tuple[str, str, str]] = field(default_factory=list)

    @property
    def unknown(self) -> list[str]:
        reasons = [mode.limit for mode in self.modes if isinstance(mode.limit, str)]
        return list(dict.fromkeys([*(reason for _, _, reason in self.missing), *reasons]))

    def without_limits(self, reason: str) -> "Parts":
        return Parts([replace(mode, limit=reason) for mode in self.modes], self.missing)

    def capacities(self, statics: Statics) -> dict[str, Array]:
        """The payload that each effect allows, under the title of its weakest mode."""
        weakest: dict[Effect, tuple[float, str]] = {}
        for mode in self.modes:
            if isinstance(mode.limit, Limit):
                own = float(mode.limit.term) / mode.scale, mode.title
                weakest[mode.effect] = min(own, weakest.get(mode.effect, own))
        return {title: effect.capacity(statics, allowed) for effect, (allowed, title) in weakest.items()}


def known(limit: Callable[[], Limit]) -> Limit | str:
    """A limit, or why it is unknown."""
    try:
        return limit()
    except NotAssessed as reason:
        return str(reason)


def steel_of(own: Steel | None, common: Steel | None, key: str) -> Steel:
    if (steel := own or common) is None:
        raise NotAssessed.without(f"{PATH}.{key}")
    return steel
