"""A user's own country, and the tables that are refused."""

import pytest
from running import CONFIGS, upfit

TRUCK = CONFIGS / "crane-truck.toml"
GROUPS = 'group_spacing = { below = "2 m" }\ngroups.a = { axles = 2, spacing = { at_most = "1.3 m" }, max = "16 t" }\n'


def add(folder, table):
    (file := folder / "country.toml").write_text(f"[rule_set.country.road]\n{table}\n")
    return upfit("catalog", "add", file)


def test_a_country_is_added_without_python(own_catalog):
    assert add(own_catalog.parent, 'axle = { max = "8 t", source = "Road act, 12" }').code == 0
    done = upfit("check", TRUCK, "--rules", "country", "--format", "json")
    (found,) = [check for check in done.json["checks"] if check["analysis"] == "road"]
    assert (done.code, found["id"], found["status"]) == (1, "road.country.axle", "fail")
    assert "Road act, 12" in str(found["source"])


def test_bands_may_meet(own_catalog):
    touching = 'groups.b = { axles = 2, spacing = { above = "1.3 m", below = "2 m" }, max = "18 t" }'
    assert add(own_catalog.parent, GROUPS + touching).code == 0


@pytest.mark.parametrize(
    ("table", "says"),
    [
        (
            GROUPS + 'groups.b = { axles = 2, spacing = { at_least = "1300 mm", below = "2 m" }, max = "18 t" }',
            "overlaps",
        ),
        (GROUPS + 'groups.b = { axles = 2, spacing = { above = "1.3 m" }, max = "18 t" }', "beyond group_spacing"),
        (
            'runs.a = { span = { at_most = "2 m" }, max = "9 t" }\nruns.b = { span = {}, max = "9 t" }',
            "overlaps runs.a",
        ),
        ('gross.a = { axles = 2, or_more = true, max = "9 t" }\ngross.b = { axles = 3, max = "9 t" }', "overlaps"),
        ('groups.a = { axles = 2, spacing = { below = "1 m" }, max = "9 t" }', "group_spacing: is missing"),
        ('runs.a = { span = { above = "2 m", below = "1 m" }, max = "9 t" }', "covers no distance"),
        ('runs.a = { span = { below = "2 m", at_most = "1 m" }, max = "9 t" }', "either below or at_most"),
        ('axle = { max = "10 m" }', "not a unit of load"),
        ('axle = { max = "10 t", raised.a = { max = "9 t", driven = true } }', "must be more than max"),
        ('axle = { max = "10 t", raised.a = { max = "12 t" } }', "sets no condition"),
        ('axel = { max = "10 t" }', 'Did you mean "axle"'),
        ('shares.a = { axles = "front", min = "20 %" }', "shares.a.of: is missing"),
        ("", "sets no limit"),
    ],
)
def test_a_faulty_table_is_refused(own_catalog, table, says):
    done = add(own_catalog.parent, table)
    assert done.code == 2
    assert says in done.err
