/** The lists of a retrieval plan: cranes and stores beside the picture, and tables below it. */

import { el } from "../../lib/dom.js";
import { counted, number, percent } from "../../lib/format.js";
import { pagedTable } from "../../lib/widgets.js";
import { duration, handlingOf, sharesOf } from "./work.js";

const MOST_STORES_BESIDE = 200;

/** @typedef {import("./work.js").Work} Work */
/** @typedef {{rack?: string, store?: string}} Focus the warehouse or the store that is open, by name */

/**
 * @param {Work} work
 * @param {Focus} focus
 * @param {(focus: Focus) => void} open
 * @returns {import("../../lib/widgets.js").Entry[]}
 */
export function sideEntries({ racks, stores, short }, focus, open) {
  const longest = Math.max(...racks.map((rack) => rack.busy)) || 1;
  const lacking = short.reduce((sum, entry) => sum + entry.quantity, 0);
  const all = racks.length > 1 && {
    title: "All warehouses",
    badge: lacking ? `${number(lacking)} short` : "Nothing short",
    current: !focus.rack && !focus.store,
    onOpen: () => open({}),
  };
  const cranes = racks.map((rack) => ({
    title: rack.spec.name,
    badge: `${counted(rack.trips.length, "trip")} · ${duration(rack.busy)}`,
    meters: [{ label: "Busy", share: rack.busy / longest, text: percent(rack.busy / longest) }],
    current: all ? focus.rack === rack.spec.name : !focus.store,
    onOpen: () => open({ rack: rack.spec.name }),
  }));
  const fills = [...stores.values()].slice(0, MOST_STORES_BESIDE).map(({ name, ordered, gets }) => ({
    title: name,
    badge: gets < ordered ? `${number(ordered - gets)} short of ${number(ordered)}` : counted(gets, "item"),
    meters: [{ label: "Fill", share: ordered ? gets / ordered : 1, text: fillText(gets, ordered) }],
    current: focus.store === name,
    onOpen: () => open({ store: name }),
  }));
  return [all, ...cranes, ...fills].filter(Boolean);
}

/** Rounded down, so that a store that lacks anything never reads 100%. */
const fillText = (gets, ordered) => percent(ordered ? Math.floor((100 * gets) / ordered) / 100 : 1);

/**
 * @param {import("./work.js").Trip[]} trips
 * @param {boolean} namesWarehouses
 * @param {(index: number) => void} onPick
 */
export const pickList = (trips, namesWarehouses, onPick) =>
  pagedTable(
    "Pick list",
    [
      namesWarehouses && { title: "Warehouse", cell: ({ pallet }) => pallet.warehouse },
      { title: "Trip", numeric: true, cell: (trip) => number(trip.number) },
      { title: "Column", numeric: true, cell: ({ pallet }) => pallet.column },
      { title: "Level", numeric: true, cell: ({ pallet }) => pallet.level },
      { title: "SKU", cell: ({ pallet }) => pallet.sku },
      { title: "Items", cell: sharesOf },
      { title: "Pallet", cell: (trip) => (trip.left ? `${number(trip.left)} back` : handlingOf(trip)) },
      { title: "Travel", numeric: true, cell: ({ seconds }) => `${number(seconds, 1)} s` },
    ],
    trips,
    onPick,
  );

/** @param {Work["short"]} short */
export function shortCard(short) {
  const columns = [
    { title: "Store", cell: (entry) => entry.store },
    { title: "SKU", cell: (entry) => entry.sku },
    { title: "Items short", numeric: true, cell: (entry) => number(entry.quantity) },
  ];
  return short.length > 0 && el("section.card.flush", {}, el("h2", {}, "Short"), pagedTable("What is short", columns, short).element);
}
