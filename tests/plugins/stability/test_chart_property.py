"""Over varied machines: no cell of the chart fails as a lift, and a pass holds for any lift that the maker permits."""

import os

import numpy as np
import pytest

from upfit.core import load, maker_rating, run, say

SEEDS = range(int(os.environ.get("UPFIT_CHART_SEEDS", "16")))


def machine(seed):
    random = np.random.default_rng(seed)

    def between(low, high, unit):
        return f"{random.uniform(low, high):.3f} {unit}"

    def sometimes(chance=0.5, **keys):
        return keys if random.random() < chance else {}

    def legs(**place):
        width = {"spread": between(2, 6, "m")} if random.random() < 0.7 else {"left": "1.4 m", "right": "2.6 m"}
        return place | width | sometimes(rating=between(7, 16, "t")) | sometimes(pad=between(0.5, 1.2, "m2"))

    reach, moment = random.uniform(6, 14), random.uniform(4e3, 16e3)
    chart = [
        [f"{share * reach:.2f} m", f"{moment * (1.1 - 0.35 * share) / share / reach:.0f} kg"] for share in (0.3, 0.6, 1)
    ]
    zone = {"sector": [between(-80, -10, "deg"), between(10, 120, "deg")], "share": str(random.choice(["0 %", "60 %"]))}
    crane = {
        "at": {"behind_front_axle": str(random.choice(["1 m", "6.3 m"])), "height": "1.15 m"}
        | sometimes(0.2, left="0.3 m"),
        "mass": between(0.9, 2, "t"),
        "outriggers": legs(ahead=between(-0.4, 0.4, "m")),
        **(sometimes(0.75, load_chart=chart) or {"lifting_moment": f"{moment:.0f} kg*m", "max_reach": chart[-1][0]}),
        **sometimes(max_load=f"{moment / reach * 4:.0f} kg"),
        **sometimes(0.3, zones={"cab": zone}),
        **sometimes(0.3, slew_range="210 deg", slew_centre=between(120, 240, "deg")),
        **sometimes(attachments={"hook": {"mass": "40 kg"}}),
        **({"derating": "limiter"} if seed % 4 else {}),
    }
    if not seed % 4:  # a lighter crane, so that some pass as they are
        crane.pop("max_load", None)
        crane["load_chart"] = [[radius, f"{float(kg[:-3]) / 2.5} kg"] for radius, kg in chart]
        crane.pop("lifting_moment", None)
    rail = {"depth": "280 mm", "flange_width": "80 mm", "thickness": between(7, 11, "mm"), "steel": "S690QL"}
    bolts = {"count": 8, "diameter": between(14, 24, "mm"), "grade": "10.9", "length": "0.7 m", "width": "0.85 m"}
    cargo = {"mass": between(1, 4, "t"), "cargo": True, "length": "4 m"}
    return {
        "rules": [[], ["en-12999"], ["asme-b30"], ["per-force"], []][seed % 5],
        "chassis": {
            "wheelbase": "4.6 m",
            "cg": {"height": "1 m"},
            "front": {"kerb_load": "5 t", "rating": between(7, 9, "t"), "track": "2 m"},
            "rear": {"kerb_load": "3.5 t", "rating": "13 t", "track": "1.8 m"} | sometimes(0.3, tyre_rating="6 t"),
        },
        "manipulator": crane,
        "masses": {"goods": cargo | {"at": {"behind_rear_axle": "-0.5 m", "height": "1.7 m"}}},
        "duty": {"site_slope": str(random.choice(["0 deg", "2 deg", "5 deg"]))} | sometimes(0.3, wind_speed="14 m/s"),
        "ground": {"soil": "dense gravel"},
        **sometimes(0.4, outriggers={"other": legs(at={"behind_front_axle": "3.3 m"})}),
        **sometimes(0.4, frame={"rail": rail, "bolts": bolts, "width": "0.85 m"}),
    }


