"""Each number of the analysis against a calculation that shares no code with it."""

import math
from math import pi

import numpy as np
import pytest
from documents import without
from linkages import CYLINDER, DIRECT, SLEW, slew, written_out
from pytest import approx

from upfit.core import Arrow, G, InputError, Mark, load, run
from upfit.plugins.slew.mechanics import bow_growth

# The revised loader: its masses with [radius, height], its cylinder and its slope.
MASSES, RADII, HEIGHTS = np.array([(288.9, 2.57, 1.6), (20.2, 0.365, 0.5), (119, 1.405, 1.3)]).T
MOMENT, INERTIA, SINE = G * MASSES @ RADII, MASSES @ RADII**2, math.sin(math.radians(5))
PISTON, ANNULUS = pi / 4 * 0.063**2, pi / 4 * (0.063**2 - 0.036**2)
STALL = 18e6 * PISTON
RACK = slew(rack={"pitch_radius": "70 mm"})
ACROSS = STALL / math.cos(math.radians(20))
# The rating falls with the radius from full reach on, so that no heavier load counts.
ONE_LOAD = {"manipulator.lifting_moment": f"{288.9 * G * 2.57} N*m"}


@pytest.fixture(scope="module")
def data(host):
    return written_out(host)


@pytest.fixture(scope="module")
def trial(host, data):
    return lambda changes=(), source=data: run(load(source, changes, host=host), detailed=False)


def leaning(sine, moment, heaviest, tip=1.6, lever=0.0):
    """The greatest moment `lever` below the mounting face, by a fine scan with the boom level and raised."""
    radius = np.append(np.linspace(2.57 / 4, 2.57, 4001), min(moment / heaviest, 2.57))[:, None]
    masses = np.column_stack([np.minimum(moment / radius, heaviest), np.tile(MASSES[1:], (len(radius), 1))])
    radii, heights = np.minimum(RADII, radius), np.array([tip, *HEIGHTS[1:]])
    raised = heights + np.sqrt(2.57**2 - radius**2) * radii / radius
    tilted = (abs((masses * z).sum(axis=1)) + lever * masses.sum(axis=1) for z in (heights, raised))
    return max(G * ((masses * radii).sum(axis=1) + sine * along).max() for along in tilted)


def demand(result, id):
    return result.check(f"slew.{id}").demand.value


def limit(result, id):
    return result.check(f"slew.{id}").limit.value


def value(result, id):
    return result.quantities[f"slew.{id}"].value


def cross(a, b):
    return (np.conj(a) * b).imag


class FourBar:
    """The revised linkage in closed form, by the crank's angle. The forces are for 1 N of the cylinder."""

    def __init__(self, base=-0.601 - 0.451j, closed=0.6, stroke=0.32, sense=1):
        angle = np.linspace(0, 2 * pi, 40001)
        a = 0.1 * np.exp(1j * angle)
        w = 0.161 - a
        x = (0.209**2 - 0.257**2 + abs(w) ** 2) / (2 * abs(w))
        u = w / abs(w) * (x - 1j * np.sqrt(0.209**2 - x**2)) / 0.209
        c, b = a + 0.209 * u, a + u * (0.261 + 0.123j)
        length = abs(b - base)
        arm = np.gradient(length, angle)
        self.dead = length.min(), length.max()
        used = (sense * arm > 0) & (length >= closed) & (length <= closed + stroke)
        self.a, self.b, self.c, self.arm = a[used], b[used], c[used], arm[used]
        self.push, self.along = (self.b - base) / length[used], (0.161 - self.c) / 0.257
        self.tension = -cross(self.b - self.a, self.push) / cross(self.c - self.a, self.along)
        self.on_crank = self.push + self.tension * self.along
        # The support's greatest tension and compression, of the cylinder pushing and pulling.
        both = STALL * np.concatenate([self.tension, -self.tension * ANNULUS / PISTON])
        self.pull, self.squeeze = both.max(), -both.min()


BAR = FourBar()


