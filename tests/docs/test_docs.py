"""The manual is current, its links lead somewhere, and its commands run."""

import re
import shlex
from collections import Counter
from pathlib import Path

import pytest
from pages import PAGES
from running import ROOT, upfit
from validation_page import worked_sets
from worked import FOLDER, study

MANUAL = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^(?:<!-- file: (\S+) -->\n+)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def name(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_a_generated_page_is_current(page, host):
    assert page.read_text(encoding="utf-8") == PAGES[page](host), "run python tests/docs/generate.py"


def test_every_reference_value_belongs_to_one_test_module():
    claimed = Counter((worked.study, value["id"]) for worked in worked_sets() for value in worked.values)
    every = [(file.stem, value["id"]) for file in FOLDER.glob("*.toml") for value in study(file.stem)["value"]]
    assert claimed == Counter(every)


@pytest.mark.parametrize("page", MANUAL, ids=name)
def test_links_lead_somewhere_and_the_readme_leads_here(page):
    for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
    assert page == MANUAL[0] or f"({name(page)})" in MANUAL[0].read_text(encoding="utf-8")


def test_ci_calls_the_readmes_test_command():
    (command,) = re.findall(r"^.*/pytest .*$", MANUAL[0].read_text(encoding="utf-8"), re.MULTILINE)
    assert command in (ROOT / ".ci" / "run").read_text(encoding="utf-8")


def commands(page):
    """Write the page's files as they come, and yield each command with the verdict that its comment states.

    `upfit edit` runs until it is stopped, so its own tests start it.
    """
    for file, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if file := file or "".join(re.findall(r"\A# (\S+\.(?:toml|py))\n", text)):
            Path(file).write_text(text, encoding="utf-8")
        for line in text.replace("\\\n", " ").splitlines() if language == "sh" else ():
            if match := re.search(r"(?:^|&& \S*)(?:upfit (?!edit)|(?=catalog ))(.*)", line):
                yield shlex.split(match[1], comments=True), re.findall(r"# (pass|fail|incomplete)", line)


@pytest.mark.parametrize("page", [page for page in MANUAL if "```sh" in page.read_text(encoding="utf-8")], ids=name)
def test_the_commands_of_a_page_run(page, own_catalog):
    for arguments, stated in commands(page):
        done = upfit(*arguments)
        codes = [{"pass": 0, "fail": 1, "incomplete": 3}[verdict] for verdict in stated] or (0, 1, 3)
        assert done.code in codes, (arguments, done.err, done.out[:2000])
        assert "\nERROR " not in done.out, arguments
