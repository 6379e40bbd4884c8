"""Dynamic factors from a road test. They raise a model that lies below them, or stand in for one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from upfit.core import NUMBER, SHARE, SPEED, Context, Grip, NotAssessed, Term, Value, Words, join_path, phrase, term, tr

from .inputs import RoadTest, Towing
from .speeds import LIFT_OFF, Ride, worst
from .trip import title

_SPEEDS = 40
_UNTESTED = {
    "front": tr("towing.road is not given, nor a test of the front grip in towing.measured"),
    "rear": tr("towing.road is not given, nor a test of the rear grip in towing.measured"),
}


@dataclass(frozen=True)
class MeasuredTrip:
    """One grip on a route that is known by its road tests alone. `factor` and `case` are as in a Trip."""

    grip: Grip
    tests: tuple[RoadTest, ...]
    factor: Term | None
    case: Words

    def fastest(self, limit: float) -> float:
        """The highest speed of a test, below the first whose factor is more than the limit or lifts the hook."""
        bad = min((test.speed for test in self.tests if test.factor > min(limit, LIFT_OFF)), default=np.inf)
        return max((test.speed for test in self.tests if test.speed < bad), default=0.0)


def road_tests(towing: Towing, grip: Grip) -> dict[str, RoadTest]:
    return {name: test for name, test in towing.measured.items() if test.grip == grip}


def measured_trip(towing: Towing, grip: Grip) -> MeasuredTrip:
    """The planned speed takes the greatest factor of all tests up to the first that was at least as fast."""
    tests = road_tests(towing, grip)
    if not tests:
        raise NotAssessed(_UNTESTED[grip], missing=["towing.road"])
    if towing.suspension == "either":
        raise NotAssessed(
            tr(
                "a road test shows one state of the suspension; set towing.suspension to that state, or give "
                "towing.road"
            ),
            missing=["towing.road"],
        )
    if towing.speed is None:
        raise NotAssessed.without("towing.speed")
    if not (faster := [test.speed for test in tests.values() if test.speed >= towing.speed * (1 - 1e-9)]):
        return MeasuredTrip(
            grip, tuple(tests.values()), None, tr("no test in towing.measured was as fast as towing.speed")
        )
    name, test = max(((n, t) for n, t in tests.items() if t.speed <= min(faster)), key=lambda pair: pair[1].factor)
    factor = term("K", test.factor, NUMBER, join_path("towing", "measured", name, "factor"))
    return MeasuredTrip(
        grip,
        tuple(tests.values()),
        factor,
        phrase("measured in test {name}, up to {speed}", name=name, speed=Value(test.speed, SPEED)),
    )


def gain(ctx: Context, towing: Towing, grip: Grip, rides: Sequence[Ride]) -> float:
    """By how much the model's dynamic forces must grow to reach every test. A lower measurement changes nothing."""
    most = 1.0
    for name, test in road_tests(towing, grip).items():
        modelled = float(worst(rides, np.linspace(0, test.speed, _SPEEDS + 1)).dynamic.max())
        if modelled <= 1 < test.factor:
            raise NotAssessed(
                tr("the test {name} measured a dynamic load, but towing.road is smooth", name=name),
                missing=["towing.road"],
            )
        if np.isfinite(modelled):
            measured = term("K_m", test.factor, note=tr("measured"))
            off = term(
                "δ", (term("K", modelled, note=tr("linear model, up to the test's speed")) - measured) / measured, SHARE
            )
            ctx.quantity(
                join_path("towing", grip, "measured", name, "deviation"),
                title(grip, tr("Model over test {name}", name=name)),
                off,
            )
        if test.factor > modelled:
            most = max(most, (test.factor - 1) / (modelled - 1))
    if most > 1:
        raised = term("c", most, note=tr("(K_m − 1) / (K − 1) of the test that lies furthest above the model"))
        ctx.quantity(f"towing.{grip}.measured.gain", title(grip, tr("Dynamic forces raised to meet the tests")), raised)
    return most
