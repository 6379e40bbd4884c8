import pytest
from hypothesis import given
from hypothesis import strategies as st

from upfit.core import InputError, join_path, matches, split_assignment, split_path
from upfit.core.engine.findings import resting_on


@given(st.lists(st.text(max_size=6), min_size=1, max_size=4))
def test_any_keys_make_a_path_and_come_back(keys):
    assert split_path(join_path(*keys)) == tuple(keys)


@given(st.text("ab.\"' =\\\n1", max_size=12))
def test_any_text_is_a_path_or_refused(text):
    try:
        keys = split_path(text)
    except InputError as error:
        assert "is not a path" in str(error)
    else:
        assert split_path(join_path(*keys)) == keys


def test_an_assignment_splits_at_the_first_equals_sign_outside_quotes():
    assert split_assignment('masses."a=b".at={height="1 m"}') == ('masses."a=b".at', '{height="1 m"}')
    with pytest.raises(InputError, match="PATH=VALUE"):
        split_assignment("masses.cargo.mass")


@pytest.mark.parametrize(
    ("pattern", "text", "fits"),
    [
        ("axles.*.rear", "axles.laden.rear", True),
        ("axles.*.rear", "axles.laden.rear_tyre", False),
        ("stability.*.factor", "stability.lift.log.factor", True),
        ("axles.laden.rear", "axles-laden-rear", False),
        ("a[1]*", "a[1]x", True),
        ("*a" * 30 + "b", "a" * 300, False),
    ],
)
def test_patterns(pattern, text, fits):
    assert matches(pattern, text) == fits


def test_a_check_rests_on_marks_above_and_below_its_inputs():
    marks = ("chassis.cg", "chassis.front.rating", "masses.body.mass", "masses.body.at.height", "duty.site_slope")
    assert resting_on(("chassis.cg.height", "masses", "!*.at.height"), marks) == ("chassis.cg", "masses.body.mass")
    assert resting_on(("chassis.*.rating",), ("chassis.front", "chassis.front.track")) == ("chassis.front",)
