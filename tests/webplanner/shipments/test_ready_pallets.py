import io
import re
from dataclasses import replace

from pypdf import PdfReader

from tests.support.box_results import RESULTS
from webplanner.exports import export


def text_of(result):
    pages = PdfReader(io.BytesIO(export(result, "pdf"))).pages
    return "\n".join(page.extract_text() for page in pages)


def test_the_papers_of_ready_made_pallets_never_call_them_boxes():
    result = RESULTS["containers"]()
    result.plan.unplaced[0].reason = "No room"
    text = text_of(replace(result, title="Ready", labels={"ready_pallets": True}))
    assert "2 vehicles with 14 pallets, 1 pallet left behind" in text
    assert re.findall(r"(?i)box|container", text) == []


def test_a_load_with_nothing_stacked_is_drawn_from_above_alone():
    result = RESULTS["containers"]()
    stacked = text_of(result)
    for load in result.plan.containers:
        load.boxes[:] = [box for box in load.boxes if not box.z]
    assert ("Wall by wall" in stacked, "Wall by wall" in text_of(result)) == (True, False)
