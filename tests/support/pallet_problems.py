"""Problems for the palletizer: small ones written in a line, and seeded ones with every rule."""

import random

import solvers

EUR = {"length": 1200, "width": 800, "max_load_height": 1600}


def box(sku, length, width, height, quantity=1, **fields):
    sizes = {"length": length, "width": width, "height": height}
    return {"sku": sku, **sizes, "quantity": quantity, **fields}


def problem_of(*boxes, rules=None, **pallet):
    """On a EUR pallet, but for the fields given."""
    return {"kind": "pallets", "pallet": EUR | pallet, "rules": rules, "boxes": list(boxes)}


def palletize(problem, generations=4, seed=0, **options):
    """`solve` raises on a plan that breaks a rule, so every plan returned is valid."""
    return solvers.solve(
        problem, "auto", solvers.Stop(generations=generations), seed, None, options
    )


def random_problem(seed):
    rng = random.Random(seed)
    unit = rng.choice([1, 10, 50, 25.4, 100 / 3])
    smallest, weighed = rng.choice([120, 200, 350]), rng.choice([0, 0.6, 1])

    def size(low, high):
        return max(1, round(rng.uniform(low, high) / unit)) * unit

    def sometimes(share, **fields):
        return fields if rng.random() < share else {}

    boxes = []
    for number in range(rng.choice([1, 2, 4, 8, 15])):
        sides = size(smallest, rng.choice([500, 700, 1500])), size(smallest, 600), size(20, 450)
        if boxes and rng.random() < 0.25:
            sides = [boxes[-1][side] for side in ("length", "width", "height")]
        boxes.append(
            box(f"B{number}", *sides, rng.choice([0, 1, 2, 5, 12, 40]))
            | sometimes(weighed, weight=rng.choice([0.1, 2, 9.5, 60]))
            | sometimes(0.25, vertical=rng.sample(["length", "width", "height"], rng.randint(1, 3)))
            | sometimes(0.2, max_top_load=rng.choice([0, 5, 30, 200]))
            | sometimes(0.25, open_top=True)
            | sometimes(0.1, stop=2)
        )
    pallet = (
        {"length": size(900, 1300), "width": size(700, 1100)}
        | sometimes(0.85, max_load_height=size(400, 1800))
        | sometimes(0.3, max_weight=rng.choice([50, 400]))
        | sometimes(0.4, overhang_length=size(10, 250))
        | sometimes(0.3, overhang_width=size(10, 150))
    )
    rules = (
        {"min_support": rng.choice([0, 0.3, 0.55, 0.7, 0.7, 0.9, 1])}
        | sometimes(0.4, height_tolerance=rng.choice([2, 10, 60]))
        | sometimes(0.3, overhang_share=rng.choice([0, 0.1, 0.4]))
        | sometimes(0.5, oversize="centre")
    )
    return {"kind": "pallets", "pallet": pallet, "rules": rules, "boxes": boxes}
