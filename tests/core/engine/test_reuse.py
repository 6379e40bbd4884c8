"""A step is reused only when it would find the same again."""

import random
from dataclasses import dataclass, replace

import pytest
from documents import numbers

from upfit.core import MASS, Analysis, Host, InputError, Step, hookimpl, load, result_data, run, term
from upfit.core.testing import throwaway_host

with throwaway_host() as _host:
    EXAMPLES = list(_host.examples)


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_reused_result_equals_a_fresh_one(example, host):
    """A seeded walk that changes one value after another, and sometimes goes back."""
    chance, start = random.Random(example), load(example, host=host)
    config, given, compared = start, [one for one in numbers(start) if one.value.value], 0
    sections = sorted({one.path.partition(".")[0] for one in given})
    for _ in range(8):
        section = chance.choice(sections)
        one = chance.choice([one for one in given if one.path.partition(".")[0] == section])
        value = one.value.dimension.write(one.value.value * chance.choice([0.7, 0.97, 1.0, 1.04]))
        try:
            config = chance.choice([config, config, start]).changed({one.path: value})
        except InputError:
            continue
        reused, fresh = (run(c, figures=()) for c in (config, replace(config, derived=False)))
        assert reused.checks == fresh.checks, one.path
        assert result_data(reused) == result_data(fresh), one.path
        compared += 1
    assert compared


@dataclass(frozen=True)
class Later:
    call: object


def counting(first, second=None):
    """A configuration whose plugin counts the runs of its first step."""
    calls = []

    def counted(ctx):
        calls.append(None)
        first(ctx)

    class Plugin:
        @hookimpl
        def upfit_analyses(self, register):
            steps = [Step(counted, gives=[Later, list]), *([Step(second, needs=[Later])] if second else [])]
            register(Analysis("own", "Own", steps))

    return load({"duty": {"grade": "1 deg"}}, host=Host(plugins=[Plugin()], debug=True)), calls


@pytest.mark.parametrize(
    ("step", "runs"),
    [
        (lambda ctx: ctx.config.value("duty.grade"), 1),
        (lambda ctx: ctx.config.value("duty.side_slope"), 3),
        (lambda ctx: ctx.config.data, 3),
        (lambda ctx: ctx.checks, 3),
        (lambda ctx: ctx.give([]), 3),
    ],
    ids=["another value", "the changed value", "all the input", "all checks", "a product that can be altered"],
)
def test_a_step_runs_again_only_if_it_must(step, runs):
    config, calls = counting(step)
    for slope in (1, 2, 3):
        run(config.changed({"duty.side_slope": f"{slope} deg"}))
    assert len(calls) == runs


def test_a_product_that_reads_and_registers_later_sees_the_present_run():
    def first(ctx):
        ctx.give(Later(lambda: ctx.quantity("own.late", "Late", term("m", ctx.config.value("duty.adhesion"), MASS))))

    def second(ctx):
        if ctx.config.value("duty.adhesion"):
            ctx.need(Later).call()

    config, _ = counting(first, second)
    run(config.changed({"duty.side_slope": "1 deg"}))
    for adhesion in (0.3, 0.3, 0.5):
        assert run(config.changed({"duty.adhesion": adhesion})).quantities["own.late"].value == adhesion


def test_the_thousandth_edit_carries_no_more_than_the_first(host):
    config = load("kamaz-f65s", host=host)
    for number in range(50):
        config = config.changed({"masses.cargo.mass": f"{5000 + number} kg"}).changed({"duty.grade": f"{number} %"})
    assert len(config.changes) == 2
    assert config.value("masses.cargo.mass") == 5049


def test_only_the_wanted_figures_are_made(host):
    config = load("kamaz-f65s", host=host)
    every = [figure.id for figure in run(config).figures]
    wanted = next(id for id in every if id.startswith("traction."))
    made = [figure.id for figure in run(config, figures=[wanted]).figures]
    assert wanted in made
    assert all(id.startswith("traction.") for id in made)


def test_a_reused_step_keeps_a_note_that_another_gave_too():
    def first(ctx):
        if ctx.config.value("duty.adhesion") > 0.4:
            ctx.note("Twice")

    class Plugin:
        @hookimpl
        def upfit_analyses(self, register):
            register(Analysis("own", "Own", [Step(first), Step(lambda ctx: ctx.note("Twice"))]))

    config = load({"name": "Trial"}, host=Host(plugins=[Plugin()]))
    for adhesion in (0.5, 0.3):
        notes = run(config.changed({"duty.adhesion": adhesion})).notes
        assert [note.text for note in notes if note.analysis == "own"] == [("Twice",)]
