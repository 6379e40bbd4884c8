import shlex

import pytest
from running import CONFIGS, upfit

from upfit.core import check, parse_document

ASK = ("size", "cylinder", "--pressure", "16 MPa", "--stroke", "500 mm")


def sized(*options):
    done = upfit(*ASK, *options, "--format", "json")
    return done, {id.removeprefix("size."): found["value"] for id, found in done.json["quantities"].items()}


@pytest.mark.parametrize(
    "options",
    [
        ("--push", "50 kN"),
        ("--pull", "200 kN", "--relief", "21 MPa", "--closed-length", "1 m"),
        ("--push", "90 kN", "--back-pressure", "2 MPa", "--efficiency", "90 %", "--ends", "fixed-free"),
    ],
)
def test_the_pasted_cylinder_passes_and_a_thinner_barrel_does_not(options):
    done, size = sized(*options)
    pasted = parse_document(done.json["paste"])
    assert check(pasted).verdict == "pass"
    assert check(pasted, {"cylinders.sized.barrel": f"{size['barrel'] - 1e-3} m"}).verdict != "pass"


def test_second_choices_can_be_left_out():
    assert sized("--push", "95 kN")[1]["bore"] == pytest.approx(0.09)
    assert sized("--push", "95 kN", "--first-choice")[1]["bore"] == pytest.approx(0.1)


def test_no_size_says_why():
    done, size = sized("--push", "5000 kN")
    assert (done.code, size) == (1, {})
    assert "500 mm" in done.json["reason"]
    assert "push" in done.json["reason"]


def test_own_series_and_catalog_cylinders(own_catalog, tmp_path):
    (tmp_path / "inch.toml").write_text('[size_series.Inch]\nbores = ["3 in", "4 in"]\nrods = ["1 in", "2.5 in"]\n')
    for added in (["inch.toml"], [CONFIGS / "equipment.toml"], [CONFIGS / "cylinders.csv", "--kind", "cylinder"]):
        assert upfit("catalog", "add", *added).code == 0
    done, size = sized("--push", "80 kN", "--series", "inch", "--ends", "fixed-fixed")
    assert (size["bore"], size["rod"]) == pytest.approx((0.1016, 0.0635))
    listed = {found["name"]: found["not_assessed"] for found in done.json["catalog"]}
    assert listed["Acme 90/50x600"] == []
    assert "rod stress" in listed["HC-125"]
    assert "HC-63" not in listed
    fitted, _ = sized("--push", "80 kN", "--ends", "fixed-fixed", "--closed-length", "950 mm")
    assert {"Acme 90/50x600", "HC-125"} & {found["name"] for found in fitted.json["catalog"]} == {"Acme 90/50x600"}
    assert "Acme 90/50x600,0.09" in upfit(*ASK, "--push", "80 kN", "--ends", "fixed-fixed", "--format", "csv").out


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ((), "--push"),
        (("--push", "50"), "--push"),
        (("--pull", "-5 kN"), "--pull"),
        (("--push", "5 kN", "--closed-length", "400 mm"), "--stroke"),
        (("--push", "5 kN", "--relief", "10 MPa"), "--relief"),
        (("--push", "5 kN", "--steel", "cheese"), "--steel"),
        (("--push", "5 kN", "--series", "DIN"), "--series"),
    ],
)
def test_bad_options_are_named(options, named):
    done = upfit(*ASK, *options)
    assert (done.code, done.out) == (2, "")
    assert named in done.err


def test_a_held_load_is_sized_against_the_relief_setting():
    moved = ("--push", "45 kN", "--relief", "22 MPa")
    assert sized(*moved, "--held-push", "65 kN")[1]["bore"] == pytest.approx(0.063)
    assert sized(*moved, "--held-push", "70 kN")[1]["bore"] > 0.063
    assert "--held-pull" in upfit(*ASK, *moved, "--held-pull", "70").err


def test_a_mount_and_its_sized_cylinder_pass_in_a_boom():
    ends = ("--angle", "80 deg", "--dead-length", "0.3 m", "--arm-closed", "0.3 m", "--arm-open", "0.25 m")
    loads = ("--load", "600 kg at 2.3 m", "--load", "140 kg at 1.1 m", "--dynamic-factor", "1.5")
    mount = upfit("mount", "from-ends", *ends, *loads, "--format", "json").json["mounts"][0]
    circuit = ("--pressure", "17 MPa", "--relief", "19 MPa")
    lines = upfit("size", "cylinder", *shlex.split(mount["sizing"]), *circuit, "--format", "json").json["paste_boom"]
    manipulator, boom = parse_document(lines)["manipulator"], parse_document(mount["paste"])["manipulator"]["boom"]
    boom["lift"] |= manipulator["boom"]["lift"]
    arm = {"on": "boom", "mass": "140 kg", "at": ["1.1 m", "0 m"]}
    boom |= {"length": "2.3 m", "dynamic_factor": 1.5, "masses": {"arm": arm}}
    pose = {"boom": "-40 deg", "payload": "600 kg", "to": {"boom": "40 deg"}}
    result = check({"manipulator": manipulator | {"boom": boom, "max_load": "600 kg"}, "poses": {"up": pose}})
    assert {one.status for one in result.checks if one.analysis == "cylinder" and not one.advisory} == {"pass"}
    assert result.check("cylinder.lift.holding").utilisation > 0.7
