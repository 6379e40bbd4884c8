import csv
import io
import json
import os
import signal
import subprocess
import sys
from itertools import islice

import numpy as np
import pytest
from running import CONFIGS, UPFIT, upfit

from upfit.core import check, load, sweep
from upfit.core.cli import progress
from upfit.core.results.serialise import figure_data
from upfit.core.search import trial, workers
from upfit.core.search.chart import Chart

BOX = CONFIGS / "box-truck.toml"
MASS, PLACE = "masses.payload.mass", "masses.payload.at.behind_rear_axle"
GRID = ("--vary", f"{MASS}=8000 lb..14000 lb:3", "--vary", f"{PLACE}=-70 in,-30 in")


def table(*arguments):
    done = upfit("sweep", *arguments, "--format", "csv")
    assert done.code == 0
    return list(csv.DictReader(io.StringIO(done.out)))


def test_each_row_is_what_check_gives(host):
    rows = list(sweep(load(BOX, host=host), GRID[1::2], quantities=["axles.laden.*r"]))
    assert [tuple(row.settings.values()) for row in rows] == [
        (f"{mass} lb", place) for mass in (8000, 11000, 14000) for place in ("-70 in", "-30 in")
    ]
    assert {row.verdict for row in rows} == {"pass", "fail"}
    for row in rows:
        result = check(BOX, row.settings, host=host)
        assert (row.verdict, row.governing) == (result.verdict, result.governing.id)
        assert row.utilisation == result.governing.utilisation
        assert row.quantities == {"axles.laden.rear": result.quantities["axles.laden.rear"].value}


def test_the_formats_agree():
    arguments = (BOX, *GRID, "--quantity", "axles.laden.rear")
    rows, data, text = (
        table(*arguments),
        upfit("sweep", *arguments, "--format", "json").json,
        upfit("sweep", *arguments),
    )
    assert [row["verdict"] for row in rows] == [row["verdict"] for row in data["rows"]]
    assert [row["verdict"] for row in rows] == [
        line.partition(" in ")[2].split()[0] for line in text.out.splitlines()[1:]
    ]
    assert float(rows[0][f"{MASS} [kg]"]) == data["rows"][0]["inputs"][MASS]["value"] == pytest.approx(3628.73896)
    assert float(rows[0]["axles.laden.rear [kg]"]) == data["rows"][0]["quantities"]["axles.laden.rear"]["value"]
    assert (data["finished"], data["quantities"]["sweep.done"]["value"]) == (True, 6)
    assert text.err.startswith("6 designs: ")


def test_an_invalid_combination_is_a_row():
    bad, good = table(BOX, "--vary", "chassis.wheelbase=-1 m,214 in")
    assert (bad["verdict"], good["verdict"]) == ("invalid", "pass")
    assert bad["reason"] == 'chassis.wheelbase: "-1 m" must be more than 0'


def test_what_is_set_or_varied_inside_a_varied_component_counts(host):
    config = load("kamaz-f65s", {"chassis.front.rating": "1 t"}, host=host)
    plan = sweep(config, ["chassis.gross_mass_limit=2 t", "chassis=KamAZ-6510,Ural-4320"])
    for number, name in enumerate(["KamAZ-6510", "Ural-4320"]):
        chassis = plan.attempt(plan.settings(number)).config.value("chassis")
        assert (chassis.name, chassis.front.rating, chassis.gross_mass_limit) == (name, 1000, 2000)


def test_lost_overrides_are_pointed_out():
    assert "vary chassis.use" in upfit("sweep", "kamaz-f65s", "--vary", "chassis=*").err
    assert "Warning" not in upfit("sweep", "kamaz-f65s", "--vary", "chassis.use=*").err


@pytest.mark.parametrize("descending", [False, True])
@pytest.mark.parametrize("key", ["axles.laden.front", "utilisation", MASS])
def test_ranking(key, descending):
    rows = table(BOX, "--vary", f"{MASS}=5 t,-1 t,2 t,9 t", "--rank", key, *["--descending"] * descending)
    cells = [row[key if key == "utilisation" else f"{key} [kg]"] for row in rows]
    numbers = [float(cell) for cell in cells if cell]
    assert numbers == sorted(numbers, reverse=descending)
    assert (len(cells), cells[-1] == "") == (4, key != MASS)


