"""The commands and settings that an administrator uses, run as they would run them."""

import json
import socket
import subprocess
import sys

import pytest

from tests.support.servers import WEBPLANNER, Api, Installation
from tests.support.stand_in import PROBLEM

MANAGE = [sys.executable, "manage.py"]


def test_a_backup_moves_everything_between_two_running_servers(tmp_path):
    with Installation(tmp_path / "old") as old, Installation(tmp_path / "new") as new:
        token = old.token("erp")
        run_id = Api(old.serve(workers=0), token).start(PROBLEM, title="Moved")
        old.run("backup", tmp_path / "all.zip")

        api = Api(new.serve(workers=0), token)
        assert api.fetch("/api/v1/plans")[0] == 401
        new.run("restore", tmp_path / "all.zip")
        assert api.run(run_id)["title"] == "Moved"

        api.start(PROBLEM)
        assert new.run("restore", tmp_path / "all.zip", input="n\n", check=False).returncode == 1
        assert api.call("GET", "/plans")["count"] == 2


def test_a_second_token_and_a_password_belong_to_the_same_user(tmp_path):
    site = Installation(tmp_path)
    first, second = site.run("token", "erp").stdout, site.run("token", "erp").stdout
    assert first != second
    assert len(first.split()) == 1
    site.run("password", "erp", input="a fresh start 42\n" * 2)
    state = site.python("""
from webplanner.accounts.models import User
user = User.objects.get()
print(user.memberships.get().tokens.count(), user.check_password("a fresh start 42"))
""")
    assert state == "2 True"
    assert (tmp_path / "data" / "secret-key").stat().st_mode & 0o077 == 0


def test_a_port_in_use_is_an_error_with_a_remedy(tmp_path):
    site = Installation(tmp_path)
    site.provide_database()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = site.run("serve", "--port", taken.getsockname()[1], check=False)
    assert done.returncode == 1
    assert "another --port" in done.stderr
    assert "running at" not in done.stdout


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://localhost/plans"),
        ("REDIS_URL", "localhost:6379"),
        ("WEBPLANNER_URL", "https://plan.example/below"),
        ("WEBPLANNER_URL", "https://[plan.example"),
        ("WEBPLANNER_MAX_SECONDS", "an hour"),
        ("WEBPLANNER_TIME_ZONE", "Mars/Olympus"),
        ("WEBPLANNER_DATA_DIR", f"{__file__}/data"),
    ],
)
def test_a_bad_setting_stops_the_start_by_name(tmp_path, name, value):
    done = Installation(tmp_path, WEBPLANNER, **{name: value}).run("token", "erp", check=False)
    assert done.returncode == 1
    assert name in done.stderr
    assert "Traceback" not in done.stderr


def test_behind_tls_djangos_deployment_check_is_clean(tmp_path):
    site = Installation(tmp_path, MANAGE, WEBPLANNER_URL="https://plan.example")
    assert "no issues (0 silenced)" in site.run("check", "--deploy", "--fail-level=WARNING").stdout


def test_verify_names_a_sku_that_the_terminal_cannot_spell(tmp_path):
    boxes = [{"sku": "Łódź", "length": 400, "width": 300, "height": 200}]
    (tmp_path / "problem.json").write_text(json.dumps(PROBLEM | {"boxes": boxes}))
    (tmp_path / "plan.json").write_text('{"kind": "pallets", "pallets": []}')
    site = Installation(tmp_path, PYTHONIOENCODING="cp1252")
    command = [*WEBPLANNER, "verify", tmp_path / "problem.json", tmp_path / "plan.json"]
    done = subprocess.run(command, env=site.env, cwd=site.cwd, capture_output=True)
    assert done.returncode == 1
    assert r"\u0141ód\u017a" in done.stdout.decode("cp1252")
