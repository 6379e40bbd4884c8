"""The forces inside the hitch. It is statically determinate, so none of them depends on a section."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from upfit.core import ANGLE, LENGTH, MOMENT, Grip, Real, Term, join_path, name_if_traced, term, tr

from ..coupled.statics import HookLoad, LoadCase, as_force
from ..inputs.parts import Cut, Geometry

_JOINTS = {"strut": tr("of the strut"), "post": tr("of the post"), "brace": tr("of the brace")}


class SectionForces(NamedTuple):
    """At one section. Index 1 is the plane of the lifting load. Only a tube's `axial` force has a sign: tension."""

    axial: Real = 0.0
    shear_1: Real = 0.0
    shear_2: Real = 0.0
    moment_1: Real = 0.0
    moment_2: Real = 0.0
    torque: Real = 0.0


class Guides(NamedTuple):
    """On the slide, at the upper guide A and the lower guide B."""

    xa: Real
    xb: Real
    za: Real
    zb: Real


class Station(NamedTuple):
    case: LoadCase
    where: str
    forces: SectionForces


def _length(symbol: str, value: float, note: str) -> Term:
    return term(symbol, value, LENGTH, note)


class HitchFrame:
    """The geometry as one grip loads it."""

    def __init__(self, geometry: Geometry, grip: Grip) -> None:
        self.geometry = geometry
        upper = geometry.upper if grip == "rear" else None
        self.arm, arm = ("upper", upper) if upper else ("lower", geometry.lower)
        self.reach, self.pin = (
            _length("a", arm.reach, tr("reach of the arm")),
            _length("p", arm.pin, tr("length of the pin")),
        )
        self.spacing = _length("s", geometry.guide_spacing, tr("guide spacing"))
        self.cylinder = _length("e", geometry.cylinder_offset, tr("cylinder to slide"))
        self.foot = _length("c", geometry.mast_offset, tr("mast to cylinder"))
        self.width = _length("w", geometry.bracket_width, tr("bracket width"))
        self.drop = _length("q", geometry.lower.drop, tr("drop of the lower arm"))
        self.angle = term("α", geometry.strut_angle, ANGLE, tr("strut from the vertical"))
        above = _length("r", upper.rise, tr("rise")) + self.pin if upper else self.pin - self.spacing - self.drop
        self.hook = term("u", above, LENGTH, tr("hook above the upper guide"))

    def guides(self, load: HookLoad) -> Guides:
        xb = as_force("X_B", (load.fy * (self.reach + self.cylinder) + load.fx * self.hook) / self.spacing)
        zb = as_force("Z_B", load.fz * self.hook / self.spacing)
        return Guides(as_force("X_A", -load.fx - xb), xb, as_force("Z_A", -load.fz - zb), zb)

    def cylinder_force(self, load: HookLoad, friction: Real) -> Real:
        """What raises the slide against the friction of its guides."""
        guides = self.guides(load)
        return load.fy + friction * (abs(guides.xa) + abs(guides.xb))

    def on_arm(self, load: HookLoad, from_pin: Real) -> SectionForces:
        fx, fy, fz = load
        return SectionForces(fx, fy, fz, fy * from_pin + fx * self.pin, fz * from_pin, fz * self.pin)

    def slide(self, load: HookLoad) -> dict[str, SectionForces]:
        (fx, fy, fz), guides, a, p = load, self.guides(load), self.reach, self.pin
        if self.arm == "upper":
            lifted = fy * (a + self.cylinder)
            at_guide = lifted + fx * self.hook, fz * self.hook, fz * a
            return {
                tr("at the head"): SectionForces(0.0, fx, fz, lifted + fx * p, fz * p, fz * a),
                tr("above the upper guide"): SectionForces(0.0, fx, fz, *at_guide),
                tr("below the upper guide"): SectionForces(0.0, guides.xb, guides.zb, *at_guide),
            }
        moments = fy * a - fx * (self.drop - p), fz * (self.drop - p)
        return {
            tr("at the elbow"): SectionForces(fy, fx, fz, fy * a + fx * p, fz * p, fz * a),
            tr("below the lower guide"): SectionForces(fy, fx, fz, *moments, fz * a),
            tr("above the lower guide"): SectionForces(fy, guides.xa, guides.za, *moments),
            tr("below the upper guide"): SectionForces(fy, guides.xa, guides.za, fy * self.cylinder),
        }

    def mast(self, load: HookLoad, lifting: bool) -> SectionForces:
        """One mast. In travel the guides lock onto the bracket, and leave it only the cylinder's reaction."""
        share = load.fy / self.geometry.masts
        moment = name_if_traced("M", share * (self.reach + self.cylinder + self.foot if lifting else self.foot), MOMENT)
        return SectionForces(share, moment / self.spacing, 0.0, moment)

    def bracket(self, load: HookLoad) -> Iterator[tuple[str, str, Real]]:
        """Each tube's force. The brace runs from the top of the first side to the base of the second."""
        lever, offset, s = self.hook + self.spacing, self.cylinder + self.foot, self.spacing
        pull = as_force(
            "X", (load.fy * (self.reach + offset) + load.fx * lever) / s, note=tr("pull at the bracket's top")
        )
        sway = as_force("Z", load.fz * lever / s, note=tr("sway at the bracket's top"))
        first = as_force("X_1", pull / 2 - sway * offset / self.width)
        second = as_force("X_2", pull / 2 + sway * offset / self.width)
        yield "strut", tr("at the brace's top"), first / np.sin(self.angle)
        yield "strut", tr("at the brace's base"), second / np.sin(self.angle)
        yield "post", tr("at the brace's top"), -first / np.tan(self.angle) - sway * s / self.width
        yield "post", tr("at the brace's base"), -second / np.tan(self.angle)
        yield "brace", "", sway * np.hypot(s, self.width) / self.width

    def stations(
        self, load: HookLoad, lifting: bool, cuts: Mapping[str, Cut]
    ) -> Iterator[tuple[str, str, SectionForces]]:
        """Member, place and forces of every section that may govern."""
        fx, fy, fz = load
        if self.arm == "lower":
            half = _length("l_b", self.geometry.lower.crossbar, tr("half span of the crossbar"))
            yield "crossbar", tr("at its centre"), SectionForces(fz, fy / 2, fx / 2, fy * half / 2, fx * half / 2)
        yield f"{self.arm}_pin", tr("at its root"), SectionForces(fy, fx, fz, fx * self.pin, fz * self.pin)
        yield f"{self.arm}_arm", tr("at its root"), self.on_arm(load, self.reach)
        for name, cut in cuts.items():
            if cut.arm == self.arm:
                yield join_path("cut", name), "", self.on_arm(load, _length("x", cut.from_pin, tr("from the pin")))
        yield from (("slide", where, forces) for where, forces in self.slide(load).items())
        yield "mast", "", self.mast(load, lifting)
        on_foot = fy / self.geometry.feet
        yield "foot", tr("at its root"), SectionForces(0.0, on_foot, 0.0, on_foot * self.foot)
        for member, where, force in self.bracket(load):
            yield member, where, SectionForces(force)
            yield "clevis", _JOINTS[member], SectionForces(force)