def test_passing_leaves_out_the_rest():
    assert table(BOX, *GRID, "--passing") == [row for row in table(BOX, *GRID) if row["verdict"] == "pass"]


def test_only_is_stated_with_the_rows():
    arguments = (BOX, "--vary", "duty.grade=80 deg")
    assert table(*arguments)[0]["verdict"] != "pass"
    assert [(row["verdict"], row["only"]) for row in table(*arguments, "--only", "axles")] == [("pass", "axles")]
    assert "Only the checks of axles" in upfit("sweep", *arguments, "--only", "axles").err


def test_users_text_is_no_formula_in_csv():
    assert table(BOX, "--vary", "name==1+1,b")[0]["name"] == "'=1+1"


@pytest.mark.parametrize(
    ("extra", "words"),
    [
        (("--vary", "chassis.wheelbase=4 m..6 m:1000", "--vary", "duty.grade=0 %..9 %:1000"), "6,000,000 combinations"),
        (("--vary", f"{MASS}=1 t"), "set the same thing"),
        (("--vary", "masses.payload.at.behind_front_axle=1 m"), "set the same thing"),
        (("--quantity", "axles.laden.frnt"), 'Did you mean "axles.laden.front"'),
        (("--rank", "axles.*"), "not a pattern"),
        (("--descending",), "needs --rank"),
        (("--jobs", "0"), "1 or more"),
        (("--only", "axels"), 'Did you mean "axles"'),
        (("--vary", "rules=[]", "--rules", "eu-road"), "would be replaced"),
        (("--vary", "duty.grade=1 %,2 %", "--report", "map.html"), "one or two varied numbers, not 3"),
        (("--report", "map.docx"), "is not a suffix"),
    ],
)
def test_bad_usage_is_refused_before_any_row(extra, words):
    done = upfit("sweep", BOX, *GRID, *extra)
    assert (done.code, done.out) == (2, "")
    assert words in done.err


def test_rows_are_made_only_as_they_are_read(bench):
    plan = sweep(bench.rig(lambda rig: {"a": rig.x}), ["rig.x=0 m..1 m:1000", "rig.y=0 m..1 m:1000"])
    assert (len(plan), len(list(islice(plan, 3))), bench.runs) == (1_000_000, 3, [False] * 3)


@pytest.mark.parametrize("method", ["fork", "spawn"] if sys.platform == "linux" else ["spawn"])
def test_jobs_give_the_same_rows_in_the_same_order(host, monkeypatch, method):
    monkeypatch.setattr(workers, "START_METHOD", method)
    config = load("kamaz-f65s", {"duty.grade": "20 %"}, host=host)
    vary = ["chassis.use=KamAZ-6510,Ural-4320", "masses.cargo.mass=-1 t..14 t:19"]
    assert list(sweep(config, vary, jobs=2)) == list(sweep(config, vary))


@pytest.mark.skipif(sys.platform != "linux", reason="the plugin of this test cannot be sent to a new process")
def test_a_worker_that_dies_is_reported(bench):
    config = bench.rig(lambda rig: {"a": os._exit(0) if rig.x == 3 else 0})
    with pytest.raises(RuntimeError, match="died at design 4"):
        list(sweep(config, "rig.x=0 m..5 m:6", jobs=2))


@pytest.mark.skipif(sys.platform == "win32", reason="it signals a process group")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_keeps_what_is_done(tmp_path, jobs):
    arguments = ["--vary", f"{MASS}=1 t..9 t:300", "--vary", f"{PLACE}=-2 m..1 m:300", "--jobs", jobs]
    command = [UPFIT, "sweep", BOX, *arguments, "--format", "json", "--report", tmp_path / "map.html"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, **pipes, bufsize=0, start_new_session=True) as child:
        start = b"".join(child.stdout.readline() for _ in range(40))
        os.killpg(child.pid, signal.SIGINT)
        rest, errors = child.communicate(timeout=60)
    data = json.loads(start + rest)
    assert (child.returncode, data["finished"], b"Traceback" in errors) == (130, False, False)
    assert 39 <= len(data["rows"]) == data["quantities"]["sweep.done"]["value"] < 90_000
    assert "Stopped after" in (tmp_path / "map.html").read_text()


