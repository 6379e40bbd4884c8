"""What turns with the column, in every lift and with all that the crane can lift."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from upfit.core import (
    DISTANCE,
    FORCE,
    INERTIA,
    LIFTS,
    MANIPULATOR,
    MASS,
    MOMENT,
    SLOPE,
    TOLERANCE,
    Array,
    Context,
    Crane,
    Limit,
    Missing,
    NotAssessed,
    Poses,
    Real,
    Term,
    Value,
    Wind,
    Words,
    crane_from_parts,
    gust_on,
    join_words,
    maker_rating,
    phrase,
    raised_poses,
    term,
    tr,
    working_poses,
)

from .inputs.slew import PATH
from .mechanics import along_slope, weight

LOADS = (
    "lifts",
    "duty.site_slope",
    "duty.wind_speed",
    "manipulator",
    "!manipulator.at",
    "!manipulator.outriggers",
    f"!{PATH}",
)
"""The patterns of the inputs on which the slewing masses rest."""


@dataclass(frozen=True)
class SlewingLoad:
    """The slewing masses with the hook load: as terms for one pose, or as arrays over many.

    `wind` is the torque of a gust from the side.
    """

    mass: Real
    moment: Real
    inertia: Real
    wind: Real
    case: Words = ""


@dataclass(frozen=True)
class Leaning:
    """The moment at the mounting face and the force across the column, with slope and wind along the boom."""

    moment: Real
    side: Real
    case: Words = ""


class _Lifted:
    """Poses, each with its gross hook load."""

    def __init__(self, title: str, hook_load: Real, poses: Poses, wind: Wind | None, names_radius: bool = True) -> None:
        self.title, self.poses, self.names_radius, self.wind = title, poses, names_radius, wind or Wind(0.0, 0.0, 0.0)
        self.hook_load: Array = hook_load * np.ones_like(poses.radius)
        self.loads = SlewingLoad(
            self.hook_load + poses.masses.sum(),
            weight(abs(poses.mass_radius @ poses.masses + self.hook_load * poses.radius)),
            poses.mass_radius**2 @ poses.masses + self.hook_load * poses.radius**2,
            (self.wind.per_kg * self.hook_load + self.wind.on_boom / 2) * abs(poses.radius),
        )
        self._worked: dict[int, SlewingLoad] = {}

    def load(self, index: int) -> SlewingLoad:
        """One pose, with its working."""
        if index not in self._worked:
            pairs = self._pairs(index, "r", self.poses.radius, self.poses.mass_radius)
            first = _sum(mass * radius for mass, radius in pairs)
            radius = Value(float(self.poses.radius[index]), DISTANCE)
            where = phrase("{load} at {radius}", load=self.title, radius=radius) if self.names_radius else self.title
            pose = self.poses.describe(index)
            self._worked[index] = SlewingLoad(
                term("m", _sum(mass for mass, _ in pairs), MASS, tr("slewing mass")),
                term("M_col", weight(first if first >= 0 else abs(first)), MOMENT, tr("column moment")),
                term("J", _sum(mass * radius**2 for mass, radius in pairs), INERTIA),
                term("M_w", self.loads.wind[index], MOMENT, tr("wind on the load and on the middle of the boom")),
                join_words(where, ", " if pose else "", pose),
            )
        return self._worked[index]

    def leanings(self, slope: float) -> Leaning:
        raised = abs(self.poses.mass_height @ self.poses.masses + self.poses.height * self.hook_load)
        moment, side = self._blown()
        return Leaning(
            self.loads.moment + along_slope(raised, slope) + moment, along_slope(self.loads.mass, slope) + side
        )

    def _blown(self) -> tuple[Array, Array]:
        """The wind's moment about the mounting face, and its force."""
        on_load, on_boom, tip = self.wind.per_kg * self.hook_load, self.wind.on_boom, self.poses.height
        return abs(on_load * tip + on_boom * (tip + self.wind.foot) / 2), on_load + on_boom

    def leaning(self, index: int, slope: Term) -> Leaning:
        load, pairs = self.load(index), self._pairs(index, "z", self.poses.height, self.poses.mass_height)
        raised = _sum(mass * height for mass, height in pairs)
        added = term(
            "M_γ", along_slope(raised if raised >= 0 else abs(raised), slope), MOMENT, tr("moment from the slope")
        )
        side = term("H", along_slope(load.mass, slope), FORCE, tr("weight along the slope"))
        if self.wind.per_kg:
            moment, force = (values[index] for values in self._blown())
            added, side = (
                added + term("M_v", moment, MOMENT, tr("from the wind")),
                side + term("F_v", force, FORCE, tr("wind")),
            )
        return Leaning(term("M_b", load.moment + added, MOMENT), side, load.case)

    def _pairs(self, index: int, letter: str, hook: Array, parts: Array) -> list[tuple[Term, Term]]:
        """Each mass with its radius or its height, the hook load first."""
        pairs = [
            (term("m_h", self.hook_load[index], MASS, tr("hook load")), term(f"{letter}_h", hook[index], DISTANCE))
        ]
        for number, (mass, place) in enumerate(zip(self.poses.masses, parts[index], strict=True), 1):
            pairs.append(
                (term(f"m_{number}", mass, MASS, tr("slewing part")), term(f"{letter}_{number}", place, DISTANCE))
            )
        return pairs


def _sum(terms: Iterator[Real]) -> Real:
    return reduce(operator.add, terms)


