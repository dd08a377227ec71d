"""Seeded random problems for the loading methods, with every rule in play."""

import random


def random_boxes(rng: random.Random, largest: float, most: int = 40) -> list[dict]:
    weighed, stops = rng.random() < 0.7, rng.choice([1, 1, 2, 4])
    fragile, totes = rng.random() < 0.35, rng.random() < 0.25
    step = rng.choice([largest / 8, largest / 6, largest / 50, 0.1])

    def size() -> float:
        return max(1, round(rng.uniform(0.15, 1) * largest / step)) * step

    boxes = []
    for number in range(rng.choice([1, 2, 4, 9])):
        box = {"sku": f"S{number}", "length": size(), "width": size(), "height": size()}
        box |= {"quantity": rng.randint(0, most), "stop": rng.randint(1, stops)}
        box["vertical"] = rng.sample(["length", "width", "height"], rng.choice([1, 1, 2, 3]))
        if weighed:
            box["weight"] = round(rng.uniform(0.5, 60), 2)
        if fragile and rng.random() < 0.6:
            box["max_top_load"] = rng.choice([0, 20, 75, 300])
        box["open_top"] = totes and rng.random() < 0.5
        boxes.append(box)
    return boxes


def random_rules(rng: random.Random) -> dict:
    return {
        "min_support": rng.choice([0, 0.5, 0.7, 0.7, 0.9, 1]),
        "height_tolerance": rng.choice([0, 0, 5, 150]),
    }


def random_vehicle(rng: random.Random, length: float, width: float, height: float) -> dict:
    vehicle = {"length": length, "width": width, "height": height}
    if rng.random() < 0.5:
        vehicle["max_weight"] = rng.choice([300, 1000, 2500.5])
    if rng.random() < 0.5:
        vehicle["axles"] = [
            {"position": rng.uniform(-0.1, 0.3) * length, "max_load": rng.uniform(150, 900)},
            {"position": rng.uniform(0.6, 0.95) * length, "max_load": rng.uniform(150, 1200)},
        ]
    return vehicle


def random_containers_problem(seed: int) -> dict:
    rng = random.Random(seed)
    sides = rng.choice([(2400, 1200, 1200), (3048, 1219.2, 1000), (1700, 900, 2000)])
    return {
        "kind": "containers",
        "boxes": random_boxes(rng, rng.choice([400, 600, 1200])),
        "rules": random_rules(rng),
        "container": random_vehicle(rng, *sides),
        "max_containers": rng.choice([None, None, 1, 2]),
    }
