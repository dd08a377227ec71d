from solvers.containers.model import ContainersPlan, ContainersProblem
from webplanner.exports.tables import Table
from webplanner.kinds import Result
from webplanner.kinds.boxes.tables import Stacks, box_tables, vehicle_table


def tables(result: Result[ContainersProblem, ContainersPlan]) -> list[Table]:
    stacks: Stacks = {
        (number,): stack for number, stack in enumerate(result.plan.containers, start=1)
    }
    return box_tables(result, [carrier(result)], stacks, container_table(result))


def container_table(result: Result[ContainersProblem, ContainersPlan]) -> Table:
    return vehicle_table(carrier(result), [stack.metrics for stack in result.plan.containers])


def carrier(result: Result) -> str:
    return "Vehicle" if result.labels.get("ready_pallets") else "Container"
