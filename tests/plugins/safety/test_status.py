"""How checks decide a hazard's status. A third party's analysis gives whatever checks a test wants."""

import json
from types import SimpleNamespace

import pytest
from running import CONFIGS, statuses, upfit

from upfit.core import Analysis, Host, InputError, Step, check, hookimpl, speaking
from upfit.core.testing import assert_conforms

MEASURES = {"guard": ["A rope guard"]}
CRANE = CONFIGS / "crane-truck.toml"


def hazards(result):
    return {hazard.id: hazard for hazard in result.hazards}


def with_winch(outcomes, entry=None, named=""):
    """`outcomes` are by key: True, False, "warn", None for not assessed, or "crash"."""

    def winch(ctx):
        for key, outcome in outcomes.items():
            if outcome == "crash":
                raise RuntimeError("broke")
            if outcome is None:
                ctx.not_assessed(f"winch.{key}", key, "no data", hazard=named)
            else:
                ctx.holds(f"winch.{key}", key, outcome is True, "found", advisory=outcome == "warn", hazard=named)

    analysis = Analysis("winch", "Winch", [Step(winch)])
    plugin = SimpleNamespace(upfit_analyses=hookimpl(lambda register: register(analysis)))
    own = {"rope": {"title": "The rope parts", "measures": MEASURES, **entry}} if entry is not None else {}
    return check({"name": "Winch", "safety": {"hazards": own}}, host=Host(plugins=[plugin]))


def link(**options):
    return {"links": {"rope": {"checks": ["winch.rope*", "!winch.rope.colour"], **options}}}


@pytest.mark.parametrize(
    ("outcomes", "entry", "status"),
    [
        ({"rope.a": True, "rope.colour": False}, link(), "checks pass"),
        ({"rope.a": True, "rope.b": "warn"}, link(), "warning"),
        ({"rope.a": "warn", "rope.b": None}, link(), "not assessed"),
        ({"rope.a": None, "rope.b": False}, link(), "fails"),
        ({"rope.a": False}, link() | {"measures": {}}, "fails"),
        ({"rope.a": True}, link() | {"measures": {}}, "not assessed"),
        ({"rope.a": True, "drum": "crash"}, link(), "not assessed"),
        ({"rope.a": True, "drum": None}, link(), "not assessed"),
        ({"drum": True}, link(), "not assessed"),
        ({"drum": True}, link(part=["name"]), "not assessed"),
        ({"drum": True}, link(part=["hitch"]), "measures only"),
        ({"rope.a": False}, link(part=["hitch"]), "fails"),
        ({"drum": True}, link(optional=True), "measures only"),
        ({"drum": True}, link(advisory=True), "warning"),
        ({"rope.a": False}, link(advisory=True), "warning"),
        ({"rope.a": True}, link(advisory=True), "measures only"),
        ({"rope.a": False}, {}, "measures only"),
    ],
)
def test_the_status_follows_the_links(outcomes, entry, status):
    result = with_winch(outcomes, entry)
    assert hazards(result)["rope"].status == status
    failed = {id for id, found in statuses(result).items() if found == "fail"}
    assert failed <= {id for hazard in result.hazards if hazard.status == "fails" for id in hazard.checks}


def test_linked_checks_come_worst_first():
    found = hazards(with_winch({"rope.a": True, "rope.b": "warn", "rope.c": False}, link()))
    assert found["rope"].checks == ("winch.rope.c", "winch.rope.b", "winch.rope.a")


def test_a_check_names_its_hazard_known_or_not():
    assert hazards(with_winch({"drum": False}, {}, named="rope"))["rope"].status == "fails"
    assert hazards(with_winch({"drum": False}, named="recoil"))["recoil"].status == "fails"
    assert hazards(with_winch({"drum": True}, named="recoil"))["recoil"].status == "not assessed"


def test_a_check_without_a_hazard_is_listed_and_reported():
    result = with_winch({"drum": False}, {})
    assert hazards(result)["unlinked"].checks[0] == "winch.drum"
    assert statuses(result)["safety.traceability"] == "warn"
    assert statuses(with_winch({"rope": False}, link()))["safety.traceability"] == "pass"


def test_a_rule_reaches_the_hazard_of_its_quantity(host):
    rules = [{"name": "fleet v1.2", "rules": {"light": {"quantity": "axles.laden.front", "max": "1 t"}}}]
    assert hazards(check(CRANE, host=host))["travel"].status != "fails"
    assert hazards(check(CRANE, {"rules": rules}, host=host))["travel"].status == "fails"


def test_an_analysis_that_was_left_out_is_not_a_pass(host):
    assert hazards(check(CRANE, only=["safety", "axles"], host=host))["overturning"].status == "not assessed"


