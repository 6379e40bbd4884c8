"""The diagrams and the reactions on the frame, against the stations that are checked and against equilibrium."""

import math

import pytest

from upfit.core import Circle, Mark, Outline, check
from upfit.plugins.hitch.coupled.statics import HookLoad
from upfit.plugins.hitch.strength.frame import HitchFrame
from upfit.plugins.hitch.strength.load_path import frame_reactions, stretches

LOAD = HookLoad(3e5, 4e5, 1e5)


@pytest.fixture(scope="module")
def result(host):
    return check("bka110-belaz7519", host=host)


@pytest.fixture(params=["front", "rear"])
def frame(request, result):
    return HitchFrame(result.config.value("hitch.geometry"), request.param)


def test_the_diagrams_pass_through_every_station_of_pin_arm_and_slide(frame):
    drawn = [(abs(one.axial), abs(one.shear), abs(moment)) for one in stretches(frame, LOAD) for moment in one.moments]
    stations = [forces for name, _, forces in frame.stations(LOAD, False, {}) if name.endswith(("pin", "arm", "slide"))]
    assert len(stations) >= 5
    for forces in stations:
        assert pytest.approx((abs(forces.axial), abs(forces.shear_1), abs(forces.moment_1)), abs=1e-3) in drawn


def test_the_reactions_on_the_frame_balance_the_hook_load(frame):
    found, geometry = frame_reactions(frame, LOAD._replace(fz=0.0)), frame.geometry
    assert 2 * found.strut_pull - found.base_push == pytest.approx(LOAD.fx)
    assert found.mast + 2 * found.post - 2 * found.strut_lift == pytest.approx(LOAD.fy)
    behind, above = (1.63 + 0.27, 0.2 - 0.67) if frame.arm == "lower" else (0.35 + 0.27, 1.45 + 0.63 + 0.2)
    ahead = geometry.guide_spacing * math.tan(geometry.strut_angle)
    assert 2 * found.strut_lift * ahead == pytest.approx(LOAD.fy * behind + LOAD.fx * above)
    assert found.pitching == pytest.approx(2 * found.strut_lift * ahead)
    swayed = frame_reactions(frame, LOAD)
    assert abs(swayed.post) > abs(found.post) and swayed.rolling == pytest.approx(LOAD.fz * abs(above))


def test_the_drawings_name_every_member_and_cut_and_cover_every_case(result):
    figures = {figure.id: figure for figure in result.figures}
    words = " | ".join(one.label for one in figures["hitch.layout"].elements if isinstance(one, Mark))
    members = {check.id.split(".")[2].replace("_", " ") for check in result.checks if ".member." in check.id}
    assert all(name in words for name in members - {"cut"}) and all(f"| {cut}" in words for cut in "abcd")
    assert {f"hitch.diagrams.{number}" for number in range(1, 9)} <= set(figures)


def test_the_towed_wheel_hides_the_idle_arm(result):
    view = next(figure for figure in result.figures if figure.id == "hitch.rear.coupled")
    for elements in (view.elements, *(frame.elements for frame in view.frames())):
        arm = next(place for place, one in enumerate(elements) if isinstance(one, Outline) and one.style == "thick")
        assert sum(isinstance(one, Circle) and one.solid for one in elements[arm:]) == 2
