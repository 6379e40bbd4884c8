"""How the column's angle follows the cylinder's extension, for each kind of drive."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from upfit.core import LENGTH, Array, NotAssessed, Term, Value, Words, phrase, term, tr

from .inputs.slew import PATH, Slew
from .linkage.branch import Branch, Stop, follow
from .linkage.closure import Places, PlanarLinkage
from .linkage.statics import PinForces, stall_forces

STOP_NAMES = {"dead point": tr("dead point"), "change point": tr("change point"), "toggle": tr("toggle")}

_POSES = 201
_CLEAR = 1e-5  # how near a stop the linkage is solved, of its longest link
_PRESSURE_ANGLE = np.radians(20)


@dataclass(frozen=True, eq=False)
class Transfer:
    """The column's angle and the signed effective arm ds/dφ at rising extensions.

    `blocks` are the stops that lie in the stroke, each with its extension. The poses then cover only the longest part
    that is free of them.
    """

    extension: Array
    angle: Array
    arm: Array
    blocks: tuple[tuple[str, float], ...] = ()
    branch: Branch | None = None
    link_angles: Array | None = None

    @property
    def travel(self) -> float:
        return float(abs(self.angle[-1] - self.angle[0]))

    @cached_property
    def weakest(self) -> int:
        return int(np.argmin(abs(self.arm)))

    @cached_property
    def strongest(self) -> int:
        return int(np.argmax(abs(self.arm)))

    @property
    def crank_radius(self) -> float | None:
        """From the column's axis to the furthest pin of the link on it."""
        if self.branch is None:
            return None
        linkage = self.branch.chain.linkage
        pins = linkage.pins_of(linkage.output)
        return max(abs(place - pins[linkage.pivots[0]]) for place in pins.values())

    def index_at(self, share: float) -> int:
        """The pose that is nearest to a share of the stroke."""
        start, end = self.extension[[0, -1]]
        return int(np.argmin(abs(self.extension - start - share * (end - start))))

    def arm_at(self, index: int) -> Term:
        return term("h", abs(self.arm[index]), LENGTH, tr("effective arm ds/dφ"))

    def where(self, index: int) -> Words:
        """The place in the stroke, unless the arm is the same everywhere."""
        if self.weakest == self.strongest:
            return ()
        extension = float(self.extension[index])
        return (
            phrase("at an extension of {extension}", extension=Value(extension, LENGTH))
            if extension
            else tr("with the cylinder closed")
        )

    @cached_property
    def places(self) -> dict[str, Places]:
        return {} if self.branch is None or self.link_angles is None else self.branch.chain.places(self.link_angles)

    @cached_property
    def forces(self) -> PinForces | None:
        return stall_forces(self.branch.chain.linkage, self.places, self.arm) if self.branch else None

    def free(self) -> "Transfer":
        """Itself, if the drive runs through its whole stroke. Else raises NotAssessed."""
        if self.blocks:
            raise NotAssessed(tr("a {stop} lies in the stroke", stop=STOP_NAMES[self.blocks[0][0]]))
        return self


def transfer_of(slew: Slew) -> Transfer:
    stroke, closed = slew.cylinder.stroke, slew.cylinder.closed_length
    if stroke is None:
        raise NotAssessed.without(f"{PATH}.cylinder.stroke")
    if slew.rack:
        extension = np.linspace(0, stroke, 2)
        return Transfer(extension, extension / slew.rack.pitch_radius, np.full(2, slew.rack.pitch_radius))
    if (linkage := slew.linkage) is None:
        return _measured(np.array(slew.table), stroke)
    if closed is None:
        raise NotAssessed.without(f"{PATH}.cylinder.closed_length")
    return _solved(linkage, closed, stroke)


def side_force(slew: Slew, transfer: Transfer) -> Array:
    """What the drive puts across the column for each newton of the cylinder's force."""
    if forces := transfer.forces:
        return np.asarray(np.abs(forces.on[forces.linkage.pivots[0], forces.linkage.output]))
    if slew.rack:
        return np.full_like(transfer.arm, 1 / np.cos(_PRESSURE_ANGLE))
    if slew.side_ratio is None:
        raise NotAssessed.without(f"{PATH}.side_ratio")
    return np.full_like(transfer.arm, slew.side_ratio)


def _measured(table: Array, stroke: float) -> Transfer:
    """Both ends of each interval, with the interval's mean arm."""
    known, angles = table.T
    extension = np.append(known[known < stroke * (1 - 1e-9)], stroke)
    angle = np.interp(extension, known, angles)
    turn = np.diff(angle)
    wrong = np.flatnonzero(turn * np.sign(turn[0]) <= 0)
    free = int(wrong[0]) if wrong.size else len(turn)
    blocks = (("toggle", float(extension[free])),) if wrong.size else ()
    if not free:
        return Transfer(extension[:1], angle[:1], np.zeros(1), blocks)
    ends = np.repeat(np.arange(free + 1), 2)[1:-1]
    return Transfer(extension[ends], angle[ends], np.repeat(np.diff(extension)[:free] / turn[:free], 2), blocks)


@lru_cache(maxsize=16)
def _solved(linkage: PlanarLinkage, closed: float, stroke: float) -> Transfer:
    branch = follow(linkage)
    clear, (low, high) = _CLEAR * branch.chain.size, branch.ends
    stops: list[Stop] = [
        *([low] if low.length > closed - clear else []),
        *(stop for stop in branch.toggles if closed - clear < stop.length < closed + stroke + clear),
        *([high] if high.length < closed + stroke + clear else []),
    ]
    edges = np.array([low.length, *(stop.length for stop in branch.toggles), high.length])
    starts, ends = np.maximum(edges[:-1] + clear, closed), np.minimum(edges[1:] - clear, closed + stroke)
    start, end = starts[longest := np.argmax(ends - starts)], ends[longest]
    # The branch's own poses crowd together wherever the motion changes fast, so no peak falls between two samples.
    lengths = np.union1d(
        np.linspace(start, end, _POSES), branch.lengths[(branch.lengths > start) & (branch.lengths < end)]
    )
    angles, arm = branch.at(lengths)
    blocks = tuple((stop.kind, stop.length - closed) for stop in stops)
    return Transfer(lengths - closed, angles[:, branch.chain.output], arm, blocks, branch, angles)
