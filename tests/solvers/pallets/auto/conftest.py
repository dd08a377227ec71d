import pytest

from solvers.pallets.auto import palletizer


@pytest.fixture
def short_steps(monkeypatch):
    """Generations of a few milliseconds, for tests that judge validity and not quality."""
    monkeypatch.setattr(palletizer, "STEP_WORK", 4_000_000)
