"""Schemathesis sends every route of the API what its schema allows, and what it does not."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.servers import Installation

pytestmark = pytest.mark.heavy("It takes minutes")

CHECKS = "not_a_server_error,status_code_conformance,response_schema_conformance,ignored_auth"

FURNISH = """
import json
from tests.support.people import member
from tests.support.world import build_world
from webplanner.accounts.models import Team

team = Team.objects.get()
world = build_world(team, team.memberships.get().user, member(team, "teammate", "planner"))
print(json.dumps(world, default=str))
"""
THINGS = {
    "boxes": "box",
    "dispatches": "dispatch",
    "nesting-jobs": "nesting",
    "pallets": "pallet",
    "plans": "run",
    "shipments": "shipment",
    "sites": "site",
    "vehicles": "vehicle",
}


def config_with_real_ids(world):
    """A random id gives 404, and leaves the route's own code untried."""
    return "\n".join(
        f'[[operations]]\ninclude-path-regex = "^/api/v1/{collection}/"\n'
        f'parameters = {{ "path.id" = "{world[thing]}" }}'
        for collection, thing in THINGS.items()
    )


def test_no_request_makes_the_api_fail_or_leave_its_schema(tmp_path):
    with Installation(tmp_path) as installation:
        header = f"Authorization: Bearer {installation.token('erp')}"
        world = json.loads(installation.python(FURNISH))
        (tmp_path / "schemathesis.toml").write_text(config_with_real_ids(world))
        server = installation.serve(workers=0)
        command = [Path(sys.executable).with_name("schemathesis"), "run"]
        command += [f"{server.url}/api/v1/openapi.json", "--header", header, "--checks", CHECKS]
        command += ["--phases=coverage,fuzzing", "--max-examples=15", "--seed=1", "--no-shrink"]
        command += ["--suppress-health-check=all", "--request-timeout=60", "--no-color"]
        # Deleting comes last, or the other routes would find nothing to work on.
        for choice in ("--exclude-method=DELETE", "--include-method=DELETE"):
            assert subprocess.run([*command, choice], cwd=tmp_path, timeout=1200).returncode == 0
    assert "Traceback" not in server.log