def test_a_ranked_sweep_that_is_interrupted_prints_its_rows(monkeypatch):
    monkeypatch.setattr(progress.Progress, "show", lambda self, done: done == 4 and signal.raise_signal(signal.SIGINT))
    done = upfit("sweep", BOX, *GRID, "--rank", "utilisation", "--format", "json")
    assert (done.code, len(done.json["rows"])) == (130, 4)


def test_ctrl_c_waits_for_a_row_that_is_being_written():
    interrupts, written = progress.Interrupts(), []
    with pytest.raises(KeyboardInterrupt), interrupts.watching(), interrupts:
        signal.raise_signal(signal.SIGINT)
        written.append("the whole row")
    assert written


def test_progress_tells_the_time_left(monkeypatch, capsys):
    clock = iter([0.0, 1.0, 30.0])
    monkeypatch.setattr(progress, "time", type("Clock", (), {"monotonic": clock.__next__}))
    shown = progress.Progress(1000)
    shown.show(3)
    shown.show(100)
    assert capsys.readouterr() == ("", "100 of 1,000 designs (10 %), 4 min left\n")


def drawn(plan):
    chart = Chart(plan)
    for row in plan:
        chart.add(row)
    figures = chart.sheet([]).figures
    assert all(map(figure_data, figures))
    return figures


def test_the_map_puts_each_design_in_its_place(bench):
    config = bench.rig(lambda rig: {"wide": rig.x / 2.5, "tall": rig.y / (1.5 + 9 * rig.braced)})
    verdicts, governing, braced, _ = drawn(sweep(config, ["rig.x=3 m..1 m:3", "rig.braced=*", "rig.y=2 m,1 m"]))

    def labels(figure):
        return [[figure.regions[cell].label for cell in row] for row in figure.cells]

    assert (list(verdicts.xs), list(verdicts.ys)) == ([1, 2, 3], [1, 2])
    assert labels(verdicts) == [["Passes", "Passes", "Fails"], ["Fails"] * 3]
    assert labels(governing) == [["tall", "wide", "wide"], ["tall"] * 3]
    assert (labels(braced), braced.title) == ([["Passes", "Passes", "Fails"]] * 2, "What passes: rig.braced = true")
    assert {point for line in governing.elements for point in line.points} == {
        (x, y) for x in (0.5, 2.5) for y in (0.5, 1.5)
    }


def test_the_plot_of_one_number(bench):
    config = bench.rig(lambda rig: {"low": 1.5 / rig.x, "high": rig.x / 4.5})
    plot, sums = drawn(sweep(config, "rig.x=1 m..6 m:6", quantities="rig.sum"))
    assert [(band.low, band.high) for band in plot.bands if band.tone == "good"] == [(2, 4)]
    assert [(series.label, int(np.isfinite(series.y).sum())) for series in plot.series[:2]] == [("low", 2), ("high", 4)]
    assert list(sums.series[0].y) == [1, 2, 3, 4, 5, 6]


def test_a_check_that_sits_at_its_limit_does_not_hide_the_others_in_a_figure(bench):
    plan = sweep(bench.rig(lambda rig: {"reach": 1, "load": rig.x / 4}), "rig.x=1 m..3 m:3")
    assert {row.governing for row in plan} == {"rig.reach"}
    assert [(series.label, list(series.y)) for series in drawn(plan)[0].series[:-1]] == [("load", [0.25, 0.5, 0.75])]


def test_sections_are_reused_only_for_the_same_values(bench, monkeypatch):
    monkeypatch.setattr(trial, "_MOST_KEPT", 3)
    plan = sweep(bench.rig(lambda rig: {"a": 0}), ["name=a,b", "rig.x=1 m..5 m:5"], quantities="rig.sum")
    assert [row.quantities["rig.sum"] for row in plan] == [1, 2, 3, 4, 5] * 2