@pytest.mark.parametrize(("degrees", "tip"), [(0, 1.6), (5, 1.6), (12, 3.0), (12, -4.0)])
def test_column_and_bearing_carry_the_weights_along_the_slope(trial, degrees, tip):
    site = {"duty.site_slope": f"{degrees} deg", "manipulator.hook.height": f"{tip} m"}
    result, sine = trial(RACK | ONE_LOAD | site | slew(column__bore="50 mm")), math.sin(math.radians(degrees))
    moment, about_lower = (leaning(sine, 288.9 * 2.57, 288.9, tip, lever) for lever in (0.0, 0.36))
    assert (value(result, "column_moment"), value(result, "site_moment")) == approx((MOMENT, moment), rel=1e-3)
    # Moments about the lower bearing, which is 360 mm below the upper one.
    assert demand(result, "bearing.radial") == approx((about_lower + ACROSS * 0.42) / 0.36, rel=1e-3)
    modulus = pi * (0.09**4 - 0.05**4) / (32 * 0.09)
    stress = math.sqrt((moment + ACROSS * 0.06) ** 2 + 0.75 * (STALL * 0.07) ** 2) / modulus
    assert demand(result, "column.stress") == approx(stress, rel=1e-3)


def test_on_a_slope_a_heavier_load_nearer_in_governs(trial):
    result = trial(RACK | {"manipulator.max_load": "2 t", "manipulator.lifting_moment": "30 kN*m"})
    assert value(result, "site_moment") == approx(leaning(SINE, 30e3 / G, 2000))


def test_without_a_greatest_load_the_moment_counts_down_to_a_quarter_of_the_reach(trial, data):
    source = without(data, "manipulator.max_load")
    assert value(trial(RACK | ONE_LOAD, source), "site_moment") == approx(leaning(SINE, 288.9 * 2.57, 4 * 288.9))
    # At full reach the bearing carries 4.2 kN, and at a quarter of it 12.7 kN.
    found = [trial(slew(bearings__thrust_rating=f"{n} kN"), source).check("slew.bearing.thrust") for n in (4, 12, 13)]
    assert [check.status for check in found] == ["fail", "not-assessed", "pass"]
    assert found[1].missing == ("manipulator.max_load",)


def test_lifts_alone_can_fail_a_drive_but_not_pass_it(trial, data):
    source = without(data, "manipulator.max_load", "manipulator.lifting_moment")
    result = trial((), source)
    for id in ("torque", "braking", "bearing.radial", "bearing.thrust", "column.stress"):
        assert (result.check(f"slew.{id}").status, result.check(f"slew.{id}").missing) == (
            "not-assessed",
            ("manipulator.load_chart",),
        )
    assert trial(slew(bearings__thrust_rating="4 kN"), source).check("slew.bearing.thrust").status == "fail"


def test_a_crane_from_its_leaflet_is_held_to_its_whole_chart(trial, data):
    """Of 200 kg, 120 kg are the boom, at 45 % of the reach. The greatest moment lies inside the chart."""
    crane = {"mass": "200 kg", "load_chart": [["1 m", "900 kg"], ["2 m", "500 kg"], ["3 m", "250 kg"]]}
    source = {"manipulator": crane | {key: data["manipulator"][key] for key in ("slew", "pressure", "flow")}}
    result = trial((), source)
    assert value(result, "column_moment") == approx(G * (500 * 2 + 120 * 1.35))
    assert demand(result, "bearing.thrust") == approx(G * (900 + 120))
    assert value(result, "inertia") == approx(1000 * 3 + 120 * 1.35**2)  # 1000 kg·m may be lifted right up to 3 m


@pytest.mark.parametrize(("torque", "status"), [("1.1 kN*m", "pass"), ("0.9 kN*m", "fail")])
def test_a_makers_slewing_torque_must_hold_the_load_on_the_slope(trial, torque, status):
    crane = {"mass": "200 kg", "load_chart": [["2 m", "500 kg"]], "slewing_torque": torque}
    result = trial((), {"manipulator": crane, "duty": {"site_slope": "5 deg"}})
    assert demand(result, "rated_torque") == approx(G * (500 * 2 + 120 * 0.9) * SINE)
    assert [check.status for check in result.checks if check.analysis == "slew"] == [status]


