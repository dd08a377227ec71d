/** The scene of a `trucks` plan: one truck at a time, and any of its pallets opened. */

import { el, fill } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { listEntries, pagedTable } from "../lib/widgets.js";
import { deckBoards } from "../viewer/deck.js";
import { vehicleBody } from "../viewer/vehicle.js";
import { BoxDisplay } from "./boxes/display.js";
import { gauges, showNothing, stopsOf, vehicleCard } from "./boxes/fleet.js";
import { PalletView } from "./boxes/pallet.js";
import { intoTruck } from "./boxes/placement.js";

/** @param {import("../plan/context.js").Page} page */
export function mount(page) {
  const { problem, format, stage } = page;
  const display = new BoxDisplay(page);
  const palletView = new PalletView(display);
  const { cargo } = display;
  let trucks = [];
  let opened = { truck: 0, pallet: null };

  /**
   * @param {number} truck
   * @param {number | null} [pallet]
   * @param {number | null} [box]
   */
  function open(truck, pallet = null, box = null) {
    opened = { truck, pallet };
    listEntries(
      page.side,
      trucks.map(({ pallets, boxes, uses }, index) => ({
        title: `Truck ${index + 1}`,
        text: `${counted(pallets.length, "pallet")} · ${counted(boxes.length, "box", "boxes")}${stopsOf(cargo, boxes)}`,
        meters: uses.filter(({ share }) => share !== null),
        current: index === truck,
        onOpen: () => open(index),
      })),
    );
    const stack = trucks[truck].pallets[pallet];
    if (!stack) return showTruck(truck);
    stage.caption(el("button.plain", { type: "button", onclick: () => open(truck) }, `Truck ${truck + 1}`), `Pallet ${truck + 1}.${pallet + 1}`);
    palletView.show(stack, { title: `Pallet ${truck + 1}.${pallet + 1}`, origin: { vehicle: truck, pallet }, box });
  }

  /** @param {number} truck */
  function showTruck(truck) {
    const { pallets, uses } = trucks[truck];
    const boards = deckBoards(problem.pallet);
    const owners = pallets.flatMap(({ boxes }, pallet) => boxes.map((_, box) => [pallet, box]));
    const { objects, bounds } = vehicleBody(problem.truck);
    display.draw({
      subject: "truck",
      boxes: pallets.flatMap((spot) => spot.boxes.map(intoTruck(problem, spot))),
      boards: pallets.flatMap((spot) => boards.map(intoTruck(problem, spot))),
      extras: objects,
      bounds,
      onPick: (index) => index !== null && open(truck, ...owners[index]),
    });
    display.onRecolour = () => {};
    stage.caption(`Truck ${truck + 1}`);
    stage.replay({
      label: "Loading order",
      steps: pallets.length,
      seek(step) {
        display.boxes.count = pallets.slice(0, step).reduce((count, { boxes }) => count + boxes.length, 0);
        display.boards.count = step * boards.length;
        return `${step} of ${counted(pallets.length, "pallet")}`;
      },
    });
    fill(page.details, vehicleCard(`Truck ${truck + 1}`, uses, palletTable(truck).element));
  }

  /** @param {number} truck */
  function palletTable(truck) {
    const { levels } = problem.truck;
    const columns = [
      { title: "Pallet", cell: (_, index) => `${truck + 1}.${index + 1}` },
      cargo.hasStops && { title: "Stop", cell: ({ boxes }) => cargo.stopOf(boxes[0]) },
      levels > 1 && { title: "Level", cell: ({ level }) => (levels === 2 ? ["Lower", "Upper"][level] : level + 1) },
      { title: "From the front", numeric: true, cell: ({ x }) => format.length(x) },
      { title: "From the left", numeric: true, cell: ({ y }) => format.length(y) },
      { title: "Lies", numeric: true, cell: ({ turned }) => (turned ? "Across" : "Along") },
      { title: "Boxes", numeric: true, cell: ({ boxes }) => number(boxes.length) },
      { title: "Load height", numeric: true, cell: ({ boxes }) => format.length(cargo.totals(boxes).height) },
      cargo.hasWeights && { title: "Weight", numeric: true, cell: ({ boxes }) => format.weight(cargo.totals(boxes).weight + problem.pallet.tare) },
    ];
    return pagedTable("Pallets in loading order", columns, trucks[truck].pallets, (pallet) => open(truck, pallet));
  }

  return {
    display,
    open,
    show(plan) {
      trucks = plan.trucks.map(({ pallets, metrics }) => {
        const boxes = pallets.flatMap((pallet) => pallet.boxes);
        return { pallets, boxes, uses: gauges(display, problem.truck, boxes, metrics) };
      });
      if (trucks.length) open(Math.min(opened.truck, trucks.length - 1), opened.pallet);
      else showNothing(page);
    },
  };
}
