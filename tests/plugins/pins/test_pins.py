"""A pin on its own, against sums done by hand."""

import math

import pytest
from pytest import approx

from upfit.core import InputError, check, load, run
from upfit.core.testing import assert_conforms

PIN = {"diameter": "50 mm", "middle_plate": "30 mm", "outer_plate": "25 mm", "gap": "5 mm", "force": "250 kN"}
WHOLE = PIN | {"steel": "S690QL", "plate_steel": "S355", "edge": "40 mm"}
AREA, MODULUS = math.pi * 0.05**2 / 4, math.pi * 0.05**3 / 32


def tried(host, pin):
    return run(load({"pins": {"a": pin}}, host=host), detailed=False)


def demands(result):
    return {one.id.removeprefix("pins.a."): one.demand.value for one in result.checks}


def test_double_shear(host):
    result = tried(host, WHOLE)
    assert (result.verdict, result.open_points) == ("pass", ())
    assert result.quantities["pins.a.moment"].value == approx(3125)
    expected = {"shear": 125e3 / AREA, "bending": 3125 / MODULUS, "bearing": 250e3 / (0.05 * 0.03)}
    assert demands(result) == approx(expected | {"tear_out": 250e3 / 0.0024, "net_section": 250e3 / 0.0024})
    assert result.quantities["pins.a.required_diameter"].value == approx((32 * 3125 / (math.pi * 460e6)) ** (1 / 3))


def test_single_shear_bends_the_pin_and_prises_the_plate_that_holds_it(host):
    result = tried(host, WHOLE | {"shear": "single"})
    assert result.quantities["pins.a.moment"].value == approx(250e3 * 0.0325)
    # A peg in a socket of depth s, loaded at l from its face: p = F (6 l + 4 s) / (d s²).
    pressure = 250e3 * (6 * 0.02 + 4 * 0.025) / (0.05 * 0.025**2)
    found = demands(result)
    assert (found["shear"], found["bearing"], found["tear_out"]) == approx((250e3 / AREA, pressure, 125e6))
    assert result.verdict == "fail"


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"edge": "20 mm"}, "tear_out"),
        ({"plate_width": "70 mm"}, "net_section"),
        ({"bearing_pressure": "100 MPa"}, "bearing"),
        ({"plate_steel": "S235", "edge": "60 mm"}, "bearing"),
        ({"steel": "S355"}, "bending"),
        ({"bore": "44 mm"}, "bending"),
    ],
)
def test_each_limit_can_fail(host, changes, failing):
    assert tried(host, WHOLE | changes).check(f"pins.a.{failing}").status == "fail"


def test_unknown_plates_are_an_open_point_and_an_unknown_steel_is_no_pass(host):
    [point] = tried(host, PIN | {"steel": "S690QL"}).open_points
    assert point.missing == ("pins.a.plate_steel", "pins.a.edge")
    bare = tried(host, PIN)
    assert (bare.verdict, bare.check("pins.a.shear").missing) == ("incomplete", ("pins.a.steel",))


def test_a_plate_narrower_than_its_hole_is_refused(host):
    with pytest.raises(InputError, match="plate_width: must be more than the pin's diameter"):
        tried(host, WHOLE | {"plate_width": "50 mm"})


def test_the_example_conforms(host):
    assert_conforms(result := check("padeye-pin", host=host), "pins")
    assert result.verdict == "pass"
