"""A marked text is English to a program, and is translated only in a view."""

import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from running import upfit

from upfit.core import (
    LENGTH,
    PRESSURE,
    Host,
    InputError,
    NotAssessed,
    ReportOptions,
    Value,
    check,
    join_words,
    load,
    not_given,
    result_data,
    say,
    speaking,
    term,
    working,
    write_report,
)

PLUGIN = """
from upfit.core import *

def step(ctx):
    case = phrase("at {height} on {name}", height=Value(1.5, LENGTH), name=ctx.config.name)
    strands = plural("{count} strand", "{count} strands", 22)
    ctx.holds("own.rope", tr("Rope, {state}", state=tr("wet")), False, strands, case=case)
    ctx.holds("own.drum", tr("Drum of {name}", name="wet"), False, tr("It has {one} flange", one="1"))

@hookimpl
def upfit_analyses(register):
    register(Analysis("own", "Own", [Step(step)]))
"""
CATALOG = """
msgid "Rope, {state}"
msgstr "Канат, {state}"

msgid "wet"
msgstr "мокрый"

msgid "at {height} on {name}"
msgstr "{name}: на высоте {height}"

msgid "{count} strand"
msgid_plural "{count} strands"
msgstr[0] "{count} прядь"
msgstr[1] "{count} пряди"
msgstr[2] "{count} прядей"

msgid "It has {one} flange"
msgstr "У него {wrong} реборда"
"""


@pytest.fixture
def result(tmp_path):
    (tmp_path / "locale").mkdir()
    (tmp_path / "locale" / "ru.po").write_text(CATALOG, "utf-8")
    (file := tmp_path / f"{tmp_path.name}.py").write_text(PLUGIN, "utf-8")
    return check({"name": "{wet} 1.5"}, host=Host(plugins=[file]))


def texts(result):
    return [say(words) for one in result.checks for words in (one.title, one.reason, one.case) if words]


def test_a_third_partys_catalog_is_used_and_what_it_lacks_stays_english(result):
    english = ["Rope, wet", "22 strands", "at 1.5 m on {wet} 1.5", "Drum of wet", "It has 1 flange"]
    assert texts(result) == english
    assert result.checks[0].title == "Rope, wet"
    with speaking("ru"):
        assert texts(result) == ["Канат, мокрый", "22 пряди", "{wet} 1.5: на высоте 1,5 м", *english[3:]]
    with speaking("uk"):
        assert texts(result) == [*english[:2], "at 1,5 м on {wet} 1.5", *english[3:]]


def test_a_text_keeps_its_translation_when_it_is_handed_on(result):
    rope = result.checks[0]
    handed = [pickle.loads(pickle.dumps(words)) for words in (rope.title, rope.case)]
    handed += [NotAssessed(rope.case).reason, NotAssessed(rope.title).reason, join_words(rope.title, "; ", rope.case)]
    with speaking("ru"):
        assert not any("Rope" in say(words) or " on " in say(words) for words in handed)
        assert str(not_given("a.b")) != "a.b is not given"


def test_units_and_decimals_follow_the_language():
    (line,) = working(term("x", np.maximum(term("a", 1.5, LENGTH), 0.25), LENGTH))
    with speaking("ru"):
        assert Value(17.5e6, PRESSURE).show() == "17,5 МПа"
        assert line.show() == "x = max(a; 0,25) = max(1,5 м; 0,25) = 1,5 м"
        assert PRESSURE.write(17.5e6) == "17.5 MPa"


def test_data_is_the_same_in_every_language(host):
    english = result_data(check("kamaz-f65s", host=host))
    with speaking("ru"):
        assert result_data(check("kamaz-f65s", host=host)) == english


def test_a_saved_result_prints_in_any_language(own_catalog):
    first = upfit("check", "kamaz-f65s", "--lang", "uk", "--report", "saved.json", "--report", "first.html")
    again = upfit("check", "saved.json", "--lang", "uk", "--report", "again.html")
    assert first.out == again.out != upfit("check", "saved.json").out
    assert first.code == again.code == 0
    assert '<html lang="uk"' in Path("again.html").read_text("utf-8")
    assert upfit("check", "kamaz-f65s", "--set", "report.language=uk").out == first.out


def test_an_unknown_language_is_refused_with_the_known_ones(result, tmp_path):
    for arguments in (("--lang", "xx"), ("--set", "report.language=xx")):
        done = upfit("check", "kamaz-f65s", *arguments)
        assert done.code == 2
        assert "en, ru, uk" in done.err
    with pytest.raises(InputError, match="en, ru, uk"):
        write_report(result, tmp_path / "report.html", ReportOptions(language="../ru"))


def test_a_fault_is_kept_in_english_and_shown_in_any_language(host):
    with speaking("uk"):
        (warning,) = load("kamaz-f65s", {"chassis.cab_height": "25 mm"}, host=host).warnings
    assert "is outside the usual 1.4 m to 7 m" in str(warning.message)
    with speaking("ru"):
        assert "от 1,4 м до 7 м" in str(warning.message)


def test_the_terminal_follows_the_language_but_its_tables_and_errors_do_not():
    heavy = ("check", "kamaz-f65s", "--set", "masses.cargo.mass=12 t", "--only", "axles")
    done = upfit(*heavy, "--lang", "ru", "--advise")
    assert done.code == 1
    assert done.out.startswith("НЕ СООТВЕТСТВУЕТ") and "превышение на" in done.out and "Рекомендации" in done.out
    assert upfit(*heavy, "--lang", "ru", "--format", "csv").out == upfit(*heavy, "--format", "csv").out
    assert "has no unit" in upfit(*heavy, "--lang", "ru", "--set", "chassis.wheelbase=4").err


def test_english_does_not_load_babel():
    code = "import sys, upfit.core as c; c.result_data(c.check('kamaz-f65s')); sys.exit('babel' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
