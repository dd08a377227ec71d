import { BoxStages } from "../boxes.js";

/**
 * @param {any} plan
 * @param {Omit<import("../../plan/context.js").Context, "viewer">} context
 * @returns {import("../page.js").Stage[]}
 */
export function stages(plan, context) {
  const shared = new BoxStages(context);
  return plan.pallets.map(({ boxes }, index) => shared.pallet(`Pallet ${index + 1}`, boxes));
}
