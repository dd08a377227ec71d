"""Numbers, files and paper as each reader expects them."""

import io
import subprocess
import sys

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation
from pypdf import PdfReader

import solvers
from solvers.messages import Phrase
from tests.support.box_results import mixed_result, pallets_result, result_of, trucks_result
from webplanner.exports import export
from webplanner.exports.pdf.fonts import fonts_for
from webplanner.imports import read_rows
from webplanner.imports.findings import TableError
from webplanner.imports.pages import downloads
from webplanner.imports.pages.grid import Grid
from webplanner.imports.tables import BOXES, PARTS, TABLES
from webplanner.kinds.boxes.nouns import PALLETS
from webplanner.languages import offered, speaking
from webplanner.lib.units import IMPERIAL, METRIC
from webplanner.web.forms import MeasureField

TRANSLATED = offered()[1:]
FIGURES = Phrase("test.figures", "{kg:weight} {n:count} {part:percent} {g:.2f} {names:list}")
BOX = {"sku": "A.1", "length": 401.125, "width": 300, "height": 1250, "weight": 1.125}
RULES = {"vertical": ["width", "height"], "packing": "crate", "fragile": True, "turn": False}


def nesting_result(**presentation):
    parts = [{"name": "Door", "length": 200.125, "width": 100, "turn": False, "quantity": 2}]
    spots = [{"name": "Door", "x": 101, "y": y, "angle": 0} for y in (50, 150)]
    plan = {"sheets": [{"length": 202, "width": 200, "parts": spots}]}
    return result_of({"kind": "nesting", "parts": parts}, plan, labels={}, **presentation)


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("de", "1.250,5 kg 12.000 12,5\N{NO-BREAK SPACE}% 0,25 A.1, B"),
        ("ja", "1,250.5 kg 12,000 12.5% 0.25 A.1、B"),
    ],
)
def test_figures_take_the_readers_marks_and_names_keep_theirs(code, said):
    with speaking(code):
        message = FIGURES(kg=1250.5, n=12000, part=0.125, g=0.25, names=["A.1", "B"])
        assert METRIC.say(message) == said
        assert message == "1,250.5 kg 12,000 12.5% 0.25 A.1, B"


def test_a_half_shape_is_named_in_the_readers_language():
    with speaking("de"), pytest.raises(TableError, match="braucht Länge und Breite"):
        read_rows(PARTS, b"name,length,width\nDoor,200,")


def test_plurals_follow_the_language():
    with speaking("de"):
        assert [METRIC.say(PALLETS.counted(count=n)) for n in (1, 2)] == ["1 Palette", "2 Paletten"]
    with speaking("ja"):
        assert METRIC.say(PALLETS.counted(count=2)) == "パレット2枚"


def test_a_models_own_error_is_translated():
    with pytest.raises(solvers.InputError) as refused:
        solvers.parse_problem({"kind": "nesting", "parts": [{"name": "A", "diameter": 0}]})
    [error] = refused.value.errors
    assert error.message == "Input should be greater than 0"
    with speaking("de"):
        assert METRIC.sentence(error.message) == "Der Wert muss größer als 0 sein."


def test_a_german_field_shows_and_reads_a_comma_and_never_guesses_at_a_point():
    field = MeasureField("length")
    with speaking("de"), translation.override("de"):
        assert field.prepare_value(1.125) == "1,125"
        assert [field.clean(text) for text in ("1,125", "12.5", "1.200,5")] == [1.125, 12.5, 1200.5]
        with pytest.raises(ValidationError, match="1200 oder 1,200"):
            field.clean("1.200")


@pytest.mark.parametrize("code", TRANSLATED)
def test_the_editors_rows_come_back_as_they_went(code):
    [english] = Grid.of(BOXES, [BOX | RULES], METRIC).entries(BOXES)
    with speaking(code):
        grid = Grid.of(BOXES, [BOX | RULES], METRIC)
        assert "crate" not in grid.rows[0]
        assert grid.entries(BOXES)[0].values == english.values
        files = [downloads.grid_file(BOXES, grid, suffix) for suffix in ("csv", "xlsx")]
    assert [read_rows(BOXES, file) for file in files] == [[english.values]] * 2


def test_a_change_of_language_in_another_tab_never_skews_a_number():
    grid = Grid.of(BOXES, [BOX], METRIC)
    with speaking("de"), pytest.raises(TableError, match="kann 1125 oder 1,125 bedeuten"):
        grid.entries(BOXES)


@pytest.mark.parametrize("code", TRANSLATED)
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("units", [METRIC, IMPERIAL], ids=lambda units: units.name)
@pytest.mark.parametrize("make", [pallets_result, trucks_result, mixed_result, nesting_result])
def test_a_plans_download_imports_again_as_the_english_one_does(make, units, suffix, code):
    result, table = make(units=units), PARTS if make is nesting_result else BOXES
    with speaking(code):
        translated = export(result, suffix)
    assert read_rows(table, translated) == read_rows(table, export(result, suffix))


@pytest.mark.parametrize("code", TRANSLATED)
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("table", TABLES.values(), ids=TABLES)
def test_a_template_imports_as_the_english_one_does(table, suffix, code):
    with speaking(code):
        translated = downloads.template(table, suffix, METRIC)
    assert read_rows(table, translated) == read_rows(
        table, downloads.template(table, suffix, METRIC)
    )


def test_a_german_csv_has_semicolons_and_decimal_commas():
    with speaking("de"):
        text = export(pallets_result(), "csv").decode("utf-8-sig")
    assert text.startswith("Schritt;Artikel;Palette;")
    assert ";304,8;" in text


def test_japanese_papers_are_a4_even_in_inches_and_have_every_letter():
    with speaking("ja"):
        pages = PdfReader(io.BytesIO(export(mixed_result(units=IMPERIAL), "pdf"))).pages
    text = "".join(page.extract_text() for page in pages)
    assert round(pages[0].mediabox.height) == 842
    assert "パレットラベル" in text
    assert "?" not in text


def test_a_japanese_line_breaks_anywhere_but_before_a_closing_sign():
    with fonts_for("前壁から（左）、積む。") as fonts:
        assert fonts.wrap("前壁から（左）、積む。", 45, 10) == ["前壁から", "（左）、", "積む。"]
        assert fonts.wrap("2 m 前壁から", 40, 10) == ["2 m 前壁", "から"]


def test_papers_are_translated_without_django():
    code = """
import sys
from tests.support.box_results import pallets_result
from webplanner import exports, languages
with languages.speaking("de"):
    assert b"Artikel" in exports.export(pallets_result(), "csv")
assert "django" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", code], check=True)