def test_the_run_up_time_is_that_of_the_spare_torque(trial):
    result = trial(RACK | ONE_LOAD)
    spare = limit(result, "torque") - value(result, "friction_torque") - MOMENT * SINE
    assert value(result, "run_up_time") == approx(INERTIA * 0.5 / spare)


@pytest.mark.parametrize(("rating", "radius"), [(2000, 2), (2100, 2.1), (None, 4 / math.hypot(1, SINE))])
def test_on_a_slope_a_raised_boom_governs(host, rating, radius):
    """A bar of 4 m that pivots on the axis. Its rated load leans most where the rating turns level."""
    lift = {"cylinder": CYLINDER, "base": ["0.3 m", "0 m"], "rod_pin": ["0.8 m", "0 m"]}
    boom = {"pivot": ["0 m", "1 m"], "length": "4 m", "angle": ["0 deg", "80 deg"], "dynamic_factor": 1.3, "lift": lift}
    boom["masses"] = {"root": {"on": "boom", "mass": "50 kg", "at": ["0 m", "0 m"]}}
    drive = {"rack": {"pitch_radius": "70 mm"}, "cylinder": CYLINDER, "bearings": {"spacing": "0.4 m"}}
    crane = {"boom": boom, "slew": drive, "max_load": "1 t"} | (
        {"lifting_moment": f"{rating * G} N*m"} if rating else {}
    )
    result = run(
        load({"manipulator": crane, "duty": {"site_slope": "5 deg"}}, host=host), only=["slew"], detailed=False
    )
    assert value(result, "site_moment") == approx(
        G * (1000 * radius + SINE * (1050 + 1000 * math.sqrt(16 - radius**2))), rel=1e-3
    )


def test_a_tip_of_unknown_height_is_marked_as_assumed_on_a_slope(trial, data):
    result = trial(ONE_LOAD, without(data, "manipulator.hook.height"))
    assert value(result, "site_moment") == approx(leaning(SINE, 288.9 * 2.57, 288.9, tip=2.0), rel=1e-3)
    assert "manipulator.hook.height" in result.check("slew.bearing.radial").assumed


def test_driving_and_braking_on_a_slope(trial, data):
    result = trial(RACK | ONE_LOAD)
    friction = 2 * MOMENT / 0.36 * 0.06 * 0.045 + G * MASSES.sum() * 0.008 * 0.032
    needed, stopping = friction + INERTIA * 0.5 / 1.6 + MOMENT * SINE, 2 * INERTIA * 0.5 / 1.6 + MOMENT * SINE
    assert (demand(result, "torque"), limit(result, "torque")) == approx((needed, 0.92 * 16e6 * ANNULUS * 0.07))
    assert (demand(result, "braking"), limit(result, "braking")) == approx((stopping / 0.07 / ANNULUS, 18e6))
    assert result.check("cylinder.slew.holding").demand.value == approx(stopping / 0.07 / ANNULUS)
    assert result.check("cylinder.slew.pull").demand.value == approx(needed / 0.07)
    assert result.check("cylinder.slew.buckling.load").limit.value == approx(
        result.check("cylinder.slew.buckling.stall").limit.value
    )
    assert demand(result, "speed") == approx(3.5e-3 / 60 / ANNULUS / 0.07)
    assert value(result, "reduced_mass") == approx(INERTIA / 0.07**2)
    unguarded = trial(RACK | ONE_LOAD, without(data, "manipulator.relief"))
    assert (demand(unguarded, "braking.force"), limit(unguarded, "braking.force")) == approx(
        (stopping / 0.07, 16e6 * PISTON)
    )


def test_the_rated_loads_count_without_a_lift(trial, data):
    rated = {"manipulator.max_load": "2 t", "manipulator.lifting_moment": "20 kN*m"}
    result = trial(RACK | rated, without(data, "lifts"))
    assert value(result, "inertia") == approx(20e3 / G * 2.57 + MASSES[1:] @ RADII[1:] ** 2)
    assert value(result, "column_moment") == approx(20e3 + G * MASSES[1:] @ RADII[1:])
    assert demand(result, "bearing.thrust") == approx(G * 2139.2)


