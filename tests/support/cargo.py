"""Seeded random problems for the loading methods, with every rule in play."""

import random


def box(sku: str, length: float, width: float, height: float, quantity: int = 1, **more) -> dict:
    sizes = {"length": length, "width": width, "height": height}
    return {"sku": sku, **sizes, "quantity": quantity, **more}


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


def random_trucks_problem(seed: int) -> dict:
    rng = random.Random(seed)
    sides = rng.choice(
        [(4200, 2100, 2000), (2500, 1250, 1500), (6096, 2438.4, 2400), (1300, 2450, 1800)]
    )
    pallet = {
        "length": rng.choice([1200, 1219.2]),
        "width": rng.choice([800, 1000]),
        "deck_height": rng.choice([0, 144]),
        "max_load_height": rng.choice([600, 1000, 2500]),
        "max_weight": rng.choice([None, 400]),
        "tare": rng.choice([0, 25]),
        "overhang_length": rng.choice([0, 30, 150]),
        "overhang_width": rng.choice([0, 0, 40]),
    }
    rules = random_rules(rng) | {
        "even_spread": rng.random() < 0.35,
        "oversize": rng.choice(["refuse", "centre"]),
        "overhang_share": rng.choice([None, 0.1]),
    }
    return {
        "kind": "trucks",
        "boxes": random_boxes(rng, rng.choice([500, 800, 1600]), most=25),
        "rules": rules,
        "pallet": pallet,
        "truck": random_vehicle(rng, *sides) | {"levels": rng.choice([1, 1, 2])},
        "max_trucks": rng.choice([None, None, 1, 3]),
    }