class SlewingMasses:
    """Every lift, the possible load over the whole range, and the empty hook drawn in.

    With a `weak_hook`, a crane that has neither a chart nor `max_load` lifts no more than it does at full reach.
    """

    def __init__(self, ctx: Context, weak_hook: bool = False) -> None:
        manipulator = ctx.config.get(MANIPULATOR)
        assert manipulator, "the analysis applies only to a manipulator"
        self.ctx, self.manipulator, self.weak_hook = ctx, manipulator, weak_hook

    def greatest(self, field: str) -> SlewingLoad:
        """The pose with the greatest `mass`, `moment` or `inertia`."""
        return self.worst(lambda load: getattr(load, field))

    def worst(self, score: Callable[[SlewingLoad], Array]) -> SlewingLoad:
        case, index = _highest(self._cases, [score(case.loads) for case in self._cases])
        return case.load(index)

    def leaning_most(self, score: Callable[[Leaning], Array]) -> Leaning:
        if not (self.slope or self._wind):
            load = self.greatest("moment")
            return Leaning(load.moment, 0.0, load.case)
        cases, leanings = self._leanings
        case, index = _highest(cases, [score(leaning) for leaning in leanings])
        return case.leaning(index, self.slope)

    @cached_property
    def _leanings(self) -> tuple[list[_Lifted], list[Leaning]]:
        cases = [*self._cases, *self._raised()]
        return cases, [case.leanings(float(self.slope)) for case in cases]

    @cached_property
    def downhill(self) -> Term:
        """The greatest torque with which slope and wind turn the column."""
        load = self.worst(lambda load: load.moment * np.sin(float(self.slope)) + load.wind)
        slope = term("M_sl", load.moment * np.sin(self.slope), MOMENT, tr("slope"))
        return term("M_d", slope + load.wind, MOMENT) if load.wind else slope

    def hoisting(self, load: Real) -> Real:
        """A static load with the boom's dynamic factor, if it has one."""
        factor = self._crane.dynamic_factor
        return load * term("ψ", factor, note=tr("dynamic factor in hoisting")) if factor else load

    def require_rating(self, demand: Term, limit: Limit | Missing | None) -> None:
        """Without a rating only the lifts are known. They can fail a check, but not pass it."""
        if isinstance(self._rated, NotAssessed) and isinstance(limit, Limit) and demand <= limit.term * (1 + TOLERANCE):
            reason = phrase("it passes for the lifts, but the crane may lift more: {why}", why=self._rated.reason)
            raise NotAssessed(reason, missing=self._rated.missing)

    @cached_property
    def hook_unknown(self) -> bool:
        """Whether only the lifting moment bounds the load at short radii."""
        rating = maker_rating(self.manipulator)
        return rating.weak_hook() != rating and not self.weak_hook

    @cached_property
    def slope(self) -> Term:
        if (slope := self.ctx.config.value("duty.site_slope")) is None:
            self.ctx.assume("duty.site_slope")
        return term("γ", slope or 0.0, SLOPE, tr("slope of the site"))

    @cached_property
    def _crane(self) -> Crane:
        given = self.ctx.all(Crane)
        return given[0] if given else crane_from_parts(self.manipulator)

    @cached_property
    def _wind(self) -> Wind | None:
        if not (speed := self.ctx.config.value("duty.wind_speed")):
            return None
        return gust_on(
            self._crane,
            speed,
            *(self.ctx.parameter(f"stability.{key}").term for key in ("load_wind_area", "boom_depth")),
        )

    @cached_property
    def _rated(self) -> _Lifted | NotAssessed:
        try:
            poses = working_poses(self._crane, self.manipulator)
        except NotAssessed as reason:
            return reason
        assert poses.capacity is not None
        most = maker_rating(self.manipulator).weak_hook().max_load if self.weak_hook else None
        return _Lifted(tr("the greatest load"), np.minimum(poses.capacity, most or np.inf), poses, self._wind)

    def _raised(self) -> Iterator[_Lifted]:
        """A boom that is known only by point masses may stand as steeply as its radius allows."""
        crane, rated = self._crane, self._rated
        if "manipulator.hook.height" in crane.assumed:
            self.ctx.assume("manipulator.hook.height")
        if isinstance(rated, _Lifted) and crane.at_radii and (reach := crane.max_reach):
            # An even load leans furthest where the boom stands at the slope's own angle.
            radii = np.append(rated.poses.radius, reach / np.hypot(1.0, np.sin(float(self.slope))))
            poses, load = raised_poses(crane, crane.at_radii(radii)), maker_rating(self.manipulator).possible(radii)
            poses = replace(poses, describe=lambda index: tr("boom raised") if radii[index] < reach else "")
            yield _Lifted(rated.title, np.minimum(load, rated.hook_load.max()), poses, self._wind)

    @cached_property
    def _cases(self) -> list[_Lifted]:
        crane, cases = self._crane, []
        for name, lift in (self.ctx.config.get(LIFTS) or {}).items():
            if not (poses := crane.at_radius(lift.radius)).radius.size:
                raise NotAssessed(tr("lift {name} is out of the boom's reach", name=name))
            cases.append(_Lifted(tr("lift {name}", name=name), lift.load + crane.tool_mass, poses, self._wind))
        if isinstance(self._rated, _Lifted):
            cases.append(self._rated)
        elif not cases:
            raise NotAssessed(self._rated.reason, missing=self._rated.missing)
        return [
            *cases,
            _Lifted(tr("empty hook, drawn in"), crane.tool_mass, crane.retracted(), self._wind, names_radius=False),
        ]


def _highest(cases: list[_Lifted], scores: list[Array]) -> tuple[_Lifted, int]:
    """Of scores that differ only by rounding, the first: a lift that the user typed comes before its equal."""
    tops = [float(score.max()) for score in scores]
    number = next(number for number, top in enumerate(tops) if not top < max(tops) * (1 - 1e-12))
    return cases[number], int(scores[number].argmax())
