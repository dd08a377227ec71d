"""Ready-made problems, most of them from published studies."""

import json
from importlib.resources import files
from typing import Any


def example_problem(name: str) -> dict[str, Any]:
    return json.loads((files(__name__) / f"{name}.json").read_text(encoding="utf-8"))
