"""The three answers to an input that was left out, open points, and a chosen rule in place of the default."""

import json

import pytest
from running import upfit

from upfit.core import (
    MASS,
    Analysis,
    Cited,
    Criteria,
    Extension,
    Host,
    InputError,
    Limit,
    NotAssessed,
    OpenPoint,
    Source,
    Step,
    check,
    hookimpl,
    result_data,
    say,
    term,
)

LIMIT = Limit(term("m_max", 100.0, MASS), Source("a test", "own"))


class Own(Criteria, Cited):
    def replaces(self):
        return {"stability.lifting_factor": self}


def result_of(step, document=None, open_points=None, **flags):
    class Plugin:
        @hookimpl
        def upfit_kinds(self, register):
            register(Extension("rule_set", "own", Own))

        @hookimpl
        def upfit_analyses(self, register):
            register(Analysis("own", "Own", [Step(step)], open_points=open_points))

    return check(document or {"name": "Trial"}, host=Host(plugins=[Plugin()]), **flags)


def weigh(ctx, mass, **options):
    ctx.quantity("own.mass", "Mass", term("m", mass, MASS))
    ctx.at_most("own.mass", "Mass", term("m", mass, MASS), LIMIT, **options)


@pytest.mark.parametrize(
    ("best", "worst", "status", "shown"),
    [(50, 100, "pass", 100), (50, 101, "not-assessed", None), (101, 200, "fail", 101)],
)
def test_an_unknown_has_three_answers(best, worst, status, shown):
    result = result_of(lambda ctx: ctx.both_ends("duty.grade", lambda mass: weigh(ctx, mass), best, worst))
    found = result.check("own.mass")
    assert (found.status, found.demand and found.demand.value) == (status, shown)
    assert found.missing == (("duty.grade",) if status == "not-assessed" else ())
    assert ("duty.grade" in say(found.finding)) == (status == "not-assessed")
    assert result.quantities["own.mass"].value == worst


@pytest.mark.parametrize(
    ("first", "second", "answer"),
    [
        ((10, 20), (10, 20), "pass"),
        ((60, 70), (60, 70), "fail"),
        ((10, 95), (1, 2), "pass"),
        ((10, 120), (1, 2), ("a",)),
        ((1, 2), (10, 120), ("b",)),
        ((10, 60), (10, 60), ("a", "b")),
    ],
)
def test_two_unknowns_name_those_that_matter(first, second, answer):
    def step(ctx):
        ctx.both_ends("a", lambda a: ctx.both_ends("b", lambda b: weigh(ctx, a + b), *second), *first)

    found = result_of(step).check("own.mass")
    assert (found.missing or found.status) == answer


def test_a_pass_at_an_estimated_end_rests_on_it():
    def step(ctx):
        ctx.both_ends("duty.grade", lambda mass: weigh(ctx, mass), 10, 20, estimate=True)

    assert result_of(step).verdict == "pass"
    assert result_of(step, strict=True).verdict == "incomplete"


def test_an_end_that_cannot_be_worked_out_gives_no_verdict():
    def step(ctx):
        def at(mass):
            if mass < 100:
                raise NotAssessed.without("chassis.wheelbase")
            weigh(ctx, mass)

        ctx.both_ends("duty.grade", at, 10, 200)

    (found,) = result_of(step).checks
    assert (found.status, found.missing) == ("not-assessed", ("chassis.wheelbase",))


def with_a_point(ctx):
    weigh(ctx, 10)
    ctx.open_point("anchor", "no anchor is given", missing=["chassis"])


@pytest.mark.parametrize(
    ("waived", "flags", "headline", "draft"),
    [
        ({}, {}, "PASS, with 1 open point", True),
        ({}, {"strict": True}, "PASS, with 1 open point", True),
        ({}, {"sign_off": True}, "INCOMPLETE, with 1 open point", True),
        ({"anchr": "letter 114"}, {"sign_off": True}, "INCOMPLETE, with 1 open point", True),
        ({"anchor": "letter 114"}, {"sign_off": True}, "PASS", False),
    ],
)
def test_an_open_point_bars_only_the_sign_off(waived, flags, headline, draft):
    result = result_of(with_a_point, {"waived": waived}, **flags)
    assert (result.headline, result.draft) == (headline, draft)
    (point,) = result_data(result)["open_points"]
    assert (point["id"], point["text"], point["waived"]) == ("anchor", "no anchor is given", waived.get("anchor", ""))
    assert any('Did you mean "anchor"' in say(note.text) for note in result.notes) == ("anchr" in waived)


@pytest.mark.parametrize("reason", ["", "  ", True, 1])
def test_a_waiver_needs_a_reason(reason):
    with pytest.raises(InputError, match=r"waived\.anchor"):
        result_of(with_a_point, {"waived": {"anchor": reason}})


def test_points_with_one_id_say_what_both_say_and_a_faulty_one_is_an_error():
    (point,) = result_of(with_a_point, open_points=lambda config: [OpenPoint("anchor", "nor a rope")]).open_points
    assert say(point.text) == "nor a rope; no anchor is given"
    assert result_of(with_a_point, open_points=lambda config: ["anchor"]).verdict == "incomplete"


@pytest.mark.parametrize(
    ("rule_set", "status", "said"),
    [
        ({}, "fail", "rules = […, { parameters.stability.lifting_factor = 1.4 }]"),
        ({"own": {}, "status": "unconfirmed"}, "fail", "upfit's default"),
        ({"own": {}, "status": "secondary"}, "warn", "trade has its own criterion"),
        ({"own": {}, "status": "confirmed", "parameters": {"stability.lifting_factor": 1.35}}, "fail", "1.35"),
    ],
)
def test_a_confirmed_criterion_replaces_only_the_default(rule_set, status, said):
    def step(ctx):
        ctx.at_least("own.factor", "Factor", term("K", 1.3), ctx.parameter("stability.lifting_factor"))

    found = result_of(step, {"rules": [{"name": "trade", **rule_set}]}).check("own.factor")
    assert found.status == status
    assert said in say(found.finding)


@pytest.mark.parametrize("flags", [["--strict"], ["--sign-off"], ["--only", "axles"], ["--disable", "stability"]])
def test_a_saved_result_replays_with_its_own_flags(flags, tmp_path):
    first = upfit("check", "kamaz-f65s", *flags, "--report", saved := tmp_path / "result.json")
    again = upfit("check", saved, "--format", "json")
    assert (first.code, again.code) == (3, 3)
    assert again.json["gaps"] == json.loads(saved.read_text("utf-8"))["gaps"]


def test_a_warning_at_best_does_not_stand_for_a_failure_at_worst():
    def step(ctx):
        ctx.both_ends("duty.grade", lambda mass: weigh(ctx, mass, advisory=mass < 150), 110, 200)

    found = result_of(step).check("own.mass")
    assert (found.status, found.advisory, found.missing) == ("not-assessed", False, ("duty.grade",))


def test_a_saved_result_does_not_pass_without_an_analysis_that_it_ran(host):
    saved = result_data(result_of(lambda ctx: weigh(ctx, 200) or None, check("kamaz-f65s", host=host).config.data))
    again = check(saved, host=host)
    assert (saved["verdict"], again.verdict, again.gaps) == ("fail", "incomplete", ("left out: own",))
