import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

import solvers
from solvers.stacking.model import USUAL_RULES, Rules
from tests.support import box_results
from tests.support.spreadsheets import CLEAN, CLEAN_CELLS, FILES, rows_of, xlsx
from webplanner import examples
from webplanner.cli import main
from webplanner.examples import EXAMPLE_NAMES, example_problem

CLEAN_CSV = str(FILES / "clean.csv")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def write(folder):
    def write(name, content):
        (folder / name).write_text(content if isinstance(content, str) else json.dumps(content))
        return name

    return write


@pytest.fixture
def problem_of(monkeypatch):
    """The problem that these arguments hand to the solver."""

    seen = []

    def problem_of(*arguments):
        monkeypatch.setattr(solvers, "solve", lambda *given: seen.append(given) or sys.exit(0))
        outcome = run("solve", *arguments)
        assert outcome.exit_code == 0, outcome.stderr
        return seen.pop()[0]

    return problem_of


def run(*arguments, **options):
    return CliRunner().invoke(main, arguments, catch_exceptions=False, **options)


def refusal(*arguments):
    outcome = run(*arguments)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    return outcome.stderr


def test_a_box_list_is_planned_to_standard_output(write):
    outcome = run("solve", str(FILES / "german-excel.csv"), "--generations", "2")
    assert outcome.exit_code == 0
    assert json.loads(outcome.stdout)["metrics"]["placed"] == 18
    assert "1 pallet" in outcome.stderr
    plan = write("plan.json", outcome.stdout)
    assert run("verify", CLEAN_CSV, plan).exit_code == 0
    assert run("verify", CLEAN_CSV, plan, "--load-height", "30cm").exit_code == 1


def test_out_picks_formats_by_suffix(folder):
    outs = ["--out", "plan.CSV", "--out", "plan.glb", "--save-problem", "problem.json"]
    assert run("solve", CLEAN_CSV, "--generations", "1", *outs).stdout == ""
    boxes = sorted(rows_of((folder / "plan.CSV").read_bytes()), key=lambda box: box["sku"])
    assert [{key: box[key] for key in CLEAN[0]} for box in boxes] == CLEAN
    assert (folder / "plan.glb").read_bytes().startswith(b"glTF")
    assert json.loads((folder / "problem.json").read_text())["pallet"]["length"] == 1200


def test_a_seed_and_generations_fix_the_plan():
    arguments = "solve", "-", "--seed", "7", "--generations", "2"
    problem = json.dumps(example_problem("cartons-50"))
    first, second = (json.loads(run(*arguments, input=problem).stdout) for _ in range(2))
    assert first == second
    assert first["seed"] == 7


def test_unplaced_boxes_are_a_warning(write):
    boxes = write("boxes.csv", "sku,l,w,h\nSmall,400,300,200\nMast,5000,300,200")
    outcome = run("solve", boxes, "--generations", "1")
    assert outcome.exit_code == 0
    assert "Mast" in outcome.stderr.partition("Warning")[2]


def test_ctrl_c_keeps_the_best_so_far(write, monkeypatch):
    solve = solvers.solve

    def interrupted(problem, method, stop, seed, show, options, start):
        def press_once(progress):
            if not stop.when():
                signal.raise_signal(signal.SIGINT)

        return solve(problem, method, stop, seed, press_once, options, start)

    monkeypatch.setattr(solvers, "solve", interrupted)
    problem = example_problem("plant-279")
    outcome = run("solve", write("plant.json", problem), "--seconds", "3600")
    assert (outcome.exit_code, "Stopped early" in outcome.stderr) == (0, True)
    assert solvers.verify(problem, json.loads(outcome.stdout)) == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_bar_and_django_stays_out():
    import pty

    code = (
        "import sys; from webplanner.cli import main\n"
        "main(standalone_mode=False); assert 'django' not in sys.modules"
    )
    ours, theirs = pty.openpty()
    command = [sys.executable, "-c", code, "solve", CLEAN_CSV, "--generations", "2"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs, env=environment) as child:
        shown = b""
        while b"All checks passed" not in shown and b"Traceback" not in shown:
            shown += os.read(ours, 65536)
        assert json.loads(child.stdout.read())["kind"] == "pallets"
    os.close(ours)
    os.close(theirs)
    assert child.returncode == 0
    assert b"Generation" in shown


