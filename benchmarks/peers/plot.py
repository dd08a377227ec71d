"""Quality against time, a panel for each set."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.figure import Figure

from webplanner.palette import PALETTE

Point = tuple[float, float, bool]
"""Seconds allowed, the score, and whether the plan is valid."""


def plot(panels: Mapping[tuple[str, str], Mapping[str, Sequence[Point]]], path: Path) -> None:
    """`panels` is keyed by title and axis label, and holds each contender's points."""
    figure = Figure(figsize=(10, 6.4), layout="constrained")
    colours = (PALETTE[0], PALETTE[1], PALETTE[2], PALETTE[3], PALETTE[10])
    for place, ((title, figure_name), curves) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(2, 2, place, title=title, xscale="log")
        for colour, (name, points) in zip(colours, curves.items(), strict=False):
            if points:
                times, scores, valid = zip(*points, strict=True)
                axes.plot(times, scores, color=colour, label=name.replace("`", ""))
                faces = [colour if passed else "white" for passed in valid]
                axes.scatter(times, scores, facecolors=faces, edgecolors=colour, zorder=3)
        ticks = sorted({point[0] for points in curves.values() for point in points})
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        axes.minorticks_off()
        axes.set(xlabel="Seconds allowed", ylabel=figure_name)
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(frameon=False, fontsize="small")
    figure.suptitle("Lower is better. A hollow point is a plan that breaks a rule.", size="medium")
    figure.savefig(path, dpi=110)
