"""What must hold of any whole configuration. UPFIT_ROUNDS multiplies the number of seeded trials."""

import math
import os
import random

import pytest
from documents import numbers, with_values
from running import CONFIGS, statuses
from vehicles import CRANE_TRUCK, values

from upfit.core import Host, InputError, check, load, result_data, run, to_json
from upfit.core.engine.run import run_for_verdict
from upfit.core.testing import assert_conforms

ROUNDS = int(os.environ.get("UPFIT_ROUNDS", "1"))
SOURCES = {name: name for name in Host().examples} | {
    n: CONFIGS / f"{n}.toml" for n in ("box-truck", "crane-truck", "cylinder")
}
ODD = [0, -1, 1e-9, 1e-3, 0.5, 0.9, 1.1, 2, 1e3, 1e6]
WRONG = ["", "text", True, [], {}, [1, 2], {"use": "S355"}, -1, 0, 1.5, 10**30, "1 kg", "1 m"]


@pytest.fixture(params=SOURCES.values(), ids=SOURCES)
def config(request, host):
    return load(request.param, host=host)


def attempt(document, host, detailed=False):
    """The result, or None if the input is refused."""
    try:
        return run(load(document, host=host), detailed=detailed)
    except InputError as error:
        assert all(fault.message for fault in error.faults)
        return None


def scaled(given, factor):
    return given.value.dimension.write((given.value.value or 1.0) * factor, given.value.dimension.si)


def test_an_example_conforms_and_its_saved_result_reproduces_it(config, host, tmp_path):
    result = run(config)
    for analysis in result.analyses:
        if analysis.state == "ran" and analysis.name != "rules":
            assert_conforms(result, analysis.name)
    (saved := tmp_path / "result.json").write_text(to_json(result_data(result)), encoding="utf-8")
    assert result_data(check(saved, host=host)) == result_data(result)
    assert config.warnings == ()


def test_any_input_gives_a_result_or_a_refusal(config, host):
    for seed in range(8 * ROUNDS):
        chance = random.Random(f"{config.name} {seed}")
        picked = chance.sample(numbers(config), chance.choice([1, 1, 2, 4]))
        changes = {given.path: scaled(given, chance.choice(ODD)) for given in picked}
        if seed % 4 == 3:
            changes = {chance.choice(config.inputs).path: chance.choice(WRONG)}
        if result := attempt(with_values(config.data, changes), host, detailed=seed % 2 == 0):
            assert [found.reason for found in result.checks if found.status == "error"] == [], changes
            assert not any(map(math.isnan, values(result).values())), changes
            assert to_json(result_data(result))
            if bare := run_for_verdict(result.config, ()):
                assert (bare.verdict, bare.governing.severity) == (result.verdict, result.governing.severity), changes


def test_other_units_change_nothing(config, host):
    def in_us_units(value):
        return value.dimension.write(value.value, value.dimension.unit_for(value.value, "us"))

    converted = with_values(config.data, {given.path: in_us_units(given.value) for given in numbers(config)})
    assert_same(attempt(converted, host), run(config, detailed=False))


def test_the_other_datum_changes_nothing(config):
    wheelbase, changes = config.value("chassis.wheelbase"), {}
    for given in numbers(config):
        place, _, key = given.path.rpartition(".")
        if key in ("behind_front_axle", "behind_rear_axle") and wheelbase and not place.startswith("towed"):
            other, shift = ("rear", -wheelbase) if "front" in key else ("front", wheelbase)
            changes[f"{place}.behind_{other}_axle"] = f"{given.value.value + shift!r} m"
    assert_same(run(config.changed(changes), detailed=False), run(config, detailed=False))


def assert_same(result, original, but=""):
    assert statuses(result) == statuses(original)
    kept = [{id: value for id, value in values(one).items() if not (but and but in id)} for one in (result, original)]
    assert kept[0] == pytest.approx(kept[1], rel=1e-4, abs=1e-6)


@pytest.mark.parametrize("source", [CRANE_TRUCK, "eu-6x2-crane", "kamaz-knuckle-boom", "pgm-loader"], ids=str)
@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_a_mirrored_vehicle_is_as_safe(host, source, seed):
    config, chance = load(source, host=host), random.Random(seed)
    offset, centre, legs = chance.uniform(-0.3, 0.3), chance.uniform(-180, 180), [chance.uniform(1.2, 3) for _ in "lr"]

    def built(side):
        changes = {"manipulator.at.left": f"{side * offset} m", "chassis.cg.left": f"{side * 0.04} m"}
        changes |= {"manipulator.slew_centre": f"{side * centre} deg", "manipulator.slew_range": "200 deg"}
        if config.value("manipulator.outriggers"):
            left, right = legs[::side]
            changes |= {"manipulator.outriggers.left": f"{left} m", "manipulator.outriggers.right": f"{right} m"}
        return run(config.changed(changes | {"duty.site_slope": "2 deg"}), detailed=False)

    assert_same(built(-1), built(1), but="cg_left")


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_more_hook_load_never_improves_stability(host, seed):
    chance = random.Random(seed)
    changes = {
        "manipulator.at.behind_front_axle": f"{chance.uniform(0.5, 6)} m",
        "manipulator.outriggers.spread": f"{chance.uniform(2, 6)} m",
        "duty.site_slope": f"{chance.uniform(0, 5)} deg",
        "lifts.pallet.radius": f"{chance.uniform(4, 8)} m",
    }
    config = load(CRANE_TRUCK, changes, rules=["per-force"] * (seed % 2), host=host)
    loads = (config.changed({"lifts.pallet.load": f"{load} kg"}) for load in (0, 300, 1000, 3000, 10000))
    factors = [values(run(loaded, detailed=False))["stability.lift.pallet.factor"] for loaded in loads]
    assert factors == sorted(factors, reverse=True) and factors[0] > factors[-1]