def test_pallet_flags(problem_of):
    assert problem_of(CLEAN_CSV).pallet.width == 800
    flags = "--pallet 48x40 --units imperial --load-height 5ft --max-weight none --min-support 80%"
    problem = problem_of(str(FILES / "us-inches.txt"), *flags.split())
    pallet = problem.pallet
    assert (pallet.length, pallet.width, pallet.max_load_height) == (1219.2, 1016, 1524)
    assert (pallet.max_weight, pallet.deck_height, problem.rules.min_support) == (None, 144, 0.8)


def test_vehicle_flags(problem_of):
    flags = "--truck 7.2mx2.4mx2.4m --pallet t11 --axles=-500:3t,5000:7t --max-vehicles 2"
    problem = problem_of(CLEAN_CSV, *flags.split())
    assert (problem.kind, problem.truck.length, problem.max_trucks) == ("trucks", 7200, 2)
    assert [(a.position, a.max_load) for a in problem.truck.axles] == [(-500, 3000), (5000, 7000)]
    assert problem_of(CLEAN_CSV, "--container", "20ft").container.length == 5896
    assert problem_of(CLEAN_CSV, "--kind", "containers").container.length == 12032


def test_flags_override_a_problem_file(problem_of, write):
    given = example_problem("plant-279")
    pallet = problem_of(write("plant.json", given), "--load-height", "900").pallet
    assert (pallet.max_load_height, pallet.length) == (900, given["pallet"]["length"])


def test_a_parts_list(problem_of, write):
    parts = write("parts.csv", "name,diameter,qty\nDisc,15,4")
    problem = problem_of(parts, "--sheet-size", "100x50", "--gap", "2")
    assert (problem.parts[0].diameter, problem.sheet.width, problem.gap) == (15, 50, 2)


def test_stock_and_orders(problem_of, write):
    rack = write("rack.json", example_problem("one-rack"))
    stock = write("stock.csv", "column,level,sku,qty\n1,1,P,9")
    orders = write("orders.csv", "store,sku,qty\nS,P,4")
    problem = problem_of(rack, "--stock", stock, "--orders", orders)
    assert [(p.warehouse, p.quantity) for p in problem.stock] == [(problem.warehouses[0].name, 9)]
    assert [order.quantity for order in problem.orders] == [4]
    write("stock.csv", "Stock\ncolumn,level,sku,qty\n1,1,P,9\n999,1,P,9")
    assert "stock.csv: line 4, column: " in refusal("solve", rack, "--stock", stock)


def test_a_pick_list_has_the_descriptions_of_its_tables(write):
    rack = write("rack.json", example_problem("one-rack"))
    stock = write("stock.csv", "column,level,sku,qty,description\n1,1,P,9,Peas\n2,1,Q,9,")
    orders = write("orders.csv", "store,sku,qty,description\nS,P,4,\nS,Q,4,Quinces")
    run("solve", rack, "--stock", stock, "--orders", orders, "--generations", "1", "--out", "p.csv")
    assert all(goods in Path("p.csv").read_text("utf-8") for goods in ("Peas", "Quinces"))


def test_a_question_names_the_flag_that_settles_it(problem_of, write):
    boxes = write("boxes.csv", "sku;l;w;h\nA;1,200;800;600")
    assert "--decimal point" in refusal("solve", boxes)
    assert problem_of(boxes, "--decimal", "point").boxes[0].length == 1200


def test_a_sheet_may_have_a_tables_name_or_one_that_a_shell_would_split(problem_of, folder):
    (folder / "week.xlsx").write_bytes(xlsx({"boxes": CLEAN_CELLS[:2], "Mon&Tue": CLEAN_CELLS}))
    assert '--sheet "Mon&Tue"' in refusal("solve", "week.xlsx")
    assert len(problem_of("week.xlsx", "--sheet", "boxes").boxes) == 1


def test_a_matrix_of_orders_has_its_flags(problem_of, write):
    rack = write("rack.json", example_problem("one-rack"))
    arguments = rack, "--orders", write("week.csv", ",Shelf,Lyon\nTea,9,4")
    assert "--matrix sku-rows" in refusal("solve", *arguments)
    problem = problem_of(*arguments, "--matrix", "sku-rows", "--matrix-column", "Shelf=no")
    assert [dict(order) for order in problem.orders] == [
        {"store": "Lyon", "sku": "Tea", "quantity": 4}
    ]
    assert "--matrix-column: " in refusal("solve", *arguments, "--matrix-column", "Shelf=maybe")


