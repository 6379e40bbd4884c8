"""Section properties against the finite elements of the package sectionproperties."""

import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre import Material
from sectionproperties.pre.library import channel_section, rectangular_hollow_section

from upfit.plugins.frame.inputs import Profile
from upfit.plugins.frame.sections import flexible, member, rigid

# The package draws each arc as a polygon, which takes a few parts in ten thousand off a rounded section.
ARCS, CLOSE = 24, 5e-4


def profile(shape, depth, flange, thickness, radius=0):
    sizes = {"depth": depth, "flange_width": flange, "thickness": thickness, "corner_radius": radius}
    return Profile(shape=shape, **{key: f"{size} mm" for key, size in sizes.items()})


def geometry(shape, depth, flange, thickness, radius=0):
    if shape == "box":
        return rectangular_hollow_section(d=depth, b=flange, t=thickness, r_out=radius, n_r=ARCS if radius else 1)
    if not radius:
        return channel_section(d=depth, b=flange, t_f=thickness, t_w=thickness, r=0, n_r=1)
    # A bent channel is half of a hollow section.
    whole = geometry("box", depth, 2 * flange, thickness, radius)
    left, _ = whole.split_section(point_i=(flange, 0), vector=(0, 1))
    return left[0]


def analysed(drawn):
    section = Section(drawn.create_mesh(mesh_sizes=0, coarse=True))
    section.calculate_geometric_properties()
    return section


@pytest.mark.parametrize(
    "sizes",
    [
        *(("channel", 270, 70, 8), ("channel", 140, 60, 6, 15), ("channel", 100, 50, 10, 6)),
        *(("box", 160, 80, 8), ("box", 160, 80, 8, 20), ("box", 80, 60, 4, 8)),
    ],
)
def test_one_member(sizes):
    drawn, ours = geometry(*sizes), member(profile(*sizes), "r")
    theirs = analysed(drawn)
    assert ours.area * 1e6 == pytest.approx(theirs.get_area(), rel=CLOSE)
    assert ours.inertia * 1e12 == pytest.approx(theirs.get_ic()[0], rel=CLOSE)
    assert ours.modulus * 1e9 == pytest.approx(theirs.get_z()[0], rel=CLOSE)
    (half,), _ = drawn.split_section(point_i=(0, sizes[1] / 2), vector=(1, 0))
    first = half.calculate_area() * abs(half.calculate_centroid()[1] - sizes[1] / 2)
    webs = sizes[3] * (2 if sizes[0] == "box" else 1)
    assert ours.shear_area * 1e6 == pytest.approx(theirs.get_ic()[0] * webs / first, rel=CLOSE)


@pytest.mark.parametrize("ratio", [1, 1 / 3])
def test_a_rigid_subframe_bends_with_the_rail_as_one_section(ratio):
    low, high = ("channel", 270, 70, 8), ("box", 160, 70, 8)
    rail, top = geometry(*low), geometry(*high).shift_section(y_offset=270)
    rail.material, top.material = Material("rail", 1, 0.3, 1, 1, "grey"), Material("top", ratio, 0.3, 1, 1, "grey")
    theirs = analysed(rail + top)
    inertia, axis = theirs.get_eic()[0], theirs.get_c()[1]
    ours = rigid(member(profile(*low), "r"), member(profile(*high), "s"), ratio)
    assert ours.rail * 1e9 == pytest.approx(inertia / axis)
    assert ours.subframe * 1e9 == pytest.approx(inertia / (430 - axis) / ratio)
    assert ours.flow_arm * 1e3 == pytest.approx(inertia / (ratio * top.calculate_area() * (350 - axis)))


def test_a_flexible_subframe_shares_by_stiffness():
    rail, top = member(profile("channel", 270, 70, 8), "r"), member(profile("box", 160, 80, 8), "s")
    sharing = flexible(rail, top, 0.5)
    on_rail, on_top = rail.modulus / sharing.rail, top.modulus / sharing.subframe
    assert on_rail + on_top == pytest.approx(1)
    assert on_top / on_rail == pytest.approx(0.5 * top.inertia / rail.inertia)
