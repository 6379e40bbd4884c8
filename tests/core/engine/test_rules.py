import pytest
from running import statuses
from vehicles import CRANE_TRUCK

from upfit.core import InputError, check

FACTOR = "stability.lift.pallet.factor"


@pytest.fixture
def under(host):
    return lambda *rules: check(CRANE_TRUCK, rules=rules, host=host)


def factor(name, value):
    return {"name": name, "source": f"{name}'s standard", "parameters": {"stability": {"lifting_factor": value}}}


def rule(**keys):
    return {"name": "fleet", "rules": {"own": keys}}


def test_the_default_set_holds_unless_another_speaks(under):
    found = under().check(FACTOR)
    assert (found.limit.value, found.source.rule_set, found.source.status) == (1.4, "default", "unconfirmed")
    assert under(factor("lax", 1.2)).check(FACTOR).limit.value == 1.2


@pytest.mark.parametrize("order", [1, -1])
def test_the_stricter_value_wins_in_any_order(under, order):
    found = under(*[factor("lax", 1.2), factor("strict", 2.2)][::order]).check(FACTOR)
    assert (found.limit.value, found.status, found.source.text) == (2.2, "fail", "strict's standard")
    lower = [{"parameters": {"axles.balance": share}} for share in ("1 %", "5 %")][::order]
    assert under(*lower).check("axles.balance").limit.value == 0.01
    splits = [{"parameters": {"stability.moment_split": split}} for split in ("net", "per-force")][::order]
    assert under(*splits).config.settings["stability.moment_split"].value == "per-force"


def test_a_pattern_bounds_every_quantity_that_fits(under):
    result = under(rule(title="Yard bridge", quantity="axles.*.rear", max="9 t"))
    assert statuses(result, "rules") == {
        "rules.fleet.own.axles.empty.rear": "pass",
        "rules.fleet.own.axles.laden.rear": "fail",
    }
    assert result.check("rules.fleet.own.axles.laden.rear").utilisation == pytest.approx(10679.2 / 9000, rel=1e-5)


def test_a_lower_bound_an_advisory_rule_and_both_bounds(under):
    advice = under(rule(quantity="stability.laden.rollover_threshold", min=0.7, advisory=True))
    assert (list(statuses(advice, "rules").values()), advice.verdict) == (["warn"], "pass")
    both = under(rule(quantity="axles.laden.mass", min="17 t", max="18 t"))
    assert {id.rpartition(".")[2]: status for id, status in statuses(both, "rules").items()} == {
        "min": "fail",
        "max": "pass",
    }


def test_rules_add_up_even_under_one_name(under):
    result = under(rule(quantity="axles.laden.rear", max="9 t"), rule(quantity="axles.laden.rear", max="12 t"))
    assert sorted(statuses(result, "rules").values()) == ["fail", "pass"]


def test_a_rule_that_matches_nothing_is_no_pass(under):
    result = under(rule(quantity="winch.*.pull", max="9 kN"))
    assert (statuses(result, "rules"), result.verdict) == ({"rules.fleet.own": "not-assessed"}, "incomplete")


@pytest.mark.parametrize(
    ("rules", "says"),
    [
        (rule(quantity="axles.*.rear", max="9 m"), "not a unit of"),
        (rule(quantity="axles.*.rear", max=9000), "has no unit"),
        (rule(quantity="x.y", max="__import__('os')"), "must be a number"),
        (rule(quantity="axles.*.rear"), "sets no limit"),
        (rule(quantity="axles.*.rear", min="9 t", max="8 t"), "above max"),
        ({"parameters": {"stability.lifting_facter": 2}}, "stability.lifting_factor"),
        ({"parameters": {"axles.balance": 3}}, 'write "3 %"'),
        (rule(quantity="axles.*.steering_share", max=35), 'write "35 %"'),
        (factor("unsafe", 0.9), "at least 1"),
        ({"parameters": {"stability.moment_split": "gross"}}, "per-force"),
    ],
)
def test_a_faulty_rule_set_is_refused(under, rules, says):
    with pytest.raises(InputError, match=says):
        under(rules)
