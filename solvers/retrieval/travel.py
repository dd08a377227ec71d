"""How long a stacker crane takes to fetch a pallet."""

from math import hypot, sqrt

from solvers.retrieval.model import Warehouse

MM_PER_METRE = 1000


def round_trip(warehouse: Warehouse, column: int, level: int) -> float:
    """Seconds from the crane's home to a cell and back."""
    crane = warehouse.crane
    along = column * warehouse.cell_width / MM_PER_METRE
    up = (level - 1) * warehouse.cell_height / MM_PER_METRE
    if crane.travel == "straight" or crane.speed_y is None:
        return 2 * hypot(along, up) / crane.speed_x
    driving = _seconds_over(along, crane.speed_x, crane.acceleration_x)
    lifting = _seconds_over(up, crane.speed_y, crane.acceleration_y)
    return 2 * max(driving, lifting)


def _seconds_over(distance: float, top_speed: float, acceleration: float | None) -> float:
    if acceleration is None:
        return distance / top_speed
    peak = min(top_speed, sqrt(distance * acceleration))
    return distance / peak + peak / acceleration if peak else 0.0
