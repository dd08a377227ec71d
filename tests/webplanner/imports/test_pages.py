"""The form field, and the requests that its editor makes."""

import json
from html import unescape
from types import SimpleNamespace

import pytest
from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.spreadsheets import CLEAN, FILES, rows_of
from tests.support.tables import posted, typed
from webplanner.catalog.models import CatalogBox
from webplanner.catalog.stocking import save_boxes
from webplanner.imports.pages.fields import TableField
from webplanner.imports.tables import BOXES
from webplanner.lib.units import IMPERIAL

CARTON = {"sku": "A", "length": "400", "width": "300", "height": "200"}
FINNISH = b"Tuote;Pituus;Leveys;Korkeus\nA;40;30;20"
MAPPING = {
    "columns": {"sku": "#1", "length": "#2", "width": "#3", "height": "#4"},
    "units": dict.fromkeys(("length", "width", "height"), "cm"),
}


class Form(forms.Form):
    lines = TableField(BOXES)


def preview(client, data, **choices):
    fields = {"file": SimpleUploadedFile("boxes.csv", data), "choices": json.dumps(choices)}
    return client.post("/imports/boxes/preview/", fields).json()


@pytest.fixture
def tea(team):
    sizes = {"length": 406.4, "width": 304.8, "height": 254}
    return CatalogBox.objects.create(team=team, sku="007", description="Green tea", **sizes)


def test_inches_typed_in_the_grid_are_exact():
    row = {"sku": "A", "length": "48", "width": "7 1/2", "height": "10 cm", "weight": "1.125"}
    form = Form({"lines": typed(BOXES, [{}, row], IMPERIAL)})
    assert form.is_valid()
    (box,) = form.cleaned_data["lines"]
    assert (box["length"], box["width"], box["height"]) == (1219.2, 190.5, 100)


def test_a_failed_form_keeps_the_text_and_marks_each_cell():
    rows = [CARTON | {"width": "</script>"}, {}, CARTON | {"sku": "B", "length": "1,200"}]
    form = Form({"lines": typed(BOXES, rows)})
    html = str(form["lines"])
    setup = json.loads(html.split('type="application/json">')[1].split("</script>")[0])
    assert [error[:2] for error in setup["errors"]] == [[1, "width"], [3, "length"]]
    assert "could be 1200 or 1.2" in setup["errors"][1][2]
    assert form.data["lines"] in unescape(html)


def test_a_forms_own_error_lands_on_the_row_as_typed():
    form = Form({"lines": typed(BOXES, [CARTON, CARTON, {}, CARTON | {"sku": "B"}])})
    assert form.is_valid()
    form.add_error("lines", form.fields["lines"].error_at(1, "sku", "Sold out 100%"))
    assert '[4, "sku", "Sold out 100%"]' in str(form["lines"])


@pytest.mark.parametrize(
    ("value", "words"),
    [("", "at least one row"), (typed(BOXES, [{}]), "at least one row"), ("[1", "Send it again")],
)
def test_no_rows(value, words):
    assert words in str(Form({"lines": value})["lines"])


def test_the_preview_shows_columns_units_and_values(signed_in):
    shown = preview(signed_in, (FILES / "german-excel.csv").read_bytes())
    assert [(column["key"], column["unit"]) for column in shown["columns"]][:2] == [
        ("sku", ""),
        ("length", "cm"),
    ]
    assert shown["lines"][0]["cells"][1] == {"text": "40,64", "read": "406.4 mm", "error": ""}
    assert shown["rows"] == json.loads(posted(BOXES, CLEAN))["rows"]


def test_no_rows_come_until_every_line_is_corrected_or_left_out(signed_in):
    data = (FILES / "three-errors.csv").read_bytes()
    assert len(preview(signed_in, data)["mistakes"]) == 3
    edits = {2: {3: "200"}, 3: {2: "300"}}
    assert preview(signed_in, data, edits=edits)["rows"] is None
    assert [row[0] for row in preview(signed_in, data, edits=edits, left_out=[5])["rows"]] == [
        *"ABC"
    ]