def stations(geometry: Geometry, cases: Iterable[LoadCase], cuts: Mapping[str, Cut]) -> dict[str, list[Station]]:
    """Each loaded member's stations in all cases, with a side force taken both ways."""
    found: dict[str, list[Station]] = {}
    frames: dict[Grip, HitchFrame] = {"front": HitchFrame(geometry, "front"), "rear": HitchFrame(geometry, "rear")}
    for case in cases:
        frame, load = frames[case.grip], case.load
        for member, where, forces in frame.stations(load, case.event == "lifting", cuts):
            found.setdefault(member, []).append(Station(case, where, forces))
        if np.any(load.fz):  # only the bracket is not symmetric
            for member, where, force in frame.bracket(load._replace(fz=-load.fz)):
                found[member].append(Station(case, where, SectionForces(force)))
                found["clevis"].append(Station(case, _JOINTS[member], SectionForces(force)))
    return found


def bars(geometry: Geometry) -> dict[str, tuple[int, float]]:
    """How many there are of each member, and the length of one."""
    lower, upper, height = geometry.lower, geometry.upper, geometry.guide_spacing
    return {
        "crossbar": (1, 2 * lower.crossbar),
        "lower_pin": (1, lower.pin),
        "lower_arm": (1, lower.reach),
        **({"upper_pin": (1, upper.pin), "upper_arm": (1, upper.reach)} if upper else {}),
        "slide": (1, lower.drop + height + (upper.rise if upper else 0.0)),
        "mast": (geometry.masts, geometry.mast_length or height + lower.drop),
        "foot": (geometry.feet, geometry.mast_offset),
        "strut": (2, height / math.cos(geometry.strut_angle)),
        "post": (2, height),
        "brace": (1, math.hypot(height, geometry.bracket_width)),
    }
