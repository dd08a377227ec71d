"""Boxes onto the fewest pallets, in stacks that stand."""

from solvers.kinds import Kind, Method
from solvers.pallets.model import PalletsPlan, PalletsProblem
from solvers.pallets.options import AutoOptions, BoundaryGaOptions, LayersOptions

KIND = Kind(
    "pallets",
    PalletsProblem,
    PalletsPlan,
    {
        "auto": Method(
            "solvers.pallets.auto",
            title="Automatic",
            about="Our own search: the fewest pallets, then low and stable loads.",
            score_label="Pallets",
            options=AutoOptions,
        ),
        "boundary-ga": Method(
            "solvers.pallets.boundary_ga",
            title="Boundary GA",
            about="Taniguchi and Kamei's genetic algorithm for stable, interlocked layers.",
            score_label="Score V",
            options=BoundaryGaOptions,
            generations=1000,
            seconds=60,
        ),
        "layers": Method(
            "solvers.pallets.layers",
            title="Layers",
            about="Hara and Ogiso's chain of integer programs over flat layers.",
            score_label="Pallets",
            options=LayersOptions,
            seconds=60,
        ),
    },
)
