import { BoxStages, vehicleStage } from "../boxes.js";

/** @type {typeof import("./pallets.js").stages} */
export function stages(plan, context) {
  const shared = new BoxStages(context);
  const ready = context.labels.ready_pallets;
  return plan.containers.map(({ boxes }, container) => ({
    ...vehicleStage(`${ready ? "Vehicle" : "Container"} ${container + 1}`, context.problem.container, () => boxes.map((box) => [shared.coloured(box)])),
    noun: ready ? "Pallet" : "Box",
    length: boxes.length,
    step(index) {
      const box = boxes[index];
      return shared.step(box, [["From the front", box.x], ["From the left", box.y], ["Above the floor", box.z]]);
    },
  }));
}
