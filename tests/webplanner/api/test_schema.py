from collections import Counter

from pydantic import BaseModel


def descendants(model):
    return {found for child in model.__subclasses__() for found in {child, *descendants(child)}}


def test_no_two_models_of_the_schema_share_a_name(call):
    """The schema would silently describe one of them as the other."""
    described = call("GET", "/openapi.json")["components"]["schemas"]
    ours = [
        m for m in descendants(BaseModel) if m.__module__.startswith(("solvers", "webplanner.api"))
    ]
    names = Counter(model.__name__ for model in ours if model.__name__ in described)
    assert {"PalletsProblem", "NestingPlan"} <= set(names)
    assert [name for name, count in names.items() if count > 1] == []


def test_the_example_of_a_new_plan_is_accepted(call):
    (example,) = call("GET", "/openapi.json")["components"]["schemas"]["NewPlan"]["examples"]
    assert call("POST", "/plans", example, 202)["id"]
