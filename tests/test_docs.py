"""The manual's examples work, and its links lead somewhere."""

import re

import pytest

import solvers
from tests.support.manual import PROBLEMS, ROOT, blocks

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("kind", solvers.KIND_NAMES)
def test_each_kinds_example_is_solved_whole(kind):
    plan = solvers.solve(PROBLEMS[kind], stop=solvers.Stop(generations=2))
    assert not getattr(plan, "unplaced", None)
    assert not plan.metrics.get("short")


def test_the_librarys_examples_run_in_order():
    names = {}
    for code in blocks("library.md", "python"):
        exec(code, names)
    assert names["plan"].kind == "pallets"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_files_and_headings(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text(encoding="utf-8")):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
