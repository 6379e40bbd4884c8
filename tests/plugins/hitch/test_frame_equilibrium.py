"""The closed forms against equilibrium written out in vectors. x is to the rear, y up."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from upfit.plugins.hitch.coupled.statics import HookLoad
from upfit.plugins.hitch.inputs.parts import Geometry
from upfit.plugins.hitch.strength.frame import HitchFrame

lengths = st.floats(0.1, 2).map(lambda length: f"{length} m")
geometries = st.builds(
    Geometry,
    **dict.fromkeys(("guide_spacing", "cylinder_offset", "mast_offset", "bracket_width"), lengths),
    strut_angle=st.integers(15, 75).map(lambda angle: f"{angle} deg"),
    lower=st.fixed_dictionaries(dict.fromkeys(("reach", "drop", "pin", "crossbar"), lengths)),
    upper=st.fixed_dictionaries(dict.fromkeys(("reach", "rise", "pin"), lengths)),
)
loads = st.builds(HookLoad, *[st.floats(-1, 1)] * 3)


@given(geometries, loads, st.sampled_from(["front", "rear"]))
def test_the_slide_and_the_bracket_are_in_equilibrium(geometry, load, grip):
    frame, spacing = HitchFrame(geometry, grip), geometry.guide_spacing
    hook, force = np.array([frame.reach, frame.hook, 0.0]), np.array([load.fx, -load.fy, load.fz])
    guides = frame.guides(load)
    on_slide = [
        (hook, force),
        ((0, 0, 0), (guides.xa, 0, guides.za)),
        ((0, -spacing, 0), (guides.xb, 0, guides.zb)),
        ((-geometry.cylinder_offset, 0, 0), (0, load.fy, 0)),
    ]
    assert np.sum([f for _, f in on_slide], axis=0) == pytest.approx(np.zeros(3), abs=1e-9)
    moment = np.sum([np.cross(*pair) for pair in on_slide], axis=0)
    assert moment == pytest.approx([0, -load.fz * frame.reach, 0], abs=1e-9)  # the lower guide takes the twist

    strut, other_strut, post, other_post, brace = (float(n) for _, _, n in frame.bracket(load))
    angle, width = geometry.strut_angle, geometry.bracket_width
    diagonal, mast = math.hypot(spacing, width), geometry.cylinder_offset + geometry.mast_offset
    assert strut * math.cos(angle) + post + brace * spacing / diagonal == pytest.approx(0, abs=1e-9)
    assert other_strut * math.cos(angle) + other_post == pytest.approx(0, abs=1e-9)
    about_base = np.cross(hook + np.array([mast, spacing, 0]), force)
    assert (strut + other_strut) * math.sin(angle) * spacing == pytest.approx(-about_base[2], abs=1e-9)
    assert brace * width / diagonal * spacing == pytest.approx(about_base[0], abs=1e-9)
    # The sway acts behind the bracket's top, so the two triangles take a couple.
    yaw = np.cross((mast, 0, 0), (0, 0, about_base[0] / spacing))[1]
    assert (strut - other_strut) * math.sin(angle) * width / 2 == pytest.approx(yaw, abs=1e-9)


def cut(place, loads, axes):
    """The sizes of the forces at a section. `axes`: along the bar, across it in the lifting plane, and sideways."""
    force = np.sum([f for _, f in loads], axis=0)
    moment = np.sum([np.cross(np.subtract(at, place), f) for at, f in loads], axis=0)
    return np.abs([*force[list(axes)], *moment[list(axes[::-1])]])


@given(geometries, loads, st.sampled_from(["front", "rear"]))
def test_each_section_carries_what_acts_on_the_part_beyond_it(geometry, load, grip):
    frame, s, e = HitchFrame(geometry, grip), geometry.guide_spacing, geometry.cylinder_offset
    arm, level = (geometry.upper, geometry.upper.rise) if grip == "rear" else (geometry.lower, -s - geometry.lower.drop)
    force, guides, upright = np.array([load.fx, -load.fy, load.fz]), frame.guides(load), (1, 0, 2)
    hook, ram = ((arm.reach, level + arm.pin, 0), force), ((-e, 0, 0), (0, load.fy, 0))
    top = (0, 0, 0), (guides.xa, 0, guides.za)
    expected = {
        (f"{frame.arm}_pin", "at its root"): cut((arm.reach, level, 0), [hook], upright),
        (f"{frame.arm}_arm", "at its root"): cut((0, level, 0), [hook], (0, 1, 2)),
        ("foot", "at its root"): cut((-e - geometry.mast_offset, 0, 0), [ram], (0, 1, 2)),
    }
    if grip == "rear":
        slide = {
            "at the head": (level, [hook, ram]),
            "above the upper guide": (0, [hook, ram]),
            "below the upper guide": (0, [hook, ram, top]),
        }
    else:
        slide = {
            "at the elbow": (level, [hook]),
            "below the lower guide": (-s, [hook]),
            "above the lower guide": (-s, [ram, top]),
            "below the upper guide": (0, [ram, top]),
        }
        # Each end of the crossbar takes half of the load, and one of them all of the side force.
        end = (0, 0, arm.crossbar), force * (0.5, 0.5, 1)
        expected["crossbar", "at its centre"] = cut((0, 0, 0), [end], (2, 1, 0))
    expected |= {("slide", where): cut((0, y, 0), beyond, upright) for where, (y, beyond) in slide.items()}
    found = {(member, where): np.abs(forces) for member, where, forces in frame.stations(load, True, {})}
    for key, forces in expected.items():
        assert found[key] == pytest.approx(forces, abs=1e-9), key
    for lifting, lever in ((True, arm.reach + e + geometry.mast_offset), (False, geometry.mast_offset)):
        assert frame.mast(load, lifting)[:4] == pytest.approx((load.fy, load.fy * lever / s, 0, load.fy * lever))
