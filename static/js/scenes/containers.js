/** The scene of a `containers` plan: one container at a time. */

import { fill } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { listEntries } from "../lib/widgets.js";
import { deckBoards } from "../viewer/deck.js";
import { vehicleBody } from "../viewer/vehicle.js";
import { BoxDisplay } from "./boxes/display.js";
import { gauges, showNothing, stopsOf, vehicleCard } from "./boxes/fleet.js";
import { moved } from "./boxes/placement.js";
import { showStack } from "./boxes/stack.js";

const USUAL_DECK_HEIGHT = 144;

/** @param {import("../plan/context.js").Page} page */
export function mount(page) {
  const { problem, labels, stage } = page;
  const display = new BoxDisplay(page);
  const noun = labels.ready_pallets ? "Vehicle" : "Container";
  const count = (boxes) => (labels.ready_pallets ? counted(boxes.length, "pallet") : counted(boxes.length, "box", "boxes"));
  let loads = [];
  let opened = 0;

  /** @param {number} index */
  function open(index) {
    opened = index;
    listEntries(
      page.side,
      loads.map(({ boxes, uses }, each) => ({
        title: `${noun} ${each + 1}`,
        text: count(boxes) + stopsOf(display.cargo, boxes),
        meters: uses.filter(({ share }) => share !== null),
        current: each === index,
        onOpen: () => open(each),
      })),
    );
    const { boxes, uses } = loads[index];
    const { objects, bounds } = vehicleBody(problem.container);
    const drawn = labels.ready_pallets ? onDecks(boxes) : { boxes, boards: [] };
    const picture = { subject: "container", ...drawn, extras: objects, bounds };
    const stack = showStack(display, picture, { origin: { vehicle: index }, boxes, boardsEach: drawn.boards.length / boxes.length });
    stage.caption(`${noun} ${index + 1}`);
    display.onRecolour = () => fill(page.details, vehicleCard(`${noun} ${index + 1}`, uses, stack.table()));
    display.onRecolour();
  }

  return {
    show(plan) {
      loads = plan.containers.map(({ boxes, metrics }) => ({ boxes, uses: gauges(display, problem.container, boxes, metrics) }));
      if (loads.length) open(Math.min(opened, loads.length - 1));
      else showNothing(page);
    },
  };
}

/**
 * Draws the foot of each ready-made pallet as a deck.
 * @param {import("./boxes/cargo.js").PlacedBox[]} pallets
 */
function onDecks(pallets) {
  const deckOf = ({ dz }) => Math.min(USUAL_DECK_HEIGHT, dz / 3);
  return {
    boxes: pallets.map((box) => ({ ...box, planned: box, z: box.z + deckOf(box), dz: box.dz - deckOf(box) })),
    boards: pallets.flatMap((box) =>
      deckBoards({ length: box.dx, width: box.dy, deck_height: deckOf(box) }).map((board) => moved(board, box.x, box.y, box.z + deckOf(box))),
    ),
  };
}
