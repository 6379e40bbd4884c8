"""Values as the trade writes them: read right, or refused with a hint that keeps the value."""

import math
import re

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from upfit.core import DIMENSIONS, Dimension, G, split_quantity
from upfit.core.units import table as d
from upfit.core.units.doubt import doubt_about
from upfit.core.units.spelling import WORDS

INCH, POUND = 0.0254, 0.45359237
EVERY = st.sampled_from(list(DIMENSIONS.values()))


@pytest.mark.parametrize(
    ("dimension", "text", "si"),
    [
        *(
            (d.MOMENT, f"15 {unit}", 15e3 * G)
            for unit in ("тс·м", "тс*м", "тс.м", "тс м", "ТС·М", "тм", "tonne-metres")
        ),
        (d.MOMENT, "15 кгс·м", 15 * G),
        (d.MOMENT, "15 т·см", 150 * G),
        (d.MOMENT, "15 кг·см", 0.15 * G),
        (d.MOMENT, "65 кHм", 65e3),  # with a Latin H
        (d.MOMENT, "12,000 foot-pounds", 12e3 * 12 * INCH * POUND * G),
        *((d.LENGTH, text, 162 * INCH) for text in ("13 ft 6 in", "13'6\"", "13'-6\"", "13′ 6″", "13 ft. 6 in.")),
        (d.LENGTH, "13' 6 1/2''", 162.5 * INCH),
        (d.LENGTH, "-1 ft 6 in", -18 * INCH),
        (d.LENGTH, "13'", 156 * INCH),
        (d.LENGTH, "4 m 20 cm", 4.2),
        (d.LENGTH, "1'200 mm", 1.2),
        *((d.LENGTH, text, 4.5 * INCH) for text in ("4 1/2 in", "4-1/2 inches", '4½"')),
        (d.LENGTH, "3/8 in", 0.375 * INCH),
        (d.LENGTH, "4 meters", 4),
        (d.ANGLE, "220°50'", math.radians(220 + 50 / 60)),
        (d.SLOPE, "5° 30′ 36″", math.radians(5.51)),
        (d.MASS, "26,000 lb", 26e3 * POUND),
        (d.MASS, "3 short tons", 6e3 * POUND),
        (d.MASS, "12 тонн", 12e3),
        (d.MASS, "5 kgs", 5),
        (d.FORCE, "500 lbs", 500 * POUND * G),
        (d.PRESSURE, "2,500 psi", 2500 * POUND * G / INCH**2),
        (d.PRESSURE, "5 lbs per square inch", 5 * POUND * G / INCH**2),
        (d.PRESSURE, "160 kg/cm2", 160e4 * G),
        (d.AREA, "5 кв.м", 5),
        (d.SPEED, "36 км/год", 10),
        (d.ENGINE_SPEED, "30 об/хв", math.pi),
        (d.FLOW, "60 л/хв", 1e-3),
        (d.POWER, "100 к.с.", 7500 * G),
    ],
)
def test_read_as_meant(dimension, text, si):
    assert dimension.parse(text) == pytest.approx(si, rel=1e-12)


@pytest.mark.parametrize(
    "text",
    ["80/45 mm", "3/4 m", "11/2 in", "6/8 in", "10-12 mm", "4 m × 20 cm", "2 m - 50 cm", "4 m 20 in", "13 ft 14 in",
     "6 in 2 ft", "4.5 m 20 cm", "4 m 20", "13'6", "4970+1320 mm", "400¹ mm", "2 m 1.200 mm", "12 to"],
)  # fmt: skip
def test_what_is_not_one_length_is_refused_and_no_other_value_is_offered(text):
    with pytest.raises(ValueError, match=r"; write one number with [^0-9]*$"):
        d.LENGTH.parse(text)


def test_a_spelling_that_two_units_share_is_refused():
    with pytest.raises(ValueError, match='write "15 тс·м" or "15 т·см"'):
        d.MOMENT.parse("15 тсм")


def test_a_plugins_units_that_read_alike_keep_their_own_sizes():
    units = {"mN": 1e-3, "MN": 1e6, "a·bc": 2.0, "ab·c": 3.0, "x*y": 4.0, "x·y": 5.0}
    pull = Dimension("pull", "N", units)
    assert {unit: pull.parse(f"1 {unit}") for unit in units} == units
    assert [pull.size(unit) for unit in ("mn", "abc", "A*BC", "x y")] == [None, None, 2.0, None]


@pytest.mark.parametrize("dimension", DIMENSIONS.values(), ids=DIMENSIONS)
def test_no_looser_spelling_is_another_unit(dimension):
    for unit, size in dimension.units.items():
        assert dimension.size(unit.replace("·", "*")) == pytest.approx(size), unit
        for loose in (unit.replace("·", ""), unit.upper(), unit.lower().replace("·", "")):
            assert dimension.size(loose) in (None, pytest.approx(size)), loose