def test_the_stroke_that_a_rack_needs(trial):
    assert value(trial(RACK | slew(required_travel="5 rad")), "stroke_for_travel") == approx(0.35)


@pytest.mark.parametrize(("closed", "turn"), [(0.5, 110), (0.515, 120), (0.525, 120), (0.515, 170)])
def test_stops_and_stroke_of_a_crank_by_the_law_of_cosines(trial, data, closed, turn):
    def angle(length):
        return math.acos((0.61**2 + 0.12**2 - length**2) / (2 * 0.61 * 0.12))

    def length(angle):
        return abs(0.61 - 0.12 * np.exp(1j * angle))

    stroke, turn = 0.16 if closed == 0.5 else 0.18, math.radians(turn)
    cylinder = CYLINDER | {"closed_length": f"{closed} m", "stroke": f"{stroke} m"}
    drive = DIRECT | {"cylinder": cylinder, "required_travel": f"{turn} rad"}
    result = trial({SLEW: drive}, without(data, SLEW))
    assert value(result, "reserve") == approx(min(closed - 0.49, 0.73 - closed - stroke), abs=1e-6)
    stops = [value(result, f"dead_point.{key}") for key in ("inner", "outer", "travel")]
    assert stops == approx([0.49 - closed, 0.73 - closed, pi], abs=1e-4)
    first, last = angle(closed), angle(closed + stroke)
    first = first if first < pi - last else last - turn
    first = first if 0 < first < pi - turn else (pi - turn) / 2
    assert value(result, "stroke_for_travel") == approx(length(first + turn) - length(first), rel=1e-3)


def test_every_part_of_the_four_bar(trial):
    result, on_crank = trial(), STALL * abs(BAR.on_crank).max()
    forces = {"A": on_crank, "B": STALL, "O3": STALL} | dict.fromkeys(("C", "O2"), STALL * abs(BAR.tension).max())
    to_a, to_b = BAR.a - BAR.c, BAR.b - BAR.c
    direct = np.maximum(*(abs((np.conj(to) * f).real / abs(to)) for to, f in ((to_a, BAR.on_crank), (to_b, BAR.push))))
    euler = pi**2 * 210e9 * (0.04 * 0.055**3 / 12) / 0.257**2
    area, modulus = 0.04 * 0.055, 0.04 * 0.055**2 / 6
    expected = {
        "link.crank.eye": on_crank / (0.04 * 0.028),
        "link.rocker.eye": max(forces["A"], forces["C"]) / (0.044 * 0.04),
        "link.support.eye": forces["C"] / (0.04 * 0.015),
        "link.rocker.stress": STALL * np.max(abs(cross(to_b, BAR.push)) * 6 / 0.08 + direct) / (0.044 * 0.08),
        "link.support.stress": max(
            BAR.pull * (1 / area + 0.036 / modulus),
            BAR.squeeze * (1 / area + 0.036 / modulus / (1 - BAR.squeeze / euler)),
        ),
        "link.support.buckling": BAR.squeeze,
        "spline.bearing": STALL * BAR.arm.max() / (0.02875 * 0.0015 * 0.115 * 22 * 0.75),
        "bearing.radial": (MOMENT + G * SINE * MASSES @ (HEIGHTS + 0.36) + on_crank * 0.42) / 0.36,
    }
    for pin, force in forces.items():
        diameter, lug = (0.03, 0.015) if pin in ("B", "O3") else (0.04, 0.02)
        expected[f"pin.{pin}.shear"] = force / (pi / 2 * diameter**2)
        expected[f"pin.{pin}.bending"] = force / 2 * (lug / 2 + 0.001 + 0.011) / (pi * diameter**3 / 32)
        expected[f"pin.{pin}.bearing"] = force / (diameter * 2 * lug)
    assert {id: demand(result, id) for id in expected} == approx(expected, rel=2e-3)
    assert value(result, "reserve") == approx(min(0.6 - BAR.dead[0], BAR.dead[1] - 0.92), abs=1e-5)
    # The bracket is of S355, and its 44 mm eye is the thicker piece.
    assert limit(result, "pin.O2.bearing") == approx(0.6 * 335e6)


