import io
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from pypdf import PdfReader

from solvers.model import Fault
from tests.support.box_results import (
    EUR,
    GLASS,
    LINK,
    TEA,
    cartons_result,
    containers_result,
    mixed_result,
    pallets_result,
    placed,
    result_of,
    trucks_result,
)
from webplanner.documents.paper import Listing, Section
from webplanner.documents.tables import Column, Table
from webplanner.exports import export
from webplanner.exports.pdf import write_pdf
from webplanner.exports.pdf.fonts import fonts_for
from webplanner.kinds.wording import number_ranges
from webplanner.lib.units import IMPERIAL, METRIC


def read(content):
    return PdfReader(io.BytesIO(content))


def texts(content):
    return [" ".join(page.extract_text().split()) for page in read(content).pages]


def one_pallet(boxes, load, **presentation):
    problem = {"kind": "pallets", "pallet": EUR, "boxes": boxes}
    return result_of(problem, {"pallets": [{"boxes": load}]}, **presentation)


@pytest.mark.parametrize(
    ("units", "suffix", "size"),
    [
        (METRIC, "pdf", (595, 842)),
        (IMPERIAL, "pdf", (612, 792)),
        (METRIC, "letter.pdf", (612, 792)),
        (IMPERIAL, "a4.pdf", (595, 842)),
    ],
)
def test_the_paper_follows_the_units_unless_it_is_chosen(units, suffix, size):
    page = read(export(pallets_result(units=units), suffix)).pages[0]
    assert (round(page.mediabox.width), round(page.mediabox.height)) == size


def test_like_pallets_share_a_sheet_and_each_has_a_label():
    content = export(pallets_result(), "pdf")
    titles = [bookmark.title for bookmark in read(content).outline]
    assert titles == ["Summary", "Pallet 1 and 1 more", "Pallet 3", "Pallet labels", "Sign-off"]
    _, sheet, tipped, labels, sign_off = texts(content)
    assert "Build 2 alike: 1–2" in sheet
    assert f"Steps 2–3 2 2 × {TEA}, as drawn 3 1 × {GLASS}, as drawn. Nothing on top. Open" in sheet
    assert "On its side" in tipped
    assert labels.count("87.5 kg") == 2
    assert "Seal number Date and time Packer's signature" in sign_off
    assert "Page 5 of 5" in sign_off


def test_japanese_polish_and_czech_print_in_embedded_fonts():
    content = export(pallets_result(), "pdf")
    summary, sheet, *_ = texts(content)
    assert all(name in summary for name in ("Łódź 月曜便", "Kraków", "大阪"))
    assert GLASS in sheet
    fonts = [font for page in read(content).pages for font in page["/Resources"]["/Font"].values()]
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)


def test_documents_with_different_characters_can_be_written_at_once():
    titles = ["東京", "서울", "广州", "Αθήνα Київ", "ｶﾀｶﾅ"]
    results = [pallets_result(title=title) for title in titles]
    with ThreadPoolExecutor(5) as pool:
        covers = [texts(pdf)[0] for pdf in pool.map(export, results, ["pdf"] * 5)]
    assert all(cover.startswith(title) for cover, title in zip(covers, titles, strict=True))


def test_markup_stays_text_and_a_missing_glyph_shows():
    cover = texts(export(pallets_result(title="<b>(A\\B</b>\t🚚 Cafe\u0301"), "pdf"))[0]
    assert cover.startswith("<b>(A\\B</b> ? Café")


def test_each_label_has_the_links_qr_code_and_none_without_a_link():
    labels = read(export(pallets_result(), "pdf")).pages[-2]
    assert [note["/A"]["/URI"] for note in labels["/Annots"]] == [LINK] * 3
    assert labels.get_contents().get_data().count(b" Do") == 3
    assert (
        b" Do"
        not in read(export(pallets_result(link=""), "pdf")).pages[-2].get_contents().get_data()
    )


