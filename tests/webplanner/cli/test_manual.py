"""The manual's pages on tables and the command line, held against the code."""

import json
import re
import shlex
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from tests.support.manual import PROBLEMS, ROOT, blocks
from tests.support.spreadsheets import CLEAN_CELLS, rows_of, xlsx
from webplanner.cli import main
from webplanner.cli.solve import solve
from webplanner.imports.tables import ORDERS

FILE_STARTS = {".pdf": b"%PDF", ".glb": b"glTF", ".xlsx": b"PK", ".json": b"{", ".csv": b"\xef"}


@pytest.fixture
def a_users_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    racks = {key: PROBLEMS["retrieval"][key] for key in ("kind", "warehouses")}
    files = {
        "boxes.xlsx": xlsx({"Boxes": CLEAN_CELLS}),
        "boxes.csv": b"sku,length,width,height,quantity\nTea,16,12,10,20",
        "order.csv": b"sku,quantity\n00417,30",
        "catalog.xlsx": xlsx({"Catalog": CLEAN_CELLS}),
        "parts.csv": b"name,diameter,quantity\nDisc,300,4",
        "racks.json": json.dumps(racks).encode(),
        "stock.csv": b"column,level,sku,quantity\n1,1,007,9\n2,1,008,20",
        "orders.csv": blocks("imports.md", "csv")[0].encode(),
    }
    for name, content in files.items():
        Path(name).write_bytes(content)


def test_each_command_runs_and_writes_what_it_names(a_users_files):
    (commands,) = blocks("command-line.md", "sh")
    for line in commands.splitlines():
        command, _, redirected = line.partition(" > ")
        _, *arguments = shlex.split(command)
        briefly = ["--generations", "1"] if arguments[0] == "solve" else []
        outcome = CliRunner().invoke(main, [*arguments, *briefly], catch_exceptions=False)
        assert outcome.exit_code == 0, outcome.stderr
        assert "All checks passed" in outcome.output
        assert "Warning" not in outcome.stderr
        if redirected:
            assert json.loads(outcome.stdout)["metrics"]["placed"] == 20
        for written in map(Path, re.findall(r"--out (\S+)", command)):
            assert written.read_bytes().startswith(FILE_STARTS[written.suffix])


def test_the_manual_names_every_flag_and_no_other():
    page = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    flags = {option.opts[0] for option in solve.params if isinstance(option, click.Option)}
    assert set(re.findall(r"(?<!\w)--[a-z][a-z-]+", page)) == flags


def test_the_examples_of_importing():
    names = {}
    exec(*blocks("imports.md", "python"), names)
    assert names["rows"] == [
        {"sku": "Tea", "length": 400, "width": 300, "height": 200, "quantity": 1}
    ]
    orders = rows_of(blocks("imports.md", "csv")[0], ORDERS)
    assert [order["quantity"] for order in orders] == [5, 12, 2, 4]