def test_additions_keep_what_the_register_has(host):
    added = {
        "measures": {"design": ["Front outriggers"]},
        "links": {"lifting_stability": {"checks": ["axles.laden.mass"]}},
        "risk_before": {"severity": 5, "likelihood": 3},
    }
    result = check(CRANE, {"safety.hazards.overturning": added, "duty.site_slope": "25 deg"}, host=host)
    found = hazards(result)["overturning"]
    assert (found.status, found.risk_before, found.risk_after) == ("fails", "5 × 3 = 15", "")
    assert found.measures[0] == "Front outriggers"
    assert "A level gauge" in found.measures
    assert not hazards(result)["travel"].risk_before
    assert_conforms(result, "safety")


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        ("safety.hazards.overturnig.cause", "Wind", 'Did you mean "overturning"'),
        ("safety.hazards.overturning.steps", ["lyft"], "safety.hazards.overturning.steps"),
        ("safety.registers", [{"hazards": {"x": {}}}], "safety.registers.1.hazards.x.title"),
        ("safety.registers", ["Submarine"], "Submarine"),
    ],
)
def test_bad_input_is_refused_by_path(host, path, value, said):
    with pytest.raises(InputError, match=said):
        check(CRANE, {path: value}, host=host)


def test_an_empty_register_is_not_assessed(host):
    result = check(CRANE, {"safety.registers": [{"name": "Blank"}]}, host=host)
    assert hazards(result)["none"].status == "not assessed"
    assert statuses(result)["safety.coverage"] == "warn"


def test_an_extension_in_the_catalog_takes_the_place_of_its_parent_and_is_saved(own_catalog, tmp_path):
    (tmp_path / "own.toml").write_text(
        '[hazard_register.Ours]\nuse = "Crane truck"\nhazards.bees = { title = "Bees", group = "biological" }\n'
    )
    assert upfit("catalog", "add", "own.toml").code == 0
    assert upfit("check", CRANE, "--report", "saved.json").code == 0
    saved = json.loads((tmp_path / "saved.json").read_text(encoding="utf-8"))
    assert {hazard["register"] for hazard in saved["hazards"]} == {"Ours"}
    assert {"bees", "travel", "overturning"} <= {hazard["id"] for hazard in saved["hazards"]}
    again = upfit("--catalog", "other.db", "check", "saved.json", "--format", "json")
    assert again.json["hazards"] == saved["hazards"]


@pytest.mark.parametrize(
    ("more", "status"),
    [
        ({}, "measures only"),
        ({"drum": {"checks": ["winch.drum"]}}, "checks pass"),
        (
            {"drum": {"checks": ["winch.drum"]}, "frame": {"checks": ["winch.frame"], "part": ["hitch"]}},
            "measures only",
        ),
    ],
    ids=["a rating alone", "with a calculation", "with a part that was not calculated"],
)
def test_a_rating_is_no_pass(more, status):
    links = link(rating=True)["links"] | more
    assert hazards(with_winch({"rope.a": True, "drum": True}, {"links": links}))["rope"].status == status


def test_an_open_point_keeps_a_hazard_from_passing(host):
    open_road = hazards(check(CONFIGS / "box-truck.toml", {"rules": []}, host=host))["travel"]
    assert open_road.status == "not assessed"
    assert "Open points: road" in open_road.reason
    waived = hazards(check(CONFIGS / "box-truck.toml", {"rules": [], "waived.road": "Works only"}, host=host))["travel"]
    assert waived.status != "checks pass"
    assert "Waived, so not calculated: road" in waived.reason


@pytest.mark.parametrize(
    ("changes", "russian"), [({}, False), ({"safety.also": ["Russian rules"]}, True), ({"rules": ["ru-road"]}, True)]
)
def test_russian_law_is_cited_only_when_chosen(host, changes, russian):
    result = check("us-crane-truck", changes, host=host)
    shown = repr((result.hazards, result.notes, [f for f in result.figures if f.id.startswith("safety.")]))
    assert [word in shown for word in ("Russian", "GOST", "psychophysiological", "шум")] == [russian] * 4


def test_shipped_texts_are_translated_and_the_users_own_are_not(host):
    own = {"title": "Fire", "measures": {"guard": ["A level gauge"]}}
    found = hazards(check(CRANE, {"safety.hazards.own": own}, host=host))
    with speaking("ru"):
        assert (str(found["fire"].title), str(found["fire"].register)) == ("Пожар", "Автомобиль с краном-манипулятором")
        assert [str(text) for text in (found["own"].title, *found["own"].measures)] == ["Fire", "A level gauge"]
