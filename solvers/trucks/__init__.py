"""Boxes onto pallets, and pallets into the fewest trucks."""

from solvers.kinds import Kind, Method
from solvers.pallets.options import AutoOptions
from solvers.trucks.model import TrucksPlan, TrucksProblem

KIND = Kind(
    "trucks",
    TrucksProblem,
    TrucksPlan,
    {
        "auto": Method(
            "solvers.trucks.auto",
            title="Automatic",
            about="Our own search: pallets are built for the trucks, to need the fewest.",
            score_label="Trucks",
            options=AutoOptions,
            seconds=30,
        ),
        "layers": Method(
            "solvers.trucks.layers",
            title="Layers",
            about="Hara and Ogiso's chain: share the boxes, build flat layers, fill truck lines.",
            score_label="Trucks",
            seconds=120,
        ),
    },
)
