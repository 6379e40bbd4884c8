"""A boom's geometry as a plain value. What depends on it alone is worked out once, and kept under it."""

from typing import NamedTuple, TypeAlias

from ..inputs.model import Boom

Place: TypeAlias = tuple[float, float]

KEPT = 8
"""How many results of one kind a cache holds."""


class JibShape(NamedTuple):
    length: float
    base: Place
    lug: Place


class LinkShape(NamedTuple):
    pivot: Place
    rocker: float
    rod_pin: Place
    link: float
    side: str


class BoomShape(NamedTuple):
    """The names are those of the input. `ranges` are of boom angle, jib angle and extension."""

    pivot: Place
    length: float
    hook_offset: float
    load_centre: float
    lift_base: Place
    lift_rod: Place
    jib: JibShape | None
    linkage: LinkShape | None
    ranges: tuple[tuple[float, float], ...]

    @property
    def telescope(self) -> bool:
        return self.ranges[2][1] > 0

    @property
    def tip(self) -> complex:
        """The tip pin in the frame of the last member, with the telescope in."""
        return complex((self.jib or self).length, self.hook_offset)


def shape_of(boom: Boom, folded: bool = False) -> BoomShape:
    """With the range in which it lifts, or with all in which it can be `folded` too."""
    jib, link = boom.jib, boom.linkage
    return BoomShape(
        *(boom.pivot, boom.length, boom.hook_offset, boom.load_centre, boom.lift.base, boom.lift.rod_pin),
        jib=JibShape(jib.length, jib.base, jib.lug) if jib else None,
        linkage=LinkShape(link.pivot, link.rocker, link.rod_pin, link.link, link.side) if link else None,
        ranges=boom.travel_ranges if folded else boom.ranges,
    )
