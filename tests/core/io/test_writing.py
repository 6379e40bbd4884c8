"""Files are written whole, and users' text stays text."""

import csv
import errno
import io
import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from upfit.core import InputError, check_writable, csv_text, protect_cell, unprotect_cell, write_whole


@pytest.fixture
def old(tmp_path):
    (path := tmp_path / "report.html").write_bytes(b"old")
    return path


def test_the_mode_and_a_link_stay(old):
    old.chmod(0o640)
    (link := old.with_name("link.html")).symlink_to(old)
    write_whole(link, b"new")
    assert (old.read_bytes(), old.stat().st_mode & 0o777, link.is_symlink()) == (b"new", 0o640, True)


def test_a_write_protected_file_stays(old):
    old.chmod(0o444)
    for attempt in (lambda: check_writable(old), lambda: write_whole(old, b"new")):
        with pytest.raises(InputError, match="write-protected"):
            attempt()
    assert old.read_bytes() == b"old"


@pytest.mark.parametrize(
    ("error", "raised"), [(OSError(errno.ENOSPC, "No space"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)]
)
def test_the_old_file_stays_until_the_new_is_on_the_disk(old, monkeypatch, error, raised):
    def sync(descriptor):
        assert os.fstat(descriptor).st_size == len(b"newer")
        raise error

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(raised, match="the disk is full" if raised is InputError else None):
        write_whole(old, b"newer")
    assert [(path, path.read_bytes()) for path in old.parent.iterdir()] == [(old, b"old")]


TEXTS = st.lists(st.sampled_from([*";,\"' =+-@a1", ";=", "-1"]), max_size=8).map("".join)


@given(TEXTS)
def test_no_piece_of_a_text_is_a_formula_when_split_at_semicolons(text):
    (cells,) = csv.reader(io.StringIO(csv_text([["id", f"x;{text}", text]])), delimiter=";")
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in cells)


@given(TEXTS)
def test_protection_is_undone_exactly(text):
    assert unprotect_cell(protect_cell(text)) == text
