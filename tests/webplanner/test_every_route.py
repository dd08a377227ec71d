"""Every route, with every method, as every kind of visitor. Sockets are in plans/test_sockets.py.

To cover a new route, add an address of it under the rule that should guard it. A `{name}` is
one of the team's own things, from `tests.support.world`.
"""

import json
from uuid import UUID

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve

from tests.support.people import bearer, member
from tests.support.world import MARKUP, RETRIEVAL, build_world
from webplanner.accounts.models import Team

ADDRESSES = {
    "anyone": """
        /healthz
        /manual/
        /manual/guides/pallets
        /accounts/first/
        /accounts/sign-in/
        /accounts/language/de.js
        /accounts/sign-out/
        /accounts/join/{invitation_key}/
        /accounts/reset/{reset_key}/
        /api/v1/docs
        /api/v1/openapi.json
        /s/{share_key}/
        /s/{share_key}/data.json
        /s/{share_key}/load/
        /s/{share_key}/export.csv
    """,
    "any role": """
        /accounts/profile/
        /accounts/profile/units/
        /accounts/profile/password/
        /accounts/tokens/new/
        /accounts/team/
        /accounts/teams/new/
        /accounts/teams/{team}/switch/
    """,
    "viewers read": """
        /
        /plans/
        /plans/compare/?run={run}&run={second_run}
        /plans/{run}/
        /plans/{run}/data.json
        /plans/{run}/load/
        /plans/{run}/export.csv
        /catalog/
        /catalog/boxes/{box}/
        /catalog/pallets/
        /catalog/pallets/{pallet}/
        /catalog/vehicles/
        /catalog/vehicles/{vehicle}/
        /dispatch/
        /dispatch/{dispatch}/
        /dispatch/{dispatch}/what-if/{group}/
        /imports/boxes/preview/
        /imports/boxes/remember/
        /imports/boxes/catalog/
        /imports/boxes/template.csv
        /imports/boxes/rows.csv
        /nesting/
        /nesting/{nesting}/
        /shipments/
        /shipments/{shipment}/
        /shipments/{shipment}/what-if/{group}/
        /warehouses/
        /warehouses/{site}/
        /warehouses/{site}/stock/
        /warehouses/{site}/racks/
        /warehouses/{site}/stores/
        /warehouses/{site}/records/
        /warehouses/racks/{rack}/
        /warehouses/records/{record}/
        /api/v1/boxes
        /api/v1/boxes/import
        /api/v1/boxes/{box}
        /api/v1/dispatches
        /api/v1/dispatches/{dispatch}
        /api/v1/dispatches/{dispatch}/plans
        /api/v1/dispatches/{dispatch}/plans/{dispatch_run}/confirm
        /api/v1/dispatches/{dispatch}/plans/{dispatch_run}/undo
        /api/v1/nesting-jobs
        /api/v1/nesting-jobs/{nesting}
        /api/v1/nesting-jobs/{nesting}/plans
        /api/v1/pallets
        /api/v1/pallets/{pallet}
        /api/v1/vehicles
        /api/v1/vehicles/{vehicle}
        /api/v1/vehicles/{vehicle}/preset-limits
        /api/v1/dispatches/{dispatch}/what-if
        /api/v1/dispatches/{dispatch}/what-if/{group}
        /api/v1/shipments/{shipment}/what-if
        /api/v1/shipments/{shipment}/what-if/{group}
        /api/v1/plans
        /api/v1/plans/{run}
        /api/v1/plans/{run}/cancel
        /api/v1/plans/{run}/export.csv
        /api/v1/plans/{run}/final
        /api/v1/plans/{run}/problem
        /api/v1/plans/{run}/share
        /api/v1/plans/{run}/stop
        /api/v1/plans/{run}/versions
        /api/v1/shipments
        /api/v1/shipments/{shipment}
        /api/v1/shipments/{shipment}/plans
        /api/v1/sites
        /api/v1/sites/{site}
        /api/v1/sites/{site}/orders
        /api/v1/sites/{site}/stock
        /api/v1/sites/{site}/stores
        /api/v1/sites/{site}/plans
        /api/v1/sites/{site}/plans/{picking}/confirm
        /api/v1/sites/{site}/plans/{picking}/undo
    """,
    "planners": """
        /plans/{run}/edit/
        /plans/{run}/edit/data.json
        /plans/{run}/edit/check/
        /plans/{run}/edit/tipping/
        /plans/{run}/edit/save/
        /plans/{run}/edit/rest/
        /plans/{run}/update/
        /plans/{run}/longer/
        /plans/{run}/top-up/
        /plans/{run}/keep/
        /plans/{run}/cancel/
        /plans/{run}/final/
        /plans/{run}/share/
        /plans/{run}/revoke/
        /plans/{run}/delete/
        /catalog/boxes/new/
        /catalog/boxes/import/
        /catalog/boxes/{box}/delete/
        /catalog/pallets/new/
        /catalog/pallets/{pallet}/delete/
        /catalog/vehicles/new/
        /catalog/vehicles/{vehicle}/delete/
        /catalog/vehicles/{vehicle}/preset-limits/
        /dispatch/new/
        /dispatch/example/
        /dispatch/{dispatch}/delete/
        /dispatch/{dispatch}/what-if/
        /dispatch/plans/{dispatch_run}/confirm/
        /nesting/new/
        /nesting/examples/hexagons-50/
        /nesting/{nesting}/delete/
        /shipments/new/
        /shipments/plans/{run}/without-vehicle/
        /shipments/examples/cartons-50/
        /shipments/{shipment}/delete/
        /shipments/{shipment}/duplicate/
        /shipments/{shipment}/what-if/
        /warehouses/new/
        /warehouses/new/from-stock/
        /warehouses/examples/one-rack/
        /warehouses/{site}/delete/
        /warehouses/{site}/racks/new/
        /warehouses/racks/{rack}/delete/
        /warehouses/stores/{store}/
        /warehouses/stores/{store}/delete/
        /warehouses/records/{record}/order-again/
        /warehouses/records/{record}/undo/
        /warehouses/plans/{picking}/confirm/
        /warehouses/plans/{picking}/rounds/1/
    """,
    "owners": """
        /accounts/team/name/
        /accounts/team/invitations/new/
        /accounts/team/invitations/{invitation}/withdraw/
        /accounts/team/members/{member}/role/
        /accounts/team/members/{member}/remove/
    """,
    "its maker": "/accounts/tokens/{token}/revoke/",
    "the administrator": "/accounts/users/ /accounts/users/{user}/reset/",
    "no one": "/api/v1/",
}

