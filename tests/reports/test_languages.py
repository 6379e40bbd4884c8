"""The papers in Russian and Ukrainian."""

import html
import io
import re

import ezdxf
import pytest

from upfit import core as u

MACHINES = "eu-6x2-crane", "pgm-loader-revised", "road-wrecker"
TITLES = ("Cranes - Loader cranes",)  # a standard is cited by its own title
# Two English words in a row, neither of which is part of a key, a path or an address.
ENGLISH = re.compile(r"(?<![\w./-])[A-Za-z][a-z]+ [a-z]{2,}(?![\w/-]|\.\w)(?: [a-z]+)*")


def lines_of(page):
    text = re.sub(r"<style>.*?</style>|</?sub>", "", page.decode(), flags=re.DOTALL)
    return [html.unescape(line) for line in re.split(r"<[^>]*>", text) if line.strip()]


def typed(data):
    """The names and texts of the file and its catalog entries, which stay as they are."""
    if isinstance(data, dict):
        yield from typed([*data, *data.values()])
    elif isinstance(data, list | tuple):
        for item in data:
            yield from typed(item)
    elif isinstance(data, str) and " " in data:
        yield str.__str__(data)


def english_left(result, page):
    data = {key: section for key, section in result.config.data.items() if key not in ("rules", "safety")}
    own = sorted({*typed(data), *(entry.name for entry in result.components), *TITLES}, key=len, reverse=True)
    names = re.compile("|".join(re.escape(text) for text in own if " " in text), re.IGNORECASE)
    return {found for line in lines_of(page) for found in ENGLISH.findall(names.sub("_", line))}


@pytest.mark.parametrize("example", MACHINES)
def test_no_english_sentence_is_left_in_russian_papers(host, render, example):
    result = u.check(example, host=host)
    with u.speaking("ru"):
        pages = render(result), render(result, brief=True), render(result, view="card")
    assert all(b'<html lang="ru">' in page for page in pages)
    assert {found for page in pages for found in english_left(result, page)} == set()
    assert "Operating limits" in english_left(result, render(result, brief=True))


def test_no_language_is_carried_into_the_next_paper(truck, render):
    def papers():
        return [render(truck, ".html", "card"), render(truck, ".svg", "drawing")]

    english = papers()
    with u.speaking("uk"):
        ukrainian = papers()
    with u.speaking("ru"):
        assert all(one != other for one, other in zip(papers(), ukrainian, strict=True))
    with u.speaking("uk"):
        assert papers() == ukrainian
    assert papers() == english


@pytest.mark.parametrize("suffix", [".json", ".csv", ".xml"])
def test_files_for_programs_stay_english(truck, render, suffix):
    with u.speaking("ru"):
        data = render(truck, suffix)
    assert data == render(truck, suffix)


def test_a_drawings_figures_take_the_comma_and_its_coordinates_do_not(truck, render):
    with u.speaking("ru"):
        svg, dxf = (render(truck, suffix, "drawing", units="us").decode() for suffix in (".svg", ".dxf"))
    assert ">157,5<" in svg and "Размеры в дюймах" in svg
    assert not re.search(r' (d|x|y|cx|cy|r|width|height)="[^"]*,', svg)
    space = ezdxf.read(io.StringIO(dxf)).modelspace()
    wheelbase = next(one for one in space.query("DIMENSION") if round(one.get_measurement()) == 4000)
    assert [part.text for part in wheelbase.virtual_entities() if part.dxftype() == "MTEXT"] == ["157,5"]
    with u.speaking("ru"):
        assert {"Заключение", str(truck.headline)} <= {text.plain_text() for text in space.query("TEXT")}


def test_the_pdf_of_a_brief_is_translated_and_keeps_to_four_pages(truck, render, pages):
    with u.speaking("uk"):
        texts = pages(render(truck, ".pdf", brief=True))
    assert len(texts) == 4 and all(word in texts[3] for word in ("Аркуш4із4", "Підпис", "Чернетка"))


def test_a_users_own_template_gets_translated_text_that_it_may_change(truck, render, tmp_path):
    own = '{{ report.signatories | join("+") | upper }} {{ tr("Signature") }} {{ tr("Form {12}") }} {{ language() }}'
    (tmp_path / "report.html.j2").write_text(own)
    with u.speaking("ru"):
        assert render(truck, templates=tmp_path).decode() == "РАССЧИТАЛ+ПРОВЕРИЛ+УТВЕРДИЛ Подпись Form {12} ru"
