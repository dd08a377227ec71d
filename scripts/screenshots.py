"""Takes the manual's pictures in Chromium, from the examples, on a server of its own.

    python -m scripts.screenshots [NAME ...]

It needs the `test` extra. Each function marked `@picture` gives `docs/img/NAME.webp`. The searches
stop after a number of generations, so a slow or busy machine shows the same plans, only later.
Only the dispatch runs by the clock, which paces its stages: take that one on an idle machine.
"""

import io
import sys
import tempfile
from collections.abc import Callable

from PIL import Image
from playwright.sync_api import FloatRect, Page, sync_playwright

from tests.support.browsers import launch_chromium
from tests.support.servers import ROOT, Installation

WIDTH, HEIGHT = 1280, 820
MARGIN = 12
SHARPNESS = 1.25
QUALITY = 75
PATIENCE_MS = 600_000
"""Enough for a method's first run to compile its kernels."""

GENERATIONS = {
    "grocery-stores": 100,
    "export-order": 20,
    "tour-26": 20,
    "cartons-50": 40,
    "web-order": 20,
    "dated-racks": 20,
    "drum-load": 400,
}
STILL_MS = 400
"""A page that has not changed for this long has come to rest."""

Picture = Callable[[Page], bytes]
PICTURES: dict[str, Picture] = {}

_plans: dict[str, str] = {}


def picture(take: Picture) -> Picture:
    PICTURES[take.__name__.replace("_", "-")] = take
    return take


def open_example(page: Page, name: str) -> None:
    page.goto("/warehouses/" if name == "dated-racks" else "/")
    action = "/dispatch/example/" if name == "dispatch-day" else f"/examples/{name}/"
    with page.expect_navigation():
        page.locator(f"form[action$='{action}'] button").dispatch_event("click", timeout=30_000)


def open_plan(page: Page, example: str) -> None:
    """Each example is planned once, with the settings that its page starts with."""
    if example not in _plans:
        open_example(page, example)
        if example in GENERATIONS:
            page.locator("details:has([name$=generations]) > summary:visible").click()
            page.locator("[name$=generations]:visible").fill(str(GENERATIONS[example]))
        page.get_by_role("button", name="Plan", exact=True).click()
        ended = page.wait_for_selector(".run[data-status=done], .run[data-status=failed]")
        if ended and ended.get_attribute("data-status") == "failed":
            sys.exit(f"The example {example} could not be planned:\n{ended.inner_text()}")
        _plans[example] = page.url.partition("#")[0]
    page.goto(_plans[example])
    page.wait_for_selector(".run.drawn")


def top_of(page: Page, height: int = HEIGHT, width: int = WIDTH, down_to: str = "") -> bytes:
    """In a window of this size; or, with a selector, to just below the first such element."""
    page.set_viewport_size({"width": width, "height": height})
    # The languages' names need fonts that this machine may lack.
    page.evaluate("document.querySelector('footer.languages')?.remove()")
    page.mouse.move(0, 0)
    before, now = b"", page.screenshot()
    while now != before:  # The camera glides to its place.
        page.wait_for_timeout(STILL_MS)
        before, now = now, page.screenshot()
    if down_to and (box := page.locator(down_to).first.bounding_box()):
        bottom = box["y"] + box["height"] + MARGIN
        clip = FloatRect(x=0, y=0, width=width, height=bottom)
        return page.screenshot(full_page=True, clip=clip)
    return now


def plan_of(page: Page, example: str) -> bytes:
    open_plan(page, example)
    return top_of(page, down_to=".stage")


# The catalog comes first, since examples add to it.
@picture
def catalog(page: Page) -> bytes:
    page.goto("/catalog/pallets/")
    return top_of(page, down_to=".card:has(table)")


@picture
def vehicles(page: Page) -> bytes:
    page.goto("/catalog/vehicles/")
    page.get_by_role("link", name="13.6 m trailer").first.click()
    return top_of(page, 1100)


@picture
def loaded_truck(page: Page) -> bytes:
    return plan_of(page, "grocery-stores")


@picture
def shipment(page: Page) -> bytes:
    open_example(page, "cartons-50")
    return top_of(page, 900)


@picture
def containers(page: Page) -> bytes:
    return plan_of(page, "export-order")


@picture
def plan_page(page: Page) -> bytes:
    return plan_of(page, "tour-26")


@picture
def weighbridge(page: Page) -> bytes:
    open_plan(page, "tour-26")
    heading = page.get_by_role("heading", name="On the weighbridge")
    return page.locator(".card").filter(has=heading).last.screenshot()


@picture
def one_pallet(page: Page) -> bytes:
    return plan_of(page, "cartons-50")


@picture
def step_by_step(page: Page) -> bytes:
    open_plan(page, "export-order")
    page.goto(_plans["export-order"] + "load/#1-150")
    page.wait_for_selector("#step h2")
    return top_of(page, height=760, width=375)


@picture
def editing(page: Page) -> bytes:
    open_plan(page, "tour-26")
    page.goto(_plans["tour-26"] + "edit/")
    page.wait_for_selector("[data-state=passed]")
    return top_of(page)


@picture
def cartons(page: Page) -> bytes:
    return plan_of(page, "web-order")


@picture
def warehouses(page: Page) -> bytes:
    return plan_of(page, "dated-racks")


@picture
def dispatch(page: Page) -> bytes:
    return plan_of(page, "dispatch-day")


@picture
def nesting(page: Page) -> bytes:
    return plan_of(page, "drum-load")


@picture
def plans(page: Page) -> bytes:
    for example in ("web-order", "tour-26"):
        open_plan(page, example)
    with page.expect_navigation():
        page.locator("form[action$='/final/'] button").dispatch_event("click")
    page.goto("/plans/")
    return top_of(page, down_to=".card:has(table)")


def take(names: list[str]) -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Installation(folder) as installation,
        sync_playwright() as playwright,
    ):
        address = installation.serve().url
        page = launch_chromium(playwright).new_page(base_url=address, device_scale_factor=SHARPNESS)
        page.set_default_timeout(PATIENCE_MS)
        page.goto("/")
        page.get_by_label("Username").fill("planner")
        page.get_by_label("Password").fill("only for the pictures")
        with page.expect_navigation():
            page.get_by_role("button", name="Create account").click()
        for name in names:
            page.set_viewport_size({"width": WIDTH, "height": HEIGHT})
            path = ROOT / "docs" / "img" / f"{name}.webp"
            Image.open(io.BytesIO(PICTURES[name](page))).save(path, quality=QUALITY, method=6)
            print(f"{path.relative_to(ROOT)}: {path.stat().st_size // 1000} kB", flush=True)


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PICTURES):
        sys.exit(f"No picture is called {min(unknown)}. Choose among: {', '.join(PICTURES)}")
    take(sys.argv[1:] or list(PICTURES))
