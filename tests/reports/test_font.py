"""The embedded font, against fontTools."""

import io

import pytest
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont
from running import upfit

from upfit.reports.font import font_file, subset, widths


@pytest.fixture(scope="module")
def whole():
    return TTFont(font_file())


def outline(font, letter, weight):
    glyphs = font.getGlyphSet(location={"wght": weight})
    glyphs[font.getBestCmap()[ord(letter)]].draw(pen := DecomposingRecordingPen(glyphs))
    return pen.value


def test_every_width_is_the_fonts_own(whole):
    em = whole["head"].unitsPerEm
    assert widths() == {chr(code): whole["hmtx"][name][0] / em for code, name in whole.getBestCmap().items() if code}


def test_a_subset_keeps_its_letters_at_both_weights_and_no_others(whole):
    letters = "aЙёσ½²Ä"  # most are made of other glyphs
    cut = TTFont(io.BytesIO(data := subset(letters)), checkChecksums=2)
    for weight in (400, 700):
        assert all(outline(cut, letter, weight) == outline(whole, letter, weight) != [] for letter in letters)
    assert outline(cut, "Щ", 400) == []
    assert len(data) < 20_000


@pytest.mark.parametrize("name", ["r.html", "r.pdf"])
def test_letters_that_the_font_lacks_are_named(tmp_path, name):
    command = "check", "kamaz-f65s", "--brief", "--report", tmp_path / name, "--set"
    assert "font has no 車" in upfit(*command, "name=Кран 車").err
    assert "Warning" not in upfit(*command, "name=Кран σ").err
