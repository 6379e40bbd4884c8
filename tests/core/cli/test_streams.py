"""The verdict and the files do not depend on who reads the output."""

import os
import subprocess

import pytest
from running import CONFIGS, UPFIT, upfit

TRUCK = CONFIGS / "box-truck.toml"


def test_a_reader_that_has_gone_changes_neither_the_exit_code_nor_the_report(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe:
        done = subprocess.run([UPFIT, "check", TRUCK, "--report", tmp_path / "r.json"], stdout=pipe, stderr=pipe)
    assert (done.returncode, (tmp_path / "r.json").exists()) == (0, True)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_named():
    with open("/dev/full", "wb") as full:
        done = subprocess.run([UPFIT, "examples"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (3, "Error: the disk is full, so the command could not finish.\n")


def test_a_lack_of_memory_is_named(monkeypatch):
    def parse(*_, **__):
        raise MemoryError

    monkeypatch.setattr("upfit.core.io.documents.parse_document", parse)
    done = upfit("check", TRUCK)
    assert (done.code, "there is not enough memory" in done.err) == (3, True)
