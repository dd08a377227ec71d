"""A name that looks like markup, a formula and a header, in every download.

test_every_route.py looks for it in every page, and browser/test_accounts.py in what scripts draw.
"""

import csv
import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.world import MARKUP, NAME, build_world
from webplanner.exports import formats_for


@pytest.fixture
def world(team, owner, teammate):
    return build_world(team, owner, teammate)


@pytest.mark.parametrize(("run", "kind"), [("run", "pallets"), ("picking", "retrieval")])
def test_downloads_have_no_planted_header_or_formula(signed_in, world, run, kind):
    cells = []
    for offer in formats_for(kind):
        response = signed_in.get(f"/plans/{world[run]}/export.{offer.suffix}")
        name = f"11-scriptimg-srcx-onerroralert1-x-planted-yes.{offer.suffix}"
        assert response["Content-Disposition"] == f'attachment; filename="{name}"'
        assert response["X-Content-Type-Options"] == "nosniff"
        if offer.suffix.endswith("csv"):
            rows = csv.reader(io.StringIO(response.content.decode("utf-8-sig"), newline=""))
            cells += [cell for row in rows for cell in row]
        if offer.suffix == "xlsx":
            book = openpyxl.load_workbook(io.BytesIO(response.content))
            assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}
    assert any(MARKUP in cell for cell in cells)
    assert not any(cell.startswith("=") for cell in cells)


def test_json_keeps_the_name_as_it_is(signed_in, world):
    plan = signed_in.get(f"/plans/{world['run']}/export.json").json()
    assert plan["pallets"][0]["boxes"][0]["sku"] == NAME


def test_an_uploaded_files_name_and_cells_come_back_only_as_data(signed_in):
    content = f"sku,length,width,height\n{MARKUP},1,2,3\n".encode()
    upload = SimpleUploadedFile(f"=1+1{MARKUP}.csv", content)
    response = signed_in.post("/imports/boxes/preview/", {"file": upload})
    assert response["Content-Type"] == "application/json"
    assert MARKUP in response.text
