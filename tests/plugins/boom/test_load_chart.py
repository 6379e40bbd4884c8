"""The chart and the operator's table never allow more than any limit does, and hide nothing that is unknown."""

import math

import numpy as np
import pytest
from pytest import approx

from upfit.core import LOAD, G, Outline, check, load, run, say
from upfit.plugins.boom.chart.contours import contours
from upfit.plugins.boom.chart.figures import rounded_down
from upfit.plugins.boom.loads import crane

KNUCKLE = "kamaz-knuckle-boom"
# With the whole fold, and with strength enough that every limit governs somewhere.
WHOLE = {"manipulator.boom.jib.angle": ["-170 deg", "0 deg"], "manipulator.boom.dynamic_factor": 1.3}
LIGHT = WHOLE | {"chassis.kerb_mass": "5.5 t", "duty.site_slope": "3 deg"}


def figure(result, name):
    return next(each for each in result.figures if each.id == f"boom.{name}")


def span(words):
    return words[0].value, words[2].value


def trial(host, source, changes=()):
    return run(load(source, changes, host=host), detailed=False)


@pytest.fixture(scope="module")
def light(host):
    return check(KNUCKLE, LIGHT, host=host)


def test_every_limit_can_govern(light):
    chart = figure(light, "load_chart")
    shown = {say(chart.regions[index].label) for index in np.unique(chart.cells) if index >= 0}
    assert shown >= {"Vehicle", "Hydraulics", "Strength"}
    assert not chart.card and not figure(light, "load_table").card and "unknown" not in chart.title


def test_the_table_allows_no_more_than_a_named_pose_in_its_zone_passes(host, light):
    random, table = np.random.default_rng(1), figure(light, "load_table")
    joints = np.clip(random.uniform((-35, -185, -0.3), (90, 15, 1.35), (60, 3)), (-25, -170, 0), (80, 0, 1.05))
    poses = {
        f"p{n}": {"boom": f"{a} deg", "jib": f"{b} deg", "extension": f"{e} m"} for n, (a, b, e) in enumerate(joints)
    }
    result = trial(host, KNUCKLE, LIGHT | {"poses": poses})
    limits, spare = {each.id: each.limit.value for each in result.checks if each.limit}, []
    for name in poses:
        radius, height = (result.quantities[f"boom.pose.{name}.{key}"].value for key in ("radius", "height"))
        row = next(row for row in table.rows if span(row[0])[0] <= height + 1.395 <= span(row[0])[1])
        place = next(n for n, column in enumerate(table.columns) if n and radius <= span(column.label)[1] + 1e-6)
        most = min(limits[f"boom.pose.{name}.{kind}"] for kind in ("tipping", "hydraulics", "strength", "rating"))
        spare.append(most / row[place].content)
    assert 1 <= min(spare) < 1.05


def test_the_table_holds_where_the_envelope_cuts_a_zone(host):
    corner = {"boom": "80 deg", "jib": "0 deg", "extension": "0.42 m"}  # the hook is just short of 1 m out, 10.08 m up
    result = check(KNUCKLE, {"poses.a": corner}, host=host)
    assert figure(result, "load_table").rows[0][1].content <= result.check("boom.pose.a.strength").limit.value


@pytest.mark.parametrize("rules", [[], ["per-force"]])
def test_the_few_poses_handed_to_stability_hold_the_worst(host, monkeypatch, rules):
    def factor():
        changes = LIGHT | {"lifts.log.radius": "4.5 m", "rules": rules}
        return trial(host, KNUCKLE, changes).quantities["stability.lift.log.factor"].value

    of_a_few = factor()
    monkeypatch.setattr(crane, "_SAMPLE", 10**6)
    assert of_a_few == approx(factor(), rel=1e-4)


def test_the_table_at_full_reach_is_the_hydraulic_capacity_rounded_down(host):
    result = check(KNUCKLE, WHOLE, host=host)
    assert result.quantities["boom.full_reach.payload"].value == approx(6536.1 / G, rel=1e-3)
    table = figure(result, "load_table")
    assert {(row[-1].content, row[-1].note) for row in table.rows if row[-1]} == {(660, "H")}
    assert table.columns[-1].dimension is LOAD and table.columns[-1].rounding == "down"
    assert "Vehicle governs nowhere" in say(figure(result, "load_chart").caption)


def test_the_table_ends_at_the_makers_reach(host):
    table = figure(check(KNUCKLE, WHOLE | {"manipulator.max_reach": "6.5 m"}, host=host), "load_table")
    assert span(table.columns[-1].label) == (6, 6.5)
    assert 700 < min(row[-1].content for row in table.rows if row[-1]) <= 65e3 / 6.5 / G - 250


def test_unknown_limits_show_in_title_legend_and_cells(host):
    result = check("twin-boom", host=host)
    chart, table = figure(result, "load_chart"), figure(result, "load_table")
    assert chart.title == "Load chart (unknown: vehicle, hydraulics, strength)"
    assert "Vehicle: unknown" in [say(element.label) for element in chart.elements if isinstance(element, Outline)]
    assert not table.card
    assert all(cell.note.endswith("?") for row in table.rows for cell in row[1:] if cell)


def test_tipping_that_cannot_be_assessed_is_unknown_in_the_chart(host):
    result = check(KNUCKLE, LIGHT | {"masses.cargo.at": {"behind_rear_axle": "-0.7 m"}}, host=host)
    assert figure(result, "load_chart").title == "Load chart (unknown: vehicle)"
    assert next(each.status for each in result.checks if each.id == "boom.pose.stacking.tipping") == "not-assessed"


def test_a_single_arm_is_rated_by_its_angle(host):
    result = check("wheel-loader", {"manipulator.max_load": "8 t"}, host=host)
    top, *_, bottom = figure(result, "load_table").rows
    assert span(top[0]) == approx((math.radians(40), math.radians(45)))
    assert (top[-1].content, top[-1].note) == (
        rounded_down(result.quantities["boom.pose.top.capacity"].value * G),
        "H?",
    )
    assert (bottom[-1].content, bottom[-1].note) == (6710, "R?")


@pytest.mark.parametrize(("mass", "printed"), [(0.9, 0), (99.9, 99), (100, 100), (1239.99, 1230)])
def test_loads_are_rounded_down(mass, printed):
    assert rounded_down(mass * G) == printed


def test_a_contour_follows_its_level_and_stops_at_a_gap():
    axis = np.linspace(-2, 2, 41)
    distance = np.abs(axis + 1j * axis[:, None])
    (ring,) = contours(axis, axis, distance, 1.25)
    assert ring[0] == ring[-1] and np.abs(ring) == approx(1.25, abs=2e-3)
    distance[20] = np.nan
    assert sorted(np.sign(half.imag).mean() for half in contours(axis, axis, distance, 1.25)) == [-1, 1]


def test_the_chart_has_no_specks(host):
    elements = figure(check(KNUCKLE, WHOLE, host=host), "load_chart").elements
    loops = [e.points for e in elements if isinstance(e, Outline) and len(e.points) > 5]
    assert min(np.ptp(points, axis=0).sum() for points in loops) > 0.5
