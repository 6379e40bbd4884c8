"""Loads and coupling values, against the lever rule and makers' examples."""

import pytest
from running import statuses
from trains import cargo, configuration, train
from vehicles import values

from upfit.core import check, run, say
from upfit.core.testing import assert_conforms
from upfit.plugins.trailer.plates import drawbar_force, fifth_wheel_force, vertical_force

LB = 0.45359237
PRESS = {"trailer.body.payload.mass": "12 t", "trailer.masses.press": cargo(10000, 0.5)}
KEYS = ("coupling_load", "front", "rear", "combination_mass", "driven_share")


@pytest.mark.parametrize(
    ("kind", "changes", "state", "truck", "trailer"),
    [
        ("semi", {}, "empty", (5443.24, 3656.76), (1500, None, 5000, 14100, 0.259344)),
        ("semi", {}, "laden", (6759.49, 10457.4), (9616.88, None, 21883.1, 39100, 0.267452)),
        ("semi", PRESS, "laden", (5969.74, 6377.01), (4746.75, None, 23753.2, 36100, 0.176648)),
        ("centre-axle", {}, "empty", (4530.77, 3719.23), (150, None, 2650, 10900, 0.341214)),
        ("centre-axle", {}, "laden", (5672.25, 10970.6), (542.857, None, 7757.14, 24400, 0.449615)),
        ("drawbar", {}, "empty", (4703.33, 3996.67), (None, 2100, 1900, 12700, 0.314698)),
        ("drawbar", {}, "laden", (6170, 10530), (None, 8329.17, 8670.83, 33700, 0.312463)),
    ],
)
def test_loads(host, kind, changes, state, truck, trailer):
    found = values(train(host, kind, changes))
    assert (found[f"axles.{state}.front"], found[f"axles.{state}.rear"]) == pytest.approx(truck, rel=1e-5)
    given = {key: found[id] for key in KEYS if (id := f"trailer.{state}.{key}") in found}
    assert given == pytest.approx({key: value for key, value in zip(KEYS, trailer, strict=True) if value}, rel=1e-5)


def test_the_textbook_tanker(host):
    """A truck of 8000 lb at 9/14 and a tanker of 20,000 lb at 15/25, with the fifth wheel over the axle."""
    chassis = {"wheelbase": "14 ft", "kerb_mass": "8000 lb", "cg": {"behind_rear_axle": "-9 ft"}}
    tanker = {"type": "semi", "wheelbase": "25 ft", "kerb_mass": "20000 lb", "cg": {"behind_rear_axle": "-15 ft"}}
    document = {"chassis": chassis, "coupling": {"at": {"behind_rear_axle": "0 m"}}, "trailer": tanker}
    found = values(check(document, host=host))
    loads = [found[id] / LB for id in ("axles.laden.front", "axles.laden.rear", "trailer.laden.rear")]
    assert loads == pytest.approx([5143, 14857, 8000], abs=0.5)


@pytest.mark.parametrize(
    ("force", "kilonewtons"),
    [
        pytest.param(drawbar_force(18000, 8100), 54.8, id="Iveco Eurocargo, Dc"),
        pytest.param(vertical_force(1.8, 8100, 8, 7), 19.04, id="Iveco Eurocargo, V"),
        pytest.param(drawbar_force(6500, 3250), 21.3, id="Iveco Daily, Dc"),
        pytest.param(vertical_force(1.8, 3250, 5, 4), 9.14, id="Iveco Daily, V, which prints 8.8 by cutting a factor"),
        pytest.param(drawbar_force(14000, 26000), 89.3, id="Walterscheid"),
        pytest.param(drawbar_force(14000, 22000), 83.9, id="Walterscheid, which prints 91.6"),
        pytest.param(fifth_wheel_force(17000, 33000, 10500), 83.6, id="JOST"),
    ],
)
def test_makers_examples_of_coupling_values(force, kilonewtons):
    assert force / 1000 == pytest.approx(kilonewtons, abs=0.05)  # to the printed figure


