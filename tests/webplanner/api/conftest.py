import json

import pytest

from tests.support.people import bearer


@pytest.fixture
def call(client, owner):
    """Calls the API as the owner, checks the status, and returns the JSON."""
    headers = bearer(owner)

    def call(method, path, body=None, expect=200):
        data = "" if body is None else json.dumps(body)
        response = client.generic(
            method, f"/api/v1{path}", data, "application/json", headers=headers
        )
        assert response.status_code == expect, response.content
        return response.json() if response.content else None

    return call


@pytest.fixture
def bad_fields(call):
    def bad_fields(method, path, body=None):
        return [fault["field"] for fault in call(method, path, body, expect=422)["detail"]]

    return bad_fields
