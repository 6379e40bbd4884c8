import re
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rig import ONE, Rig
from running import CONFIGS, upfit

from upfit.core import Analysis, Host, Lever, Section, Step, advise, hookimpl, load, run, say, solve, term

X, Y = Lever("rig.x", "x", -5, 5, 0.01), Lever("rig.y", "y", -5, 5, 0.01)


def settings(config, units="metric"):
    return [advice.setting for advice in advise(run(config), units).advice]


@given(st.floats(0.02, 4.9), st.sampled_from([-1, 1]))
def test_the_change_is_the_least_step_on_the_safe_side(bench, needed, side):
    config = bench.rig(lambda rig: {"a": 1 + needed - side * rig.x}, [X])
    [advice] = advise(run(config)).advice
    assert needed - 1e-8 <= side * advice.after.value < needed + 0.01
    assert advice.after.value * 100 == pytest.approx(round(advice.after.value * 100))
    assert (advice.cures, advice.cures_all, bench.runs[-1]) == (("rig.a",), True, True)


def test_the_nearer_direction_wins(bench):
    assert settings(bench.rig(lambda rig: {"a": 2 if -1.005 < rig.x < 2 else 0}, [X])) == ["rig.x=-1.01 m"]


def test_what_cures_everything_comes_first(bench):
    config = bench.rig(lambda rig: {"a": 1.5 - rig.x - 5 * rig.y, "b": 3 - rig.x}, [Y, X])
    found = [(advice.setting, advice.cures_all) for advice in advise(run(config)).advice]
    assert found == [("rig.x=2 m", True), ("rig.y=0.1 m", False), ("rig.x=0.5 m", False)]


@pytest.mark.parametrize("other", ["b", "advisory"])
def test_a_check_that_held_is_not_broken(bench, other):
    config = bench.rig(lambda rig: {"a": 3 - rig.x, other: 2 if 1 < rig.x < 3.005 else 0}, [X])
    assert settings(config) == ["rig.x=3.01 m"]


def test_a_narrow_window_is_found(bench):
    assert settings(bench.rig(lambda rig: {"a": 3.105 - rig.x, "b": rig.x - 1.115}, [X])) == ["rig.x=2.11 m"]


@pytest.mark.parametrize(
    "beyond",
    [
        {"b": 0, "c": 2},
        {"a": None, "b": 0, "c": 2},
        {"a": 0, "c": 2},
        {"a": 0, "b": None, "c": 2},
        {"a": 0, "b": 0},
        {"a": 0, "b": 0, "c": None},
        {"a": 0, "b": 0, "c": 2, "new": 2},
        {"a": 0, "b": 0, "c": 2, "new": None},
        {"a": 0, "b": 0, "c": 2, "new": "breaks"},
    ],
)
def test_hiding_a_check_or_raising_a_new_one_is_no_cure(bench, beyond):
    start = {"a": 2, "b": 0, "c": 2}
    assert settings(bench.rig(lambda rig: beyond if rig.x > 1 else start, [X])) == []
    assert settings(bench.rig(lambda rig: start | {"a": 0} if rig.x > 1 else start, [X])) == ["rig.x=1.01 m"]


def test_bounds_and_valid_input_are_kept_to(bench):
    assert settings(bench.rig(lambda rig: {"a": 6.1 - rig.x}, [X])) == []
    assert settings(bench.rig(lambda rig: {"a": 5.5 / rig.short}, [Lever("rig.short", "s", 0, 9, 0.1)])) == []
    assert settings(bench.rig(lambda rig: {"a": rig.x - 6}, [X], x="8 m")) == ["rig.x=5 m"]


@pytest.mark.parametrize(("slope", "trials"), [(0, 4), (0.1, 11)])
def test_a_lever_that_cannot_help_costs_few_trials(bench, slope, trials):
    assert settings(bench.rig(lambda rig: {"a": 2 - slope * rig.x}, [X])) == []
    assert len(bench.runs) == 1 + trials


def test_a_dip_between_two_failing_ends_is_found(bench):
    assert settings(bench.rig(lambda rig: {"a": 0.8 + abs(rig.x - 3.1)}, [X])) == ["rig.x=2.9 m"]


