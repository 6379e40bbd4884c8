"""The ways in which steel parts fail, and what each part may bear."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ..config.limits import Limit, Missing
from ..errors import NotAssessed
from .steel import Steel, StressMode

StabilityLimit: TypeAlias = Callable[[Steel, float], Limit]
"""The limit against buckling for a steel and a thickness. It may raise NotAssessed."""


@dataclass(frozen=True)
class SteelPart:
    """A piece of steel. `path` is where the input names that steel, and `thickness` decides its yield strength."""

    title: str
    path: str
    steel: Steel | None = field(compare=False)
    thickness: float = field(compare=False)


class Weakest(NamedTuple):
    """The least of the limits that are known, and whose it is. `unknown` says why there may be a lower one."""

    limit: Limit | None
    part: SteelPart | None
    unknown: NotAssessed | None


@dataclass(frozen=True, eq=False)
class FailureMode:
    """One way in which something fails: a stress or a force that each of its `parts` must bear.

    `resists` is the kind of allowable stress, or a function for buckling. `factor` is one on yield that a rule sets.
    `cap` is a limit that is no steel's, such as a bush's pressure. `inputs` are the paths that the demand rests on.
    """

    id: str
    title: str
    parts: tuple[SteelPart, ...]
    resists: StressMode | StabilityLimit
    inputs: tuple[str, ...] = ()
    factor: Limit | None = None
    cap: Limit | Missing | None = None

    def allowed(self, steel: Steel, thickness: float) -> Limit:
        """What a part of any steel may bear. Raises NotAssessed if the steel's data cannot tell."""
        if isinstance(self.resists, str):
            return steel.allowable_stress(self.resists, thickness, self.factor)
        return self.resists(steel, thickness)

    @cached_property
    def weakest(self) -> Weakest:
        known: list[tuple[Limit, SteelPart | None]] = [(self.cap, None)] if isinstance(self.cap, Limit) else []
        unknown = [NotAssessed.without(self.cap.path)] if isinstance(self.cap, Missing) else []
        for part in self.parts:
            try:
                if part.steel is None:
                    raise NotAssessed.without(part.path)
                known.append((self.allowed(part.steel, part.thickness), part))
            except NotAssessed as reason:
                unknown.append(NotAssessed(reason.reason, missing=reason.missing))
        limit, owner = min(known, key=lambda found: found[0].term) if known else (None, None)
        return Weakest(limit, owner, unknown[0] if unknown else None)

    @cached_property
    def defaults(self) -> list[str]:
        """The paths of the steels' values that were left out, and for which the limit takes a default."""
        mode = self.resists if isinstance(self.resists, str) else None
        return [f"{part.path}.{key}" for part in self.parts if part.steel for key in part.steel.defaults(mode)]
