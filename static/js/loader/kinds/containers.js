import { BoxStages, vehicleStage } from "../boxes.js";

/** @type {typeof import("./pallets.js").stages} */
export function stages(plan, context) {
  const shared = new BoxStages(context);
  return plan.containers.map(({ boxes }, container) => ({
    ...vehicleStage(`Container ${container + 1}`, context.problem.container, () => boxes.map((box) => [shared.coloured(box)])),
    noun: "Box",
    length: boxes.length,
    step(index) {
      const box = boxes[index];
      return shared.step(box, [["From the front", box.x], ["From the left", box.y], ["Above the floor", box.z]]);
    },
  }));
}
