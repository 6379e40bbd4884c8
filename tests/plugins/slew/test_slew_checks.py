import copy
import math

import numpy as np
import pytest
from linkages import CYLINDER, DIRECT, SLEW, loader, mm, slew, with_drive, written_out
from running import statuses, upfit

from upfit.core import Analysis, Host, InputError, SlewMotion, Step, check, hookimpl, load, run, say, term
from upfit.core.testing import assert_conforms

RACK = {"rack": {"pitch_radius": "76 mm"}, "cylinder": CYLINDER}
# The cylinder turns a driver right round, which only rocks the output.
ROCKING = {
    "cylinder": CYLINDER | {"closed_length": "520 mm", "stroke": "160 mm"},
    "ground": mm(O1=(0, 0), O2=(400, 0), O3=(400, -600)),
    "links": {"arm": mm(O1=(0, 0), A=(250, 0)), "rod": mm(A=(0, 0), B=(400, 0)), "driver": mm(O2=(0, 0), B=(100, 0))},
    "output": "arm",
    "cylinder_ends": ["O3", "B"],
    "assembly": mm(A=(165, 190), B=(500, 0)),
}


@pytest.fixture(scope="module")
def revised(host):
    return load("pgm-loader-revised", host=host)


def test_the_published_loader_fails_where_its_header_says(host):
    result = check("pgm-loader", host=host)
    failed = {id for id, status in statuses(result).items() if status == "fail"}
    assert failed == {"slew.travel", "slew.speed", "slew.pin.C.bending", "slew.pin.O2.bending", "axles.front_axle.beam"}
    assert "4.004 L/min" in say(result.check("slew.speed").reason)
    assert {figure.id for figure in result.figures} >= {"slew.linkage", "slew.angle", "slew.torque", "slew.steels"}
    assert_conforms(result, "slew")


def test_the_revised_loader_passes(revised):
    result = run(revised)
    assert result.verdict == "pass"
    assert set(statuses(result, "slew").values()) == {"pass"}
    assert any(line.quantity == "slew.travel" for line in result.operating_limits)
    assert_conforms(result, "slew")


def test_the_advised_stroke_gives_the_travel_within_the_play_of_a_dead_point(host):
    assert "222.6 mm from a closed length of 492.5 mm" in say(loader(host).check("slew.travel").reason)
    longer = statuses(loader(host, slew(cylinder__stroke="222.7 mm", cylinder__closed_length="492.4 mm")))
    assert (longer["slew.travel"], longer["slew.dead_point"], longer["slew.reserve"]) == ("pass", "pass", "warn")
    assert "no stroke would do" in say(loader(host, slew(required_travel="290 deg")).check("slew.travel").reason)


@pytest.mark.parametrize(
    ("id", "changes", "status"),
    [
        ("travel", slew(required_travel="252 deg"), "fail"),
        ("range", {"manipulator.slew_range": "250 deg"}, "fail"),
        ("reserve", slew(play="11 mm"), "warn"),
        ("speed", slew(flow="3.7 L/min"), "fail"),
        ("power", slew(available_power="13 kW"), "fail"),
        ("torque", {"duty.site_slope": "7 deg"}, "fail"),
        ("torque", {"manipulator.relief": "14 MPa"}, "fail"),
        ("braking", slew(braking_time="0.95 s"), "fail"),
        ("bearing.radial", slew(bearings__radial_rating="120 kN"), "fail"),
        ("bearing.thrust", slew(bearings__thrust_rating="4 kN"), "fail"),
        ("link.crank.stress", slew(parts__crank__depth="47 mm"), "fail"),
        ("link.rocker.stress", slew(parts__rocker__depth="54 mm"), "fail"),
        ("link.support.stress", {"manipulator.relief": "23 MPa"}, "fail"),
        ("link.support.buckling", slew(parts__support__thickness="9 mm"), "fail"),
        ("link.support.eye", slew(pins__C__diameter="47 mm"), "fail"),
        ("link.support.eye", slew(pins__C__diameter="55 mm"), "fail"),
        ("link.support.eye", slew(pins__C__diameter="55 mm", parts__support__boss="80 mm"), "pass"),
        ("pin.C.bending", slew(pins__C__diameter="34 mm"), "fail"),
        ("pin.C.shear", slew(pins__C__diameter="17 mm"), "fail"),
        ("pin.O2.bearing", slew(pins__O2__lug="7 mm"), "fail"),
        ("spline.bearing", slew(spline__length="17 mm"), "fail"),
        ("column.stress", slew(column__diameter="75 mm"), "fail"),
        ("fatigue", slew(pins__C__diameter="30 mm"), "warn"),
    ],
)
def test_each_check_can_fail(revised, id, changes, status):
    assert statuses(run(revised.changed(changes), detailed=False))[f"slew.{id}"] == status