@pytest.mark.parametrize("centre", [0.1, 0.6, 1.25, 2.9, 4.2, 4.93, -0.2, -3.3])
def test_a_window_that_solve_finds_is_found(bench, centre):
    config = bench.rig(lambda rig: {"a": 0.975 + abs(rig.x - centre)}, [X])
    ((low, high),) = solve(config, "rig.x=-5 m..5 m").ranges
    (advice,) = advise(run(config)).advice
    assert low.value.value <= advice.after.value <= high.value.value
    assert abs(advice.after.value) == pytest.approx(abs(centre) - 0.02)


@pytest.mark.parametrize(
    "checks",
    [
        lambda rig: {"a": 2 - rig.x, "b": 3 - rig.y},
        lambda rig: {"a": 9 - rig.x - rig.y},
        lambda rig: {"a": 3 - rig.x, "b": rig.x - 0.2 * rig.y - 0.5},
    ],
    ids=["one for each check", "neither is enough", "the second mends what the first breaks"],
)
def test_a_pair_is_offered_where_no_single_change_cures(bench, checks):
    config = bench.rig(checks, [X, Y])
    result = advise(run(config))
    assert not any(advice.cures_all for advice in result.advice)
    changes = [advice.setting.split("=") for advice in result.advice_pair]
    assert run(config.changed(changes)).verdict == "pass"
    assert [run(config.changed([change])).verdict for change in changes] == ["fail", "fail"]


def test_no_pair_is_offered_beside_a_single_cure_or_where_none_cures(bench):
    assert advise(run(bench.rig(lambda rig: {"a": 2 - rig.x - rig.y}, [X, Y]))).advice_pair is None
    assert advise(run(bench.rig(lambda rig: {"a": 12 - rig.x - rig.y}, [X, Y]))).advice_pair is None


def test_values_are_round_in_the_readers_units(bench):
    assert settings(bench.rig(lambda rig: {"a": 2 - rig.x}, [X]), "us") == ["rig.x=39.5 in"]


@pytest.mark.parametrize(
    ("lever", "before", "setting"),
    [
        (Lever("rig.mode", "mode", choices=["free", "locked"]), "free", "rig.mode=locked"),
        (Lever("rig.braced", "brace", choices=[False, True]), "false", "rig.braced=true"),
        (Lever("rig.size", "size", choices=["9 m", "0.5 m", "4 m", "2 m"]), "1 m", "rig.size=4 m"),
        (Lever("rig.count", "count", 1, 9, 1), "1", "rig.count=3"),
        (Lever("rig.spare", "spare", 1, 9), "not given", "rig.spare=2.55 m"),
    ],
)
def test_each_sort_of_lever(bench, lever, before, setting):
    def checks(rig):
        return {"a": 0 if rig.braced or rig.mode == "locked" else 2.51 / max(rig.size, rig.count, rig.spare or 0)}

    [advice] = advise(run(bench.rig(checks, [lever]))).advice
    assert (advice.before if isinstance(advice.before, str) else advice.before.show()) == before
    assert advice.setting == setting


def test_a_faulty_lever_is_named_and_the_others_still_serve(bench):
    result = advise(run(bench.rig(lambda rig: {"a": 2 - rig.x}, [X, Lever("rig.absent", "z", 0, 1)])))
    assert [advice.setting for advice in result.advice] == ["rig.x=1 m"]
    assert "rig.absent" in result.check("rig.levers").reason


def test_the_command_gives_settings_that_work(tmp_path):
    arguments = ("check", CONFIGS / "crane-truck.toml", "--set", "manipulator.outriggers.spread=2.24 m")
    done = upfit(*arguments, "--advise", "--format", "json", "--report", tmp_path / "report.html")
    assert done.code == 1
    assert "manipulator.outriggers.spread=2.39 m" in [advice["setting"] for advice in done.json["advice"]]
    for advice in done.json["advice"]:
        assert advice["cures_all"] == (upfit(*arguments, "--set", advice["setting"]).code == 0)
    assert "2.39" in (tmp_path / "report.html").read_text()
    spreads = [advice for advice in done.json["advice"] if advice["path"] == "manipulator.outriggers.spread"]
    (line,) = [line for line in upfit(*arguments, "--advise").out.splitlines() if "outriggers.spread=" in line]
    assert max(spreads, key=lambda advice: len(advice["cures"]))["setting"] in line


