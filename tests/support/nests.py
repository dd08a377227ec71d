"""Short ways to write nesting problems and plans."""

import solvers


def circle(diameter, quantity=1, name="drum", **more):
    return {"name": name, "diameter": diameter, "quantity": quantity, **more}


def rectangle(length, width, quantity=1, name=None, **more):
    name = name or f"{length}x{width}"
    return {"name": name, "length": length, "width": width, "quantity": quantity, **more}


def polygon(sides, radius, quantity=1, name=None, **more):
    name = name or f"{sides}-gon {radius}"
    return {"name": name, "sides": sides, "radius": radius, "quantity": quantity, **more}


def problem_of(*parts, length=None, width=None, **more):
    sheet = {"length": length, "width": width}
    return {"kind": "nesting", "parts": list(parts), "sheet": sheet, **more}


def plan_of(length, width, *spots, **more):
    """One sheet; a spot is (name, x, y) or (name, x, y, angle)."""
    parts = [dict(zip(("name", "x", "y", "angle"), spot, strict=False)) for spot in spots]
    sheet = {"length": length, "width": width, "parts": parts}
    return {"kind": "nesting", "sheets": [sheet], **more}


def nested(problem, generations=1, method="auto", **more):
    """`solve` raises on a plan that the verifier refuses."""
    return solvers.solve(problem, method, solvers.Stop(generations=generations), **more)