def test_a_trucks_sheet_has_its_levels_axles_and_loading_order():
    result = trucks_result()
    sheet = " ".join(texts(export(result, "pdf"))[1:3])
    rear = METRIC.weight.number(result.plan.trucks[0].metrics["rear_axle"])
    assert f"{rear} After Kraków 29 " in sheet
    assert "Limit 900 1,500" in sheet
    assert "Level 2, from above" in sheet
    assert "1 Pallet 1.1, against the left wall Long side across. For 大阪" in sheet
    assert f"1.3 Kraków 6 × {TEA} and 1 more 744 87.5 1.2" in sheet


def test_a_containers_papers_give_its_steps_and_name_what_stays():
    summary, sheet, *_ = texts(export(containers_result(), "pdf"))
    assert "Left behind: 1 × =1+1. No room in 2 containers." in summary
    assert f"1 4 × {TEA}, 2 across and 2 deep, against the left wall" in sheet


def test_the_papers_open_with_totals_and_end_with_each_vehicles_seal():
    first, *_, labels, last = texts(export(mixed_result(), "pdf"))
    assert "Cola 24 cans Carton Food 12 120" in first
    assert "Wine glasses, tall Wine 1 2 Fragile, Nothing on top" in first
    assert "0.1% 1.2 Van 250.5" in first
    assert "Truck 1, Bergen Boxes 2 Overall height 1,800 mm Gross weight 440 kg" in labels
    assert labels.count("FRAGILE") == 1
    assert "Steer axle Truck 1: 6,303 kg of 7,500 kg 84%" in last
    assert last.count("Seal number Date and time Loader's signature Driver's signature") == 2


def test_a_rigs_sheet_gives_the_weighbridge_the_centre_of_gravity_and_securing_advice():
    sheet = " ".join(texts(export(mixed_result(), "pdf"))[1:3])
    # 2,000 kg at 1 m, 440 at 0.3, 65 at 0.6 and 105 at 2.6: 2,444 kg·m, so 251 kg off the trailer.
    assert "Leaving the yard 2,610 2,861 6,303 6,614 4,801 17,718 After Oslo 2,505" in sheet
    assert "centre of gravity: 0.94 m from the front wall" in sheet
    assert "Door 2,400 × 2,600 mm" in sheet
    assert "Lengthwise 10,420 3,200 0" in sheet
    assert "top-over straps by EN 12195-1" in sheet
    assert re.search(r"How many, and where \d straps? over ", sheet)


def test_what_was_not_checked_stands_on_the_first_page():
    assert (
        "Axle loads not checked: no axles are given for Van."
        in texts(export(mixed_result(), "pdf"))[0]
    )


def test_a_tower_is_marked_for_wrapping_and_a_steady_pallet_is_not():
    box = {"sku": "Tin", "length": 400, "width": 150, "height": 250, "weight": 5, "quantity": 4}
    load = [placed("Tin", 0, 0, z, 400, 150, 250) for z in range(0, 1000, 250)]
    first, sheet, labels, _ = texts(export(one_pallet([box], load), "pdf"))
    assert "Wrap pallet 1 before it is moved" in first
    assert "At a tilt of 8°, Tin would fall" in sheet  # atan(150 / 1,000) is 8.5°
    assert "WRAP BEFORE MOVING" in labels
    assert "wrap" not in " ".join(texts(export(pallets_result(), "pdf"))).lower()


def test_a_packing_benchs_papers_speak_of_no_vehicle_or_pallet():
    pages = texts(export(cartons_result(), "pdf"))
    assert "Carton 2 Small" in pages[2]
    assert "8 × Mug, 2 layers of 4, as drawn" in pages[2]
    assert re.findall(r"(?i)container|pallet|driver|strap|axle", " ".join(pages)) == []


