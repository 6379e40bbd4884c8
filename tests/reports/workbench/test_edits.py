"""Edits by path: what they do to the file's text, and that the page's result is always the file's."""

import difflib
import random
import re
import tomllib

import pytest

from upfit.core import Host, InputError, check, join_path, split_path, value_at
from upfit.reports.workbench.design.edits import Tables
from upfit.reports.workbench.design.places import measure_at, move
from upfit.reports.workbench.design.session import example_text
from upfit.reports.workbench.design.toml_text import Rewriter, literal
from upfit.reports.workbench.design.typed import read_paste

CHART = "manipulator.load_chart"


def changed_lines(before, after):
    return [line for line in difflib.ndiff(before.splitlines(), after.splitlines()) if line[0] in "+-"]


def comments(text):
    return re.findall(r"(?:^|  )# .*", text, re.MULTILINE)


def leaves(data, keys=()):
    if not isinstance(data, dict):
        return [keys]
    return [leaf for key, value in data.items() for leaf in leaves(value, (*keys, key))]


@pytest.mark.parametrize("name", Host().examples)
def test_any_change_of_an_example_keeps_its_comments_and_a_value_takes_one_line(host, name):
    text, rewriter, chance = example_text(host, name), Rewriter(), random.Random(name)
    data = tomllib.loads(text)
    values = [keys for keys in leaves(data) if isinstance(value_at(data, keys), str)]
    for number, keys in enumerate(chance.sample(values, min(len(values), 8))):
        old, new = tomllib.loads(text), tomllib.loads(text)
        holder = value_at(new, keys[:-1])
        holder[keys[-1]] = f"{number} mm"
        before, text = text, rewriter.rewrite(text, old, new)[0]
        assert len(changed_lines(before, text)) == 2
        if number % 4 == 0:
            old, holder[f"added{number}"] = tomllib.loads(text), {"a": [1, 2]} if number else "text"
            text = rewriter.rewrite(text, old, new)[0]
        assert tomllib.loads(text) == new
        assert comments(text) == comments(before)


@pytest.mark.parametrize("text", ['"\\\n\t\x00\x1b\x7f', "''' #", "Ж🏗"])
def test_any_text_reads_back(text):
    assert tomllib.loads(f"a = {literal({text: [text]})}") == {"a": {text: [text]}}


def test_a_catalog_name_stays_a_name_and_only_the_overwritten_value_loses_its_mark(bench, truck_file):
    truck_file.write_text('chassis = "Typical 18 t 4x2"\n\n[duty]\ngrade = "10 %"\n')
    ask = bench()
    ask("set_value", path="chassis.front.rating", value="8 t")
    assert ask.session.data["chassis"] == {"use": "Typical 18 t 4x2", "front": {"rating": "8 t"}}
    assumed = ask.session.evaluate().config.assumed
    assert "chassis.front.kerb_load" in assumed
    assert not {"chassis.front", "chassis.front.rating"} & set(assumed)
    ask("set_value", path="chassis.rear.track", value="")
    config = ask.session.evaluate().config
    assert config.value("chassis.rear.track") is None
    assert config.value("chassis.front.rating") == 8000
    assert "chassis.rear.rating" in config.assumed


def test_an_emptied_field_goes_back_to_the_catalog_and_a_required_one_never_leaves_it(bench, truck_file):
    truck_file.write_text(text := '[chassis]\nuse = "Typical 18 t 4x2"  # as ordered\n')
    ask = bench()
    for path in ("chassis.front.rating", "chassis.wheelbase"):
        ask("set_value", path=path, value="8 t")
        assert "catalog's value applies" in ask("set_value", path=path, value="")["notice"]
        assert ask.session.text == text
    assert "no longer follows" in ask("set_value", path="chassis.rear.track", value="")["notice"]
    assert '# use = "Typical 18 t 4x2"  # as ordered' in ask.session.text
    ask("set_text", value=(text := '[frame.rail]\nsteel = "S355"\n'))
    assert "catalog's value applies" in ask("set_value", path="frame.rail.steel.yield_strength", value="")["notice"]
    assert ask.session.text == text


def test_what_is_removed_leaves_its_comments_and_those_of_what_follows(bench, truck_file):
    truck_file.write_text(truck_file.read_text() + '\n# Agreed with the customer.\n[duty]\ngrade = "10 %"\n')
    ask = bench()
    ask("remove", path="masses.cargo")
    assert "masses" not in ask.session.data
    assert '"1500 mm" }  # mind the headboard\n# Agreed with the customer.\n[duty]' in ask.session.text


@pytest.mark.parametrize(
    "text",
    [
        '[masses.cargo]  # a\nmass = "1 t"\ncargo = true\n[masses.cargo.at]\nheight = "1 m"  # b\n[masses.z]\n',
        '[masses]\nz = { cargo = true }\ncargo = { mass = "1 t" }  # b\ny = {}\n',
    ],
)
def test_a_renamed_item_keeps_its_place_and_its_comments(bench, truck_file, text):
    truck_file.write_text(text)
    ask = bench()
    ask("rename", path="masses.cargo", fields={"name": "red bricks"})
    assert ask.session.text == text.replace(".cargo", '."red bricks"').replace("cargo = {", '"red bricks" = {')


