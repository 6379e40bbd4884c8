import pytest

from upfit.core import InputError, parse_document


@pytest.mark.parametrize(("text", "as_json"), [('a = 1\nname =\u00a0"x"', False), ('{\n"name":\u00a0"x"}', True)])
def test_a_no_break_space_outside_a_text_is_named(text, as_json):
    with pytest.raises(InputError, match="A no-break space stands there"):
        parse_document(text, as_json)