# Symbols that pint lacks, or has in another sense.
IN_PINT = {
    "мм": "mm", "м": "m", "см": "cm", "дм": "dm", "км": "km", "кг": "kg", "т": "t", "Н": "N", "кН": "kN", "МН": "MN",
    "даН": "daN", "кгс": "kgf", "kp": "kgf", "тс": "force_metric_ton", "tf": "force_metric_ton", "с": "s", "мс": "ms",
    "мин": "min", "ч": "h", "град": "deg", "°": "deg", "рад": "rad", "л": "L", "мл": "mL", "МПа": "MPa", "бар": "bar",
    "Па": "Pa", "кПа": "kPa", "ГПа": "GPa", "Гц": "Hz", "Дж": "J", "кДж": "kJ", "кВт": "kW", "Вт": "W", "об": "turn",
    "r": "turn", "U": "turn", "mt": "(m*t)", "psf": "(lbf/ft**2)", "gpm": "(gal/min)", "lpm": "(L/min)", "in": "inch",
    "PS": "metric_horsepower", "л.с.": "metric_horsepower", "к.с.": "metric_horsepower", "metric ton": "metric_ton",
    "short ton": "short_ton", "US ton": "short_ton", "long ton": "long_ton", "%": "percent",
}  # fmt: skip


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def test_the_table_agrees_with_pint(registry):
    for dimension in DIMENSIONS.values():
        own = IN_PINT | ({"'": "arcmin", '"': "arcsec"} if dimension.si == "rad" else {"'": "ft", '"': "inch"})
        own |= {} if dimension is d.DENSITY else {"g": "standard_gravity"}

        def in_pint(unit, own=own):
            text = own.get(unit) or re.sub(r"[^·*/²³⁴]+", lambda found: own.get(found[0], found[0]), unit)
            return registry.Quantity(1.0 * registry.parse_expression(text.replace("·", "*") or "1"))

        si = in_pint(dimension.si)
        for unit, size in dimension.units.items():
            ratio = in_pint(unit) / si
            # A mass stands for its weight in a moment or a pressure, and a weight for its mass in a load.
            ratio *= registry.standard_gravity ** -ratio.dimensionality.get("[length]", 0)
            assert ratio.to("").magnitude == pytest.approx(size, rel=1e-9), (dimension, unit)


def test_units_written_out_agree_with_pint(registry):
    known = {word: symbol for word, symbol in WORDS.items() if word in registry and word not in ("kgs", "kilos", "per")}
    assert len(known) > 50
    for word, symbol in known.items():
        assert registry(word).to(IN_PINT.get(symbol, symbol)).magnitude == pytest.approx(1), word


NUMBERS = st.sampled_from(
    ["12", "1.200", "1,200", "26,000", "1,234", "3/8", "4 1/2", "-4.5", "1 200", "1e400", "0", "1.2.3"]
)
TAILS = st.sampled_from(["", "to", "tons", "ton", "тсм", "кгсм", "kg", "mm", "in", "kN", "+1320 mm", "-15 t", "x"])


@pytest.mark.parametrize("dimension", [d.LENGTH, d.MASS, d.MOMENT, d.SLOPE, d.SHARE, d.FORCE])
@given(number=NUMBERS, tail=TAILS)
def test_a_hint_is_accepted_and_keeps_the_value(dimension, number, tail):
    try:
        dimension.parse(f"{number} {tail}")
        return
    except ValueError as error:
        offers = re.findall('"([^"]+)"', str(error).partition("; write")[2])
    for offer in offers:
        digits, unit = split_quantity(offer)
        whole = offer if unit else f"{offer} {tail}"
        dimension.parse(whole)
        assert doubt_about(whole, dimension) is None
        # Either the number stays and the unit was missing or had several meanings, or the comma had two.
        assert (digits == number and tail in ("", "ton", "tons", "тсм", "кгсм")) if unit else "," in number
    assert len(offers) != 1 or not tail, "a single offer would be a guess"


@pytest.mark.parametrize(
    ("dimension", "text", "usual", "is_doubted"),
    [
        (d.MASS, "12.000 кг.", None, True),
        (d.LOAD, "2.500 daN", None, True),
        (d.LOAD, "26.000 lbs", None, True),
        (d.LENGTH, "-1.400 mm", (-20, 20), True),
        (d.LENGTH, "4.700 mm", (0.9, 2.0), True),
        (d.PRESSURE, "2.500 psi", None, True),
        (d.ENGINE_SPEED, "2.200 rpm", None, True),
        (d.LENGTH, "1,250 in", (0.01, 0.5), True),
        (d.LOAD, "7,500 short tons", (200, 500e3), True),
        (d.LENGTH, "4,500 ft", None, True),
        (d.PRESSURE, "2,500 psi", None, False),
        (d.LENGTH, "1.250 in", None, False),
        (d.LENGTH, "63.500 mm", (0.02, 0.6), False),
        (d.LENGTH, "4.500 m", None, False),
        (d.MASS, "7.500 t", None, False),
        (d.LOAD, "1.500 t", (1e3, 2e6), False),
        (d.MASS, "0.750 kg", None, False),
        (d.MASS, "1.2340 kg", None, False),
        (d.MASS, "26,000 lb", None, False),
        (d.PRESSURE, "17.500 MPa", None, False),
        (d.NUMBER, "1.400", None, False),
    ],
)
def test_a_mark_is_in_doubt_where_both_readings_are_believable(dimension, text, usual, is_doubted):
    doubt = doubt_about(text, dimension, usual)
    assert bool(doubt) == is_doubted
    if doubt:
        assert dimension.parse(doubt.thousands) == pytest.approx(1000 * dimension.parse(doubt.decimals))
        assert not any(doubt_about(offer, dimension, usual) for offer in (doubt.thousands, doubt.decimals))


@given(dimension=EVERY, thousandths=st.integers(-999_999, 999_999), data=st.data())
def test_nothing_that_is_written_is_in_doubt(dimension, thousandths, data):
    unit = data.draw(st.sampled_from([unit for unit in dimension.units if unit != "%"]))
    value = dimension.to_si(thousandths / 1000, unit)
    if 1e-14 < abs(value) < 1e14:
        assert doubt_about(written := dimension.write(value, unit), dimension) is None
        assert dimension.parse(written) == pytest.approx(value)
