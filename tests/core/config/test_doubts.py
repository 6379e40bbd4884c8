"""A value that can be read in two ways loads, but nothing passes until it is rewritten."""

import pytest
from running import CONFIGS, upfit

from upfit.core import FORCE, InputError, check, load, read_component, read_option

TRUCK = CONFIGS / "crane-truck.toml"


def rule(limit):
    return [{"rules": {"light": {"quantity": "axles.laden.mass", "min": limit}}}]


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"masses.cargo.mass": "12.000 кг."}, "masses.cargo.mass"),
        ({"masses.cargo.at.left": "1.400 mm"}, "masses.cargo.at.left"),
        ({"masses.cargo.at.right": "1.400 mm"}, "masses.cargo.at.left"),
        ({"rules": rule("20.000 kg")}, "rules.1.rules.light.min"),
    ],
)
def test_no_pass_with_a_value_in_doubt(host, changes, path):
    result = check(TRUCK, changes, host=host)
    (doubt,) = [found for found in result.checks if found.analysis == "input"]
    assert (result.verdict, doubt.status, doubt.missing) == ("incomplete", "not-assessed", (path,))


def test_three_decimals_of_a_tonne_pass(host):
    assert check(TRUCK, {"masses.cargo.mass": "7.500 t"}, host=host).verdict == "pass"


@pytest.mark.parametrize("values", ["1.000 kg..12.000 kg:3", "1 t..12.000 kg:3", "1 t,12.000 kg"])
def test_a_sweep_refuses_one(values):
    done = upfit("sweep", TRUCK, "--vary", f"masses.cargo.mass={values}")
    assert (done.code, "could mark thousands" in done.err) == (2, True)


def test_an_option_refuses_one():
    with pytest.raises(InputError, match=r'write "2500 daN" or "2\.5 daN"'):
        read_option("--push", "2.500 daN", FORCE)


@pytest.mark.parametrize(
    ("printed", "centres"), [("4970+1320 mm", 5630), ("1900 mm + 3200 mm + 1350 mm", 4825), ("4500+1350+1350 mm", 5850)]
)
def test_a_wheelbase_from_axle_to_axle_is_worked_out(host, printed, centres):
    with pytest.raises(InputError, match=f'write "{centres} mm"'):
        load(TRUCK, {"chassis.wheelbase": printed}, host=host)


def test_no_other_sum_is_taken_for_one(host):
    with pytest.raises(InputError, match=r"is a sum; write one number[^0-9]*$"):
        load(TRUCK, {"chassis.width": "2000+500 mm"}, host=host)


def test_nothing_shipped_is_in_doubt(host):
    found = [read_component(host.schema, host.library, entry.kind, entry.data) for entry in host.shipped_entries()]
    found += [section for name in host.examples for section in load(name, host=host).sections.values()]
    assert [doubt for validated in found for doubt in validated.doubts] == []
