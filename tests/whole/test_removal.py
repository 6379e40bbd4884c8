"""Two promises over the whole schema: every limit that can be typed is used, and removing data makes no clean pass.

Each key of the schema is tried in the first designs that have a place for it, whether they give it or not.
"""

import math
import re
from collections import defaultdict
from functools import cache

import pytest
from documents import without
from running import ROOT

from upfit.core import Host, InputError, join_path, load, run, split_path

LIMIT = re.compile(
    r".*(rating|ratings\.\*|_limit|lifting_moment|max_reach|max_load|rated_(load|pressure|centre)\w*|yield_strength|\.pad"
    r"|allowable(\.\w+|\w*)|bearing_pressure|\.capacity|_value|load_chart\.\*\.\*|zones\.\*\.share|hoist\.pressure)"
)
# These say what the machine is or must do. Without one it is another machine, or has less to do.
DESCRIBES = re.compile(
    r"(trailer\.)?(masses|body\.payload)\..*|(lifts|duty|poses|lift_axles|weighed|safety|report)\..*|.*\.left"
    r"|(trailer\.)?(outline\.height|body\.(width|top))|trailer\.rear\.track|tail_lift\.load"
    r"|.*\.(retracted|rod_bore|extend_time|retract_time|force_margin|extension_piece|load_centre|folds_to|half_span)"
    r"|towing\.(front|rear)\..*|cylinders\.\*\.(push|pull)_load"
)
# For each of these, another limit is checked in its place: half the axle's rating, the members, the rail's sizes, the
# rule set's factor, the boom's own bearing pressure, or the other of two limits for the train.
HAS_A_STAND_IN = re.compile(
    r".*\.tyre_rating|hitch\.rated_load|frame\.rail\.section_modulus|frame\..*\.safety_factor"
    r"|.*\.pins\.\*\.bearing_pressure|chassis\.(tows\.max|combination_mass_limit)"
    # Between two equal steels the modulus cancels.
    r"|frame\..*\.steel\.modulus"
)
# What is towed pulls no trailer and lifts nothing.
NEVER_APPLIES = re.compile(r"towed\.combination_mass_limit|(towed|trailer)\..*standing_rating")


@cache
def designs():
    """Light ones first. Between them they have every section."""
    host = Host()
    files = [*host.examples.values(), *sorted((ROOT / "tests" / "data" / "whole").glob("*.toml"))]
    loaded = [load(file, host=host) for file in files]
    return sorted(loaded, key=lambda config: (bool(config.value("manipulator.boom")), len(config.inputs)))


def leaves(schema, shape, data, keys=(), pattern=()):
    """Each number that could stand in the data's tables: its pattern, its path and its shape."""
    if shape.form == "value":
        yield from [(".".join(pattern), join_path(*keys), shape)] if shape.dimension else ()
    elif shape.form == "model" and isinstance(data, dict):
        for key, child in schema.fields(shape).items():
            if shape.kind == "steel" and key == "allowable":  # a part is held only to those of the stresses that it has
                pattern = ("steel",)
            below = data.get(key, {} if child.form == "model" and child.default is not None else None)
            yield from leaves(schema, child, below, (*keys, key), (*pattern, key))
    elif isinstance(data, dict | list):
        for key, below in data.items() if isinstance(data, dict) else ((str(n), v) for n, v in enumerate(data, 1)):
            yield from leaves(schema, schema.child(shape, key), below, (*keys, key), (*pattern, "*"))


@cache
def places():
    """By pattern, where it can be tried: first in the designs that give it."""
    found = defaultdict(list)
    for config in designs():
        schema = config.host.schema
        for key, data in config.data.items():
            for pattern, path, shape in (
                leaves(schema, schema.fields()[key], data, (key,), (key,)) if key != "rules" else ()
            ):
                found[pattern].append((config, path, shape))
    return {pattern: sorted(where, key=lambda w: w[0].value(w[1]) is None) for pattern, where in found.items()}


def attempt(config, changes):
    try:
        return run(config.changed(changes), detailed=False)
    except InputError:
        return None


@cache
def failing_already(config):
    return {check.id for check in run(config, detailed=False).checks if check.status == "fail"}


def newly_failing(config, path, shape, factor):
    """The result with that value scaled, and the checks that only then fail."""
    usual = config.value(path) or (shape.plausible.low if shape.plausible else 1.0)
    value = shape.dimension.write(
        max(usual * factor, 1.001 * (shape.measured.at_least or shape.measured.above or -math.inf))
    )
    steel, _, key = path.rpartition(".")
    # A steel that keeps its allowable stresses may not have a yield strength below them.
    result = attempt(config, {steel: {key: value}} if key == "yield_strength" else {path: value})
    return result, {c.id for c in result.checks if c.status == "fail"} - failing_already(config) if result else set()


SECTIONS = [key for key, shape in Host().schema.fields().items() if shape.form in ("model", "table")]
SECTIONS = [key for key in SECTIONS if key not in ("report", "waived")]


def test_the_designs_have_every_section():
    assert set(SECTIONS) - {key for config in designs() for key in config.data} == set()


@pytest.mark.parametrize("section", [*SECTIONS, "steel"])
def test_every_limit_that_can_be_typed_is_used(section):
    unused = [
        pattern
        for pattern, where in places().items()
        if pattern.startswith(f"{section}.") and LIMIT.fullmatch(pattern) and not NEVER_APPLIES.fullmatch(pattern)
        if not any(newly_failing(*place, factor)[1] for place in where for factor in (0.01, 0.3))
    ]
    assert not unused, " ".join(unused)


def is_named(path, result, before):
    def bears(paths):
        return any(f"{path}.".startswith(f"{one}.") or one.startswith(f"{path}.") for one in paths)

    unknown = [check for check in result.checks if check.status == "not-assessed" and not check.advisory]
    known = {check.id for check in before.checks if check.status == "not-assessed"}
    return (
        bears(result.assumed)
        or any(bears(point.missing) for point in result.open_points)
        or any(bears(check.missing) or check.id not in known for check in unknown)
    )


@pytest.mark.parametrize("section", SECTIONS)
def test_removing_the_value_that_fails_a_design_makes_no_clean_pass(section):
    silent = []
    for pattern, where in places().items():
        if not pattern.startswith(f"{section}.") or DESCRIBES.fullmatch(pattern) or split_path(pattern)[-1] == "*":
            continue
        for config, path, shape in () if HAS_A_STAND_IN.fullmatch(pattern) else where[:1]:
            for factor in (0.1, 5):
                failing, failed = newly_failing(config, path, shape, factor)
                if failed and (after := attempt(config, {section: without(failing.config.data, path)[section]})):
                    still = failed & {check.id for check in after.checks if check.status == "fail"}
                    silent += [] if still or is_named(path, after, failing) else [path]
                    break
    assert not silent, " ".join(silent)
