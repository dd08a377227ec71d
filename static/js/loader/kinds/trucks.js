/** Each truck row by row, and then each pallet step by step. Pallets have their labels' numbers. */

import { number } from "../../lib/format.js";
import { gettext, interpolate, pgettext } from "../../lib/i18n.js";
import { vehicleOf } from "../../scenes/boxes/carriers.js";
import { deckOf, intoTruck, stowed } from "../../scenes/boxes/placement.js";
import { stackTitle, typed } from "../../scenes/boxes/words.js";
import { BoxStages, around } from "../boxes.js";
import { outlineOf } from "../map.js";

/**
 * A column of like units that ride as they are needs no more than its step in the truck.
 * @param {{bare?: boolean, boxes: import("../boxes.js").PlacedBox[]}} stack
 */
const needsBuilding = ({ bare, boxes }) => !bare || new Set(boxes.map(({ sku, x, y }) => `${x} ${y} ${sku}`)).size > 1;

/** @type {typeof import("./pallets.js").stages} */
export function stages(plan, context) {
  const { problem, format } = context;
  const shared = new BoxStages(context, plan);

  function stow(load, { start, end, text, notes }) {
    const spots = load.pallets.slice(start, end);
    const weight = spots.reduce((sum, { metrics, bare }) => sum + metrics.weight + (bare ? 0 : problem.pallet.tare), 0);
    return {
      title: text,
      level: spots[0].level,
      cautions: notes,
      outlines: spots.map((spot) => outlineOf(intoTruck(problem, load, spot)(around(spot.bare ? spot.boxes : deckOf(problem, spot))))),
      facts: [
        [gettext("From the front"), format.distance(spots[0].x)],
        [gettext("Boxes"), number(spots.reduce((sum, { boxes }) => sum + boxes.length, 0))],
        shared.cargo.hasWeights && [gettext("Gross weight"), format.weight(weight)],
      ],
    };
  }

  function contents(load) {
    const { boxes, boards, starts } = stowed(problem, load);
    return { boxes, boards, slices: load.steps.map(({ start, end }) => ({ start: starts[start], end: starts[end] })) };
  }

  const loading = plan.trucks.map((load, truck) => ({
    ...shared.vehicle(typed(load.title, load), vehicleOf(problem, load), () => contents(load)),
    group: pgettext("verb", "Load"),
    load: truck,
    length: load.steps.length,
    ends: load.steps.map(({ end }) => end),
    step: (index) => stow(load, load.steps[index]),
  }));
  const building = plan.trucks.flatMap(({ pallets }, truck) => {
    const group = interpolate(gettext("Build for truck %(number)s"), { number: truck + 1 });
    const build = (stack, index) => ({ ...shared.stack(stackTitle(stack, `${truck + 1}.${index + 1}`), stack), group });
    return pallets.flatMap((stack, index) => (needsBuilding(stack) ? build(stack, index) : []));
  });
  return [...loading, ...building];
}
