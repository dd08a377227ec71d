"""What every method shares: when to stop, how to report, and how to use the cores."""

from solvers.search.driver import LANES, Progress, Search
from solvers.search.stop import Stop

__all__ = ["LANES", "Progress", "Search", "Stop"]
