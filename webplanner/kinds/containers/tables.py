from solvers.containers.model import ContainersPlan, ContainersProblem
from webplanner.exports.tables import Table
from webplanner.kinds import Result
from webplanner.kinds.boxes.tables import Stacks, box_tables, vehicle_table


def tables(result: Result[ContainersProblem, ContainersPlan]) -> list[Table]:
    stacks: Stacks = {
        (number,): stack for number, stack in enumerate(result.plan.containers, start=1)
    }
    return box_tables(result, ["Container"], stacks, container_table(result.plan))


def container_table(plan: ContainersPlan) -> Table:
    return vehicle_table("Container", [stack.metrics for stack in plan.containers])