def test_the_catalog_has_flags_of_its_own(problem_of, write):
    arguments = (
        write("order.csv", "sku,qty\n007,3"),
        "--catalog",
        write("c.csv", "sku,l,w,h\n007,40,30,20"),
    )
    assert "--length-unit catalog:cm" in refusal("solve", *arguments)
    assert problem_of(*arguments, "--length-unit", "catalog:cm").boxes[0].length == 400


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--out plan.docx", ".glb"),
        ("--out nowhere/plan.json", "no folder"),
        (f"--out {CLEAN_CSV}", "already uses"),
        ("--method magic", "--method: Choose one of auto"),
        ("--method boundary-ga --option colour=red", "--option colour: Unknown field"),
        ("--option colour", "NAME=VALUE"),
        ("--seconds nan", "finite"),
        ("--pallet huge", "eur, eur2"),
        ("--min-support 7", "--min-support: "),
        ("--load-height 1,200", "thousands separator"),
        ("--payload 900", "--payload is for trucks or containers"),
        ("--container 20ft --pallet gma", "--pallet is for"),
        ("--length-unit furlong", "no unit of length"),
        ("--decimal dot", "--decimal: "),
        ("--column colour=sku", "no field"),
    ],
)
def test_bad_flags_are_refused_before_solving(flags, words, monkeypatch):
    monkeypatch.setattr(solvers, "solve", None)
    assert words in refusal("solve", CLEAN_CSV, *flags.split())


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"kind": "pallets",\n}', "line 2, column 1"),
        ("[]", "JSON object"),
        ('{"kind": "pallets", "kind": "trucks"}', "twice"),
        ('{"kind": "ships"}', "kind: Choose one of"),
        ({"kind": "pallets", "boxes": [], "pallet": {"lenght": 1}}, "pallet.lenght: Unknown field"),
    ],
)
def test_bad_problem_files(content, words, write):
    assert words in refusal("solve", write("problem.json", content))


def test_all_bad_rows_are_listed():
    lines = refusal("solve", str(FILES / "three-errors.csv")).splitlines()
    assert [line.split(": ")[1][:6] for line in lines] == ["line 2", "line 3", "line 5"]


def test_verify(write):
    result = box_results.pallets_result()
    problem = write("problem.json", result.problem.model_dump(mode="json"))
    plan = result.plan.model_dump(mode="json")
    assert run("verify", problem, write("plan.json", plan)).exit_code == 0
    plan["pallets"][0]["boxes"][1]["y"] -= 50
    broken = run("verify", problem, write("plan.json", plan))
    assert (broken.exit_code, "overlap" in broken.stdout) == (1, True)
    assert "plan.json: pallets" in refusal("verify", problem, write("plan.json", {"pallets": 3}))


WEIGHED = """sku,length,width,height,weight,quantity,group
A,400,300,200,5,4,Food
B,400,300,200,9,2,Oil"""


def last_word(*arguments):
    """Of a refusal, after the notes on how its table was read."""
    return refusal(*arguments).splitlines()[-1]


def test_a_table_gets_the_usual_rules_until_they_are_changed_or_dropped(problem_of, write):
    table = write("boxes.csv", WEIGHED)
    assert problem_of(table).rules == USUAL_RULES
    rules = problem_of(table, "--max-lift", "none", "--assumed-stack-height", "2m").rules
    assert (rules.max_lift, rules.assumed_stack_height) == (None, 2000)
    told = run("solve", table, "--generations", "1", "--units", "imperial", "--length-unit", "mm")
    assert "Anything over 110.2 lb" in told.stderr
    assert "--max-lift none" in told.stderr


def test_json_and_verify_assume_nothing(problem_of, write):
    table = write("boxes.csv", WEIGHED.replace(",9,", ",60,"))
    problem = problem_of(table, "--max-lift", "none", "--assumed-stack-height", "none")
    assert problem_of(write("p.json", problem.model_dump(mode="json"))).rules == Rules()
    floor = [box_results.placed("A", x, y, 0, 400, 300, 200) for x in (0, 400) for y in (0, 300)]
    heavy = [box_results.placed("B", x, 0, 200, 400, 300, 200) for x in (0, 400)]
    plan = write("plan.json", {"kind": "pallets", "pallets": [{"boxes": floor + heavy}]})
    assert run("verify", table, plan).exit_code == 0
    assert run("verify", table, plan, "--max-lift", "50").exit_code == 1


