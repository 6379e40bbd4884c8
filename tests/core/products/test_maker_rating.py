"""The maker's rating, and a crane that is known by its leaflet."""

import math

import numpy as np
import pytest

from upfit.core import G, Manipulator, NotAssessed, combine, crane_from_parts, maker_rating
from upfit.core.mechanics.sectors import rising_sector, sectors_overlap, split_sector

CHART = [["4.2 m", "2600 kg"], ["8 m", "1100 kg"], ["12 m", "620 kg"]]
DEG = math.pi / 180


def rating(**keys):
    return maker_rating(Manipulator(**keys))


@pytest.mark.parametrize(
    ("radius", "permitted", "possible"),
    [
        (2, 2600, 2600),
        (4.2, 2600, 2600),
        (6, 8800 / 6, 10920 / 6),
        (8, 1100, 1100),
        (10, 744, 880),
        (12, 620, 620),
        (13, 0, 620 * 12 / 13),
    ],
)
def test_the_two_curves_of_a_chart(radius, permitted, possible):
    found = rating(load_chart=CHART[::-1])
    assert (found.permitted(radius), found.possible(radius)) == pytest.approx((permitted, possible))


def test_inside_the_first_point_the_moment_holds_up_to_the_greatest_load():
    found = rating(load_chart=CHART, max_load="4 t")
    for curve in (found.permitted, found.possible):
        assert curve(np.array([1, 2.73, 3.5])) == pytest.approx([4000, 4000, 10920 / 3.5])


@pytest.mark.parametrize("seed", range(20))
def test_what_is_permitted_is_possible_and_the_radii_hold_every_peak(seed):
    random = np.random.default_rng(seed)
    radii = np.cumsum(random.uniform(1, 4, random.integers(1, 6)))
    chart = [[f"{r} m", f"{random.uniform(6e3, 12e3) / r} kg"] for r in radii]
    more = [{}, {"max_load": "6 t"}, {"max_load": "1 t"}, {"lifting_moment": "90 kN*m"}][seed % 4]
    found, fine = rating(load_chart=chart, **more), np.linspace(radii[-1] / 4, radii[-1], 2000)
    assert (found.permitted(fine) <= found.possible(fine) * (1 + 1e-9)).all()
    tried = found.radii(found.reach, 16)
    for lever in (-2, 0, 3):
        assert (found.possible(fine) * (fine + lever)).max() <= (found.possible(tried) * (tried + lever)).max() * 1.001


def test_without_a_chart_the_moment_has_a_best_and_a_worst_end():
    found = rating(lifting_moment="10 t*m", max_reach="10 m")
    assert (found.permitted(5), found.heavy_boom(2000).permitted(5)) == pytest.approx((2000, 1800))
    assert found.heavy_boom(2000).weak_hook().permitted(2) == pytest.approx(800)
    assert found.heavy_boom(2000).possible(5) == pytest.approx(2000)


def test_where_figures_disagree_a_lift_takes_the_lesser_and_the_vehicle_the_greater():
    more = Manipulator(load_chart=CHART, lifting_moment="16 t*m", max_reach="8 m", mass="1 t")
    assert [warning.path for warning in more.model_warnings()] == ["lifting_moment", "max_reach"]
    assert (maker_rating(more).permitted(8), maker_rating(more).possible(8)) == pytest.approx((1100, 2000))
    assert (maker_rating(more).reach, crane_from_parts(more).max_reach) == (8, 12)
    assert rating(load_chart=CHART, lifting_moment="8 t*m").permitted(8) == pytest.approx(1000)
    rounded = Manipulator(load_chart=CHART, lifting_moment="10.9 t*m")
    assert not list(rounded.model_warnings()) and maker_rating(rounded).permitted(4.2) == pytest.approx(2600)


def test_a_zone_limits_any_sector_that_meets_it_and_relieves_only_one_inside_it():
    found = rating(load_chart=CHART, zones={"rear": {"sector": ["150 deg", "-150 deg"], "share": "50 %"}})
    for sector, permitted, possible in (((160, 200), 550, 550), ((-170, -90), 550, 1100), ((-150, 150), 1100, 1100)):
        angles = sector[0] * DEG, sector[1] * DEG
        assert (found.permitted(8, angles), found.possible(8, angles)) == pytest.approx((permitted, possible))
    pieces = found.sectors((-math.pi, math.pi))
    assert sorted((round((high - low) / DEG), share) for (low, high), share in pieces) == [(60, 0.5), (300, 1)]


def test_sectors_wrap_and_divide():
    assert rising_sector((150 * DEG, -150 * DEG)) == pytest.approx((150 * DEG, 210 * DEG))
    assert sectors_overlap((3.0, 3.5), (-3.0, -2.0)) and not sectors_overlap((0.0, 1.0), (1.0, 2.0))
    assert split_sector((0.0, 2.0), [1.0 - 2 * math.pi, 2.0, 3.0]) == [pytest.approx((0, 1)), pytest.approx((1, 2))]
    assert split_sector((0.0, 0.0), [0.0, 1.0]) == [(0, 0)]


def test_a_dead_weight_is_split_and_keeps_its_centre():
    crane = crane_from_parts(Manipulator(mass="1 t", cg=["0.3 m", "0.9 m"], load_chart=CHART))
    centre, poses = combine(crane.fixed + crane.stowed), crane.at_radius(12.0)
    assert (centre.mass, centre.x, centre.z) == pytest.approx((1000, 0.3, 0.9))
    assert (poses.masses[0], poses.mass_radius[0, 0], poses.height[0]) == pytest.approx((600, 5.4, 2))
    assert (crane.assumed, crane.greatest_moment) == (("manipulator.hook.height",), pytest.approx(10920 * G))
    assert "manipulator.cg" in crane_from_parts(Manipulator(mass="1 t")).assumed


@pytest.mark.parametrize(("boom", "credible"), [(101, True), (99, False)])
def test_a_boom_must_weigh_a_tenth_of_the_crane(boom, credible):
    place = ["0 m", "1 m"]
    parts = {
        "base": {"mass": "900 kg", "stowed": place, "full_reach": place},
        "boom": {"mass": f"{boom} kg", "stowed": place, "full_reach": ["4 m", "2 m"]},
    }
    crane = crane_from_parts(Manipulator(parts=parts, max_reach="10 m"))
    if credible:
        assert crane.at_radius(10.0).masses.sum() == 1001
    else:
        with pytest.raises(NotAssessed, match="a tenth"):
            crane.at_radius(10.0)