@pytest.mark.parametrize(("pin", "strength"), [("40Kh", 900e6), ({"yield_strength": "150 MPa"}, 200e6)])
def test_fatigue_is_that_of_the_part_nearest_to_its_own_limit(trial, pin, strength):
    steel = pin if isinstance(pin, str) else pin | {"tensile_strength": "200 MPa"}
    result = trial(slew(pins__B__steel=steel))
    force = value(result, "required_torque") / BAR.arm
    support = np.max(force * abs(BAR.tension)) * (1 / 0.0022 + 0.036 * 6 / (0.04 * 0.055**2))
    pin_b = force.max() * 0.078 / 8 / (pi * 0.03**3 / 32)
    assert support > pin_b
    expected = (support if strength == 900e6 else pin_b, 0.2 * strength)
    assert (demand(result, "fatigue"), limit(result, "fatigue")) == approx(expected, rel=3e-3)


def test_fatigue_of_a_lever(trial):
    result = trial(slew(parts__crank__depth="42 mm", parts__crank__thickness="10 mm"))
    per_newton = BAR.arm * 6 / 0.042 + abs((np.conj(BAR.a) * BAR.on_crank).real) / 0.1
    expected = value(result, "required_torque") * np.max(per_newton / BAR.arm) / (0.02 * 0.042)
    assert demand(result, "fatigue") == approx(expected, rel=3e-3)


def test_a_link_that_the_push_stretches_is_squeezed_by_the_pull(trial):
    changes = slew(ground__O3=["850 mm", "235 mm"], cylinder__closed_length="750 mm", cylinder__stroke="200 mm")
    result, bar = trial(changes), FourBar(0.85 + 0.235j, 0.75, 0.2, -1)
    assert bar.tension.min() > 0
    assert demand(result, "link.support.stress") == approx(bar.pull * (1 + 6 * 0.036 / 0.055) / 0.0022, rel=2e-3)
    assert demand(result, "link.support.buckling") == approx(bar.pull * ANNULUS / PISTON, rel=2e-3)


def test_a_spline_needs_a_flank(trial):
    assert demand(trial(slew(spline__chamfer="1.2 mm")), "spline.bearing") == approx(
        STALL * BAR.arm.max() / (0.02875 * 0.0001 * 0.115 * 22 * 0.75), rel=2e-3
    )
    with pytest.raises(InputError, match=r"less than 54\.8 mm"):
        trial(slew(spline__chamfer="1.3 mm"))


def piece(width, depth, centroid, **more):
    return {"width": f"{width} mm", "depth": f"{depth} mm", "centroid": f"{centroid} mm", **more}


@pytest.mark.parametrize(
    ("sizes", "area", "inertia"),
    [
        ({"plates": 2, "thickness": "9 mm", "depth": "55 mm"}, 990, 2 * 55 * 9**3 / 12),
        ({"plates": 3, "thickness": "30 mm", "depth": "12 mm"}, 1080, 90 * 12**3 / 12),
        (
            {"depth": "55 mm", "section": [piece(20, 40, 20), piece(10, 15, 47.5), piece(6, 12, 20, hole=True)]},
            878,
            (28 * 20**3 + 15 * 10**3) / 12,
        ),
    ],
)
def test_a_strut_buckles_about_its_weaker_axis(trial, data, sizes, area, inertia):
    part = sizes | {"steel": "40Kh", "offset": "0 mm"}
    result = trial(slew(parts__support=part), without(data, f"{SLEW}.parts.support"))
    euler, squash = pi**2 * 210e3 * inertia / 257**2, 700 * area
    critical = euler if euler < squash / 2 else squash - squash**2 / (4 * euler)
    assert limit(result, "link.support.buckling") == approx(critical / 3)
    assert demand(result, "link.support.stress") == approx(max(BAR.pull, BAR.squeeze) / area * 1e6, rel=2e-3)