OK, SIGN_IN, FORBIDDEN, ABSENT = "let in", "asked to sign in", "forbidden", "not found"
REFUSALS = {401: SIGN_IN, 403: FORBIDDEN, 404: ABSENT, 405: None}

BODIES = {
    "boxes": {"sku": "A", "length": 1, "width": 1, "height": 1},
    "pallets": {"name": "A", "length": 1, "width": 1},
    "vehicles": {"name": "A", "length": 1, "width": 1, "height": 1},
    "dispatches": {"name": "A", "site": str(UUID(int=0))},
    "nesting-jobs": {"name": "A", "ground": "rectangle"},
    "shipments": {"name": "A"},
    "sites": {"name": "A", "warehouses": RETRIEVAL["warehouses"]},
    "stock": {"stock": []},
    "stores": {"stores": []},
    "orders": {"orders": []},
    "versions": {"plan": {"pallets": []}},
}
"""A PUT's body is checked before its object is looked up, so it has to be sound."""


def expected(rule, address, method):
    """For the owner, a planner, a viewer, an outsider, the administrator and nobody."""
    stranger = ABSENT if "{" in address else OK
    return {
        "anyone": [OK] * 6,
        "any role": [OK, OK, OK, stranger, stranger, SIGN_IN],
        "viewers read": [OK, OK, OK if method == "GET" else FORBIDDEN, stranger, stranger, SIGN_IN],
        "planners": [OK, OK, FORBIDDEN, stranger, stranger, SIGN_IN],
        "owners": [OK, FORBIDDEN, FORBIDDEN, stranger, stranger, SIGN_IN],
        "its maker": [OK, ABSENT, ABSENT, ABSENT, ABSENT, SIGN_IN],
        "the administrator": [FORBIDDEN] * 4 + [OK, SIGN_IN],
        "no one": [ABSENT] * 6,
    }[rule]


@pytest.fixture
def world(team, owner, teammate):
    return build_world(team, owner, teammate)


@pytest.fixture
def visitors(team, owner, viewer, outsider):
    administrator = member(Team.objects.create(name="IT"), "administrator", "owner")
    administrator.is_superuser = True
    administrator.save()
    people = [owner, member(team, "planner", "planner"), viewer, outsider, administrator]
    return [credentials(user) for user in people] + [{}]


def credentials(user):
    client = Client()
    client.force_login(user)
    return {"Cookie": f"sessionid={client.session.session_key}", **bearer(user)}


def visit(method, address, headers):
    """Whatever the request changes is undone."""
    noun = [part for part in address.split("/") if part in BODIES][-1:]
    body = json.dumps(BODIES[noun[0]]) if noun and (method == "PUT" or noun == ["versions"]) else ""
    with transaction.atomic():
        response = Client().generic(method, address, body, "application/json", headers=headers)
        transaction.set_rollback(True)
    return response


def outcome(response):
    assert response.status_code < 500
    if response.get("Location", "").startswith("/accounts/sign-in/?next="):
        return SIGN_IN
    return REFUSALS.get(response.status_code, OK)


def routes_of(patterns, prefix=""):
    for pattern in patterns:
        route = prefix + str(pattern.pattern).removeprefix("^")
        if isinstance(pattern, URLResolver):
            yield from routes_of(pattern.url_patterns, route)
        else:
            yield route


def test_every_route_is_listed(world):
    addresses = " ".join(ADDRESSES.values()).format(**world).split()
    listed = {resolve(address.partition("?")[0]).route for address in addresses}
    assert set(routes_of(get_resolver().url_patterns)) - listed == set()


@pytest.mark.parametrize("rule", ADDRESSES)
def test_each_visitor_gets_what_the_rule_allows_and_names_stay_text(rule, world, visitors):
    found, wanted = {}, {}
    for address in ADDRESSES[rule].split():
        methods = ["GET", "POST", "PUT", "DELETE"] if "/api/" in address else ["GET", "POST"]
        for method in methods:
            responses = [visit(method, address.format(**world), headers) for headers in visitors]
            outcomes = [outcome(response) for response in responses]
            if None in outcomes and OK not in outcomes:  # the route does not take this method
                continue
            found[method, address] = outcomes
            wanted[method, address] = expected(rule, address, method)
            for response in responses:
                if "html" in response.get("Content-Type", ""):
                    assert MARKUP not in response.text, address
            if rule != "anyone":
                assert b"onerror" not in responses[3].content, f"{address} leaks to the outsider"
    assert {address for _, address in found} == set(ADDRESSES[rule].split())
    assert {key: outcomes for key, outcomes in found.items() if outcomes != wanted[key]} == {}
