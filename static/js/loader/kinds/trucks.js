/** Each truck pallet by pallet, and then each pallet box by box. Pallets have their labels' numbers. */

import { number } from "../../lib/format.js";
import { intoTruck } from "../../scenes/boxes/placement.js";
import { deckBoards } from "../../viewer/deck.js";
import { BoxStages, vehicleStage } from "../boxes.js";
import { outlineOf } from "../map.js";

/** @type {typeof import("./pallets.js").stages} */
export function stages(plan, context) {
  const { problem, format } = context;
  const { pallet, truck } = problem;
  const shared = new BoxStages(context);
  const boards = deckBoards(pallet);
  const palletName = (load, index) => `Pallet ${load + 1}.${index + 1}`;

  function stow(spot, title) {
    const { x, y, level, turned, boxes, metrics } = spot;
    return {
      title,
      level,
      destination: shared.cargo.hasStops && shared.cargo.stopName(metrics.stop),
      outline: outlineOf(intoTruck(problem, spot)({ x: 0, y: 0, z: 0, dx: pallet.length, dy: pallet.width })),
      facts: [
        ["From the front", format.length(x)],
        ["From the left", format.length(y)],
        ["Lies", turned ? "Across" : "Along"],
        truck.levels > 1 && ["Level", truck.levels === 2 ? ["Lower", "Upper"][level] : number(level + 1)],
        ["Boxes", number(boxes.length)],
        metrics.weight > 0 && ["Gross weight", format.weight(metrics.weight + pallet.tare)],
      ],
    };
  }

  const cuboidsOf = (spot) => [...boards, ...spot.boxes.map(shared.coloured)].map(intoTruck(problem, spot));
  const loading = plan.trucks.map(({ pallets }, load) => ({
    ...vehicleStage(`Truck ${load + 1}`, truck, () => pallets.map(cuboidsOf)),
    group: "Load",
    noun: "Pallet",
    length: pallets.length,
    step: (index) => stow(pallets[index], palletName(load, index)),
  }));
  const building = plan.trucks.flatMap(({ pallets }, load) =>
    pallets.map(({ boxes }, index) => ({ ...shared.pallet(palletName(load, index), boxes), group: `Build for truck ${load + 1}` })),
  );
  return [...loading, ...building];
}