@pytest.mark.parametrize(
    ("kind", "changes", "key", "newtons"),
    [
        *(("semi", {}, "d_value", 90812.6), ("drawbar", {}, "d_value", 88290)),
        *(("centre-axle", {}, "dc_value", 54800.7), ("centre-axle", {}, "v_value", 19043.3)),
        ("centre-axle", {"chassis.rear.air_suspension": False}, "v_value", 2.4 * 8100 * 64 / 49),
        (
            "centre-axle",
            {"trailer.body.length": "6 m", "trailer.body.start.behind_coupling": "3.5 m"},
            "v_value",
            14580,
        ),
    ],
)
def test_coupling_values(host, kind, changes, key, newtons):
    assert values(train(host, kind, changes))[f"trailer.{key}"] == pytest.approx(newtons, rel=1e-5)


def test_unequal_shares_move_the_trailers_support(host):
    found = values(train(host, "semi", {"trailer.rear.shares": [0.5, 0.3, 0.2]}))
    ahead = 0.3 * 1.31
    assert found["trailer.laden.coupling_load"] == pytest.approx(1500 + 25000 * (2.5 - ahead) / (7.7 - ahead))


@pytest.mark.parametrize(
    ("kind", "path", "changes", "key"),
    [
        *(("semi", "body.payload.mass", {}, "greatest"), ("drawbar", "masses.cargo.mass", {}, "greatest")),
        ("semi", "body.payload.mass", {"trailer.body.payload.unload_from": "rear"}, "unloadable"),
    ],
)
def test_the_greatest_payload_is_the_most_that_passes(host, kind, path, changes, key):
    def failing(mass):
        found = train(host, kind, changes | {f"trailer.{path}": f"{mass} kg"})
        return [id for id, status in statuses(found).items() if status == "fail"]

    most = values(train(host, kind, changes))[f"trailer.payload.{key}"]
    assert not failing(most)
    assert failing(most + 1)


def test_the_range_of_the_centre_ends_at_the_gross_limit_and_the_driven_share(host):
    found = train(host, "semi").quantities
    on_kingpin = 18000 - 7600, (0.25 * 39100 - 2400) * 3.7 / 3.1
    for key, load, cause in zip(("foremost", "rearmost"), on_kingpin, ("gross mass", "driven"), strict=True):
        assert found[f"trailer.centre.{key}"].value == pytest.approx(7.7 * (1 - (load - 1500) / 25000))
        assert cause in say(found[f"trailer.centre.{key}"].case)


@pytest.mark.parametrize("name", ["semi-trailer-4x2", "centre-axle-train"])
def test_the_examples_pass(host, name):
    result = check(name, host=host)
    assert result.verdict == "pass"
    assert_conforms(result, "trailer")
    assert_conforms(result, "road")


def test_the_typical_drawbar_trailer_fits_a_truck(host):
    result = run(
        configuration(host, "drawbar").changed(
            {
                "trailer": "typical-drawbar",
                "outline.rear.behind_rear_axle": "2.6 m",
                "coupling.at.behind_rear_axle": "2.2 m",
            }
        )
    )
    assert set(statuses(result, "trailer").values()) == {"pass"}
    assert "trailer.rear" in result.check("trailer.laden.rear").assumed


def test_the_rated_payload_keeps_to_the_nose_load_for_which_v_is_known(host):
    """The cargo lies 0.5 m ahead of the axles of a 6 m trailer, which has 300 kg on its nose and may have 1000."""
    changes = {"coupling.rating": "2 t", "trailer.coupling.rating": "2 t"}
    changes |= {"trailer.masses.excavator.at.behind_coupling": "5.5 m", "trailer.masses.excavator.mass": "6 t"}
    most = check("centre-axle-train", changes, host=host).quantities["trailer.payload.greatest"].value
    assert most == pytest.approx((1000 - 300) * 6 / 0.5)
    loaded = check("centre-axle-train", changes | {"trailer.masses.excavator.mass": f"{most - 1} kg"}, host=host)
    assert loaded.check("trailer.v_value").status == "pass"
