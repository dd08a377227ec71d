/** The ways to colour the pallets to fetch, each with its legend. */

import { handlingOf } from "./work.js";

export const RESTING = "#dde3e9";
export const COLOURINGS = { store: "Store", sku: "Product", handling: "Whole or split" };
const HANDLINGS = ["Whole", "Split", "Part goes back"];
const MOST_IN_LEGEND = 100;

/** @typedef {(trip: import("./work.js").Trip, share: import("./work.js").Share) => string} Paint */

/**
 * @param {keyof typeof COLOURINGS} way
 * @param {import("./work.js").Work} work
 * @param {(index: number) => string} colour
 * @returns {{paint: Paint, legend: {label: string, colour: string}[]}}
 */
export function colouring(way, { stores, skus }, colour) {
  const [labels, indexOf] = {
    store: [[...stores.keys()], (_, share) => stores.get(share.store).index],
    sku: [[...skus.keys()], (trip) => skus.get(trip.pallet.sku)],
    handling: [HANDLINGS, (trip) => HANDLINGS.indexOf(handlingOf(trip))],
  }[way];
  const legend = labels.slice(0, MOST_IN_LEGEND).map((label, index) => ({ label, colour: colour(index) }));
  return { paint: (trip, share) => colour(indexOf(trip, share)), legend: [...legend, { label: "Stays in the rack", colour: RESTING }] };
}
