import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from upfit.core import (
    ANGLE,
    DIMENSIONS,
    FLOW,
    FORCE,
    LENGTH,
    LOAD,
    MASS,
    MOMENT,
    POWER,
    PRESSURE,
    SHARE,
    SLOPE,
    SPEED,
    Value,
    format_number,
    format_utilisation,
    say,
)


@pytest.mark.parametrize(
    ("dimension", "text", "si"),
    [
        (LENGTH, "4000 mm", 4.0),
        (LENGTH, "214 in", 5.4356),
        (LENGTH, "1,5 m", 1.5),
        (LENGTH, "−0,385\u00a0м", -0.385),
        (LENGTH, "4.5m", 4.5),
        (LENGTH, "2 FT", 0.6096),
        (MASS, "10.8 t", 10800.0),
        (MASS, "1 200 kg", 1200.0),
        (MASS, "1\u202f200,5 кг", 1200.5),
        (MASS, "1,200.5 kg", 1200.5),
        (MASS, "1,200,000 kg", 1.2e6),
        (MASS, "26000 lb", 11793.40162),
        (LOAD, "24 kN", 2447.3189),
        (LOAD, "7.5 t", 7500.0),
        (FORCE, "1 MN", 1e6),
        (MOMENT, "65 kN*m", 65e3),
        (MOMENT, "65 kNm", 65e3),
        (MOMENT, "6.5 t·m", 63743.225),
        (MOMENT, "6.5 mt", 63743.225),
        (MOMENT, "1000 ft-lb", 1355.818),
        (PRESSURE, "17,5 МПа", 17.5e6),
        (PRESSURE, "250 bar", 25e6),
        (PRESSURE, "3000 psi", 20.684272e6),
        (POWER, "260 л.с.", 191229.675),
        (SLOPE, "30 %", math.atan(0.3)),
        (SLOPE, "5°", math.radians(5)),
        (SPEED, "36 km/h", 10.0),
        (FLOW, "60 L/min", 1e-3),
        (SHARE, "20 %", 0.2),
        (SHARE, 0.2, 0.2),
    ],
)
def test_spellings(dimension, text, si):
    assert dimension.parse(text) == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize(
    ("dimension", "given", "says"),
    [
        (LENGTH, 214, "has no unit"),
        (LENGTH, "214", '"214 mm"'),
        (LENGTH, "4 kg", "not a unit of length"),
        (MASS, "3 kN", "not a unit of mass"),
        (MASS, "3 ton", "907, 1000 or 1016"),
        (MASS, "1,200 kg", 'write "1200" or "1.2"'),
        (MASS, "1 2 kg", "not a number"),
        (MASS, "nan kg", "does not start with a number"),
        (MASS, "1e999 kg", "beyond any real"),
        (SHARE, math.nan, "beyond any real"),
        (SHARE, True, "not a share"),
        (ANGLE, "30 %", "not a unit of angle"),
    ],
)
def test_refusals_say_what_would_do(dimension, given, says):
    with pytest.raises(ValueError, match=says):
        dimension.parse(given)


NEAR_QUANTITIES = st.text("0123456789 ,.'-+eE%°mktgNм*/²\u00a0\n", max_size=14)


@given(st.sampled_from(list(DIMENSIONS.values())), st.one_of(NEAR_QUANTITIES, st.text(), st.floats(), st.integers()))
def test_anything_is_a_finite_number_or_refused(dimension, given):
    try:
        value = dimension.parse(given)
    except ValueError as error:
        assert len(str(error)) < 400
    else:
        assert math.isfinite(value)


@pytest.mark.parametrize("dimension", DIMENSIONS.values(), ids=DIMENSIONS)
def test_what_is_written_or_shown_reads_back(dimension):
    for value in (0.0, 0.123456789, 1.2):
        assert dimension.parse(dimension.write(value)) == pytest.approx(value, rel=1e-10)
        for system in ("metric", "us"):
            assert dimension.parse(dimension.show(value, system)) == pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(
    ("value", "options", "text"),
    [
        (1444.44, {}, "1444"),
        (16827.5, {}, "16\u00a0828"),
        (0.498793, {}, "0.4988"),
        (999.99, {"rounding": "down"}, "999.9"),
        (0.10001, {"rounding": "up"}, "0.1001"),
        (0.1 + 0.2, {"rounding": "up"}, "0.3"),
        (2.5e12, {}, "2.5e12"),
        (math.inf, {}, "unbounded"),
    ],
)
def test_significant_figures(value, options, text):
    assert format_number(value, **options) == text


@pytest.mark.parametrize(("utilisation", "text"), [(1.0001, "1.01"), (1 + 1e-12, "1.00"), (0.996, "1.00"), (None, "–")])
def test_a_failing_utilisation_never_prints_as_one(utilisation, text):
    assert format_utilisation(utilisation) == text


def test_words_follow_the_readers_units():
    words = ("at ", Value(2.54, LENGTH))
    assert (say(words), say(words, "us")) == ("at 2.54 m", "at 100 in")