def lift(gross, tool, radius, sector):
    return {"load": f"{gross - tool!r} kg", "radius": f"{radius!r} m", "sector": [f"{angle!r} rad" for angle in sector]}


def objections(result):
    return {
        check.id: say(check.finding)
        for check in result.checks
        if check.analysis in ("stability", "frame") and not check.advisory and check.status != "pass"
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_no_cell_fails_as_a_lift(host, seed):
    config = load(machine(seed), host=host)
    chart, tool = run(config, figures=()).load_chart, config.value("manipulator").tool_mass
    cells = [cell for cell in (*chart.cells, *chart.us_cells[::3]) if cell.load]
    derated = {"manipulator.derating": "plate"}
    lifts = {f"c{number}": lift(cell.load, tool, cell.radius, cell.sector) for number, cell in enumerate(cells)}
    before = objections(run(config.changed(derated), detailed=False))
    assert not any(id.startswith(("stability.outriggers", "stability.wheels")) for id in before)
    assert objections(run(config.changed(derated | {"lifts": lifts}), detailed=False)).keys() == before.keys()


@pytest.mark.parametrize("seed", [4 * seed for seed in SEEDS[: len(SEEDS) // 2]])
def test_a_pass_holds_for_any_lift_that_the_maker_permits(host, seed):
    """And where the envelope does not pass, derating has something to cut."""
    config, random = load(machine(seed), host=host), np.random.default_rng(seed)
    manipulator = config.value("manipulator")
    rating, (low, high), lifts = maker_rating(manipulator), manipulator.sector, {}
    for number in range(24):
        radius, angle = random.uniform(0.1, 1) * rating.reach, random.uniform(low, high)
        if (gross := rating.permitted(radius, (angle, angle))) > manipulator.tool_mass:
            lifts[f"l{number}"] = lift(gross, manipulator.tool_mass, radius, (angle, angle))
    alone, planned = (run(config.changed(changes), detailed=False) for changes in ({}, {"lifts": lifts}))
    if alone.check("stability.envelope").status == "pass":
        assert objections(planned).keys() == objections(alone).keys()
        for check in alone.checks:
            if check.id.startswith(("stability.outriggers", "stability.wheels", "frame")) and check.utilisation:
                assert planned.check(check.id).utilisation <= check.utilisation * 1.002, check.id
    else:
        assert run(config.changed({"manipulator.derating": "plate"}), figures=()).load_chart.derated


@pytest.mark.parametrize("example", ["kamaz-knuckle-boom", "front-loader", "pgm-loader-revised", "eu-6x2-crane"])
def test_no_cell_of_an_example_fails_as_a_lift(host, example):
    """These have boom geometry, a pivoting axle, a slew drive, and a subframe on shear plates."""
    config = load(example, {"manipulator.derating": "limiter", "lifts": {}}, host=host)
    result, tool = run(config, figures=()), config.value("manipulator").tool_mass
    cells = [cell for cell in result.load_chart.cells if cell.load][::3]
    lifts = {f"c{number}": lift(cell.load, tool, cell.radius, cell.sector) for number, cell in enumerate(cells)}
    assert (
        lifts and objections(run(config.changed({"lifts": lifts}), detailed=False)).keys() == objections(result).keys()
    )


@pytest.mark.parametrize("turns", ["0 deg", "6 deg", "35 deg"])
def test_no_cell_is_wider_than_a_slew_range_without_its_centre(host, turns):
    config = load("kamaz-f65s", {"manipulator.slew_range": turns, "lifts": {}}, host=host)
    result, tool = run(config, figures=()), config.value("manipulator").tool_mass
    cells = [cell for cell in result.load_chart.cells if cell.load]
    lifts = {f"c{number}": lift(cell.load, tool, cell.radius, cell.sector) for number, cell in enumerate(cells)}
    assert {cell.sector_name for cell in cells} == {"front", "left", "rear", "right"}
    assert objections(run(config.changed({"lifts": lifts}), detailed=False)).keys() == objections(result).keys()
