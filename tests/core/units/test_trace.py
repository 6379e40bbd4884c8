import math

import numpy as np
import pytest

from upfit.core import AREA, FORCE, LENGTH, STRESS, G, term, working


def shown(*results):
    return [line.show() for line in working(*results)]


def test_one_expression_gives_the_number_and_its_formula():
    diameter = term("d", 0.04, LENGTH)
    stress = term("σ", term("F", 2e5, FORCE) / term("A", math.pi * diameter**2 / 4, AREA), STRESS)
    assert stress == pytest.approx(159.155e6, rel=1e-5)
    assert shown(stress) == [
        "A = π · d² / 4 = π · (40 mm)² / 4 = 12.57 cm²",
        "σ = F / A = 200 kN / 12.57 cm² = 159.2 MPa",
    ]


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (lambda a, b, c: a - (b - c), "a − (b − c)"),
        (lambda a, b, c: a - b - c, "a − b − c"),
        (lambda a, b, c: a / (b * c), "a / (b · c)"),
        (lambda a, b, c: (a + b) * c, "(a + b) · c"),
        (lambda a, b, c: (a * b) ** 2, "(a · b)²"),
        (lambda a, b, c: -(a + b) * G, "(−(a + b)) · g"),
        (lambda a, b, c: 0 - a, "0 − a"),
        (lambda a, b, c: 1 / a + 0, "1 / a"),
        (lambda a, b, c: np.sqrt(abs(a - b)), "√(|a − b|)"),
        (lambda a, b, c: np.minimum(a, np.float64(2) * b), "min(a, 2 · b)"),
    ],
)
def test_brackets_stand_where_the_arithmetic_has_them(formula, text):
    result = term("x", formula(term("a", 2.0), term("b", 3.0), term("c", 5.0)))
    assert (working(result)[0].symbolic(), result) == (text, formula(2.0, 3.0, 5.0))


def test_a_negative_number_is_substituted_in_brackets():
    assert shown(term("x", term("a", 1.0) - term("b", -2.0))) == ["x = a − b = 1 − (-2) = 3"]


def test_a_term_mixes_with_arrays():
    assert list(term("k", 2.0) * np.array([1.0, 2.0])) == [2.0, 4.0]


def test_a_formula_cannot_stand_for_another_number():
    ratio = term("K", term("a", 1.0) / term("b", 3.0))
    assert ratio.standing_for(0.33333333) == 0.33333333 and shown(ratio.standing_for(0.33333333)) == shown(ratio)
    with pytest.raises(ArithmeticError, match="formula of K"):
        ratio.standing_for(0.334)
