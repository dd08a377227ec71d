"""Small plans of boxes, worked out by hand, then verified and measured."""

import solvers
from webplanner.kinds import Result

LINK = "https://plans.example/s/Zm9vYmFyYmF6cXV4MTIzNDU2/"
EUR = {"length": 1200, "width": 800, "deck_height": 144, "max_load_height": 1000, "tare": 25}
TEA, GLASS, PIPE = "緑茶 500ml", "Żubrówka Příbram", "=1+1"
BOXES = [
    {"sku": TEA, "length": 600, "width": 400, "height": 300, "weight": 10, "quantity": 12},
    {"sku": GLASS, "length": 400, "width": 300, "height": 200, "weight": 2.5, "quantity": 2,
     "max_top_load": 0, "open_top": True},
    {"sku": PIPE, "length": 304.8, "width": 200, "height": 900, "weight": 4, "quantity": 1,
     "vertical": ["width", "height"], "stop": 2},
]  # fmt: skip


def placed(sku, *numbers):
    return {"sku": sku} | dict(zip(("x", "y", "z", "dx", "dy", "dz"), numbers, strict=True))


TEA_LOAD = [
    *(placed(TEA, x, y, 0, 600, 400, 300) for x in (0, 600) for y in (0, 400)),
    *(placed(TEA, x, 100, 300, 400, 600, 300) for x in (0, 400)),
    placed(GLASS, 850, 0, 300, 300, 400, 200),
]
PIPE_LOAD = [placed(PIPE, 100, 50, 0, 900, 304.8, 200)]


def result_of(problem, plan, **presentation):
    problem = solvers.parse_problem(problem)
    plan = solvers.parse_plan({"kind": problem.kind} | plan)
    assert solvers.verify(problem, plan) == []
    solvers.kind_named(problem.kind).measure(problem, plan)
    defaults = {"title": "Łódź 月曜便", "link": LINK, "labels": {"stops": ["Kraków", "大阪"]}}
    return Result(problem, plan, **defaults | presentation)


def pallets_result(**presentation):
    plan = {"pallets": [{"boxes": load} for load in (TEA_LOAD, TEA_LOAD, PIPE_LOAD)]}
    return result_of({"kind": "pallets", "pallet": EUR, "boxes": BOXES}, plan, **presentation)


def trucks_result(**presentation):
    axles = [{"position": 0, "max_load": 900}, {"position": 4000, "max_load": 1500}]
    truck = {"length": 5000, "width": 2400, "height": 2400, "levels": 2, "axles": axles}
    pallets = [
        {"x": 0, "y": 0, "turned": True, "boxes": PIPE_LOAD},
        {"x": 800, "y": 0, "boxes": TEA_LOAD},
        {"x": 800, "y": 1200, "level": 1, "boxes": TEA_LOAD},
    ]
    problem = {"kind": "trucks", "pallet": EUR, "truck": truck, "boxes": BOXES}
    return result_of(problem, {"trucks": [{"pallets": pallets}]}, **presentation)


def containers_result(**presentation):
    container = {"length": 2000, "width": 1000, "height": 1000}
    plan = {
        "containers": [{"boxes": TEA_LOAD}, {"boxes": TEA_LOAD}],
        "unplaced": [{"sku": PIPE, "quantity": 1, "reason": "No room in 2 containers"}],
    }
    problem = {"kind": "containers", "container": container, "max_containers": 2, "boxes": BOXES}
    return result_of(problem, plan, **presentation)


def empty_result(kind):
    space = {"length": 2000, "width": 1000, "height": 1000}
    carriers = {
        "pallets": {"pallet": EUR},
        "trucks": {"pallet": EUR, "truck": space},
        "containers": {"container": space},
    }
    return result_of({"kind": kind, "boxes": []} | carriers[kind], {kind: []})


RESULTS = {"pallets": pallets_result, "trucks": trucks_result, "containers": containers_result}
