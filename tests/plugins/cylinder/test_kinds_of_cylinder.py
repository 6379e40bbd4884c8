"""Rams, two steels, inch sizes, and what happens without relief valves."""

import math

import pytest
from pytest import approx

from upfit.core import InputError, check, load, run, say
from upfit.core.testing import assert_conforms

RAM = {"single_acting": True, "bore": "4 in", "stroke": "30 in", "pressure": "2500 psi"}
ARM = {"bore": "80 mm", "rod": "63 mm", "barrel": "90 mm", "stroke": "400 mm", "closed_length": "700 mm"}
ARM |= {"pressure": "300 bar", "steel": {"yield_strength": "650 MPa"}}


def tried(host, cylinder):
    return run(load({"cylinders": {"a": cylinder}}, host=host), detailed=False)


def test_a_ram_pushes_with_its_plunger_and_cannot_pull(host):
    whole = RAM | {"closed_length": "40 in", "steel": "45Kh", "rated_pressure": "3000 psi", "flow": "40 L/min"}
    result = check({"cylinders": {"a": whole | {"push_load": "100 kN", "back_pressure": "1 MPa"}}}, host=host)
    assert_conforms(result, "cylinder")
    assert (result.verdict, result.quantities["cylinder.a.push"].value) == ("pass", approx(139745, rel=1e-5))
    assert tried(host, whole | {"held_pull": "1 kN"}).check("cylinder.a.pull").status == "fail"
    assert tried(host, whole | {"retract_time": "5 s"}).check("cylinder.a.retract_time").status == "not-assessed"


@pytest.mark.parametrize(
    "changes", [{"single_acting": False}, {"single_acting": False, "rod": "4 in"}, {"rod": "5 in"}]
)
def test_only_a_ram_may_have_a_rod_as_thick_as_its_bore(host, changes):
    with pytest.raises(InputError, match=r"cylinders\.a\.rod"):
        tried(host, RAM | changes)


def test_the_barrel_has_its_own_steel(host):
    one, two = (
        tried(host, ARM | {"relief": "330 bar"} | more)
        for more in ({}, {"barrel_steel": {"yield_strength": "450 MPa"}})
    )
    assert (one.verdict, two.verdict) == ("pass", "fail")
    assert "cylinders.a.barrel_steel" in one.check("cylinder.a.wall").assumed
    assert [two.check(f"cylinder.a.{key}").limit.value for key in ("wall", "rod")] == approx(
        [450e6 / 1.65, 650e6 / 1.65]
    )
    assert [point.missing for point in one.open_points] == [("cylinders.a.rated_pressure",)]


@pytest.mark.parametrize(("barrel", "status"), [("90 mm", "not-assessed"), ("94 mm", "pass")])
def test_a_blocked_rod_port_must_not_make_the_barrel_yield(host, barrel, status):
    result = tried(host, ARM | {"barrel": barrel})
    burst = result.check("cylinder.a.burst")
    assert (result.check("cylinder.a.intensified").status, burst.status) == ("warn", status)
    if status == "pass":
        ratio = (94 / 80) ** 2
        hoop = (ratio + 1) / (ratio - 1)
        expected = 30e6 / (1 - (63 / 80) ** 2), 650e6 / math.sqrt(hoop**2 + hoop + 1)
        assert (burst.demand.value, burst.limit.value) == approx(expected)
    else:
        assert (result.verdict, burst.missing) == ("incomplete", ("cylinders.a.relief",))


@pytest.mark.parametrize(
    ("bore", "rod", "series"), [("4 in", "1.3 in", "Inch"), ("3.1875 in", "33 mm", "Inch"), ("115 mm", "60 mm", "ISO")]
)
def test_a_cylinder_is_held_to_a_series_in_its_own_units(host, bore, rod, series):
    assert f"not in {series}" in say(tried(host, {"bore": bore, "rod": rod}).check("cylinder.a.preferred_size").reason)
