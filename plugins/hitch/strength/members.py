"""The members of a hitch, each with its section, its steel and its stations."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from upfit.core import LENGTH, Array, Model, NotAssessed, Real, Steel, join_path, term

from ..coupled.statics import LoadCase
from ..inputs.hitch import Hitch
from .frame import Forces, Station, bars, stations
from .stresses import MODES, Material, Mode, Sizes, area, material, thickness, traced

_SHAPES = {"lower_pin": "pin", "upper_pin": "pin", "clevis": "clevis"} | dict.fromkeys(
    ("strut", "post", "brace"), "tube"
)


@dataclass(frozen=True)
class Member:
    """`name` goes into ids. `sizes` is empty if the input gives no section; a cut and the clevis have no `count`."""

    name: str
    title: str
    path: str
    sizes: Sizes
    steel: Steel | None
    count: int
    length: float
    stations: Sequence[Station]

    @property
    def shape(self) -> str:
        return _SHAPES.get(self.name, "box")

    @property
    def is_cut(self) -> bool:
        return self.name.startswith("cut.")

    @cached_property
    def material(self) -> Material:
        """Raises NotAssessed if the section or the steel is missing."""
        if not self.sizes:
            raise NotAssessed.without(self.path)
        if self.steel is None:
            raise NotAssessed.without("hitch.steel")
        return material(self.steel, float(thickness(self.sizes)))

    @cached_property
    def traced_sizes(self) -> Sizes:
        return traced(self.sizes)

    def modes(self, sizes: Sizes, forces: Forces, steel: Material) -> list[Mode]:
        return list(MODES[self.shape](sizes, forces, steel, term("l", self.length, LENGTH, "length of the tube")))

    def uses(self, forces: Forces) -> Array:
        """The utilisation in each mode, one row each, at each of these stations."""
        return np.array([mode.demand / float(mode.limit) for mode in self.modes(self.sizes, forces, self.material)])

    def mass(self, sizes: Sizes) -> Real:
        """Of all that there are of it. NaN if that is unknown."""
        return area(sizes) * self.length * self.count * (self.steel.density if self.steel else np.nan)


def stacked(found: Sequence[Station], shape: tuple[int, ...] = ()) -> Forces:
    """The forces of all stations as arrays, a row for each. `shape` is that of the hook loads."""
    rows = np.zeros((6, len(found), *shape))
    for index, station in enumerate(found):
        for component, force in enumerate(station.forces):
            rows[component, index] = force
    return Forces(*rows)


def _sizes(section: Model | None) -> Sizes:
    given = vars(section) if section else {}
    return {key: size for key, size in given.items() if size is not None and key not in ("arm", "from_pin")}


def members(hitch: Hitch, cases: Iterable[LoadCase]) -> list[Member]:
    """Every member of the geometry. One that no grip in use loads has no stations."""
    if hitch.geometry is None:
        raise NotAssessed.without("hitch.geometry")
    loaded, found = stations(hitch.geometry, cases, hitch.cuts), []
    for name, (count, length) in (bars(hitch.geometry) | {"clevis": (0, 0.0)}).items():
        steel = (hitch.pin_steel if name.endswith("_pin") else None) or hitch.steel
        title, sizes = name.replace("_", " ").capitalize(), _sizes(getattr(hitch.sections, name))
        found.append(Member(name, title, f"hitch.sections.{name}", sizes, steel, count, length, loaded.get(name, ())))
    for key, cut in hitch.cuts.items():
        name, title = join_path("cut", key), f"{cut.arm.capitalize()} arm at cut {key}"
        path = join_path("hitch", "cuts", key)
        found.append(Member(name, title, path, _sizes(cut), hitch.steel, 0, 0.0, loaded.get(name, ())))
    return found
