"""A third party's plugin keeps a name that upfit took later, and the user is told."""

import json
from pathlib import Path

import pytest
from running import CONFIGS, ROOT, upfit

from upfit.core import API_VERSION, Host
from upfit.core.host import newcomers

PLUGIN = """
from typing import ClassVar
from upfit.core import *

class Thing(Model):
    mass: Mass

class Kind(Component):
    kind: ClassVar[str] = "{kind}"

THING = Section("{section}", Thing)

def weigh(ctx):
    limit = ctx.given("chassis.gross_mass_limit", "M")
    ctx.at_most("{analysis}.mass", "Their mass", ctx.input("{section}.mass", "m"), limit)

@hookimpl
def upfit_kinds(register):
    register(Kind)
    register(Extension("manipulator", "{key}", Thing))

@hookimpl
def upfit_sections(register):
    register(THING)

@hookimpl
def upfit_analyses(register):
    register(Analysis("{analysis}", "Theirs", [Step(weigh)]))
"""
FREE = {"kind": "their_kind", "section": "theirs", "analysis": "theirs", "key": "their_key"}


@pytest.mark.parametrize(
    "taken",
    [
        *({"section": name} for name in ("body", "trailer", "pins", "outline", "coupling", "weighed", "waived")),
        *({"analysis": name} for name in ("body", "trailer", "turning", "tipper")),
        {"kind": "trailer"},
        {"key": "zones"},
    ],
    ids=str,
)
def test_the_plugin_keeps_its_name(taken, own_catalog):
    names = FREE | taken
    Path("theirs.py").write_text(PLUGIN.format(**names))
    settings = (f"{names['section']}.mass=90 t", f"manipulator.{names['key']}.mass=1 kg")
    arguments = ("check", CONFIGS / "crane-truck.toml", "--plugin", "theirs.py", "--format", "json")
    done = upfit(*arguments, *(word for setting in settings for word in ("--set", setting)))
    assert done.code == 1, done.err
    unsound = {check["id"]: check["status"] for check in done.json["checks"] if check["status"] in ("fail", "error")}
    assert unsound == {f"{names['analysis']}.mass": "fail"}
    assert "Warning: upfit's own" in done.err


def test_a_name_of_the_first_release_cannot_be_taken(tmp_path):
    (file := tmp_path / "theirs.py").write_text(PLUGIN.format(**FREE | {"section": "frame"}))
    assert 'the section "frame" already exists' in Host(plugins=[file]).plugins[-1].error


def test_every_later_name_gives_way(host):
    first = json.loads((ROOT / "tests" / "data" / "stored" / "names-1.json").read_text("utf-8"))
    assert {plugin.name for plugin in host.plugins} - set(first["plugins"]) == set(newcomers.PLUGINS)
    theirs = host.input_owners
    later = {key for key, s in host.schema.sections.items() if key not in first["sections"]}
    assert {key for key in later if not getattr(theirs.get(host.schema.sections[key].type), "newcomer", 0)} == {
        "waived"
    }
    for kind, keys in first["kinds"].items():
        added = host.schema.extensions.get(kind, {})
        own = host.schema.fields(host.schema.kind_shape(kind)).keys() - {
            k for k, e in added.items() if theirs[e.model].newcomer
        }
        assert own - set(keys) == set(newcomers.KEYS.get(kind, ())), kind


@pytest.mark.parametrize(
    ("source", "error"),
    [
        (f"from upfit.core import Later\nUPFIT_API = {API_VERSION + 1}", "upgrade upfit"),
        (f"UPFIT_API: int = {API_VERSION + 1}\nfrom upfit.core import Later", "upgrade upfit"),
        ("from upfit.core import Later\nUPFIT_API = 1", "ImportError"),
        (
            "from upfit.core import hookimpl\n@hookimpl(optionalhook=True)\ndef upfit_later(register): ...\n"
            "@hookimpl\ndef upfit_sections(register): ...",
            "",
        ),
    ],
)
def test_a_plugin_for_a_later_upfit(source, error, tmp_path):
    (file := tmp_path / "later.py").write_text(source)
    found = Host(plugins=[file]).plugins[-1].error
    assert error in found
    assert bool(found) == bool(error)
