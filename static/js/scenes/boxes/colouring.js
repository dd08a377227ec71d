/** The ways to colour boxes, each with its legend. */

import { percent } from "../../lib/format.js";
import { gettext } from "../../lib/i18n.js";

/** Viridis, from light to dark: even in lightness, so it reads for colour-blind people too. */
const RAMP = ["#fde725", "#8fd744", "#35b779", "#21908d", "#31688e", "#443a83"];
const LEGEND_MOST = 200;
const UNKNOWN = "#c9d1d8";
/** From light to dark, by the share of its top-load limit that a box carries. */
const STRAINS = [
  { below: 0.5, label: "0–50%", colour: "#fde9a9" },
  { below: 0.75, label: "50–75%", colour: "#fdb05a" },
  { below: 0.9, label: "75–90%", colour: "#e8602c" },
  { below: Infinity, label: "90–100%", colour: "#9c1127" },
];

/** @typedef {import("./cargo.js").PlacedBox} PlacedBox */
/** @typedef {{colour: (box: PlacedBox) => string, legend: import("../../plan/stage.js").Legend}} Paint */

/** @param {number} share */
function alongRamp(share) {
  const place = Math.min(1, Math.max(0, share)) * (RAMP.length - 1);
  const lower = Math.min(Math.floor(place), RAMP.length - 2);
  const channel = (offset) => {
    const [from, to] = RAMP.slice(lower, lower + 2).map((hex) => parseInt(hex.substr(offset, 2), 16));
    return Math.round(from + (to - from) * (place - lower));
  };
  return `rgb(${[1, 3, 5].map(channel)})`;
}

/**
 * @param {(box: PlacedBox) => number} valueOf
 * @param {number} low
 * @param {number} high
 * @param {(value: number) => string} text
 * @returns {Paint}
 */
const scale = (valueOf, low, high, text) => ({
  colour: (box) => alongRamp(high > low ? (valueOf(box) - low) / (high - low) : 1),
  legend: { low: text(low), high: text(high), colours: RAMP },
});

/**
 * @param {import("./cargo.js").Cargo} cargo
 * @returns {Paint}
 */
function strain(cargo) {
  const colour = (box) => {
    const { limit } = cargo.type(box);
    return limit == null ? UNKNOWN : STRAINS.find(({ below }) => (box.top_load && Math.min(1, box.top_load / limit)) < below).colour;
  };
  return { colour, legend: [...STRAINS, { label: gettext("No limit known"), colour: UNKNOWN }] };
}

/** @param {{product: string, label?: string}} type */
const legendEntry = ({ product, label }) => (label && !product.startsWith(label.replace(/…$/, "")) ? `${label} · ${product}` : product);

/**
 * @param {import("../../plan/context.js").Context} context
 * @param {import("./cargo.js").Cargo} cargo
 * @param {PlacedBox[]} boxes those in the picture
 * @returns {Record<string, {title: string, paint: () => Paint}>} those that these boxes have figures for
 */
export function colourings({ colour, format, problem }, cargo, boxes) {
  const categories = (indexOf, labelOf) => () => {
    const present = [...new Map(boxes.map((box) => [indexOf(box), box]))].sort(([a], [b]) => a - b);
    return {
      colour: (box) => colour(indexOf(box)),
      legend: present.slice(0, LEGEND_MOST).map(([index, box]) => ({ label: labelOf(box), colour: colour(index) })),
    };
  };
  const weights = (valueOf) => () => scale(valueOf, 0, boxes.reduce((most, box) => Math.max(most, valueOf(box)), 0) || 1, format.weight);
  const shares = (valueOf, low) => () => scale(valueOf, low, 1, percent);
  const measured = boxes[0]?.support != null;
  const all = {
    sku: { title: gettext("SKU"), paint: categories((box) => cargo.type(box).index, (box) => legendEntry(cargo.type(box))) },
    stop: cargo.hasStops && { title: gettext("Stop"), paint: categories((box) => cargo.type(box).stop - 1, (box) => cargo.stopOf(box)) },
    weight: cargo.hasWeights && { title: gettext("Weight"), paint: weights((box) => cargo.type(box).weight ?? 0) },
    support: measured && { title: gettext("Support"), paint: shares((box) => box.support, Math.min(problem.rules.min_support, 0.9)) },
    stability: measured && { title: gettext("Stability"), paint: shares((box) => box.stability, 0) },
    load: measured && cargo.hasWeights && { title: gettext("Load on top"), paint: weights((box) => box.top_load) },
    strain: measured && cargo.hasWeights && boxes.some((box) => cargo.type(box).limit != null) && { title: gettext("Top-load limit used"), paint: () => strain(cargo) },
  };
  return Object.fromEntries(Object.entries(all).filter(([, way]) => way));
}
