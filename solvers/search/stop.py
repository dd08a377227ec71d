"""When a search ends."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Stop:
    """Limits on a search; the first one reached ends it. A method also ends at its bound."""

    seconds: float | None = None
    generations: int | None = None
    when: Callable[[], bool] | None = None
    """Asked many times a second, from any thread. True ends the search with the best so far."""

    def __post_init__(self) -> None:
        if self.seconds is not None and not 0 <= self.seconds < float("inf"):
            raise ValueError("seconds must be a finite number, zero or more")
        if self.generations is not None and self.generations < 1:
            raise ValueError("generations must be 1 or more")
