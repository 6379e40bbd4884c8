import math
from dataclasses import replace

import pytest
from vehicles import BOX_TRUCK, CRANE_TRUCK

from upfit.core import Check, Coverage, check, load, run
from upfit.core.engine.run import run_for_verdict
from upfit.core.results.records import compare_with_limit


@pytest.mark.parametrize(
    ("demand", "relation", "limit", "holds", "utilisation"),
    [
        (9.0, "at most", 10.0, True, 0.9),
        (11.0, "at most", 10.0, False, 1.1),
        (0.1 + 0.2, "at most", 0.3, True, 1.0),
        (1.000001, "at most", 1.0, False, 1.000001),
        (2.0, "at least", 1.4, True, 0.7),
        (1.0, "at least", 1.4, False, 1.4),
        (0.0, "at least", 1.4, False, None),
        (-1.0, "at least", 1.4, False, None),
        (math.inf, "at least", 1.4, True, 0.0),
        (1.0, "at most", math.inf, True, 0.0),
        (math.inf, "at most", math.inf, False, None),
        (1.0, "at most", 0.0, False, None),
        (0.0, "at most", 0.0, True, None),
        (-2.0, "at most", -1.0, True, None),
        (-0.3, "at most", -(0.1 + 0.2), True, None),
        (-0.5, "at most", -1.0, False, None),
        (-2.0, "at least", -1.0, False, None),
        (-1.0, "at most", 1.0, True, 0.0),
        (math.nan, "at most", 1.0, False, None),
        (1.0, "at most", math.nan, False, None),
    ],
)
def test_comparisons(demand, relation, limit, holds, utilisation):
    assert compare_with_limit(demand, relation, limit) == (holds, pytest.approx(utilisation))


def test_a_record_cannot_contradict_its_ratio():
    with pytest.raises(ValueError, match="cannot pass"):
        Check("a.b", "a", "B", "pass", 1.01)


def made(*statuses):
    """A status that ends in ? is advisory."""
    return tuple(Check(f"a.{n}", "a", "", s.rstrip("?"), advisory=s.endswith("?")) for n, s in enumerate(statuses))


@pytest.mark.parametrize(
    ("checks", "verdict", "code"),
    [
        (made("pass", "warn?", "not-assessed?"), "pass", 0),
        (made("pass", "fail", "error", "not-assessed"), "fail", 1),
        (made("pass", "not-assessed"), "incomplete", 3),
        (made("pass", "error"), "incomplete", 3),
        (made("pass", "error?"), "incomplete", 3),
        (made("pass?"), "incomplete", 3),
        ((), "incomplete", 3),
    ],
)
def test_the_verdict_follows_from_the_checks(host, checks, verdict, code):
    result = replace(check(BOX_TRUCK, host=host), checks=checks)
    assert (result.verdict, result.exit_code, bool(result.gaps) or verdict == "fail") == (verdict, code, code > 0)


def test_an_analysis_that_was_left_out_is_a_gap_and_an_absent_subject_is_none(host):
    result = check(BOX_TRUCK, host=host)
    assert replace(result, analyses=(Coverage("a", "A", "not-covered"),)).verdict == "pass"
    assert replace(result, analyses=(Coverage("a", "A", "left-out"),)).verdict == "incomplete"
    only = check(BOX_TRUCK, only=["axles"], host=host)
    assert (only.verdict, only.selected_verdict, {c.analysis for c in only.checks}) == ("incomplete", "pass", {"axles"})


def test_strict_doubts_only_a_pass_that_rests_on_estimates(host):
    assert check(BOX_TRUCK, strict=True, host=host).verdict == "pass"
    result = check(CRANE_TRUCK, strict=True, host=host)
    assert result.verdict == "incomplete"
    assert set(result.assumed) == {"manipulator.parts.boom.full_reach", "manipulator.load_chart"}
    assert result.check("axles.laden.rear").assumed == ()


def test_the_governing_check_is_the_worst_required_one(host):
    checks = (
        Check("a.warn", "a", "", "warn", 3.0, advisory=True),
        Check("a.tight", "a", "", "pass", 0.9),
        Check("a.slack", "a", "", "pass", 0.2),
    )
    result = replace(check(BOX_TRUCK, host=host), checks=checks)
    assert result.governing.id == "a.tight"
    failing = (Check("a.over", "a", "", "fail", 1.2), Check("a.broken", "a", "", "fail"))
    assert replace(result, checks=checks + failing).governing.id == "a.broken"


def test_ranking_puts_warnings_before_passes_and_advisory_gaps_last(host):
    result = replace(check(BOX_TRUCK, host=host), checks=made("not-assessed?", "pass", "warn?", "not-assessed", "fail"))
    assert [found.id for found in result.ranked] == ["a.4", "a.3", "a.2", "a.1", "a.0"]
    assert result.gaps == ("1 required check is not assessed",)


def test_only_required_checks_make_a_verdict_rest_on_estimates(host):
    checks = tuple(replace(found, assumed=(found.id,)) for found in made("pass", "pass?"))
    assert replace(check(BOX_TRUCK, host=host), checks=checks).assumed == ("a.0",)


def test_a_run_for_the_verdict_alone_gives_way_to_whatever_reads_more(host):
    config = load(CRANE_TRUCK, {"lifts.pallet.load": "1.5 t"}, host=host)
    bare, whole = run_for_verdict(config, ()), run(config, detailed=False)
    assert [c for c in bare.checks if not c.advisory] == [c for c in whole.checks if not c.advisory]
    assert (bare.verdict, dict(bare.quantities)) == ("fail", {})
    rules = [{"rules": {"bridge": {"quantity": "axles.*.rear", "max": "9 t"}}}]
    for changes in ({"rules": rules}, {"requires": ["traction"]}):
        assert run_for_verdict(config.changed(changes), ()) is None
    on_the_road = config.changed({"rules": ["eu-road"]})
    bare, whole = run_for_verdict(on_the_road, ()), run(on_the_road, detailed=False)
    assert [c for c in bare.checks if not c.advisory] == [c for c in whole.checks if not c.advisory]


def test_only_keeps_errors_and_rules_where_they_belong(host):
    rules = [{"name": "yard", "rules": {"bridge": {"quantity": "axles.laden.rear", "max": "9 t"}}}]
    for only, analyses in ((["axles"], {"axles"}), (["rules"], {"rules"})):
        assert {found.analysis for found in check(CRANE_TRUCK, rules=rules, only=only, host=host).checks} == analyses


def test_of_two_payloads_only_the_lesser_is_given(host):
    result = check("us-crane-truck", host=host)
    (line,) = (line for line in result.operating_limits if line.title == "Payload on the road")
    assert result.quantities[line.quantity].value < result.quantities["axles.payload.greatest"].value
