"""What a step may register, and what it may not."""

import math

import pytest
from vehicles import BOX_TRUCK

from upfit.core import (
    LENGTH,
    MASS,
    Analysis,
    Host,
    Limit,
    Missing,
    NotAssessed,
    Source,
    Steel,
    Step,
    Value,
    check,
    hookimpl,
    say,
    term,
)

TEN = Limit(term("m_max", 10.0, MASS), Source("the plate"))


def mass(value):
    return term("m", value, MASS)


def result_of(step, changes=()):
    def run(ctx):
        step(ctx)

    class Plugin:
        @hookimpl
        def upfit_analyses(self, register):
            register(Analysis("own", "Own", [Step(run, after=["axles"], inputs=["masses"])]))

    return check(BOX_TRUCK, changes, host=Host(plugins=[Plugin()]))


def running(step, changes=()):
    (found,) = (found for found in result_of(step, changes).checks if found.analysis == "own")
    return found


@pytest.mark.parametrize(
    ("step", "status", "finding"),
    [
        (lambda ctx: ctx.at_most("own.a", "A", mass(10), TEN), "pass", "10 kg against at most 10 kg"),
        (lambda ctx: ctx.at_most("own.a", "A", mass(12), TEN), "fail", "12 kg against at most 10 kg: 2 kg over"),
        (lambda ctx: ctx.at_least("own.a", "A", mass(7), TEN, advisory=True), "warn", "3 kg short"),
        (lambda ctx: ctx.at_least("own.a", "A", mass(math.inf), TEN, unbounded=True), "pass", "unbounded"),
        (lambda ctx: ctx.at_most("own.a", "A", mass(math.inf), TEN, unbounded=True), "fail", "unbounded"),
        (lambda ctx: ctx.at_most("own.a", "A", mass(1), Missing("a.rating")), "not-assessed", "a.rating is not given"),
        (lambda ctx: ctx.holds("own.a", "A", False, "it jams"), "fail", "it jams"),
        (lambda ctx: ctx.at_most("own.a", "A", ctx.read("axles.laden.mass"), TEN), "fail", "over"),
        (lambda ctx: ctx.read("axles.laden.colour"), "not-assessed", "axles.laden.colour"),
        (lambda ctx: ctx.input("chassis.kerb_mass", "m"), "not-assessed", "chassis.kerb_mass is not given"),
        (lambda ctx: ctx.holds("own.a", "A", ctx.input("chassis.rear.axles", "n") == 1, "one"), "pass", "one"),
        (lambda ctx: ctx.input("name", "n"), "error", "not the path of a number"),
        (lambda ctx: ctx.component(Steel, "S999"), "not-assessed", "S999"),
        (lambda ctx: ctx.at_least("own.a", "A", mass(math.inf), TEN), "error", "infinite"),
        (lambda ctx: ctx.at_most("own.a", "A", mass(-math.inf), TEN, unbounded=True), "error", "infinite"),
        (lambda ctx: ctx.at_most("own.a", "A", term("l", 1.0, LENGTH), TEN), "error", "compares a length with a mass"),
        (lambda ctx: ctx.holds("own.a", "A", "no", ""), "error", "true or false"),
        (lambda ctx: ctx.holds("axles.a", "A", True, ""), "error", 'must start with "own."'),
    ],
)
def test_outcomes(step, status, finding):
    found = running(step)
    assert found.status == status and finding in say(found.finding)


def test_an_attempt_gives_up_one_check_alone():
    def step(ctx):
        with ctx.attempt("own.a", "A", advisory=True):
            raise NotAssessed("no drawing")

    found = running(step)
    assert (found.id, found.status, found.advisory, found.reason) == ("own.a", "not-assessed", True, "no drawing")


def test_a_check_rests_on_the_steps_inputs_and_on_its_limit():
    marks = {"assumed": ["masses.body.mass", "chassis.front.rating", "chassis.wheelbase"]}
    found = running(lambda ctx: ctx.at_most("own.a", "A", mass(1), ctx.given("chassis.front.rating", "F")), marks)
    assert found.assumed == ("masses.body.mass", "chassis.front.rating")


@pytest.mark.parametrize(("demand", "limit", "held"), [(9, TEN, True), (11, TEN, False), (9, Missing("a.b"), False)])
def test_a_step_learns_whether_its_check_is_known_to_hold(demand, limit, held):
    answers = []
    running(lambda ctx: answers.append(ctx.at_most("own.a", "A", mass(demand), limit)))
    assert answers == [held]


def test_an_operators_limit_is_rounded_to_the_safe_side():
    def step(ctx):
        ctx.operating_limit("Load", Value(2679.9, MASS, "down"), " from ", Value(1.2341, LENGTH, "up"))

    lines = [say(line.text) for line in result_of(step).operating_limits if line.analysis == "own"]
    assert lines == ["2679 kg from 1.24 m"]


def test_of_upper_limits_with_one_key_only_the_least_stays():
    def step(ctx):
        for key, value in (("more", 9), ("less", 5), ("same", 5)):
            ctx.quantity(f"own.{key}", key, mass(value), rounding="down")
            ctx.operating_limit(f"Tow {key}", f"the {key} line", quantity=f"own.{key}", key="tow")
        ctx.operating_limit("Tow", "a line without a number", key="tow")
        ctx.operating_limit("Tow less", "a line without the key", quantity="own.more")

    lines = [say(line.text) for line in result_of(step).operating_limits if line.analysis == "own"]
    assert lines == ["the same line", "a line without a number", "a line without the key"]
