import pytest
from running import CONFIGS, upfit

from upfit.core import run, sensitivity


def found(config, **options):
    return {one.path: one for one in sensitivity(run(config), **options).sensitivity}


def sides(one):
    return one.verdict_below, one.verdict_above, one.decisive


def test_only_assumed_inputs_are_varied_and_the_decisive_come_first(bench):
    def checks(rig):
        return {"a": rig.x / 2.1, "b": -rig.y / 3.5, "c": rig.size}

    config = bench.rig(checks, assumed=["rig.y", "rig.x"], y="-3 m", x="2 m", size="1 m")
    every = found(config)
    assert list(every) == ["rig.x", "rig.y"]
    assert (sides(every["rig.x"]), every["rig.x"].checks) == (("pass", "fail", True), ("rig.a",))
    assert sides(every["rig.y"]) == ("pass", "pass", False)
    assert sides(found(config, band=0.2)["rig.y"]) == ("fail", "pass", True)


def test_a_mark_on_a_table_covers_its_values_and_one_on_a_default_counts(bench):
    assert set(found(bench.rig(lambda rig: {"a": 0}, assumed=["rig"], x="1 m", y="1 m"))) == {"rig.x", "rig.y"}
    assert found(bench.rig(lambda rig: {"a": rig.size}, assumed=["rig.size"], x="1 m"))["rig.size"].decisive


def test_a_failure_that_rests_on_an_estimate_is_listed_too(bench):
    config = bench.rig(lambda rig: {"a": rig.x / 2}, assumed=["rig.x"], x="2.1 m")
    assert sides(found(config)["rig.x"]) == ("pass", "fail", True)


def test_a_turn_inside_the_band_is_seen(bench):
    config = bench.rig(lambda rig: {"a": 2 if 1.03 < rig.x < 1.07 else 0}, assumed=["rig.x"], x="1 m")
    assert found(config)["rig.x"].decisive


@pytest.mark.parametrize(("limit", "above"), [(0.99, "fail"), (2, "pass up to 5.2 %")])
def test_the_band_stops_where_the_input_becomes_impossible(bench, limit, above):
    config = bench.rig(lambda rig: {"a": rig.share / limit}, assumed=["rig.share"], share=0.95)
    assert found(config)["rig.share"].verdict_above == above


def test_what_has_no_band_is_not_called_harmless(bench):
    config = bench.rig(lambda rig: {"a": 0}, assumed=["rig", "rig.spare"], x="0 m", mode="free", count=2)
    assert [sides(one) for one in found(config).values()] == [("not varied", "not varied", False)] * 4


def test_the_command(tmp_path):
    arguments = ("check", CONFIGS / "box-truck.toml", "--set", 'assumed=["masses.payload.mass", "masses.body.mass"]')
    done = upfit(*arguments, "--sensitivity", "--strict", "--format", "json", "--report", tmp_path / "report.html")
    assert [one["path"] for one in done.json["sensitivity"] if one["decisive"]] == ["masses.payload.mass"]
    assert "Weigh or measure" in upfit(*arguments, "--sensitivity").out
    assert "No varied input changes the verdict" in upfit(*arguments, "--sensitivity", "--band", "2 %").out
    assert "no input is marked" in upfit(*arguments[:2], "--sensitivity").out


@pytest.mark.parametrize("band", ["15", "0", "-5 %", "3 m"])
def test_a_band_that_is_no_share_is_refused(band):
    done = upfit("check", CONFIGS / "box-truck.toml", "--sensitivity", "--band", band)
    assert (done.code, "--band" in done.err) == (2, True)


def test_the_sign_off_makes_no_input_decisive(bench):
    config = bench.rig(lambda rig: {"a": rig.x / 5}, assumed=["rig.x"], x="2 m")
    (one,) = sensitivity(run(config, sign_off=True)).sensitivity
    assert sides(one) == ("pass", "pass", False)
