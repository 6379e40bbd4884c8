"""The design's file: saving, drafts, outside edits, and staying in its folder."""

import codecs
import stat
import tomllib

import pytest

from upfit.core import Host, InputError
from upfit.reports.workbench.design.session import open_session
from upfit.reports.workbench.web.desk import Desk
from upfit.reports.workbench.web.messages import PageRequest
from upfit.reports.workbench.web.papers import paper

HEAVIER = {"path": "masses.cargo.mass", "value": "9.5 t"}


def test_saving_keeps_encoding_line_ends_and_permissions(bench, truck_file):
    truck_file.write_bytes(before := codecs.BOM_UTF8 + truck_file.read_bytes().replace(b"\n", b"\r\n"))
    truck_file.chmod(0o640)
    ask = bench()
    ask("set_value", **HEAVIER)
    assert truck_file.read_bytes() == before
    ask("save")
    assert truck_file.read_bytes() == before.replace(b'"9 t"', b'"9.5 t"')
    assert stat.S_IMODE(truck_file.stat().st_mode) == 0o640
    assert list(truck_file.parent.iterdir()) == [truck_file]


def test_unsaved_work_comes_back_and_still_notices_a_change_made_meanwhile(bench, truck_file):
    bench()("set_value", **HEAVIER)
    truck_file.write_text(theirs := truck_file.read_text().replace("Flatbed", "Theirs"))
    ask = bench()
    assert '"9.5 t"' in ask.session.text
    assert "changed on disk" in ask("save")["dialog"]
    assert truck_file.read_text() == theirs
    ask("settle")
    assert ask.session.text == theirs
    ask("undo")
    ask("save")
    assert '"9.5 t"' in truck_file.read_text()


def test_a_design_without_a_file_is_kept_once_it_is_changed_and_replaced_only_on_request(bench, truck_file):
    ask = bench(None)
    ask("begin", name="start-tipper")
    assert list(truck_file.parent.iterdir()) == [truck_file]
    ask("set_value", path="name", value="Mine")
    ask = bench(None)
    assert "Give up the unsaved design?" in ask("begin")["dialog"]
    assert ask.session.data["name"] == "Mine"
    assert "What are you building?" in ask("discard")["html"]
    assert list(truck_file.parent.iterdir()) == [truck_file]


def test_an_entry_that_another_program_changed_reaches_the_verdict(bench, truck_file, tmp_path):
    other = Host(tmp_path / "own.db").library.editor
    chassis = tomllib.loads(text := truck_file.read_text())["chassis"]
    other.store("chassis", "Mine", chassis)
    truck_file.write_text('chassis = "Mine"\n' + text[text.index("[masses") :])
    ask = bench(host=Host(tmp_path / "own.db"))
    assert "<b>PASS</b>" in ask()["html"]
    other.store("chassis", "Mine", chassis | {"gross_mass_limit": "12 t"}, replace=True)
    assert "<b>FAIL</b>" in ask("look_again")["html"]


def test_a_file_that_can_no_longer_be_read_is_not_shown_as_current(bench, truck_file):
    ask, before = bench(), truck_file.read_bytes()
    truck_file.write_bytes('name = "Кран"'.encode("cp1251"))
    assert "can no longer be read" in ask()["html"]
    truck_file.write_bytes(before)
    assert "can no longer be read" not in ask()["html"]


def test_a_document_is_of_the_design_that_the_tab_shows_and_says_if_that_is_not_saved(bench, truck_file):
    ask = bench()

    def download(revision):
        return ask.desk.download(PageRequest(name="report", value=".csv", revision=revision))

    assert download(seen := ask()["revision"]).warnings == []
    truck_file.write_text(truck_file.read_text().replace("18 t", "12 t"))
    assert "has just changed" in download(seen)
    assert "not saved" in download(ask("set_value", **HEAVIER)["revision"]).warnings[0]


def test_a_deleted_file_leaves_the_design_open_and_unsaved(bench, truck_file):
    ask, text = bench(), truck_file.read_text()
    truck_file.unlink()
    assert "Not saved" in ask()["html"]
    ask("save")
    assert truck_file.read_text() == text


def test_saving_asks_before_it_replaces_another_file_or_writes_a_fault(bench, truck_file):
    ask, before = bench(None), truck_file.read_text()
    ask("begin")
    assert "Replace that file?" in ask("save", fields={"name": "truck"})["dialog"]
    ask("set_value", path="chassis.wheelbase", value="long")
    assert "Save with faults?" in ask("save", fields={"name": "truck", "replace": "truck"})["dialog"]
    assert truck_file.read_text() == before
    ask("save", fields={"name": "truck", "replace": "truck", "despite_faults": "1"})
    assert 'wheelbase = "long"' in truck_file.read_text()


def test_nothing_outside_the_folder_is_read_or_written(host, truck_file):
    (inner := truck_file.parent / "job").mkdir()
    (inner / "link.toml").symlink_to(truck_file)
    before, desk = truck_file.read_text(), Desk(open_session(host, str(inner / "new.toml")))
    desk.answer(PageRequest(action="begin", name="start-tipper"))
    for name in ("../truck.toml", str(truck_file), "link.toml", "../made.toml"):
        for asked in (
            PageRequest(action="open_file", name=name),
            PageRequest(action="save", fields={"name": name, "replace": name}),
        ):
            assert "outside the design's folder" in desk.answer(asked)["error"]
    desk.answer(PageRequest(action="set_value", path="report.logo", value="../truck.toml"))
    with pytest.raises(InputError, match="outside the design's folder"):
        paper(desk.session, "report", ".html", "metric")
    assert truck_file.read_text() == before
    assert sorted(file.name for file in truck_file.parent.iterdir()) == ["job", "truck.toml"]


def test_an_example_opens_as_a_copy_and_other_formats_are_refused(host, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = open_session(host, "kamaz-f65s")
    assert (session.file.path, session.unsaved) == (tmp_path.resolve() / "kamaz-f65s.toml", True)
    for name, reason in (("result.json", "edits TOML"), ("no/such.toml", "does not exist")):
        with pytest.raises(InputError, match=reason):
            open_session(host, name)
