import codecs
import copy

import pytest
from vehicles import BOX_TRUCK, CRANE_TRUCK

from upfit.core import InputError, load


def faults(*arguments, **options):
    with pytest.raises(InputError) as raised:
        load(*arguments, **options)
    return {fault.path: fault.message for fault in raised.value.faults}


@pytest.mark.parametrize("given", ["KamAZ-6510", "kamaz-6510", "камаз-6510", {"use": " KAMAZ-6510 "}])
def test_a_component_by_name_alias_or_use(host, given):
    config = load({"chassis": given}, host=host)
    assert (config.value("chassis.name"), config.value("chassis.wheelbase")) == ("KamAZ-6510", 4.0)


def test_overrides_merge_at_any_depth_and_set_replaces(host):
    document = {"chassis": {"use": "KamAZ-6510", "front": {"rating": "7 t"}}}
    untouched = copy.deepcopy(document)
    merged = load(document, host=host)
    assert (merged.value("chassis.front.rating"), merged.value("chassis.front.track")) == (7000, 2.026)
    replaced = merged.changed({"chassis.front": {"track": "2 m"}})
    assert (replaced.value("chassis.front.rating"), replaced.value("chassis.wheelbase")) == (None, 4.0)
    assert document == untouched and merged.value("chassis.front.rating") == 7000
    assert load({"chassis": "KamAZ-6510"}, host=host).value("chassis.front.rating") is None


def test_another_entry_keeps_the_overrides_only_under_use(host):
    config = load("kamaz-f65s", {"chassis.rear.rating": "17 t"}, host=host)
    swapped, replaced = config.changed({"chassis.use": "Ural-4320"}), config.changed({"chassis": "Ural-4320"})
    assert [swapped.value(f"chassis.{key}") for key in ("wheelbase", "front.rating", "rear.rating")] == [5.3, 7e3, 17e3]
    assert (replaced.value("chassis.wheelbase"), replaced.value("chassis.rear.rating")) == (5.3, None)


def test_setting_one_datum_drops_the_other_and_a_file_cannot_give_both(host):
    config = load("kamaz-f65s", {"chassis.cg.behind_front_axle": "2 m"}, host=host)
    assert (config.value("chassis.cg").x(4.0), config.value("chassis.cg.height")) == (2.0, 1.18)
    both = {"mass": "1 t", "at": {"behind_front_axle": "1 m", "behind_rear_axle": "1 m"}}
    assert "keep either" in faults({"masses": {"box": both}}, host=host)["masses.box.at"]


def test_overriding_a_value_clears_its_mark_alone(host):
    config = load("kamaz-f65s", host=host)
    assert {"chassis.front.rating", "manipulator.at", "manipulator.outriggers.ahead"} <= set(config.assumed)
    changes = {"chassis.front.rating": "7 t", "manipulator.at.height": "1.4 m", "manipulator.outriggers.ahead": "0 m"}
    changed = config.changed(changes)
    assert set(config.assumed) - set(changed.assumed) == {*changes, "manipulator.at"} - {"manipulator.at.height"}
    assert "manipulator.at.behind_rear_axle" in changed.assumed
    assert changed.assumed == load("kamaz-f65s", changes, host=host).assumed


def test_every_fault_is_reported_at_once(host):
    found = faults(
        {
            "chassis": {"wheelbse": "4 m", "kerb_mass": 6400, "front": {"track": "-2 m"}},
            "manipulator": "Loglift F56S",
            "masses": {"cargo": {"mass": "8 t", "cargo": "perhaps"}},
            "lift": {},
            "assumed": ["chassis.colour"],
        },
        host=host,
    )
    expected = {
        "chassis.wheelbse": 'Did you mean "wheelbase"?',
        "chassis.kerb_mass": '"6400 kg"',
        "chassis.front.track": "must be more than 0",
        "manipulator": 'Did you mean "Loglift F65S"?',
        "masses.cargo.at": "is missing",
        "masses.cargo.cargo": "true or false",
        "lift": 'Did you mean "lifts"?',
        "assumed": "chassis.colour",
    }
    assert found.keys() == expected.keys()
    assert all(words in found[path] for path, words in expected.items())


@pytest.mark.parametrize(
    ("path", "value"),
    [("chassis.front.track", "4.7 m"), ("chassis.wheelbase", "4 mm"), ("masses.body.mass", "1.900 kg")],
)
def test_an_implausible_value_gets_a_warning(host, path, value):
    assert load(BOX_TRUCK, host=host).warnings == ()
    (warning,) = load(BOX_TRUCK, {path: value}, host=host).warnings
    assert (warning.path, warning.file) == (path, str(BOX_TRUCK))


@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
    ],
)
def test_a_file_as_people_save_it(host, tmp_path, save):
    (file := tmp_path / "truck.toml").write_bytes(save(CRANE_TRUCK.read_text(encoding="utf-8")))
    assert load(file, host=host).data == load(CRANE_TRUCK, host=host).data


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.toml", b"mass = 8 t", "straight quotes"),
        ("a.toml", 'name = "Урал"'.encode("cp1251"), "UTF-8"),
        ("a.toml", b"a = " + b"[" * 5000 + b"]" * 5000, "deeper"),
        ("a.json", b'{"name": "a", "name": "b"}', "twice"),
        ("a.json", b"[1]", "table of keys"),
        ("a.json", b'{"format": 2, "verdict": "pass"}', "upgrade"),
        ("a.json", b'{"format": 1, "verdict": "pass"}', "not a whole result"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(host, tmp_path, name, content, says):
    (file := tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=says) as raised:
        load(file, host=host)
    assert raised.value.faults[0].file == str(file)


def test_inputs_are_listed_with_source_and_mark(host):
    listed = {given.path: given for given in load("kamaz-f65s", host=host).inputs}
    assert (listed["chassis.front.rating"].assumed, listed["chassis.wheelbase"].assumed) == (True, False)
    assert "design study" in listed["chassis.wheelbase"].source
    assert (listed["chassis.wheelbase"].show("us"), listed["masses.cargo.cargo"].show()) == ("157.48 in", "true")


def test_a_position_without_its_datum_is_shown_with_one(host):
    with pytest.raises(InputError, match=r'write . behind_front_axle = "600 mm" . or . behind_rear_axle'):
        load("kamaz-f65s", {"chassis.cab_back": "600 mm"}, host=host)


def test_the_line_that_changes_a_default_keeps_the_rule_sets(host):
    def line(*rules):
        return load({"rules": list(rules)}, host=host).settings["axles.standing_factor"].source.setting

    own = "{ parameters.axles.standing_factor = 1.5 }]"
    assert line() == f"rules = [{own}"
    assert line("en-12999") == f'rules = ["en-12999", {own}'
    assert line("en-12999", {"parameters": {"cylinder.buckling_factor": 4}}) == f'rules = ["en-12999", …, {own}'
