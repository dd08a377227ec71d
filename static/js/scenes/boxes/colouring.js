/** The ways to colour boxes, each with its legend. */

import { percent } from "../../lib/format.js";

/** Viridis, from light to dark: even in lightness, so it reads for colour-blind people too. */
const RAMP = ["#fde725", "#8fd744", "#35b779", "#21908d", "#31688e", "#443a83"];
const LEGEND_MOST = 200;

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
 * @param {import("../../plan/context.js").Context} context
 * @param {import("./cargo.js").Cargo} cargo
 * @param {PlacedBox[]} boxes those in the picture
 * @returns {Record<string, {title: string, paint: () => Paint}>} those that these boxes have figures for
 */
export function colourings({ colour, format, problem }, cargo, boxes) {
  const categories = (indexOf, labelOf) => () => {
    const present = [...new Set(boxes.map((box) => indexOf(box)))].sort((a, b) => a - b);
    return {
      colour: (box) => colour(indexOf(box)),
      legend: present.slice(0, LEGEND_MOST).map((index) => ({ label: labelOf(index), colour: colour(index) })),
    };
  };
  const weights = (valueOf) => () => scale(valueOf, 0, boxes.reduce((most, box) => Math.max(most, valueOf(box)), 0) || 1, format.weight);
  const shares = (valueOf, low) => () => scale(valueOf, low, 1, percent);
  const measured = boxes[0]?.support != null;
  const all = {
    sku: { title: "SKU", paint: categories((box) => cargo.type(box).index, (index) => cargo.products[index]) },
    stop: cargo.hasStops && { title: "Stop", paint: categories((box) => cargo.type(box).stop - 1, (index) => cargo.stopName(index + 1)) },
    weight: cargo.hasWeights && { title: "Weight", paint: weights((box) => cargo.type(box).weight ?? 0) },
    support: measured && { title: "Support", paint: shares((box) => box.support, Math.min(problem.rules.min_support, 0.9)) },
    stability: measured && { title: "Stability", paint: shares((box) => box.stability, 0) },
    load: measured && cargo.hasWeights && { title: "Load on top", paint: weights((box) => box.top_load) },
  };
  return Object.fromEntries(Object.entries(all).filter(([, way]) => way));
}
