"""The trade's names for keys lead to the one path that upfit has for each value."""

from typing import ClassVar

import pytest

from upfit.core import InputError, Length, MemorySource, Model, load, read_component
from upfit.core.config import synonyms
from upfit.core.config.library import Entry
from upfit.core.config.schema import ROOT

AMERICAN = {
    "wheelbase": "169 in",
    "GVWR": "19500 lb",
    "front": {"GAWR": "7000 lb", "curb_weight": "4450 lb", "tire_rating": "3600 lb"},
    "Rear GAWR": "14706 lb",
    "rear": {"curb weight": "2950 lb"},
}
OWN = {
    "wheelbase": "169 in",
    "gross_mass_limit": "19500 lb",
    "front": {"rating": "7000 lb", "kerb_load": "4450 lb", "tyre_rating": "3600 lb"},
    "rear": {"rating": "14706 lb", "kerb_load": "2950 lb"},
}


def test_in_a_file(host):
    assert load({"chassis": AMERICAN}, host=host).data == {"chassis": OWN}


@pytest.mark.parametrize("chassis", [OWN, AMERICAN, "KamAZ-6510"])
@pytest.mark.parametrize("path", ["chassis.rear.gawr", "chassis.rear_gawr", "chassis.rear.rating"])
def test_a_change_replaces_the_value_under_any_name(host, chassis, path):
    assert load({"chassis": chassis}, {path: "9 t"}, host=host).value("chassis.rear.rating") == 9000


def test_an_override_replaces_the_entrys_value_and_clears_its_mark(host):
    source = MemorySource([Entry("chassis", "T", AMERICAN | {"assumed": ["gvwr", "front.gawr"]})])
    found = read_component(host.schema, source, "chassis", {"use": "T", "полная масса": "9 t"})
    assert (found.value.gross_mass_limit, found.marks) == (9000, ["front.rating"])


def test_in_an_assumed_list(host):
    assert load({"chassis": OWN, "assumed": ["chassis.GVWR"]}, host=host).assumed == ("chassis.gross_mass_limit",)


def test_a_value_under_two_names_is_refused(host):
    with pytest.raises(InputError, match=r'^chassis.front.rating: is given twice, once as "gawr"; keep one$'):
        load({"chassis": {"front": {"rating": "7 t", "gawr": "8 t"}}}, host=host)


@pytest.mark.parametrize(("right", "left"), [("0.4 m", -0.4), ("−0.4 m", 0.4), ("+40 cm", -0.4), ("0 m", 0)])
def test_right_is_left_with_the_other_sign(host, right, left):
    tank = {"mass": "1 t", "at": {"behind_rear_axle": "0 m", "left": "1 m"}}
    changed = load({"masses": {"tank": tank}}, {"masses.tank.at.right": right}, host=host)
    given = load({"masses": {"tank": tank | {"at": {"behind_rear_axle": "0 m", "right": right}}}}, host=host)
    assert changed.value("masses.tank.at.left") == given.value("masses.tank.at.left") == left


def test_a_key_of_the_model_and_a_name_of_the_users_are_left_alone(host):
    legs = {"at": {"behind_rear_axle": "1 m"}, "left": "1 m", "right": "2 m"}
    assert load({"outriggers": {"weight": legs}}, host=host).value("outriggers.weight.right") == 2


def test_python_takes_a_models_other_names():
    class Plate(Model):
        model_synonyms: ClassVar = {"lug": "outer_plate"}
        outer_plate: Length

    assert Plate(lug="20 mm").outer_plate == 0.02


def test_every_name_leads_somewhere_and_has_one_meaning_in_each_model(host):
    schema, shapes, used = host.schema, {}, set()
    waiting = [*schema.fields(ROOT).values(), *map(schema.kind_shape, schema.kinds)]
    while waiting:
        waiting += (shape := waiting.pop()).items
        if shape.model and shapes.setdefault(shape.model, shape) is shape:
            waiting += schema.fields(shape).values()
    for shape in shapes.values():
        for name, path in synonyms.trade_names(schema.fields(shape)):
            if schema.locate(keys := tuple(path.split(".")), shape)[:2] == (keys, None):
                continue
            used.add(path)
            meant = schema.synonym(shape, name).keys
            assert meant == keys or synonyms.fold_key(name) == synonyms.fold_key(meant[0]), (shape.model, name)
    assert used == set(synonyms._TABLE)
