"""`upfit.core.testing` catches each breach that it promises to."""

import itertools
import math
import os
from pathlib import Path
from types import SimpleNamespace

import pytest

from upfit.core import FORCE, MASS, Analysis, Dimension, Host, Lever, Limit, Source, Step, check, hookimpl, term
from upfit.core.testing import assert_conforms, check_inline, throwaway_host

LIMIT = Limit(term("F_max", 2.0, FORCE), Source("a test", "own"))
PULL = term("F", 1.0, FORCE)
SKEWED = Dimension("pull", "N", {"N": 2.0})
COUNTER = itertools.count(1)


def plugin(step, **options):
    @hookimpl
    def upfit_analyses(register):
        register(Analysis("rope", "Rope", [Step(step)], quantities={"rope.pull*": FORCE}, **options))

    return SimpleNamespace(upfit_analyses=upfit_analyses)


def sound(ctx):
    ctx.at_most("rope.pull", "Pull", ctx.quantity("rope.pull", "Pull", PULL), LIMIT)


@pytest.fixture(scope="module")
def conform(shipped_catalog):
    def conform(step, **options):
        assert_conforms(check({}, host=Host(shipped_catalog, plugins=[plugin(step, **options)])), "rope")

    return conform


def test_inline_text_runs_with_a_plugin_that_is_not_installed():
    result = check_inline('name = "Winch"', {"name": "Changed"}, plugins=[plugin(sound)])
    assert (result.name, result.verdict) == ("Changed", "pass")
    assert_conforms(result, "rope")


def test_the_catalog_is_thrown_away(own_catalog):
    with throwaway_host() as host:
        assert host.library.find("rule_set", "default")
    assert not host.catalog_path.parent.exists()
    assert not Path(os.environ["UPFIT_CATALOG"]).exists()


def with_nan(ctx):
    lost = term("k", term("a", math.nan) * 2)
    ctx.at_most("rope.pull", "Pull", term("F", PULL * lost**0, FORCE), LIMIT)


BREACHES = {
    "is in error": lambda ctx: 1 / 0,
    "did not run": lambda ctx: None,
    "needs a dotted id": lambda ctx: ctx.holds("rope..x", "X", True, "why"),
    "and a title": lambda ctx: ctx.holds("rope.x", " ", True, "why"),
    "is not declared as a force": lambda ctx: ctx.quantity("rope.other", "Other", PULL),
    "is not declared as a mass": lambda ctx: ctx.quantity("rope.pull", "Pull", term("m", 1, MASS)),
    "the size 1": lambda ctx: ctx.quantity("rope.pull", "Pull", term("F", 1, SKEWED)),
    "does not state the source": lambda ctx: ctx.at_most("rope.x", "X", PULL, Limit(LIMIT.term, Source(""))),
    "neither numbers nor a reason": lambda ctx: ctx.not_assessed("rope.x", "X", ""),
    "is not a number": with_nan,
    "a second run gives another": lambda ctx: ctx.quantity("rope.pull", "Pull", term("F", next(COUNTER), FORCE)),
    "gives other checks": lambda ctx: ctx.holds("rope.x", "X", ctx.detailed, "why"),
    "gives other quantities": lambda ctx: ctx.quantity("rope.pull", "Pull", term("F", 1 + ctx.detailed, FORCE)),
}


@pytest.mark.parametrize("words", BREACHES)
def test_each_breach_is_caught(conform, words):
    def step(ctx):
        BREACHES[words](ctx)

    with pytest.raises(AssertionError, match=words) as caught:
        conform(step)
    assert "is in error" not in str(caught.value) or words == "is in error"


@pytest.mark.parametrize(
    ("levers", "words"),
    [
        (lambda config: 1 / 0, "ZeroDivisionError"),
        (lambda config: ["chassis.wheelbase"], "must give Lever objects"),
        (lambda config: [Lever("chassis.wheelbse", "wheelbase", 1, 2)], "wheelbase"),
        (lambda config: [Lever("name", "name", 1, 2)], "needs choices"),
    ],
)
def test_faulty_levers_are_caught(conform, levers, words):
    with pytest.raises(AssertionError, match=words):
        conform(sound, levers=levers)
