/** What trucks and containers share: the fleet at a glance, and one vehicle's figures. */

import { el } from "../../lib/dom.js";
import { percent } from "../../lib/format.js";
import { figures, meter } from "../../lib/widgets.js";

/** @typedef {{label: string, share: number | null, text: string, limit?: string}} Gauge */

/**
 * A vehicle's use of each of its limits. A live layout has no metrics, so it gets the first two.
 * @param {import("./display.js").BoxDisplay} display
 * @param {any} vehicle
 * @param {import("./cargo.js").PlacedBox[]} boxes
 * @param {Record<string, number>} [metrics]
 * @returns {Gauge[]}
 */
export function gauges({ cargo, page: { format } }, vehicle, boxes, metrics = {}) {
  const totals = cargo.totals(boxes);
  const weight = metrics.weight ?? totals.weight;
  const fill = totals.volume / (vehicle.length * vehicle.width * vehicle.height);
  const against = (label, value, limit, text) => ({ label, share: limit ? value / limit : null, text: text(value), limit: limit && text(limit) });
  return [
    { label: "Fill", share: fill, text: percent(fill) },
    weight > 0 && against("Weight", weight, vehicle.max_weight, format.weight),
    metrics.loading_metres != null && against("Length", 1000 * metrics.loading_metres, vehicle.length, format.distance),
    metrics.front_axle != null && against("Front axle", metrics.front_axle, vehicle.axles[0].max_load, format.weight),
    metrics.rear_axle != null && against("Rear axle", metrics.rear_axle, vehicle.axles[1].max_load, format.weight),
  ].filter(Boolean);
}

/**
 * @param {string} title
 * @param {Gauge[]} all
 * @param {HTMLElement} table
 */
export function vehicleCard(title, all, table) {
  const pairs = all.map(({ label, share, text, limit }) => [
    label === "Length" ? "Loading length" : label,
    [text, limit && el("small.aside", {}, `of ${limit}`), share !== null && meter(share)],
  ]);
  return el("section.card.flush", {}, el("h2", {}, title), el("div.padded", {}, figures(pairs)), table);
}

/**
 * The stops that a load is for, as a few words.
 * @param {import("./cargo.js").Cargo} cargo
 * @param {import("./cargo.js").PlacedBox[]} boxes
 */
export function stopsOf(cargo, boxes) {
  if (!cargo.hasStops) return "";
  const stops = [...new Set(boxes.map((box) => cargo.type(box).stop))].sort((a, b) => a - b);
  return stops.length > 3 ? ` · ${stops.length} stops` : ` · ${stops.map((stop) => cargo.stopName(stop)).join(", ")}`;
}

/** @param {import("../../plan/context.js").Page} page */
export function showNothing({ stage, viewer, side, details }) {
  viewer.show([]);
  stage.caption("Nothing is loaded");
  stage.replay(null);
  side.replaceChildren(el("p.entry.muted", {}, "No box could be placed."));
  details.replaceChildren();
}