def test_compression_enlarges_a_bow(trial):
    assert (bow_growth(3.0, 4.0), bow_growth(4.0, 4.0)) == (4.0, math.inf)
    result, euler = trial(slew(parts__support__depth="14 mm")), pi**2 * 210e9 * (0.04 * 0.014**3 / 12) / 0.257**2
    bow = 0.036 / (1 - BAR.squeeze / euler)
    worst = max(BAR.squeeze * (1 + 6 * bow / 0.014), BAR.pull * (1 + 6 * 0.036 / 0.014))
    assert demand(result, "link.support.stress") == approx(worst / (0.04 * 0.014), rel=3e-3)


def test_the_thickness_of_each_part_decides_its_yield(trial, data):
    steel = {"yield_strength": "400 MPa", "safety_factor": 2}
    steel["yield_by_thickness"] = [[f"{up_to} mm", f"{400 - up_to} MPa"] for up_to in (15, 20, 30, 40, 200)]
    rocker = {"steel": steel, "depth": "80 mm", "section": [piece(30, 60, 30), piece(44, 20, 70)]}
    changes = slew(column__steel=steel, column__bore="50 mm", parts__crank__steel=steel, parts__rocker=rocker)
    result = trial(changes, without(data, f"{SLEW}.parts.rocker", f"{SLEW}.column.steel", f"{SLEW}.parts.crank.steel"))
    found = [limit(result, f"{id}.stress") for id in ("column", "link.crank", "link.rocker")]
    assert found == approx([190e6, 190e6, 185e6])
    assert limit(result, "spline.bearing") == approx(190e6)


def test_wind_turns_and_bends_the_column(trial):
    """A gust of 10 m/s presses with 62.5 Pa on the load, and on a boom 2.57 m long and 1/25 of that deep."""
    calm, windy = (trial(RACK | ONE_LOAD | {"duty": duty}) for duty in ({}, {"wind_speed": "10 m/s"}))
    per_tonne = windy.config.settings["stability.load_wind_area"].value
    on_load, on_boom = 62.5 * per_tonne * 0.2889, 62.5 * 2 * 2.57**2 / 25
    assert demand(windy, "torque") - demand(calm, "torque") == approx(2.57 * (on_load + on_boom / 2))
    assert demand(windy, "braking") - demand(calm, "braking") == approx(2.57 * (on_load + on_boom / 2) / 0.07 / ANNULUS)
    assert value(windy, "site_moment") == approx(MOMENT + (on_load + on_boom) * 1.6, rel=2e-3)


def test_the_figures_name_every_part_and_agree_with_the_checks(host):
    result = run(load("pgm-loader", host=host), only=["slew"])
    figures = {figure.id: figure for figure in result.figures}
    names = {"O1", "O2", "O3", "A", "B", "C", "crank", "rocker", "support", "cylinder"}
    drawing = figures["slew.linkage"]
    for elements in (drawing.elements, *(frame.elements for frame in drawing.frames())):
        assert {one.label for one in elements if isinstance(one, Mark)} == names
    table = dict(
        zip(
            (c.label for c in figures["slew.positions"].columns),
            np.array(figures["slew.positions"].rows).T,
            strict=True,
        )
    )
    # The method's own table has an arm of 46.8 mm when closed, on a crank of 70 mm.
    assert table["Transfer ratio"][0] == approx(46.8 / 70, rel=5e-3)
    assert table["Transfer ratio"].max() == approx(value(result, "max_ratio"))
    assert table["On C, O2"].max() == approx(value(result, "pin.C.force"))
    arrows = np.array(
        [np.subtract(one.end, one.start) for one in figures["slew.forces"].elements if isinstance(one, Arrow)]
    )
    assert len(arrows) == 2 + 3 + 3 + 2 and arrows.sum(axis=0) == approx([0, 0], abs=1e-9)


def test_single_acting_cylinders_slew_only_as_a_pair_on_a_rack(trial):
    result = trial(RACK | slew(cylinder__single_acting=True))
    assert (limit(result, "torque"), result.verdict) == (approx(0.92 * 16e6 * PISTON * 0.07), "pass")
    with pytest.raises(InputError, match="single_acting: cannot slew back"):
        trial(slew(cylinder__single_acting=True))