def test_editing_one_row_of_a_typical_chart_leaves_the_others_assumed(bench):
    ask = bench(None)
    ask("begin", name="start-crane-truck")
    rows = ask.session.tables().value(split_path(CHART))
    ask("set_grid", path=CHART, rows=[["2.8 m", "3400 kg"], *rows[1:], ["", ""]])
    marks = [mark for mark in ask.session.evaluate().config.assumed if mark.startswith(CHART)]
    assert marks == [f"{CHART}.{row}" for row in range(2, len(rows) + 1)]
    ask("toggle_mark", path=CHART)
    assert not [mark for mark in ask.session.evaluate().config.assumed if mark.startswith(CHART)]


def test_after_every_kind_of_edit_the_result_is_that_of_the_file(bench, host):
    ask = bench(None)
    ask("begin", name="start-crane-truck")
    for action, arguments in (
        ("set_value", {"path": "chassis.wheelbase", "value": "5 m"}),
        ("drag", {"path": "masses.cargo.at", "gesture": "a", "metres": 0.333}),
        ("set_datum", {"path": "masses.flatbed.at", "value": "behind_cab"}),
        ("set_value", {"path": "chassis.cab_back.behind_front_axle", "value": "500 mm"}),
        ("add", {"path": "masses", "fields": {"name": "tool.box"}}),
        ("rename", {"path": "masses.cargo", "fields": {"name": "bricks"}}),
        ("pick", {"path": "manipulator", "name": "Typical 15 t·m crane"}),
        ("toggle_mark", {"path": "chassis.wheelbase"}),
        ("tick", {"path": "rules", "name": "en-12999", "value": "on"}),
        ("waive", {"name": "frame", "fields": {"reason": "Letter 114"}}),
        ("remove", {"path": "lifts.pallet"}),
        ("undo", {}),
    ):
        before = ask.session.text
        assert not ask(action, **arguments)["error"]
        assert ask.session.text != before
        shown, fresh = ask.session.evaluate().result(working=True), check(tomllib.loads(ask.session.text), host=host)
        assert not ask.session.faults
        assert (shown.checks, shown.headline, shown.fingerprint) == (fresh.checks, fresh.headline, fresh.fingerprint)
    marks = set(fresh.config.assumed)
    assert {"manipulator.at", "masses.bricks.mass", 'masses."tool.box"', "chassis.wheelbase"} <= marks
    assert "masses.bricks.at.behind_front_axle" not in marks


def test_another_datum_leaves_the_mass_where_it_is(bench):
    ask = bench()
    ask("set_datum", path="masses.cargo.at", value="behind_front_axle")
    assert 'at = { behind_front_axle = "3900 mm", height = "1500 mm" }  # mind the headboard' in ask.session.text
    assert "not known" in ask("set_datum", path="masses.cargo.at", value="behind_cab")["error"]


@pytest.mark.parametrize(
    ("given", "metres", "steps", "expected"),
    [
        ("1.2 m", 0.333, 0, "1.53 m"),
        ("1234 mm", 0, -1, "1224 mm"),
        ("92 in", 0.1, 0, "96 in"),
        ("26 ft", 0, 2, "26.1 ft"),
        ("2 m", -5, 0, "0.01 m"),
    ],
)
def test_a_move_keeps_the_unit_and_the_bounds(host, given, metres, steps, expected):
    tables, keys = Tables(host, {"body": {"length": given}}), ("body", "length")
    move(tables, measure_at(tables, keys), metres, steps)
    assert tables.value(keys) == expected


def test_a_value_under_the_trades_name_is_changed_where_it_stands(bench, truck_file):
    truck_file.write_text(truck_file.read_text().replace('gross_mass_limit = "18 t"', 'GVWR = "18 t"  # the plate'))
    ask = bench()
    assert 'name="chassis.gross_mass_limit" value="18 t"' in ask()["html"]
    ask("set_value", path="chassis.gross_mass_limit", value="19 t")
    assert changed_lines(truck_file.read_text(), ask.session.text)[1:] == ['+ GVWR = "19 t"  # the plate']


@pytest.mark.parametrize(
    "text",
    [
        "2.5 m\t3400 kg\n5 m\t1600 kg\n",
        "Radius, m\tLoad (kg)\r\n2.5\t3400\r\n5\t1600",
        "m\t2.5\t5\nkg\t3400\t1600",
        "2.5 m 3400 kg\n5 m 1600 kg",
        "Radius [m];Load [kg];\n2.5;3400;\n5;1600;",
    ],
)
def test_a_pasted_chart_is_read_in_columns_or_rows(host, text):
    assert read_paste(host.schema.shape_at(CHART), text, {}) == ([["2.5 m", "3400 kg"], ["5 m", "1600 kg"]], [])


@pytest.mark.parametrize("heading", ["Load", "1000 kg", "Load x 100 (kg)"])
def test_a_pasted_unit_is_never_guessed(host, heading):
    assert 1 in read_paste(host.schema.shape_at(CHART), f"m\t{heading}\n2.5\t3.4\n5\t1.6", {}).bare


@pytest.mark.parametrize("text", ["2.5\t3400\n5\t\n", "1\t2\t3\n4\t5\t6\n7\t8\t9", "m\tkg\n"])
def test_a_ragged_paste_is_refused(host, text):
    with pytest.raises(InputError):
        read_paste(host.schema.shape_at(CHART), text, {})


def test_a_name_with_a_dot_or_a_taken_name(bench):
    ask = bench()
    assert ask("add", path="masses", fields={"name": "tank 0.5"})["reveal"] == join_path("masses", "tank 0.5")
    assert "already one" in ask("add", path="masses", fields={"name": "cargo"})["error"]
    assert ask.session.data["masses"]["cargo"]["mass"] == "9 t"