def test_the_papers_of_a_plan_with_faults_list_them_and_pass_nothing():
    sound = trucks_result()
    assert "Checks passed" in texts(export(sound, "pdf"))[-1]
    pages = texts(export(replace(sound, faults=[Fault("overlap", "Two pallets overlap")]), "pdf"))
    assert "it has 1 fault. Two pallets overlap" in pages[0]
    assert all("This plan breaks its rules" in page and "passed" not in page for page in pages)


def test_a_long_list_repeats_its_header_and_loses_no_row():
    table = Table("Picks", [Column("Cell"), Column("Items")], [(f"c{n}c", n) for n in range(150)])
    _, *pages = texts(write_pdf(pallets_result(), [Section("List", [Listing(table)])]))
    assert len(pages) == 4
    assert all("Cell Items" in page for page in pages)
    assert all(f"c{n}c {n}" in " ".join(pages) for n in range(150))


@pytest.mark.parametrize("suffix", ["a4.pdf", "letter.pdf"])
def test_very_long_names_stay_on_the_page(suffix):
    sku = "長W" * 100
    box = {"sku": sku, "length": 600, "width": 400, "height": 300}
    names = {"title": "Wide " * 40, "labels": {"stops": ["Far away " * 22]}}
    result = one_pallet([box], [placed(sku, 0, 0, 0, 600, 400, 300)], **names)
    for page in read(export(result, suffix)).pages:
        starts = []
        page.extract_text(
            visitor_text=lambda text, _, at, *font, starts=starts: (
                starts.append(at[4:]) if text.strip() else None
            )
        )
        assert all(
            30 < x < page.mediabox.width - 36 and 25 < y < page.mediabox.height - 30
            for x, y in starts
        )


def test_a_pallet_of_many_interlocked_layers_draws_each_pattern_once():
    box = {"sku": "Tile", "length": 600, "width": 400, "height": 20, "quantity": 175}
    flat = [(x, y, 600, 400) for x in (0, 600) for y in (0, 400)]
    turned = [(x, 100, 400, 600) for x in (0, 400, 800)]
    load = [
        placed("Tile", x, y, 20 * layer, dx, dy, 20)
        for layer in range(50)
        for x, y, dx, dy in (turned if layer % 2 else flat)
    ]
    _, sheet, *_ = texts(export(one_pallet([box], load), "pdf"))
    assert sheet.count("as drawn") == 2
    assert "2 3 × Tile, as drawn. Again as steps 4, 6, 8" in sheet


def test_numbers_are_joined_into_ranges():
    assert number_ranges([7, 1, 2, 3, 9, 10]) == "1–3, 7, 9–10"


@pytest.mark.parametrize("title", ["شاي", "น้ำชา", "תה", "चाय"])
def test_scripts_that_need_shaping_are_drawn_and_keep_their_text(title):
    cover = read(export(pallets_result(title=title), "pdf")).pages[0]
    assert "?" not in cover.extract_text()
    assert title.encode("utf-16-be").hex().encode() in cover.get_contents().get_data()
    drawn = [form for name, form in cover["/Resources"]["/XObject"].items() if "glyph" in name]
    assert len(drawn) >= len(title)
    assert all(b" m " in form.get_object().get_data() for form in drawn)


def test_an_arabic_letter_takes_the_form_of_its_place_in_the_word():
    def forms(word):
        with fonts_for(word) as fonts:
            (run,) = fonts.runs(word, False)
        return [glyph.number for glyph, _ in run.shaped.glyphs]

    last, middle, first = forms("ههه")
    assert len({first, middle, last, *forms("ه")}) == 4
    assert forms("هم")[-1] == first  # the first letter lies on the right


def test_names_run_from_the_right_but_box_numbers_stay_before_their_names():
    line = "1–4: תה ירוק 12 · 5: קפה"
    with fonts_for(line) as fonts:
        runs = [run.text for run in fonts.runs(line, False)]
    assert runs == ["1–4: 12 ", "ירוק", " ", "תה", " · 5: ", "קפה"]
