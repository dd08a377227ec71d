"""Schemathesis sends every route of the API what its schema allows, and what it does not."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.servers import Installation

pytestmark = pytest.mark.heavy("It takes minutes")

CHECKS = "not_a_server_error,status_code_conformance,response_schema_conformance,ignored_auth"


def test_no_request_makes_the_api_fail_or_leave_its_schema(tmp_path):
    with Installation(tmp_path) as installation:
        header = f"Authorization: Bearer {installation.token('erp')}"
        server = installation.serve(workers=0)
        command = [Path(sys.executable).with_name("schemathesis"), "run"]
        command += [f"{server.url}/api/v1/openapi.json", "--header", header, "--checks", CHECKS]
        command += ["--phases=coverage,fuzzing", "--max-examples=15", "--seed=1", "--no-shrink"]
        command += ["--suppress-health-check=all", "--request-timeout=60", "--no-color"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=1200)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Traceback" not in server.log
