"""The general arrangement: what is dimensioned, what is only sketched, and what dragging a handle means."""

import math

import pytest

from upfit import core as u
from upfit.core.results.figures import EquipmentViews
from upfit.core.testing import check_inline
from upfit.reports.svg import draw

BARE = {
    "wheelbase": "4 m",
    "gross_mass_limit": "18 t",
    "cg": {"height": "1 m"},
    "front": {"kerb_load": "4 t", "rating": "12 t", "track": "2 m"},
    "rear": {"kerb_load": "2 t", "rating": "13 t", "track": "1.8 m"},
}
WHOLE = {
    "chassis": BARE
    | {"cab_back": {"behind_front_axle": "0.6 m"}, "frame_end": {"behind_rear_axle": "2.1 m"}, "width": "2.5 m"}
    | {"front_overhang": "1.4 m", "cab_height": "3 m", "frame_height": "1.05 m", "tyre_diameter": "1 m"},
    "body": {"start": {"behind_cab": "1.2 m"}, "length": "4.4 m", "width": "2.45 m", "top": "1.9 m"},
    "masses": {"sand": {"mass": "7 t", "cargo": True, "at": {"behind_rear_axle": "-0.5 m", "height": "1.6 m"}}},
    "manipulator": {
        "at": {"behind_front_axle": "1.15 m", "height": "1.2 m"},
        "mass": "1 t",
        "lifting_moment": "60 kN*m",
        "max_reach": "7 m",
        "outriggers": {"ahead": "0.25 m", "spread": "4.6 m"},
    },
    "outriggers": {"rear": {"at": {"behind_rear_axle": "1.5 m"}, "left": "1.5 m", "right": "2.2 m"}},
    "lifts": {"pallet": {"load": "500 kg", "radius": "6 m", "sector": ["60 deg", "120 deg"]}},
    "coupling": {"at": {"behind_rear_axle": "2 m", "height": "0.8 m"}},
    "trailer": {
        "type": "drawbar",
        "wheelbase": "5 m",
        "drawbar": "2.4 m",
        "front": {"kerb_load": "2 t"},
        "rear": {"kerb_load": "2 t", "axles": 2, "spacing": "1.3 m"},
        "masses": {"logs": {"mass": "8 t", "cargo": True, "at": {"behind_coupling": "5 m", "height": "2 m"}}},
    },
}


@pytest.fixture(scope="module")
def views(host):
    def make(data, settings=None):
        result = u.run(
            u.load(data, settings or {}, host=host), only=["axles"], figures=["axles.side_view", "axles.arrangement"]
        )
        return result.config, {figure.id.rpartition(".")[2].removesuffix("_view"): figure for figure in result.figures}

    return make


def spans(drawings):
    return [e for drawing in drawings.values() for e in drawing.elements if isinstance(e, u.Span)]


def test_only_what_the_file_gives_is_dimensioned(views):
    _, drawings = views({"chassis": BARE | {"rear": BARE["rear"] | {"axles": 2}}})
    assert {span.path for span in spans(drawings)} == {"chassis.wheelbase", "chassis.front.track", "chassis.rear.track"}
    shapes = [e for e in drawings["side"].elements if getattr(e, "layer", "") in ("cab", "chassis", "wheels")]
    assert {shape.tone for shape in shapes} == {"muted"}


def test_every_dimension_measures_the_input_that_it_names(views):
    config, drawings = views(WHOLE)
    named = {span.path: math.dist(span.start, span.end) for span in spans(drawings) if span.path}
    assert {"body.start.behind_cab", "chassis.front_overhang", "outriggers.rear.left", "trailer.drawbar"} <= set(named)
    assert named == pytest.approx({path: abs(config.value(path)) for path in named})


def test_the_front_is_on_the_left_and_both_views_have_one_scale(views):
    _, drawings = views(WHOLE)
    cab = next(e for e in drawings["side"].elements if getattr(e, "layer", "") == "cab")
    (xs, ys), side, plan = zip(*cab.points, strict=True), draw(drawings["side"]), draw(drawings["plan"])
    assert (min(xs), max(xs), max(ys), cab.tone) == (pytest.approx(-5.4), pytest.approx(-3.4), 3, "plain")
    assert (side.scale, side.origin[0], side.width) == pytest.approx((plan.scale, plan.origin[0], plan.width))
    left_leg = next(handle for handle in drawings["plan"].handles if handle.path == "outriggers.rear.left")
    assert left_leg.at == (1.5, -1.5)  # seen from above with the front on the left, the left side is at the foot
    assert drawings["lifts"].handles[0].at[1] < -5


def test_a_handle_moves_as_it_says_when_its_input_changes(views):
    config, before = views(WHOLE)
    handles = {handle.path: handle for drawing in before.values() for handle in drawing.handles}
    assert {"manipulator.at", "masses.sand.at", "body.length", "coupling.at", "lifts.pallet.radius"} <= set(handles)
    for path, handle in handles.items():
        key = f"{path}.{datum}" if (datum := getattr(config.value(path), "datum", None)) else path
        _, after = views(WHOLE, {key: f"{config.value(key) + 0.1:.6f} m"})
        moved = next(one for drawing in after.values() for one in drawing.handles if one.path == path)
        assert moved.at == pytest.approx(
            [at + 0.1 * step for at, step in zip(handle.at, handle.per_metre, strict=True)]
        )


@pytest.mark.parametrize(
    ("settings", "rear"),
    [
        ({}, ("8125 kg", "of 13 000 kg", "plain")),
        (
            {"rules": ["eu-road"], "chassis.rear.driven_axles": 1, "chassis.rear.twin_tyres": True},
            ("8125 kg", "of 11 500 kg", "plain"),
        ),
        ({"chassis.rear.rating": "8 t"}, ("8125 kg", "over 8000 kg", "bad")),
    ],
)
def test_an_axle_load_stands_beside_the_least_limit_on_it(views, settings, rear):
    _, drawings = views({"chassis": BARE, "masses": WHOLE["masses"]}, settings)
    mark = next(e for e in drawings["side"].elements if getattr(e, "layer", "") == "loads" and e.at[0] == 0)
    assert (" ".join(u.say(mark.label).split()), " ".join(u.say(mark.caption).split()), mark.tone) == rear


def test_a_plugin_adds_its_equipment_even_after_the_axle_loads():
    class Winch:
        @u.hookimpl
        def upfit_analyses(self, register):
            def run(ctx):
                ctx.give(EquipmentViews("winch", [u.Circle((9, 1), 0.3)], handles=[u.Handle((9, 1), "winch.at")]))

            register(u.Analysis("winch", "Winch", [u.Step(run, gives=[EquipmentViews], after=["axles"])]))

    result = check_inline({"chassis": BARE}, plugins=[Winch()])
    side = next(figure for figure in result.figures if figure.id == "axles.side_view")
    assert u.Circle((9, 1), 0.3, layer="winch") in side.elements and side.handles[-1].path == "winch.at"
    assert side.bounds[2] > 9.3