def test_braking_without_relief_valves_must_not_overload_the_parts(host):
    assert statuses(loader(host))["slew.braking.force"] == "pass"
    assert statuses(loader(host, slew(braking_time="0.7 s")))["slew.braking.force"] == "fail"


def test_a_bow_that_buckles_fails_without_a_number(revised):
    result = run(revised.changed(slew(parts__support__depth="4 mm")))
    assert result.check("slew.link.support.stress").status == "fail"
    assert_conforms(result, "slew")


def test_the_crank_carries_its_pin_force_as_well_as_the_torque(host):
    """By the four-bar's closed form, which shares no code with the solver."""
    crank = 0.07 * np.exp(1j * np.radians(np.linspace(89.17, 310.01, 4000)))
    w = 0.107 - crank
    x = (0.176**2 - 0.18**2 + abs(w) ** 2) / (2 * abs(w))
    u = w / abs(w) * (x - 1j * np.sqrt(0.176**2 - x**2)) / 0.176
    c, b = crank + 0.176 * u, crank + u * (0.182 + 0.133j)
    e, n = (b + 0.386 + 0.347j) / abs(b + 0.386 + 0.347j), (0.107 - c) / 0.18
    force = 80425 * (e - n * (np.conj(b - crank) * e).imag / (np.conj(c - crank) * n).imag)
    on_crank = np.conj(crank) * force
    stress = abs(on_crank.imag) / 30827e-9 + abs(on_crank.real) / 0.07 / (0.04 * 0.068)
    assert loader(host).check("slew.link.crank.stress").demand.value == pytest.approx(stress.max(), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "place"),
    [(slew(cylinder__stroke="210 mm"), "206.1 mm"), (slew(cylinder__closed_length="480 mm"), "5.3")],
)
def test_a_dead_point_fails_with_its_place(host, changes, place):
    result = loader(host, changes)
    assert result.check("slew.dead_point").status == "fail"
    assert f"a dead point lies at an extension of {place}" in say(result.check("slew.dead_point").reason)
    assert statuses(result)["slew.torque"] == statuses(result)["slew.speed"] == "not-assessed"
    assert "slew.max_torque" not in result.quantities
    assert_conforms(result, "slew")


def test_the_command_names_the_dead_point():
    done = upfit("check", "pgm-loader", "--set", f"{SLEW}.cylinder.stroke=210 mm")
    assert done.code == 1
    assert "dead point lies" in done.out


def test_a_toggle_fails_where_rod_and_driver_line_up(host):
    result = with_drive(host, ROCKING)
    turn = math.acos((0.4**2 + 0.3**2 - 0.25**2) / (2 * 0.4 * 0.3))
    extension = abs(0.1 * np.exp(-1j * turn) + 0.6j) - 0.52
    assert statuses(result)["slew.dead_point"] == "pass"
    assert result.check("slew.toggle").status == "fail"
    (place,) = (part for part in result.check("slew.toggle").reason if not isinstance(part, str))
    assert place.value == pytest.approx(extension, abs=1e-5)
    assert_conforms(result, "slew")


@pytest.mark.parametrize(("angles", "place"), [((0, 90, 80), "100 mm"), ((0, 90, 90), "100 mm"), ((5, 5, 9), "0 m")])
def test_a_table_that_stops_or_turns_back_fails(host, angles, place):
    table = [[f"{100 * number} mm", f"{angle} deg"] for number, angle in enumerate(angles)]
    result = with_drive(host, {"cylinder": CYLINDER, "table": table})
    assert result.check("slew.toggle").status == "fail"
    assert place in say(result.check("slew.toggle").reason)
    assert_conforms(result, "slew")


def test_a_table_is_cut_to_the_stroke_and_may_turn_clockwise(host):
    table = [["0 mm", "0 deg"], ["100 mm", "-90 deg"], ["300 mm", "-190 deg"]]
    result = with_drive(host, {"cylinder": CYLINDER, "table": table})
    assert math.degrees(result.quantities["slew.travel"].value) == pytest.approx(140)


@pytest.mark.parametrize(
    "drive",
    [slew(rack={"pitch_radius": "70 mm"}), slew(table=[["0 m", "0 rad"], ["0.32 m", "4.38 rad"]], side_ratio=2)],
)
def test_a_rack_or_a_table_takes_the_place_of_a_linkage_and_can_pass(revised, drive):
    result = run(revised.changed(drive | {"manipulator.slew_range": "270 deg"}))
    assert result.verdict == "pass"
    assert statuses(result)["slew.mechanism"] == "not-assessed"
    assert "slew_mechanism" in [point.id for point in result.open_points]
    assert_conforms(result, "slew")


