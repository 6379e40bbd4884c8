"""A limit that cannot be shown to be met is not."""

import math

from upfit.core import Analysis, AxleLoads, Body, Host, Step, check, hookimpl
from upfit.core.engine.unloading import check_limits
from upfit.core.products.load_limits import LimitBook, LoadLimit, LoadLimits, passing_ranges


def state(front):
    return AxleLoads("laden", "laden", (), Body("", 9000.0, 1.0, 0.0, 1.0), front, 9000.0 - front, ())


def book(limit):
    return LimitBook([LoadLimits("own", lambda state: [limit])])


def test_a_reserve_that_is_not_a_number_is_a_breach():
    limit = LoadLimit("front", "Front", ((lambda state: 1.0, lambda state: 5000 - state.front),))
    assert book(limit).breach(state(4000.0)) is None
    assert book(limit).breach(state(math.nan)) is limit
    assert passing_ranges([limit], state(4000.0), state(math.nan)) == []


def test_a_measure_cannot_hide_a_breach():
    reserves = (lambda state: 5000 - state.front, lambda state: 4000 - state.rear)
    limit = LoadLimit("both", "Both", (reserves,), measure=lambda state: (state.front, 5000.0))

    class Plugin:
        @hookimpl
        def upfit_analyses(self, register):
            step = Step(lambda ctx: check_limits(ctx, "own.loads", "Loads", book(limit), [state(4000.0)]))
            register(Analysis("own", "Own", [step]))

    assert check({"name": "Trial"}, host=Host(plugins=[Plugin()])).check("own.loads").status == "fail"
