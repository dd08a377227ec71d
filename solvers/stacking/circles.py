"""Equal upright cylinders on a rectangle, in the square or staggered rows that nesting knows."""

import numpy as np

MOST_IN_A_TIER = 20_000


def circle_pattern(
    length: float, width: float, diameter: float, most: int = MOST_IN_A_TIER
) -> np.ndarray:
    """The centres (x, y) of as many as fit, up to `most`, from the front and as short as can be."""
    # Imported here because most loads have no cylinder, and a command should start quickly.
    from solvers.nesting.auto.rows import fullest_rows
    from solvers.nesting.model import Part

    part = Part(name="cylinder", diameter=diameter)
    layout = fullest_rows(part, 0, most, 0.0, across=width, along=length) if most else None
    if layout is None:
        return np.zeros((0, 2))
    centres = layout.poses[:, 1::-1]
    return centres[np.lexsort((centres[:, 1], centres[:, 0].round(6)))]