def test_the_terminal_says_when_nothing_helps_or_nothing_fails():
    truck = CONFIGS / "box-truck.toml"
    hopeless = upfit("check", truck, "--set", "chassis.gross_mass_limit=1 t", "--advise", "--format", "csv")
    assert "No single change helps: Gross mass" in hopeless.err
    assert "nothing to cure" in upfit("check", truck, "--advise").out
    assert "Advice" not in upfit("check", truck).out


def test_a_size_that_changes_no_failed_check_costs_one_trial(bench):
    assert settings(bench.rig(lambda rig: {"a": 2}, [Lever("rig.size", "size", 1, 9, 0.01)])) == []
    assert len(bench.runs) == 2


def test_a_dip_between_mirrored_ends_is_found(bench):
    assert settings(bench.rig(lambda rig: {"a": 0.5 + abs(rig.x)}, [X], x="-5 m")) == ["rig.x=-0.5 m"]


def test_a_change_that_comes_near_is_named_with_its_harm(bench):
    result = advise(run(bench.rig(lambda rig: {"a": 3 - rig.x, "b": rig.x}, [X])))
    assert result.advice == ()
    assert "with x at 2 m (rig.x=2 m), but that breaks or hides rig.b" in say(result.notes[-1].text)


def test_a_check_left_open_by_data_that_was_missing_is_not_cured_and_no_obstacle(bench):
    result = advise(run(bench.rig(lambda rig: {"a": 2 - rig.x, "b": None, "c": None if rig.x > 0.5 else 2}, [X])))
    assert [(one.setting, one.cures, one.cures_all) for one in result.advice] == [("rig.x=1 m", ("rig.a",), False)]
    assert "cannot pass while the method does not hold" in say(result.notes[-1].text)


def test_a_search_in_one_analysis_gives_advice_that_holds_in_all(host):
    config = load("front-loader", {"manipulator.relief": "17 MPa", "poses.raising.payload": "100 kg"}, host=host)
    before = run(config)
    assert {check.analysis for check in before.checks if check.status == "fail"} == {"cylinder"}
    found = advise(before).advice
    assert "manipulator.relief" in {advice.path for advice in found}
    for advice in found:
        assert run(config.changed([advice.setting.split("=")]), detailed=False).verdict == "pass"


def test_the_terminal_says_what_a_check_without_a_cure_lacks():
    done = upfit("check", "twin-boom", "--advise")
    assert re.search(r'Advice on "[^"]*outboard[^"]*": it stops failing with', done.out)
    assert "cures cylinder.lift.closes" in done.out
    assert done.err == ""


def test_progress_counts_up_to_its_total(bench):
    told = []
    advise(run(bench.rig(lambda rig: {"a": 2 - rig.x}, [X])), progress=lambda *counts: told.append(counts))
    assert told == [(1, 5), (2, 5), (3, 5), (4, 5), (5, 5)]


def test_a_change_that_harms_an_analysis_left_out_of_the_search_is_sought_further(shipped_catalog):
    def analysis(name, used):
        def step(ctx):
            ctx.at_most(f"{name}.a", name, term("u", used(ctx.config.value("rig.x"))), ONE)

        return Analysis(name, name, [Step(step)], applies=lambda config: True, levers=lambda config: [X])

    def analyses(register):
        register(analysis("failing", lambda x: 3 - x))
        register(analysis("holding", lambda x: 2 if 1 < x < 3.005 else 0))

    sections = hookimpl(lambda register: register(Section("rig", Rig)))
    host = Host(shipped_catalog, plugins=[SimpleNamespace(upfit_sections=sections, upfit_analyses=hookimpl(analyses))])
    assert settings(load({"rig": {"x": "0 m"}}, host=host)) == ["rig.x=3.01 m"]


@pytest.mark.parametrize(("other", "offered"), [("advisory", ["rig.x=1 m"]), ("b", [])])
def test_a_cure_may_do_away_with_an_advisory_check_but_no_required_one(bench, other, offered):
    assert settings(bench.rig(lambda rig: {"a": 2 - rig.x} | ({other: 0.5} if rig.x < 0.5 else {}), [X])) == offered
