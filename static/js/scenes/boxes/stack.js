/** The boxes of one pallet or container: picking, replay and their table, kept in step. */

import { el } from "../../lib/dom.js";
import { number, percent } from "../../lib/format.js";
import { pagedTable, swatch } from "../../lib/widgets.js";

/** @typedef {import("./cargo.js").PlacedBox} PlacedBox */
/** @typedef {{vehicle?: number, pallet?: number}} Origin Which stack of the plan, counting from 0. */

/**
 * Draws `picture` with a replay of its loading order, and gives the table of its boxes.
 * @param {import("./display.js").BoxDisplay} display
 * @param {Omit<import("./display.js").Picture, "onPick">} picture
 * @param {{origin: Origin, boxes?: PlacedBox[], boardsEach?: number}} stack `boxes`, if the picture alters them
 * @returns {{table: () => HTMLElement, pick: (index: number | null) => void}}
 */
export function showStack(display, picture, { origin, boxes = picture.boxes, boardsEach = 0 }) {
  const { stage } = display.page;
  let table = null;
  let picked = null;

  function pick(index) {
    picked = index;
    if (index >= display.boxes.count) stage.seek(index + 1);
    display.mark(index, origin);
    table?.mark(index);
  }

  display.draw({ ...picture, onPick: pick });
  stage.replay({
    label: "Loading order",
    steps: boxes.length,
    seek(step) {
      display.boxes.count = step;
      if (boardsEach) display.boards.count = step * boardsEach;
      return `${number(step)} of ${number(boxes.length)} loaded`;
    },
  });
  return {
    pick,
    table() {
      table = boxTable(display, boxes, pick);
      if (picked !== null) requestAnimationFrame(() => table.mark(picked));
      return table.element;
    },
  };
}

/**
 * @param {import("./display.js").BoxDisplay} display
 * @param {PlacedBox[]} boxes
 * @param {(index: number) => void} onPick
 */
function boxTable(display, boxes, onPick) {
  const { cargo } = display;
  const { format } = display.page;
  const unit = format.units.length.symbol;
  const lengths = (separator, ...values) => values.map(format.bareLength).join(separator);
  const measured = boxes[0]?.support != null;
  const columns = [
    { title: "No.", cell: (_, index) => index + 1 },
    { title: "SKU", cell: (box) => el("span.row", {}, swatch(display.colourOf(box)), box.sku) },
    cargo.hasStops && { title: "Stop", cell: (box) => cargo.stopOf(box) },
    { title: `Size (${unit})`, numeric: true, cell: (box) => lengths(" × ", box.dx, box.dy, box.dz) },
    { title: `Along · across · up (${unit})`, numeric: true, cell: (box) => lengths(" · ", box.x, box.y, box.z) },
    measured && { title: "Support", numeric: true, cell: (box) => percent(box.support) },
    measured && { title: "Stability", numeric: true, cell: (box) => percent(box.stability) },
    measured && cargo.hasWeights && { title: "Carries", numeric: true, cell: (box) => format.weight(box.top_load) },
  ];
  return pagedTable("Boxes in loading order", columns, boxes, onPick);
}