def test_a_mapping_is_remembered_for_that_header_and_team(signed_in, outsider):
    first = preview(signed_in, FINNISH)
    assert first["rows"] is None
    fields = {"signature": first["signature"], "choices": json.dumps(MAPPING)}
    assert signed_in.post("/imports/boxes/remember/", fields).status_code == 204
    assert preview(signed_in, b"Maanantai\n" + FINNISH)["rows"][0][:5] == [
        "A",
        "",
        "400",
        "300",
        "200",
    ]
    assert preview(signed_in, FINNISH.replace(b"Tuote", b"Nimi"))["rows"] is None
    signed_in.force_login(outsider)
    assert preview(signed_in, FINNISH)["rows"] is None


def test_a_remembered_unit_is_still_questioned_when_it_makes_no_sense(signed_in):
    fields = {"signature": preview(signed_in, FINNISH)["signature"], "choices": json.dumps(MAPPING)}
    signed_in.post("/imports/boxes/remember/", fields)
    in_mm = FINNISH.replace(b"40;30;20", b"600;400;400")
    assert preview(signed_in, in_mm)["questions"][0]["choice"] == "length_unit"
    assert preview(signed_in, in_mm, length_unit="mm")["rows"][0][2] == "600"


@pytest.mark.parametrize(
    "choices", ["[", '{"columns": {"colour": "#1"}}', '{"units": {"sku": "cm"}}']
)
def test_a_senseless_mapping_is_not_remembered(signed_in, choices):
    fields = {"signature": "a" * 64, "choices": choices}
    assert signed_in.post("/imports/boxes/remember/", fields).status_code == 400


def test_the_catalog_is_the_teams_own(signed_in, tea, outsider):
    search = "/imports/boxes/catalog/?q=tea+GREEN&units=imperial"
    assert signed_in.get(search).json()["matches"][0]["row"][:5] == [
        "007",
        "Green tea",
        "16",
        "12",
        "10",
    ]
    assert preview(signed_in, b"sku,qty\n007,3")["rows"][0][2] == "406.4"
    signed_in.force_login(outsider)
    assert signed_in.get(search).json()["matches"] == []
    assert "not in the catalog" in preview(signed_in, b"sku,qty\n007,3")["mistakes"][0]


def test_the_catalog_offers_drums_and_ignores_case_in_any_alphabet(signed_in, team):
    save_boxes(team, [{"sku": "Öl", "diameter": 580, "height": 880}])
    for query in ({}, {"q": "öL"}, {"sku": "Öl"}):
        [match] = signed_in.get("/imports/boxes/catalog/", query).json()["matches"]
        assert match["size"] == "Ø 580 × 880 mm"


def test_downloads(signed_in):
    template = signed_in.get("/imports/boxes/template.xlsx")
    assert rows_of(template.content) == [*BOXES.examples]
    grid = typed(BOXES, [CARTON | {"sku": "=A1", "width": "wide"}])
    lines = signed_in.post("/imports/boxes/rows.csv", {"grid": grid}).content.splitlines()
    assert lines[1].startswith(b"'=A1,,400,wide,200,")
    assert signed_in.get("/imports/nothing/template.csv").status_code == 404


def test_only_planners_import(client, viewer):
    assert client.post("/imports/boxes/preview/").status_code == 302
    client.force_login(viewer)
    assert client.post("/imports/boxes/preview/").status_code == 403


def test_a_viewer_gets_a_table_that_is_read_only(team):
    form = Form(initial={"lines": CLEAN})
    form.fields["lines"].prepare(SimpleNamespace(team=team, units=IMPERIAL, can_plan=False))
    assert '"readOnly": true' in str(form["lines"])
    assert '["00417","","16","12","10",' in unescape(str(form["lines"]))
