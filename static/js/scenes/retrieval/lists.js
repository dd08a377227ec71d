/** The lists of a retrieval plan: cranes and stores beside the picture, and tables below it. */

import { el } from "../../lib/dom.js";
import { number, percent } from "../../lib/format.js";
import { gettext, interpolate, ngettext, pgettext } from "../../lib/i18n.js";
import { pagedTable } from "../../lib/widgets.js";
import { HANDLINGS, dayOf, duration, handlingOf, items, sharesOf } from "./work.js";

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
    title: gettext("All warehouses"),
    badge: lacking ? interpolate(gettext("%(count)s short"), { count: number(lacking) }) : gettext("Nothing short"),
    current: !focus.rack && !focus.store,
    onOpen: () => open({}),
  };
  const cranes = racks.map((rack) => ({
    title: rack.spec.name,
    badge: `${interpolate(ngettext("%(count)s trip", "%(count)s trips", rack.trips.length), { count: number(rack.trips.length) })} · ${duration(rack.busy)}`,
    meters: [{ label: gettext("Busy"), share: rack.busy / longest, text: percent(rack.busy / longest) }],
    current: all ? focus.rack === rack.spec.name : !focus.store,
    onOpen: () => open({ rack: rack.spec.name }),
  }));
  const fills = [...stores.values()].slice(0, MOST_STORES_BESIDE).map(({ name, ordered, gets }) => ({
    title: name,
    badge: gets < ordered ? interpolate(gettext("%(count)s short of %(ordered)s"), { count: number(ordered - gets), ordered: number(ordered) }) : items(gets),
    meters: [{ label: pgettext("of an order", "Fill"), share: ordered ? gets / ordered : 1, text: fillText(gets, ordered) }],
    current: focus.store === name,
    onOpen: () => open({ store: name }),
  }));
  return [all, ...cranes, ...fills].filter(Boolean);
}

const allCoded = (trips) => trips.every(({ pallet }) => pallet.location);

/** Rounded down, so that a store that lacks anything never reads 100%. */
const fillText = (gets, ordered) => percent(ordered ? Math.floor((100 * gets) / ordered) / 100 : 1);

/**
 * @param {import("./work.js").Trip[]} trips
 * @param {boolean} namesWarehouses
 * @param {(index: number) => void} onPick
 * @param {Record<string, string>} [descriptions] by SKU
 */
export const pickList = (trips, namesWarehouses, onPick, descriptions = {}) =>
  pagedTable(
    gettext("Pick list"),
    [
      namesWarehouses && { title: gettext("Warehouse"), cell: ({ pallet }) => pallet.warehouse },
      { title: gettext("Trip"), numeric: true, cell: (trip) => number(trip.number) },
      trips.some(({ pallet }) => pallet.location) && { title: gettext("Location"), cell: ({ pallet }) => el("strong.nowrap", {}, pallet.location) },
      !allCoded(trips) && trips.some(({ pallet }) => pallet.face > 1) && { title: gettext("Face"), numeric: true, cell: ({ pallet }) => pallet.face ?? 1 },
      !allCoded(trips) && { title: gettext("Column"), numeric: true, cell: ({ pallet }) => pallet.column },
      !allCoded(trips) && { title: gettext("Level"), numeric: true, cell: ({ pallet }) => pallet.level },
      { title: gettext("SKU"), cell: ({ pallet: { sku } }) => [sku, Object.hasOwn(descriptions, sku) && el("small.goods", { title: descriptions[sku] }, descriptions[sku])] },
      trips.some(({ pallet }) => pallet.best_before) && { title: gettext("Best before"), cell: ({ pallet }) => el("span.nowrap", {}, pallet.best_before && dayOf(pallet.best_before)) },
      { title: gettext("Items"), cell: (trip) => el("span.wraps", {}, sharesOf(trip)) },
      { title: gettext("Pallet"), cell: (trip) => (trip.left ? interpolate(gettext("%(count)s back"), { count: number(trip.left) }) : HANDLINGS[handlingOf(trip)]) },
      { title: gettext("Time"), numeric: true, cell: ({ seconds, forks, picking }) => el("span.nowrap", {}, duration(seconds + forks + picking)) },
    ],
    trips,
    onPick,
  );

/** @param {Work["short"]} short */
export function shortCard(short) {
  const columns = [
    { title: gettext("Store"), cell: (entry) => entry.store },
    { title: gettext("SKU"), cell: (entry) => entry.sku },
    { title: gettext("Items short"), numeric: true, cell: (entry) => number(entry.quantity) },
  ];
  return short.length > 0 && el("section.card.flush", {}, el("h2", {}, gettext("Short")), pagedTable(gettext("What is short"), columns, short).element);
}
