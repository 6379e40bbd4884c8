"""Properties of one side of the frame: a rail, a subframe member, and the two together."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from upfit.core import (
    AREA,
    LENGTH,
    SECOND_MOMENT,
    SECTION_MODULUS,
    BoxSection,
    NotAssessed,
    Real,
    Term,
    section_modulus,
    term,
    tr,
)

from .inputs import Channel, Rail, ThinWalls

# Where a depth is unknown, a liner is taken as this share as deep as its rail, so its outer fibres do that much less.
_LINER_DEPTH = 0.9


@dataclass(frozen=True)
class SideMember:
    """One beam. What its data cannot give is None, for want of the inputs at `missing`; `need` then raises.

    `shear_area` gives the shear stress at its neutral axis, as V / shear_area.
    """

    modulus: Term
    depth: Term | None = None
    inertia: Term | None = None
    area: Term | None = None
    shear_area: Term | None = None
    missing: tuple[str, ...] = ()

    def need(self, key: str) -> Term:
        found: Term | None = getattr(self, key)
        if found is None:
            spared = {"depth": ("flange_width", "thickness"), "shear_area": ("flange_width",)}
            spare = spared.get("depth" if key == "inertia" else key, ())
            raise NotAssessed.without(*(path for path in self.missing if not path.endswith(spare)))
        return found


class Sharing(NamedTuple):
    """One side's bending moment over these gives the stress in rail and subframe, and the axial force in each."""

    rail: Term
    subframe: Term
    flow_arm: Term | None = None


def member(walls: ThinWalls, mark: str) -> SideMember:
    """A section whose sizes are all given. `mark` ends its symbols."""
    return _sized(walls.depth, walls.flange_width, walls.thickness, walls.webs, walls.corner_radius, mark)


@lru_cache(maxsize=256)
def _sized(depth: float, width: float, wall: float, webs: int, corner_radius: float, mark: str) -> SideMember:
    box = BoxSection(depth, width, wall, wall, webs, corner_radius, mark).traced()
    return SideMember(box.modulus, box.depth, box.inertia, box.area, box.shear_area)


def _channel(channel: Channel, mark: str, path: str) -> SideMember:
    sized = None if channel.missing_sizes else member(channel, mark)
    if sized and not (channel.section_modulus and channel.section_modulus < sized.modulus):
        return sized
    modulus = term(f"W_{mark}", channel.section_modulus, SECTION_MODULUS, f"{path}.section_modulus")
    missing = tuple(f"{path}.{key}" for key in channel.missing_sizes)
    if channel.depth is None:
        return SideMember(modulus, missing=missing)
    depth = term(f"h_{mark}", channel.depth, LENGTH, tr("depth"))
    inertia = term(f"I_{mark}", modulus * depth / 2, SECOND_MOMENT)
    if sized:
        return SideMember(modulus, depth, inertia, sized.area, sized.shear_area)
    if channel.thickness is None:
        return SideMember(modulus, depth, inertia, missing=missing)
    # A web without flanges is a rectangle, whose greatest shear stress is 1.5 times its mean.
    web = term(f"A_v,{mark}", depth * term("t", channel.thickness, LENGTH, tr("web")) / 1.5, AREA)
    return SideMember(modulus, depth, inertia, None, web, missing)


def rail_member(rail: Rail) -> SideMember:
    """The rail with its liner. They share one axis and bend alike, so their second moments add."""
    if rail.liner is None:
        return _channel(rail, "r", "frame.rail")
    both = outer, inner = _channel(rail, "1", "frame.rail"), _channel(rail.liner, "2", "frame.rail.liner")
    missing = (*outer.missing, *inner.missing)
    area = term("A_r", outer.area + inner.area, AREA) if outer.area and inner.area else None
    webs = outer.shear_area and term("A_v,r", sum(filter(None, (one.shear_area for one in both))), AREA)
    if not (outer.depth and inner.depth and outer.inertia and inner.inertia):
        modulus = term("W_r", outer.modulus + _LINER_DEPTH * inner.modulus, SECTION_MODULUS)
        return SideMember(modulus, None, None, area, webs or None, missing)
    depth, inertia = max(outer.depth, inner.depth), term("I_r", outer.inertia + inner.inertia, SECOND_MOMENT)
    modulus = term("W_r", section_modulus(inertia, depth), SECTION_MODULUS)
    return SideMember(modulus, depth, inertia, area, webs or None, missing)


def flexible(rail: SideMember, top: SideMember, ratio: Real) -> Sharing:
    """The two bend alike but slide on each other, so the moment divides as E·I. `ratio` is E_s / E_r."""
    inertia = term(
        "I",
        rail.need("inertia") + ratio * top.need("inertia"),
        SECOND_MOMENT,
        tr("rail and subframe, each on its own axis"),
    )
    return Sharing(
        term("W_r,eff", section_modulus(inertia, rail.need("depth")), SECTION_MODULUS),
        term("W_s,eff", section_modulus(inertia, top.need("depth")) / ratio, SECTION_MODULUS),
    )


def rigid(rail: SideMember, top: SideMember, ratio: Real) -> Sharing:
    """The two bend as one section, in which the fibre furthest from the common axis governs each."""
    area, top_area = rail.need("area"), ratio * top.need("area")
    apart = term("e", (rail.need("depth") + top.need("depth")) / 2, LENGTH, tr("between the two centroids"))
    rise = term("y", apart * top_area / (area + top_area), LENGTH, tr("common axis above the rail's"))
    joint = rail.need("inertia") + ratio * top.need("inertia") + area * rise * apart
    inertia = term("I", joint, SECOND_MOMENT, tr("rail and subframe as one"))
    return Sharing(
        term("W_r,eff", inertia / (rise + rail.need("depth") / 2), SECTION_MODULUS),
        term("W_s,eff", inertia / (ratio * (apart - rise + top.need("depth") / 2)), SECTION_MODULUS),
        term("z", inertia / (area * rise), LENGTH, tr("I / Q at the joint")),
    )
