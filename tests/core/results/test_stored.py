"""A result that format 1 saved must open whole in every later release. Never regenerate the file."""

import json

import pytest
from running import ROOT, upfit

SAVED = ROOT / "tests" / "data" / "stored" / "result-1.json"


def test_it_reproduces_without_a_catalog(own_catalog):
    saved, again = json.loads(SAVED.read_text(encoding="utf-8")), upfit("check", SAVED, "--format", "json").json
    assert (again["verdict"], again["inputs"], again["components"]) == ("pass", saved["inputs"], saved["components"])
    assert saved.keys() <= again.keys() and not own_catalog.exists()
    assert {check["id"] for check in saved["checks"]} <= {check["id"] for check in again["checks"]}
    for id, quantity in saved["quantities"].items():
        assert again["quantities"][id]["value"] == pytest.approx(quantity["value"]), id


def test_it_can_be_compared():
    assert "chassis.front.rating" not in upfit("diff", SAVED, "kamaz-f65s").out
    assert "manipulator.max_reach" in upfit("diff", SAVED, "kamaz-mug70").out