def test_a_method_does_without_what_was_only_assumed_and_refuses_what_was_asked(
    problem_of, write, monkeypatch
):
    methods = solvers.kind_named("trucks").methods
    monkeypatch.setitem(methods, "layers", replace(methods["layers"], keeps=frozenset()))
    command = (write("boxes.csv", WEIGHED), "--method", "layers", "--truck", "trailer")
    problem = problem_of(*command)
    assert (problem.rules, problem.truck.rig, problem.truck.max_weight) == (Rules(), None, 24_000)
    assert last_word("solve", *command, "--max-lift", "40").startswith("--max-lift: The method")
    assert last_word("solve", *command, "--door", "2x2m").startswith("--door: The method")


def test_flags_change_a_presets_limits(problem_of, write):
    table = write("boxes.csv", WEIGHED)
    changes = ("--door", "2300x2000", "--balance", "10%", "--vehicle", "securing.friction=0.3")
    box = problem_of(table, "--container", "20ft", *changes).container
    assert (box.door.height, box.balance.width, box.securing.friction) == (2000, 0.1, 0.3)
    truck = problem_of(table, "--truck", "trailer", "--vehicle", "rig.max.gross=44t").truck
    assert (truck.rig.max.gross, truck.rig.max.drive) == (44_000, 11_500)
    assert (
        problem_of(table, "--truck", "trailer", "--axles", "1200:9000,9500:18000").truck.rig is None
    )
    assert problem_of(table, "--truck", "trailer", "--vehicle", "rig=none").truck.rig is None
    behind = last_word("solve", table, "--truck", "trailer", "--vehicle", "rig.kingpin=10m")
    assert behind.startswith("--vehicle: ")
    assert "rig.kingpin" in refusal("solve", table, "--truck", "trailer", "--vehicle", "pin=1")


def test_a_preset_replaces_a_problems_vehicle_whole(problem_of, write):
    problem = problem_of(write("tour.json", example_problem("tour-26")), "--container", "40ft")
    assert (problem.container.rig, problem.container.door.height) == (None, 2274)


def test_several_types_take_prices_and_numbers(problem_of, write):
    table = write("boxes.csv", WEIGHED)
    fleet = problem_of(table, "--container", "20ft:1450:2+40ft-hc:2400", "--payload", "9t").fleet
    assert [(v.name, v.cost, v.available, v.max_weight) for v in fleet] == [
        ("20 ft container", 1450, 2, 9000),
        ("40 ft high cube", 2400, None, 9000),
    ]
    cartons = problem_of(table, "--cartons", "500x400x300:0.8+600x400x400:1.1").fleet
    assert [(c.body, c.length, c.cost) for c in cartons] == [
        ("carton", 500, 0.8),
        ("carton", 600, 1.1),
    ]
    types = problem_of(table, "--pallet", "gma+800x600", "--load-height", "1m").pallet_types
    assert [(p.width, p.max_load_height) for p in types] == [(1016, 1000), (600, 1000)]
    assert "each type a price" in refusal("solve", table, "--container", "20ft:1450+40ft")
    assert last_word("solve", table, "--container", "20ft:cheap").startswith("--container: ")
    assert "one type" in refusal("solve", table, "--pallet", "eur+gma", "--truck", "trailer")


def test_groups_in_flags_must_be_groups_of_the_list(problem_of, write):
    table = (write("boxes.csv", WEIGHED), "--kind", "containers")
    rules = problem_of(*table, "--apart-in-vehicles", "Food,Oil", "--each-group-together").rules
    assert (rules.apart_in_vehicles, rules.together) == ((("Food", "Oil"),), ("Food", "Oil"))
    assert "Food, Oil" in refusal("solve", *table, "--together", "Fod")


def test_a_start_keeps_its_locked_box_and_verify_holds_a_plan_to_it(write):
    table = write("boxes.csv", WEIGHED)

    def start_at(x, sku="B"):
        locked = box_results.placed(sku, x, 130, 0, 400, 300, 200) | {"locked": True}
        return write("start.json", {"kind": "pallets", "pallets": [{"boxes": [locked]}]})

    run("solve", table, "--start", start_at(170), "--generations", "1", "--out", "plan.json")
    boxes = json.loads(Path("plan.json").read_text())["pallets"][0]["boxes"]
    assert [(box["x"], box["y"]) for box in boxes if box.get("locked")] == [(170, 130)]
    assert run("verify", table, "plan.json", "--start", "start.json").exit_code == 0
    assert run("verify", table, "plan.json", "--start", start_at(171)).exit_code == 1
    assert last_word("solve", table, "--start", start_at(0, "Gone")).startswith("start.json: ")


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_each_examples_file_reaches_the_solver(problem_of, name):
    file = Path(examples.__file__).with_name(f"{name}.json")
    assert problem_of(str(file)) == solvers.parse_problem(example_problem(name))
