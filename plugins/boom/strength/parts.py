"""What a strength check is made of: a load effect that is linear in the payload, and a part that bears it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import numpy as np

from upfit.core import Array, FailureMode, NotAssessed, Steel, SteelPart, Term, Words

from ..inputs.model import PATH
from ..loads.capacity import payload_within
from ..loads.statics import Linear, Statics


@dataclass(frozen=True)
class Effect:
    """A static force or stress: the greatest magnitude among its `terms`, or if it is `signed`, the greatest value.

    It is a plain value, so parts under the same force share it, and a search for its worst pose can be kept.
    """

    signed: ClassVar[bool] = False

    def terms(self, statics: Statics) -> Linear:
        """K of them, real or complex."""
        raise NotImplementedError

    def sizes(self, loaded: Statics) -> Array:
        """Of each term under the payload, shape (K, N)."""
        return self.terms(loaded) if self.signed else np.abs(self.terms(loaded))

    def value(self, loaded: Statics) -> Array:
        sizes = self.sizes(loaded)
        found: Array = sizes[0] if len(sizes) == 1 else sizes.max(axis=0)
        return found

    def where(self, row: int) -> Words:
        """What to add to the pose in which that term governs."""
        return ""


@dataclass(frozen=True)
class ForceIn(Effect):
    """The force in a drive's cylinders, in the link, or in a hinge."""

    name: str

    def terms(self, statics: Statics) -> Linear:
        if self.name in statics.demands:
            return statics.driving_terms(self.name)
        return (statics.link if self.name == "link" else statics.joints[self.name])[None]


@dataclass(frozen=True)
class PartMode:
    """A failure mode whose demand, called `symbol`, is the effect times `scale` times the dynamic factor.

    `explain` gives that demand with its formula, from loaded statics, the place of a pose in them, and the factor.
    `unknown` says why the effect may be greater than it seems.
    """

    failure: FailureMode
    effect: Effect
    scale: float
    symbol: str
    explain: Callable[[Statics, int, Term], Term]
    unknown: NotAssessed | None = None


@dataclass
class Parts:
    """The modes that can be worked out, and the id, title and reason of each part of which too little is given.

    Where the dynamic factor is unknown, `dynamic` is 1, the least that it can be, and `no_dynamic` says why.
    """

    dynamic: Term
    no_dynamic: NotAssessed | None = None
    modes: list[PartMode] = field(default_factory=list)
    missing: list[tuple[str, str, NotAssessed]] = field(default_factory=list)

    @property
    def unknown(self) -> list[NotAssessed]:
        reasons = [self.no_dynamic, *(reason for _, _, reason in self.missing)]
        reasons += [mode.unknown or mode.failure.weakest.unknown for mode in self.modes]
        return [reason for reason in reasons if reason]

    @cached_property
    def allowed(self) -> dict[Effect, tuple[float, str]]:
        """How great each effect may be, and the title of its weakest mode."""
        weakest: dict[Effect, tuple[float, str]] = {}
        for mode in self.modes:
            if limit := mode.failure.weakest.limit:
                own = float(limit.term) / (mode.scale * float(self.dynamic)), mode.failure.title
                weakest[mode.effect] = min(own, weakest.get(mode.effect, own))
        return weakest

    def capacities(self, statics: Statics) -> dict[str, Array]:
        """The payload that each effect allows, under the title of its weakest mode."""
        found = payloads(statics, {effect: allowed for effect, (allowed, _) in self.allowed.items()})
        return {title: found[effect] for effect, (_, title) in self.allowed.items()}


def payloads(statics: Statics, allowed: Mapping[Effect, float]) -> dict[Effect, Array]:
    """The payload at which each effect reaches what is allowed. All are solved in one array of each sort."""
    terms = {effect: effect.terms(statics) for effect in allowed}
    found: dict[Effect, Array] = {}
    for sort, solver in (("f", payload_within), ("c", _of_vectors)):
        if effects := [effect for effect in allowed if terms[effect].dtype.kind == sort]:
            counts = [len(terms[effect]) for effect in effects]
            high = np.repeat([allowed[effect] for effect in effects], counts)[:, None]
            signed = np.repeat([effect.signed for effect in effects], counts)[:, None]
            each = solver(np.concatenate([terms[effect] for effect in effects]), np.where(signed, -np.inf, -high), high)
            found |= dict(zip(effects, _least_of_runs(each, counts), strict=True))
    return found


def _of_vectors(terms: Linear, low: Array, high: Array) -> Array:
    """Split the dead force along and across the payload's: the part across uses up some of what is allowed."""
    size = np.abs(terms[:, 1])
    dead = terms[:, 0] * np.divide(size, terms[:, 1], out=np.ones_like(terms[:, 1]), where=size > 0)
    left = np.where(np.abs(dead) <= high, np.sqrt(np.abs(high**2 - dead.imag**2)), -1.0)
    return payload_within(np.stack([dead.real, size], axis=1), -left, left)


def _least_of_runs(rows: Array, counts: Sequence[int]) -> list[Array]:
    found, start = [], 0
    for count in counts:
        found.append(rows[start] if count == 1 else rows[start : start + count].min(axis=0))
        start += count
    return found


def steel_part(title: str, path: str, own: Steel | None, common: Steel | None, key: str, thickness: float) -> SteelPart:
    """A part at `path`, in its own steel or else in the boom's, which stands under `key`."""
    return SteelPart(title, f"{path}.steel" if own else f"{PATH}.{key}", own or common, thickness)
