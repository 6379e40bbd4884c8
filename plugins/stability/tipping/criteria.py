"""What a lift must keep to: a ratio of moments, or a test load that the vehicle must hold."""

import math
from dataclasses import dataclass, replace

import numpy as np

from upfit.core import Array, Limit, Poses, Real, Source

from .moments import Conditions, Moments
from .worst_case import Survey, Worst

_STEEPEST = math.radians(60)
_FIRST_SLOPE, _MOST_TRIALS = math.radians(8), 12
_MARGIN_TOLERANCE = 1e-5
# The slope changes with the square of the error in the direction, so the next step would be far smaller than this.
_SLOPE_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Ratio:
    """The holding moment must be `required` times the tipping moment."""

    title: str
    required: Limit
    conditions: Conditions

    @property
    def source(self) -> Source:
        return self.required.source

    def rated(self, survey: Survey) -> Worst:
        return survey.rated(float(self.required.term), self.conditions)

    def steepest_slope(self, survey: Survey, load: float) -> float:
        required, conditions = float(self.required.term), self.conditions
        if not (conditions.per_force or conditions.motion or conditions.wind):
            return _steepest_at_rest(survey, np.full(len(survey.poses.radius), load), required)
        return _steepest(survey, np.full(len(survey.poses.radius), load), required, conditions)


@dataclass(frozen=True)
class TestLoad:
    """The tipping load must be at least max(load_factor·P + boom_factor·F, least_factor·P)."""

    key: str
    title: str
    source: Source
    load_factor: float
    boom_factor: float
    least_factor: float
    conditions: Conditions

    def test_load(self, load: Real, boom: Real) -> Real:
        """For the gross hook load P, and the boom's mass F referred to the hook."""
        factored = self.load_factor * load + (self.boom_factor * boom if self.boom_factor else 0.0)
        return np.maximum(factored, self.least_factor * load) if self.least_factor > self.load_factor else factored

    def rated(self, survey: Survey) -> Worst:
        def greatest(tipping: Array, boom: Array) -> Real:
            by_sum = (tipping - self.boom_factor * boom[:, None]) / self.load_factor
            return np.maximum(np.minimum(by_sum, tipping / self.least_factor), 0.0)

        boom, conditions = referred_mass(survey.poses), self.conditions
        return survey.least_of(
            lambda found, some: greatest(found.balance(conditions).rated(1.0), boom[some]), conditions
        )

    def steepest_slope(self, survey: Survey, load: float) -> float:
        loads = self.test_load(np.full(len(survey.poses.radius), load), referred_mass(survey.poses))
        if not self.conditions.wind:
            return _steepest_at_rest(survey, loads, 1.0)
        return _steepest(survey, loads, 1.0, self.conditions)


Criterion = Ratio | TestLoad


def referred_mass(poses: Poses) -> Array:
    """The mass at the hook that has the slewing parts' moment about the slew axis. A counterweight earns nothing."""
    side = np.where(poses.radius < 0, -1.0, 1.0)[:, None]  # a boom may pass over the slew axis
    referred: Array = np.maximum(poses.mass_radius * side, 0.0) @ poses.masses / np.maximum(np.abs(poses.radius), 1e-3)
    return referred


def _steepest_at_rest(survey: Survey, loads: Array, required: float) -> float:
    loads = np.broadcast_to(loads, survey.poses.radius.shape)
    # The slope is the unknown. Any but 0 lets the search look for its worst direction.
    sloping = Conditions(slope=1.0)
    return survey.least_of(lambda moments, some: moments.steepest_slope(loads[some, None], required), sloping).value


def _steepest(survey: Survey, loads: Array, required: float, conditions: Conditions) -> float:
    """The slope at which the margin reaches 0: find the worst case, solve for its slope, and again until it stays."""
    slope = _STEEPEST
    for trial in range(_MOST_TRIALS):
        on = replace(conditions, slope=slope if trial else max(conditions.slope, _FIRST_SLOPE))
        case = survey.least_of(lambda found, some: found.balance(on).margin(loads[some, None], required), on).case  # noqa: B023
        moments, before = survey.moments_in(case, on), slope
        slope = min(slope, _last_positive(moments, float(loads[case.pose]), required, on))
        if not slope or (trial and before - slope < _SLOPE_TOLERANCE * slope):
            break
    return slope


def _last_positive(moments: Moments, load: float, required: float, conditions: Conditions) -> float:
    """The slope at which one case's falling margin reaches 0, by the Illinois method; 0 if it starts below."""

    def margin(slope: float) -> float:
        return float(moments.balance(replace(conditions, slope=slope)).margin(load, required))

    low, high = 0.0, _STEEPEST
    if (above := margin(low)) <= 0 or (below := margin(high)) >= 0:
        return low if above <= 0 else high
    scale, side = above, 0
    for _ in range(40):
        slope = (low * below - high * above) / (below - above)
        if abs(found := margin(slope)) < _MARGIN_TOLERANCE * scale:
            return slope
        if found > 0:
            low, above, below, side = slope, found, below / 2 if side > 0 else below, 1
        else:
            high, below, above, side = slope, found, above / 2 if side < 0 else above, -1
    return low
