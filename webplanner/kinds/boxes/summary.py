"""The sentences and figures that plans of pallets, trucks and containers share."""

from webplanner.kinds import Result, counted

WARNINGS_SHOWN = 50

Figures = tuple[tuple[str, str], ...]

_QUALITIES = {"v1": "Stability", "v2": "Flatness", "v3": "Deck use", "v4": "Interlock"}


def fewest(count: int, bound: float | None, things: str) -> str:
    """How `count` stands against the proven bound."""
    if not bound:
        return ""
    if count <= bound:
        return f"No plan can use fewer {things}."
    return f"No plan can use fewer than {bound:,.0f} {things if bound > 1 else things[:-1]}."


def cargo_figures(result: Result, noun: str = "Boxes") -> Figures:
    metrics, units = result.plan.metrics, result.units
    if not metrics.get("placed"):
        return ()
    figures = [(noun, f"{metrics['placed']:,}"), ("Volume", units.volume.text(metrics["volume"]))]
    if metrics["weight"]:
        figures.append(("Weight", units.weight.text(round(metrics["weight"], 1))))
    figures += [
        ("Fill", f"{metrics['fill']:.1%}"),
        ("Least support", f"{metrics['min_support']:.0%}"),
    ]
    return tuple(figures)


def pallet_figures(result: Result) -> Figures:
    """The four terms of the published score, and what the `layers` method adds."""
    metrics = result.plan.metrics
    if not metrics.get("placed"):
        return ()
    figures = [(name, f"{metrics[key]:.0%}") for key, name in _QUALITIES.items() if key in metrics]
    if "layers_before_merging" in metrics:
        figures += [
            ("Layers before merging", f"{metrics['layers_before_merging']:,}"),
            ("Layers after merging", f"{metrics['layers_after_merging']:,}"),
        ]
    return tuple(figures)


def warnings(result: Result) -> tuple[str, ...]:
    """What stays behind and why, then any note of the method's."""
    unplaced, reword = result.plan.unplaced, result.units.reword
    lines = [
        f"Left behind: {entry.quantity:,} × {entry.sku}. {_sentence(reword(entry.reason))}"
        for entry in unplaced[:WARNINGS_SHOWN]
    ]
    if more := len(unplaced[WARNINGS_SHOWN:]):
        lines.append(f"{counted(more, 'more SKU')} stay behind too. The workbook lists them all.")
    return (*lines, *map(reword, result.plan.details.get("notes", ())))


def left_behind(result: Result) -> str:
    """What a headline must add, so that it never hides a part load."""
    count = sum(entry.quantity for entry in result.plan.unplaced)
    return f", {count:,} left behind" if count else ""


def _sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:].rstrip('.')}."
