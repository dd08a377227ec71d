"""Ready-made problems, most of them from published studies."""

import json
from importlib.resources import files
from typing import Any


def example_problem(name: str) -> dict[str, Any]:
    """A file may add to the example that it `extends`, rather than repeat it."""
    problem = json.loads((files(__name__) / f"{name}.json").read_text(encoding="utf-8"))
    base = problem.pop("extends", None)
    return example_problem(base) | problem if base else problem
