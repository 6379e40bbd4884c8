"""A result that format 1 saved must open whole in every later release. Never regenerate the file."""

import json

import pytest
from running import ROOT, upfit

SAVED = ROOT / "tests" / "data" / "stored" / "result-1.json"


def test_it_reproduces_without_a_catalog(own_catalog):
    saved, again = json.loads(SAVED.read_text(encoding="utf-8")), upfit("check", SAVED, "--format", "json").json
    assert (again["inputs"], again["components"]) == (saved["inputs"], saved["components"])
    assert saved.keys() <= again.keys() and not own_catalog.exists()
    assert {check["id"] for check in saved["checks"]} <= {check["id"] for check in again["checks"]}
    # It passed only because the front axle was not checked while lifting, and no load chart was asked for.
    required = {check["id"]: check for check in again["checks"] if not check["advisory"]}
    assert {id: check["status"] for id, check in required.items() if check["status"] != "pass"} == {
        "stability.wheels.front_axle": "fail",
        "stability.envelope": "fail",
        "stability.lift.log.maker_load": "not-assessed",
    }
    assert required["stability.lift.log.maker_load"]["missing"] == ["manipulator.load_chart"]
    # The leg's force is now taken as far out as the rating allows the greatest load: 65 kN·m / (3 t · g) = 2.209 m.
    leg = "stability.outriggers.main.force"
    assert again["quantities"][leg]["value"] > saved["quantities"].pop(leg)["value"]
    assert "3000 kg at 2.209 m" in again["quantities"][leg]["case"]
    for id, quantity in saved["quantities"].items():
        assert again["quantities"][id]["value"] == pytest.approx(quantity["value"]), id


def test_it_can_be_compared():
    assert "chassis.front.rating" not in upfit("diff", SAVED, "kamaz-f65s").out
    assert "manipulator.max_reach" in upfit("diff", SAVED, "kamaz-mug70").out
