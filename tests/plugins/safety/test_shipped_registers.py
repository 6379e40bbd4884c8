"""The shipped registers against the checks that the shipped examples really give."""

import pytest

from upfit.core import check, matches, read_component
from upfit.core.testing import assert_conforms

RECORDS = {
    "date": "2026-01-01",
    "fire_briefing": "2025-01-01",
    "spending": 1,
    "production_cost": 1000,
    "required_charge": "2 kg",
    "extinguishers": {},
    "hazards": {"noise": {"cause": "A breaker"}},
}
CYLINDER = {"bore": "80 mm", "rod": "50 mm", "pressure": "20 MPa", "relief": "18 MPa", "push_load": "10 kN"}


@pytest.fixture(scope="module")
def results(host):
    return {name: check(name, host=host) for name in host.examples}


@pytest.fixture(scope="module")
def registers(host):
    entries = [entry for entry in host.shipped_entries() if entry.kind == "hazard_register"]
    return [read_component(host.schema, host.library, entry.kind, entry.name).value for entry in entries]


@pytest.mark.parametrize(
    ("example", "register"),
    [("kamaz-f65s", "Crane truck"), ("pgm-loader", "Tractor loader"), ("bka110-belaz7519", "Recovery truck")],
)
def test_the_equipment_picks_the_register(results, example, register):
    assert {hazard.register for hazard in results[example].hazards} - {"Other findings"} == {register}
    assert_conforms(results[example], "safety")


def test_every_required_check_reaches_a_hazard_that_is_no_better(results):
    allowed = {"fail": {"fails"}, "not-assessed": {"fails", "not assessed"}}
    for name, result in results.items():
        for found in (found for found in result.checks if not found.advisory):
            reached = {hazard.status for hazard in result.hazards if found.id in hazard.checks and hazard.measures}
            assert reached & allowed.get(found.status, reached), f"{name}: {found.id}"


def test_no_expected_check_is_absent_on_a_whole_vehicle(results):
    for name, result in results.items():
        if result.config.value("chassis"):
            assert not [hazard.id for hazard in result.hazards if "No check was made" in hazard.reason], name


def test_no_pattern_is_dead_and_every_part_exists(host, results, registers):
    more = check("kamaz-f65s", {"safety": RECORDS, "cylinders.ram": CYLINDER}, host=host)
    parked = check("road-wrecker", {"duty.parking_grade": "10 %"}, host=host)
    ids = {found.id for result in (*results.values(), more, parked) for found in result.checks}
    links = [link for register in registers for entry in register.hazards.values() for link in entry.links.values()]
    patterns = {pattern.removeprefix("!") for link in links for pattern in link.checks}
    assert not [pattern for pattern in patterns if not any(matches(pattern, id) for id in ids)]
    for path in {path for link in links for path in link.part} | {path for one in registers for path in one.equipment}:
        host.schema.shape_at(path)


def test_each_register_is_complete(host, registers):
    for register in (register for register in registers if register.hazards):
        result = check({"safety": {"registers": [register.name]}}, host=host)
        assert result.check("safety.coverage").status == "pass", register.name
        assert all(entry.group and entry.protection is not None for entry in register.hazards.values())


def test_two_registers_share_their_common_hazards(host):
    result = check("kamaz-f65s", {"safety.registers": ["Crane truck", "Recovery truck"]}, host=host)
    ids = [hazard.id for hazard in result.hazards]
    assert len(ids) == len(set(ids))
    assert {"travel", "overturning", "traffic"} <= set(ids)


@pytest.mark.parametrize("changes", [{"chassis.rear.rating": "84 t"}, {"duty.adhesion": 0.2}])
def test_control_in_tow_does_not_pass_beside_a_failed_axle_or_traction(host, changes):
    hazards = check("bka110-belaz7519", changes, host=host).hazards
    assert next(hazard.status for hazard in hazards if hazard.id == "towing_control") == "fails"


def test_a_bought_crane_without_lifts_does_not_pass_on_its_mounting_alone(host):
    result = check("eu-6x2-crane", {"lifts": {}}, host=host)
    assert next(hazard.status for hazard in result.hazards if hazard.id == "falling_load") == "measures only"


def test_no_hazard_passes_on_a_couplings_plate_or_beside_an_open_point(results):
    def status(example, id):
        return next(hazard.status for hazard in results[example].hazards if hazard.id == id)

    assert status("semi-trailer-4x2", "breakaway") == "measures only"
    assert status("padeye-pin", "pin_failure") == "checks pass"
    for name, result in results.items():
        passing = {hazard.id for hazard in result.hazards if hazard.status == "checks pass"}
        assert not passing & {point.hazard for point in result.open_points}, name