@pytest.mark.parametrize("drive", [DIRECT, RACK])
def test_bare_geometry_is_incomplete(host, drive):
    result = with_drive(host, drive)
    assert result.verdict == "incomplete"
    assert_conforms(result, "slew")


def keys_of(table, above=()):
    for key, value in table.items():
        yield (*above, key)
        if isinstance(value, dict) and key not in ("ground", "links", "assembly", "steel", "bracket_steel"):
            yield from keys_of(value, (*above, key))


def test_no_missing_value_gives_a_pass_or_an_error(host):
    whole, still_pass = written_out(host), set()
    for *above, last in keys_of(whole["manipulator"]["slew"]):
        data = table = copy.deepcopy(whole)
        for key in ("manipulator", "slew", *above):
            table = table[key]
        del table[last]
        try:
            result = run(load(data, host=host), detailed=False)
        except InputError:
            continue
        assert "error" not in statuses(result).values()
        if result.verdict == "pass":
            still_pass.add(last)
        elif result.verdict == "incomplete":
            assert any(last in say(check.reason) or "bearings" in say(check.reason) for check in result.checks), last
    # Duties that were not set, values with a safe default, and a cylinder that has either its barrel or its rating.
    assert still_pass <= {"required_travel", "run_up_angle", "play", "at", "plates", "gap", "barrel", "rated_pressure"}


def test_a_weak_pin_fails_although_the_bracket_is_unknown(host):
    data = written_out(host)
    data["manipulator"]["slew"]["pins"]["O2"].pop("bracket_steel")
    assert statuses(check(data, host=host))["slew.pin.O2.bearing"] == "not-assessed"
    assert statuses(check(data, slew(pins__O2__lug="3 mm"), host=host))["slew.pin.O2.bearing"] == "fail"


def test_a_steel_is_listed_only_if_the_part_passes_in_it(host):
    table = next(figure for figure in loader(host).figures if figure.id == "slew.steels")
    listed = {row[0]: [entry.split(" (")[0] for entry in say(row[3]).split("; ")] for row in table.rows}
    assert listed["Pin C"] == ["none"]
    assert {"35", "45", "30L"} <= set(listed["Link rocker"]) & set(listed["Spline"])
    for steel in ("35", "45", "45Kh", "S355", "S690QL"):
        for link in ("crank", "support"):
            result = loader(host, slew(**{f"parts__{link}__steel": steel}))
            ids = (f"slew.link.{link}.", ".bearing")
            held = all(s != "fail" for id, s in statuses(result, "slew").items() if any(part in id for part in ids))
            assert (steel in listed[f"Link {link}"]) == held


def test_without_lifts_the_rating_counts(host):
    result = check({"manipulator": "PGM-0.2"}, host=host)
    assert result.quantities["slew.inertia"].value == pytest.approx(loader(host).quantities["slew.inertia"].value)
    assert "duty.site_slope" in result.check("slew.torque").assumed


def test_a_light_lift_does_not_hide_the_rated_load(host):
    rated = {"manipulator.max_load": "6 t", "manipulator.lifting_moment": "50 kN*m", "manipulator.load_chart": []}
    found = statuses(check("pgm-loader-revised", rated, only=["slew"], host=host))
    for id in ("torque", "braking", "bearing.radial", "bearing.thrust", "column.stress"):
        assert found[f"slew.{id}"] == "fail", id


def test_the_motion_is_given_even_when_the_linkage_jams(shipped_catalog):
    def report(ctx):
        ctx.quantity("reader.acceleration", "Acceleration", term("ε", ctx.need(SlewMotion).acceleration))

    class Reader:
        @staticmethod
        @hookimpl
        def upfit_analyses(register):
            register(Analysis("reader", "Reader", [Step(report, needs=(SlewMotion,))]))

    result = loader(Host(shipped_catalog, plugins=[Reader], debug=True), slew(cylinder__stroke="210 mm"))
    assert result.quantities["reader.acceleration"].value == pytest.approx(0.5 / 1.6)


def test_a_boom_gives_the_masses_and_its_dynamic_factor(host):
    drive = {SLEW: RACK | {"speed": "0.2 rad/s", "braking_time": "2 s"}, "manipulator.boom.dynamic_factor": 1.3}
    result = check("kamaz-knuckle-boom", drive, only=["slew"], host=host)
    static = result.quantities["slew.bearing.thrust"].value
    assert result.check("slew.bearing.thrust").demand.value == pytest.approx(1.3 * static)
    assert_conforms(result, "slew")


@pytest.mark.parametrize(("slope", "said"), [("5 deg", True), ("0 deg", False)])
def test_the_report_says_how_the_slope_loads_the_column(revised, slope, said):
    notes = run(revised.changed({"duty.site_slope": slope}), only=["slew"]).notes
    assert any("share along the slope" in say(note.text) for note in notes) == said
