"""The members of a hitch, each with its section, its steel and its stations."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from upfit.core import (
    LENGTH,
    Array,
    FailureMode,
    Model,
    NotAssessed,
    Real,
    Steel,
    SteelPart,
    join_path,
    listed,
    term,
    tr,
)

from ..coupled.statics import LoadCase
from ..inputs.hitch import Hitch
from ..inputs.parts import HitchBox
from ..names import MEMBERS, MemberName, cut_name
from .frame import SectionForces, Station, bars, stations
from .stresses import STRESSES, Sizes, area, thickness, traced

_SHAPES = {"lower_pin": "pin", "upper_pin": "pin", "clevis": "clevis"} | dict.fromkeys(
    ("strut", "post", "brace"), "tube"
)


_MODES = {
    "stress": tr("stress"),
    "shear": tr("shear"),
    "buckling": tr("buckling"),
    "bearing": tr("bearing"),
    "pin_bending": tr("bending of the pin"),
    "net_section": tr("net section of the plates"),
    "bending": tr("bending alone (partial)"),
    "web_shear": tr("web shear alone (partial)"),
    "slenderness": tr("slenderness"),
}


@lru_cache(maxsize=256)
def _mode_title(member: str, mode: str) -> str:
    return listed((member, _MODES[mode]), ": ")


@dataclass(frozen=True)
class HitchMember:
    """`name` goes into ids, and `words` into sentences.

    `sizes` is empty if the input gives no section; a cut and the clevis have no `count`.
    """

    name: str
    words: str
    path: str
    sizes: Sizes
    part: SteelPart
    count: int
    length: float
    stations: Sequence[Station]

    @property
    def title(self) -> str:
        return self.part.title

    @property
    def shape(self) -> str:
        return _SHAPES.get(self.name, "box")

    @property
    def is_cut(self) -> bool:
        return self.name.startswith("cut.")

    @property
    def steel(self) -> Steel:
        if self.part.steel is None:
            raise NotAssessed.without(self.part.path)
        return self.part.steel

    @cached_property
    def traced_sizes(self) -> Sizes:
        return traced(self.sizes)

    def label(self, mode: str) -> tuple[str, str]:
        """The id and the title of a check."""
        return f"hitch.member.{self.name}.{mode}", _mode_title(self.title, mode)

    def modes(
        self, sizes: Sizes, forces: SectionForces, inputs: tuple[str, ...] = ()
    ) -> list[tuple[FailureMode, Real]]:
        """Each way in which a section of these sizes fails, with its stress."""
        if not sizes:
            raise NotAssessed.without(self.path)
        stresses = STRESSES[self.shape](sizes, forces, term("l", self.length, LENGTH, tr("length of the tube")))
        return [
            (FailureMode(*self.label(key), (self.part,), resists, inputs), value) for key, value, resists in stresses
        ]

    def uses(self, forces: SectionForces, sizes: Sizes | None = None, thickness: float = 0.0) -> Array:
        """The utilisation in each mode, one row each, at these stations. Other `sizes` come with their `thickness`."""
        modes, thickness = self.modes(sizes or self.sizes, forces), thickness or self.part.thickness
        return np.array([stress / np.asarray(mode.allowed(self.steel, thickness).term) for mode, stress in modes])

    def mass(self, sizes: Sizes) -> Real:
        """Of all that there are of it. NaN if that is unknown."""
        return area(sizes) * self.length * self.count * (self.part.steel.density if self.part.steel else np.nan)


def stacked(found: Sequence[Station], shape: tuple[int, ...] = ()) -> SectionForces:
    """The forces of all stations as arrays, a row for each. `shape` is that of the hook loads."""
    rows = np.zeros((6, len(found), *shape))
    for index, station in enumerate(found):
        for component, force in enumerate(station.forces):
            rows[component, index] = force
    return SectionForces(*rows)


def _sizes(section: Model | None) -> Sizes:
    given = dict(vars(section)) if section else {}
    if isinstance(section, HitchBox) and (wall := given.pop("wall")):
        given |= {"web_thickness": wall, "flange_thickness": wall}
    return {key: size for key, size in given.items() if size is not None and key not in ("arm", "from_pin")}


def members(hitch: Hitch, cases: Iterable[LoadCase]) -> list[HitchMember]:
    """Every member of the geometry. One that no grip in use loads has no stations."""
    if hitch.geometry is None:
        raise NotAssessed.without("hitch.geometry")
    loaded = stations(hitch.geometry, cases, hitch.cuts)

    def member(
        name: str, called: MemberName, path: str, section: Model | None, count: int, length: float
    ) -> HitchMember:
        key, sizes = "pin_steel" if name in ("lower_pin", "upper_pin") and hitch.pin_steel else "steel", _sizes(section)
        part = SteelPart(called.title, f"hitch.{key}", getattr(hitch, key), float(thickness(sizes)))
        return HitchMember(name, called.words, path, sizes, part, count, length, loaded.get(name, ()))

    found = [
        member(name, MEMBERS[name], f"hitch.sections.{name}", getattr(hitch.sections, name), *bar)
        for name, bar in (bars(hitch.geometry) | {"clevis": (0, 0.0)}).items()
    ]
    for key, cut in hitch.cuts.items():
        called = cut_name(cut.arm, key)
        found.append(member(join_path("cut", key), called, join_path("hitch", "cuts", key), cut, 0, 0.0))
    return found
